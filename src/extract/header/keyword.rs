//! Reads a header from its keyword on, as in `class Name` or `const NAME = 1`.

use bstr::ByteSlice;

use super::{Header, Role, Setting, Stated, function, name, value};
use crate::extract::parts::{Parts, Shape};
use crate::extract::statement::STRING;
use crate::extract::words::is_in_name;
use crate::language::definitions::{Family, Holder, Meaning, Members};
use crate::model::Binding;

/// `index` is that of the part after the keyword.
pub(super) fn read(
    parts: &Parts<'_>,
    keyword: Meaning,
    index: usize,
    setting: Setting<'_>,
) -> Header {
    let role = match keyword {
        // In ML, `and` may also go on with a group of types.
        Meaning::Function
            if parts.words.row.is(Family::Ml) && past_type_parameters(parts, index) == index =>
        {
            return function::read(parts, parts.past_attributes(index));
        }
        Meaning::Function if parts.words.row.is(Family::Ml) => Role::Alias,
        Meaning::Function => return function::read(parts, index),
        Meaning::Extension => return extension(parts, index),
        // `class << self` only says whose methods follow.
        Meaning::Holder(_) if parts.rest(index).starts_with(b"<<") => {
            return Header { binding: Binding::Type, ..Header::of_role(Role::Transparent) };
        }
        Meaning::Holder(holder) => Role::Holder(holder),
        Meaning::Namespace => Role::Namespace,
        Meaning::Alias => Role::Alias,
        Meaning::Constant => Role::Constant,
        _ => Role::Variable,
    };
    let (header, next) = name_of_signs(role, parts, index)
        .unwrap_or_else(|| read_name(role, parts, start_of_name(parts, index)));
    // In `bitflags!`, the body of `struct Name: u8` holds constants.
    if let Role::Holder(holder) = role
        && parts.words.row.is(Family::Rust)
        && parts.is_sign(next, b":")
    {
        return Header {
            role: Role::Holder(Holder { members: Members::Fields, ..holder }),
            ..header
        };
    }
    if matches!(role, Role::Holder(_) | Role::Namespace) {
        return header.ending_before(parts, parts.find(Meaning::BodyStart, next));
    }
    match later_holder(role, parts, next) {
        Some(holder) if setting.has_brace() => Header { role: Role::Holder(holder), ..header },
        _ => value::read(header, parts, parts.find_assignment(next)),
    }
}

/// The header of Scala's `class ~[A]` or `trait <:<[A, B]`, and the index of the part after its name.
fn name_of_signs(role: Role, parts: &Parts<'_>, index: usize) -> Option<(Header, usize)> {
    let rest = parts.rest(index);
    let length = rest
        .iter()
        .take_while(|&sign| function::OPERATOR_SIGNS.contains(sign) || *sign == b':')
        .count();
    let is_name = length > 0
        && (parts.words.row.is(Family::Scala) || matches!(rest.get(length), Some(b'[' | b'(')))
        && matches!(role, Role::Holder(_) | Role::Alias);
    is_name.then(|| {
        let header = Header::named(role, parts, index);
        (
            Header { path: vec![String::from_utf8_lossy(&rest[..length]).into_owned()], ..header },
            parts.index_at(parts.offset(index) + length),
        )
    })
}

/// Passes over what some languages put between the keyword and the name.
fn start_of_name(parts: &Parts<'_>, index: usize) -> usize {
    // Ruby's `attr_reader :name`.
    if parts.is_sign(index, b":") && parts.words.row.is(Family::Ruby) {
        return index + 1;
    }
    // Kotlin's `val <T> List<T>.name`.
    if parts.is_group(index, b"<") && parts.words.row.is(Family::Kotlin) {
        return index + 1;
    }
    // Fortran's `type, public :: name`.
    if parts.is_sign(index, b",:") {
        let colon = (index..parts.count()).rfind(|&colon| parts.is_sign(colon, b":"));
        return colon.map_or(index, |colon| colon + 1);
    }
    // A name in backticks may be spelled like a keyword.
    if parts.is_sign(index, b"`") {
        return index + 1;
    }
    // `class Eq a => Name a`.
    if parts.words.has(Meaning::Declares) {
        let body = parts.find(Meaning::BodyStart, index).unwrap_or(parts.count());
        if let Some(arrow) = (index..body).find(|&at| parts.rest(at).starts_with(b"=>")) {
            return arrow + 2;
        }
    }
    // `type 'a name`, `type !'a name` and `type ('a, _) name`.
    if parts.words.row.is(Family::Ml) {
        return past_type_parameters(parts, parts.past_attributes(index));
    }
    // F#'s `type 'a name`.
    index + usize::from(parts.rest(index).starts_with(b"'") && parts.is_word(index + 1))
}

fn past_type_parameters(parts: &Parts<'_>, index: usize) -> usize {
    let first = parts.rest(index).trim_start_with(|sign| "(!+-".contains(sign));
    let is_parameter = matches!(first, [b'\'' | STRING, ..] | [b'_', b' ' | b',', ..]);
    let is_name = |&at: &usize| {
        parts.is_word(at) && !parts.is_attached(at) && !matches!(parts.text(at)[0], b'\'' | b'_')
    };
    if is_parameter { (index + 1..parts.count()).find(is_name).unwrap_or(index) } else { index }
}

/// The header, and the index of the part after its name.
fn read_name(role: Role, parts: &Parts<'_>, index: usize) -> (Header, usize) {
    let is_named = !parts.means(index, Meaning::Continues);
    match parts.shape(index) {
        Some(Shape::Word | Shape::String) if is_named => name::starting_at(role, parts, index),
        Some(Shape::Group(b'(')) if parts.is_attached(index) => match role {
            // `type(name) :: variable` only uses a type.
            Role::Holder(_) => (Header::of_role(Role::Nothing), parts.count()),
            _ => (name::inside(role, parts, index), index + 1),
        },
        _ if matches!(role, Role::Holder(_)) => (function::unnamed(role, parts, index - 1), index),
        _ => (Header::of_role(role), index),
    }
}

/// The kind of type in `type Name struct {` and `const Name = struct {`, which name it first.
fn later_holder(role: Role, parts: &Parts<'_>, from: usize) -> Option<Holder> {
    let (index, holder) =
        (from..parts.count()).find_map(|index| match parts.meaning(index)? {
            Meaning::Holder(holder) => Some((index, holder)),
            _ => None,
        })?;
    let is_value = parts.find_assignment(from).is_some_and(|sign| sign < index);
    // In `type List []struct {` the braces belong to the type of the elements.
    let is_whole_type = (from..index).all(|at| parts.text(at).len() > 2 && !parts.is_word(at));
    let is_holder = match role {
        Role::Alias => is_whole_type,
        _ => is_value && parts.words.row.is(Family::Zig),
    };
    is_holder.then_some(holder)
}

/// `impl Trait for Type`, or `extension Type`. What a trait asks for is as public as the trait.
fn extension(parts: &Parts<'_>, index: usize) -> Header {
    let end = parts.find(Meaning::Continues, index).unwrap_or(parts.count());
    let target = (index..end).find(|&word| parts.text(word) == b"for");
    let role = Role::Extension(if target.is_some() { Stated::Public } else { Stated::Nothing });
    let is_name = |&at: &usize| {
        let is_word = parts.is_word(at) && is_in_name(parts.text(at)[0]);
        (is_word && !matches!(parts.meaning(at), Some(Meaning::Modifier | Meaning::Constant)))
            || parts.is_group(at, b"([")
    };
    let Some(first) = (target.map_or(index, |word| word + 1)..end).find(is_name) else {
        return Header::of_role(Role::Nothing);
    };
    name::starting_at(role, parts, first).0
}
