//! Goes through the spans, and gathers the statement that they belong to.

use super::body::Body;
use super::continuation::{Continuation, NextLine};
use super::first_word::is_directive;
use crate::extract::braces::Brace;
use crate::extract::collector::Collector;
use crate::extract::statement::{Statement, indent_at};
use crate::input::Chunk;
use crate::language::definitions::{Ends, Family};
use crate::syntax::{Place, Span, SpanKind};

/// Deeper indentation counts as this deep, since each statement of a line looks at it.
const DEEPEST_INDENT: usize = 256;

/// The bytes at which the copying of a statement's code stops, since they may end it.
static IS_SIGN: [bool; 256] = {
    let (mut table, signs, mut at) = ([false; 256], b"\n;,:()[]{}<>", 0);
    while at < signs.len() {
        table[signs[at] as usize] = true;
        at += 1;
    }
    table
};

#[derive(Default)]
pub(in crate::extract) struct Splitter {
    pub(super) statement: Statement,
    pub(super) brackets: Brackets,
    pub(super) continuation: Continuation,
    /// Whether lines have been left out since the statement's last code.
    pub(super) has_gap: bool,
    pub(super) body: Body,
    /// Where the line of the preprocessor that is being read is going.
    pub(super) open_directive: Option<Destination>,
    pub(super) directive: Statement,
    /// The block comment that crosses two reads, so far.
    pub(super) open_comment: Option<(CommentStart, Vec<u8>)>,
    pub(super) last_remark: Option<Remark>,
    /// Whether no statement has started on this line yet.
    is_line_bare: bool,
    /// The newlines since the last code or comment. `None` at the start of the file.
    pub(super) newlines: Option<usize>,
}

/// What is open in the statement.
#[derive(Default)]
pub(super) struct Brackets {
    pub depth: usize,
    pub angles: usize,
    /// What the collector said of the last brace, and how often it has been asked.
    pub last_brace: Option<Brace>,
    pub braces: usize,
}

/// A line comment beside code, which may go on below.
#[derive(Clone, Copy)]
pub(super) struct Remark {
    pub first_line: u64,
    pub last_line: u64,
    /// The indentation of the code.
    pub indent: usize,
}

/// Where a comment starts, and where it goes.
#[derive(Clone, Copy)]
pub(super) struct CommentStart {
    pub destination: Destination,
    pub newlines_above: usize,
    pub indent: usize,
    pub line: u64,
}

/// Where a comment or a directive goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Destination {
    Collector,
    /// It is in the middle of the statement, and is shown with it.
    Statement,
    /// It trails a statement that has ended.
    LastStatement,
    /// It is on the line of a directive, and goes where that does.
    Directive,
    Nowhere,
}

impl Splitter {
    pub fn read(&mut self, chunk: &Chunk<'_>, spans: &[Span], collector: &mut Collector) {
        for span in spans {
            let text = &chunk.text[span.start..span.end];
            let is_own = span.place == Place::Program;
            match span.kind {
                SpanKind::Code if is_own => self.code(chunk, span, collector),
                SpanKind::LineComment(_) | SpanKind::BlockComment(..)
                    if self.open_directive.is_some() =>
                {
                    self.comment(chunk, span, collector)
                }
                _ if self.open_directive.is_some() => self.pass_in_directive(text),
                SpanKind::Ignored if collector.words.row.is(Family::Perl) => {
                    collector.pod.add(text, chunk.line_of(text));
                    self.has_gap = true;
                }
                _ if self.body.depth > 0 => self.body.pass(text),
                SpanKind::LineComment(_) | SpanKind::BlockComment(..) if is_own => {
                    self.comment(chunk, span, collector)
                }
                SpanKind::Ignored => self.has_gap = true,
                SpanKind::Text | SpanKind::Tag | SpanKind::Attribute if is_own => {
                    self.end_statement(collector)
                }
                _ => {
                    // The lines of Terraform's here-document go on from its opener.
                    let opener = self
                        .statement
                        .strings
                        .last()
                        .map(|last| &self.statement.text[last.clone()]);
                    if collector.words.row.is(Family::Hcl)
                        && opener.is_some_and(|own| own.starts_with(b"<<") && !own.contains(&b'\n'))
                    {
                        self.newlines = Some(0);
                    }
                    self.start_text(chunk, span.start, b"", collector);
                    self.statement.push_string(text);
                }
            }
        }
    }

    pub fn finish(&mut self, collector: &mut Collector) {
        self.end_statement(collector);
    }

    fn code(&mut self, chunk: &Chunk<'_>, span: &Span, collector: &mut Collector) {
        let has_directives = collector.words.row.has_directives;
        let mut at = span.start;
        while let code @ [first, ..] = &chunk.text[at..span.end] {
            at += if self.open_directive.is_some() {
                self.continue_directive(&chunk.text[..span.end], at, collector)
            } else if *first == b'#'
                && has_directives
                && starts_line(chunk.text, at)
                && is_directive(code, collector.words)
            {
                self.start_directive(chunk, at..span.end, collector)
            } else if self.body.depth > 0 {
                self.skip_body(code, if has_directives { b'#' } else { b'{' })
            } else if first.is_ascii_whitespace() {
                self.take_blanks(code)
            } else {
                self.start_text(chunk, at, code, collector);
                self.take_text(code, collector)
            };
        }
    }

    /// Like the two functions below, it returns how much of `code` it has dealt with.
    #[inline]
    fn skip_body(&mut self, code: &[u8], stop: u8) -> usize {
        let length = self.body.skip(code, stop);
        if self.body.depth == 0 {
            self.newlines = Some(0);
            if let Some(value) = self.body.take_value() {
                self.statement.push_code(b"{");
                self.statement.push_comment(&value[1..value.len() - 1]);
                self.statement.push_code(b"}");
                self.has_gap = true;
            }
        }
        length
    }

    #[inline]
    fn take_blanks(&mut self, code: &[u8]) -> usize {
        let blanks = &code[..code.len() - code.trim_ascii_start().len()];
        if let Some(newlines) = &mut self.newlines {
            *newlines += blanks.iter().filter(|&&byte| byte == b'\n').count();
        }
        if !self.statement.is_empty() {
            self.statement.push_code(blanks);
        }
        blanks.len()
    }

    #[inline]
    fn take_text(&mut self, code: &[u8], collector: &mut Collector) -> usize {
        // Where types come first, a round or square bracket never opens more than itself.
        let has_plain_brackets = collector.words.row.is_typed();
        let (mut at, depth) = (0, &mut self.brackets.depth);
        let stop = loop {
            at += code[at..].iter().take_while(|&&byte| !IS_SIGN[usize::from(byte)]).count();
            match code.get(at) {
                Some(b'(' | b'[') if has_plain_brackets => *depth += 1,
                Some(b')' | b']') if has_plain_brackets => *depth = depth.saturating_sub(1),
                Some(b';' | b',' | b':' | b'<' | b'>') if *depth > 0 => {}
                stop => break stop,
            }
            at += 1;
        };
        self.statement.push_code(&code[..at]);
        if stop.is_none_or(|&stop| stop == b'\n') {
            return at;
        }
        self.sign(&code[at..], collector);
        at + 1
    }

    /// Readies the statement for text at `at`: ends the old one if its line did, and starts a new one.
    #[inline]
    fn start_text(&mut self, chunk: &Chunk<'_>, at: usize, code: &[u8], collector: &mut Collector) {
        self.settle_line_end(chunk.text, at, code, collector);
        let line = || chunk.line_of(&chunk.text[at..]);
        if self.statement.is_empty() {
            self.note_indent(chunk.text, at);
            self.statement.starts_line = std::mem::take(&mut self.is_line_bare);
            (self.statement.newlines_above, self.statement.line) = (self.newlines_above(), line());
            collector.start_statement(self.statement.newlines_above);
        } else if self.has_gap {
            self.statement.resume_at(line());
        }
        (self.newlines, self.has_gap) = (Some(0), false);
    }

    /// If `at` starts a line, takes note of that and of its indentation for the next statement.
    #[inline]
    pub(super) fn note_indent(&mut self, text: &[u8], at: usize) {
        if self.newlines != Some(0) {
            self.statement.indent.clear();
            self.statement.indent.extend(indent_at(text, at).iter().take(DEEPEST_INDENT));
            self.is_line_bare = true;
        }
    }

    /// The start of the file counts as an empty line.
    pub(super) fn newlines_above(&self) -> usize {
        self.newlines.unwrap_or(2)
    }

    /// If `at` starts a line, ends the statement unless it goes on there with `code`.
    #[inline]
    pub(super) fn settle_line_end(
        &mut self,
        text: &[u8],
        at: usize,
        code: &[u8],
        collector: &mut Collector,
    ) {
        let newlines = self.newlines.unwrap_or(0);
        let is_in_brackets = self.brackets.depth > 0 && collector.words.row.ends != Ends::EveryLine;
        if newlines == 0 || self.statement.is_empty() || is_in_brackets {
            return;
        }
        let next =
            NextLine { indent: indent_at(text, at), code, is_after_blank_line: newlines > 1 };
        if !self.continuation.goes_on(&self.statement, &next, collector.words) {
            self.end_statement(collector);
        }
    }

    /// Whether the statement so far is only what stands between a comment and its definition.
    pub(super) fn is_after_attributes(&mut self, collector: &Collector) -> bool {
        self.brackets.depth == 0
            && self.continuation.is_only_attributes(&self.statement, collector.words)
    }

    pub(super) fn end_statement(&mut self, collector: &mut Collector) {
        if !self.statement.is_empty() {
            self.statement.drop_overtaken_comments();
            collector.statement(&mut self.statement);
        }
        self.clear();
    }

    pub(super) fn clear(&mut self) {
        self.statement.clear();
        (self.brackets, self.continuation) = Default::default();
    }
}

fn starts_line(text: &[u8], at: usize) -> bool {
    matches!(text[..at - indent_at(text, at).len()], [] | [.., b'\n'])
}
