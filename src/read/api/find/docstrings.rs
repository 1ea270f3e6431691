//! Strings that are documentation: below a header, above it, or inside a form.

use std::cmp::Ordering;

use super::comments::Comment;
use super::finder::{Definition, Finder};
use crate::language::definitions::{Docstring, Meaning};
use crate::read::api::header::forms::{self, Form};
use crate::read::api::header::{Ending, Header, Kind};
use crate::read::api::statement::{Statement, width};

impl Finder {
    /// Returns whether `statement` was documentation, or a string that could have been.
    pub(super) fn read_docstring(&mut self, statement: &Statement) -> bool {
        let is_alone = statement.lone_string().is_some();
        let is_of_deferred = is_alone && self.is_below_deferred(statement);
        self.define_deferred(is_of_deferred.then(|| first_string(statement)).flatten());
        match self.words.row.docstrings {
            Docstring::Below if is_alone && self.is_at_top => {
                self.add_loose(first_string(statement))
            }
            Docstring::Above if is_alone => self.comments.last = first_string(statement),
            _ if is_alone => {}
            _ if self.words.starts(Meaning::DocAbove, &statement.masked) => {
                self.read_doc_above(statement)
            }
            _ if self.words.starts(Meaning::DocInside, &statement.masked) => {
                self.read_doc_inside(statement)
            }
            _ => return false,
        }
        self.is_at_top &= self.words.row.docstrings == Docstring::Above;
        true
    }

    /// A docstring is inside the body of a function or a type, but level with a variable.
    fn is_below_deferred(&self, string: &Statement) -> bool {
        self.deferred.as_ref().is_some_and(|(above, header, _)| {
            let has_body = matches!(header.kind, Kind::Function | Kind::Holder(_));
            let wanted = if has_body { Ordering::Greater } else { Ordering::Equal };
            width(&string.indent).cmp(&width(&above.indent)) == wanted
        })
    }

    /// As in `def stop(): "Stops."`.
    pub(super) fn docstring_on_same_line(
        &self,
        statement: &Statement,
        header: &Header,
    ) -> Option<Comment> {
        let colon = header.end.filter(|_| self.words.row.docstrings == Docstring::Below)?;
        let string = statement.strings.last().filter(|last| last.end == statement.code_length())?;
        let is_alone = statement.masked.get(colon..string.start)?.trim_ascii() == b":";
        is_alone.then(|| Comment::of_docstring(&statement.text[string.clone()], statement.line))
    }

    pub(super) fn define_deferred(&mut self, docstring: Option<Comment>) {
        if let Some((statement, header, comment)) = self.deferred.take() {
            let (statement, comment) = (&statement, docstring.or(comment));
            self.define(Definition { statement, header, comment, ending: Ending::Complete });
        }
    }

    /// `@doc "text"` documents, `@doc false` hides, and `@doc since: "1.2"` does neither.
    fn read_doc_above(&mut self, statement: &Statement) {
        if is_refusal(statement) {
            self.comments.last = None;
        } else if !statement.masked.contains(&b':') {
            self.comments.last = first_string(statement).or(self.comments.last.take());
        }
    }

    fn read_doc_inside(&mut self, statement: &Statement) {
        if is_refusal(statement) {
            self.hide_holder();
        } else if !statement.masked.contains(&b':') {
            self.add_loose(first_string(statement).map(Comment::into_inner));
        }
    }

    /// Takes in the string of an attribute such as `#[doc = "Text."]`.
    pub fn doc_attribute(&mut self, literal: &[u8], line: u64) {
        let displaced = self.comments.add_string(literal, line);
        self.add_loose(displaced);
    }

    pub(super) fn read_form(&mut self, statement: &Statement) {
        let comment = self.comments.last.take();
        let Some(Form { header, declaration, docstring }) = forms::read(statement, self.words)
        else {
            return self.add_loose(comment);
        };
        let docstring =
            docstring.map(|range| Comment::of_docstring(&statement.text[range], statement.line));
        let comment = docstring.or(comment);
        if header.kind == Kind::Package {
            self.add_loose(comment.map(Comment::into_inner));
        } else {
            self.add_item(
                &Definition { statement, header, comment, ending: Ending::Complete },
                || declaration,
            );
        }
    }
}

fn first_string(statement: &Statement) -> Option<Comment> {
    let string = statement.strings.first()?;
    Some(Comment::of_docstring(&statement.text[string.clone()], statement.line))
}

fn is_refusal(statement: &Statement) -> bool {
    statement.strings.is_empty() && memchr::memmem::find(statement.code(), b"false").is_some()
}
