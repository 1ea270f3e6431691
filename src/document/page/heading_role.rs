//! Tells what a heading is to its page, from what stands above it.

use pulldown_cmark::Event;

use super::nesting::Nesting;
use crate::document::gathered::{Document, ProseKind};
use crate::document::items::Overloaded;
use crate::piece::Landmark;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HeadingRole<'a> {
    /// Its author wrote it as Markdown, and no text precedes it.
    First,
    /// Its author wrote it as Markdown, below some text.
    Authored,
    /// It starts the comment that opens its file.
    Opening,
    /// It stands elsewhere in a comment, and cannot be the page's title.
    InComment,
    /// It names a definition. `parameters` are set for an overload.
    Item { path: &'a str, parameters: Option<&'a str> },
}

pub(super) struct HeadingRoles<'a> {
    document: &'a Document,
    /// The landmark of a comment or an item, until its first block has gone by.
    fresh_landmark: Option<&'a Landmark>,
    has_seen_text: bool,
    overloaded: Overloaded<'a>,
}

impl<'a> HeadingRoles<'a> {
    pub fn new(document: &'a Document) -> Self {
        Self {
            document,
            fresh_landmark: None,
            has_seen_text: false,
            overloaded: Overloaded::of(document),
        }
    }

    pub fn pass(&mut self, landmark: &'a Landmark) {
        use Landmark::{Comment, Item, Licence, OpeningComment};
        if matches!(landmark, Comment | OpeningComment | Licence | Item(_)) {
            self.fresh_landmark = Some(landmark);
        }
    }

    pub fn follow(&mut self, event: &Event<'_>, nesting: Nesting) {
        match event {
            // A ruler above a title does not count as text.
            Event::Rule => return,
            Event::Text(text) if !self.has_seen_text && !nesting.is_in_image() => {
                self.has_seen_text = !text.trim().is_empty()
            }
            _ => {}
        }
        self.fresh_landmark = None;
    }

    /// The role that a heading at `offset` would have.
    pub fn role_at(&self, offset: usize) -> HeadingRole<'a> {
        match (self.fresh_landmark, self.document.input_at(offset).1.origin.prose) {
            (Some(Landmark::Item(item)), _) => HeadingRole::Item {
                path: &item.path,
                parameters: self.overloaded.parameters_of(item),
            },
            (Some(Landmark::OpeningComment), _) => HeadingRole::Opening,
            (_, ProseKind::Comments) => HeadingRole::InComment,
            _ if self.has_seen_text => HeadingRole::Authored,
            _ => HeadingRole::First,
        }
    }
}
