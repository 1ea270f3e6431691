//! The definitions of all the files, each with the names that it holds.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use foldhash::{HashMap, HashSet};
use thin_vec::ThinVec;

use super::ecosystem::Ecosystem;
use super::names::{Binding, Id, Names, Reach, Slot};
use super::repository::{FileId, Gravity, Remark, Repository};
use crate::doc::Doc;
use crate::language::Language;
use crate::model::{Access, Documentation, Item, Kind};

/// The limit on the nesting of modules, which keeps chains of holders short.
pub(super) const DEEPEST: usize = 64;

/// A large API has half a million definitions, and most of their lists are empty.
/// An empty `ThinVec` is a third of the size of a `Vec`.
pub(crate) struct Definition<'r> {
    /// It is empty for a root, and for the scope that holds the imports of one file.
    pub name: String,
    pub kind: Kind,
    pub ecosystem: Ecosystem,
    /// What it is written in. `None` for a root.
    pub(super) holder: Option<Id>,
    /// Its overloads, or the places where a type is opened. A module may have none.
    pub parts: Vec<Part<'r>>,
    /// The documentation that belongs to no part, such as that at the top of a module's file.
    pub texts: ThinVec<Text<'r>>,
    pub file: Option<FileId>,
    /// What an import calls a module, where that is not its path: `net/http` for `http`.
    pub address: Option<String>,
    /// The type that it is listed under, though it is no member of it.
    pub(super) companion: Option<Id>,
    /// The blocks that implement a trait for this type, or this trait for a type.
    pub implementations: ThinVec<Part<'r>>,
    pub examples: ThinVec<Example>,
    pub(super) bases: ThinVec<Id>,
    /// Whether other builds import something else under its name, so that no link to it is sure.
    pub(super) is_fallback: bool,
    names: Option<Box<Names>>,
}

/// One statement that defines something.
#[derive(Clone, Copy)]
pub(crate) struct Part<'r> {
    pub file: FileId,
    pub item: &'r Item,
    /// The group or the extension that it stands in.
    pub block: Option<&'r Item>,
    /// The module or the file whose imports hold for it.
    pub(super) scope: Id,
    pub text: Option<Text<'r>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Text<'r> {
    pub file: FileId,
    pub documentation: &'r Documentation,
    /// The comment that it inherits from. If it has none of its own, `documentation` is this too.
    pub(super) base: Option<&'r Documentation>,
    pub(super) scope: Id,
}

impl<'r> Part<'r> {
    /// The comment of the extension that it stands in.
    pub fn text_of_extension(self) -> Option<Text<'r>> {
        let documentation =
            self.block.filter(|block| block.kind == Kind::Extension)?.documentation.as_deref()?;
        Some(Text { file: self.file, documentation, base: None, scope: self.scope })
    }
}

impl<'r> Text<'r> {
    /// With what it inherits.
    pub fn doc(&self) -> Cow<'r, Doc> {
        let Some(base) = self.base else { return Cow::Borrowed(&self.documentation.doc) };
        let own = (!std::ptr::eq(base, self.documentation)).then_some(&self.documentation.doc);
        Cow::Owned(Doc::inheriting(own, &base.doc))
    }
}

pub(crate) struct Example {
    /// It may be empty.
    pub title: String,
    pub code: String,
}

/// Where items are written.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub file: FileId,
    pub holder: Id,
    pub scope: Id,
}

pub(super) struct Graph<'r> {
    pub repository: &'r Repository<'r>,
    pub definitions: Vec<Definition<'r>>,
    /// For each ecosystem, the module with no name that holds its libraries.
    pub roots: BTreeMap<Ecosystem, Id>,
    /// What belongs to a type elsewhere, and what holds it. It waits until imports are resolved.
    pub scattered: Vec<(Part<'r>, Id)>,
    /// The files that are a part of some library, if only a private part.
    pub claimed: HashSet<FileId>,
    /// The files whose text shows them to be of another language than their names say.
    pub languages: HashMap<FileId, &'static Language>,
    /// What `#include` calls each public header.
    pub headers: HashMap<FileId, String>,
    /// The folders whose manifest could not be read.
    pub damaged: Vec<String>,
    pub remarks: Vec<Remark>,
}

impl<'r> Graph<'r> {
    pub fn new(repository: &'r Repository<'r>) -> Self {
        let (definitions, roots, scattered, claimed, languages, headers, damaged, remarks) =
            Default::default();
        Self {
            repository,
            definitions,
            roots,
            scattered,
            claimed,
            languages,
            headers,
            damaged,
            remarks,
        }
    }

    pub fn language(&self, file: FileId) -> &'static Language {
        self.languages.get(&file).unwrap_or(&self.repository.files[file].language)
    }

    pub fn root(&mut self, ecosystem: Ecosystem) -> Id {
        *self.roots.entry(ecosystem).or_insert_with(|| {
            self.definitions.push(Definition::new("", Kind::Module, ecosystem, None));
            self.definitions.len() - 1
        })
    }

    /// Adds a definition that has no name in `holder` yet.
    pub fn add(&mut self, holder: Id, name: &str, kind: Kind) -> Id {
        self.definitions.push(Definition::new(name, kind, self[holder].ecosystem, Some(holder)));
        self.definitions.len() - 1
    }

    /// The module `name` of `holder`. It is added if it is not there.
    pub fn module(&mut self, holder: Id, name: &str, reach: Reach) -> Id {
        let is_own = |id: &Id| self[*id].holder == Some(holder) && self[*id].can_hold_modules();
        let known = self.bound(holder, name).find(is_own);
        let module = known.unwrap_or_else(|| self.add(holder, name, Kind::Module));
        self.bind(holder, name, module, reach);
        module
    }

    /// The public module at the end of a path such as `com.example.shop`.
    pub fn modules<'n>(&mut self, holder: Id, names: impl Iterator<Item = &'n str>) -> Id {
        let names = names.filter(|name| !name.is_empty()).take(DEEPEST);
        names.fold(holder, |holder, name| self.module(holder, name, Reach::Public))
    }

    /// Makes `file` the one whose comments describe `module`. `scope` has the file's imports.
    pub fn describe(&mut self, module: Id, file: FileId, scope: Id) {
        let texts = &self.repository.module(file).documentation;
        self[module].file.get_or_insert(file);
        self[module].texts.extend(texts.iter().map(|documentation| Text {
            file,
            documentation,
            base: None,
            scope,
        }));
    }

    pub fn bind(&mut self, scope: Id, name: &str, target: Id, reach: Reach) {
        self.names_mut(scope).bind(name, Binding { target, reach });
    }

    /// Makes the name of `id` private to its holder.
    pub fn hide(&mut self, id: Id) {
        let (Some(holder), name) = (self[id].holder, self[id].name.clone()) else { return };
        let bindings = self.names_mut(holder).slot(&name).bindings.iter_mut();
        bindings.filter(|own| own.target == id).for_each(|own| own.reach = Reach::Own);
    }

    pub fn names(&self, scope: Id) -> Option<&Names> {
        self[scope].names.as_deref()
    }

    pub fn names_mut(&mut self, scope: Id) -> &mut Names {
        self[scope].names.get_or_insert_default()
    }

    pub fn slot(&self, scope: Id, name: &str) -> Option<&Slot> {
        self.names(scope)?.slots.get(name)
    }

    /// What `name` stands for in `scope` itself.
    pub fn bound(&self, scope: Id, name: &str) -> impl Iterator<Item = Id> + use<'_> {
        self.slot(scope, name).into_iter().flat_map(|slot| &slot.bindings).map(|own| own.target)
    }

    pub fn bindings(&self, scope: Id) -> impl Iterator<Item = (&str, Binding)> {
        let slots = self.names(scope).into_iter().flat_map(|names| &names.slots);
        slots.flat_map(|(name, slot)| slot.bindings.iter().map(move |&own| (&name[..], own)))
    }

    /// `id` and all that holds it, from the inside out.
    pub fn chain(&self, id: Id) -> impl Iterator<Item = Id> + use<'_> {
        std::iter::successors(Some(id), |&id| self[id].holder)
    }

    /// The outermost module around `id`, or `id` itself. A root has none.
    pub fn library(&self, id: Id) -> Option<Id> {
        self.chain(id).take_while(|&id| self[id].holder.is_some()).last()
    }

    pub fn remark(&mut self, gravity: Gravity, path: &str, line: u64, message: impl ToString) {
        let (path, message) = (path.to_owned(), message.to_string());
        self.remarks.push(Remark { path, line: Some(line), gravity, message });
    }

    pub fn note(&mut self, file: FileId, line: u64, message: impl ToString) {
        self.remark(Gravity::Note, self.repository.path(file), line, message);
    }
}

impl Place {
    /// The top of a file that is a module, so that its imports are the module's.
    pub fn of_module(file: FileId, module: Id) -> Self {
        Self { file, holder: module, scope: module }
    }

    pub fn part<'r>(self, item: &'r Item, block: Option<&'r Item>) -> Part<'r> {
        let Self { file, scope, .. } = self;
        let shared = block.filter(|block| block.kind == Kind::Group);
        let text = [Some(item), shared].into_iter().flatten().find_map(|item| {
            let documentation = item.documentation.as_deref().filter(|own| !own.doc.is_empty())?;
            Some(Text { file, documentation, base: None, scope })
        });
        Part { file, item, block, scope, text }
    }
}

impl Definition<'_> {
    fn new(name: &str, kind: Kind, ecosystem: Ecosystem, holder: Option<Id>) -> Self {
        let (parts, texts, implementations, examples, bases) = Default::default();
        Self {
            name: name.to_owned(),
            kind,
            ecosystem,
            holder,
            parts,
            texts,
            file: None,
            address: None,
            companion: None,
            implementations,
            examples,
            bases,
            is_fallback: false,
            names: None,
        }
    }

    /// Whether all its parts are declared private.
    pub(super) fn is_private(&self) -> bool {
        !self.parts.is_empty() && self.parts.iter().all(|part| part.item.access == Access::Private)
    }

    /// In Ruby, the `A` of `class A::B` may be a class.
    fn can_hold_modules(&self) -> bool {
        self.kind == Kind::Module
            || (self.kind.is_type()
                && matches!(self.ecosystem, Ecosystem::Ruby | Ecosystem::Elixir))
    }
}

impl<'r> Index<Id> for Graph<'r> {
    type Output = Definition<'r>;

    fn index(&self, id: Id) -> &Definition<'r> {
        &self.definitions[id]
    }
}

impl IndexMut<Id> for Graph<'_> {
    fn index_mut(&mut self, id: Id) -> &mut Self::Output {
        &mut self.definitions[id]
    }
}
