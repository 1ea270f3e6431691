//! Rust: the crates of `Cargo.toml`, with the files that `mod` leads to and the names of `pub use`.

use bstr::ByteSlice;
use foldhash::HashMap;
use serde_json::Value;

use super::rust_expansion;
use super::work::{Rules, Source, Work, names_in};
use crate::model::{self, Access, Imported, Item, Kind};
use crate::resolve::declaration::start_of;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{folder_of, followed, joined, last_name};
use crate::resolve::graph::{DEEPEST, Graph, Place};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;
use crate::resolve::{define, lookup, manifest};

pub(super) struct Rust;

impl Rules for Rust {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let graph = &mut work.graph;
        let (repository, root) = (graph.repository, graph.root(Ecosystem::Rust));
        let (mut crates, mut renamed) = (Vec::new(), Vec::new());
        let manifests = manifest::find(graph, files, "Cargo.toml");
        rust_expansion::expand(repository, files, &manifests);
        for manifest in manifests {
            let Some(settings) = manifest.toml(graph) else { continue };
            let lists = [&settings["dependencies"], &settings["workspace"]["dependencies"]];
            for (alias, dependency) in
                lists.into_iter().filter_map(|list| list.as_object()).flatten()
            {
                renamed.extend(
                    dependency["package"]
                        .as_str()
                        .map(|name| [alias, name].map(|own| own.replace('-', "_"))),
                );
            }
            let (package, library) = (&settings["package"], &settings["lib"]);
            let path = followed(manifest.folder, library["path"].as_str().unwrap_or("src/lib.rs"));
            let file = path.and_then(|path| repository.file_at(&path));
            if let (Some(name), Some(file)) =
                (library["name"].as_str().or(package["name"].as_str()), file)
            {
                let edition = if package["edition"].is_null() || package["edition"] == "2015" {
                    Edition::First
                } else {
                    Edition::Later
                };
                crates.push((name.replace('-', "_"), file, edition, is_for_rust_users(&settings)));
            }
        }
        let is_any_published = crates.iter().any(|&(.., is_published)| is_published);
        for (name, file, edition, is_published) in crates {
            let top = work.graph.add(root, &name, Kind::Module);
            work.graph.bind(root, &name, top, Reach::public_if(is_published || !is_any_published));
            for [alias, _] in renamed.iter().filter(|[_, own]| *own == name) {
                work.graph.bind(root, alias, top, Reach::Own);
            }
            Crate::new(top, edition).read(work, file);
        }
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        let repository = work.graph.repository;
        // Without its manifest, a `lib.rs` still says which of the other files are public.
        let (libraries, others): (Vec<_>, Vec<_>) = files.iter().partition(|&&file| {
            last_name(repository.path(file)) == "lib.rs" && work.graph.damaged.is_empty()
        });
        for &file in libraries.iter().chain(&others) {
            if !work.graph.claimed.contains(&file) {
                let top = work.loose_module(Ecosystem::Rust, file, "::", reach);
                let follows_modules = libraries.contains(&file);
                Crate { follows_modules, ..Crate::new(top, Edition::Later) }.read(work, file);
            }
        }
    }
}

/// Whether a crate is published, and is not built only for C or Python.
fn is_for_rust_users(manifest: &Value) -> bool {
    let is_foreign = |kind: &Value| kind == "cdylib" || kind == "staticlib";
    manifest["package"]["publish"] != false
        && !manifest["lib"]["crate-type"].as_array().is_some_and(|all| all.iter().all(is_foreign))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edition {
    /// The paths of `use` count from the top of the crate.
    First,
    Later,
}

struct Crate {
    top: Id,
    edition: Edition,
    follows_modules: bool,
    /// The files that are still to be read, each with its module and the folder of its submodules.
    ahead: Vec<(FileId, Id, String)>,
    /// How many modules each file has been read as. `#[path]` can lead in a circle.
    readings: HashMap<FileId, usize>,
}

impl Crate {
    fn new(top: Id, edition: Edition) -> Self {
        Self {
            top,
            edition,
            follows_modules: true,
            ahead: Vec::new(),
            readings: HashMap::default(),
        }
    }

    fn read(mut self, work: &mut Work<'_>, file: FileId) {
        const MOST_READINGS: usize = 8;
        let repository = work.graph.repository;
        self.ahead.push((file, self.top, folder_of(repository.path(file)).to_owned()));
        let mut read = Vec::new();
        while let Some((file, module, folder)) = self.ahead.pop() {
            let readings = self.readings.entry(file).or_default();
            *readings += 1;
            let is_circle = read
                .iter()
                .any(|&(own, outer)| own == file && work.graph.chain(module).any(|id| id == outer));
            if *readings > MOST_READINGS || is_circle || work.graph.chain(module).count() > DEEPEST
            {
                continue;
            }
            work.graph.claimed.insert(file);
            work.graph[module].file = Some(file);
            work.graph.describe(module, file, module);
            if repository.module(file).access == Access::Private && module != self.top {
                work.graph.hide(module);
            }
            let folders = (folder_of(repository.path(file)), &folder[..]);
            self.items(
                &mut work.graph,
                Place::of_module(file, module),
                &repository.module(file).items,
                folders,
            );
            read.push((file, module));
        }
        let imports = read.iter().flat_map(|&(file, module)| {
            repository.module(file).imports.iter().map(move |own| (file, module, own))
        });
        let (outward, others): (Vec<_>, Vec<_>) =
            imports.partition(|(.., import)| opens_outer_module(import));
        for (file, module, import) in outward.into_iter().chain(others) {
            self.import(work, file, module, import);
        }
    }

    /// `folders` are those from which `#[path]` and the names of submodules count.
    fn items<'r>(
        &mut self,
        graph: &mut Graph<'r>,
        place: Place,
        items: &'r [Item],
        folders: (&str, &str),
    ) {
        for item in items {
            let part = place.part(item, None);
            match item.kind {
                Kind::Module if !item.name.is_empty() => {
                    let module = define::named(graph, place.holder, &item.name, part);
                    let (name, path) =
                        (item.name.trim_start_matches("r#"), attribute(item, "path"));
                    if item.declaration.ends_with(b";") {
                        self.follow(graph, part.file, item, module, folders);
                    } else {
                        let inner = path
                            .and_then(|path| followed(folders.0, path))
                            .unwrap_or_else(|| joined(folders.1, name));
                        self.items(
                            graph,
                            Place::of_module(place.file, module),
                            &item.members,
                            (&inner, &inner),
                        );
                    }
                }
                Kind::Macro if item.declaration.contains_str("macro_export") => {
                    _ = define::named(graph, self.top, &item.name, part)
                }
                Kind::Function if item.declaration.contains_str("#[proc_macro") => {
                    let name = attribute(item, "proc_macro_derive").unwrap_or(&item.name);
                    let id = define::named(graph, self.top, name, part);
                    graph[id].kind = Kind::Macro;
                }
                _ => define::item(graph, place, item, None),
            }
        }
    }

    /// Finds the file of `mod name;`.
    fn follow(
        &mut self,
        graph: &mut Graph<'_>,
        file: FileId,
        item: &Item,
        module: Id,
        folders: (&str, &str),
    ) {
        if !self.follows_modules || item.declaration.contains_str("cfg(test)") {
            return;
        }
        let (repository, inner) =
            (graph.repository, joined(folders.1, item.name.trim_start_matches("r#")));
        let named = attribute(item, "path").and_then(|path| followed(folders.0, path));
        let named =
            named.and_then(|path| Some((repository.file_at(&path)?, folder_of(&path).to_owned())));
        let usual = [format!("{inner}.rs"), format!("{inner}/mod.rs")]
            .into_iter()
            .find_map(|path| repository.file_at(&path));
        // Under `cfg_attr`, the usual file serves the other configurations.
        let is_usual_too = named.is_none() || item.declaration.contains_str("cfg_attr");
        let mut found = Vec::from_iter(named);
        if is_usual_too && let Some(file) = usual {
            found.push((file, inner));
        }
        if found.is_empty() && item.access != Access::Private {
            graph.note(
                file,
                item.line,
                format_args!("the file of `mod {}` is not among the inputs", item.name),
            );
        }
        self.ahead.extend(found.into_iter().map(|(file, folder)| (file, module, folder)));
    }

    fn import(&self, work: &mut Work<'_>, file: FileId, module: Id, import: &model::Import) {
        let graph = &work.graph;
        let inner = |holder: Id, name: &str| {
            graph
                .bound(holder, name)
                .find(|&id| graph[id].kind == Kind::Module && graph[id].holder == Some(holder))
        };
        let Some(into) = import.within.iter().try_fold(module, |holder, name| inner(holder, name))
        else {
            return;
        };
        let (crates, mut names) =
            (graph.roots[&Ecosystem::Rust], names_in(&import.module).peekable());
        let mut from = match names.peek().copied() {
            Some("crate" | "$crate") => vec![self.top],
            Some("self" | "super") => vec![into],
            _ if import.module.starts_with("::") && self.edition == Edition::Later => vec![crates],
            Some(first) if self.edition == Edition::Later && inner(into, first).is_some() => {
                vec![into]
            }
            // A macro may be called as its crate is.
            Some(first)
                if import.alias.is_some()
                    && import.module == first
                    && import.name == Imported::Module
                    && graph.bound(into, first).next().is_some() =>
            {
                vec![into]
            }
            // `use name;` would find only itself in its own module.
            Some(_)
                if import.name == Imported::Module
                    && !import.module.contains("::")
                    && import.alias.is_none()
                    && into == self.top =>
            {
                vec![crates]
            }
            _ if self.edition == Edition::First => vec![self.top, crates],
            _ => vec![into, crates],
        };
        while let Some(step) =
            names.next_if(|name| matches!(*name, "crate" | "$crate" | "self" | "super"))
        {
            if step == "super" {
                from = from.iter().filter_map(|&id| graph[id].holder).collect();
            }
        }
        if opens_outer_module(import) {
            return work
                .graph
                .names_mut(into)
                .opened
                .extend(from.into_iter().filter(|&id| id != into));
        }
        let path: Vec<_> = names.map(str::to_owned).collect();
        let first = path.first().or(if let Imported::Name(name) = &import.name {
            Some(name)
        } else {
            None
        });
        if let (Some(first), Some(&start)) = (first, from.first())
            && graph.bound(start, first).next().is_none()
        {
            from.extend(lookup::opened_outwards(graph, start));
        }
        let source = Source { from, path };
        let last = names_in(&import.module).last().unwrap_or_default();
        mark_fallback(&mut work.graph, into, import, last);
        work.import(
            (file, into),
            import,
            source,
            last,
            Reach::public_if(import.access == Access::Public),
        );
    }
}

/// Marks what `scope` defines under a `cfg` with `not`, and with the name that `import` gives.
fn mark_fallback(graph: &mut Graph<'_>, scope: Id, import: &model::Import, last_name: &str) {
    let name = match (&import.alias, &import.name) {
        (Some(name), _) | (None, Imported::Name(name)) => name,
        (None, Imported::Module) => last_name,
        _ => return,
    };
    let is_conditional = |text: &[u8]| text.contains_str("#[cfg(") && text.contains_str("not(");
    for id in Vec::from_iter(graph.bound(scope, name)) {
        let first = graph[id].parts.first();
        let is_fallback = first.is_some_and(|part| is_conditional(start_of(part.item)));
        graph[id].is_fallback |= is_fallback;
    }
}

/// `use super::*` or `use crate::*`. Thousands of modules may have that, so its names are not copied.
fn opens_outer_module(import: &model::Import) -> bool {
    import.name == Imported::All
        && import.access != Access::Public
        && names_in(&import.module).all(|name| name == "super" || name == "crate")
}

/// The `a` of `#[name = "a"]` or of `#[name(a, ...)]`.
fn attribute<'i>(item: &'i Item, name: &str) -> Option<&'i str> {
    let text = str::from_utf8(&item.declaration).ok()?;
    let is_word_start = |&(at, _): &(usize, &str)| text[..at].ends_with(['[', ' ', ',']);
    text.match_indices(name).filter(is_word_start).find_map(|(at, _)| {
        let rest = text[at + name.len()..].trim_start();
        match rest.strip_prefix('(') {
            Some(list) => list.split([',', ')']).next().map(str::trim),
            None => rest.strip_prefix('=')?.split('"').nth(1),
        }
    })
}
