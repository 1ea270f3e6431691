//! Gives each entry its public paths besides the shortest.

use foldhash::HashMap;

use super::api::{Api, EntryId};
use super::route::Route;
use super::spelling;
use crate::model::Kind;

/// Modules that name each other give a definition any number of paths.
const MOST_PATHS: usize = 32;

/// `others` are the routes that made no entry.
pub(super) fn add(api: &mut Api<'_>, others: Vec<Route>) {
    let mut by_entry: HashMap<EntryId, Vec<Route>> = HashMap::default();
    for route in others {
        let Some(entry) = api.entry_of[route.target] else { continue };
        let is_same = api[entry].parent == route.parent && api[entry].name == route.name;
        if !is_same && let Some(parent) = route.parent {
            api.entries[parent].reexports.push((route.name.clone(), entry));
        }
        by_entry.entry(entry).or_default().push(route);
    }
    // Parents come before their children, so their other paths are known in time. But a module that
    // only hands a name on may come later, so modules have a round of their own first.
    let modules = Vec::from_iter((0..api.entries.len()).filter(|&id| api[id].kind == Kind::Module));
    for entry in modules.into_iter().chain(0..api.entries.len()) {
        let own = &api[entry];
        let others =
            by_entry.get(&entry).into_iter().flatten().map(|route| (route.parent, &route.name));
        let mut also = Vec::new();
        for (parent, name) in [(own.parent, &own.name)].into_iter().chain(others).take(MOST_PATHS) {
            let Some(parent) = parent else { continue };
            if api[parent].also.is_empty() && Some(parent) == own.parent && *name == own.name {
                continue;
            }
            let path = spelling::path(api, Some(parent), name, own.definition);
            if let Some(tail) = path.strip_prefix(&api[parent].path) {
                also.extend(api[parent].also.iter().map(|start| [start, tail].concat()));
            }
            also.push(path);
        }
        also.retain(|path| *path != own.path);
        also.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        also.dedup();
        also.truncate(MOST_PATHS);
        api.entries[entry].also = also.into();
    }
}
