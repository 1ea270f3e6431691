//! Languages that have no rules here: a file is a module.

mod lua;

use super::work::{Rules, Work, names_in};
use crate::language::definitions::Family;
use crate::model::Kind;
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
            match family {
                Family::Lua => lua::add(graph, place, model),
                _ => define::items(graph, place, &model.items),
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
