//! Languages that have no rules here: a file is a module.

use super::work::{Rules, Work, names_in};
use crate::language::definitions::Family;
use crate::model::{Access, Item, Kind};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::graph::Place;
use crate::resolve::names::Reach;
use crate::resolve::repository::FileId;

pub(super) struct Files;

impl Rules for Files {
    fn add_libraries(&mut self, _: &mut Work<'_>, _: &[FileId]) {}

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        for &file in files {
            let model = work.graph.repository.module(file);
            let family = work.graph.language(file).definitions.family;
            if family == Family::Perl && model.package.is_some() && reach == Reach::Public {
                add_packages_of_perl(work, file);
                continue;
            }
            let module = work.loose_module(Ecosystem::Files, file, ".", reach);
            let (graph, place) = (&mut work.graph, Place::of_module(file, module));
            graph.describe(module, file, module);
            let table = if family == Family::Lua { returned_table(&model.items) } else { None };
            for item in &model.items {
                let part = place.part(item, None);
                if Some(&item.name) == table && item.owner.is_empty() {
                    graph[module].texts.extend(part.text);
                    define::items(graph, place, &item.members);
                } else if table.is_some_and(|table| item.owner == [&table[..]]) {
                    let id = define::with_members(graph, module, part);
                    if item.kind == Kind::Method && !item.declaration.contains(&b':') {
                        graph[id].kind = Kind::Function;
                    }
                } else {
                    define::item(graph, place, item, None);
                }
            }
        }
    }
}

/// A file of Perl names its own module.
fn add_packages_of_perl(work: &mut Work<'_>, file: FileId) {
    let graph = &mut work.graph;
    let (root, model) = (graph.root(Ecosystem::Files), graph.repository.module(file));
    graph.claimed.insert(file);
    for (index, item) in model.items.iter().filter(|item| item.kind == Kind::Module).enumerate() {
        let name = names_in(&item.qualified_name()).collect::<Vec<_>>().join("::");
        let module = graph.module(root, &name, Reach::Public);
        if index == 0 {
            graph.describe(module, file, module);
        }
        graph[module].file.get_or_insert(file);
        define::items(graph, Place::of_module(file, module), &item.members);
    }
}

/// The local table that is given the most functions is taken for the one that the file returns.
fn returned_table(items: &[Item]) -> Option<&String> {
    let mut counts = std::collections::BTreeMap::<_, usize>::new();
    items
        .iter()
        .filter_map(|item| item.owner.first())
        .for_each(|owner| *counts.entry(owner).or_default() += 1);
    let locals =
        items.iter().filter(|item| item.access == Access::Private && item.owner.is_empty());
    let tables = locals.filter_map(|item| Some((counts.get(&item.name)?, &item.name)));
    tables.max().map(|(_, name)| name)
}
