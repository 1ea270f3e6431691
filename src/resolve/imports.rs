//! Follows imports until nothing changes.
//!
//! An import waits on the names along its path, and goes on whenever one of them gets a meaning.
//! Each meaning is passed on once, so neither a cycle nor a long chain needs special care.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};

use super::ecosystem::Ecosystem;
use super::graph::Graph;
use super::names::{Binding, Id, Reach};
use super::repository::{FileId, Gravity};
use crate::model::Kind;

/// How many names may be passed on, besides a share for each definition. Modules that all take `*`
/// from each other need the square of their number.
const MOST_STEPS: usize = 1_000_000;
const STEPS_FOR_DEFINITION: usize = 20;

pub(super) struct Import {
    /// The scope that gets the names.
    pub into: Id,
    /// The scopes in which the first name of `path` is sought.
    pub from: Vec<Id>,
    pub path: Vec<String>,
    pub takes: Takes,
    pub reach: Reach,
    pub file: FileId,
    pub line: u64,
}

/// What an import does with the end of its path.
pub(super) enum Takes {
    /// Gives it this name.
    Name(String),
    /// Takes all its names but these.
    AllBut(Vec<String>),
    /// Brings its names into scope without copying them.
    Use,
}

#[derive(Default)]
pub(super) struct Imports {
    all: Vec<Import>,
    /// How many of them have been started.
    started: usize,
    /// For a name in a scope, the imports whose paths lead through it, and at which step.
    waiting: HashMap<Id, HashMap<String, Vec<(usize, usize)>>>,
    /// For a scope, the imports that take all its names.
    takers: HashMap<Id, Vec<usize>>,
    reached: HashSet<Arrival>,
    work: VecDeque<Work>,
    steps: usize,
    /// In Rust, what a `*` would bring under a name that the scope spells out itself.
    shadowed: Vec<(Id, String, Binding)>,
}

/// An import has come to `at`, after `step` names of its path.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Arrival {
    import: usize,
    step: usize,
    at: Id,
}

enum Work {
    Arrive(Arrival),
    PassOn { scope: Id, name: String, binding: Binding },
}

impl Imports {
    pub fn add(&mut self, graph: &mut Graph<'_>, import: Import) {
        if let Takes::Name(name) = &import.takes {
            graph.names_mut(import.into).slot(name).is_stated = true;
        }
        self.all.push(import);
    }

    /// Follows the imports that were added since the last call.
    pub fn settle(&mut self, graph: &mut Graph<'_>) {
        for (import, own) in self.all.iter().enumerate().skip(self.started) {
            let start = |&at: &Id| Work::Arrive(Arrival { import, step: 0, at });
            self.work.extend(own.from.iter().map(start));
        }
        self.started = self.all.len();
        let most = MOST_STEPS + STEPS_FOR_DEFINITION * graph.definitions.len();
        while let Some(work) = self.work.pop_front().or_else(|| self.unshadow(graph)) {
            match work {
                Work::Arrive(arrival) => self.arrive(graph, arrival),
                Work::PassOn { scope, name, binding } => self.pass_on(graph, scope, &name, binding),
            }
            if self.steps > most {
                return self.refuse(graph, most);
            }
        }
    }

    /// Macros have names of their own in Rust, so a derive hides no trait. That can be told only
    /// when the imports that spell the name out have arrived.
    fn unshadow(&mut self, graph: &mut Graph<'_>) -> Option<Work> {
        for (scope, name, binding) in std::mem::take(&mut self.shadowed) {
            let is_macro = |id: Id| graph[id].kind == Kind::Macro;
            let sides: Vec<_> = graph.bound(scope, &name).map(is_macro).collect();
            if !sides.is_empty() && !sides.contains(&is_macro(binding.target)) {
                self.bind(graph, scope, &name, binding);
            }
        }
        self.work.pop_front()
    }

    fn refuse(&mut self, graph: &mut Graph<'_>, most: usize) {
        self.work.clear();
        self.shadowed.clear();
        let is_star = |import: &&Import| matches!(import.takes, Takes::AllBut(_));
        let Some(first) = self.all.iter().find(is_star).or(self.all.first()) else { return };
        let message = format_args!(
            "imports like this one re-export more than {most} names between modules, which is too \
             many to follow; leave some modules out with --exclude"
        );
        graph.remark(Gravity::Error, graph.repository.path(first.file), first.line, message);
    }

    fn arrive(&mut self, graph: &mut Graph<'_>, arrival: Arrival) {
        self.steps += 1;
        if !self.reached.insert(arrival) {
            return;
        }
        let Arrival { import, step, at } = arrival;
        let own = &self.all[import];
        if let Some(name) = own.path.get(step) {
            let waiting = self.waiting.entry(at).or_default();
            waiting.entry(name.clone()).or_default().push((import, step));
            let next = |at| Work::Arrive(Arrival { import, step: step + 1, at });
            return self.work.extend(graph.bound(at, name).map(next));
        }
        match &own.takes {
            Takes::Name(name) => {
                let (into, name, reach) = (own.into, name.clone(), own.reach);
                self.bind(graph, into, &name, Binding { target: at, reach });
            }
            Takes::Use => graph.names_mut(own.into).opened.push(at),
            Takes::AllBut(_) => {
                self.takers.entry(at).or_default().push(import);
                let bindings: Vec<_> =
                    graph.bindings(at).map(|(name, own)| (name.to_owned(), own)).collect();
                for (name, binding) in bindings {
                    self.take(graph, import, at, &name, binding);
                }
            }
        }
    }

    fn pass_on(&mut self, graph: &mut Graph<'_>, scope: Id, name: &str, binding: Binding) {
        let waiting = self.waiting.get(&scope).and_then(|names| names.get(name));
        for &(import, step) in waiting.into_iter().flatten() {
            self.work.push_back(Work::Arrive(Arrival {
                import,
                step: step + 1,
                at: binding.target,
            }));
        }
        for index in 0..self.takers.get(&scope).map_or(0, Vec::len) {
            self.take(graph, self.takers[&scope][index], scope, name, binding);
        }
    }

    /// Has an import with `*` take one name of `source`.
    fn take(&mut self, graph: &mut Graph<'_>, import: usize, source: Id, name: &str, own: Binding) {
        self.steps += 1;
        let Import { into, reach, ref takes, .. } = self.all[import];
        let reach = match own.reach {
            Reach::Public | Reach::Starred => reach,
            // A module sees the private names of those around it.
            Reach::Own if graph.chain(into).any(|outer| outer == source) => Reach::Own,
            Reach::Own | Reach::Named => return,
        };
        let is_excepted =
            matches!(takes, Takes::AllBut(names) if names.iter().any(|it| it == name));
        // Of two things with one name, the first that arrives counts, unless they differ in kind.
        let is_taken = graph.slot(into, name).is_some_and(|slot| {
            let is_rival = |known: &Binding| graph[known.target].kind == graph[own.target].kind;
            let is_known = slot.bindings.iter().any(|known| known.target == own.target);
            !is_known && (slot.is_stated || slot.bindings.iter().any(is_rival))
        });
        let binding = Binding { target: own.target, reach };
        if is_taken && graph[into].ecosystem == Ecosystem::Rust {
            self.shadowed.push((into, name.to_owned(), binding));
        } else if !is_excepted && !is_taken {
            self.bind(graph, into, name, binding);
        }
    }

    fn bind(&mut self, graph: &mut Graph<'_>, scope: Id, name: &str, binding: Binding) {
        if let Some(binding) = graph.names_mut(scope).bind(name, binding) {
            self.work.push_back(Work::PassOn { scope, name: name.to_owned(), binding });
        }
    }
}
