//! What the rules of a language are asked, and what they work on.

use crate::model::{self, Imported, Kind};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::stem;
use crate::resolve::graph::Graph;
use crate::resolve::imports::{Import, Imports, Takes};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::FileId;

pub(in crate::resolve) trait Rules {
    /// Adds the libraries among `files`, and claims each file that belongs to one. It may follow
    /// an import to any other input.
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]);

    /// Adds files that lie outside all roots, each as a module unless it says where it belongs.
    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach);

    /// It is called once imports have been followed and types have their members.
    fn finish(&mut self, _: &mut Work<'_>) {}
}

pub(in crate::resolve) struct Work<'r> {
    pub graph: Graph<'r>,
    pub imports: Imports,
}

/// Where an import starts, and the names that lead on from there to its module.
pub(super) struct Source {
    /// It is empty for another library.
    pub from: Vec<Id>,
    pub path: Vec<String>,
}

impl Source {
    pub fn module(module: Option<Id>) -> Self {
        Self { from: Vec::from_iter(module), path: Vec::new() }
    }

    /// `path` is as it is typed, such as `a.b`.
    pub fn at(from: Vec<Id>, path: &str) -> Self {
        Self { from, path: names_in(path).map(str::to_owned).collect() }
    }
}

impl Work<'_> {
    /// The module for a file outside all roots. Standard input has none, so its names are bare.
    pub(super) fn loose_module(
        &mut self,
        ecosystem: Ecosystem,
        file: FileId,
        separator: &str,
        reach: Reach,
    ) -> Id {
        let (root, own) = (self.graph.root(ecosystem), &self.graph.repository.files[file]);
        self.graph.claimed.insert(file);
        let path = stem(&own.path[own.inner_start..]);
        let path = ["src/", "lib/", "lua/"]
            .iter()
            .find_map(|start| path.strip_prefix(start))
            .unwrap_or(path);
        let path = ["/init", "/index", "/mod"]
            .iter()
            .find_map(|end| path.strip_suffix(end))
            .unwrap_or(path);
        if path.is_empty() {
            return root;
        }
        let name = path.trim_end_matches(".d").replace('/', separator);
        let module = self.graph.add(root, &name, Kind::Module);
        self.graph.bind(root, &name, module, reach);
        module
    }

    /// Adds an import of `file` as it is typed. `last_name` is what a module that it imports is called.
    pub(super) fn import(
        &mut self,
        (file, into): (FileId, Id),
        typed: &model::Import,
        mut source: Source,
        last_name: &str,
        reach: Reach,
    ) {
        let named = |name: &str| Takes::Name(typed.alias.as_deref().unwrap_or(name).to_owned());
        let takes = match &typed.name {
            Imported::Module => named(last_name),
            Imported::Name(name) => {
                source.path.push(name.clone());
                named(name)
            }
            Imported::All | Imported::AllBut(_) if reach == Reach::Own && self.only_opens(into) => {
                Takes::Use
            }
            Imported::All => Takes::AllBut(Vec::new()),
            Imported::AllBut(names) => Takes::AllBut(names.clone()),
            Imported::Part => return,
        };
        if !matches!(&takes, Takes::Name(name) if name == "_" || name.is_empty()) {
            self.add_import((file, typed.line), into, source, takes, reach);
        }
    }

    /// Whether no other module can get at what a private `*` brings in, so that it need not be copied.
    fn only_opens(&self, scope: Id) -> bool {
        !matches!(self.graph[scope].ecosystem, Ecosystem::Python | Ecosystem::Rust)
    }

    pub(super) fn add_import(
        &mut self,
        (file, line): (FileId, u64),
        into: Id,
        source: Source,
        takes: Takes,
        reach: Reach,
    ) {
        let Source { from, path } = source;
        self.imports.add(&mut self.graph, Import { into, from, path, takes, reach, file, line });
    }
}

/// The names in a path such as `a.b`, `a::b` or `a\b`.
pub(super) fn names_in(path: &str) -> impl Iterator<Item = &str> {
    path.split(['.', ':', '\\']).map(str::trim).filter(|name| !name.is_empty())
}
