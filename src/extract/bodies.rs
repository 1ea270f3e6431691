//! Opens the scope of a definition whose body is read.

use super::braces::Brace;
use super::describe;
use super::draft::{Definition, Draft, Id};
use super::header::{Ending, Role, Stated};
use super::record::Read;
use super::scopes::{Inside, OpenType, Scopes};
use super::statement::Statement;
use super::words::Words;
use crate::language::definitions::{Bodies, Ends, Family, Holder, Meaning, Members};
use crate::model::{Access, Kind};

/// Whether more of what `read` starts follows its statement.
pub(super) fn follows(read: &Read<'_>) -> bool {
    // Objective-C's `@protocol Name;` only announces a type.
    let is_unbraced =
        has_no_braces(read.header.role) && read.parts.statement.last_byte() != Some(b';');
    read.ending != Ending::Complete
        || read.parts.words.row.bodies == Bodies::Indentation
        || is_unbraced
}

/// Whether the statement holds the body of its definition too.
pub(super) fn is_whole(statement: &Statement, words: &Words) -> bool {
    words.row.ends == Ends::Dedent && !words.starts(Meaning::BlockStart, statement.last_word())
}

pub(super) fn has_no_braces(role: Role) -> bool {
    matches!(role, Role::Holder(Holder { members: Members::UntilEnd, .. }))
}

pub(super) fn open(id: Id, read: &Read<'_>, scopes: &mut Scopes, draft: &mut Draft) {
    let (statement, words) = (read.parts.statement, read.parts.words);
    let is_hidden = draft[id].item.access == Access::Private && !draft.detail.wants_private();
    let Definition { item, role, stated, .. } = &mut draft[id];
    let (holder, access) = match *role {
        _ if read.ending == Ending::Object => (Holder::CLASS, Stated::Nothing),
        // The statement held all of it, as in ML's `module Table = Make (Key)`.
        Role::Holder(_) if is_whole(statement, words) => {
            return scopes.open(Inside::Function, Some(id), &statement.indent, Stated::Nothing);
        }
        Role::Holder(holder) => (holder, describe::access_of_members(holder, words)),
        // In Swift, what an extension says holds for its members.
        Role::Extension(_) if words.row.is(Family::Swift) => (Holder::CLASS, *stated),
        Role::Extension(access) => (Holder::CLASS, access),
        Role::Namespace if !is_hidden => {
            return scopes.open(Inside::Block, Some(id), &statement.indent, Stated::Nothing);
        }
        Role::Namespace | Role::Function if is_body_read(statement, words) => {
            return scopes.open(Inside::Function, Some(id), &statement.indent, Stated::Nothing);
        }
        _ => return,
    };
    let is_object = read.ending == Ending::Object;
    let is_list = matches!(holder.members, Members::CommaFields | Members::CommaNames)
        || (words.row.is(Family::JavaScript) && holder.kind == Kind::Interface);
    let open = OpenType {
        id,
        holder,
        is_object,
        has_commas: is_object || (is_list && read.ending == Ending::Brace),
    };
    item.body = Some(Box::new(describe::body(statement, open, words)));
    scopes.open(Inside::Type(open), Some(id), &statement.indent, access);
}

/// A function's body in braces is passed over, unless it holds a Terraform block's description, or
/// the type that a function of Zig returns.
fn is_body_read(statement: &Statement, words: &Words) -> bool {
    match words.row.family {
        Family::Hcl => true,
        Family::Zig => statement.last_word() == b"type",
        _ => words.row.bodies == Bodies::Indentation,
    }
}

/// Says what a brace inside a function starts. Opens the type in Zig's `return struct {`, whose
/// members count as those of the function.
pub(super) fn open_returned_type(
    statement: &Statement,
    scopes: &mut Scopes,
    words: &Words,
) -> Brace {
    // The word may have brackets after it, as in `union(enum)`.
    let mut meanings =
        statement.code().split(|byte| b" (".contains(byte)).filter_map(|word| words.meaning(word));
    match (meanings.next(), scopes.parent()) {
        (Some(Meaning::Holder(holder)), Some(id))
            if statement.first_word() == b"return" && scopes.has_room() =>
        {
            let open = OpenType { id, holder, is_object: false, has_commas: true };
            scopes.open(Inside::Type(open), Some(id), &statement.indent, Stated::Nothing);
            Brace::Scope
        }
        _ => Brace::Body,
    }
}
