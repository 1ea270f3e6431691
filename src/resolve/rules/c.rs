//! C and C++: what the public headers declare. A header is a module, and so is a namespace.

use foldhash::HashSet;

use super::c_items::{Reader, is_private_name, namespace};
use super::work::{Rules, Source, Work};
use super::{c_expansion, c_texts};
use crate::language::Language;
use crate::model::{Imported, Item, Kind};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::file::{File, Request, last_name};
use crate::resolve::names::Reach;
use crate::resolve::repository::{FileId, Repository};

const HEADER_EXTENSIONS: [&str; 6] = [".h", ".hpp", ".hh", ".hxx", ".h++", ".cuh"];

#[derive(Default)]
pub(super) struct Headers {
    /// The files in which the functions of the headers may be defined.
    sources: Vec<FileId>,
    /// The names of the functions and variables that public headers declare outside namespaces.
    declared: HashSet<String>,
}

impl Rules for Headers {
    fn add_libraries(&mut self, work: &mut Work<'_>, files: &[FileId]) {
        let repository = work.graph.repository;
        self.sources =
            files.iter().copied().filter(|&file| !is_header(repository.path(file))).collect();
        let included = included(repository.files, files.iter().copied());
        self.add_all(work, &included, Reach::Public);
    }

    fn add_loose(&mut self, work: &mut Work<'_>, files: &[FileId], reach: Reach) {
        let repository = work.graph.repository;
        let has_headers = files.iter().any(|&file| is_header(repository.path(file)));
        let is_listed = |&file: &FileId| {
            let own = &repository.files[file];
            reach == Reach::Own
                || !has_headers
                || is_header(&own.path)
                || own.request == Request::Asked
        };
        let name = |file: FileId| {
            let own = &repository.files[file];
            let inner = &own.path[own.inner_start..];
            (file, inner.strip_prefix("src/").unwrap_or(inner))
        };
        let mut named: Vec<_> = files.iter().copied().filter(is_listed).map(name).collect();
        named.sort_by_key(|&(_, name)| !is_header(name));
        self.add_all(work, &named, reach);
    }

    fn finish(&mut self, work: &mut Work<'_>) {
        c_texts::add(&mut work.graph, &self.sources);
    }
}

impl Headers {
    /// Each file comes with the name by which it is included.
    fn add_all(&mut self, work: &mut Work<'_>, files: &[(FileId, &str)], reach: Reach) {
        let repository = work.graph.repository;
        let headers = files.iter().filter(|(_, name)| is_header(name)).map(|&(file, _)| file);
        c_expansion::expand(repository, &Vec::from_iter(headers));
        // Growing step by step would leave copies behind that are as large as the result.
        let counts = files.iter().map(|&(file, _)| 2 + count(&repository.module(file).items));
        work.graph.definitions.reserve(counts.sum());
        let cpp = Language::named("cpp");
        let count_of_cpp = files.iter().filter(|&&(file, _)| is_cpp(repository, file)).count();
        for &(file, name) in files {
            if let Some(cpp) = cpp
                && repository.files[file].language.name == "c"
                && (is_cpp(repository, file) || 2 * count_of_cpp > files.len())
            {
                work.graph.languages.insert(file, cpp);
            }
            let is_private = name.split('/').rev().skip(1).any(is_private_name);
            self.add(work, file, name, if is_private { Reach::Own } else { reach });
        }
    }

    fn add(&mut self, work: &mut Work<'_>, file: FileId, name: &str, reach: Reach) {
        let graph = &mut work.graph;
        let (root, model) = (graph.root(Ecosystem::C), graph.repository.module(file));
        graph.claimed.insert(file);
        let header = if name.is_empty() { root } else { graph.module(root, name, reach) };
        let scope = graph.add(root, "", Kind::Module);
        graph[header].address = Some(name.to_owned());
        graph.describe(header, file, scope);
        if is_header(name) {
            graph.headers.insert(file, name.to_owned());
        }
        let declared = &mut self.declared;
        let mut reader = Reader { file, header, scope, is_header: is_header(name), declared };
        reader.items(graph, header, &model.items);
        // All that lies outside namespaces shares one scope.
        if reach == Reach::Public {
            let names: Vec<_> =
                graph.bindings(header).map(|(name, own)| (name.to_owned(), own.target)).collect();
            names.into_iter().for_each(|(name, id)| graph.bind(root, &name, id, Reach::Own));
        }
        for import in
            model.imports.iter().filter(|import| !import.module.contains(['<', '"', '/', '.']))
        {
            let Some(within) = namespace(&work.graph, root, &import.within) else { continue };
            let source = Source::at(work.graph.chain(within).collect(), &import.module);
            let is_handed_on = within != root && matches!(import.name, Imported::Name(_));
            let (into, reach) =
                if is_handed_on { (within, Reach::Public) } else { (scope, Reach::Own) };
            work.import((file, into), import, source, "", reach);
        }
    }
}

/// The headers of `include/` among `some`, each with the name by which it is included.
fn included(files: &[File], some: impl Iterator<Item = FileId>) -> Vec<(FileId, &str)> {
    let headers = some.filter(|&file| is_header(&files[file].path));
    let mut included: Vec<_> =
        headers.filter_map(|file| Some((file, after_include(&files[file].path)?))).collect();
    // Where the top has an `include`, one further down belongs to a part of the implementation.
    let is_at_top = |&(file, _): &(FileId, &str)| {
        files[file].path[files[file].inner_start..].starts_with("include/")
    };
    if included.iter().any(is_at_top) {
        included.retain(is_at_top);
    }
    included
}

/// The files of C that can add only comments to the public headers. Their whole models would take
/// most of the time and the memory.
pub(crate) fn only_lending_comments(repository: &Repository<'_>) -> HashSet<FileId> {
    let is_walked_c = |&file: &FileId| {
        let own = &repository.files[file];
        Ecosystem::of(own.language) == Ecosystem::C && own.request == Request::Walked
    };
    let own = (0..repository.files.len())
        .filter(is_walked_c)
        .filter(|&file| repository.aside_by_path(file).is_none());
    let (mut others, public): (HashSet<_>, _) =
        (own.clone().collect(), included(repository.files, own));
    public.iter().for_each(|(file, _)| _ = others.remove(file));
    // If all of them are generated, the other headers are the public ones.
    let has_public = public.iter().any(|&(file, _)| repository.aside(file).is_none());
    if has_public { others } else { HashSet::default() }
}

/// Whether prototypes can take comments from a file that is not public. Headers are not searched.
pub(crate) fn can_lend(file: &File) -> bool {
    !is_header(&file.path)
}

fn is_header(path: &str) -> bool {
    HEADER_EXTENSIONS.iter().any(|extension| last_name(path).ends_with(extension))
}

fn count(items: &[Item]) -> usize {
    items.iter().map(|item| 1 + count(&item.members)).sum()
}

fn after_include(path: &str) -> Option<&str> {
    path.strip_prefix("include/").or_else(|| Some(path.split_once("/include/")?.1))
}

fn is_cpp(repository: &Repository<'_>, file: FileId) -> bool {
    let is_only_cpp = |item: &Item| {
        item.kind == Kind::Module
            || item.declaration.starts_with(b"class ")
            || item.declaration.starts_with(b"template")
    };
    repository.files[file].language.name == "cpp"
        || repository.module(file).items.iter().any(is_only_cpp)
}
