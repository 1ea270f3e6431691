//! The types that a module of Haskell exports without their constructors.

use foldhash::HashSet;

use crate::extract::draft::{Definition, Draft};
use crate::extract::lists;
use crate::model::{Export, Kind, Position};

/// Cuts their declarations off before the constructors.
pub(in crate::extract) fn shorten_abstract_types(draft: &mut Draft) {
    let (mut listed, mut opened) = (HashSet::default(), HashSet::default());
    for export in draft.module.exports.iter().flatten() {
        match export {
            Export::All(name) if Some(name) == draft.module.package.as_ref() => return,
            Export::Name { local, .. } => match local.split_once('.') {
                Some((name, _)) => _ = opened.insert(name),
                None => _ = listed.insert(&local[..]),
            },
            _ => {}
        }
    }
    let mut shortened = HashSet::default();
    for (id, Definition { item, parent, .. }) in draft.definitions.iter_mut().enumerate() {
        let is_data = item.kind == Kind::Type && !item.declaration.starts_with(b"type");
        if is_data && listed.contains(&item.name[..]) && !opened.contains(&item.name[..]) {
            let head = lists::split_without_angles(&item.declaration, b"=").next();
            item.declaration = head.unwrap_or_default().to_vec();
            shortened.insert(id);
        } else if parent.is_some_and(|parent| shortened.contains(&parent)) {
            // A field may be exported as a function.
            item.position = Position::Apart;
        }
    }
}
