//! The result: every listed definition once, under its path, in a tree of modules and types.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;

use super::aside::Aside;
use super::declaration::{one_line, shown_declaration};
use super::ecosystem::Ecosystem;
use super::graph::{Definition, Graph, Part};
use super::mentions::{self, Mention};
use super::names::Id;
use super::repository::{File, FileId, Remark};
use crate::language::Language;
use crate::model::{Access, Binding, Kind};
use crate::options::Visibility;

pub(crate) type EntryId = usize;

pub(crate) struct Api<'r> {
    pub(super) graph: Graph<'r>,
    pub entries: Vec<Entry>,
    /// Those that have no parent: the libraries, and what a language puts into no module.
    pub top: Vec<EntryId>,
    /// For each definition, the entry that links lead to.
    pub(super) entry_of: Vec<Option<EntryId>>,
    /// The entries outside any type, by their last names. `None` where two have the same.
    pub(super) by_name: HashMap<String, Option<EntryId>>,
    pub visibility: Visibility,
    pub left_out: BTreeMap<Aside, usize>,
}

pub(crate) struct Entry {
    pub(super) definition: Id,
    /// The name that users import, which its definition need not have.
    pub name: String,
    pub path: String,
    pub also: Vec<String>,
    pub kind: Kind,
    pub exposure: Exposure,
    /// What it is listed under.
    pub parent: Option<EntryId>,
    /// In the order of the source.
    pub children: Vec<EntryId>,
    /// The names that it has for entries that are listed elsewhere.
    pub reexports: Vec<(String, EntryId)>,
    pub bases: Vec<EntryId>,
    pub heirs: Vec<EntryId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exposure {
    Public,
    /// It cannot be imported, but a public declaration names it or the type that it is a member of.
    Mentioned,
    Private,
}

/// The header of a block that implements a trait, on one line.
pub(crate) struct Implementation<'r> {
    pub part: Part<'r>,
    pub header: String,
    pub mentions: Vec<Mention<EntryId>>,
}

impl<'r> Api<'r> {
    pub fn definition(&self, entry: EntryId) -> &Definition<'r> {
        &self.graph[self[entry].definition]
    }

    pub fn file(&self, file: FileId) -> &'r File {
        &self.graph.repository.files[file]
    }

    pub fn take_remarks(&mut self) -> Vec<Remark> {
        let mut remarks = std::mem::take(&mut self.graph.remarks);
        remarks.sort();
        remarks.dedup();
        remarks
    }

    /// A module that has no file of its own goes by the first thing in it.
    pub fn first_file(&self, entry: EntryId) -> Option<FileId> {
        let mut inwards =
            std::iter::successors(Some(entry), |&id| self[id].children.first().copied());
        inwards.find_map(|id| self.definition(id).file)
    }

    pub fn language(&self, entry: EntryId) -> Option<&'static Language> {
        self.first_file(entry).map(|file| self.language_of(file))
    }

    /// A header that ends in `.h` may be C++.
    pub fn language_of(&self, file: FileId) -> &'static Language {
        self.graph.language(file)
    }

    /// The statements that define it, without private overloads of a public function.
    pub fn parts(&self, entry: EntryId) -> impl Iterator<Item = Part<'r>> + use<'_, 'r> {
        let definition = self.definition(entry);
        let shows_all = self.visibility == Visibility::All || definition.is_private();
        definition
            .parts
            .iter()
            .copied()
            .filter(move |part| shows_all || part.item.access != Access::Private)
    }

    /// Of parts that are declared alike, as in two branches of an `#if`, one with a comment is kept.
    pub fn distinct_parts(&self, entry: EntryId) -> Vec<Part<'r>> {
        let mut parts: Vec<_> = self.parts(entry).collect();
        if parts.len() < 2 {
            return parts;
        }
        // A type that is opened again is declared by the statement that says the most.
        if self[entry].kind.is_type() && self.definition(entry).ecosystem.reopens_types() {
            let fullest = parts.iter().rev().max_by_key(|part| {
                (part.item.kind != Kind::Extension, part.item.declaration.len())
            });
            return Vec::from_iter(fullest.copied());
        }
        let (mut places, mut distinct) = (HashMap::new(), Vec::<Part<'r>>::new());
        for part in parts.drain(..) {
            let line = one_line(&shown_declaration(part.item), self.language_of(part.file));
            let place = *places.entry(line).or_insert(distinct.len());
            match distinct.get_mut(place) {
                Some(known) => known.text = known.text.or(part.text),
                None => distinct.push(part),
            }
        }
        distinct
    }

    /// Those that name only public things, in the order of their headers.
    pub fn implementations(&self, entry: EntryId) -> Vec<Implementation<'r>> {
        let (definition, graph) = (self.definition(entry), &self.graph);
        let is_shown = |part: &&Part<'r>| {
            let text = shown_declaration(part.item);
            let mentions = mentions::find(graph, self[entry].definition, **part, &text);
            mentions.iter().all(|own| {
                self.entry_of[own.target].is_some_and(|id| {
                    self[id].exposure == self[entry].exposure
                        || self[id].exposure == Exposure::Public
                })
            })
        };
        let written = definition.implementations.iter().filter(is_shown).map(|&part| {
            let line = one_line(&shown_declaration(part.item), self.language_of(part.file));
            let start = ["unsafe impl", "impl", "extension"].iter().find_map(|word| {
                line.find(word).filter(|&at| at == 0 || line[..at].ends_with(' '))
            });
            (part, line[start.unwrap_or(0)..].to_owned())
        });
        let mut headers: Vec<_> = written.collect();
        headers.sort_by(|(_, a), (_, b)| a.cmp(b));
        headers.dedup_by(|(_, a), (_, b)| a == b);
        let with_mentions = |(part, header): (Part<'r>, String)| Implementation {
            mentions: self.mentions(entry, part, &header),
            header,
            part,
        };
        headers.into_iter().map(with_mentions).collect()
    }

    /// The header of the extension that `part` stands in, if that holds only for some types or builds.
    pub fn condition(&self, part: Part<'r>) -> Option<String> {
        let block = part.block.filter(|block| block.kind == Kind::Extension)?;
        let header = one_line(&shown_declaration(block), self.language_of(part.file));
        let is_rust = self.graph[part.scope].ecosystem == Ecosystem::Rust;
        let has_bound = header.replace("::", "").contains(':');
        let is_for_one_argument =
            header.contains('<') && !header.contains("impl<") && !header.contains("<'_>");
        let is_limited = header.contains(" where ")
            || (is_rust && (has_bound || is_for_one_argument || header.contains("cfg(")));
        is_limited.then_some(header)
    }

    /// Such a member is called on the interface alone, and no heir has it.
    pub fn is_static_in_interface(&self, entry: EntryId) -> bool {
        self[entry].parent.is_some_and(|parent| self[parent].kind == Kind::Interface)
            && self.parts(entry).all(|part| part.item.binding == Binding::Type)
    }

    /// The text of `part`, and the names in it that stand for entries.
    pub fn declaration(&self, entry: EntryId, part: Part<'r>) -> (String, Vec<Mention<EntryId>>) {
        let text = shown_declaration(part.item);
        let mentions = self.mentions(entry, part, &text);
        (text, mentions)
    }

    fn mentions(&self, entry: EntryId, part: Part<'r>, text: &str) -> Vec<Mention<EntryId>> {
        let mentions = mentions::find(&self.graph, self[entry].definition, part, text);
        let listed = |Mention { place, target }: Mention<Id>| {
            Some(Mention { place, target: self.entry_of[target]? })
        };
        mentions.into_iter().filter_map(listed).collect()
    }

    /// `entry` and all that it is listed under, from the inside out.
    pub fn chain(&self, entry: EntryId) -> impl Iterator<Item = EntryId> + use<'_> {
        std::iter::successors(Some(entry), |&id| self[id].parent)
    }

    pub fn module_of(&self, entry: EntryId) -> Option<EntryId> {
        self.chain(entry).find(|&id| self[id].kind == Kind::Module)
    }

    /// All that the tree holds, each before its children.
    pub fn in_order(&self) -> Vec<EntryId> {
        let (mut all, mut ahead) = (Vec::new(), Vec::from_iter(self.top.iter().rev().copied()));
        while let Some(entry) = ahead.pop() {
            all.push(entry);
            ahead.extend(self[entry].children.iter().rev());
        }
        all
    }
}

impl Index<EntryId> for Api<'_> {
    type Output = Entry;

    fn index(&self, entry: EntryId) -> &Entry {
        &self.entries[entry]
    }
}
