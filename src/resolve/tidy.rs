//! Turns the entries into the tree that readers see.

use super::api::{Api, EntryId, Exposure};
use crate::model::Kind;

pub(super) fn tidy(api: &mut Api<'_>) {
    for entry in 0..api.entries.len() {
        let companion = api.definition(entry).companion.and_then(|id| api.entry_of[id]);
        if let Some(companion) =
            companion.filter(|&own| api[own].exposure == api[entry].exposure && own != entry)
        {
            api.entries[entry].parent = Some(companion);
        }
    }
    let is_kept = kept(api);
    for entry in (0..api.entries.len()).filter(|&entry| is_kept[entry]) {
        let parent = api.chain(entry).skip(1).find(|&id| is_kept[id]);
        let own = &mut api.entries[entry];
        // A module's name includes those of its dropped parents: `com.example.shop`.
        if own.kind == Kind::Module && own.parent != parent {
            let start = parent.map_or(0, |parent| api[parent].path.len());
            let name = api[entry]
                .path
                .get(start..)
                .unwrap_or_default()
                .trim_start_matches(['.', ':', '\\']);
            api.entries[entry].name = name.to_owned();
        }
        api.entries[entry].parent = parent;
        match parent {
            Some(parent) => api.entries[parent].children.push(entry),
            None => api.top.push(entry),
        }
    }
    api.entry_of.iter_mut().for_each(|entry| *entry = entry.filter(|&entry| is_kept[entry]));
    for entry in 0..api.entries.len() {
        let mut children = std::mem::take(&mut api.entries[entry].children);
        children.sort_by_cached_key(|&child| place_in_source(api, entry, child));
        let own = &mut api.entries[entry];
        own.children = children;
        own.reexports.retain(|&(_, target)| is_kept[target]);
        own.reexports.sort();
        own.reexports.dedup();
    }
    let mut top = std::mem::take(&mut api.top);
    top.sort_by_key(|&entry| (&api[entry].path, &api.definition(entry).address));
    api.top = top;
}

/// A module is dropped if it has nothing to show but other modules, and no file of its own.
fn kept(api: &Api<'_>) -> Vec<bool> {
    let count = api.entries.len();
    let (mut has_items, mut has_modules) = (vec![false; count], vec![false; count]);
    let mut is_kept = vec![true; count];
    for (entry, own) in api.entries.iter().enumerate().rev() {
        if own.kind == Kind::Module {
            let definition = api.definition(entry);
            let has_text = !definition.texts.is_empty()
                || definition.parts.iter().any(|part| part.text.is_some());
            let is_file = definition.file.is_some() && definition.ecosystem.has_module_files();
            let has_names = has_items[entry] || !own.reexports.is_empty();
            is_kept[entry] = has_names
                || (has_text && own.exposure == Exposure::Public)
                || (is_file && has_modules[entry]);
        }
        if let Some(parent) = own.parent {
            has_items[parent] |= own.kind != Kind::Module;
            has_modules[parent] |= is_kept[entry] || has_modules[entry];
        }
    }
    is_kept
}

/// A type's own members come before those that it inherits.
fn place_in_source(api: &Api<'_>, parent: EntryId, entry: EntryId) -> impl Ord + use<> {
    let (definition, outer) = (api.definition(entry), api.definition(parent));
    let line = definition.parts.first().map(|part| part.item.line);
    let is_from_base = outer.kind.is_type() && definition.holder != Some(api[parent].definition);
    (is_from_base, definition.file != outer.file, definition.file, line, api[entry].definition)
}
