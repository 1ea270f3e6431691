//! The commands of Doxygen that stand in running text. Each may start with `\` or `@`.

use super::found::{Found, Place, Span};
use crate::doc::line::{bracketed, first_word, one_line, split_while, within_reach};
use crate::doc::links;
use crate::doc::tree::{Inline, Style};

/// `[label](@ref name)`. Julia has it too, and there the label may be the name.
pub(super) fn labelled_reference<'a>(place: Place<'a>) -> Found<'a> {
    let (label, after) = bracketed(place.rest, b'[', b']')?;
    let (inside, after) = bracketed(after, b'(', b')')?;
    let ("@ref" | "\\ref", target) = first_word(inside) else { return None };
    let span = match (label.trim_matches('`'), target.trim()) {
        (name, "") if links::dotted(name).is_some() => Span::reference(name),
        (_, "") => Span::Bare(label),
        (shown, name) if shown.len() < label.len() && !shown.contains('`') => {
            Span::Reference { shown: shown.to_owned(), name: name.to_owned() }
        }
        (_, target) => Span::Aside { label, target: target.to_owned() },
    };
    place.until(after, span)
}

/// A command that takes the next word, or a formula.
pub(super) fn command<'a>(place: Place<'a>) -> Found<'a> {
    if let Some(found) = escape(place) {
        return Some(found);
    }
    let (sign, rest) = place.rest.split_at(1);
    if let Some(formula) = rest.strip_prefix("f$") {
        let (formula, _) = within_reach(formula).split_once(&[sign, "f$"].concat())?;
        return Some((Span::code(formula.trim()), formula.len() + 6));
    }
    let (name, rest) = split_while(rest, |byte| byte.is_ascii_lowercase());
    if !place.starts_word() || !rest.starts_with([' ', '\n']) {
        return None;
    }
    let rest = rest.trim_ascii_start();
    let mut word =
        first_word(within_reach(rest)).0.trim_end_matches(['.', ',', ';', ':', '!', '?']);
    if !word.contains('(') {
        word = word.trim_end_matches(')');
    }
    let after = &rest[word.len()..];
    let span = match name {
        _ if word.is_empty() => return None,
        "c" | "p" => Span::code(word),
        "a" | "e" | "em" => Span::Styled(Style::Emphasis, word),
        "b" => Span::Styled(Style::Strong, word),
        "ref" | "subpage" if let Some((label, after)) = quoted(after) => {
            return place.until(after, Span::Aside { label, target: word.to_owned() });
        }
        "ref" | "subpage" | "anchor" => Span::reference(word),
        "image" => return image(place, word, after),
        "link" => {
            let (label, _) = within_reach(after).split_once(&[sign, "endlink"].concat())?;
            let shown = one_line(if label.trim().is_empty() { word } else { label });
            let span = Span::Reference { shown, name: word.to_owned() };
            return place.until(&after[label.len() + "@endlink".len()..], span);
        }
        _ => return None,
    };
    place.until(after, span)
}

/// A sign that is to be shown as it is, or a line break.
fn escape<'a>(place: Place<'a>) -> Found<'a> {
    match place.rest.as_bytes() {
        [b'\\', b'n', b' ' | b'\n', ..] => Some((Span::Ready(Inline::Break), 2)),
        [b'\\', b'n'] if place.before != '\\' => Some((Span::Ready(Inline::Break), 2)),
        [b'\\', b':', b':', ..] => Some((Span::text("::"), 3)),
        [b'\\', sign, ..] if b"@\\&$#<>%\"|".contains(sign) => {
            Some((Span::text(&place.rest[1..2]), 2))
        }
        [b'@', b'@', b'a'..=b'z', ..] => Some((Span::text("@"), 2)),
        _ => None,
    }
}

/// The text in quotes that follows on the same line, and the rest.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches(' ').strip_prefix('"')?;
    let (label, _) = within_reach(rest).split_once('"')?;
    Some((label, &rest[label.len() + 1..]))
}

/// What follows `\image format`: a file, and perhaps a caption and a size.
fn image<'a>(place: Place<'a>, format: &str, text: &'a str) -> Found<'a> {
    let word = |text: &'a str| split_while(text.trim_start_matches(' '), |byte| byte > b' ');
    let (file, after) = quoted(text).unwrap_or_else(|| word(text));
    let (label, mut after) = quoted(after).unwrap_or(("", after));
    while let (size, rest) = word(after)
        && (size.starts_with("width=") || size.starts_with("height="))
    {
        after = rest;
    }
    let span = match format {
        _ if !links::is_safe(file) => return None,
        "html" => Span::Image { label, url: file.to_owned() },
        // A file for print cannot be shown on a page.
        "latex" | "rtf" | "docbook" | "xml" => Span::Aside { label, target: file.to_owned() },
        _ => return None,
    };
    place.until(after, span)
}
