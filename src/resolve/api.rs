//! The result: every listed definition once, under its path, in a tree of modules and types.

use std::collections::BTreeMap;
use std::ops::Index;
use std::sync::OnceLock;

use thin_vec::ThinVec;

use super::aside::Aside;
use super::file::File;
use super::graph::{Definition, Graph, Part};
use super::names::Id;
use super::repository::{FileId, Remark, Repository};
use crate::language::Language;
use crate::model::{Access, Item, Kind, Module};
use crate::options::Visibility;

pub(crate) type EntryId = usize;

pub(crate) struct Api<'r> {
    pub(super) graph: Graph<'r>,
    pub entries: Vec<Entry>,
    /// Those that have no parent: the libraries, and what a language puts into no module.
    pub top: Vec<EntryId>,
    /// For each definition, the entry that links lead to.
    pub(super) entry_of: Vec<Option<EntryId>>,
    /// The entries outside any type, in the order of their last names. Only links need it.
    pub(super) by_name: OnceLock<Vec<EntryId>>,
    pub visibility: Visibility,
    pub left_out: BTreeMap<Aside, usize>,
}

pub(crate) struct Entry {
    pub(super) definition: Id,
    /// The name that users import, which its definition need not have.
    pub name: String,
    pub path: String,
    pub also: ThinVec<String>,
    pub kind: Kind,
    pub exposure: Exposure,
    /// What it is listed under.
    pub parent: Option<EntryId>,
    /// In the order of the source.
    pub children: ThinVec<EntryId>,
    /// The names that it has for entries that are listed elsewhere.
    pub reexports: ThinVec<(String, EntryId)>,
    pub bases: ThinVec<EntryId>,
    pub heirs: ThinVec<EntryId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exposure {
    Public,
    /// It cannot be imported, but a public declaration names it or the type that it is a member of.
    Mentioned,
    Private,
}

impl<'r> Api<'r> {
    pub fn definition(&self, entry: EntryId) -> &Definition<'r> {
        &self.graph[self[entry].definition]
    }

    pub fn file(&self, file: FileId) -> &'r File {
        &self.graph.repository.files[file]
    }

    /// The files of the repository's own code, public or not, each with its model as it is typed.
    pub fn own_files(&self) -> impl Iterator<Item = (FileId, &'r Module)> + use<'_, 'r> {
        let repository = self.graph.repository;
        let own = (0..repository.files.len()).filter(|&file| repository.aside(file).is_none());
        own.map(|file| (file, repository.module_as_typed(file)))
    }

    /// The entry outside any type that has this last name, unless there are several.
    pub(super) fn only_entry_named(&self, name: &str) -> Option<EntryId> {
        let sorted = self.by_name.get_or_init(|| {
            let is_module = |entry: EntryId| self[entry].kind == Kind::Module;
            let mut all = self.in_order();
            all.retain(|&entry| !is_module(entry) && self[entry].parent.is_none_or(is_module));
            all.sort_unstable_by_key(|&entry| &self[entry].name);
            all
        });
        let rest = &sorted[sorted.partition_point(|&entry| *self[entry].name < *name)..];
        let mut named = rest.iter().copied().take_while(|&entry| self[entry].name == name);
        if let (only, None) = (named.next(), named.next()) { only } else { None }
    }

    pub fn repository(&self) -> &'r Repository<'r> {
        self.graph.repository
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

    /// The extensions of another library's type stand for it here, but they are not that type.
    pub(super) fn linked_entry(&self, id: Id) -> Option<EntryId> {
        let is_foreign =
            self.graph[id].parts.first().is_some_and(|part| part.item.kind == Kind::Extension);
        if is_foreign { None } else { self.entry_of[id] }
    }

    /// The entry for an item of another model of the same text, if this API is of just one file.
    pub fn entry_like(&self, item: &Item) -> Option<EntryId> {
        let is_same = |part: Part<'_>| part.item.line == item.line && part.item.name == item.name;
        (0..self.entries.len()).find(|&entry| self.parts(entry).any(is_same))
    }

    /// `entry` and all that it is listed under, from the inside out.
    pub fn chain(&self, entry: EntryId) -> impl Iterator<Item = EntryId> + use<'_> {
        std::iter::successors(Some(entry), |&id| self[id].parent)
    }

    /// Whether it is shown though it is not exported, and is no mere member of such a type.
    pub fn is_unexported_type(&self, entry: EntryId) -> bool {
        let is_mentioned = |id: EntryId| self[id].exposure == Exposure::Mentioned;
        is_mentioned(entry) && !self[entry].parent.is_some_and(is_mentioned)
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
