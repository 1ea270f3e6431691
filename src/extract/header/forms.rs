//! The short forms that the first words of a statement can take: an import, a package, a macro's use.

use super::{Header, Role, name};
use crate::extract::parts::{Parts, Shape};
use crate::language::definitions::{Family, Holder, Meaning, Members};

/// Its attributes end at the part `keyword`.
pub(super) fn import(parts: &Parts<'_>, keyword: usize) -> Header {
    Header { name_start: parts.offset(keyword), ..Header::of_role(Role::Import) }
}

/// `first` is the index of the part after the keyword.
pub(super) fn package(parts: &Parts<'_>, first: usize) -> Header {
    let name =
        parts.rest(first).split(|byte| b" \t\n;({".contains(byte)).next().unwrap_or_default();
    match parts.shape(first) {
        Some(Shape::Word) => Header::named(Role::Package, parts, first).called(name),
        // Erlang's `-module(name)`.
        Some(Shape::Group(_)) if !parts.words.row.is(Family::Php) => {
            name::inside(Role::Package, parts, first)
        }
        _ => Header::of_role(Role::Package),
    }
}

/// Whether it is like `export {` or `export * from`.
pub(super) fn is_export_list(parts: &Parts<'_>, start: usize) -> bool {
    let list = start + 1 + usize::from(parts.text(start + 1) == b"type");
    parts.text(start) == b"export"
        && (list == parts.count() || parts.is_group(list, b"{") || parts.is_sign(list, b"*"))
}

/// Whether the name comes straight after such a keyword even where types come first.
pub(super) fn precedes_name(keyword: Meaning) -> bool {
    matches!(
        keyword,
        Meaning::Function
            | Meaning::Namespace
            | Meaning::Holder(Holder { members: Members::UntilEnd, .. })
    )
}

/// Whether the word at `index` is a keyword there, and not a name that is spelled like one.
pub(super) fn introduces(parts: &Parts<'_>, meaning: Meaning, index: usize) -> bool {
    use Meaning::{Alias, Constant, Extension, Function, Holder, Namespace, Variable};
    let next = index + 1;
    match meaning {
        Function => next < parts.count() && !parts.is_sign(next, b".,"),
        // A namespace of a typed language is no type, so `struct namespace *` has none.
        Namespace if parts.words.row.is_typed() && parts.is_sign(next, b"*") => false,
        Holder(_) | Alias | Namespace | Extension | Constant | Variable => {
            !parts.is_sign(next, b".=?;") && !parts.rest(next).starts_with(b": ")
        }
        _ => false,
    }
}

/// Whether the parts from `start` on are like Rust's `name!` or `a::name!`, and no more.
pub(in crate::extract) fn is_macro_name(parts: &Parts<'_>, start: usize) -> bool {
    let last = parts.count().saturating_sub(1);
    start < last
        && parts.is_sign(last, b"!")
        && (start..last)
            .all(|at| parts.is_sign(at, b":") || parts.is_word(at) && !parts.is_word(at + 1))
}
