//! Reads a header that starts with its name, as in `name = function` or `name(parameters)`.

use super::{Header, Role, Setting, name, name_of, value};
use crate::extract::parts::{Parts, Shape};
use crate::extract::words::is_in_name;
use crate::language::TokenKind;
use crate::language::definitions::{Family, Kind, Meaning};

/// A member of a type that has no keyword: a method, or a field.
pub(super) fn member(parts: &Parts<'_>, start: usize, setting: Setting<'_>) -> Header {
    let has_methods = parts.words.row.is(Family::JavaScript);
    let Some(name) = name_of_member(parts, start) else {
        // An interface of something that can be called has a method without a name.
        return match has_methods && parts.is_group(start, b"(<") {
            true => Header::named(Role::Function, parts, start).called(b"()"),
            false => Header::of_role(Role::Variable),
        };
    };
    let next = name + 1 + usize::from(parts.is_sign(name + 1, b"?"));
    if has_methods && parts.is_group(next, b"(<") {
        let is_accessor = name > start && matches!(parts.text(name - 1), b"get" | b"set");
        let kind = is_accessor.then_some(Kind::Property);
        return Header { kind, ..Header::named(Role::Function, parts, name) };
    }
    let has_value = setting.is_in_object || (has_methods && is_function_with_body(parts, next + 1));
    let colon = (parts.is_sign(next, b":") && has_value).then_some(next);
    let sign = colon.or_else(|| parts.find_assignment(name));
    value::read(Header::named(Role::Variable, parts, name), parts, sign)
}

/// Modifiers come before the name, but a type without a colon comes after it. A sigil settles it.
fn name_of_member(parts: &Parts<'_>, start: usize) -> Option<usize> {
    let has_methods = parts.words.row.is(Family::JavaScript);
    let can_be_name = |&at: &usize| match parts.shape(at) {
        Some(Shape::Word | Shape::String) => true,
        Some(Shape::Group(b'[') | Shape::Sign(b'*')) => has_methods,
        _ => false,
    };
    let end = parts.find_assignment(start).unwrap_or(parts.count());
    let variable = (start..end).find(|&at| parts.all[at].kind == TokenKind::Variable);
    if variable.is_some() && !has_methods {
        return variable;
    }
    let last = (start..parts.count()).take_while(can_be_name).last()?;
    Some(if has_methods || parts.is_sign(last + 1, b":=;") { last } else { start })
}

/// `name: function () {` and `name: () => {` define a method. `name: () => void` is only a type.
fn is_function_with_body(parts: &Parts<'_>, value: usize) -> bool {
    parts.means(value, Meaning::Function)
        || parts.means(value, Meaning::Modifier)
        || parts.statement.code().ends_with(b"=>")
}

/// A statement that starts with a name: an assignment, or a function without a keyword.
pub(super) fn bare(parts: &Parts<'_>, start: usize) -> Header {
    let is_operator = parts.is_group(start, b"(") && parts.starts(Meaning::Declares, start + 1);
    if !parts.is_word(start) && !is_operator {
        return Header::of_role(Role::Nothing);
    }
    let (header, next) = name::starting_at(Role::Assignment, parts, start);
    // `a, b = 0, 1`.
    let is_in_list = |at| parts.is_word(at) || parts.is_sign(at, b",");
    if matches!(parts.words.row.family, Family::Python | Family::Ruby)
        && parts.is_sign(next, b",")
        && parts.find_assignment(next).is_some_and(|sign| (next..sign).all(is_in_list))
    {
        return Header { has_value: true, ..header };
    }
    if parts.starts(Meaning::Assigns, next) {
        return value::read(header, parts, Some(sign_before_value(parts, next)));
    }
    let function = Header { role: Role::Function, ..header };
    if let Some(path) = defined_by_call(&function, parts, next) {
        return Header { path, kind: Some(Kind::Property), ..function };
    }
    if let Some(function) = value::default_export(parts, start) {
        return function;
    }
    if parts.starts(Meaning::Declares, next) || parts.starts(Meaning::Function, start) {
        return function;
    }
    if parts.text(next) == b"()" && parts.words.starts(Meaning::Defines, b"{") {
        return Header { end: Some(parts.all[next].end), ..function };
    }
    if let Some(sign) = defining_sign(parts, next) {
        return function.ending_before(parts, Some(sign));
    }
    Header::of_role(Role::Nothing)
}

/// `defineProperty(owner, "name", ...)` defines `owner.name`. `arguments` is the index of the group.
fn defined_by_call(callee: &Header, parts: &Parts<'_>, arguments: usize) -> Option<Vec<String>> {
    let is_defining =
        parts.words.row.is(Family::JavaScript) && callee.name()?.starts_with("define");
    if !is_defining || !parts.is_group(arguments, b"(") {
        return None;
    }
    let (statement, string) = (parts.statement, parts.statement.strings.first()?);
    let owner = statement.masked.get(parts.offset(arguments) + 1..string.start)?;
    let owner = owner.trim_ascii().strip_suffix(b",")?;
    if !owner.iter().all(|&byte| is_in_name(byte) || b".$".contains(&byte)) {
        return None;
    }
    let names = owner.split(|&byte| byte == b'.').chain([&statement.text[string.clone()]]);
    Some(names.map(name_of).collect())
}

/// The last part of `<-`, or the `=` after a type, or else the sign at `index` itself.
fn sign_before_value(parts: &Parts<'_>, index: usize) -> usize {
    match parts.rest(index) {
        [b'<', b'-', ..] => index + 1,
        _ => parts.find_assignment(index).unwrap_or(index),
    }
}

/// The sign that follows the parameters in `name(a) = ...` or in `name a b = ...`.
fn defining_sign(parts: &Parts<'_>, parameters: usize) -> Option<usize> {
    let sign = parts.find(Meaning::Defines, parameters)?;
    let has_earlier_sign =
        (parameters..sign).any(|at| matches!(parts.shape(at), Some(Shape::Sign(_))));
    (parts.is_group(parameters, b"(") || !has_earlier_sign).then_some(sign)
}
