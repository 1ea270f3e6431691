//! Looks at the value that a name is given. If that is a function or a class, so is the definition.

use super::{Header, Role, name};
use crate::extract::parts::Parts;
use crate::language::definitions::{Family, Meaning};

/// `sign` is the index of the part before the value, if there is a value.
pub(super) fn read(header: Header, parts: &Parts<'_>, sign: Option<usize>) -> Header {
    let Some(sign) = sign else { return header };
    let header = Header { has_value: true, ..header };
    if header.role == Role::Alias {
        return header;
    }
    let value = last_of_chain(parts, sign) + 1;
    let is_modified = parts.means(value, Meaning::Modifier);
    let value = value + usize::from(is_modified);
    match (parts.meaning(value), arrow_of_function(parts, value)) {
        (Some(Meaning::Function), _) => {
            let header = with_own_name(Role::Function, header, parts, value + 1);
            header.ending_before(parts, start_of_body(parts, value))
        }
        (Some(Meaning::Holder(holder)), _) => {
            with_own_name(Role::Holder(holder), header, parts, value + 1)
        }
        (_, Some(arrow)) => {
            Header { role: Role::Function, end: Some(parts.offset(arrow) + 2), ..header }
        }
        (Some(Meaning::Require), _) => Header::of_role(Role::Import),
        // `module.exports = View` only hands on what is defined elsewhere.
        _ if header.role == Role::Assignment
            && value < parts.count()
            && name::is_only_self_reference(&header, parts) =>
        {
            Header::of_role(Role::Nothing)
        }
        _ => header,
    }
}

/// `export default (a) => ...` is a function that goes by the word before it.
pub(super) fn default_export(parts: &Parts<'_>, start: usize) -> Option<Header> {
    let word = start + 1;
    if !parts.words.row.is(Family::JavaScript) || parts.text(word) != b"default" {
        return None;
    }
    let header = read(Header::named(Role::Nothing, parts, word), parts, Some(word));
    (header.role == Role::Function).then_some(header)
}

/// In `a = b = function`, the last sign has the value.
fn last_of_chain(parts: &Parts<'_>, mut sign: usize) -> usize {
    let is_in_name = |at| parts.is_word(at) || parts.is_sign(at, b".");
    while let Some(later) = parts.find_assignment(sign + 1)
        && (sign + 1..later).all(is_in_name)
    {
        sign = later;
    }
    sign
}

/// The arrow of `(a, b) =>`, of `a =>` or of a bare `->`.
fn arrow_of_function(parts: &Parts<'_>, value: usize) -> Option<usize> {
    let is_arrow = |&at: &usize| matches!(parts.rest(at), [b'=' | b'-', b'>', ..]);
    let arrow = (value..parts.count()).find(is_arrow)?;
    // In a language of types and pointers, `a->b` is no function.
    let is_member_access = parts.is_attached(arrow) && parts.is_attached(arrow + 2);
    ((parts.is_group(value, b"(<") || arrow <= value + 1) && !is_member_access).then_some(arrow)
}

/// What follows the parameters of the function whose keyword is at `keyword`, unless that is a type.
fn start_of_body(parts: &Parts<'_>, keyword: usize) -> Option<usize> {
    let next = (keyword..parts.count()).find(|&at| parts.is_group(at, b"("))? + 1;
    let gives_type = parts.is_sign(next, b":") || parts.words.has(Meaning::Package);
    (next < parts.count() && !gives_type).then_some(next)
}

/// `module.exports = function name` has a better name than the one that it is given.
fn with_own_name(role: Role, header: Header, parts: &Parts<'_>, name: usize) -> Header {
    let has_name = parts.is_word(name) && !parts.means(name, Meaning::Continues);
    if has_name && name::is_only_self_reference(&header, parts) {
        return Header { role, ..header.called(parts.text(name)) };
    }
    Header { role, ..header }
}
