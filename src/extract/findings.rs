//! What is known of a file so far.

use foldhash::HashSet;

use super::c_comments::Hiding;
use super::comments::Comments;
use super::detail::Detail;
use super::draft::{Draft, Id};
use super::scopes::Scopes;
use super::words::Words;
use crate::language::definitions::Family;
use crate::model::Access;

pub(super) struct Findings {
    pub scopes: Scopes,
    pub comments: Comments,
    pub draft: Draft,
    pub pending: Pending,
}

/// State that one statement leaves for later ones.
#[derive(Default)]
pub(super) struct Pending {
    /// After `@doc false`.
    pub hides_next: bool,
    /// After a `@doc` with a text.
    pub documents_next: bool,
    /// The last type of F# whose cases or fields are private.
    pub opaque_type: Option<Id>,
    /// The classes of Ruby that a call such as `Struct.new` makes.
    pub made_classes: HashSet<Id>,
    /// The object in `module.exports = {`.
    pub exported_object: Option<Id>,
    /// The modules of Ruby in which each further method is the module's own.
    pub static_holders: HashSet<Id>,
    /// The methods in `module_function :name`, each with its module.
    pub made_static: HashSet<(Id, String)>,
}

impl Findings {
    pub fn new(words: &'static Words, detail: Detail) -> Self {
        let (comments, draft) = (Comments::new(words.language), Draft::new(words, detail));
        Self { scopes: Scopes::default(), comments, draft, pending: Pending::default() }
    }

    /// Whether a function that starts its body here need not be recorded, since it has no comment.
    pub fn is_function_unwanted(&self) -> bool {
        // In these, documentation or an access modifier may come from elsewhere.
        let may_matter = matches!(
            self.draft.words.row.family,
            Family::Hcl | Family::Perl | Family::Swift | Family::Zig
        );
        matches!(self.draft.detail, Detail::Documented(_)) && self.comments.is_idle() && !may_matter
    }

    /// Ends a statement that defined `id`.
    pub fn end_definition(&mut self, id: Id) {
        if std::mem::take(&mut self.pending.hides_next) || self.comments.hiding == Hiding::On {
            self.draft[id].item.access = Access::Private;
        }
        self.comments.end_statement(Some(id));
    }
}
