//! C and C++: what the public headers declare. A header is a module, and so is a namespace.

use std::collections::{HashMap, HashSet};

use super::work::{Rules, Source, Work, names_in};
use crate::language::Language;
use crate::model::{Imported, Item, Kind};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::graph::{Graph, Part, Place, Text};
use crate::resolve::names::{Id, Reach};
use crate::resolve::repository::{FileId, Repository, last_name};

const HEADER_EXTENSIONS: [&str; 6] = [".h", ".hpp", ".hh", ".hxx", ".h++", ".cuh"];

fn is_private_name(name: &str) -> bool {
    matches!(name.trim_matches('_'), "detail" | "details" | "impl" | "internal" | "private")
}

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
        let mut included: Vec<_> = (files.iter().filter(|&&file| is_header(repository.path(file))))
            .filter_map(|&file| Some((file, after_include(repository.path(file))?)))
            .collect();
        // Where the top has an `include`, one further down belongs to a part of the implementation.
        let is_at_top = |&(file, _): &(FileId, &str)| {
            repository.path(file)[repository.files[file].inner_start..].starts_with("include/")
        };
        if included.iter().any(is_at_top) {
            included.retain(is_at_top);
        }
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
                || own.request == crate::resolve::Request::Asked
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

    /// A prototype with no comment takes that of its definition.
    fn finish(&mut self, work: &mut Work<'_>) {
        let graph = &mut work.graph;
        let (repository, root) = (graph.repository, graph.root(Ecosystem::C));
        let mut texts = HashMap::<_, Vec<Part<'_>>>::new();
        for file in self.sources.iter().chain(graph.headers.keys()).copied() {
            gather_documented(
                &repository.module(file).items,
                Place::of_module(file, root),
                &mut texts,
            );
        }
        for id in 0..graph.definitions.len() {
            let definition = &graph[id];
            if definition.ecosystem != Ecosystem::C || !definition.kind.is_callable() {
                continue;
            }
            let holder =
                definition.holder.map(|id| &graph[id]).filter(|holder| holder.kind.is_type());
            let Some(found) =
                texts.get(&(holder.map(|holder| &holder.name[..]), &definition.name[..]))
            else {
                continue;
            };
            let taken: Vec<_> = definition
                .parts
                .iter()
                .map(|part| part.text.or_else(|| text_for(*part, found, definition.parts.len())))
                .collect();
            graph[id].parts.iter_mut().zip(taken).for_each(|(part, text)| part.text = text);
        }
    }
}

impl Headers {
    /// Each file comes with the name by which it is included.
    fn add_all(&mut self, work: &mut Work<'_>, files: &[(FileId, &str)], reach: Reach) {
        let repository = work.graph.repository;
        let cpp = Language::named("cpp");
        let count_of_cpp = files.iter().filter(|&&(file, _)| is_cpp(repository, file)).count();
        for &(file, name) in files {
            if let Some(cpp) = cpp.filter(|_| repository.files[file].language.name == "c")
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
        let reader = Reader { file, header, scope, is_header: is_header(name) };
        reader.items(graph, header, &model.items, &mut self.declared);
        // All that lies outside namespaces shares one scope.
        if reach == Reach::Public {
            let names: Vec<_> =
                graph.bindings(header).map(|(name, own)| (name.to_owned(), own.target)).collect();
            names.into_iter().for_each(|(name, id)| graph.bind(root, &name, id, Reach::Own));
        }
        for import in
            model.imports.iter().filter(|import| !import.module.contains(['<', '"', '/', '.']))
        {
            let within =
                work.graph.modules(root, import.within.iter().flat_map(|name| names_in(name)));
            let source = Source {
                from: work.graph.chain(within).collect(),
                path: names_in(&import.module).map(str::to_owned).collect(),
            };
            let is_handed_on = within != root && matches!(import.name, Imported::Name(_));
            let (into, reach) =
                if is_handed_on { (within, Reach::Public) } else { (scope, Reach::Own) };
            work.import((file, into), import, source, "", reach);
        }
    }
}

struct Reader {
    file: FileId,
    header: Id,
    scope: Id,
    is_header: bool,
}

impl Reader {
    fn items<'r>(
        &self,
        graph: &mut Graph<'r>,
        holder: Id,
        items: &'r [Item],
        declared: &mut HashSet<String>,
    ) {
        let place = Place { file: self.file, holder, scope: self.scope };
        for item in items {
            let has_linkage = matches!(item.kind, Kind::Function | Kind::Variable | Kind::Constant)
                && holder == self.header;
            match item.kind {
                Kind::Module if item.name.is_empty() => {}
                // What an inline namespace holds is named without it.
                Kind::Module if item.declaration.starts_with(b"inline") => {
                    self.items(graph, holder, &item.members, declared)
                }
                Kind::Module => {
                    let outer =
                        if holder == self.header { graph.root(Ecosystem::C) } else { holder };
                    let namespace =
                        item.owner.iter().chain([&item.name]).fold(outer, |outer, name| {
                            graph.module(
                                outer,
                                name,
                                Reach::public_if(!is_private_name(name) && name != "std"),
                            )
                        });
                    graph[namespace].file.get_or_insert(self.file);
                    graph[namespace]
                        .texts
                        .extend(place.part(item, None).text.filter(is_doc_comment));
                    self.items(graph, namespace, &item.members, declared);
                }
                Kind::Macro => {
                    define::item(graph, Place { holder: self.header, ..place }, item, None)
                }
                _ if has_linkage
                    && !self.is_header
                    && !is_static(item)
                    && declared.contains(&item.name) => {}
                _ => {
                    if has_linkage && self.is_header {
                        declared.insert(item.name.clone());
                    }
                    define::item(graph, place, item, None);
                    self.hide_or_spread(graph, holder, item);
                }
            }
        }
    }

    fn hide_or_spread(&self, graph: &mut Graph<'_>, holder: Id, item: &Item) {
        if !self.is_header && is_static(item) {
            let slot = graph.names_mut(holder).slot(&item.name);
            slot.bindings.iter_mut().for_each(|binding| binding.reach = Reach::Own);
        }
        // The members of a plain enumeration can be named without it.
        let Some(id) = graph.bound(holder, &item.name).next().filter(|_| item.kind == Kind::Enum)
        else {
            return;
        };
        if !bstr::ByteSlice::contains_str(&item.declaration[..], "enum class") {
            let members: Vec<_> =
                graph.bindings(id).map(|(name, own)| (name.to_owned(), own.target)).collect();
            members
                .into_iter()
                .for_each(|(name, member)| graph.bind(holder, &name, member, Reach::Own));
        }
    }
}

/// A namespace is opened in each file, and what stands above it there is mostly about that file.
fn is_doc_comment(text: &Text<'_>) -> bool {
    matches!(text.documentation.doc.subject, crate::doc::Subject::Named(_))
}

fn is_static(item: &Item) -> bool {
    item.declaration.starts_with(b"static ") || item.declaration.starts_with(b"static\n")
}

fn is_header(path: &str) -> bool {
    HEADER_EXTENSIONS.iter().any(|extension| last_name(path).ends_with(extension))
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

type Documented<'r> = HashMap<(Option<&'r str>, &'r str), Vec<Part<'r>>>;

/// The functions with comments, by their classes and their names.
fn gather_documented<'r>(items: &'r [Item], place: Place, found: &mut Documented<'r>) {
    for item in items {
        let part = place.part(item, None);
        if item.kind == Kind::Module {
            gather_documented(&item.members, place, found);
        } else if item.kind.is_callable()
            && part.text.is_some()
            && !is_static(item)
            && !item.declaration.ends_with(b";")
        {
            found
                .entry((item.owner.last().map(String::as_str), &item.name))
                .or_default()
                .push(part);
        }
    }
}

/// Of definitions for several systems, that in the first file counts.
fn text_for<'r>(
    prototype: Part<'r>,
    definitions: &[Part<'r>],
    overloads: usize,
) -> Option<Text<'r>> {
    let types = |part: &Part<'r>| {
        part.item
            .parameters
            .iter()
            .flatten()
            .map(|own| own.type_name.replace(' ', ""))
            .collect::<Vec<_>>()
    };
    let is_same = |other: &&Part<'r>| {
        types(other) == types(&prototype)
            || (overloads == 1 && types(other).len() == types(&prototype).len())
    };
    let text = definitions.iter().filter(is_same).min_by_key(|other| other.file)?.text?;
    Some(Text { scope: prototype.scope, ..text })
}
