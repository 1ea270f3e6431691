//! Which chunk a name means, where documents have namespaces of their own, as in Entangled.

use std::collections::HashMap;

use crate::document::front_matter;
use crate::naming::Naming;

const SEPARATOR: &str = "::";

/// What a document's front matter says under `entangled`.
#[derive(Clone)]
pub(super) enum Namespace {
    Global,
    Named(String),
    /// The document's own, which has no name.
    Private,
}

impl Namespace {
    pub fn of(markdown: &str) -> Self {
        let metadata =
            front_matter::read(markdown).map(|(metadata, _)| metadata).unwrap_or_default();
        match (metadata.get("entangled.namespace"), metadata.get("entangled.namespace_default")) {
            (Some(name), _) => Self::Named(name.to_owned()),
            (None, Some("private")) => Self::Private,
            (None, _) => Self::Global,
        }
    }
}

/// A chunk's whole name, and the number of its input if it is private to that.
type Key = (String, Option<usize>);

/// What `name` stands for in the namespace of `input`.
fn key(input: usize, namespace: &Namespace, name: &str) -> Key {
    match namespace {
        _ if name.contains(SEPARATOR) => (name.to_owned(), None),
        Namespace::Global => (name.to_owned(), None),
        Namespace::Named(space) => ([space, SEPARATOR, name].concat(), None),
        Namespace::Private => (name.to_owned(), Some(input)),
    }
}

/// Numbers the chunks in the order in which they first appear.
#[derive(Default)]
pub(super) struct Names<'a> {
    numbers: HashMap<Key, usize>,
    /// By the name as it was typed. `None` where several chunks have it.
    typed: HashMap<&'a str, Option<usize>>,
}

impl<'a> Names<'a> {
    /// The number and the whole name of the chunk that a fence is a part of.
    pub fn define(
        &mut self,
        input: usize,
        namespace: &Namespace,
        naming: &'a Naming,
    ) -> (usize, String) {
        let typed = naming.chunk().unwrap_or_default();
        // A path means the same file in every document.
        let key = match naming.name {
            Some(_) => key(input, namespace, typed),
            None => (typed.to_owned(), None),
        };
        let (name, next) = (key.0.clone(), self.numbers.len());
        let number = *self.numbers.entry(key).or_insert(next);
        self.typed.entry(typed).or_insert(Some(number)).take_if(|only| *only != number);
        (number, name)
    }

    /// The chunk in `namespace`, or else the global one, or else the only one.
    pub fn find(&self, input: usize, namespace: &Namespace, name: &str) -> Option<usize> {
        let number = |key: Key| self.numbers.get(&key).copied();
        number(key(input, namespace, name))
            .or_else(|| number((name.to_owned(), None)))
            .or_else(|| *self.typed.get(name)?)
    }
}
