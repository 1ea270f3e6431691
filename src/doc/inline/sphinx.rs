//! The roles and links of reStructuredText.

use super::found::{Found, Place, Span, starts_with_word};
use crate::doc::line::{one_line, split_while, within_reach};
use crate::doc::links::{self, Links};
use crate::doc::tree::Style;

/// The roles that name a definition.
#[rustfmt::skip]
const OBJECT_ROLES: &[&str] = &[
    "class", "func", "meth", "mod", "attr", "exc", "data", "const", "obj", "any", "type", "macro",
    "member", "struct", "enum", "function", "method", "deco",
];

/// ``:role:`text` `` and ``:role:`label <target>` ``.
pub(super) fn role<'a>(place: Place<'a>) -> Found<'a> {
    let is_in_name = |byte: u8| byte.is_ascii_alphabetic() || matches!(byte, b':' | b'-');
    let (name, _) = split_while(&place.rest[..place.rest.floor_char_boundary(40)], is_in_name);
    let role = name.strip_suffix(':')?.rsplit(':').next().filter(|role| !role.is_empty())?;
    let rest = place.rest[name.len()..].strip_prefix('`')?;
    let (text, _) = within_reach(rest).split_once('`').filter(|(text, _)| !text.is_empty())?;
    let (label, target) = label_and_target(text).unwrap_or((text, text));
    let span = match role {
        _ if OBJECT_ROLES.contains(&role) => {
            let shown = match label.strip_prefix('~') {
                Some(path) => path.rsplit('.').next().unwrap_or(path),
                None => label.trim_start_matches(['!', '.']),
            };
            Span::Reference { shown: one_line(shown), name: target.to_owned() }
        }
        "pep" => Span::Signed("PEP ", label),
        "rfc" => Span::Signed("RFC ", label),
        "sup" => Span::Signed("^", label),
        "sub" => Span::Signed("_", label),
        "ref" | "doc" | "term" | "emphasis" | "dfn" => Span::Styled(Style::Emphasis, label),
        "strong" | "guilabel" => Span::Styled(Style::Strong, label),
        _ => Span::code(text),
    };
    place.until(&rest[text.len() + 1..], span)
}

/// `` `label <url>`_ `` and `` `label`_ ``.
pub(super) fn link<'a>(place: Place<'a>, targets: &mut Links) -> Found<'a> {
    let (text, _) = within_reach(&place.rest[1..]).split_once('`')?;
    let (marks, after) = split_while(&place.rest[text.len() + 2..], |byte| byte == b'_');
    if text.is_empty() || !(1..=2).contains(&marks.len()) || starts_with_word(after) {
        return None;
    }
    let span = match label_and_target(text) {
        Some((label, url)) if links::is_url(url) => Span::Link { label, target: url.to_owned() },
        _ if text.starts_with('<') => Span::Bare(text),
        _ => match targets.target(text) {
            Some(target) => Span::Link { label: text, target },
            None => Span::Styled(Style::Emphasis, text),
        },
    };
    place.until(after, span)
}

/// `[1]_` refers to a note.
pub(super) fn note_mark<'a>(place: Place<'a>) -> Found<'a> {
    let is_in_label = |byte: u8| byte.is_ascii_alphanumeric() || b"#*.-".contains(&byte);
    let (label, after) = split_while(place.rest.strip_prefix('[')?, is_in_label);
    let after =
        after.strip_prefix("]_").filter(|after| !label.is_empty() && !starts_with_word(after))?;
    place.until(after, Span::text(&place.rest[..label.len() + 2]))
}

/// A backslash lets a word go on after markup, as the plural does in ``` ``name``\s ```.
pub(super) fn joint<'a>(place: Place<'a>) -> Found<'a> {
    let next = place.rest[1..].chars().next()?;
    (place.before == '`' && (next == ' ' || next.is_alphabetic()))
        .then(|| (Span::text(""), 1 + usize::from(next == ' ')))
}

fn label_and_target(text: &str) -> Option<(&str, &str)> {
    let (label, target) = text.strip_suffix('>')?.rsplit_once('<')?;
    Some((label.trim_end(), target)).filter(|(label, _)| !label.is_empty())
}
