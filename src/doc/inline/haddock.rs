//! The spans of Haddock.

use super::found::{Found, Place, Span, starts_with_word};
use crate::doc::line::within_reach;
use crate::doc::links;
use crate::doc::tree::Style;

/// What stands between the sign that starts a word here and the next such sign, and what follows.
fn between_signs<'a>(place: Place<'a>) -> Option<(&'a str, &'a str)> {
    let (sign, rest) = place.rest.split_at(1);
    let (inside, _) = within_reach(rest).split_once(sign)?;
    (place.starts_word() && !inside.is_empty() && inside.trim() == inside)
        .then(|| (inside, &rest[inside.len() + 1..]))
}

/// `@code@`, in which a `'name'` loses its quotes.
pub(super) fn code<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = between_signs(place)?;
    let bare = |word: &'a str| {
        let name = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        name.filter(|name| is_name(name)).unwrap_or(word)
    };
    place.until(after, Span::code(&inside.split(' ').map(bare).collect::<Vec<_>>().join(" ")))
}

/// `'name'`.
pub(super) fn name<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = between_signs(place)?;
    // The name itself may end in a prime.
    let primes = after.len() - after.trim_start_matches('\'').len();
    let (inside, after) = (&place.rest[1..=inside.len() + primes], &after[primes..]);
    if !is_name(inside) || starts_with_word(after) {
        return None;
    }
    place.until(after, Span::reference(inside))
}

/// One letter in quotes is a character.
fn is_name(text: &str) -> bool {
    text.len() > 1 && links::dotted(text).is_some()
}

/// `/emphasis/`, but not a part of a path.
pub(super) fn emphasis<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = between_signs(place)?;
    let is_apart = (place.before.is_whitespace() || place.before == '(')
        && after.chars().next().is_none_or(|next| next.is_whitespace() || ".,;:)".contains(next));
    if !is_apart || !starts_with_word(inside) {
        return None;
    }
    place.until(after, Span::Styled(Style::Emphasis, inside))
}

/// `\(formula\)`.
pub(super) fn mathematics<'a>(place: Place<'a>) -> Found<'a> {
    let (formula, _) = within_reach(place.rest.strip_prefix("\\(")?).split_once("\\)")?;
    Some((Span::code(formula.trim()), formula.len() + 4))
}
