//! Dart: the files of `lib/` outside `lib/src/`, with their parts and what they export.

use foldhash::{HashMap, HashSet};

use super::work::{Rules, Source, Work};
use crate::model::{Access, Imported, Kind};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{below, folder_of, followed, joined, stem};
use crate::resolve::graph::Place;
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::{FileId, Repository};
use crate::resolve::{define, manifest};

#[derive(Default)]
pub(super) struct Dart {
    /// The `lib` folder of each package, by the package's name.
    packages: HashMap<String, String>,
    modules: HashMap<FileId, Id>,
}

impl Rules for Dart {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let graph = &mut work.graph;
        let (repository, root) = (graph.repository, graph.root(Ecosystem::Dart));
        let mut libraries = Vec::new();
        for manifest in manifest::find(graph, files, "pubspec.yaml") {
            let Some(name) = manifest
                .yaml(graph)
                .and_then(|settings| Some(settings["name"].as_str()?.to_owned()))
            else {
                continue;
            };
            let folder = joined(manifest.folder, "lib");
            for &file in files {
                let Some(inner) = below(&folder, repository.path(file)) else { continue };
                let path =
                    if stem(inner) == name { name.clone() } else { joined(&name, stem(inner)) };
                libraries.push((file, path, joined(&name, inner), !inner.starts_with("src/")));
            }
            self.packages.insert(name, folder);
        }
        let parts: HashSet<_> =
            libraries.iter().flat_map(|&(file, ..)| self.parts(repository, file)).collect();
        libraries.retain(|(file, ..)| !parts.contains(file));
        for (file, path, address, is_public) in &libraries {
            let module = graph.module(root, path, Reach::public_if(*is_public));
            graph[module].address = Some(address.clone());
            self.modules.insert(*file, module);
        }
        libraries.iter().for_each(|&(file, ..)| self.read(work, file));
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        let repository = work.graph.repository;
        let parts: HashSet<_> =
            files.iter().flat_map(|&file| self.parts(repository, file)).collect();
        let files: Vec<_> = files.iter().copied().filter(|file| !parts.contains(file)).collect();
        for &file in &files {
            self.modules.insert(file, work.loose_module(Ecosystem::Dart, file, "/", reach));
        }
        files.iter().for_each(|&file| self.read(work, file));
    }
}

impl Dart {
    fn file_for(&self, repository: &Repository<'_>, importer: FileId, uri: &str) -> Option<FileId> {
        let path = match uri.strip_prefix("package:").and_then(|rest| rest.split_once('/')) {
            Some((package, inner)) => followed(self.packages.get(package)?, inner),
            None => followed(folder_of(repository.path(importer)), uri),
        };
        repository.file_at(&path?)
    }

    fn parts(&self, repository: &Repository<'_>, file: FileId) -> Vec<FileId> {
        let parts =
            repository.module(file).imports.iter().filter(|import| import.name == Imported::Part);
        parts.filter_map(|import| self.file_for(repository, file, &import.module)).collect()
    }

    fn read(&self, work: &mut Work<'_>, file: FileId) {
        let (repository, module) = (work.graph.repository, self.modules[&file]);
        let scope = work.graph.add(module, "", Kind::Module);
        work.graph.describe(module, file, scope);
        for file in [file].into_iter().chain(self.parts(repository, file)) {
            work.graph.claimed.insert(file);
            define::items(
                &mut work.graph,
                Place { file, holder: module, scope },
                &repository.module(file).items,
            );
        }
        for import in &repository.module(file).imports {
            let source = Source::module(
                self.file_for(repository, file, &import.module)
                    .and_then(|file| self.modules.get(&file).copied()),
            );
            let (into, reach) = if import.access == Access::Public {
                (module, Reach::Public)
            } else {
                (scope, Reach::Own)
            };
            work.import((file, into), import, source, "", reach);
        }
    }
}
