//! A prototype with no comment takes that of its definition.

use foldhash::HashMap;

use super::c_items::is_static;
use crate::model::{Item, Kind, Module};
use crate::resolve::ecosystem::Ecosystem;
use crate::resolve::graph::{Graph, Part, Place, Text};
use crate::resolve::repository::FileId;

/// The definitions are sought in `sources` and in the headers.
pub(super) fn add(graph: &mut Graph<'_>, sources: &[FileId]) {
    let (repository, root) = (graph.repository, graph.root(Ecosystem::C));
    let mut texts = Documented::default();
    for file in sources.iter().chain(graph.headers.keys()).copied() {
        gather_documented(&repository.module(file).items, Place::of_module(file, root), &mut texts);
    }
    for id in 0..graph.definitions.len() {
        let definition = &graph[id];
        if definition.ecosystem != Ecosystem::C || !definition.kind.is_callable() {
            continue;
        }
        let holder = definition.holder.map(|id| &graph[id]).filter(|holder| holder.kind.is_type());
        let Some(found) = texts.get(&(holder.map(|holder| &holder.name[..]), &definition.name[..]))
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

type Documented<'r> = HashMap<(Option<&'r str>, &'r str), Vec<Part<'r>>>;

/// The functions with comments, by their classes and their names.
fn gather_documented<'r>(items: &'r [Item], place: Place, found: &mut Documented<'r>) {
    for item in items {
        let part = place.part(item, None);
        if item.kind == Kind::Module {
            gather_documented(&item.members, place, found);
        } else if part.text.is_some() && is_definition(item) {
            found
                .entry((item.owner.last().map(String::as_str), &item.name))
                .or_default()
                .push(part);
        }
    }
}

/// Whether `item` is a function that a prototype in another file can stand for.
fn is_definition(item: &Item) -> bool {
    item.kind.is_callable() && !is_static(item) && !item.declaration.ends_with(b";")
}

/// Drops all that [`add`] would not use. In a large tree, that is most of the memory.
pub(crate) fn keep_only_lent(module: &mut Module) {
    fn prune(items: &mut Vec<Item>) {
        items.retain_mut(|item| {
            prune(&mut item.members);
            item.kind == Kind::Module || (item.documentation.is_some() && is_definition(item))
        });
        items.shrink_to_fit();
    }
    module.documentation.clear();
    prune(&mut module.items);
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
    let is_const = |part: &Part<'r>| {
        let after_parameters = part.item.declaration.rsplit(|&byte| byte == b')').next();
        after_parameters.is_some_and(|rest| rest.trim_ascii_start().starts_with(b"const"))
    };
    let is_same = |other: &&Part<'r>| {
        (types(other) == types(&prototype) && is_const(other) == is_const(&prototype))
            || (overloads == 1 && types(other).len() == types(&prototype).len())
    };
    let text = definitions.iter().filter(is_same).min_by_key(|other| other.file)?.text?;
    Some(Text { scope: prototype.scope, ..text })
}
