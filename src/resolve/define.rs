//! Puts the items of a file into the graph. Statements that define the same thing become its parts.

use super::ecosystem::Ecosystem;
use super::graph::{Graph, Part, Place};
use super::names::{Id, Reach};
use crate::doc::Subject;
use crate::model::{Access, Item, Kind};

pub(super) fn items<'r>(graph: &mut Graph<'r>, place: Place, items: &'r [Item]) {
    items.iter().for_each(|own| item(graph, place, own, None));
}

/// `block` is the group or the extension that it stands in.
pub(super) fn item<'r>(
    graph: &mut Graph<'r>,
    place: Place,
    own: &'r Item,
    block: Option<&'r Item>,
) {
    let part = place.part(own, block);
    let holds_members = own.kind == Kind::Module || own.kind.is_type();
    match own.kind {
        Kind::Comment if own.name.is_empty() => {
            let is_section =
                |text: &super::Text<'_>| text.documentation.doc.subject == Subject::Section;
            graph[place.holder].texts.extend(part.text.filter(is_section));
        }
        // What an unnamed namespace holds is private to its file.
        Kind::Module if own.name.is_empty() => {}
        _ if own.name.is_empty() && own.access == Access::Private => {}
        _ if own.name.is_empty() => {
            own.members.iter().for_each(|member| item(graph, place, member, Some(own)))
        }
        Kind::Extension => graph.scattered.push((part, place.holder)),
        _ if !own.owner.is_empty() && !holds_members => graph.scattered.push((part, place.holder)),
        _ => {
            let holder = graph.modules(place.holder, own.owner.iter().map(String::as_str));
            with_members(graph, holder, part);
        }
    }
}

pub(super) fn with_members<'r>(graph: &mut Graph<'r>, holder: Id, part: Part<'r>) -> Id {
    let id = named(graph, holder, &part.item.name, part);
    // Each module of Rust has imports of its own.
    let is_scope = part.item.kind == Kind::Module && graph[id].ecosystem == Ecosystem::Rust;
    let scope = if is_scope { id } else { part.scope };
    items(graph, Place { file: part.file, holder: id, scope }, &part.item.members);
    id
}

/// Defines `name` without the members of `part`.
pub(super) fn named<'r>(graph: &mut Graph<'r>, holder: Id, name: &str, part: Part<'r>) -> Id {
    let kind = kind_of(part.item, graph[holder].ecosystem);
    let known = graph
        .bound(holder, name)
        .find(|&id| graph[id].holder == Some(holder) && is_same(graph, id, kind, part.item));
    let id = known.unwrap_or_else(|| graph.add(holder, name, kind));
    let definition = &mut graph[id];
    // A type's kind comes from the part with the body, not from an earlier alias.
    if definition.parts.is_empty() || (definition.kind == Kind::Type && part.item.body.is_some()) {
        definition.kind = kind;
    }
    definition.file.get_or_insert(part.file);
    // Nearly all have one part, and a first push would make room for four.
    if definition.parts.is_empty() {
        definition.parts.reserve_exact(1);
    }
    definition.parts.push(part);
    let names = graph.names_mut(holder);
    names.slot(name).is_stated |= kind != Kind::Module;
    let is_public = part.item.access != Access::Private && names.listed.is_none();
    graph.bind(holder, name, id, Reach::public_if(is_public));
    id
}

fn kind_of(item: &Item, ecosystem: Ecosystem) -> Kind {
    match item.kind {
        // Only a comment defines it. In JavaScript that is a `@typedef` or a `@callback`.
        Kind::Comment if ecosystem == Ecosystem::JavaScript => Kind::Type,
        Kind::Comment => Kind::Function,
        Kind::Extension => Kind::Type,
        kind => kind,
    }
}

/// Whether `item` is one more part of `known`, which has its name.
fn is_same(graph: &Graph<'_>, known: Id, kind: Kind, item: &Item) -> bool {
    let known = &graph[known];
    let holds = |kind: Kind| kind.is_type() || kind == Kind::Module;
    let is_same_side = known.parts.first().is_none_or(|part| part.item.binding == item.binding);
    match known.ecosystem {
        Ecosystem::Ruby | Ecosystem::Elixir if holds(kind) => holds(known.kind),
        Ecosystem::Ruby | Ecosystem::JavaScript if !is_same_side => false,
        // A name has one value here, whichever branch of an `if` defines it.
        Ecosystem::Python => known.kind != Kind::Module,
        _ if kind.is_type() => known.kind.is_type(),
        _ if kind.is_callable() => known.kind.is_callable(),
        _ => known.kind == kind,
    }
}
