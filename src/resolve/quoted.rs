//! Python may quote a type that is defined further down.

use super::declaration::{Token, tokens};
use crate::language::Language;
use crate::syntax::TokenKind;

/// `outer` are the tokens of `text`. Those of each quoted type take the place of its string.
pub(super) fn with_quoted_types<'t>(
    outer: Vec<Token<'t>>,
    text: &'t str,
    language: &'static Language,
) -> Vec<Token<'t>> {
    let (mut all, mut openers) = (Vec::<Token<'t>>::with_capacity(outer.len()), Vec::new());
    for token in outer {
        let previous = all.last().map_or("", |last| last.text);
        match token.kind {
            Some(TokenKind::Open) => openers.push((previous, token.text)),
            Some(TokenKind::Close) => _ = openers.pop(),
            _ => {}
        }
        let is_in_subscript = openers.last().is_some_and(|&(name, bracket)| {
            bracket == "["
                && name.starts_with(char::is_alphabetic)
                && !["Literal", "Annotated"].contains(&name)
        });
        let is_in_dictionary = openers.last().is_some_and(|&(_, bracket)| bracket == "{");
        let is_type = (matches!(previous, ":" | "->") && !is_in_dictionary) || is_in_subscript;
        let inside = token.place.start + 1..token.place.end.saturating_sub(1);
        match text.get(inside.clone()) {
            Some(quoted) if token.kind.is_none() && is_type => {
                all.extend(tokens(quoted, language).into_iter().map(|own| Token {
                    place: inside.start + own.place.start..inside.start + own.place.end,
                    ..own
                }))
            }
            _ => all.push(token),
        }
    }
    all
}
