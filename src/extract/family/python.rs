//! Python's properties, the fields that `__init__` sets, and `__all__`.

use bstr::ByteSlice;

use crate::extract::header::name_of;
use crate::extract::statement::{STRING, Statement};
use crate::extract::words::is_in_name;
use crate::model::{Export, Module};

/// Whether the decorators before a method's name make a property of it.
pub(in crate::extract) fn is_property(decorators: &[u8]) -> bool {
    let mut names = decorators.lines().filter_map(|line| line.trim_ascii().strip_prefix(b"@"));
    names.any(|name| {
        ["property", ".setter", ".getter", ".deleter"].iter().any(|end| name.ends_with_str(end))
    })
}

/// Whether `statement` is like `self.name = value` or `self.name: Type`.
pub(in crate::extract) fn sets_field(statement: &Statement) -> bool {
    statement.code().strip_prefix(b"self.").is_some_and(|rest| {
        let after = &rest[rest.iter().take_while(|&&byte| is_in_name(byte)).count()..];
        matches!(after.trim_ascii_start(), [b'=', next, ..] | [b':', next, ..] if *next != b'=')
    })
}

/// Takes in a statement that sets `__all__` or adds to it.
pub(in crate::extract) fn read_exports(statement: &Statement, module: &mut Module) {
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
