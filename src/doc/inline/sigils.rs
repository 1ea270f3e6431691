//! Spans that one sign marks, in kernel-doc, RDoc, YARD, Scaladoc and LDoc.

use super::found::{Found, Place, Span, starts_with_word};
use crate::doc::line::{bracketed, first_word, split_while, within_reach};
use crate::doc::links;
use crate::scan::is_word_byte;

/// `@argument`, `%CONSTANT`, `&struct name` and `&name->member`.
pub(super) fn kernel_doc<'a>(place: Place<'a>) -> Found<'a> {
    let (sign, rest) = place.rest.split_at(1);
    if !place.starts_word() || "&%@\\".contains(place.before) {
        return None;
    }
    let keywords = ["struct", "union", "enum", "typedef"];
    let (word, after_word) = split_while(rest, is_word_byte);
    let has_keyword =
        sign == "&" && keywords.contains(&word) && after_word.starts_with([' ', '\n']);
    let lead = match has_keyword {
        true => word.len() + 1,
        false => usize::from(sign == "%" && rest.starts_with('-')),
    };
    let name = &rest[lead..lead + path_length(&rest[lead..])];
    let (shown, after) = rest.split_at(lead + name.len());
    let span = match sign {
        _ if name.is_empty() => return None,
        "@" => Span::code(shown),
        // `%d` and `%pK` are formats.
        "%" if name.len() > 1 && !name.contains(|c: char| c.is_ascii_lowercase()) => {
            Span::code(shown)
        }
        "%" if ["true", "false", "0", "1"].contains(&name) => Span::code(shown),
        "&" if has_keyword => {
            Span::Reference { shown: shown.replace('\n', " "), name: name.to_owned() }
        }
        // Without a keyword the sign may take an address, so it stays.
        "&" if !after.starts_with(';') => {
            Span::Reference { shown: [sign, shown].concat(), name: name.to_owned() }
        }
        _ => return None,
    };
    place.until(after, span)
}

/// kernel-doc's `name()`, unless it is the end of a path such as `ops->name()`.
pub(super) fn call<'a>(place: Place<'a>) -> Found<'a> {
    let (name, after) = split_while(within_reach(place.rest), is_word_byte);
    let is_call = !name.is_empty() && after.starts_with("()") && place.starts_word();
    let length = name.len() + 2;
    (is_call && !">.:*".contains(place.before))
        .then(|| (Span::reference(&place.rest[..length]), length))
}

/// The length of `name`, `name.member` or `name->member`.
fn path_length(text: &str) -> usize {
    let (_, mut rest) = split_while(text, is_word_byte);
    while let Some(member) = rest.strip_prefix("->").or_else(|| rest.strip_prefix('.'))
        && rest.len() < text.len()
        && member.bytes().next().is_some_and(is_word_byte)
    {
        rest = split_while(member, is_word_byte).1;
    }
    text.len() - rest.len()
}

/// RDoc's `+word+`.
pub(super) fn plus_code<'a>(place: Place<'a>) -> Found<'a> {
    let (word, after) =
        split_while(&place.rest[1..], |byte| byte != b'+' && !byte.is_ascii_whitespace());
    let after = after.strip_prefix('+').filter(|after| !starts_with_word(after))?;
    let is_code = place.starts_word() && word.contains(char::is_alphanumeric);
    place.until(after, is_code.then(|| Span::code(word))?)
}

/// RDoc's `{label}[url]`, and YARD's `{Name#method}` and `{url label}`.
pub(super) fn braced_link<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = bracketed(place.rest, b'{', b'}')?;
    if let Some((target, after)) = bracketed(after, b'[', b']') {
        let span = match target.strip_prefix("rdoc-ref:") {
            Some(_) => Span::Bare(inside),
            None if links::is_url(target) => {
                Span::Link { label: inside, target: target.to_owned() }
            }
            None => return None,
        };
        return place.until(after, span);
    }
    let is_name = inside.starts_with(|c: char| c.is_ascii_uppercase() || c == '#');
    let is_meant = (is_name && !inside.contains([',', '=']) || inside.starts_with("http"))
        && place.starts_word()
        && !"#$".contains(place.before);
    if is_meant { place.until(after, target_and_label(inside)?) } else { None }
}

/// Scaladoc's `[[Name]]` and `[[url label]]`.
pub(super) fn wiki_link<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = bracketed(place.rest, b'[', b']')?;
    let inside = inside.strip_prefix('[')?.strip_suffix(']')?;
    // An operator, or a method with its parameters. `[[1, 2], [3]]` is a value.
    let is_member = !inside.is_empty()
        && !inside.contains("], ")
        && !inside.starts_with(|c: char| c.is_ascii_digit());
    let member = || match first_word(inside) {
        (name, "") => Span::reference(name),
        (target, label) => Span::Aside { label, target: target.to_owned() },
    };
    place.until(after, target_and_label(inside).or_else(|| is_member.then(member))?)
}

fn target_and_label(text: &str) -> Option<Span<'_>> {
    match first_word(text) {
        (url, "") if url.contains("://") => Some(Span::Bare(url)),
        (url, label) if url.contains("://") => Some(Span::Link { label, target: url.to_owned() }),
        (name, "") => links::dotted(name).map(|_| Span::reference(name)),
        (name, label) => links::dotted(name).map(|target| Span::Link { label, target }),
    }
}

/// LDoc's `@{name}` and `@{name|label}`.
pub(super) fn ldoc_reference<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = bracketed(&place.rest[1..], b'{', b'}')?;
    let span = match inside.split_once('|').map(|(name, label)| (name.trim(), label.trim())) {
        Some((name, label)) if links::dotted(name).is_some() => {
            Span::Link { label, target: name.to_owned() }
        }
        Some((page, label)) => Span::Aside { label, target: page.to_owned() },
        None => Span::reference(Some(inside.trim()).filter(|name| !name.is_empty())?),
    };
    place.until(after, span)
}

/// RDoc's `\Name` only keeps the name from becoming a link.
pub(super) fn unlinked_name<'a>(place: Place<'a>) -> Found<'a> {
    let is_name = matches!(place.rest.as_bytes(), [_, b'A'..=b'Z', b'a'..=b'z' | b'A'..=b'Z', ..]);
    let is_apart = place.before.is_whitespace() || "(_*".contains(place.before);
    (is_name && is_apart).then(|| (Span::text(""), 1))
}
