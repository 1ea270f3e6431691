//! The fields that Python's `__init__` sets, and the part of a module that only a script runs.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::extract::draft::{Definition, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Header, Role, Stated, name_of};
use crate::extract::scopes::{Inside, Scopes};
use crate::extract::statement::{STRING, Statement};
use crate::extract::words::is_in_name;
use crate::extract::{declaration, describe, lists};
use crate::language::definitions::Meaning;
use crate::model::{Access, Item, Kind, Position};

/// Each field looks at all of its statement, so only so many of one statement count.
const MOST_TARGETS: usize = 64;

/// A `del` looks at so many definitions above it.
const MOST_DELETED: usize = 256;

/// A longer value is not shown in the declaration of a field.
const LONGEST_LITERAL: usize = 40;

/// No import runs the block of `if __name__ == "__main__":`, so it is read as a function's body.
pub(in crate::extract) fn open_script(statement: &Statement, scopes: &mut Scopes) {
    let is_test = statement.masked.starts_with(b"if __name__ ==")
        && statement.text.contains_str("__main__")
        && !statement.masked.contains_str(" or ");
    if is_test && scopes.depth() == 0 {
        scopes.open(Inside::Function, None, &statement.indent, Stated::Nothing);
    }
}

/// Acts on `del name`, unless only a branch runs it.
pub(in crate::extract) fn hide_deleted(statement: &Statement, findings: &mut Findings) {
    if let Some(names) = statement.code().strip_prefix(b"del ")
        && statement.indent.is_empty()
    {
        let names: HashSet<_> = lists::split(lists::inside(names), b',').map(name_of).collect();
        let above = findings.draft.definitions.iter_mut().rev().take(MOST_DELETED);
        for own in above.filter(|own| own.parent.is_none() && names.contains(&own.item.name)) {
            own.item.access = Access::Private;
        }
    }
}

/// Takes in a statement in the body of `constructor`. Returns the first field that it sets, if any.
pub(in crate::extract) fn read_in_constructor(
    statement: &Statement,
    constructor: Id,
    findings: &mut Findings,
) -> Option<Id> {
    let Findings { scopes, draft, .. } = findings;
    let class = draft[constructor].parent?;
    // What a function inside the constructor sets is no field.
    if draft.words.starts(Meaning::Function, &statement.masked) && scopes.has_room() {
        scopes.open(Inside::Function, Some(class), &statement.indent, Stated::Nothing);
    }
    let first = draft.definitions.len();
    for name in fields_set_by(statement.code()).take(MOST_TARGETS) {
        let header = Header::of_role(Role::Assignment).called(name);
        let item = Item {
            name: name_of(name),
            kind: Kind::Field,
            access: describe::access(&header, Stated::Nothing, draft.words),
            position: Position::InHolder,
            line: statement.line,
            declaration: declaration_of_field(statement, name),
            ..Item::default()
        };
        draft.add(Definition { role: Role::Assignment, ..Definition::of_item(item, Some(class)) });
    }
    if draft.definitions.len() == first {
        return None;
    }
    // Its line moves out to where the methods stand.
    let member_indent =
        scopes.innermost()?.indent.get(scopes.indent_of(class).len()..).unwrap_or_default();
    let line_start = [b"\n", member_indent].concat();
    let header = Header { has_value: true, ..Header::of_role(Role::Assignment) };
    let whole = declaration::of_item(statement, &header);
    let mut text = [&line_start[..], &whole.replace("\n", &line_start)].concat();
    text.extend(statement.text[statement.code_length()..].trim_ascii_end());
    draft.start_line(class, Some(first)).is_optional = true;
    draft.line_text.append(&mut text);
    Some(first)
}

/// The names in `self.a = self.b = value`, `self.a, self.b = values` and `self.a: Type`.
fn fields_set_by(code: &[u8]) -> impl Iterator<Item = &[u8]> {
    let code = if code.starts_with(b"self.") { code } else { b"" };
    let is_assigned = move |target: &&[u8]| {
        let after = &code[target.as_ptr().addr() - code.as_ptr().addr() + target.len()..];
        matches!(after.trim_ascii_start(), [b'=', next, ..] if *next != b'=')
            || (target.len() == code.len() && target.contains(&b':'))
    };
    let targets =
        lists::split(code, b'=').take_while(is_assigned).flat_map(|list| lists::split(list, b','));
    let names =
        targets.filter_map(|target| lists::split(target, b':').next()?.strip_prefix(b"self."));
    names.filter(|name| name.iter().all(|&byte| is_in_name(byte)))
}

/// `name`, with its type and with a value that is a short literal. It is a slice of the masked text.
fn declaration_of_field(statement: &Statement, name: &[u8]) -> Vec<u8> {
    let rest = &statement.code()[statement.range_of(name).start..];
    let mut sides = lists::split_without_angles(rest, b"=");
    let typed = |slice: &[u8]| &statement.text[statement.range_of(slice)];
    let target = sides.next().unwrap_or(name);
    let has_type = target.get(name.len()..).is_some_and(|own| own.trim_ascii().starts_with(b":"));
    let mut declaration = lists::one_line(if has_type { typed(target) } else { name }).into_bytes();
    let is_literal = |value: &&[u8]| {
        let is_number = value.iter().all(|byte| byte.is_ascii_digit() || b"-._".contains(byte));
        let is_word =
            matches!(*value, b"None" | b"True" | b"False" | b"[]" | b"{}" | b"()" | [STRING]);
        (is_number || is_word) && typed(value).len() <= LONGEST_LITERAL
    };
    if let Some(value) = sides.next().filter(is_literal) {
        declaration.extend(b" = ".iter().chain(typed(value)));
    }
    declaration
}
