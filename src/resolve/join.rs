//! Gives types the members that are written apart from them, and finds their bases.

use super::declaration::{leading_path, start_of};
use super::define;
use super::ecosystem::Ecosystem;
use super::graph::{Graph, Part, Place};
use super::lookup::{self, Viewpoint, Wanted};
use super::names::{Id, Reach};
use crate::language::definitions::Family;
use crate::model::{Access, Kind};

pub(super) fn members(graph: &mut Graph<'_>) {
    // A member may itself have members that wait.
    while !graph.scattered.is_empty() {
        for (part, holder) in std::mem::take(&mut graph.scattered) {
            match part.item.kind {
                Kind::Extension => extension(graph, part, holder),
                _ => member(graph, part, holder),
            }
        }
    }
}

fn find(
    graph: &Graph<'_>,
    inside: Id,
    part: Part<'_>,
    names: &[&str],
    wanted: Wanted,
) -> Option<Id> {
    let found = lookup::path(graph, Viewpoint { inside, scope: part.scope }, names, wanted).id();
    found.filter(|&id| graph[id].kind != Kind::Module || graph[id].ecosystem != Ecosystem::Rust)
}

fn base_of(graph: &Graph<'_>, inside: Id, part: Part<'_>, typed: &str) -> Option<Id> {
    let base = find(graph, inside, part, &leading_path(typed), Wanted::Holder)?;
    (graph[base].kind.is_type() || graph[base].ecosystem == Ecosystem::Ruby).then_some(base)
}

/// The `B` of Rust's `type A<T> = B<T>`, if it is public. An `impl A` gives its methods to that.
fn aliased(graph: &Graph<'_>, alias: Id) -> Option<Id> {
    let part = *graph[alias].parts.first().filter(|part| part.item.kind == Kind::Type)?;
    let (_, value) = str::from_utf8(start_of(part.item)).ok()?.rsplit_once(" =")?;
    let target = base_of(graph, part.scope, part, value.trim_end_matches(';'))?;
    (!graph[target].is_private()).then_some(target)
}

fn extension<'r>(graph: &mut Graph<'r>, part: Part<'r>, holder: Id) {
    let (item, is_rust) = (part.item, graph[holder].ecosystem == Ecosystem::Rust);
    let names: Vec<_> = item.owner.iter().chain([&item.name]).map(String::as_str).collect();
    let is_variable = super::mentions::is_type_variable(graph, part, names[0]);
    let found = if is_variable { None } else { find(graph, holder, part, &names, Wanted::Holder) };
    if is_rust && !item.bases.is_empty() {
        let implemented = base_of(graph, holder, part, &item.bases[0]);
        // Impls of private traits are left out, and so are hidden impls.
        if item.access != Access::Private && implemented.is_none_or(|id| !graph[id].is_private()) {
            found
                .into_iter()
                .chain(implemented)
                .for_each(|id| graph[id].implementations.push(part));
        }
        return;
    }
    let extended = match found {
        Some(id) if is_rust => aliased(graph, id).unwrap_or(id),
        Some(id) => id,
        None if is_rust => return,
        None if item.members.iter().all(|member| member.access == Access::Private) => return,
        // The type is another library's, so its extensions stand for it here.
        None => {
            let name = item.qualified_name();
            let id = define::named(graph, holder, &name, part);
            graph.bind(holder, &name, id, Reach::Public);
            graph[id].is_fallback = true;
            id
        }
    };
    if found.is_some() && !item.bases.is_empty() && item.access != Access::Private {
        graph[extended].implementations.push(part);
    }
    if item.access != Access::Private || !is_rust {
        let place = Place { file: part.file, holder: extended, scope: part.scope };
        item.members.iter().for_each(|member| define::item(graph, place, member, Some(item)));
    }
}

/// Places a definition such as `Queue.put`.
fn member<'r>(graph: &mut Graph<'r>, part: Part<'r>, holder: Id) {
    let (item, ecosystem) = (part.item, graph[holder].ecosystem);
    let names: Vec<_> = item.owner.iter().map(String::as_str).collect();
    let owner = find(graph, holder, part, &names, Wanted::Holder)
        .or_else(|| find(graph, holder, part, &names, Wanted::Anything));
    match (ecosystem, owner) {
        // The class has declared it, and says who may use it.
        (Ecosystem::C, _) => {}
        // An extension function is imported from its package.
        (Ecosystem::Jvm, Some(owner)) if graph[holder].kind == Kind::Module => {
            let id = define::with_members(graph, owner, part);
            graph[id].companion = Some(owner);
            graph.bind(holder, &item.name, id, Reach::public_if(item.access != Access::Private));
        }
        (Ecosystem::Jvm, _) => {
            let id = define::with_members(graph, holder, part);
            if graph[id].kind == Kind::Method && graph[holder].kind == Kind::Module {
                graph[id].kind = Kind::Function;
            }
        }
        // Dart's `Point.origin()` is a constructor of the type that it stands in.
        (Ecosystem::Dart, Some(owner)) if owner == holder => {
            let id = define::with_members(graph, holder, part);
            graph[id].kind = Kind::Constructor;
        }
        (Ecosystem::Python, _) => {}
        (_, Some(owner)) => _ = define::with_members(graph, owner, part),
        (Ecosystem::Go | Ecosystem::JavaScript, None) => {}
        // The owner is an object that only running the code would tell.
        (_, None) if graph[holder].kind.is_type() => _ = define::with_members(graph, holder, part),
        // Julia's `Base.length(queue)` adds a method to another module's function.
        (_, None) if graph.language(part.file).definitions.is(Family::Julia) => {
            let id = define::named(graph, holder, &item.qualified_name(), part);
            graph[id].kind = Kind::Function;
        }
        (_, None) => {
            let owner = graph.modules(holder, names.into_iter());
            define::with_members(graph, owner, part);
        }
    }
}

pub(super) fn bases(graph: &mut Graph<'_>) {
    for id in 0..graph.definitions.len() {
        let (definition, mut bases) = (&graph[id], Vec::new());
        let Some(holder) = definition.holder else { continue };
        // What an extension conforms to is a base too, but a trait of Rust adds no members.
        let is_rust = definition.ecosystem == Ecosystem::Rust;
        let extensions = if is_rust { &[] } else { &definition.implementations[..] };
        for &part in definition.parts.iter().chain(extensions) {
            let typed = part.item.bases.iter().filter(|typed| !is_private_base(part, typed));
            for base in typed.filter_map(|typed| base_of(graph, holder, part, typed)) {
                if base != id && !bases.contains(&base) {
                    bases.push(base);
                }
            }
        }
        graph[id].bases = bases.into();
    }
}

/// C++'s `class A : private B`.
fn is_private_base(part: Part<'_>, typed: &str) -> bool {
    bstr::ByteSlice::contains_str(&part.item.declaration[..], format!("private {typed}"))
}
