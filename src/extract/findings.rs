//! What is known of a file so far.

use super::c_comments::Hiding;
use super::comments::Comments;
use super::detail::Detail;
use super::draft::{Draft, Id};
use super::scopes::Scopes;
use super::words::Words;
use crate::model::Access;

pub(super) struct Findings {
    pub scopes: Scopes,
    pub comments: Comments,
    pub draft: Draft,
    pub detail: Detail,
}

impl Findings {
    pub fn new(words: &'static Words, detail: Detail) -> Self {
        let (comments, draft) = (Comments::new(words.row), Draft::new(words));
        Self { scopes: Scopes::default(), comments, draft, detail }
    }

    /// Ends a statement that defined `id`.
    pub fn end_definition(&mut self, id: Id) {
        if self.comments.hiding == Hiding::On {
            self.draft[id].item.access = Access::Private;
        }
        self.comments.end_statement(Some(id));
    }
}
