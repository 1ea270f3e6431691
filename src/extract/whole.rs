//! What only the whole model needs of a statement, and a reference does without.

use super::detail::Detail;
use super::draft::{Draft, Id};
use super::family::{c, go, javascript, python, ruby, rust};
use super::findings::{Findings, Pending};
use super::header::Role;
use super::lists::{self, one_line};
use super::parts::Parts;
use super::record::{self, Read};
use super::{beside, imports, members};
use crate::language::definitions::{Family, Meaning};
use crate::model::{Kind, Position};

/// `id` is what the statement has just defined. Its body is not open yet.
#[inline]
pub(super) fn complete(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    if findings.detail != Detail::Everything {
        return;
    }
    if let Some(id) = id {
        complete_definition(read, id, findings);
    }
    match findings.draft.words.row.family {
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
}

pub(super) fn finish(draft: &mut Draft, pending: &Pending) {
    match draft.words.row.family {
        _ if draft.detail != Detail::Everything => {}
        Family::JavaScript => javascript::hide_unexported(draft),
        Family::Ruby => ruby::bind_module_functions(draft, pending),
        _ => {}
    }
}

fn complete_definition(read: &Read<'_>, id: Id, findings: &mut Findings) {
    let item = &mut findings.draft[id].item;
    // What only parts it from the next would make the last of a list look different.
    if item.position == Position::InHolder {
        let is_variant = item.kind == Kind::Variant;
        item.declaration.pop_if(|last| *last == b',' || (*last == b';' && is_variant));
    }
    match findings.draft.words.row.family {
        Family::C => c::move_friend(read, id, &mut findings.draft),
        Family::Go => {
            go::read_embedded(&read.parts, id, &mut findings.draft);
            go::export_method(&mut findings.draft[id].item);
        }
        Family::JavaScript if javascript::is_static_block(&read.parts) => {
            findings.draft.left_out.insert(id);
        }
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
    let is_type = |name: &&[u8]| name[0].is_ascii_uppercase() || b":\\".contains(&name[0]);
    names.filter_map(|entry| lists::split(entry, b' ').next()).filter(is_type).map(one_line)
}
