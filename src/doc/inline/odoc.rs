//! The spans of OCaml's doc comments.

use super::found::{Found, Place, Span};
use crate::doc::line::{bracketed, one_line, within_reach};
use crate::doc::links;
use crate::doc::tree::Style;

/// `[code]`, in which brackets nest unless they are escaped.
pub(super) fn code<'a>(place: Place<'a>) -> Found<'a> {
    let (mut depth, mut last) = (0, b' ');
    let end = within_reach(place.rest).bytes().position(|byte| {
        if std::mem::replace(&mut last, byte) != b'\\' {
            depth += i32::from(byte == b'[') - i32::from(byte == b']');
        }
        depth == 0
    });
    let inside = &place.rest[1..end.filter(|&end| end > 1)?];
    Some((Span::code(&inside.replace("\\[", "[").replace("\\]", "]")), inside.len() + 2))
}

pub(super) fn escape<'a>(place: Place<'a>) -> Found<'a> {
    let sign = place.rest.get(1..2).filter(|sign| "{}[]@".contains(sign))?;
    Some((Span::text(sign), 2))
}

/// `{b bold}`, `{!name}`, `{{!name} label}`, `{{:url} label}` and their kin.
pub(super) fn braced<'a>(place: Place<'a>) -> Found<'a> {
    let (inside, after) = bracketed(place.rest, b'{', b'}')?;
    let (sign, text) = inside.split_at_checked(1)?;
    let is_spaced = text.starts_with(char::is_whitespace);
    let span = match sign {
        "!" => Span::reference(&path(text)),
        ":" => Span::Link { label: text.trim(), target: url(text)? },
        "{" => {
            let (target, label) = bracketed(inside, b'{', b'}')?;
            let target = match target.split_at_checked(1)? {
                ("!", name) => path(name),
                (":", text) => url(text)?,
                _ => return None,
            };
            Span::Link { label: label.trim(), target }
        }
        "^" => Span::Signed("^", text.trim()),
        "_" => Span::Signed("_", text.trim()),
        "b" if is_spaced => Span::Styled(Style::Strong, text.trim()),
        "i" | "e" if is_spaced => Span::Styled(Style::Emphasis, text.trim()),
        "m" if is_spaced => Span::code(text.trim()),
        "m" => Span::code(text.strip_prefix("ath")?.trim()),
        _ => return None,
    };
    place.until(after, span)
}

fn url(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|url| links::is_safe(url))
}

/// A reference without the words that say what kind each of its parts is, as in `module-M.val-x`.
fn path(reference: &str) -> String {
    #[rustfmt::skip]
    const KINDS: &[&str] = &[
        "module-type", "modtype", "module", "class-type", "classtype", "class", "val", "value", "type",
        "exception", "exn", "method", "constructor", "const", "extension", "field", "recfield",
        "instance-variable", "attribute", "section", "label", "page",
    ];
    fn bare(part: &str) -> &str {
        KINDS
            .iter()
            .find_map(|kind| part.strip_prefix(kind)?.strip_prefix(['-', ':']))
            .unwrap_or(part)
    }
    one_line(reference).split('.').map(bare).collect::<Vec<_>>().join(".")
}
