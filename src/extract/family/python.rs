//! The fields that Python's `__init__` sets.

use bstr::ByteSlice;

use crate::extract::draft::{Definition, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Header, Role, Stated, name_of};
use crate::extract::scopes::Inside;
use crate::extract::statement::Statement;
use crate::extract::words::is_in_name;
use crate::extract::{declaration, describe, lists};
use crate::language::definitions::Meaning;
use crate::model::{Item, Kind, Position};

/// Each field has a copy of its statement, so only so many of one statement count.
const MOST_TARGETS: usize = 64;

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
            declaration: declaration::of_item(statement, &Header { has_value: true, ..header }),
            ..Item::default()
        };
        draft.add(Definition { role: Role::Assignment, ..Definition::of_item(item, Some(class)) });
    }
    // Its line moves out to where the methods stand.
    let member_indent =
        scopes.innermost()?.indent.get(scopes.indent_of(class).len()..).unwrap_or_default();
    let line_start = [b"\n", member_indent].concat();
    let mut text = [
        &line_start[..],
        &draft.definitions.get(first)?.item.declaration.replace("\n", &line_start),
    ]
    .concat();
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
