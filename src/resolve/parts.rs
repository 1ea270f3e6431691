//! The declarations of an entry as its readers see them.

use foldhash::HashMap;

use super::api::{Api, EntryId, Exposure};
use super::declaration::{one_line, shown_declaration};
use super::ecosystem::Ecosystem;
use super::graph::Part;
use super::mentions::{self, Mention};
use super::names::Id;
use crate::model::{Access, Binding, Kind};

/// The header of a block that implements a trait, on one line.
pub(crate) struct Implementation<'r> {
    pub part: Part<'r>,
    pub header: String,
    pub mentions: Vec<Mention<EntryId>>,
}

/// Of parts that are declared alike, as in two branches of an `#if`, one with a comment is kept.
pub(crate) fn distinct<'r>(api: &Api<'r>, entry: EntryId) -> Vec<Part<'r>> {
    let mut parts: Vec<_> = api.parts(entry).collect();
    if parts.len() < 2 {
        return parts;
    }
    // A type that is opened again is declared by the statement that says the most.
    if api[entry].kind.is_type() && api.definition(entry).ecosystem.reopens_types() {
        let fullest = parts
            .iter()
            .rev()
            .max_by_key(|part| (part.item.kind != Kind::Extension, part.item.declaration.len()));
        return Vec::from_iter(fullest.copied());
    }
    parts.sort_by_key(|part| bstr::ByteSlice::contains_str(&part.item.declaration[..], "actual "));
    let (mut places, mut distinct) = (HashMap::default(), Vec::<Part<'r>>::new());
    for part in parts {
        let line = match api.language_of(part.file) {
            // Kotlin's `actual` repeats what `expect` has declared.
            language if language.name == "kotlin" => {
                let types = part.item.parameters.iter().flatten().map(|own| &own.type_name[..]);
                part.item
                    .owner
                    .iter()
                    .map(String::as_str)
                    .chain(types)
                    .collect::<Vec<_>>()
                    .join(",")
            }
            language => one_line(&shown_declaration(part.item), language),
        };
        let place = *places.entry(line).or_insert(distinct.len());
        match distinct.get_mut(place) {
            Some(known) => known.text = known.text.or(part.text),
            None => distinct.push(part),
        }
    }
    distinct
}

/// Those that name only public things, in the order of their headers.
pub(crate) fn implementations<'r>(api: &Api<'r>, entry: EntryId) -> Vec<Implementation<'r>> {
    let (definition, graph) = (api.definition(entry), &api.graph);
    let is_shown = |part: &&Part<'r>| {
        let text = shown_declaration(part.item);
        let mentions = mentions::find(graph, api[entry].definition, **part, &text);
        mentions.iter().all(|own| {
            api.entry_of[own.target].is_some_and(|id| {
                api[id].exposure == api[entry].exposure || api[id].exposure == Exposure::Public
            })
        })
    };
    let written = definition.implementations.iter().filter(is_shown).map(|&part| {
        let line = one_line(&shown_declaration(part.item), api.language_of(part.file));
        let start = ["unsafe impl", "impl", "extension"]
            .iter()
            .find_map(|word| line.find(word).filter(|&at| at == 0 || line[..at].ends_with(' ')));
        (part, line[start.unwrap_or(0)..].to_owned())
    });
    let mut headers: Vec<_> = written.collect();
    headers.sort_by(|(_, a), (_, b)| a.cmp(b));
    headers.dedup_by(|(_, a), (_, b)| a == b);
    let with_mentions = |(part, header): (Part<'r>, String)| Implementation {
        mentions: mentions_in(api, entry, part, &header),
        header,
        part,
    };
    headers.into_iter().map(with_mentions).collect()
}

/// The header of the extension that `part` stands in, if that holds only for some types or builds.
pub(crate) fn condition<'r>(api: &Api<'r>, part: Part<'r>) -> Option<String> {
    let block = part.block.filter(|block| block.kind == Kind::Extension)?;
    let header = one_line(&shown_declaration(block), api.language_of(part.file));
    let is_rust = api.graph[part.scope].ecosystem == Ecosystem::Rust;
    let has_bound = header.replace("::", "").contains(':');
    let is_for_one_argument =
        header.contains('<') && !header.contains("impl<") && !header.contains("<'_>");
    let is_limited = header.contains(" where ")
        || (is_rust && (has_bound || is_for_one_argument || header.contains("cfg(")));
    is_limited.then_some(header)
}

/// In C++ and Ruby, `protected` is a label above the member, so the declaration does not show it.
pub(crate) fn is_protected_by_label(part: Part<'_>) -> bool {
    part.item.access == Access::Protected
        && !bstr::ByteSlice::contains_str(&part.item.declaration[..], "protected")
}

/// Such a member is called on the interface alone, and is not inherited.
pub(crate) fn is_static_in_interface(api: &Api<'_>, entry: EntryId) -> bool {
    api[entry].parent.is_some_and(|parent| api[parent].kind == Kind::Interface)
        && api.parts(entry).all(|part| part.item.binding == Binding::Type)
}

/// The text of `part`, and the names in it that stand for entries.
pub(crate) fn declaration<'r>(
    api: &Api<'r>,
    entry: EntryId,
    part: Part<'r>,
) -> (String, Vec<Mention<EntryId>>) {
    let text = shown_declaration(part.item);
    let mentions = mentions_in(api, entry, part, &text);
    (text, mentions)
}

fn mentions_in<'r>(
    api: &Api<'r>,
    entry: EntryId,
    part: Part<'r>,
    text: &str,
) -> Vec<Mention<EntryId>> {
    let mentions = mentions::find(&api.graph, api[entry].definition, part, text);
    let listed = |Mention { place, target }: Mention<Id>| {
        let target = api.linked_entry(target)?;
        // The constructors in `data Size = Size Int` are defined there, and not used.
        let is_defined_here = api.definition(entry).ecosystem == Ecosystem::Haskell
            && (target == entry || api[target].parent == Some(entry));
        (!is_defined_here).then_some(Mention { place, target })
    };
    mentions.into_iter().filter_map(listed).collect()
}
