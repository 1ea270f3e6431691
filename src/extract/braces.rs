//! Says what an opening brace starts.

use bstr::ByteSlice;

use super::family::c;
use super::header::{Header, Role};
use super::scopes::Scopes;
use super::statement::Statement;
use super::words::Words;
use crate::language::definitions::{Family, Meaning, Members};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brace {
    /// Statements that are read, up to the closing brace.
    Scope,
    /// A body that is passed over, and ends the statement.
    Body,
    /// A value that is passed over. The statement goes on after it.
    Value,
    /// A part of the declaration, like any other bracket.
    Bracket,
    /// Such a bracket among the initialisers of a constructor: `Point() : x{0}`.
    Initializer,
}

/// What the brace after `statement` is, if the statement goes on after its closing one.
pub(super) fn within(
    statement: &Statement,
    header: &Header,
    scopes: &Scopes,
    words: &Words,
) -> Option<Brace> {
    // As in `func f() interface{}`.
    let ends_in_type = matches!(words.meaning(statement.last_word()), Some(Meaning::Holder(_)));
    // A `union {` with no name inside a type is shown with that type's fields.
    let is_type_of_field = || {
        header.path.is_empty()
            && scopes.holder().is_some()
            && !words.starts(Meaning::Alias, &statement.masked)
    };
    // Where types come first, the braces after a member of an enumeration hold methods instead.
    let is_variant_with_fields = || {
        !words.row.is_typed()
            && scopes.holder().is_some_and(|open| open.holder.members == Members::CommaNames)
    };
    match header.role {
        Role::Holder(_) => is_type_of_field().then_some(Brace::Bracket),
        // An expression of C# may hold braces, as in `=> value is { } known`.
        Role::Function if words.row.is(Family::CSharp) && statement.code().contains_str("=>") => {
            Some(Brace::Value)
        }
        Role::Function if words.row.is(Family::C) && c::is_in_initializer(statement, header) => {
            Some(Brace::Initializer)
        }
        Role::Function => ends_in_type.then_some(Brace::Bracket),
        Role::Alias => Some(Brace::Bracket),
        // The list in `use a::{b, c}` or `import {a} from`.
        Role::Import if scopes.holder().is_none() && statement.last_byte() != Some(b')') => {
            Some(Brace::Bracket)
        }
        // The pattern in JavaScript's `const {a, b} =`.
        Role::Constant | Role::Variable
            if words.row.is(Family::JavaScript)
                && words.meaning(statement.last_word()).is_some()
                && header.path.is_empty() =>
        {
            Some(Brace::Bracket)
        }
        // No semicolon follows the hooks of a property of PHP.
        Role::Variable if words.row.is(Family::Php) => None,
        Role::Variable if is_variant_with_fields() => Some(Brace::Bracket),
        Role::Constant | Role::Variable | Role::Assignment => {
            Some(if ends_in_type { Brace::Bracket } else { Brace::Value })
        }
        _ => None,
    }
}
