//! Python: packages, `__all__`, and what an `__init__.py` imports from its own package.

use foldhash::{HashMap, HashSet};

use super::python_definitions::{
    add_from_stub, add_members_from_stub, drop_implementation, find_variants, hide_stand_ins,
    yield_to_import,
};
use super::python_roots;
use super::work::{Rules, Source, Work, names_in};
use crate::model::{self, Export, Imported, Kind};
use crate::resolve::aside::Aside;
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{
    File, Request, below, folder_of, folders_above, joined, last_name, stem,
};
use crate::resolve::graph::{DEEPEST, Graph, Place};
use crate::resolve::imports::Takes;
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::{FileId, Repository};

#[derive(Default)]
pub(super) struct Python {
    /// Each module that has a file.
    modules: Vec<(Id, FileId)>,
}

impl Rules for Python {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let graph = &mut work.graph;
        let (repository, root) = (graph.repository, graph.root(Ecosystem::Python));
        let (roots, start) = (python_roots::roots(graph, files), self.modules.len());
        // A generated or vendored module is private, but a public one may hand its names on.
        for (file, own) in repository.files.iter().enumerate().filter(|(_, own)| is_module(own)) {
            let is_stub_of_source = own
                .path
                .strip_suffix(".pyi")
                .is_some_and(|stem| repository.file_at(&format!("{stem}.py")).is_some());
            let path = stem(&own.path);
            let top =
                [path].into_iter().chain(folders_above(path)).find(|top| roots.contains_key(top));
            let Some(top) = top else { continue };
            let aside = repository.aside(file).filter(|_| !is_aid_for_tests(repository, file));
            if aside == Some(Aside::Test) {
                continue;
            }
            graph.claimed.insert(file);
            let inner = below(top, path).unwrap_or_default().split('/');
            let names: Vec<_> = roots[top]
                .split('.')
                .chain(inner)
                .filter(|name| !["", "__init__"].contains(name))
                .collect();
            if is_stub_of_source || names.len() > DEEPEST {
                continue;
            }
            let module = names.iter().fold(root, |holder, name| {
                let can_be_imported =
                    name.chars().all(|sign| sign.is_alphanumeric() || sign == '_');
                let is_public = !name.starts_with('_')
                    && aside.is_none()
                    && (can_be_imported || holder == root);
                graph.module(holder, name, if is_public { Reach::Named } else { Reach::Own })
            });
            self.modules.push((module, file));
        }
        self.read(work, start);
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        let start = self.modules.len();
        for &file in files {
            self.modules.push((work.loose_module(Ecosystem::Python, file, ".", reach), file));
        }
        self.read(work, start);
    }

    /// A name in `__all__` that nothing defines or imports is mostly loaded by `__getattr__`.
    fn finish(&mut self, work: &mut Work<'_>) {
        let graph = &mut work.graph;
        for &(module, file) in &self.modules {
            if let Some(stub) = stub_of(graph.repository, file) {
                let items = &graph.repository.module(stub).items;
                add_members_from_stub(graph, Place::of_module(stub, module), items);
            }
        }
        for id in 0..graph.definitions.len() {
            drop_implementation(graph, id);
            find_variants(graph, id);
        }
        self.modules.iter().for_each(|&(module, _)| hide_stand_ins(graph, module));
        let mut homes = HashMap::<_, Vec<Id>>::default();
        for &(module, _) in &self.modules {
            for (name, own) in
                graph.bindings(module).filter(|(_, own)| graph[own.target].holder == Some(module))
            {
                homes.entry(name.to_owned()).or_default().push(own.target);
            }
        }
        for &(module, _) in &self.modules {
            let listed =
                graph.names(module).and_then(|names| names.listed.clone()).unwrap_or_default();
            for name in listed {
                let is_inside = |id: &&Id| graph.chain(**id).any(|outer| outer == module);
                if graph.slot(module, &name).is_none()
                    && let [&only] =
                        homes.get(&name).into_iter().flatten().filter(is_inside).collect::<Vec<_>>()
                            [..]
                {
                    graph.bind(module, &name, only, Reach::Public);
                }
            }
        }
    }
}

impl Python {
    /// Reads the modules from `start` on. They all exist by now, so that imports can find them.
    fn read(&self, work: &mut Work<'_>, start: usize) {
        for &(module, file) in &self.modules[start..] {
            let repository = work.graph.repository;
            let (model, stub) = (repository.module(file), stub_of(repository, file));
            work.graph.describe(module, file, module);
            // A package that loads its modules lazily computes `__all__`, and its stub spells that out.
            let is_computed = |export: &Export| matches!(export, Export::Computed(_));
            let has_own_list =
                model.exports.as_ref().is_some_and(|all| !all.iter().any(is_computed));
            let lister =
                stub.filter(|&stub| !has_own_list && repository.module(stub).exports.is_some());
            let lister = lister.unwrap_or(file);
            let listed = listed_names(&mut work.graph, lister);
            let is_limited = listed.is_some();
            work.graph.names_mut(module).listed = listed;
            define::items(&mut work.graph, Place::of_module(file, module), &model.items);
            let is_package = stem(last_name(work.graph.repository.path(file))) == "__init__";
            let module = Module { id: module, file, is_package, is_limited };
            imports_of(model).for_each(|import| module.import(work, import));
            if let Some(stub) = stub {
                module.read_stub(work, stub);
            }
            for export in repository.module(lister).exports.iter().flatten() {
                module.export(work, export);
            }
        }
    }
}

fn imports_of(model: &model::Module) -> impl Iterator<Item = &model::Import> {
    model.imports.iter().filter(|import| import.within.is_empty())
}

/// It is empty for a plain `import a.b`.
fn name_given_by(import: &model::Import) -> &str {
    import.alias.as_deref().unwrap_or(match &import.name {
        Imported::Name(name) => name,
        Imported::All => "*",
        _ => "",
    })
}

/// The `.pyi` beside a `.py`.
fn stub_of(repository: &Repository<'_>, file: FileId) -> Option<FileId> {
    repository.file_at(&format!("{}.pyi", repository.path(file).strip_suffix(".py")?))
}

/// A `test_utils.py` among the modules of a package is for its users' tests, if it has none itself.
fn is_aid_for_tests(repository: &Repository<'_>, file: FileId) -> bool {
    let path = repository.path(file);
    let is_test = |item: &model::Item| item.name.starts_with("test");
    last_name(path).starts_with("test_")
        && (repository.file_at(&joined(folder_of(path), "__init__.py")))
            .is_some_and(|package| repository.aside(package).is_none())
        && last_name(folder_of(path)) != "test"
        && !(repository.module(file).items.iter())
            .any(|item| is_test(item) || item.members.iter().any(is_test))
}

/// Cython and Bazel share the language, but their files are no modules as they stand.
fn is_module(file: &File) -> bool {
    let has_extension = [".py", ".pyi", ".pyw"].iter().any(|end| file.path.ends_with(end));
    file.language.name == "python" && (has_extension || file.request == Request::Asked)
}

/// What a literal `__all__` holds.
fn listed_names(graph: &mut Graph<'_>, file: FileId) -> Option<HashSet<String>> {
    let mut names = HashSet::default();
    for export in graph.repository.module(file).exports.as_ref()? {
        match export {
            Export::Name { exported, .. } => _ = names.insert(exported.clone()),
            Export::All(_) => {}
            &Export::Computed(line) => {
                graph.note(
                    file,
                    line,
                    "`__all__` is computed, so all names without a leading `_` are listed",
                );
                return None;
            }
        }
    }
    Some(names)
}

struct Module {
    id: Id,
    file: FileId,
    is_package: bool,
    /// Whether `__all__` alone says what is public.
    is_limited: bool,
}

impl Module {
    /// The source takes precedence over the stub, since it has the docstrings and is what runs.
    fn read_stub(&self, work: &mut Work<'_>, stub: FileId) {
        let repository = work.graph.repository;
        let imported: HashSet<_> = imports_of(repository.module(self.file))
            .filter(|import| self.find(&work.graph, &import.module).is_some())
            .map(name_given_by)
            .collect();
        let (model, place) = (repository.module(stub), Place::of_module(stub, self.id));
        add_from_stub(&mut work.graph, place, &model.items, &|name| {
            !imported.contains("*") && !imported.contains(name)
        });
        for import in imports_of(model) {
            Self { file: stub, ..*self }.import(work, import);
        }
    }

    fn import(&self, work: &mut Work<'_>, import: &model::Import) {
        let graph = &work.graph;
        // `import a.b` gives the name `a`, and `import a.b as c` the module `b`.
        let first = import.module.split('.').next().unwrap_or_default();
        let is_plain = import.name == Imported::Module && import.alias.is_none();
        let source = self.find(graph, if is_plain { first } else { &import.module });
        let is_own = source.is_some_and(|source| graph.library(source) == graph.library(self.id));
        let name = name_given_by(import);
        let is_followed = source.is_some() || !import.module.starts_with('.');
        if !is_followed && self.is_package && !name.starts_with('_') {
            let what = if ["", "*"].contains(&name) {
                "its names are".to_owned()
            } else {
                format!("`{name}` is")
            };
            work.graph.note(
                self.file,
                import.line,
                format_args!("`{}` is not among the inputs, so {what} not listed", import.module),
            );
        }
        yield_to_import(&mut work.graph, self.id, if is_plain { first } else { name });
        let reach = if self.is_limited || name.starts_with('_') || is_plain || !is_own {
            Reach::Own
        } else if self.is_package {
            Reach::Public
        } else {
            Reach::Starred
        };
        work.import((self.file, self.id), import, Source::module(source), first, reach);
    }

    fn export(&self, work: &mut Work<'_>, export: &Export) {
        let (source, takes) = match export {
            Export::All(other)
                if other.contains('.')
                    && let Some(other) = self.find(&work.graph, other) =>
            {
                (Source::module(Some(other)), Takes::AllBut(Vec::new()))
            }
            Export::All(other) => (Source::at(vec![self.id], other), Takes::AllBut(Vec::new())),
            // What the literal part of a computed `__all__` names is public for sure.
            Export::Name { local, .. } if !self.is_limited => (
                Source { from: vec![self.id], path: vec![local.clone()] },
                Takes::Name(local.clone()),
            ),
            // A submodule got its name before the list was read.
            Export::Name { local, .. } => {
                let known: Vec<_> = work.graph.bound(self.id, local).collect();
                return known
                    .into_iter()
                    .for_each(|id| work.graph.bind(self.id, local, id, Reach::Public));
            }
            Export::Computed(_) => return,
        };
        work.add_import((self.file, 1), self.id, source, takes, Reach::Public);
    }

    /// The module that an import calls `typed`, if it is among the inputs.
    fn find(&self, graph: &Graph<'_>, typed: &str) -> Option<Id> {
        let dots = typed.bytes().take_while(|&byte| byte == b'.').count();
        let start = match dots {
            0 => graph.roots[&Ecosystem::Python],
            _ => graph.chain(self.id).nth(dots - usize::from(self.is_package))?,
        };
        names_in(typed).try_fold(start, |holder, name| {
            graph.bound(holder, name).find(|&id| graph[id].kind == Kind::Module)
        })
    }
}
