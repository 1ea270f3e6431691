//! How each language writes a path.

use super::api::{Api, EntryId};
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
