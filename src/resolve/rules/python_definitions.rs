//! What the statements of Python turn out to define, once their neighbours are known.

use bstr::ByteSlice;
use foldhash::HashSet;

use crate::model::{Item, Kind};
use crate::resolve::define;
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::graph::{Graph, Part, Place};
use crate::resolve::names::{Binding, Id};

const ENUMERATIONS: [&str; 6] = ["Enum", "IntEnum", "StrEnum", "ReprEnum", "Flag", "IntFlag"];

/// Callers see only the signatures that have `@overload`, but the text is mostly at the last.
pub(super) fn drop_implementation(graph: &mut Graph<'_>, id: Id) {
    let is_overload = |part: &Part<'_>| {
        part.item
            .declaration
            .lines()
            .any(|line| line.starts_with(b"@") && line.ends_with(b"overload"))
    };
    let definition = &mut graph[id];
    if definition.ecosystem != Ecosystem::Python || !definition.parts.iter().any(is_overload) {
        return;
    }
    let text = definition.parts.iter().filter(|part| !is_overload(part)).find_map(|part| part.text);
    definition.parts.retain(is_overload);
    if let Some(last) = definition.parts.last_mut() {
        last.text = last.text.or(text);
    }
}

/// Hides unlisted names such as `__getattr__`, and fallbacks that share their name with an import.
pub(super) fn hide_stand_ins(graph: &mut Graph<'_>, module: Id) {
    let is_listed = |name: &str| {
        graph
            .names(module)
            .and_then(|own| own.listed.as_ref())
            .is_some_and(|all| all.contains(name))
    };
    let is_stand_in = |&(name, own): &(&str, Binding)| {
        let is_repeated = graph[own.target].is_fallback && graph.bound(module, name).count() > 1;
        graph[own.target].holder == Some(module)
            && (is_repeated || (name.starts_with("__") && !is_listed(name)))
    };
    let hidden: Vec<_> =
        graph.bindings(module).filter(is_stand_in).map(|(_, own)| own.target).collect();
    hidden.into_iter().for_each(|id| graph.hide(id));
}

/// Marks what `module` defines under a name that it also imports. A `name = None` only stands in
/// for that import where it fails or is not run, so the name means what is imported.
pub(super) fn yield_to_import(graph: &mut Graph<'_>, module: Id, name: &str) {
    let Some(id) = graph.bound(module, name).find(|&id| !graph[id].parts.is_empty()) else {
        return;
    };
    let is_placeholder = |part: &Part<'_>| {
        let value = part.item.declaration.rsplit_once_str("= ").map(|(_, value)| value);
        matches!(value, Some(b"None" | b"object" | b"Any" | b"typing.Any" | b"t.Any"))
    };
    if graph[id].parts.iter().all(is_placeholder) {
        graph.names_mut(module).slot(name).bindings.retain(|own| own.target != id);
    } else {
        graph[id].is_fallback = true;
    }
}

/// A class that derives from `enum.Enum` is an enumeration, and its assignments are the variants.
pub(super) fn find_variants(graph: &mut Graph<'_>, id: Id) {
    let is_enumeration =
        |base: &String| base.rsplit('.').next().is_some_and(|name| ENUMERATIONS.contains(&name));
    let class = &mut graph[id];
    if class.ecosystem != Ecosystem::Python
        || !class.parts.iter().any(|part| part.item.bases.iter().any(is_enumeration))
    {
        return;
    }
    class.kind = Kind::Enum;
    let is_variant = |&(name, own): &(&str, Binding)| {
        let member = &graph[own.target];
        let is_assigned = |part: &Part<'_>| part.item.declaration.contains(&b'=');
        matches!(member.kind, Kind::Constant | Kind::Field)
            && !name.starts_with('_')
            && member.parts.iter().any(is_assigned)
    };
    let variants: Vec<_> =
        graph.bindings(id).filter(is_variant).map(|(_, own)| own.target).collect();
    variants.into_iter().for_each(|variant| graph[variant].kind = Kind::Variant);
}

/// Defines those `items` of a stub that the source beside it makes only when it runs, or takes
/// from a compiled module. `can_be_new` tells the names that no import may still bring.
pub(super) fn add_from_stub<'r>(
    graph: &mut Graph<'r>,
    place: Place,
    items: &'r [Item],
    can_be_new: &dyn Fn(&str) -> bool,
) {
    let is_new = |name: &&str| graph.bound(place.holder, name).next().is_none() && can_be_new(name);
    let new: HashSet<_> = items.iter().map(|item| &item.name[..]).filter(is_new).collect();
    for item in items.iter().filter(|item| new.contains(&item.name[..])) {
        define::item(graph, place, item, None);
    }
}

/// Adds the members that only the stub tells of to the classes of the module.
pub(super) fn add_members_from_stub<'r>(graph: &mut Graph<'r>, place: Place, items: &'r [Item]) {
    for item in items.iter().filter(|item| item.kind.is_type()) {
        let class = graph.bound(place.holder, &item.name).find(|&id| graph[id].kind.is_type());
        if let Some(holder) = class {
            add_from_stub(graph, Place { holder, ..place }, &item.members, &|_| true);
        }
    }
}
