//! Cuts the scanner's spans into comments, statements and bodies, and hands them to the finder.

use super::body::Body;
use super::continuation::{NextLine, goes_on, is_only_attributes};
use super::finder::{Brace, Finder};
use super::statement::Statement;
use super::words::is_in_name;
use crate::input::Chunk;
use crate::language::definitions::{Bodies, Ends, Headers};
use crate::syntax::{Extent, Place, Span, SpanKind};

/// The bytes at which the copying of a statement's code stops to think.
static IS_SPECIAL: [bool; 256] = {
    let (mut table, special, mut at) = ([false; 256], b"\n;,:()[]{}<>", 0);
    while at < special.len() {
        table[special[at] as usize] = true;
        at += 1;
    }
    table
};

#[derive(Default)]
pub(super) struct Splitter {
    statement: Statement,
    /// How many brackets are open in the statement, and how many `<`.
    depth: usize,
    angles: usize,
    /// The statement is known to go on after any braces, so the finder need not be asked again.
    braces: Option<Brace>,
    body: Body,
    /// The line of the preprocessor that is being read, and whether the finder wants its text.
    directive: Option<Directive>,
    directive_text: Statement,
    /// The newlines since the last code or comment. The start of the file counts as some.
    newlines: Option<usize>,
    /// Where the block comment that crosses two reads is going.
    open_comment: Option<Destination>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Directive {
    Kept,
    Skipped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Destination {
    Documentation,
    Statement,
    /// It trails a statement that has ended.
    LastStatement,
}

impl Splitter {
    pub fn read(&mut self, chunk: &Chunk<'_>, spans: &[Span], finder: &mut Finder) {
        for span in spans {
            let text = &chunk.text[span.start..span.end];
            let is_comment =
                matches!(span.kind, SpanKind::LineComment(_) | SpanKind::BlockComment(..));
            match (span.kind, self.directive) {
                (SpanKind::Code, _) if span.place == Place::Program => {
                    self.code(chunk, span.start, span.end, finder)
                }
                (_, Some(Directive::Skipped)) => {}
                (_, Some(Directive::Kept)) => self.directive_text.push_comment(text),
                _ if self.body.depth > 0 => self.body.pass(text),
                _ if is_comment && span.place == Place::Program => {
                    self.comment(chunk, span, finder)
                }
                (SpanKind::Ignored, _) => {}
                (SpanKind::Text | SpanKind::Tag | SpanKind::Attribute, _)
                    if span.place == Place::Program =>
                {
                    self.end_statement(finder)
                }
                _ => {
                    self.start_text(chunk, span.start, b"", finder);
                    self.statement.push_string(text);
                    self.newlines = Some(usize::from(text.ends_with(b"\n") && self.depth > 0));
                }
            }
        }
    }

    pub fn finish(&mut self, finder: &mut Finder) {
        self.end_statement(finder);
    }

    fn code(&mut self, chunk: &Chunk<'_>, mut at: usize, end: usize, finder: &mut Finder) {
        let (text, row) = (chunk.text, finder.words.row);
        let has_directives = row.headers == Headers::TypedWithMacros
            || (row.is_typed() && !row.attributes.is_empty());
        while at < end {
            if self.directive.is_some() {
                at += self.continue_directive(text, at, end, finder);
            } else if has_directives && text[at] == b'#' && starts_line(text, at) {
                self.start_directive(chunk, at, finder);
            } else if self.body.depth > 0 {
                // A `#` in the middle of a line is passed over like any other byte.
                let lone = usize::from(text[at] == b'#');
                at += lone
                    + self
                        .body
                        .skip(&text[at + lone..end], if has_directives { b'#' } else { b'{' });
                if self.body.depth == 0 {
                    self.leave_body();
                }
            } else if text[at].is_ascii_whitespace() {
                let blanks = &text[at..end - text[at..end].trim_ascii_start().len()];
                self.newlines = self
                    .newlines
                    .map(|count| count + blanks.iter().filter(|&&byte| byte == b'\n').count());
                if !self.statement.is_empty() {
                    self.statement.push_code(blanks);
                }
                at += blanks.len();
            } else {
                self.start_text(chunk, at, &text[at..end], finder);
                self.newlines = Some(0);
                let plain = text[at..end]
                    .iter()
                    .take_while(|&&byte| !IS_SPECIAL[usize::from(byte)])
                    .count();
                match plain {
                    0 => self.sign(text[at], finder),
                    _ => self.statement.push_code(&text[at..at + plain]),
                }
                at += plain.max(1);
            }
        }
    }

    /// Readies the statement for text at `at`: ends the old one if its line did, and starts a new one.
    #[inline]
    fn start_text(&mut self, chunk: &Chunk<'_>, at: usize, code: &[u8], finder: &mut Finder) {
        self.settle_line_end(chunk.text, at, code, finder);
        if self.statement.is_empty() {
            let statement = &mut self.statement;
            if self.newlines != Some(0) {
                indent_at(chunk.text, at).clone_into(&mut statement.indent);
            }
            statement.newlines_above = self.newlines.unwrap_or(2);
            statement.line = chunk.line_of(&chunk.text[at..]);
            finder.start_statement(statement.newlines_above);
        }
    }

    #[inline]
    fn settle_line_end(&mut self, text: &[u8], at: usize, code: &[u8], finder: &mut Finder) {
        let newlines = self.newlines.unwrap_or(0);
        if newlines == 0
            || self.statement.is_empty()
            || (self.depth > 0 && finder.words.row.ends != Ends::EveryLine)
        {
            return;
        }
        let next =
            NextLine { indent: indent_at(text, at), code, is_after_blank_line: newlines > 1 };
        if !goes_on(&self.statement, &next, &finder.words) {
            self.end_statement(finder);
        }
    }

    fn sign(&mut self, sign: u8, finder: &mut Finder) {
        let row = finder.words.row;
        let (has_braces, is_outermost) = (row.bodies == Bodies::Braces, self.depth == 0);
        match sign {
            b'{' if has_braces => return self.open_brace(finder),
            b'}' if has_braces && is_outermost => {
                self.end_statement(finder);
                return finder.close_scope();
            }
            b'(' if has_braces && is_outermost && finder.opens_group(&self.statement) => {
                return self.clear();
            }
            b')' if is_outermost && finder.is_in_group() => {
                self.end_statement(finder);
                return finder.close_scope();
            }
            b'(' | b'[' | b'{' => self.depth += 1,
            b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            b'<' if is_outermost
                && self.statement.masked.last().is_some_and(|&last| is_in_name(last)) =>
            {
                self.angles += 1
            }
            b'<' if self.statement.masked.ends_with(b"<") => {
                self.angles = self.angles.saturating_sub(1)
            }
            b'>' if is_outermost && !matches!(self.statement.masked[..], [.., b'-' | b'=']) => {
                self.angles = self.angles.saturating_sub(1)
            }
            _ => {}
        }
        self.statement.push_code(&[sign]);
        let ends = is_outermost
            && match sign {
                b';' => row.bodies != Bodies::Forms && (has_braces || row.ends != Ends::Dedent),
                b',' => self.angles == 0 && finder.has_commas(),
                b':' => finder.is_label(&self.statement),
                _ => false,
            };
        if ends {
            self.end_statement(finder);
        }
    }

    fn open_brace(&mut self, finder: &mut Finder) {
        let code = self.statement.masked.trim_ascii_end();
        let brace = if self.depth > 0 {
            if matches!(code, [.., b')'] | [.., b'=', b'>']) {
                Brace::Value
            } else {
                Brace::Bracket
            }
        } else if matches!(code, [.., b':' | b'|' | b'&' | b',' | b'<' | b'?'])
            && !finder.is_in_object()
            || (self.angles > 0 && code.ends_with(b"extends"))
        {
            self.braces.unwrap_or(Brace::Bracket)
        } else {
            let brace = self.braces.unwrap_or_else(|| finder.brace(&self.statement));
            self.braces =
                Some(brace).filter(|_| self.statement.masked.len() > 4096 || brace == Brace::Value);
            brace
        };
        match brace {
            Brace::Bracket => {
                self.depth += 1;
                self.statement.push_code(b"{");
            }
            Brace::Value => self.body.enter_value(),
            Brace::Body => {
                self.body.enter();
                self.clear();
            }
            Brace::Scope => self.clear(),
        }
    }

    fn leave_body(&mut self) {
        self.newlines = Some(0);
        if let Some(value) = self.body.take_value() {
            self.statement.push_code(b"{");
            self.statement.push_comment(&value[1..value.len() - 1]);
            self.statement.push_code(b"}");
        }
    }

    fn end_statement(&mut self, finder: &mut Finder) {
        if !self.statement.is_empty() {
            finder.statement(&self.statement);
        }
        self.clear();
    }

    fn clear(&mut self) {
        self.statement.clear();
        (self.depth, self.angles, self.braces) = (0, 0, None);
    }

    fn comment(&mut self, chunk: &Chunk<'_>, span: &Span, finder: &mut Finder) {
        let text = &chunk.text[span.start..span.end];
        let destination = self.open_comment.take().unwrap_or_else(|| {
            self.settle_line_end(chunk.text, span.start, b"", finder);
            let stands_alone = self.newlines != Some(0);
            // A doc comment starts afresh whatever stands unfinished above it.
            if stands_alone
                && self.depth == 0
                && finder.words.row.bodies == Bodies::Braces
                && finder.comments.is_special(text)
                && !is_only_attributes(&self.statement, &finder.words)
            {
                self.end_statement(finder);
            }
            match (self.statement.is_empty(), stands_alone) {
                (true, true) => Destination::Documentation,
                (true, false) if finder.is_at_start_of_scope() => Destination::Documentation,
                (true, false) => Destination::LastStatement,
                (false, true)
                    if self.depth == 0 && is_only_attributes(&self.statement, &finder.words) =>
                {
                    Destination::Documentation
                }
                (false, _) => Destination::Statement,
            }
        });
        match destination {
            Destination::Documentation => {
                // The comment's own line is no part of the attributes above it.
                let code_length = self.statement.code_length();
                self.statement.text.truncate(code_length);
                self.statement.masked.truncate(code_length);
                finder.comment(text, span.kind, self.newlines.unwrap_or(2), || chunk.line_of(text))
            }
            Destination::Statement => self.statement.push_comment(text),
            Destination::LastStatement => finder.trailing_comment(text, span.kind),
        }
        let is_open =
            matches!(span.kind, SpanKind::BlockComment(_, Extent::Start | Extent::Middle));
        (self.open_comment, self.newlines) = (is_open.then_some(destination), Some(0));
    }

    fn start_directive(&mut self, chunk: &Chunk<'_>, at: usize, finder: &mut Finder) {
        let rest = chunk.text[at + 1..].trim_ascii_start();
        let word = &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
        let is_wanted =
            self.body.depth == 0 && self.statement.is_empty() && finder.wants_directive();
        let depth = self.body.depth;
        self.body.follow_directive(word);
        if depth > 0 && self.body.depth == 0 {
            self.body.take_value();
            self.clear();
        }
        self.directive = Some(if is_wanted { Directive::Kept } else { Directive::Skipped });
        if is_wanted {
            let directive = &mut self.directive_text;
            directive.clear();
            directive.indent.clear();
            (directive.newlines_above, directive.line) =
                (self.newlines.unwrap_or(2), chunk.line_of(&chunk.text[at..]));
        }
    }

    /// Returns how many bytes from `at` on belong to the directive.
    #[inline]
    fn continue_directive(
        &mut self,
        text: &[u8],
        at: usize,
        end: usize,
        finder: &mut Finder,
    ) -> usize {
        let line_end = memchr::memchr_iter(b'\n', &text[at..end])
            .find(|&newline| !text[..at + newline].ends_with(b"\\"));
        let length = line_end.unwrap_or(end - at);
        if self.directive == Some(Directive::Kept) {
            self.directive_text.push_code(&text[at..at + length]);
        }
        if line_end.is_some() {
            if self.directive.take() == Some(Directive::Kept) {
                finder.directive(&self.directive_text);
            }
            self.newlines = Some(0);
        }
        length
    }
}

/// The blanks before `at`, if they start its line.
fn indent_at(text: &[u8], at: usize) -> &[u8] {
    &text[at - text[..at].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..at]
}

fn starts_line(text: &[u8], at: usize) -> bool {
    matches!(text[..at - indent_at(text, at).len()], [] | [.., b'\n'])
}
