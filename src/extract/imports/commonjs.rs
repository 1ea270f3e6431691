//! `require` and the assignments to `exports` of CommonJS.

use super::found::{Found, bindings, export};
use crate::extract::draft::{Definition, Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Ending, Role, Targets, name_of};
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::language::definitions::Meaning;
use crate::model::{Access, Export, Imported, Kind, Position};

/// Takes in a statement outside all types. `id` is what it has defined.
pub(super) fn read(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    let (parts, Findings { scopes, draft, pending, .. }) = (&read.parts, findings);
    let (mut targets, line) = (Targets::of(parts), parts.statement.line);
    if let (Some(local), Some((module, name))) = (targets.local, required(parts, targets.value)) {
        let mut found = Found::new(draft, scopes.parent(), line);
        match parts.masked(local) {
            pattern @ [b'{', ..] => bindings(pattern).into_iter().for_each(|(name, alias)| {
                found.add(module.as_bytes(), Imported::Name(one_line(name)), alias)
            }),
            alias => found.add(module.as_bytes(), name, Some(alias)),
        }
    }
    if scopes.parent().is_some() {
        return;
    }
    // `Object.defineProperty(exports, "name", ...)`.
    if let (Some(id), Some(Kind::Property)) = (id, read.header.kind) {
        let list = (0..parts.count()).find(|&at| parts.is_group(at, b"("));
        let owner = list.and_then(|at| lists::split(&parts.rest(at)[1..], b',').next());
        if matches!(owner, Some(b"exports" | b"module.exports"))
            && draft[id].item.name != "__esModule"
        {
            targets.exported.push(draft[id].item.name.clone());
        }
    }
    match id {
        _ if targets.exported.is_empty() => {}
        Some(id) if read.ending == Ending::Object && draft[id].item.name == "default" => {
            draft.module.exports.get_or_insert_default();
            draft.left_out.insert(id);
            pending.exported_object = Some(id);
        }
        _ => export_value(parts, &targets, id, draft),
    }
}

/// Takes in a member of the object in `module.exports = {`, which becomes a top-level definition.
pub(super) fn read_member(read: &Read<'_>, id: Option<Id>, draft: &mut Draft) {
    let (parts, line) = (&read.parts, read.parts.statement.line);
    if parts.rest(0).starts_with(b"...") || parts.is_group(0, b"[") {
        draft.left_out.extend(id);
        return match required(parts, parts.index_at("...".len())) {
            Some((module, Imported::Module)) => hand_on(&module, Imported::All, None, line, draft),
            _ => draft.module.exports.get_or_insert_default().push(Export::Computed(line)),
        };
    }
    let name = match id {
        Some(id) => {
            let Definition { item, parent, .. } = &mut draft[id];
            (*parent, item.position) = (None, Position::Apart);
            item.kind = match item.kind {
                Kind::Method | Kind::Constructor => Kind::Function,
                Kind::Field | Kind::Property => Kind::Variable,
                kind => kind,
            };
            item.name.clone()
        }
        None if read.header.role == Role::Import => name_of(parts.text(0)),
        None => return,
    };
    let value = if parts.is_sign(1, b":") { 2 } else { 0 };
    export_value(parts, &Targets { exported: vec![name], local: None, value }, id, draft);
}

/// A value that only names something else is no definition.
fn export_value(parts: &Parts<'_>, targets: &Targets, id: Option<Id>, draft: &mut Draft) {
    let (value, line) = (targets.value, parts.statement.line);
    let is_open = id.is_some_and(|id| matches!(draft[id].role, Role::Function | Role::Holder(_)));
    let other = if is_open || targets.local.is_some() { None } else { lone_name(parts, value) };
    // A compiler sets all exports to nothing before it defines them.
    if parts.text(value) == b"void" {
        return draft.left_out.extend(id);
    }
    if let (Some(id), Some(other)) = (id, &other) {
        draft.left_out.insert(id);
        draft.exporters.push((id, other.clone()));
    }
    let local = other.or_else(|| Some(draft[id?].item.name.clone()));
    for name in &targets.exported {
        match (required(parts, value), &local) {
            (Some((module, Imported::Module)), _) if name == "default" => {
                hand_on(&module, Imported::All, None, line, draft);
                hand_on(&module, Imported::Name(name.clone()), None, line, draft);
            }
            (Some((module, imported)), _) => hand_on(&module, imported, Some(name), line, draft),
            (None, Some(local)) => export(local, name, draft),
            (None, None) => {
                draft.module.exports.get_or_insert_default().push(Export::Computed(line))
            }
        }
    }
}

fn hand_on(module: &str, name: Imported, alias: Option<&str>, line: u64, draft: &mut Draft) {
    draft.module.exports.get_or_insert_default();
    let mut found = Found::new(draft, None, line);
    found.access = Access::Public;
    found.add(module.as_bytes(), name, alias.map(str::as_bytes));
}

/// The module and the name, if the value at `index` is `require("m")` or `require("m").name`.
pub(super) fn required(parts: &Parts<'_>, index: usize) -> Option<(String, Imported)> {
    if !parts.means(index, Meaning::Require) || !parts.is_group(index + 1, b"(") {
        return None;
    }
    let statement = parts.statement;
    let argument = lists::inside(parts.masked(index + 1)).trim_ascii();
    if argument.len() != 1 {
        return None;
    }
    let string = statement.string_at(statement.range_of(argument).start)?;
    let (name, next) = match parts.is_sign(index + 2, b".") {
        true => (Imported::Name(name_of(parts.text(index + 3))), index + 4),
        false => (Imported::Module, index + 2),
    };
    is_end(parts, next).then(|| (name_of(&statement.text[string]), name))
}

/// The value at `index`, if it is only a name.
pub(super) fn lone_name(parts: &Parts<'_>, index: usize) -> Option<String> {
    let word = parts.text(index);
    let is_name = parts.is_word(index)
        && !word[0].is_ascii_digit()
        && parts.meaning(index).is_none()
        && !matches!(word, b"true" | b"false" | b"null" | b"undefined" | b"default");
    (is_name && is_end(parts, index + 1)).then(|| name_of(word))
}

fn is_end(parts: &Parts<'_>, index: usize) -> bool {
    index >= parts.count() || parts.is_sign(index, b";,") || parts.text(index) == b"as"
}
