//! Finds the code spans that name a definition, and where they lead.

use pulldown_cmark::Event;

use super::nesting::Nesting;
use crate::document::links::{Named, Resolve};
use crate::piece::{Landmark, Reference};

pub(super) struct References<'a> {
    /// `None` outside a site.
    resolve: Option<Resolve<'a>>,
    /// Those of the current comment.
    references: &'a [Reference],
    /// How many of its code spans have gone by.
    code_spans: usize,
    /// The path of the item that it documents, if any.
    scope: &'a str,
}

impl<'a> References<'a> {
    pub fn new(resolve: Option<Resolve<'a>>) -> Self {
        Self { resolve, references: &[], code_spans: 0, scope: "" }
    }

    pub fn pass(&mut self, landmark: &'a Landmark) {
        (self.references, self.code_spans) = (&[], 0);
        match landmark {
            Landmark::Notes(notes) => self.references = &notes.references,
            Landmark::Item(item) => self.scope = &item.path,
            Landmark::Comment | Landmark::OpeningComment => self.scope = "",
            _ => {}
        }
    }

    /// Takes in an event that is not to be a link.
    pub fn skip(&mut self, event: &Event<'_>) {
        self.code_spans += usize::from(matches!(event, Event::Code(_)));
    }

    /// Takes in an event, and returns the URL of the definition that it names.
    pub fn url_for(&mut self, event: &Event<'_>, nesting: Nesting) -> Option<String> {
        let span = self.code_spans;
        self.skip(event);
        if !matches!(event, Event::Code(_)) || !nesting.allows_link() {
            return None;
        }
        let index = self.references.binary_search_by_key(&span, |own| own.span).ok()?;
        self.resolve?(Named::Definition {
            target: &self.references[index].target,
            scope: self.scope,
        })
    }
}
