//! Python's `__all__`.

use bstr::ByteSlice;

use crate::extract::header::name_of;
use crate::extract::statement::{STRING, Statement};
use crate::model::{Export, Module};

/// Takes in a statement that sets `__all__` or adds to it.
pub(super) fn read_exports(statement: &Statement, module: &mut Module) {
    let Some(rest) = statement.code().strip_prefix(b"__all__") else { return };
    let value = match rest.split_once_str("=") {
        Some((_, value)) => value,
        None if rest.starts_with(b".extend") || rest.starts_with(b".append") => {
            &rest[".extend".len()..]
        }
        None => return,
    };
    let exports = module.exports.get_or_insert_default();
    let mut is_literal = true;
    for term in value
        .split(|byte| b" \t\n\\,+*()[]".contains(byte) || *byte == STRING)
        .filter(|term| !term.is_empty())
    {
        match term.strip_suffix(b".__all__") {
            Some(other) => exports.push(Export::All(name_of(other))),
            None => is_literal &= term == b"__all__",
        }
    }
    if !is_literal {
        return exports.push(Export::Computed(statement.line));
    }
    exports.extend(
        statement
            .strings
            .iter()
            .map(|string| Export::of_name(&name_of(&statement.text[string.clone()]))),
    );
}
