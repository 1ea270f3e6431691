//! OCaml: a file is a module, its `.mli` says what is public, and dune wraps a library in a module.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::work::{Rules, Source, Work};
use crate::model::{Access, Kind};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{folder_of, last_name, stem};
use crate::resolve::graph::Place;
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::{FileId, Repository};
use crate::resolve::{define, manifest};

pub(super) struct Ocaml;

impl Rules for Ocaml {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let (repository, mut folders) = (work.graph.repository, BTreeMap::<_, Vec<_>>::new());
        files.iter().for_each(|&file| {
            folders.entry(folder_of(repository.path(file))).or_default().push(file)
        });
        for manifest in manifest::find(&work.graph, files, "dune") {
            let text = manifest.text.split_whitespace().collect::<Vec<_>>().join(" ");
            let name = text
                .split_once("(library")
                .and_then(|(_, fields)| fields.split_once("(name ")?.1.split(')').next());
            if let (Some(name), Some(files)) = (name, folders.get(manifest.folder)) {
                let wrapper = (!text.contains("(wrapped false)")).then(|| capitalised(name.trim()));
                let list = text
                    .split_once("(private_modules ")
                    .and_then(|(_, rest)| rest.split(')').next());
                let hidden = list.unwrap_or_default().split(' ').map(capitalised).collect();
                add(work, files, wrapper.as_deref(), &hidden, Reach::Public);
            }
        }
        // Without dune, the files that have an interface are the library.
        if !files.iter().any(|file| work.graph.claimed.contains(file)) {
            let has_interface = |&file: &FileId| {
                repository.file_at(&format!("{}.mli", stem(repository.path(file)))).is_some()
            };
            let own: Vec<_> = files.iter().copied().filter(has_interface).collect();
            add(work, &own, None, &inner_modules(repository, &own), Reach::Public);
        }
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        add(work, files, None, &HashSet::default(), reach);
    }
}

fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A library `a.mllib` with no wrapper keeps its own modules apart by names such as `A_inner`.
fn inner_modules(repository: &Repository<'_>, files: &[FileId]) -> HashSet<String> {
    let mut inner = HashSet::default();
    for path in files.iter().filter_map(|&file| repository.path(file).strip_suffix(".mli")) {
        let list = repository.disk.text(&format!("{path}.mllib")).unwrap_or_default();
        let prefix = capitalised(last_name(path)) + "_";
        inner.extend(
            list.split_whitespace().filter(|name| name.starts_with(&prefix)).map(str::to_owned),
        );
    }
    inner
}

fn add(
    work: &mut Work<'_>,
    files: &[FileId],
    wrapper: Option<&str>,
    hidden: &HashSet<String>,
    reach: Reach,
) {
    let graph = &mut work.graph;
    let (repository, root) = (graph.repository, graph.root(Ecosystem::Ocaml));
    graph.claimed.extend(files);
    let has_interface =
        |path: &str| path.ends_with(".ml") && repository.file_at(&format!("{path}i")).is_some();
    let files = files.iter().filter(|&&file| !has_interface(repository.path(file)));
    let named: Vec<_> =
        files.map(|&file| (capitalised(stem(last_name(repository.path(file)))), file)).collect();
    let holder = wrapper.map_or(root, |name| graph.module(root, name, reach));
    // A file with the library's name is its interface, and hides the modules that it does not name.
    let is_main = |name: &str| Some(name) == wrapper || name.is_empty();
    let inner_reach = if named.iter().any(|(name, _)| is_main(name)) { Reach::Own } else { reach };
    let module = |(name, file): &(String, FileId)| {
        let reach = if hidden.contains(name) { Reach::Own } else { inner_reach };
        (if is_main(name) { holder } else { graph.module(holder, name, reach) }, *file)
    };
    let modules: Vec<(Id, FileId)> = named.iter().map(module).collect();
    let by_name: HashMap<_, _> =
        named.iter().map(|(name, _)| &name[..]).zip(modules.iter().map(|&(id, _)| id)).collect();
    for &(module, file) in &modules {
        let (graph, model) = (&mut work.graph, repository.module(file));
        graph.describe(module, file, module);
        for item in &model.items {
            // `module Queue = Queue` only hands a file on.
            match by_name.get(&item.name[..]) {
                Some(&other) if item.kind == Kind::Module && item.members.is_empty() => {
                    graph.bind(module, &item.name, other, Reach::Public)
                }
                _ => define::item(graph, Place::of_module(file, module), item, None),
            }
        }
        for import in &model.imports {
            let inner = |holder, name: &String| {
                work.graph.bound(holder, name).find(|&id| work.graph[id].kind != Kind::Type)
            };
            let Some(into) = import.within.iter().try_fold(module, inner) else { continue };
            let source = Source::at(work.graph.chain(into).collect(), &import.module);
            work.import(
                (file, into),
                import,
                source,
                "",
                Reach::public_if(import.access == Access::Public),
            );
        }
    }
}
