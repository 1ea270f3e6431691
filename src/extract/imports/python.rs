//! Python's `__all__`.

use bstr::ByteSlice;

use crate::extract::header::name_of;
use crate::extract::lists;
use crate::extract::parts::Parts;
use crate::extract::statement::{STRING, Statement};
use crate::language::definitions::Meaning;
use crate::model::{Export, Import, Imported, Module};

/// Lists in lists are followed so deep.
const DEEPEST: usize = 4;

/// What follows the colon on the line of `try: import a` or the like.
pub(super) fn statement_after_colon(parts: &Parts<'_>) -> Option<Statement> {
    if !parts.means(0, Meaning::Statement) {
        return None;
    }
    let colon = (1..parts.count()).find(|&at| parts.is_sign(at, b":"))?;
    Some(parts.statement.with_start(parts.all.get(colon + 1)?.start, b""))
}

/// Takes in a statement that sets `__all__` or adds to it.
pub(super) fn read_exports(statement: &Statement, module: &mut Module) {
    let Some(rest) = statement.code().strip_prefix(b"__all__") else { return };
    let call = rest.strip_prefix(b".extend").or_else(|| rest.strip_prefix(b".append"));
    let value = match (call, rest.split_once_str("=")) {
        (Some(arguments), _) => arguments,
        (_, Some((before, value))) if matches!(before.trim_ascii(), [] | [b'+' | b':', ..]) => {
            value
        }
        _ => return,
    };
    module.exports.get_or_insert_default();
    if !add_terms(value, statement, DEEPEST, module) {
        add(Export::Computed(statement.line), module);
    }
}

fn add(export: Export, module: &mut Module) {
    module.exports.get_or_insert_default().push(export);
}

/// The `m` of `from m import __all__ as name`.
fn source_of_list(name: &[u8], module: &Module) -> Option<String> {
    const REACH: usize = 256;
    let is_list = |import: &&Import| {
        matches!(&import.name, Imported::Name(own) if own == "__all__")
            && import.alias.as_ref().is_some_and(|alias| alias.as_bytes() == name)
    };
    Some(module.imports.iter().rev().take(REACH).find(is_list)?.module.clone())
}

/// Adds what can be read of a sum or a list. Returns whether that is all of it.
fn add_terms(code: &[u8], statement: &Statement, depth: usize, module: &mut Module) -> bool {
    if lists::split_without_angles(code, b" \t\n").any(|word| word == b"for") {
        return false;
    }
    let mut is_whole = true;
    for term in lists::split_without_angles(code, b"+,;") {
        let term = term.trim_with(|sign| "* \t\n\\".contains(sign));
        let conversions = [&b"list"[..], b"tuple", b"sorted"];
        let bare = conversions.iter().find_map(|word| term.strip_prefix(*word)).unwrap_or(term);
        match (bare, term.strip_suffix(b".__all__")) {
            ([b'(' | b'[', inside @ .., b')' | b']'], _) if depth > 0 => {
                is_whole &= add_terms(inside, statement, depth - 1, module)
            }
            ([STRING], _) => {
                add(Export::of_name(&name_of(&statement.text[statement.range_of(bare)])), module)
            }
            (_, Some(other)) => add(Export::All(name_of(other)), module),
            _ if let Some(other) = source_of_list(term, module) => add(Export::All(other), module),
            _ => is_whole &= matches!(term, b"__all__" | b""),
        }
    }
    is_whole
}
