//! What only the whole model needs of a statement, and a reference does without.

use super::detail::Detail;
use super::draft::{Draft, Id};
use super::family::{
    c, csharp, dart, elixir, fsharp, go, haskell, javascript, kotlin, lua, ocaml, python, ruby,
    rust, scala,
};
use super::findings::{Findings, Pending};
use super::header::{Ending, Header, Role, Stated, widen};
use super::lists::{self, one_line};
use super::parts::Parts;
use super::record::{self, Read};
use super::scopes::{Inside, Scopes};
use super::statement::Statement;
use super::{beside, imports, members};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Kind, Position};

/// Reads the header of `statement`, as exactly as the draft asks for.
#[inline]
pub(super) fn read<'a>(statement: &'a Statement, ending: Ending, findings: &Findings) -> Read<'a> {
    let Findings { scopes, draft, .. } = findings;
    let mut read = Read::of(statement, ending, scopes, draft);
    if draft.detail == Detail::Everything {
        refine(&mut read.header, &read.parts, scopes, draft);
    }
    read
}

/// Corrects `header` where a reference, which shows only what has a comment, need not.
fn refine(header: &mut Header, parts: &Parts<'_>, scopes: &Scopes, draft: &Draft) {
    match draft.words.row.family {
        Family::CSharp => csharp::refine(header, parts),
        Family::Dart => dart::refine(header, parts),
        Family::Elixir => elixir::refine(header, parts),
        Family::FSharp => *header = fsharp::header(parts, scopes, draft),
        Family::Kotlin => kotlin::refine(header, parts, scopes),
        Family::Lua => lua::refine(header, parts),
        Family::Ml => ocaml::refine(header, parts, scopes),
        Family::Ruby => ruby::refine(header, parts, scopes),
        Family::Scala => scala::refine(header, parts),
        _ if scopes.is_outside_all() => widen(header, parts),
        _ => {}
    }
}

/// `id` is what the statement has just defined. Its body is not open yet.
#[inline]
pub(super) fn complete(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    if findings.draft.detail != Detail::Everything {
        return;
    }
    if let Some(id) = id {
        complete_definition(read, id, findings);
    }
    match findings.draft.words.row.family {
        Family::FSharp => fsharp::complete(read, id, findings),
        Family::Lua if let Some(export) = lua::export(&read.parts) => {
            findings.draft.module.exports = Some(vec![export])
        }
        Family::Ruby => ruby::follow_module_functions(read, id, findings),
        Family::Python => {
            python::open_script(read.parts.statement, &mut findings.scopes);
            python::hide_deleted(read.parts.statement, findings);
        }
        _ => {}
    }
    match findings.scopes.holder() {
        Some(open) if id.is_none() && is_mixin(&read.parts) => {
            findings.draft[open.id].item.bases.extend(mixins(&read.parts))
        }
        _ => imports::read(read, id, findings),
    }
    if starts_expression(read) && findings.scopes.has_room() {
        findings.scopes.open(Inside::Function, None, &read.parts.statement.indent, Stated::Nothing);
    }
}

/// Whether the lines that are indented below the statement define nothing for the scope around it.
fn starts_expression(read: &Read<'_>) -> bool {
    let (statement, role) = (read.parts.statement, read.header.role);
    let has_no_body =
        matches!(role, Role::Nothing | Role::Variable | Role::Constant | Role::Assignment);
    has_no_body
        && statement.starts_line
        && match read.parts.words.row.family {
            // The cases of a union may follow `private`, and members may follow these words.
            Family::FSharp => !matches!(
                statement.code(),
                b"private" | b"internal" | b"with" | b"class" | b"struct" | b"interface"
            ),
            Family::Lua => statement.first_word() == b"return",
            Family::Ruby => statement.last_word() == b"do" || statement.last_byte() == Some(b'|'),
            Family::Scala => statement.first_word() != b"extension",
            _ => false,
        }
}

pub(super) fn finish(draft: &mut Draft, pending: &Pending) {
    match draft.words.row.family {
        _ if draft.detail != Detail::Everything => {}
        Family::FSharp => fsharp::find_interfaces(draft),
        Family::Haskell => haskell::shorten_abstract_types(draft),
        Family::JavaScript => javascript::hide_unexported(draft),
        Family::Lua => lua::follow_aliases(draft),
        Family::Ruby => ruby::bind_module_functions(draft, pending),
        _ => {}
    }
}

fn complete_definition(read: &Read<'_>, id: Id, findings: &mut Findings) {
    let item = &mut findings.draft[id].item;
    // Without its trailing separator, each member looks like the last of its list.
    if item.position == Position::InHolder {
        let is_variant = item.kind == Kind::Variant;
        item.declaration.pop_if(|last| *last == b',' || (*last == b';' && is_variant));
    }
    let is_handler = item.kind == Kind::Method && item.name == "catch";
    match findings.draft.words.row.family {
        // The handler of a constructor's `try` looks like one more method.
        Family::C if is_handler => _ = findings.draft.left_out.insert(id),
        Family::C => c::move_friend(read, id, &mut findings.draft),
        Family::Elixir => elixir::hide_function(read, id, findings),
        Family::Go => {
            go::read_embedded(&read.parts, id, &mut findings.draft);
            go::export_method(&mut findings.draft[id].item);
        }
        Family::JavaScript if javascript::is_static_block(&read.parts) => {
            findings.draft.left_out.insert(id);
        }
        Family::Ml => ocaml::read_alias(read, id, &mut findings.draft),
        Family::Ruby => ruby::follow_made_classes(read, id, findings),
        Family::Rust => rust::hide_variant(&read.parts, &mut findings.draft[id].item),
        _ => {}
    }
    members::add(id, read, findings);
    record::further_names(id, read, &mut findings.draft);
    if read.header.role != Role::Function {
        beside::add_last(read.parts.statement, id, &mut findings.draft);
    }
}

fn is_mixin(parts: &Parts<'_>) -> bool {
    parts.words.starts(Meaning::Mixin, &parts.statement.masked)
}

/// The types in `include A, B`.
fn mixins<'a>(parts: &Parts<'a>) -> impl Iterator<Item = String> + 'a {
    let names = lists::split_at_any(lists::inside(parts.rest(1)), b",;");
    let is_type = |name: &&[u8]| matches!(name, [b'A'..=b'Z' | b':' | b'\\', ..]);
    names
        .filter_map(|entry| entry.split(|byte| b" (".contains(byte)).next())
        .filter(is_type)
        .map(one_line)
}
