//! Acts on a statement whose header has been read: records its definition, and opens its scope.

use super::detail::Detail;
use super::docstrings;
use super::draft::{Definition, Draft, Id};
use super::family::{rust, scala};
use super::findings::Findings;
use super::header::{Ending, Role, Stated};
use super::record::{self, Read};
use super::scopes::{Inside, Scopes};
use super::{bodies, declaration, nested, whole};
use crate::doc;
use crate::language::definitions::{Docstring, Family};
use crate::model::{Binding, Item, Kind};

/// Returns the definition, if the statement has one.
pub(super) fn statement(read: &Read<'_>, findings: &mut Findings) -> Option<Id> {
    let (statement, header) = (read.parts.statement, &read.header);
    let Findings { scopes, comments, draft, .. } = findings;
    let has_body = bodies::follows(read) && scopes.has_room();
    if draft.words.row.is(Family::Rust) {
        rust::read_attributes(read, scopes.parent(), draft);
    }
    match header.role {
        Role::Label(access) => {
            scopes.set_access(access);
            comments.end_label();
            whole::complete(read, None, findings);
            return None;
        }
        Role::Package => package(read, findings),
        Role::Transparent if is_of_others(read, draft) => {}
        Role::Transparent if has_body => {
            let inside =
                if header.binding == Binding::Type { Inside::StaticBlock } else { Inside::Block };
            let access = match draft.words.row.family {
                // What a macro wraps in a trait is as public as the rest.
                Family::Rust => scopes.access(),
                // As in `private companion object`.
                Family::Kotlin => header.access,
                _ => Stated::Nothing,
            };
            scopes.open(inside, None, &statement.indent, access)
        }
        Role::Hiding => draft
            .made_private
            .extend(header.path.iter().map(|name| (scopes.parent(), name.clone()))),
        Role::End => _ = scopes.close(),
        Role::Import | Role::Transparent | Role::Nothing => {}
        _ => {
            let id = definition(read, findings);
            whole::complete(read, Some(id), findings);
            if has_body {
                open_body(id, read, findings);
            } else if header.role == Role::Namespace && findings.draft.words.row.is(Family::CSharp)
            {
                findings.draft.module.package = Some(findings.draft[id].item.qualified_name());
                findings.scopes.namespace = Some(id);
            }
            return Some(id);
        }
    }
    whole::complete(read, None, findings);
    findings.comments.end_statement(None);
    end_variants(read, &mut findings.scopes);
    None
}

/// Whether what a block holds is no part of the module around it.
fn is_of_others(read: &Read<'_>, draft: &Draft) -> bool {
    match draft.words.row.family {
        // `#[cfg(test)]` on a macro holds for all that it wraps.
        Family::Rust => read.header.access == Stated::Private,
        Family::JavaScript => {
            draft.detail == Detail::Everything && read.parts.statement.code() == b"declare global"
        }
        _ => false,
    }
}

fn end_variants(read: &Read<'_>, scopes: &mut Scopes) {
    if read.parts.statement.last_byte() == Some(b';') && read.parts.words.row.is_typed() {
        scopes.end_variants();
    }
}

fn package(read: &Read<'_>, Findings { scopes, comments, draft, .. }: &mut Findings) {
    let statement = read.parts.statement;
    // The comment of a package is that of the file.
    comments.is_at_top = true;
    if let Some(name) = read.header.name() {
        if draft.words.row.is(Family::Scala) {
            scala::chain_package(name, read, draft);
        }
        draft.module.package.get_or_insert_with(|| name.to_owned());
    }
    // One file of these languages may hold several packages.
    if !matches!(draft.words.row.family, Family::Perl | Family::Php) {
        return;
    }
    let id = read.header.name().map(|name| {
        let (line, declaration) = (statement.line, declaration::of_item(statement, &read.header));
        let item = Item {
            name: name.to_owned(),
            kind: Kind::Module,
            line,
            declaration,
            ..Item::default()
        };
        draft.add(Definition::of_item(item, None))
    });
    match read.ending {
        Ending::Brace if scopes.has_room() => {
            scopes.open(Inside::Block, id, &statement.indent, Stated::Nothing)
        }
        _ => scopes.namespace = id.or(scopes.namespace),
    }
}

fn definition(read: &Read<'_>, findings: &mut Findings) -> Id {
    let (statement, header) = (read.parts.statement, &read.header);
    let id = record::definition(read, &findings.scopes, &mut findings.draft);
    if let Some(open) = &mut findings.comments.open
        && let Some(value) = declaration::value(statement, header)
        && let Some(filled) = doc::with_value(&open.text, value)
    {
        open.text = filled;
    }
    findings.end_definition(id);
    let Findings { scopes, comments, draft, .. } = findings;
    if read.is_line(&draft[id].item, scopes) {
        record::line(statement, header, Some(id), scopes, draft);
    }
    if draft.detail != Detail::Everything {
        comments.all.extend(nested::documented_fields(id, read, draft));
    }
    if draft.words.row.docstrings == Docstring::Below {
        comments
            .all
            .extend(docstrings::on_same_line(statement, header).map(|own| own.following(id)));
    }
    end_variants(read, scopes);
    id
}

fn open_body(id: Id, read: &Read<'_>, Findings { scopes, comments, draft, .. }: &mut Findings) {
    let depth = scopes.depth();
    bodies::open(id, read, scopes, draft);
    // A comment below a header is inside the body, unless the statement held that body too.
    if scopes.depth() > depth && !bodies::is_whole(read.parts.statement, draft.words) {
        comments.previous = None;
    }
}
