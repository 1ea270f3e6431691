//! Languages in which a file says what it belongs to, and each definition who may use it.

use foldhash::HashSet;

use super::swift::Targets;
use super::work::{Rules, Source, Work, names_in};
use crate::model::{Imported, Item, Kind};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{below, last_name};
use crate::resolve::graph::{Graph, Place};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;
use crate::resolve::{define, manifest};

pub(super) struct Packages {
    pub ecosystem: Ecosystem,
    pub targets: Targets,
}

impl Rules for Packages {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let repository = work.graph.repository;
        if self.ecosystem == Ecosystem::Swift {
            self.targets = Targets::find(&work.graph, files);
        }
        let is_under =
            |file: FileId, name: &str| repository.path(file).split('/').any(|own| own == name);
        let is_rooted = |&file: &FileId| match self.ecosystem {
            Ecosystem::Ruby | Ecosystem::Elixir => is_under(file, "lib"),
            Ecosystem::Swift => self.targets.of(repository.path(file)).is_some(),
            _ => {
                let model = repository.module(file);
                model.package.is_some() || model.items.iter().any(|item| item.kind == Kind::Module)
            }
        };
        let rooted: Vec<_> = files.iter().copied().filter(is_rooted).collect();
        let modules = if self.ecosystem == Ecosystem::Jvm {
            java_modules(&work.graph, &rooted)
        } else {
            Vec::new()
        };
        for file in rooted {
            let (path, package) = (repository.path(file), repository.module(file).package.as_ref());
            let module = modules.iter().rfind(|(folder, _)| below(folder, path).is_some());
            let is_exported = module
                .zip(package)
                .is_none_or(|((_, exported), package)| exported.contains(package));
            self.add(work, file, Reach::public_if(is_exported));
        }
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        files.iter().for_each(|&file| self.add(work, file, reach));
    }

    fn finish(&mut self, work: &mut Work<'_>) {
        if self.ecosystem == Ecosystem::Elixir {
            open_hidden_modules(&mut work.graph);
        }
    }
}

impl Packages {
    fn add(&self, work: &mut Work<'_>, file: FileId, reach: Reach) {
        let graph = &mut work.graph;
        let (root, model) = (graph.root(self.ecosystem), graph.repository.module(file));
        let path = graph.repository.path(file);
        graph.claimed.insert(file);
        let has_signature =
            path.ends_with(".fs") && graph.repository.file_at(&format!("{path}i")).is_some();
        if has_signature || last_name(path) == "module-info.java" {
            return;
        }
        // In C#, F# and PHP the namespace is an item too, which holds the others.
        let has_namespaces = matches!(graph.language(file).name, "csharp" | "fsharp" | "php");
        let package = match self.ecosystem {
            Ecosystem::Swift => match self.targets.of(path) {
                Some(target) => graph.module(root, target, Reach::Public),
                None => work.loose_module(self.ecosystem, file, ".", reach),
            },
            _ => graph.modules(root, names_in(model.package.as_deref().unwrap_or_default())),
        };
        let graph = &mut work.graph;
        let scope = graph.add(package, "", Kind::Module);
        if last_name(path).starts_with("package-info.") {
            graph[package].file = Some(file);
            graph.describe(package, file, scope);
        }
        if reach == Reach::Own && package != root {
            graph.names_mut(package).listed = Some(HashSet::default());
        }
        let place = Place { file, holder: if has_namespaces { root } else { package }, scope };
        add_items(graph, place, &model.items);
        graph.names_mut(package).listed = None;
        for import in &model.imports {
            let mut source = Source::at(vec![root], &import.module);
            let last = names_in(&import.module).last().unwrap_or_default();
            // `using B;` in the namespace `A` may mean `A.B`.
            if self.ecosystem == Ecosystem::DotNet
                && import.name == Imported::All
                && package != root
            {
                source.from.extend(work.graph.chain(package).filter(|&id| id != root));
            }
            work.import((file, scope), import, source, last, Reach::Own);
        }
    }
}

/// A namespace's name may have several parts, which PHP keeps together.
fn add_items<'r>(graph: &mut Graph<'r>, place: Place, items: &'r [Item]) {
    for item in items {
        if item.kind == Kind::Module && item.name.contains('\\') {
            let namespace = graph.modules(place.holder, names_in(&item.name));
            define::items(graph, Place { holder: namespace, ..place }, &item.members);
            continue;
        }
        define::item(graph, place, item, None);
    }
}

/// In Elixir `A.B` is no member of `A`, and is public though that is hidden.
fn open_hidden_modules(graph: &mut Graph<'_>) {
    for id in (0..graph.definitions.len()).rev() {
        let (Ecosystem::Elixir, Some(holder)) = (graph[id].ecosystem, graph[id].holder) else {
            continue;
        };
        if !graph[id].is_private() {
            continue;
        }
        let is_module = |id: &Id| matches!(graph[*id].kind, Kind::Module | Kind::Interface);
        let (modules, members): (Vec<_>, _) =
            graph.bindings(id).map(|(_, own)| own.target).partition(is_module);
        if modules.into_iter().any(|inner| !graph[inner].is_private()) {
            members.into_iter().for_each(|member| graph.hide(member));
            let name = graph[id].name.clone();
            graph[id].parts.clear();
            graph.bind(holder, &name, id, Reach::Public);
        }
    }
}

/// The file may lie in any of its project's source folders, as in `src/main/java9`.
fn project_of(folder: &str) -> &str {
    folder.rfind("src/main/").map_or(folder, |start| &folder[..start + "src/main".len()])
}

/// The folder of each `module-info.java`, with the packages that it exports to all.
fn java_modules<'r>(graph: &Graph<'r>, files: &[FileId]) -> Vec<(&'r str, HashSet<String>)> {
    let exported = |text: &str| {
        let statements =
            text.lines().filter_map(|line| line.trim().strip_prefix("exports ")?.split_once(';'));
        statements.map(|(package, _)| package.trim().to_owned()).collect()
    };
    let manifests = manifest::find(graph, files, "module-info.java").into_iter();
    manifests.map(|manifest| (project_of(manifest.folder), exported(&manifest.text))).collect()
}
