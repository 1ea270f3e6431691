//! Sends each comment where it belongs: to the next definition, or into a declaration.

use std::ops::Range;

use super::splitter::{Destination, Splitter};
use crate::input::Chunk;
use crate::language::definitions::{Bodies, Meaning};
use crate::read::api::find::Finder;
use crate::read::api::statement::Statement;
use crate::read::api::words::Words;
use crate::syntax::{Extent, Span, SpanKind};

impl Splitter {
    pub(super) fn comment(&mut self, chunk: &Chunk<'_>, span: &Span, finder: &mut Finder) {
        let text = &chunk.text[span.start..span.end];
        let destination = self.open_comment.take().unwrap_or_else(|| {
            self.settle_line_end(chunk.text, span.start, b"", finder);
            self.end_before_doc_comment(text, finder);
            self.destination_of_comment(text, finder)
        });
        match destination {
            Destination::Finder => {
                // The comment's own line is no part of the attributes above it.
                self.statement.trim();
                self.has_gap = true;
                finder.comment(text, span.kind, self.newlines_above(), || chunk.line_of(text));
            }
            Destination::Statement => self.comment_in_statement(text, span.kind, finder),
            Destination::LastStatement => finder.trailing_comment(text, span.kind),
            Destination::Nowhere => {}
        }
        let is_open =
            matches!(span.kind, SpanKind::BlockComment(_, Extent::Start | Extent::Middle));
        (self.open_comment, self.newlines) = (is_open.then_some(destination), Some(0));
    }

    fn comment_in_statement(&mut self, text: &[u8], kind: SpanKind, finder: &Finder) {
        if let SpanKind::BlockComment(_, Extent::Whole | Extent::Start) = kind {
            let is_about_next = self.brackets.depth > 0
                && self.newlines != Some(0)
                && finder.comments.is_special(text);
            self.inner_comment_start = is_about_next.then_some(self.statement.text.len());
        }
        self.statement.push_comment(text);
        if let SpanKind::BlockComment(tokens, Extent::Whole | Extent::End) = kind
            && let Some(start) = self.inner_comment_start.take()
        {
            self.statement.note_inner_comment(start, tokens);
        }
    }

    /// If the statement ends in `#[doc = "Text."`, takes that off and makes a comment of it.
    pub(super) fn take_doc_attribute(&mut self, finder: &mut Finder) -> bool {
        let Some((start, string)) = doc_attribute(&self.statement, finder.words) else {
            return false;
        };
        finder.doc_attribute(&self.statement.text[string], self.statement.line);
        self.statement.truncate(self.statement.text_before(start).len());
        (self.brackets.depth, self.has_gap) = (0, true);
        true
    }

    /// A doc comment starts afresh whatever stands unfinished above it, such as an unknown macro.
    fn end_before_doc_comment(&mut self, comment: &[u8], finder: &mut Finder) {
        let may_end = self.newlines != Some(0)
            && self.brackets.depth == 0
            && (self.brackets.angles == 0 || !finder.words.row.has_bare_methods())
            && finder.words.row.bodies == Bodies::Braces;
        if !may_end || self.statement.is_empty() || !finder.comments.is_special(comment) {
            return;
        }
        let is_unfinished = self.is_after_attributes(finder)
            || (finder.words.row.has_macros()
                && self.continuation.starts_type(&self.statement, finder.words));
        if !is_unfinished {
            self.end_statement(finder);
        }
    }

    fn destination_of_comment(&mut self, comment: &[u8], finder: &Finder) -> Destination {
        let starts_line = self.newlines != Some(0);
        match self.statement.is_empty() {
            true if starts_line || finder.is_about_first_member(comment) => Destination::Finder,
            true => Destination::LastStatement,
            false if starts_line && self.is_after_attributes(finder) => Destination::Finder,
            false => Destination::Statement,
        }
    }
}

/// Where the attribute that `statement` ends in starts, and where its string lies.
fn doc_attribute(statement: &Statement, words: &Words) -> Option<(usize, Range<usize>)> {
    let string = statement.strings.last().filter(|last| last.end == statement.text.len())?;
    let opener = words.with(Meaning::DocAttribute).next()?;
    let before = statement.masked[..string.start].trim_ascii_end().strip_suffix(b"=")?;
    Some((before.trim_ascii_end().strip_suffix(opener)?.len(), string.clone()))
}
