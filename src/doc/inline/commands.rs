//! Named commands in running text: `{@link X}` and Rd's `\code{x}`.

use bstr::ByteSlice;

use super::found::{Found, Place, Span};
use crate::doc::line::{bracketed, first_word, one_line, split_while};
use crate::doc::tree::{Inline, Style};
use crate::doc::{element, links};

/// `{@name text}`
pub(super) fn inline_tag<'a>(place: Place<'a>) -> Found<'a> {
    if !place.rest.starts_with("{@") {
        return None;
    }
    let (inside, after) = bracketed(place.rest, b'{', b'}')?;
    let (name, text) = split_while(&inside[1..], |byte| byte.is_ascii_alphabetic());
    let text = text.trim();
    let span = match name {
        "inheritDoc" | "inheritdoc" if text.is_empty() => inherited(),
        "docRoot" => Span::text("."),
        "value" if text.is_empty() => Span::Styled(Style::Emphasis, "its value"),
        _ if text.is_empty() => return None,
        "code" | "systemProperty" => Span::code(text),
        "literal" => Span::text(text),
        "summary" | "index" | "internal" | "jls" | "jvms" => Span::Bare(text),
        "extLink" => {
            let (target, label) = first_word(text);
            Span::Aside { label, target: target.to_owned() }
        }
        "return" => Span::Sentence("Returns ", text),
        "inheritDoc" | "inheritdoc" => Span::Signed("Inherited from ", text),
        "link" | "linkcode" | "linkplain" | "see" | "value" | "tutorial" => link(name, text),
        _ => return None,
    };
    place.until(after, span)
}

/// `comment` with `value` in place of Javadoc's `{@value}`, if it has that.
pub(crate) fn with_value(comment: &[u8], value: &[u8]) -> Option<Vec<u8>> {
    let fits = !value.is_empty() && value.len() < 100 && value.find_byteset("{}\n").is_none();
    (fits && comment.contains_str("{@value}"))
        .then(|| comment.replace("{@value}", [b"{@code ", value, b"}"].concat()))
}

pub(super) fn inherited() -> Span<'static> {
    Span::Styled(Style::Emphasis, "Inherits its documentation.")
}

/// The text of a link: a target, which may have parameters, and then perhaps a label.
fn link<'a>(tag: &str, text: &'a str) -> Span<'a> {
    let mut depth = 0;
    let end = text.find(|c: char| {
        depth += i32::from("(<".contains(c)) - i32::from(")>".contains(c));
        depth <= 0 && (c.is_whitespace() || c == '|')
    });
    let (target, label) = text.split_at(end.unwrap_or(text.len()));
    let label = label.trim_start().trim_start_matches('|').trim_start();
    let is_url = target.contains("://") && links::is_safe(target);
    let name = one_line(target);
    match label {
        "" if is_url => Span::Ready(Inline::Link { label: vec![Inline::text(target)], url: name }),
        "" => Span::Reference { shown: name.trim_start_matches('#').replace('#', "."), name },
        _ if is_url => Span::Link { label, target: name },
        _ if tag == "linkplain" => Span::Bare(label),
        _ => Span::Reference { shown: one_line(&element::code_text(label)).replace('`', ""), name },
    }
}

/// JSDoc's `[label]{@link target}`.
pub(super) fn labelled_link<'a>(place: Place<'a>) -> Found<'a> {
    let (label, after) = bracketed(place.rest, b'[', b']')?;
    let (inside, after) = bracketed(after, b'{', b'}')?;
    let (target, more) = first_word(inside.strip_prefix("@link ")?);
    let span = match target.contains("://") {
        true => Span::Link { label, target: target.to_owned() },
        false => Span::Reference { shown: one_line(label), name: target.to_owned() },
    };
    place.until(after, (more.is_empty() && !label.trim().is_empty()).then_some(span)?)
}

/// `\name{text}`, as in R's manual pages.
pub(super) fn rd<'a>(place: Place<'a>) -> Found<'a> {
    let (name, rest) = split_while(&place.rest[1..], |byte| byte.is_ascii_alphabetic());
    match name {
        "cr" => return place.until(rest, Span::Ready(Inline::Break)),
        "dots" | "ldots" => return place.until(rest, Span::text("...")),
        _ => {}
    }
    let rest = match bracketed(rest, b'[', b']') {
        Some((_, after)) if name == "link" => after,
        _ => rest,
    };
    let (text, after) = bracketed(rest, b'{', b'}')?;
    let span = match name {
        "code" if text.starts_with("\\link") => Span::Bare(text),
        "code" | "samp" | "file" | "env" | "option" | "command" | "verb" | "eqn" | "pkg" => {
            Span::code(text)
        }
        "link" => Span::reference(text),
        "emph" | "var" | "dfn" | "cite" => Span::Styled(Style::Emphasis, text),
        "strong" | "bold" => Span::Styled(Style::Strong, text),
        "url" | "email" | "acronym" => Span::Bare(text),
        "href" => {
            let (label, after) = bracketed(after, b'{', b'}')?;
            let target = links::is_safe(text).then(|| text.to_owned())?;
            return place.until(after, Span::Link { label, target });
        }
        _ => return None,
    };
    place.until(after, span)
}
