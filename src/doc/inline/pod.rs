//! The formatting codes of Perl's POD, such as `C<code>` and `L<label|target>`.

use super::found::{Found, Place, Span};
use crate::doc::element;
use crate::doc::line::{one_line, split_while, within_reach};
use crate::doc::tree::Style;

pub(super) const LETTERS: &[u8] = b"BCEFILSXZ";

/// Codes nested deeper than this are read as text.
const DEEPEST: usize = 8;

pub(super) fn span<'a>(place: Place<'a>) -> Found<'a> {
    let (letter, inside, length) = code(within_reach(place.rest), 0)?;
    let span = match letter {
        b'B' => Span::Styled(Style::Strong, inside),
        b'I' => Span::Styled(Style::Emphasis, inside),
        b'C' | b'F' => Span::code(&plain(inside, 0)),
        b'E' => Span::text(&character(inside)?),
        b'L' => link(inside),
        // An entry for the index.
        b'X' => Span::text(""),
        _ => Span::Bare(inside),
    };
    Some((span, length))
}

/// The letter of the code that `text` starts with, what it holds, and its whole length.
fn code(text: &str, depth: usize) -> Option<(u8, &str, usize)> {
    let (letter, brackets) = opener(text)?;
    let start = 1 + brackets;
    let (bytes, mut at) = (text.as_bytes(), start);
    while at < bytes.len() && depth < DEEPEST {
        if bytes[at] == b'>' {
            let closes = brackets == 1
                || (bytes[at - 1].is_ascii_whitespace()
                    && bytes.get(at..at + brackets)?.iter().all(|&byte| byte == b'>'));
            if closes {
                let inside = &text[start..at];
                return Some((
                    letter,
                    if brackets > 1 { inside.trim_ascii() } else { inside },
                    at + brackets,
                ));
            }
        } else if LETTERS.contains(&bytes[at]) && opener(&text[at..]).is_some() {
            at += code(&text[at..], depth + 1)?.2 - 1;
        }
        at += 1;
    }
    None
}

/// The letter of the code that `text` starts with, and how many brackets open it.
fn opener(text: &str) -> Option<(u8, usize)> {
    let letter = text.bytes().next().filter(|letter| LETTERS.contains(letter))?;
    match split_while(&text[1..], |byte| byte == b'<') {
        ("", _) => None,
        (brackets, rest) if rest.starts_with(char::is_whitespace) => Some((letter, brackets.len())),
        _ => Some((letter, 1)),
    }
}

/// `text` without its codes, as it is shown inside code.
fn plain(mut text: &str, depth: usize) -> String {
    let mut out = String::with_capacity(text.len());
    while let Some(first) = text.chars().next() {
        let Some((letter, inside, length)) = code(text, depth) else {
            out.push(first);
            text = &text[first.len_utf8()..];
            continue;
        };
        match letter {
            b'E' => out.push_str(&character(inside).unwrap_or_else(|| text[..length].to_owned())),
            b'X' => {}
            _ => out.push_str(&plain(inside, depth + 1)),
        }
        text = &text[length..];
    }
    out
}

/// What `E<name>` stands for.
fn character(name: &str) -> Option<String> {
    let entity = match name.as_bytes() {
        b"lchevron" => "&laquo;".to_owned(),
        b"rchevron" => "&raquo;".to_owned(),
        [b'0', b'x' | b'X', ..] => format!("&#{};", &name[1..]),
        [b'0', ..] => format!("&#{};", u32::from_str_radix(name, 8).ok()?),
        [b'1'..=b'9', ..] => format!("&#{name};"),
        _ => format!("&{name};"),
    };
    element::entity(&entity)
        .filter(|(_, length)| *length == entity.len())
        .map(|(meaning, _)| meaning)
}

/// A URL, or a page with perhaps a section after a slash. Either may have a label before a bar.
fn link(inside: &str) -> Span<'_> {
    let (label, typed) = inside.split_once('|').unwrap_or(("", inside));
    let target = one_line(&plain(typed, 0));
    if target.contains("://") || target.starts_with("mailto:") {
        return if label.is_empty() { Span::Bare(typed) } else { Span::Link { label, target } };
    }
    let (page, section) = target.split_once('/').unwrap_or((&target, ""));
    let shown = match (page.trim_matches('"'), section.trim_matches('"')) {
        (name, "") | ("", name) => name.to_owned(),
        (page, section) => format!("{page}/{section}"),
    };
    match label {
        "" => Span::reference(&shown),
        label if plain(label, 0) == shown => Span::reference(&shown),
        label => Span::Aside { label, target: shown },
    }
}
