//! Proves that a type or a module of ours lacks a member. Any doubt counts as having it.

use std::collections::BTreeSet;
use std::fmt;

use foldhash::{HashMap, HashSet};

use super::api::{Api, EntryId};
use super::declaration::tokens;
use super::ecosystem::Ecosystem;
use super::graph::{Graph, Text};
use super::lookup::{self, Meaning, Viewpoint, Wanted};
use super::names::Id;
use super::references::{Naming, is_parameter, only_one_named};
use super::repository::FileId;
use super::sealed;
use crate::diagnostic::with_nearest;
use crate::doc::{Mention, Start};
use crate::model::Kind;

pub(crate) struct Absent {
    holder: String,
    /// The last name that the reference has for the holder. It is empty in `#name`.
    pub typed_holder: String,
    pub name: String,
    members: Vec<String>,
}

impl fmt::Display for Absent {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let message = format!("`{}` has no member `{}`", self.holder, self.name);
        out.write_str(&with_nearest(message, &self.name, self.members.iter().map(String::as_str)))
    }
}

pub(crate) enum Sought {
    Listed(EntryId),
    Absent(Absent),
    /// It is private, belongs to another library, or cannot be determined.
    Unknown,
}

/// What a whole path with dots stands for, also if it leads through private modules.
pub(crate) fn seek(api: &Api<'_>, path: &str) -> Sought {
    let (names, mut prover): (Vec<_>, _) = (path.split('.').collect(), Prover::new(api));
    for &root in api.graph.roots.values() {
        let from = Viewpoint { inside: root, scope: root };
        let found = lookup::path(&api.graph, from, &names, Wanted::Anything).id();
        if let Some(entry) = found.and_then(|id| api.linked_entry(id)) {
            return Sought::Listed(entry);
        }
        if let Some(absent) = prover.of_path(from, &names) {
            return Sought::Absent(absent);
        }
    }
    Sought::Unknown
}

/// Each reference to a member that is not there, with the comment that has it. Private ones count too.
pub(crate) fn in_comments<'r>(api: &Api<'r>) -> Vec<(Text<'r>, Absent)> {
    let (mut prover, mut found, mut seen) = (Prover::new(api), Vec::new(), HashSet::default());
    for (inside, definition) in api.graph.definitions.iter().enumerate() {
        // A comment may be lent to a declaration in another file, where its names mean other things.
        let own = definition
            .parts
            .iter()
            .filter_map(|part| part.text.filter(|text| text.file == part.file));
        for text in own.chain(definition.texts.iter().copied()) {
            if !seen.insert(std::ptr::from_ref(text.documentation)) {
                continue;
            }
            for mention in text.documentation.doc.mentions() {
                let Mention::Reference(start, path) = mention else { continue };
                let from = Viewpoint { inside, scope: text.scope };
                found.extend(prover.of_reference(from, start, &path).map(|absent| (text, absent)));
            }
        }
    }
    found
}

struct Prover<'a, 'r> {
    api: &'a Api<'r>,
    graph: &'a Graph<'r>,
    /// The words in the code of each file that was looked at. `None` if it cannot be read again.
    words: HashMap<FileId, Option<HashSet<String>>>,
    sealed: sealed::Judge<'a, 'r>,
}

impl<'a, 'r> Prover<'a, 'r> {
    fn new(api: &'a Api<'r>) -> Self {
        Self {
            api,
            graph: &api.graph,
            words: HashMap::default(),
            sealed: sealed::Judge::new(&api.graph),
        }
    }

    fn of_reference(&mut self, from: Viewpoint, start: Start, path: &str) -> Option<Absent> {
        let (graph, mut names): (_, Vec<_>) = (self.graph, path.split('.').collect());
        match start {
            Start::Anywhere if is_parameter(self.api, from.inside, names[0]) => return None,
            Start::Anywhere => {}
            Start::Crate => names.insert(0, "crate"),
            Start::Module => return None,
            Start::OwnType => {
                let own = graph.chain(from.inside).find(|&id| graph[id].kind.is_type())?;
                return self.of_member(own, "", names[0]);
            }
        }
        self.of_path(from, &names)
    }

    fn of_path(&mut self, from: Viewpoint, names: &[&str]) -> Option<Absent> {
        let meaning = |names| lookup::path(self.graph, from, names, Wanted::AnythingInProse);
        if names.len() < 2
            || names.len() > super::graph::DEEPEST
            || meaning(names) != Meaning::Unknown
        {
            return None;
        }
        let mut known = (1..names.len()).rev().map(|length| (length, meaning(&names[..length])));
        let (length, holder) = match known.find(|&(_, own)| own != Meaning::Unknown) {
            Some((length, holder)) => (length, holder.id()?),
            // Sphinx finds a class that the module does not import.
            None if self.graph[from.scope].ecosystem == Ecosystem::Python => {
                let holder = only_one_named(self.api, from, &names[..1], Naming::Code);
                (1, holder.filter(|&id| self.graph[id].kind.is_type())?)
            }
            None => return None,
        };
        // A whole path may start with a word that is something else nearby, as `json.loads` may.
        let is_top = self.graph.library(holder) == self.graph.chain(holder).nth(length - 1);
        let is_by_chance = self.graph[holder].kind == Kind::Module
            && !is_top
            && names[0] != "crate"
            && !matches!(
                self.graph[holder].ecosystem,
                Ecosystem::Rust | Ecosystem::Elixir | Ecosystem::Ruby
            );
        if is_by_chance { None } else { self.of_member(holder, names[length - 1], names[length]) }
    }

    /// Javadoc also finds the members of the types around `holder`.
    fn of_member(&mut self, holder: Id, typed: &str, name: &str) -> Option<Absent> {
        let graph = self.graph;
        let mut outer = graph.chain(holder).skip(1).filter(|&id| graph[id].kind.is_type());
        let absent = self.of_own_member(holder, typed, name)?;
        outer.all(|id| self.of_own_member(id, typed, name).is_some()).then_some(absent)
    }

    fn of_own_member(&mut self, holder: Id, typed: &str, name: &str) -> Option<Absent> {
        let (api, graph) = (self.api, self.graph);
        let family = self.sealed.family(holder, name)?;
        // To Java, a property of Kotlin is a pair of methods.
        let property = ["get", "set"].iter().find_map(|verb| name.strip_prefix(verb));
        let is_property = |id: Id| {
            let mut properties = graph.bindings(id).filter(|(_, own)| {
                graph[own.target].file.is_some_and(|file| graph.language(file).name != "java")
            });
            graph[id].ecosystem == Ecosystem::Jvm
                && property
                    .is_some_and(|name| properties.any(|(own, _)| own.eq_ignore_ascii_case(name)))
        };
        if family.iter().any(|&id| graph.slot(id, name).is_some() || is_property(id)) {
            return None;
        }
        // Outside Java, a macro or a statement can define what the model lacks. It must spell the name.
        let files: BTreeSet<_> =
            family.iter().flat_map(|&id| sealed::files_of(graph, id)).collect();
        let is_java = |&file: &FileId| graph.language(file).name == "java";
        if files.into_iter().any(|file| !is_java(&file) && self.may_spell(file, name)) {
            return None;
        }
        let members =
            family.iter().flat_map(|&id| graph.bindings(id)).map(|(name, _)| name.to_owned());
        let holder =
            api.entry_of[holder].map_or(&graph[holder].name, |entry| &api[entry].path).clone();
        Some(Absent {
            holder,
            typed_holder: typed.to_owned(),
            name: name.to_owned(),
            members: members.collect(),
        })
    }

    fn may_spell(&mut self, file: FileId, name: &str) -> bool {
        let graph = self.graph;
        let is_sign = |c: char| !c.is_alphanumeric() && c != '_';
        let read = || {
            let text = graph.repository.disk.text(graph.repository.path(file))?;
            let tokens = tokens(&text, graph.language(file));
            Some(tokens.iter().map(|token| token.text.trim_matches(is_sign).to_owned()).collect())
        };
        let name = name.trim_matches(is_sign);
        self.words
            .entry(file)
            .or_insert_with(read)
            .as_ref()
            .is_none_or(|words| words.contains(name))
    }
}
