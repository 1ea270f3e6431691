//! Takes in the comments and statements of a file, in order.

use super::comments::{Comment, Comments, Sort as CommentSort};
use super::scope::{Scopes, Sort};
use crate::doc::Parser;
use crate::language::Language;
use crate::language::definitions::{Bodies, Docstring, Holder, Meaning, Methods, PlainComments};
use crate::options::{Options, Visibility};
use crate::read::api::header::{Access, Ending, Header, Setting, lead};
use crate::read::api::item::Item;
use crate::read::api::listing::Listing;
use crate::read::api::parts::Parts;
use crate::read::api::statement::{Statement, width};
use crate::read::api::words::Words;
use crate::syntax::SpanKind;

/// A longer statement that ends in a colon is no label.
const LONGEST_LABEL: usize = 24;

pub(in crate::read::api) struct Finder {
    pub words: &'static Words,
    pub comments: Comments,
    pub listing: Listing,
    /// Where only the names and lines of definitions are wanted. No comment is translated then.
    pub outline: Option<Vec<(String, u64)>>,
    pub(super) visibility: Visibility,
    pub(super) scopes: Scopes,
    pub(super) parser: Parser,
    /// Whether no statement has been read yet, so that a comment may be the file's own.
    pub(super) is_at_top: bool,
    pub(super) is_at_start_of_scope: bool,
    /// A definition that waits to see whether a docstring follows.
    pub(super) deferred: Option<(Statement, Header, Option<Comment>)>,
    /// The comment above a label, which is about a definition on the same line if there is one.
    pub(super) above_label: Option<Comment>,
    /// A type that has been closed, and waits for the rest of its statement.
    pub(super) closed: Option<Item>,
}

/// A statement, with what it defines and the comment that is about it.
pub(super) struct Definition<'a> {
    pub statement: &'a Statement,
    pub header: Header,
    pub comment: Option<Comment>,
    pub ending: Ending,
}

impl Finder {
    pub fn new(language: &'static Language, options: &Options, listing: Listing) -> Self {
        Self {
            words: Words::of(language),
            comments: Comments::new(&language.definitions),
            listing,
            outline: None,
            visibility: options.visibility,
            scopes: Scopes::default(),
            parser: Parser::new(language, options),
            is_at_top: true,
            is_at_start_of_scope: false,
            deferred: None,
            above_label: None,
            closed: None,
        }
    }

    /// Takes in a comment that stands alone, `newlines` below what precedes it.
    pub fn comment(
        &mut self,
        text: &[u8],
        kind: SpanKind,
        newlines: usize,
        line: impl FnOnce() -> u64,
    ) {
        let displaced = self.comments.add(text, kind, newlines, line);
        self.add_loose(displaced);
    }

    /// Lets go of a comment that is too far above the statement to be about it.
    pub fn start_statement(&mut self, newlines: usize) {
        self.is_at_start_of_scope = false;
        if let Some(comment) = self.above_label.take().filter(|_| newlines == 0) {
            self.comments.last = Some(comment);
        }
        let may_be_files = self.is_at_top && self.words.row.plain_comments == PlainComments::Count;
        let has_parameters = |last: &Comment| memchr::memmem::find(&last.text, b"@param").is_some();
        let apart = self.comments.last.take_if(|last| match last.sort {
            CommentSort::Inner => true,
            CommentSort::Plain => newlines > 1 || self.scopes.is_in_wrapper(),
            CommentSort::Special => newlines > 1 && may_be_files && !has_parameters(last),
        });
        self.add_loose(apart);
    }

    /// Takes in a statement that has ended without a body in braces.
    pub fn statement(&mut self, statement: &Statement) {
        if self.closed.is_none() && self.is_plain_field(statement) {
            return self.add_plain_field(statement);
        }
        if self.read_docstring(statement) || self.read_tail(statement) {
            return;
        }
        if self.words.row.bodies == Bodies::Indentation {
            self.close_scopes_from(width(&statement.indent));
        }
        if self.words.row.bodies == Bodies::Forms {
            self.read_form(statement);
        } else if !self.scopes.is_in_function() && !self.is_undocumented_and_alone(statement) {
            self.read_definition(statement);
        }
        (self.comments.last, self.is_at_top) = (None, false);
    }

    /// Such a statement cannot matter unless a brace follows it. Most statements are of this kind.
    pub(super) fn is_undocumented_and_alone(&self, statement: &Statement) -> bool {
        let row = self.words.row;
        self.comments.last.is_none()
            && row.bodies == Bodies::Braces
            && (row.methods == Methods::InsideType || row.has_macros())
            && self.scopes.is_outside_all()
            // The keywords of a type that has no braces start so.
            && !statement.masked.starts_with(b"@")
    }

    fn read_definition(&mut self, statement: &Statement) {
        let statement = self.with_keyword_of_group(statement);
        let header = self.header(&statement, Ending::Complete);
        let comment = self.comments.last.take();
        let comment = self.docstring_on_same_line(&statement, &header).or(comment);
        if self.words.row.docstrings == Docstring::Below && header.name().is_some() {
            self.deferred = Some((statement.into_owned(), header, comment));
        } else {
            self.define(Definition {
                statement: &statement,
                header,
                comment,
                ending: Ending::Complete,
            });
        }
    }

    pub(super) fn header(&self, statement: &Statement, ending: Ending) -> Header {
        let (parts, open) = (Parts::of(statement, self.words), self.scopes.holder());
        let is_variant =
            || self.words.row.is_typed() || !parts.is_word(lead::first_part(&parts) + 1);
        match open.map(|open| (open.holder, open.has_commas)) {
            Some((Holder::PlainRecord, _)) => lead::read_field(&parts),
            // Before its semicolon, an enumeration holds only its members, whatever they look like.
            Some((Holder::Enumeration, true)) if is_variant() => {
                Header { access: Access::Public, ..lead::read_field(&parts) }
            }
            _ => {
                let (holder, is_in_object) =
                    (open.map(|open| &open.item.name[..]), self.is_in_object());
                lead::read(&parts, Setting { holder, is_in_object, ending })
            }
        }
    }

    pub fn close_scope(&mut self) {
        let left = self.comments.last.take();
        self.add_loose(left);
        self.finish_closed();
        self.is_at_start_of_scope = false;
        self.close_innermost();
    }

    fn close_scopes_from(&mut self, indent: usize) {
        while self.scopes.innermost().is_some_and(|scope| width(&scope.indent) >= indent) {
            self.close_innermost();
        }
    }

    pub fn finish(&mut self) {
        self.define_deferred(None);
        self.close_scope();
        while self.scopes.sort().is_some() || self.closed.is_some() {
            self.close_scope();
        }
        self.listing.release();
    }

    pub fn has_commas(&self) -> bool {
        self.closed.is_none() && self.scopes.innermost_type().is_some_and(|open| open.has_commas)
    }

    pub fn is_in_object(&self) -> bool {
        self.scopes.innermost_type().is_some_and(|open| open.ending == Ending::Object)
    }

    /// Whether a comment on the line of the last brace is about what follows it.
    pub fn is_about_first_member(&self, comment: &[u8]) -> bool {
        let is_in_namespace = matches!(self.scopes.sort(), Some(Sort::Transparent(_)));
        self.is_at_start_of_scope && (is_in_namespace || self.comments.is_special(comment))
    }

    /// Whether `statement`, which ends in a colon, is a label such as `public:`.
    pub fn is_label(&self, statement: &Statement) -> bool {
        let code = &statement.masked;
        self.words.row.has_macros()
            && code.len() < LONGEST_LABEL
            && (self.words.starts(Meaning::Public, code)
                || self.words.starts(Meaning::Private, code))
    }
}
