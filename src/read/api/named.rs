//! Reads a header that starts with its name, as in `name = function` or `name(parameters)`.

use super::header::{Header, Kind, Setting, name_of};
use super::parts::{Parts, Shape};
use crate::language::definitions::{Headers, Meaning};

/// A member of a type that has no keyword: a method, or a field.
pub(super) fn member(parts: &Parts<'_>, start: usize) -> Header {
    let has_methods = parts.words.row.headers == Headers::NamedAndMethods;
    let can_be_name = |&at: &usize| match parts.shape(at) {
        Some(Shape::Word | Shape::String) => true,
        Some(Shape::Group(b'[') | Shape::Sign(b'*')) => has_methods,
        _ => false,
    };
    let count = (start..parts.all.len()).take_while(can_be_name).count();
    // Modifiers come before the name, but a type without a colon comes after it.
    let is_last = has_methods || matches!(parts.rest(start + count), [b':' | b'=' | b';', ..]);
    let name = if is_last { start + count.saturating_sub(1) } else { start };
    let optional = usize::from(parts.shape(name + 1) == Some(Shape::Sign(b'?')));
    match parts.shape(name + 1 + optional) {
        _ if count == 0 => Header::of_kind(Kind::Variable),
        Some(Shape::Group(b'(' | b'<')) if has_methods => {
            Header::named(Kind::Function, parts, name)
        }
        _ => {
            let is_property = parts.rest(name + 1).starts_with(b":")
                && parts.meaning(name + 2) == Some(Meaning::Function);
            let sign = if is_property { Some(name + 1) } else { parts.find_assignment(name) };
            with_value(Header::named(Kind::Variable, parts, name), parts, sign)
        }
    }
}

/// A statement that starts with a name: an assignment, or a function without a keyword.
pub(super) fn bare(parts: &Parts<'_>, start: usize, setting: Setting<'_>) -> Header {
    let is_operator = parts.shape(start) == Some(Shape::Group(b'('))
        && parts.starts(Meaning::Declares, start + 1);
    if !parts.is_word(start) && !is_operator {
        return Header::of_kind(Kind::Nothing);
    }
    let (mut header, next) = Header::qualified(Kind::Assignment, parts, start);
    if parts.starts(Meaning::Assigns, next) {
        let is_arrow = parts.rest(next).starts_with(b"<-");
        let sign =
            if is_arrow { Some(next + 1) } else { parts.find_assignment(next).or(Some(next)) };
        return with_value(header, parts, sign);
    }
    let parameters = (next..parts.all.len())
        .take_while(|&at| !matches!(parts.shape(at), Some(Shape::Sign(_))))
        .count();
    let sign = parts
        .find(Meaning::Defines, next)
        .filter(|&sign| parts.shape(next) == Some(Shape::Group(b'(')) || sign == next + parameters);
    let has_brace = setting.has_brace
        && parts.text(next) == b"()"
        && parts.words.starts(Meaning::Defines, b"{");
    if sign.is_some() || has_brace || parts.starts(Meaning::Declares, next) {
        header.end = sign
            .filter(|_| !parts.starts(Meaning::Declares, next))
            .map(|sign| parts.all[sign].start);
        return Header { kind: Kind::Function, ..header };
    }
    // A macro with a block, such as `cfg_if! { ... }`, often holds ordinary definitions.
    let is_macro_block = setting.has_brace && parts.rest(next).trim_ascii() == b"!";
    Header::of_kind(if is_macro_block { Kind::Transparent } else { Kind::Nothing })
}

/// Looks at the value after the part at `sign`. If that is a function, so is the definition.
pub(super) fn with_value(mut header: Header, parts: &Parts<'_>, sign: Option<usize>) -> Header {
    let Some(mut sign) = sign else { return header };
    header.has_value = true;
    if header.kind == Kind::Alias {
        return header;
    }
    // In `a = b = function`, the last sign has the value.
    while let Some(later) = parts
        .find_assignment(sign + 1)
        .filter(|&later| (sign + 1..later).all(|at| parts.is_word(at) || parts.text(at) == b"."))
    {
        sign = later;
    }
    let value = sign + 1 + usize::from(parts.text(sign + 1) == b"async");
    let is_arrow = |&at: &usize| matches!(parts.rest(at), [b'=' | b'-', b'>', ..]);
    let has_parameters = matches!(parts.shape(value), Some(Shape::Group(b'(' | b'<')))
        || is_arrow(&value)
        || is_arrow(&(value + 1));
    match (parts.meaning(value), (value..parts.all.len()).find(is_arrow).filter(|_| has_parameters))
    {
        (Some(Meaning::Function), _) => {
            // `module.exports = function name` has a better name than its own.
            if parts.is_word(value + 1)
                && header.path.iter().all(|name| {
                    parts.words.meaning(name.as_bytes()) == Some(Meaning::Itself)
                        || name == "module"
                })
            {
                header.path = vec![name_of(parts.text(value + 1))];
            }
            header.kind = Kind::Function;
        }
        (Some(Meaning::Holder(holder)), _) => header.kind = Kind::Holder(holder),
        (_, Some(arrow)) => {
            (header.kind, header.end) = (Kind::Function, Some(parts.all[arrow].start + 2))
        }
        // What is only fetched from another module is not defined here.
        _ if matches!(parts.text(value), b"require" | b"@import") => header.kind = Kind::Nothing,
        _ => {}
    }
    header
}
