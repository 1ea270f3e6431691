//! Sends each comment where it belongs: to the next definition, or into a declaration.

use super::splitter::{CommentStart, Destination, Remark, Splitter};
use crate::extract::beside;
use crate::extract::collector::Collector;
use crate::extract::comment::Typed;
use crate::extract::detail::Detail;
use crate::extract::family::rust::{self, DocAttribute};
use crate::extract::findings::Findings;
use crate::extract::statement::{InnerComment, Statement, TrailingComment, indent_at, width};
use crate::input::Chunk;
use crate::language::definitions::{Bodies, Family};
use crate::syntax::{Extent, Span, SpanKind};

impl Splitter {
    /// A block comment that crosses two reads is put together before it is passed on.
    pub(super) fn comment(&mut self, chunk: &Chunk<'_>, span: &Span, collector: &mut Collector) {
        let text = &chunk.text[span.start..span.end];
        let (start, mut earlier) = self.open_comment.take().unwrap_or_else(|| {
            let destination = if self.open_directive.is_some() {
                Destination::Directive
            } else {
                self.settle_line_end(chunk.text, span.start, b"", collector);
                self.end_before_doc_comment(text, collector);
                self.destination_of_comment(text, collector)
            };
            if self.statement.is_empty() {
                self.note_indent(chunk.text, span.start);
            }
            let indent = width(indent_at(chunk.text, span.start));
            let (newlines_above, line) = (self.newlines_above(), chunk.line_of(text));
            (CommentStart { destination, newlines_above, indent, line }, Vec::new())
        });
        match span.kind {
            SpanKind::BlockComment(_, Extent::Whole) | SpanKind::LineComment(_) => {
                self.pass_comment(text, span.kind, start, collector)
            }
            SpanKind::BlockComment(_, Extent::End) => {
                earlier.extend_from_slice(text);
                self.pass_comment(&earlier, span.kind, start, collector);
            }
            _ => {
                earlier.extend_from_slice(text);
                self.open_comment = Some((start, earlier));
            }
        }
        self.newlines = Some(0);
    }

    fn pass_comment(
        &mut self,
        text: &[u8],
        kind: SpanKind,
        start: CommentStart,
        collector: &mut Collector,
    ) {
        let CommentStart { destination, newlines_above, indent, line } = start;
        let comment = Typed { text, kind, newlines_above, line };
        if collector.findings.comments.follow_hiding(comment)
            && destination == Destination::Collector
        {
            return;
        }
        if collector.findings.draft.detail == Detail::Everything
            && self.extends_remark(comment, start, collector)
        {
            return;
        }
        match destination {
            Destination::Collector => {
                // The comment's own line is no part of the attributes above it.
                self.statement.trim();
                self.has_gap = true;
                collector.comment(comment);
            }
            Destination::Statement => self.comment_in_statement(comment, indent, collector),
            Destination::LastStatement => collector.trailing_comment(comment),
            Destination::Directive if self.open_directive == Some(Destination::Collector) => {
                keep(comment, indent, &mut self.directive, collector)
            }
            Destination::Directive => self.pass_in_directive(text),
            Destination::Nowhere => {}
        }
    }

    /// Takes in `comment` if it goes on with the one beside the code above it, and is indented further.
    fn extends_remark(
        &mut self,
        comment: Typed<'_>,
        start: CommentStart,
        collector: &mut Collector,
    ) -> bool {
        let (line, Findings { comments, draft, .. }) = (comment.line, &mut collector.findings);
        if !matches!(comment.kind, SpanKind::LineComment(_)) || comments.is_special(comment.text) {
            return false;
        }
        if comment.newlines_above == 0 {
            let indent = width(&self.statement.indent);
            self.last_remark = Some(Remark { first_line: line, last_line: line, indent });
        } else if let Some(remark) = &mut self.last_remark
            && start.destination == Destination::Collector
            && remark.last_line + 1 == line
            && start.indent > remark.indent
        {
            remark.last_line = line;
            return beside::extend(comment, remark.first_line, draft);
        }
        false
    }

    fn comment_in_statement(&mut self, comment: Typed<'_>, indent: usize, collector: &Collector) {
        let start = self.statement.text.len();
        keep(comment, indent, &mut self.statement, collector);
        if let SpanKind::BlockComment(tokens, _) = comment.kind
            && !collector.words.row.is(Family::Ml)
            && !collector.findings.comments.points_back(comment)
            && self.brackets.depth > 0
            && comment.newlines_above > 0
            && collector.findings.comments.is_special(comment.text)
        {
            let range = start..self.statement.text.len();
            self.statement.inner_comments.push(InnerComment { range, tokens });
        }
    }

    /// If the statement ends in `#[doc = "Text."`, takes that off and makes a comment of it.
    pub(super) fn take_doc_attribute(&mut self, collector: &mut Collector) -> bool {
        let Some(DocAttribute { start, sort, string }) = rust::doc_attribute(&self.statement)
        else {
            return false;
        };
        let findings = &mut collector.findings;
        if let Some(string) = string {
            findings.comments.add_string(
                &self.statement.text[string],
                sort,
                self.statement.line,
                findings.scopes.place(),
            );
        }
        self.statement.truncate(self.statement.text_before(start).len());
        (self.brackets.depth, self.has_gap) = (0, true);
        true
    }

    /// A doc comment starts afresh whatever stands unfinished above it, such as an unknown macro.
    fn end_before_doc_comment(&mut self, comment: &[u8], collector: &mut Collector) {
        let may_end = self.newlines != Some(0)
            && self.brackets.depth == 0
            && (self.brackets.angles == 0 || !collector.words.row.is(Family::JavaScript))
            && collector.words.row.bodies == Bodies::Braces;
        if !may_end || self.statement.is_empty() || !collector.findings.comments.is_special(comment)
        {
            return;
        }
        let is_unfinished = self.is_after_attributes(collector)
            || (collector.words.row.is(Family::C)
                && self.continuation.starts_type(&self.statement, collector.words));
        if !is_unfinished {
            self.end_statement(collector);
        }
    }

    fn destination_of_comment(&mut self, comment: &[u8], collector: &Collector) -> Destination {
        let starts_line = self.newlines != Some(0);
        match self.statement.is_empty() {
            true if starts_line || collector.is_about_first_member(comment) => {
                Destination::Collector
            }
            true => Destination::LastStatement,
            false if starts_line && self.is_after_attributes(collector) => Destination::Collector,
            false => Destination::Statement,
        }
    }
}

/// Adds a comment to `statement`, and notes it if it would document that should no code follow.
fn keep(comment: Typed<'_>, indent: usize, statement: &mut Statement, collector: &Collector) {
    let Typed { text, kind, newlines_above, line } = comment;
    let start = statement.text.len();
    statement.drop_overtaken_comments();
    statement.push_comment(text);
    let range = start..statement.text.len();
    let kept = TrailingComment { range, kind, newlines_above, indent, line };
    if collector.findings.draft.detail == Detail::Everything {
        statement.comments.push(kept.clone());
    }
    let is_sequel = !statement.trailing.is_empty() && matches!(kind, SpanKind::LineComment(_));
    let may_follow =
        collector.words.row.is(Family::Ml) && collector.findings.comments.is_special(text);
    if is_sequel || may_follow || collector.findings.comments.points_back(comment) {
        statement.trailing.push(kept);
    } else {
        statement.has_remark = true;
    }
}
