//! How each language writes a path, and the line that imports it.

use super::api::{Api, EntryId, Exposure};
use super::ecosystem::Ecosystem;
use super::graph::Graph;
use super::names::Id;
use crate::model::{Binding, Kind};

/// The path of `id` if it goes by `name` in `parent`.
pub(super) fn path(api: &Api<'_>, parent: Option<EntryId>, name: &str, id: Id) -> String {
    match parent
        .and_then(|parent| Some((parent, separator(&api.graph, api[parent].definition, id)?)))
    {
        Some((parent, separator)) => [&api[parent].path, separator, name].concat(),
        None => name.to_owned(),
    }
}

/// The path at which `id` is written, whether or not that can be imported.
pub(super) fn written_path(graph: &Graph<'_>, id: Id) -> String {
    let mut chain: Vec<_> = graph.chain(id).filter(|&id| !graph[id].name.is_empty()).collect();
    let (mut path, mut outer) = (String::new(), None);
    while let Some(inner) = chain.pop() {
        match outer.and_then(|outer| separator(graph, outer, inner)) {
            Some(separator) => path.push_str(separator),
            None => path.clear(),
        }
        path.push_str(&graph[inner].name);
        outer = Some(inner);
    }
    path
}

/// `None` if `outer` is no part of the path of `inner`, as a header of C is not.
fn separator(graph: &Graph<'_>, outer: Id, inner: Id) -> Option<&'static str> {
    let (outer, inner) = (&graph[outer], &graph[inner]);
    let language = inner.file.map_or("", |file| graph.language(file).name);
    let is_static = inner.parts.first().is_some_and(|part| part.item.binding == Binding::Type);
    Some(match inner.ecosystem {
        Ecosystem::C if outer.address.is_some() => return None,
        Ecosystem::C if language == "c" && inner.kind == Kind::Variant => return None,
        Ecosystem::C if language == "c" || language == "objectivec" => ".",
        Ecosystem::C | Ecosystem::Rust => "::",
        Ecosystem::Php if outer.kind == Kind::Module => "\\",
        Ecosystem::Php => "::",
        Ecosystem::Ruby if !inner.kind.is_callable() && inner.kind != Kind::Property => "::",
        Ecosystem::Ruby if !is_static => "#",
        Ecosystem::Files if language == "perl" => "::",
        _ => ".",
    })
}

impl Api<'_> {
    /// What a user writes to get at a module or a type, if the language has such a line.
    pub fn import_line(&self, entry: EntryId) -> Option<String> {
        let (own, definition) = (&self[entry], self.definition(entry));
        let (path, name, language) = (&own.path, &own.name, self.language(entry)?.name);
        if own.exposure != Exposure::Public {
            return None;
        }
        let outermost = self.chain(entry).last()?;
        let address = self.definition(outermost).address.as_ref();
        if let (Ecosystem::C, Some(file)) = (definition.ecosystem, definition.file) {
            let is_namespace = own.kind == Kind::Module && definition.address.is_none();
            let header = self.graph.headers.get(&file).filter(|_| !is_namespace)?;
            return Some(format!("#include <{header}>"));
        }
        if own.kind == Kind::Module {
            return Some(match (definition.ecosystem, language) {
                (Ecosystem::Python | Ecosystem::Haskell, _) => format!("import {path}"),
                (Ecosystem::Swift, _) if outermost == entry => format!("import {path}"),
                (Ecosystem::Go, _) => format!("import \"{}\"", address?),
                (Ecosystem::Rust, _) => format!("use {path};"),
                (Ecosystem::JavaScript, _) if outermost == entry => {
                    format!("import {{ … }} from \"{}\";", address?)
                }
                (Ecosystem::Dart, _) => format!("import 'package:{}';", address?),
                (_, "java") => format!("import {path}.*;"),
                (_, "scala") => format!("import {path}._"),
                (Ecosystem::Jvm, _) => format!("import {path}.*"),
                (_, "csharp") => format!("using {path};"),
                (_, "fsharp" | "ocaml") => format!("open {path}"),
                (Ecosystem::Php, _) => format!("use {path};"),
                (Ecosystem::Elixir, _) if path.contains('.') => format!("alias {path}"),
                _ => return None,
            });
        }
        let module = own.parent.filter(|&parent| self[parent].kind == Kind::Module)?;
        Some(match (definition.ecosystem, language) {
            (Ecosystem::Python, _) => format!("from {} import {name}", self[module].path),
            (Ecosystem::Rust | Ecosystem::Php, _) => format!("use {path};"),
            (_, "java") => format!("import {path};"),
            (Ecosystem::Jvm, _) => format!("import {path}"),
            (Ecosystem::JavaScript, _) if module == outermost => {
                let is_named =
                    self.graph.bound(self[module].definition, name).any(|id| id == own.definition);
                let names = if is_named { format!("{{ {name} }}") } else { name.clone() };
                format!("import {names} from \"{}\";", address?)
            }
            (Ecosystem::Elixir | Ecosystem::JavaScript, _) => return None,
            _ => return self.import_line(module),
        })
    }
}
