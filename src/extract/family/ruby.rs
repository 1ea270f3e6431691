//! Ruby's classes that a call makes, its aliases, and the methods that are called on their module.

use crate::extract::draft::{Definition, Draft, Id};
use crate::extract::findings::{Findings, Pending};
use crate::extract::header::{Header, Role, Stated, name_of};
use crate::extract::lists;
use crate::extract::members::ruby::maker;
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::extract::scopes::Scopes;
use crate::extract::words::is_in_capitals;
use crate::language::definitions::{Holder, Members};
use crate::model::{Binding, Kind};

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>, scopes: &Scopes) {
    match header.name() {
        _ if header.role != Role::Function => {}
        // As in `def Cart.empty`.
        _ if header.path.len() > 1 => header.binding = Binding::Type,
        // Ruby makes these private by itself.
        Some("initialize_copy" | "initialize_clone" | "initialize_dup") => {
            header.access = Stated::Private
        }
        _ => {}
    }
    // A label such as `private` holds only for the methods of instances.
    let is_exempt = matches!(header.role, Role::Assignment | Role::Holder(_))
        || header.binding == Binding::Type;
    if is_exempt && header.access == Stated::Nothing {
        header.access = Stated::Public;
    }
    if let b"alias" | b"alias_method" = parts.text(0) {
        let rest = lists::inside(parts.rest(1));
        let name = lists::split_without_angles(rest, b" ,").next().unwrap_or_default();
        // Other arguments are computed, and a `$` starts a global variable.
        if name.starts_with(b":")
            || (parts.text(0) == b"alias" && parts.is_word(1) && !name.starts_with(b"$"))
        {
            *header = Header {
                access: header.access,
                ..Header::named(Role::Function, parts, 1).called(name)
            };
        }
        return;
    }
    let (Role::Assignment, Some(name)) = (header.role, header.name()) else { return };
    // Only a constant can be read from outside, and not one in `class << self`.
    if !name.starts_with(char::is_uppercase) || scopes.is_in_static_block() {
        return *header = Header::of_role(Role::Nothing);
    }
    let has_block = parts.statement.last_word() == b"do";
    let kind = match maker(parts) {
        Some((b"Class" | b"Struct" | b"Data", _)) => Kind::Class,
        Some((b"Module", _)) => Kind::Module,
        // It is a class only if its block turns out to have methods.
        Some(_) if has_block && !is_in_capitals(name.as_bytes()) => Kind::Constant,
        _ => return,
    };
    header.role = Role::Holder(Holder { kind, members: Members::Statements });
    header.end = has_block.then(|| parts.statement.code().len() - b"do".len());
}

/// Completes `id` if it is a class that a call makes, or stands in the block of one.
pub(in crate::extract) fn follow_made_classes(read: &Read<'_>, id: Id, findings: &mut Findings) {
    let Findings { draft, pending, .. } = findings;
    if let Some(holder) = draft[id].parent.filter(|holder| pending.made_classes.contains(holder)) {
        match read.header.role {
            // A block has no constants of its own.
            Role::Assignment | Role::Holder(_) => draft[id].parent = draft[holder].parent,
            _ if draft[holder].item.kind == Kind::Constant => draft[holder].item.kind = Kind::Class,
            _ => {}
        }
    }
    if let (Role::Holder(_), Some((receiver, arguments))) = (read.header.role, maker(&read.parts)) {
        let base = if receiver == b"Class" { arguments } else { receiver };
        let has_base = !base.is_empty() && receiver != b"Module";
        draft[id].item.bases = Vec::from_iter(has_base.then(|| lists::one_line(base)));
        pending.made_classes.insert(id);
    }
}

/// Takes note of `module_function` and `extend self`. `id` is what the statement has defined.
pub(in crate::extract) fn follow_module_functions(
    read: &Read<'_>,
    id: Option<Id>,
    Findings { scopes, draft, pending, .. }: &mut Findings,
) {
    let (parts, Some(holder)) = (&read.parts, scopes.parent()) else { return };
    let has_word = parts.text(0) == b"module_function";
    match (read.header.role, id) {
        (Role::Function, Some(id)) if has_word || pending.static_holders.contains(&holder) => {
            draft[id].item.binding = Binding::Type
        }
        (Role::Label(_), _) if has_word => _ = pending.static_holders.insert(holder),
        (Role::Label(_), _) => _ = pending.static_holders.remove(&holder),
        _ if parts.statement.code() == b"extend self" => _ = pending.static_holders.insert(holder),
        _ if has_word => {
            let names = lists::split_without_angles(lists::inside(parts.rest(1)), b",");
            pending.made_static.extend(names.map(|name| (holder, name_of(name))));
        }
        _ => {}
    }
}

pub(in crate::extract) fn bind_module_functions(draft: &mut Draft, pending: &Pending) {
    for Definition { item, parent, .. } in &mut draft.definitions {
        if let (Kind::Method, Some(holder)) = (item.kind, *parent)
            && pending.made_static.contains(&(holder, item.name.clone()))
        {
            item.binding = Binding::Type;
        }
    }
}
