//! The comments of an entry, with those that it inherits.

use foldhash::HashSet;

use super::api::{Api, EntryId};
use super::ecosystem::Ecosystem;
use super::graph::{Part, Text};
use super::names::Id;
use super::{lookup, parts};
use crate::doc::Printer;
use crate::model::{Item, Kind};

/// All its comments. Of several that say the same, only the first is kept.
pub(crate) fn of_entry<'r>(api: &Api<'r>, entry: EntryId) -> Vec<Text<'r>> {
    let definition = api.definition(entry);
    let parts = if api[entry].kind.is_callable() {
        parts::distinct(api, entry)
    } else {
        api.parts(entry).collect()
    };
    let of_parts = parts.into_iter().filter_map(|part| of_part(api, entry, part));
    let mut texts: Vec<_> = of_parts.chain(definition.texts.iter().copied()).collect();
    if texts.len() > 1 {
        let mut seen = HashSet::default();
        texts.retain(|text| {
            let mut printer = Printer::default();
            printer.print(&text.doc(), 0);
            seen.insert(printer.markdown)
        });
    }
    texts
}

/// Its own comment, with what it takes from a base.
pub(crate) fn of_part<'r>(api: &Api<'r>, entry: EntryId, part: Part<'r>) -> Option<Text<'r>> {
    let Some(base) = inherited(api, entry, part) else { return part.text };
    // Its names are sought where most of them were written.
    Some(Text {
        base: Some(base.documentation),
        documentation: part.text.unwrap_or(base).documentation,
        ..base
    })
}

/// The text of the nearest base that has one, if `part` asks for it or has none of its own.
fn inherited<'r>(api: &Api<'r>, entry: EntryId, part: Part<'r>) -> Option<Text<'r>> {
    let (graph, id) = (&api.graph, api[entry].definition);
    let (definition, holder) = (&graph[id], graph[id].holder?);
    let is_asked = part.text.is_some_and(|text| text.documentation.doc.asks_to_inherit());
    let can_override = matches!(definition.kind, Kind::Method | Kind::Property)
        && !matches!(definition.ecosystem, Ecosystem::Go | Ecosystem::Rust);
    let candidates: Vec<Id> = match part.text {
        Some(_) if !is_asked => return None,
        None if !can_override => return None,
        _ if definition.kind.is_type() => lookup::ancestors(graph, id),
        _ => {
            let ancestors = lookup::ancestors(graph, holder).into_iter();
            ancestors.flat_map(|base| graph.bound(base, &definition.name)).collect()
        }
    };
    let types = |item: &'r Item| item.parameters.iter().flatten().map(|own| &own.type_name);
    let has_overloads = definition.ecosystem.has_overloads();
    candidates.into_iter().find_map(|base| {
        let is_alike = |other: &&Part<'r>| {
            !has_overloads || types(other.item).count() == types(part.item).count()
        };
        let alike: Vec<_> = graph[base].parts.iter().filter(is_alike).collect();
        // A type variable of the base may stand where the heir has a type.
        let is_only = alike.len() == 1 && (is_asked || says_override(part.item) || !has_overloads);
        let same = alike
            .iter()
            .find(|other| is_only || !has_overloads || types(other.item).eq(types(part.item)))?;
        same.text.filter(|text| !text.documentation.doc.asks_to_inherit())
    })
}

fn says_override(item: &Item) -> bool {
    bstr::ByteSlice::contains_str(&item.declaration[..], "verride")
}
