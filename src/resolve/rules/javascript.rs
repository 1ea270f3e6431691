//! JavaScript and TypeScript: what the entries of a package export.

use foldhash::HashMap;

use super::npm;
use super::work::{Rules, Source, Work};
use crate::model::{self, Access, Export, Imported, Kind};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{below, stem};
use crate::resolve::graph::{Graph, Place};
use crate::resolve::imports::Takes;
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::{FileId, Repository};

#[derive(Default)]
pub(super) struct JavaScript {
    packages: Vec<npm::Package>,
    /// For each file that has been reached, the module that holds its exports.
    exports: HashMap<FileId, Id>,
    unread: Vec<FileId>,
    /// The modules that users import, each with its file.
    entries: Vec<(Id, FileId)>,
}

impl Rules for JavaScript {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        self.packages = npm::packages(&mut work.graph, files);
        let root = work.graph.root(Ecosystem::JavaScript);
        let is_any_published = self.packages.iter().any(|package| !package.is_private);
        let packages =
            self.packages.iter().filter(|package| !package.is_private || !is_any_published);
        for (name, file) in packages.flat_map(|package| package.entries.clone()).collect::<Vec<_>>()
        {
            let entry = work.graph.module(root, &name, Reach::Public);
            work.graph[entry].address = Some(name);
            self.add_entry(work, entry, file);
        }
        self.read_all(work);
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        for &file in files {
            if reach == Reach::Public {
                let entry = work.loose_module(Ecosystem::JavaScript, file, "/", reach);
                self.add_entry(work, entry, file);
            } else {
                self.exports_of(&mut work.graph, file);
            }
        }
        self.read_all(work);
    }

    fn finish(&mut self, work: &mut Work<'_>) {
        for &(entry, file) in &self.entries {
            // `module.exports = { ... }` by way of a name: users import that object's members.
            let graph = &work.graph;
            let is_object = |&id: &Id| {
                matches!(graph[id].kind, Kind::Constant | Kind::Variable)
                    && graph.names(id).is_some()
            };
            let object = graph.bound(entry, "default").find(is_object);
            if let Some(object) = object
                && is_common_js(graph.repository, file)
            {
                work.graph.names_mut(entry).slots.remove("default");
                hand_on_all(work, file, object, entry);
            }
        }
        for id in 0..work.graph.definitions.len() {
            drop_implementation(&mut work.graph, id);
        }
    }
}

impl JavaScript {
    fn add_entry(&mut self, work: &mut Work<'_>, entry: Id, file: FileId) {
        let exports = self.exports_of(&mut work.graph, file);
        work.graph.describe(entry, file, exports);
        hand_on_all(work, file, exports, entry);
        let default = Source { from: vec![exports], path: vec!["default".to_owned()] };
        work.add_import((file, 1), entry, default, Takes::Name("default".to_owned()), Reach::Named);
        self.entries.push((entry, file));
    }

    fn exports_of(&mut self, graph: &mut Graph<'_>, file: FileId) -> Id {
        *self.exports.entry(file).or_insert_with(|| {
            self.unread.push(file);
            graph.claimed.insert(file);
            let (root, path) = (graph.root(Ecosystem::JavaScript), graph.repository.path(file));
            let inner = self
                .packages
                .iter()
                .rev()
                .find_map(|package| Some((package, below(&package.folder, path)?)));
            let name = match inner {
                Some((package, inner)) => format!("{}/{}", package.name, stem(inner)),
                None => stem(path).to_owned(),
            };
            graph.add(root, name.trim_end_matches(".d"), Kind::Module)
        })
    }

    fn read_all(&mut self, work: &mut Work<'_>) {
        while let Some(file) = self.unread.pop() {
            let (graph, exports) = (&mut work.graph, self.exports[&file]);
            let model = graph.repository.module(file);
            // What a file defines and imports is apart from what it exports.
            let scope = graph.add(exports, "", Kind::Module);
            graph.describe(exports, file, scope);
            define::items(graph, Place::of_module(file, scope), &model.items);
            model.imports.iter().for_each(|import| self.import(work, file, scope, import));
            self.export(work, file, scope);
        }
    }

    fn import(&mut self, work: &mut Work<'_>, file: FileId, scope: Id, import: &model::Import) {
        let (repository, is_public) = (work.graph.repository, import.access == Access::Public);
        if import.module.is_empty() {
            return import_within_file(work, file, (scope, self.exports[&file]), import);
        }
        let target = npm::imported(repository, &self.packages, file, &import.module);
        if target.is_none()
            && is_public
            && import.module.starts_with('.')
            && !import.module.ends_with(".json")
        {
            work.graph.note(
                file,
                import.line,
                format_args!(
                    "`{}` is not among the inputs, so its exports are not listed",
                    import.module
                ),
            );
        }
        let module = target.map(|target| self.exports_of(&mut work.graph, target));
        let into = if is_public && import.within.is_empty() { self.exports[&file] } else { scope };
        let is_default = match (&import.alias, &import.name) {
            (Some(name), _) | (None, Imported::Name(name)) => name == "default",
            _ => false,
        };
        let reach =
            if is_public && is_default { Reach::Named } else { Reach::public_if(is_public) };
        // To `require`, a module is whatever was assigned to `module.exports`.
        let is_assigned = target.is_some_and(|target| {
            is_common_js(repository, target) && exports_default(repository.module(target))
        });
        if is_assigned {
            let assigned =
                Source { from: Vec::from_iter(module), path: vec!["default".to_owned()] };
            work.import((file, into), import, assigned, "", reach);
        }
        if !is_assigned || import.name != Imported::Module {
            work.import((file, into), import, Source::module(module), "", reach);
        }
    }

    fn export(&self, work: &mut Work<'_>, file: FileId, scope: Id) {
        let (model, exports) = (work.graph.repository.module(file), self.exports[&file]);
        // A script has no exports, and all that it defines is global.
        let mut shows_all = model.exports.is_none() && model.imports.is_empty();
        for export in model.exports.iter().flatten() {
            match export {
                Export::Name { local, exported } => {
                    let source = Source {
                        from: vec![scope],
                        path: local.split('.').map(str::to_owned).collect(),
                    };
                    let reach = if exported == "default" { Reach::Named } else { Reach::Public };
                    work.add_import(
                        (file, 1),
                        exports,
                        source,
                        Takes::Name(exported.clone()),
                        reach,
                    );
                }
                &Export::Computed(line) if self.entries.iter().any(|&(_, own)| own == file) => {
                    work.graph.note(
                        file,
                        line,
                        "this export is computed, so all the names of the file are listed",
                    );
                    shows_all = true;
                }
                _ => {}
            }
        }
        if shows_all {
            hand_on_all(work, file, scope, exports);
        }
    }
}

/// Makes the public names of `from` those of `into` too.
fn hand_on_all(work: &mut Work<'_>, file: FileId, from: Id, into: Id) {
    let (source, takes) = (Source::module(Some(from)), Takes::AllBut(Vec::new()));
    work.add_import((file, 1), into, source, takes, Reach::Public);
}

/// `export import a = b.c`, or a list of exports in a namespace.
fn import_within_file(
    work: &mut Work<'_>,
    file: FileId,
    (scope, exports): (Id, Id),
    import: &model::Import,
) {
    let Imported::Name(path) = &import.name else { return };
    let namespace = work.graph.modules(scope, import.within.iter().map(String::as_str));
    let name = import.alias.as_deref().or(path.rsplit('.').next()).unwrap_or_default();
    let (reach, is_at_top) =
        (Reach::public_if(import.access == Access::Public), namespace == scope);
    for into in
        [namespace].into_iter().chain((is_at_top && reach == Reach::Public).then_some(exports))
    {
        let source = Source {
            from: vec![namespace, scope],
            path: path.split('.').map(str::to_owned).collect(),
        };
        work.add_import((file, import.line), into, source, Takes::Name(name.to_owned()), reach);
    }
}

fn exports_default(model: &model::Module) -> bool {
    model
        .exports
        .iter()
        .flatten()
        .any(|export| matches!(export, Export::Name { exported, .. } if exported == "default"))
}

fn is_common_js(repository: &Repository<'_>, file: FileId) -> bool {
    let is_exported = |item: &model::Item| item.declaration.starts_with(b"export ");
    let model = repository.module(file);
    repository.files[file].language.name == "javascript"
        && !repository.path(file).ends_with(".mjs")
        && !model.items.iter().any(is_exported)
}

/// The last of TypeScript's overloads has the body, and cannot be called by its own signature.
fn drop_implementation(graph: &mut Graph<'_>, id: Id) {
    let definition = &graph[id];
    let [_, .., last] = definition.parts[..] else { return };
    let is_in_interface = definition
        .holder
        .is_some_and(|holder| matches!(graph[holder].kind, Kind::Interface | Kind::Type));
    let is_ambient = stem(graph.repository.path(last.file)).ends_with(".d")
        || last.item.declaration.ends_with(b";");
    if definition.kind.is_callable()
        && graph.language(last.file).name == "typescript"
        && !is_in_interface
        && !is_ambient
    {
        let parts = &mut graph[id].parts;
        parts.pop();
        if parts.iter().all(|part| part.text.is_none()) {
            parts[0].text = last.text;
        }
    }
}
