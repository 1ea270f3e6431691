//! Sorts the lines of source into comments that stand alone, and code.

use std::borrow::Cow;

use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::language::{BlockComment, Language};
use crate::options::Options;
use crate::piece::{Ending, Landmark, Piece, Reader, Role, Run, Writer};
use crate::read::markup::{CommentKind, Context, Translator, directive, strip};
use crate::scan;
use crate::syntax::{Extent, Scanner, Span, SpanKind};

/// The most that is held of one comment, or of a run of blank lines.
const HOLD: usize = 1 << 20;

pub(crate) struct DoccoReader {
    scanner: Scanner,
    spans: Vec<Span>,
    /// The last line of the last chunk was code that ended in a backslash.
    is_continued: bool,
    /// The lines of an open block comment. Only its end tells whether it is prose.
    open_comment: Held,
    output: Output,
}

/// Lines that wait, and the number of the first.
#[derive(Default)]
struct Held {
    text: Vec<u8>,
    line: u64,
}

/// Turns the sorted lines into pieces.
struct Output {
    translator: Translator,
    /// Comment text without its tokens, held until it can be checked as a whole.
    prose: Held,
    /// Blank lines after code. They are shown only if more code follows, and they are not too many.
    blanks: Vec<u8>,
    open_block: Option<Role>,
}

impl DoccoReader {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        Self {
            scanner: Scanner::for_any_start(language),
            spans: Vec::new(),
            is_continued: false,
            open_comment: Held::default(),
            output: Output {
                translator: Translator::new(language, options),
                prose: Held::default(),
                blanks: Vec::new(),
                open_block: None,
            },
        }
    }

    /// Where the line starts, if only blanks precede the span at `index` on a line of its own.
    fn lone_start(&self, text: &[u8], index: usize) -> Option<usize> {
        let before = &text[..self.spans[index].start];
        let start = before.len() - before.iter().rev().take_while(|byte| is_space(byte)).count();
        let is_own_line = match &text[..start] {
            [] => !self.is_continued,
            above @ [.., b'\n'] => !self.is_continued_after(above, index),
            _ => false,
        };
        is_own_line.then_some(start)
    }

    /// Whether a backslash joins the last of the lines `above` to the next. They end before the
    /// span at `index` does.
    fn is_continued_after(&self, above: &[u8], index: usize) -> bool {
        let holder = || self.spans[..index].iter().rfind(|span| span.start + 2 <= above.len());
        above.ends_with(b"\\\n")
            && !holder().is_some_and(|span| matches!(span.kind, SpanKind::LineComment(_)))
    }
}

impl Reader for DoccoReader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let text = chunk.text;
        chunk.check_encoding(text, warnings);
        self.scanner.scan(text, &mut self.spans);
        // All from here up to the next comment that is prose is code.
        let mut code_start = 0;
        for index in 0..self.spans.len() {
            let span = self.spans[index];
            let (start, end) = match span.kind {
                _ if span.is_inner() => continue,
                SpanKind::LineComment(_) | SpanKind::BlockComment(_, Extent::Whole) => {
                    (self.lone_start(text, index), lone_end(text, span.end))
                }
                SpanKind::BlockComment(_, Extent::Start) => {
                    (self.lone_start(text, index), Some(text.len()))
                }
                SpanKind::BlockComment(_, Extent::Middle) => (Some(0), Some(text.len())),
                SpanKind::BlockComment(_, Extent::End) => (Some(0), lone_end(text, span.end)),
                _ => continue,
            };
            let is_resumed =
                matches!(span.kind, SpanKind::BlockComment(_, Extent::Middle | Extent::End));
            let held = &mut self.open_comment;
            let is_prose = |&(start, end): &(usize, usize)| match span.kind {
                SpanKind::LineComment(token) => {
                    !directive::is_line_directive(&text[start..end - 1], token)
                }
                _ => held.text.len() + end - start <= HOLD && is_resumed != held.text.is_empty(),
            };
            let Some((start, end)) = start.zip(end).filter(is_prose) else {
                self.output.code(Run::at(held.line, &std::mem::take(&mut held.text)), writer)?;
                continue;
            };
            self.output.code(Run::of(chunk, &text[code_start..start]), writer)?;
            code_start = end;
            let lines = Run::of(chunk, &text[start..end]);
            match span.kind {
                SpanKind::LineComment(token) => self.output.line_comment(lines, token, writer)?,
                SpanKind::BlockComment(comment, Extent::Whole) => {
                    self.output.block_comment(lines, comment, writer)?
                }
                SpanKind::BlockComment(comment, Extent::End) => {
                    held.add(lines);
                    let whole = std::mem::take(&mut held.text);
                    self.output.block_comment(Run::at(held.line, &whole), comment, writer)?
                }
                _ => held.add(lines),
            }
        }
        self.is_continued = self.is_continued_after(text, self.spans.len());
        self.output.code(Run::of(chunk, &text[code_start..]), writer)
    }

    /// A comment that never ends is code.
    fn finish(&mut self, writer: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        self.output.code(Run::at(self.open_comment.line, &self.open_comment.text), writer)?;
        self.output.write_prose(writer)?;
        self.output.end_block(writer).map(|()| Ending::default())
    }
}

impl Held {
    fn add(&mut self, lines: Run<'_>) {
        self.start_at(lines);
        self.text.extend_from_slice(lines.text);
    }

    fn start_at(&mut self, lines: Run<'_>) {
        if self.text.is_empty() {
            self.line = lines.line();
        }
    }
}

impl Output {
    fn line_comment(
        &mut self,
        line: Run<'_>,
        token: &str,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        self.prose.start_at(line);
        strip::line_comment(&line.text[..line.text.len() - 1], token, &mut self.prose.text);
        if self.prose.text.len() > HOLD { self.write_prose(writer) } else { Ok(()) }
    }

    fn block_comment(
        &mut self,
        lines: Run<'_>,
        comment: BlockComment,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        if directive::is_block_directive(lines.text, comment) {
            return self.code(lines, writer);
        }
        let mut text = Cow::Borrowed(lines.text);
        // SPDX lines are taken out of the comment, and shown above it.
        if directive::has_licence_tag(lines.text) {
            text.to_mut().clear();
            for (line, number) in
                lines.text.split_inclusive(|&byte| byte == b'\n').zip(lines.line()..)
            {
                if directive::has_licence_tag(line) {
                    self.write_code(Run::at(number, line), Role::Aside, writer)?;
                } else {
                    text.to_mut().extend_from_slice(line);
                }
            }
        }
        self.prose.start_at(lines);
        strip::block_comment(&text, comment, &mut self.prose.text);
        if self.prose.text.len() > HOLD { self.write_prose(writer) } else { Ok(()) }
    }

    /// Takes lines of code, which may be blank, or start and end with blank ones.
    fn code(&mut self, lines: Run<'_>, writer: &mut dyn Writer) -> Result<(), Error> {
        let text = lines.text;
        if text.is_empty() {
            return Ok(());
        }
        self.write_prose(writer)?;
        let Some(last) = text.iter().rposition(|byte| !byte.is_ascii_whitespace()) else {
            self.hold_blanks(text);
            return Ok(());
        };
        let start = scan::line_start(text, text.len() - text.trim_ascii_start().len());
        let end = last + scan::split_line(&text[last..]).0.len() + 1;
        self.hold_blanks(&text[..start]);
        self.write_code(lines.part(start..end), Role::Program, writer)?;
        self.hold_blanks(&text[end..]);
        Ok(())
    }

    fn hold_blanks(&mut self, lines: &[u8]) {
        if self.open_block.is_some() && self.blanks.len() <= HOLD {
            self.blanks.extend_from_slice(lines);
        }
    }

    fn write_code(
        &mut self,
        lines: Run<'_>,
        role: Role,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        self.write_prose(writer)?;
        if (1..=HOLD).contains(&self.blanks.len()) {
            writer.write(Piece::Code(
                lines.with_text(&self.blanks),
                self.open_block.unwrap_or(role),
            ))?;
        }
        self.blanks.clear();
        self.open_block = Some(role);
        writer.write(Piece::Code(lines, role))
    }

    fn end_block(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        self.blanks.clear();
        if self.open_block.take().is_some() {
            writer.write(Piece::CodeEnd)?;
        }
        writer.write(Piece::Gap)
    }

    /// A comment with no text, such as a ruler, still ends the block of code above it.
    #[inline]
    fn write_prose(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        if self.prose.text.is_empty() {
            return Ok(());
        }
        self.end_block(writer)?;
        let context = Context { below_level: 0, kind: CommentKind::Ordinary };
        let markdown = &self.translator.translate(&self.prose.text, context).markdown;
        if !markdown.is_empty() {
            writer.write(Piece::Landmark(&Landmark::Comment, self.prose.line))?;
            writer.write(Piece::Prose(Run::at(self.prose.line, markdown)))?;
            writer.write(Piece::Gap)?;
        }
        self.prose.text.clear();
        Ok(())
    }
}

fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0c')
}

/// Where the next line starts, if only blanks follow `end` on its line.
fn lone_end(text: &[u8], end: usize) -> Option<usize> {
    let newline = end + text[end..].iter().take_while(|byte| is_space(byte)).count();
    (text.get(newline) == Some(&b'\n')).then_some(newline + 1)
}
