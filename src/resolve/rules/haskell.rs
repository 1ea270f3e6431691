//! Haskell: the modules that a package exposes, and what their export lists name.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::work::{Rules, Source, Work};
use crate::model::{self, Export, Imported};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{folders_above, joined};
use crate::resolve::graph::{Graph, Place};
use crate::resolve::imports::Takes;
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;

#[derive(Default)]
pub(super) struct Haskell {
    modules: HashMap<String, Id>,
    files: Vec<(Id, FileId)>,
}

impl Rules for Haskell {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let (repository, exposed) = (work.graph.repository, exposed_modules(&work.graph, files));
        let start = self.files.len();
        for &file in files {
            if let Some(name) =
                repository.module(file).package.as_ref().filter(|name| *name != "Main")
            {
                self.add(
                    work,
                    file,
                    name,
                    Reach::public_if(exposed.is_empty() || exposed.contains(name)),
                );
            }
        }
        self.read(work, start);
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        let start = self.files.len();
        for &file in files {
            match &work.graph.repository.module(file).package {
                Some(name) => self.add(work, file, name, reach),
                None => {
                    self.files.push((work.loose_module(Ecosystem::Haskell, file, ".", reach), file))
                }
            }
        }
        self.read(work, start);
    }

    fn finish(&mut self, work: &mut Work<'_>) {
        for &(module, file) in &self.files {
            hide_unlisted_members(&mut work.graph, module, file);
        }
    }
}

impl Haskell {
    fn add(&mut self, work: &mut Work<'_>, file: FileId, name: &str, reach: Reach) {
        let root = work.graph.root(Ecosystem::Haskell);
        let module = work.graph.module(root, name, reach);
        work.graph.claimed.insert(file);
        self.modules.insert(name.to_owned(), module);
        self.files.push((module, file));
    }

    fn read(&self, work: &mut Work<'_>, start: usize) {
        for &(module, file) in &self.files[start..] {
            let (graph, place) = (&mut work.graph, Place::of_module(file, module));
            let model = graph.repository.module(file);
            let exports = || model.exports.iter().flatten();
            let handed_on: HashSet<_> = exports()
                .filter_map(|own| if let Export::All(name) = own { Some(name) } else { None })
                .collect();
            let names = exports().filter_map(|own| {
                if let Export::Name { exported, .. } = own { Some(exported.clone()) } else { None }
            });
            let names: BTreeSet<_> = names.collect();
            if model.exports.is_some()
                && !handed_on.iter().any(|&name| Some(name) == model.package.as_ref())
            {
                graph.names_mut(module).listed = Some(names.iter().cloned().collect());
            }
            graph.describe(module, file, module);
            define::items(graph, place, &model.items);
            let source = |import: &model::Import| self.modules.get(&import.module).copied();
            // `module X` hands on what each `import A as X` brings in.
            let is_listed =
                |name: &Option<String>| name.as_ref().is_some_and(|name| handed_on.contains(name));
            let aliased: HashSet<_> = model
                .imports
                .iter()
                .filter(|own| is_listed(&own.alias))
                .map(|own| own.line)
                .collect();
            for import in &model.imports {
                let is_handed_on = import.name != Imported::Module
                    && (handed_on.contains(&import.module) || aliased.contains(&import.line));
                work.import(
                    (file, module),
                    import,
                    Source::module(source(import)),
                    &import.module,
                    Reach::public_if(is_handed_on),
                );
            }
            // A listed name may come from any module that is imported whole.
            let whole =
                model.imports.iter().filter(|import| !matches!(import.name, Imported::Name(_)));
            let from: Vec<_> = whole.filter_map(source).collect();
            for name in names {
                if work.graph.slot(module, &name).is_none() {
                    let source = Source { from: from.clone(), path: vec![name.clone()] };
                    work.add_import((file, 1), module, source, Takes::Name(name), Reach::Public);
                }
            }
        }
    }
}

/// `T` alone exports a type without its constructors, and `T(..)` with them.
fn hide_unlisted_members(graph: &mut Graph<'_>, module: Id, file: FileId) {
    let Some(listed) = graph.names(module).and_then(|names| names.listed.clone()) else { return };
    let exports = graph.repository.module(file).exports.iter().flatten();
    let locals: HashSet<_> = exports
        .filter_map(|own| if let Export::Name { local, .. } = own { Some(local) } else { None })
        .collect();
    let is_own_type = |id: Id| graph[id].holder == Some(module) && graph[id].kind.is_type();
    let types: Vec<_> =
        graph.bindings(module).map(|(_, own)| own.target).filter(|&id| is_own_type(id)).collect();
    for id in types {
        let name = graph[id].name.clone();
        if locals.contains(&format!("{name}..")) {
            continue;
        }
        for (member, slot) in &mut graph.names_mut(id).slots {
            if !locals.contains(&format!("{name}.{member}"))
                && (*member == name || !listed.contains(member))
            {
                slot.bindings.iter_mut().for_each(|binding| binding.reach = Reach::Own);
            }
        }
    }
}

/// What the `.cabal` files list after `exposed-modules:`.
fn exposed_modules(graph: &Graph<'_>, files: &[FileId]) -> HashSet<String> {
    let (repository, mut exposed) = (graph.repository, HashSet::default());
    let folders: BTreeSet<_> =
        files.iter().flat_map(|&file| folders_above(repository.path(file))).collect();
    for folder in folders {
        for name in repository.disk.names_in(folder).iter().filter(|name| name.ends_with(".cabal"))
        {
            let (text, mut is_in_list) =
                (repository.disk.text(&joined(folder, name)).unwrap_or_default(), false);
            for line in text.lines().filter(|line| !line.trim_start().starts_with("--")) {
                let (key, values) =
                    line.split_once(':').map_or((None, line), |(key, values)| (Some(key), values));
                is_in_list = key
                    .map_or(is_in_list, |key| key.trim().eq_ignore_ascii_case("exposed-modules"));
                let names = values
                    .split([' ', '\t', ','])
                    .filter(|name| is_in_list && name.starts_with(char::is_uppercase));
                exposed.extend(names.map(str::to_owned));
            }
        }
    }
    exposed
}
