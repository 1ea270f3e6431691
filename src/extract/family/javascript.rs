//! JavaScript's objects with methods, its functions that only wrap a module, and TypeScript's namespaces.

use bstr::ByteSlice;

use crate::extract::draft::Draft;
use crate::extract::header::{Header, Role, Stated};
use crate::extract::parts::Parts;
use crate::extract::scopes::Scopes;
use crate::extract::statement::Statement;
use crate::extract::words::{Words, is_in_name};
use crate::language::definitions::Meaning;
use crate::model::Access;

/// Whether the brace after `statement` starts an object that is given a name.
pub(in crate::extract) fn starts_object(
    statement: &Statement,
    header: &Header,
    scopes: &Scopes,
) -> bool {
    let is_in_class = scopes.holder().is_some_and(|open| !open.is_object);
    (statement.last_byte() == Some(b'=') || statement.code() == b"export default")
        && matches!(header.role, Role::Constant | Role::Variable | Role::Assignment)
        && !header.path.is_empty()
        && !is_in_class
}

/// Whether a type has to follow `statement`, and neither a value nor a body can.
pub(in crate::extract) fn awaits_type(statement: &Statement, words: &Words) -> bool {
    let code = statement.code();
    match (code, statement.last_word()) {
        ([.., b':' | b'|' | b'&' | b',' | b'<' | b'?'], _) => true,
        (_, b"is" | b"extends" | b"keyof" | b"readonly") => code.contains(&b':'),
        // An arrow function is a value, so it follows a `=`. Any other arrow is in a type.
        ([.., b'=', b'>'], _) => {
            let parts = Parts::of(statement, words);
            parts.find_assignment(0).is_none()
                && (parts.text(1) != b"default" || parts.text(2) == b"function")
                && (0..parts.count()).any(|at| parts.is_sign(at, b":"))
        }
        _ => false,
    }
}

/// Whether nothing is there to compare, so that a `<` starts the type parameters of a function.
pub(in crate::extract) fn awaits_type_parameters(statement: &Statement) -> bool {
    matches!(statement.code(), [] | [.., b'=' | b':' | b'?'] | [.., b'=', b'>'])
        || matches!(statement.last_word(), b"new" | b"async" | b"function")
}

/// A class's `static { ... }` is code, and no member.
pub(in crate::extract) fn is_static_block(parts: &Parts<'_>) -> bool {
    parts.text(0) == b"static" && parts.is_group(1, b"{")
}

/// Whether the function that `statement` ends in only wraps a module, as in `(function () {`.
pub(in crate::extract) fn wraps_module(statement: &Statement, words: &Words) -> bool {
    const REACH: usize = 256;
    let code = statement.code();
    let start = &code[..code.len().min(REACH)];
    let value = start.find("= (").map_or(&[][..], |sign| &start[sign + 3..]);
    let first_word = start.trim_start_with(|sign| "!() \n".contains(sign));
    let is_function = [Meaning::Function, Meaning::Modifier]
        .iter()
        .any(|&meaning| words.starts(meaning, first_word));
    // In `(function () {})(this, function () {` the second goes on where the first ends.
    let is_tail = statement.newlines_above == 0 && matches!(code, [b'(' | b')', ..]);
    let is_amd = matches!(code.strip_prefix(b"define"), Some([next, ..]) if !is_in_name(*next));
    (first_word.len() < start.len() && (is_function || first_word.starts_with(b"=>")))
        || is_tail
        || is_amd
        || words.starts(Meaning::Function, value)
}

/// Makes private what a namespace of TypeScript does not export. An ambient one exports all, and one
/// without any `export` is taken for that, since a file of declarations need not say so.
pub(in crate::extract) fn hide_unexported(draft: &mut Draft) {
    let count = draft.definitions.len();
    let (mut is_ambient, mut has_exports) = (vec![false; count], vec![false; count]);
    for (id, own) in draft.definitions.iter().enumerate() {
        let says_so = || own.item.declaration.split_str(" ").any(|word| word == b"declare");
        is_ambient[id] = own.role == Role::Namespace
            && (says_so() || own.parent.is_some_and(|parent| is_ambient[parent]));
        if let Some(parent) = own.parent {
            has_exports[parent] |=
                own.stated == Stated::Public && draft[parent].role == Role::Namespace;
        }
    }
    for own in draft.definitions.iter_mut().filter(|own| own.stated != Stated::Public) {
        if own.parent.is_some_and(|parent| has_exports[parent] && !is_ambient[parent]) {
            own.item.access = Access::Private;
        }
    }
}
