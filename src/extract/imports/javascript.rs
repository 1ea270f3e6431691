//! The `import` and `export` of JavaScript and TypeScript.

use super::commonjs;
use super::found::{Found, bindings, export};
use crate::extract::draft::{Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Role, Stated, lead, name_of};
use crate::extract::lists::one_line;
use crate::extract::parts::{Parts, Shape};
use crate::extract::record::Read;
use crate::model::{Access, Imported};

/// `id` is what the statement has defined.
pub(super) fn read(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    let (parts, Findings { scopes, draft, pending, .. }) = (&read.parts, &mut *findings);
    let (start, parent) = (lead::first_part(parts), scopes.parent());
    if let Some(open) = scopes.holder() {
        if pending.exported_object == Some(open.id) {
            commonjs::read_member(read, id, draft);
        }
        return;
    }
    match (parts.text(start), parts.text(start + 1), id) {
        (b"export", b"=", _) => commonjs::read(read, id, findings),
        (b"export", b"as", Some(id)) => _ = draft.left_out.insert(id),
        (b"export", b"import", _) => read_clause(parts, start + 1, Access::Public, parent, draft),
        (b"export", _, Some(id)) => export_definition(parts, start, id, draft),
        (b"export", ..) if read.header.role == Role::Import => {
            read_clause(parts, start, Access::Public, parent, draft)
        }
        (b"import", ..) if !parts.is_group(start + 1, b"(") && !parts.is_sign(start + 1, b".") => {
            read_clause(parts, start, Access::Private, parent, draft)
        }
        _ => commonjs::read(read, id, findings),
    }
}

/// `first` and the further names of its statement, in which `export` is the part at `keyword`.
fn export_definition(parts: &Parts<'_>, keyword: usize, first: Id, draft: &mut Draft) {
    let (parent, is_default) = (draft[first].parent, parts.text(keyword + 1) == b"default");
    if is_default && let Some(local) = commonjs::lone_name(parts, keyword + 2) {
        draft.left_out.insert(first);
        if parent.is_none() {
            export(&local, "default", draft);
            draft.exporters.push((first, local));
        }
        return;
    }
    for id in first..draft.definitions.len() {
        let own = &mut draft[id];
        if own.parent != parent {
            continue;
        }
        own.stated = Stated::Public;
        let name = own.item.owner.first().unwrap_or(&own.item.name).clone();
        if name.is_empty() {
            draft.left_out.insert(id);
        } else if parent.is_none() {
            export(&name, if is_default { "default" } else { &name }, draft);
        }
    }
}

/// Takes in what follows the part `keyword` in `import a from "m"`, `import a = b.c` or `export {a}`.
fn read_clause(
    parts: &Parts<'_>,
    keyword: usize,
    access: Access,
    parent: Option<Id>,
    draft: &mut Draft,
) {
    let statement = parts.statement;
    let is_type = parts.text(keyword + 1) == b"type"
        && !matches!(parts.text(keyword + 2), b"from" | b"=" | b",");
    let first = keyword + 1 + usize::from(is_type);
    if access == Access::Public && parent.is_none() {
        draft.module.exports.get_or_insert_default();
    }
    let source = (first..parts.count()).find(|&at| parts.shape(at) == Some(Shape::String));
    let end = source.map_or(statement.masked.len(), |at| parts.offset(at));
    let clause = parts.all.get(first).map_or(&[][..], |part| &statement.masked[part.start..end]);
    let clause = one_line(clause);
    let clause = clause.strip_suffix("from").unwrap_or(&clause).trim_end_matches(';');
    let bindings = bindings(clause.as_bytes());
    let is_assigned = parts.is_sign(first + 1, b"=");
    if source.is_none() && parent.is_none() && !is_assigned {
        if access == Access::Public {
            for (name, alias) in bindings {
                export(&one_line(name), &one_line(alias.unwrap_or(name)), draft);
            }
        }
        return;
    }
    let mut found = Found::new(draft, parent, statement.line);
    found.access = access;
    if is_assigned {
        let alias = Some(parts.text(first));
        return match commonjs::required(parts, first + 2) {
            Some((module, name)) => found.add(module.as_bytes(), name, alias),
            None => {
                let path = one_line(parts.rest(first + 2)).replace([';', ' '], "");
                found.add(b"", Imported::Name(path), alias)
            }
        };
    }
    let source = source.map(|at| name_of(parts.text(at))).unwrap_or_default();
    if bindings.is_empty() && access == Access::Private {
        found.add(source.as_bytes(), Imported::Module, None);
    }
    for (name, alias) in bindings {
        let name = match (name, alias) {
            (b"*", None) => Imported::All,
            (b"*", _) => Imported::Module,
            _ => Imported::Name(one_line(name)),
        };
        found.add(source.as_bytes(), name, alias);
    }
}
