//! The methods of Ruby that are called on their module.

use crate::extract::draft::{Definition, Draft, Id};
use crate::extract::findings::{Findings, Pending};
use crate::extract::header::{Role, name_of};
use crate::extract::lists;
use crate::extract::record::Read;
use crate::model::{Binding, Kind};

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
