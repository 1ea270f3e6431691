//! The ways that lead to a definition, and the entry that one of them makes.

use super::api::{Api, Entry, EntryId, Exposure};
use super::ecosystem::Ecosystem;
use super::graph::Graph;
use super::names::{Binding, Id};
use super::spelling;
use crate::model::Kind;

/// One way to a definition: its name in a module or a type that is listed.
pub(super) struct Route {
    pub parent: Option<EntryId>,
    pub name: String,
    pub target: Id,
}

pub(super) fn add(api: &mut Api<'_>, route: Route, exposure: Exposure) -> EntryId {
    let Route { parent, name, target } = route;
    let path = spelling::path(api, parent, &name, target);
    let (also, children, reexports, bases, heirs) = Default::default();
    let (kind, definition) = (api.graph[target].kind, target);
    api.entries.push(Entry {
        definition,
        name,
        path,
        also,
        kind,
        exposure,
        parent,
        children,
        reexports,
        bases,
        heirs,
    });
    let entry = api.entries.len() - 1;
    api.entry_of[target].get_or_insert(entry);
    entry
}

/// The public names of `scope`, as routes through `parent`.
pub(super) fn routes(graph: &Graph<'_>, scope: Id, parent: Option<EntryId>) -> Vec<Route> {
    let is_hidden = |id: Id| match graph[id].ecosystem {
        // A list of exports outranks the `_` that a name starts with.
        Ecosystem::Python => graph[id]
            .parts
            .iter()
            .filter_map(|part| part.text)
            .any(|text| text.documentation.doc.is_private),
        _ => graph[id].is_private(),
    };
    let public =
        graph.bindings(scope).filter(|(_, own)| own.reach.is_public() && !is_hidden(own.target));
    let route = |(name, own): (&str, Binding)| {
        let definition = &graph[own.target];
        let is_default = name == "default"
            && definition.ecosystem == Ecosystem::JavaScript
            && graph[scope].kind == Kind::Module
            && definition.kind != Kind::Module;
        let name = if is_default || parent.is_none() { &definition.name } else { name };
        Route { parent, name: name.to_owned(), target: own.target }
    };
    public.map(route).collect()
}
