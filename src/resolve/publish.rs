//! Walks the graph from its roots, and lists each definition under its shortest public path.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::api::{Api, EntryId, Exposure};
use super::declaration::shown_declaration;
use super::ecosystem::Ecosystem;
use super::graph::{DEEPEST, Graph};
use super::names::Id;
use super::route::{Route, add, routes};
use super::{lookup, mentions, other_paths, spelling, tidy};
use crate::model::Kind;
use crate::options::Visibility;

pub(super) fn publish(graph: Graph<'_>, visibility: Visibility) -> Api<'_> {
    let entry_of = vec![None; graph.definitions.len()];
    let entries = Vec::with_capacity(entry_of.len());
    let (top, by_name, left_out) = Default::default();
    let mut api = Api { graph, entries, top, entry_of, by_name, visibility, left_out };
    let other_routes = add_public(&mut api);
    add_inherited(&mut api);
    other_paths::add(&mut api, other_routes);
    match visibility {
        Visibility::All => add_private(&mut api),
        Visibility::Public => add_mentioned(&mut api),
    }
    tidy::tidy(&mut api);
    api
}

/// Returns the routes that were not the shortest.
fn add_public(api: &mut Api<'_>) -> Vec<Route> {
    let (mut levels, mut others) = (BTreeMap::<usize, Vec<Route>>::new(), Vec::new());
    for route in api.graph.roots.values().flat_map(|&root| routes(&api.graph, root, None)) {
        // `pkg/sub` and `Data.Map` are longer ways than `pkg` and `Data`, but `@scope/pkg` is not.
        let separator =
            if api.graph[route.target].ecosystem == Ecosystem::Haskell { '.' } else { '/' };
        let depth = route
            .name
            .matches(separator)
            .count()
            .saturating_sub(usize::from(route.name.starts_with('@')));
        levels.entry(depth.min(DEEPEST / 2)).or_default().push(route);
    }
    while let Some((depth, mut level)) = levels.pop_first() {
        level.sort_by_cached_key(|route| (route.target, rank(api, route)));
        for route in level {
            let target = route.target;
            if api.entry_of[target].is_some() {
                others.push(route);
                continue;
            }
            // `pub use Color::*` is a shorter way, but a variant is listed in its enum.
            let is_astray = api.graph[target].kind == Kind::Variant
                && api.graph[target].holder.is_some_and(|id| {
                    api.graph[id].kind == Kind::Enum
                        && route.parent.is_some_and(|own| api[own].definition != id)
                });
            if is_astray && depth < DEEPEST - 1 {
                levels.entry(DEEPEST - 1).or_default().push(route);
                continue;
            }
            let entry = add(api, route, Exposure::Public);
            let inner = routes(&api.graph, target, Some(entry));
            match api.graph[target].file {
                _ if depth < DEEPEST => levels.entry(depth + 1).or_default().extend(inner),
                Some(file) if !inner.is_empty() => api.graph.note(
                    file,
                    1,
                    format_args!(
                        "modules are listed only {DEEPEST} deep, so this one's names are not"
                    ),
                ),
                _ => {}
            }
        }
    }
    others
}

/// Of routes of one length, that nearest to the definition is the best.
fn rank(api: &Api<'_>, route: &Route) -> ([bool; 7], usize) {
    let (graph, definition) = (&api.graph, &api.graph[route.target]);
    let Some(parent) = route.parent.map(|parent| &api[parent]) else { return Default::default() };
    // Users import from `shop` what `shop_core` defines for it.
    let is_facade = graph.library(route.target).zip(graph.library(parent.definition)).is_some_and(
        |(own, other)| {
            graph[own]
                .name
                .strip_prefix(&graph[other].name)
                .is_some_and(|rest| rest.starts_with(['_', '-']))
        },
    );
    let faults = [
        !is_facade || parent.name == "prelude",
        definition.holder != Some(parent.definition),
        parent.name == "prelude",
        route.name == "default",
        graph.library(route.target) != graph.library(parent.definition),
        definition.file != graph[parent.definition].file,
        definition.name != route.name,
    ];
    (faults, parent.path.len())
}

/// The public members of a base that is not public count as the type's own.
fn add_inherited(api: &mut Api<'_>) {
    for entry in 0..api.entries.len() {
        let (graph, heir) = (&api.graph, api[entry].definition);
        if graph[heir].bases.is_empty() {
            continue;
        }

        let (mut ahead, mut seen) = (graph[heir].bases.to_vec(), HashSet::from_iter([heir]));
        let (mut next, mut bases, mut inherited) = (0, Vec::new(), Vec::new());
        while next < DEEPEST
            && let Some(&base) = ahead.get(next)
        {
            next += 1;
            if !seen.insert(base) {
                continue;
            }
            if let Some(public) = api.entry_of[base] {
                bases.push(public);
            } else if graph[heir].ecosystem != Ecosystem::Rust {
                ahead.extend(&graph[base].bases);
                inherited.extend(routes(graph, base, Some(entry)));
            }
        }
        // Python asks a public base before the bases that it shares, and that one lists them.
        if graph[heir].ecosystem == Ecosystem::Python && !inherited.is_empty() {
            let shared: HashSet<_> = (bases.iter().take(DEEPEST))
                .flat_map(|&base| lookup::ancestors(graph, api[base].definition))
                .collect();
            inherited
                .retain(|route| graph[route.target].holder.is_none_or(|id| !shared.contains(&id)));
        }
        // A nearer member of the same name hides one, even if that is private.
        inherited.retain(|route| {
            let nearest = lookup::member(graph, heir, &route.name, lookup::Wanted::Anything).id();
            let kind = graph[route.target].kind;
            nearest == Some(route.target)
                && !route.name.starts_with('~')
                && (kind != Kind::Constructor || graph[heir].ecosystem.inherits_constructors())
        });
        for route in inherited {
            add_with_members(api, route, Exposure::Public);
        }
        bases.iter().for_each(|&base| api.entries[base].heirs.push(entry));
        api.entries[entry].bases = bases.into();
    }
}

fn add_with_members(api: &mut Api<'_>, route: Route, exposure: Exposure) -> EntryId {
    let target = route.target;
    let entry = add(api, route, exposure);
    for member in routes(&api.graph, target, Some(entry)) {
        if api.graph[member.target].holder == Some(target) {
            add_with_members(api, member, exposure);
        }
    }
    entry
}

/// A private type that a public declaration names is shown in that declaration's module.
fn add_mentioned(api: &mut Api<'_>) {
    let graph = &api.graph;
    let is_unlisted_type = |id: Id| api.entry_of[id].is_none() && graph[id].kind.is_type();
    // Most declarations need not be read, since they hold none of these words.
    let names: HashSet<_> = (0..graph.definitions.len())
        .flat_map(|scope| graph.bindings(scope))
        .filter_map(|(name, own)| is_unlisted_type(own.target).then_some(name.as_bytes()))
        .collect();
    if names.is_empty() {
        return;
    }
    let mut found = BTreeMap::new();
    for entry in 0..api.entries.len() {
        let id = api[entry].definition;
        for part in api.parts(entry) {
            let mut words = part
                .item
                .declaration
                .split(|&byte| byte.is_ascii() && !crate::scan::is_word_byte(byte));
            if !words.any(|word| names.contains(word)) {
                continue;
            }
            let mut text = shown_declaration(part.item);
            // A constant of Rust states its type, and what its value is made of is no part of that.
            if graph[id].ecosystem == Ecosystem::Rust && graph[id].kind == Kind::Constant {
                text.truncate(text.rfind(" = ").unwrap_or(text.len()));
            }
            for mention in mentions::find(graph, id, part, &text) {
                // The members of a private base are shown already.
                let is_base = graph[id].bases.contains(&mention.target)
                    || graph[id].holder == Some(mention.target);
                if is_unlisted_type(mention.target) && !is_base {
                    found.entry(mention.target).or_insert(api.module_of(entry));
                }
            }
        }
    }
    for (target, parent) in found {
        if api.entry_of[target].is_some() {
            continue;
        }
        let first = api.entries.len();
        let name = api.graph[target].name.clone();
        add_with_members(api, Route { parent, name, target }, Exposure::Mentioned);
        // It cannot be imported from the module that shows it, so it keeps the path of its source.
        let (shown, written) =
            (api[first].path.clone(), spelling::written_path(&api.graph, target));
        for entry in &mut api.entries[first..] {
            if let Some(tail) = entry.path.strip_prefix(&shown) {
                entry.path = [&written, tail].concat();
            }
        }
    }
}

/// Lists all that is not public under the path at which it is written.
fn add_private(api: &mut Api<'_>) {
    for id in 0..api.graph.definitions.len() {
        if api.graph[id].parts.is_empty() {
            continue;
        }
        let graph = &api.graph;
        let named = graph.chain(id).filter(|&id| !graph[id].name.is_empty());
        let unlisted: Vec<_> = named.take_while(|&id| api.entry_of[id].is_none()).collect();
        for target in unlisted.into_iter().rev() {
            let parent = api.graph.chain(target).find_map(|id| api.entry_of[id]);
            let name = api.graph[target].name.clone();
            add(api, Route { parent, name, target }, Exposure::Private);
        }
    }
}
