//! Reads the name of a function that has a keyword, as in `fn name` or `func (r Receiver) Name`.

use super::{Header, Role, name, name_of};
use crate::extract::parts::{Parts, Shape};
use crate::language::definitions::{Bodies, Family, Meaning};

pub(super) const OPERATOR_SIGNS: &[u8] = b"=<>+-*/%!?&|^~@";

/// `index` is that of the part after the keyword.
pub(super) fn read(parts: &Parts<'_>, index: usize) -> Header {
    let receiver = receiver(parts, index);
    let first = index + usize::from(receiver.is_some() || is_decoration(parts, index));
    // Kotlin's `fun ((A) -> B).name()` extends a type that has no name.
    let has_unnamed_receiver = parts.words.row.is(Family::Kotlin)
        && parts.is_group(first, b"(")
        && parts.is_sign(first + 1, b".");
    let first = if has_unnamed_receiver { first + 2 } else { first };
    let (mut header, mut next) = read_name(parts, first);
    if header.path.is_empty() || parts.is_word(first) {
        next = add_signs(&mut header, parts, next);
    }
    header.path.splice(..0, receiver.map(name_of));
    header.ending_before(parts, parts.find(Meaning::BodyStart, next))
}

/// `- (void)add:(int)a times:(int)b` is `add:times:`. `index` is that of the part after the sign.
pub(super) fn labelled(parts: &Parts<'_>, index: usize) -> Header {
    let first = index + usize::from(parts.is_group(index, b"("));
    let header = Header::named(Role::Function, parts, first);
    let is_label = |&at: &usize| parts.is_word(at) && parts.is_sign(at + 1, b":");
    let labels = (first..parts.count()).filter(is_label);
    let name: Vec<u8> = labels.flat_map(|at| [parts.text(at), b":"].concat()).collect();
    if name.is_empty() { header } else { header.called(&name) }
}

/// A definition with no name goes by the word before its `keyword`, as in `export default class`.
pub(super) fn unnamed(role: Role, parts: &Parts<'_>, keyword: usize) -> Header {
    let word = (0..keyword).rfind(|&at| !parts.means(at, Meaning::Modifier));
    match word.filter(|&at| parts.is_word(at) && parts.words.row.is(Family::JavaScript)) {
        Some(word) => Header::named(role, parts, word),
        None => Header::of_role(role),
    }
}

fn receiver<'a>(parts: &Parts<'a>, index: usize) -> Option<&'a [u8]> {
    let is_receiver = parts.is_group(index, b"(")
        && !parts.is_attached(index)
        && parts.is_word(index + 1)
        && parts.is_group(index + 2, b"(");
    if is_receiver { parts.last_name_inside(index) } else { None }
}

/// The `*` of a generator, the `!` of a macro, the `&` of a reference, a backtick that quotes the
/// name, or type parameters.
fn is_decoration(parts: &Parts<'_>, index: usize) -> bool {
    (parts.is_sign(index, b"*!&`") || parts.is_group(index, b"<"))
        && (parts.is_word(index + 1) || parts.is_group(index + 1, b"{"))
}

/// The header, and the index of the part after its name.
fn read_name(parts: &Parts<'_>, index: usize) -> (Header, usize) {
    let (role, row) = (Role::Function, parts.words.row);
    let is_optional = parts.is_sign(index, b"?!") && parts.is_attached(index);
    let lacks_name = parts.is_group(index, b"(<") || is_optional;
    match parts.shape(index) {
        Some(Shape::Word) => name::starting_at(role, parts, index),
        Some(Shape::String) => quoted_name(parts, index),
        _ if lacks_name && row.is(Family::JavaScript) => (unnamed(role, parts, index - 1), index),
        // `init(...)` is its own name, but in `function(name ...)` the name comes first inside.
        _ if lacks_name && row.bodies == Bodies::Braces => {
            (Header::named(role, parts, index - 1), index)
        }
        Some(Shape::Group(b'(' | b'{')) => (name::inside(role, parts, index), index + 1),
        _ => (Header { path: Vec::new(), ..Header::named(role, parts, index) }, index),
    }
}

/// `resource "bucket" "logs"` is `bucket.logs`.
fn quoted_name(parts: &Parts<'_>, first: usize) -> (Header, usize) {
    let strings = (first..parts.count()).take_while(|&at| parts.shape(at) == Some(Shape::String));
    let names: Vec<_> = strings.map(|at| name_of(parts.text(at))).collect();
    let header = Header::named(Role::Function, parts, first).called(names.join(".").as_bytes());
    (header, first + names.len())
}

/// Completes the name of an operator, or one that ends in a sign such as `size=`. Returns the index
/// of the part after it.
fn add_signs(header: &mut Header, parts: &Parts<'_>, first: usize) -> usize {
    let is_in_name = |&at: &usize| {
        let is_sign = parts.is_sign(at, OPERATOR_SIGNS) || matches!(parts.text(at), b"[]" | b"<=>");
        is_sign && (parts.is_attached(at) || (at == first && header.path.is_empty()))
    };
    // `def self.[]` has a dot before its signs.
    let first = first + usize::from(parts.is_sign(first, b".") && !parts.is_word(first + 1));
    let Some(last) = (first..parts.count()).take_while(is_in_name).last() else { return first };
    let word = if parts.is_word(first - 1) { header.path.pop() } else { None };
    header.path.push(word.unwrap_or_default() + &name_of(parts.text_of(first, last)));
    last + 1
}
