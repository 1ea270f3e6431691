//! Sorts the lines of source into comments that stand alone, and code.

use super::docstrings::{self, Docstrings};
use super::output::{HOLD, Held, Output};
use crate::diagnostic::{Error, Warnings};
use crate::doc::directive;
use crate::extract::{Detail, Extractor};
use crate::input::Chunk;
use crate::language::Language;
use crate::language::definitions::Family;
use crate::options::{self, Options, Outline};
use crate::piece::{Ending, Landmark, Piece, Reader, Run, Writer};
use crate::reference;
use crate::scan;
use crate::syntax::{Extent, Scanner, Span, SpanKind};

pub(crate) struct DoccoReader {
    scanner: Scanner,
    spans: Vec<Span>,
    /// The last line of the last chunk was code that ended in a backslash.
    is_continued: bool,
    /// The last chunk ended inside a string.
    is_in_string: bool,
    /// The lines of an open block comment or docstring. Only its end tells whether it is prose.
    open_comment: Held,
    /// Set if docstrings are prose.
    docstrings: Option<Docstrings>,
    /// Set if the outline lists definitions.
    extractor: Option<Extractor>,
    family: Family,
    output: Output,
}

/// Whole lines that hold nothing but a comment or a docstring, or a part of one.
struct LoneLines {
    start: usize,
    end: usize,
    extent: Extent,
}

impl DoccoReader {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let wants_docstrings = options.docstrings == options::Docstrings::Prose;
        Self {
            scanner: Scanner::for_any_start(language),
            spans: Vec::new(),
            is_continued: false,
            is_in_string: false,
            open_comment: Held::default(),
            docstrings: if wants_docstrings {
                language.lone_docstring.map(Docstrings::new)
            } else {
                None
            },
            extractor: (options.outline == Outline::WithDefinitions
                && !language.definitions.words.is_empty())
            .then(|| Extractor::new(language, options, Detail::Outline)),
            family: language.definitions.family,
            output: Output::new(language, options),
        }
    }

    /// The extent of the comment or docstring at `index`, with where it starts and ends.
    fn candidate(&self, text: &[u8], index: usize) -> Option<(Extent, usize, usize)> {
        let span = self.spans[index];
        let is_resumed = index == 0 && self.is_in_string;
        match span.kind {
            _ if is_resumed && self.docstrings.is_some() => {
                let end = docstrings::string_end(&self.spans).unwrap_or(0);
                Some((if end == text.len() { Extent::Middle } else { Extent::End }, 0, end))
            }
            _ if span.is_inner() => None,
            SpanKind::LineComment(_) => Some((Extent::Whole, span.start, span.end)),
            SpanKind::BlockComment(_, extent) => Some((extent, span.start, span.end)),
            SpanKind::String
                if index == 0
                    || docstrings::string_end(&self.spans[index - 1..index]).is_none() =>
            {
                let start = self.docstrings.as_ref()?.start(text, span)?;
                let end = docstrings::string_end(&self.spans[index..])?;
                Some((if end == text.len() { Extent::Start } else { Extent::Whole }, start, end))
            }
            _ => None,
        }
    }

    /// The lines of a candidate, if it stands alone on them and is to be prose.
    fn lone_lines(
        &self,
        text: &[u8],
        index: usize,
        (extent, start, end): (Extent, usize, usize),
    ) -> Option<LoneLines> {
        let is_resumed = matches!(extent, Extent::Middle | Extent::End);
        let start = if is_resumed { 0 } else { self.lone_start(text, start, index)? };
        let end = if matches!(extent, Extent::Start | Extent::Middle) {
            text.len()
        } else {
            lone_end(text, end)?
        };
        let held = &self.open_comment.text;
        let is_prose = match self.spans[index].kind {
            SpanKind::LineComment(token) if !is_resumed => {
                !directive::is_line_directive(&text[start..end - 1], token)
            }
            _ => held.len() + end - start <= HOLD && is_resumed != held.is_empty(),
        };
        is_prose.then_some(LoneLines { start, end, extent })
    }

    fn write(
        &mut self,
        lines: Run<'_>,
        span: Span,
        extent: Extent,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        if extent != Extent::Whole {
            self.open_comment.add(lines);
        }
        let whole = match extent {
            Extent::Start | Extent::Middle => return Ok(()),
            Extent::Whole | Extent::End => std::mem::take(&mut self.open_comment.text),
        };
        let lines =
            if extent == Extent::End { Run::at(self.open_comment.line, &whole) } else { lines };
        match span.kind {
            SpanKind::LineComment(token) if !span.is_inner() => {
                self.output.line_comment(lines, token, writer)
            }
            SpanKind::BlockComment(comment, _) if !span.is_inner() => {
                self.output.block_comment(lines, comment, writer)
            }
            _ => self.output.docstring(lines, docstrings::literal(lines.text), writer),
        }
    }

    /// Gives up the lines that were held, which are code after all.
    fn release(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        let held = std::mem::take(&mut self.open_comment.text);
        self.output.code(Run::at(self.open_comment.line, &held), writer)
    }

    /// Where the line starts, if only blanks precede `at`, the start of the span at `index`.
    fn lone_start(&self, text: &[u8], at: usize, index: usize) -> Option<usize> {
        let before = &text[..at];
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
        if let Some(extractor) = &mut self.extractor {
            extractor.read(chunk, &self.spans);
        }
        // All from here up to the next comment that is prose is code.
        let mut code_start = 0;
        for index in 0..self.spans.len() {
            let span = self.spans[index];
            if let Some(docstrings) = &mut self.docstrings
                && span.kind == SpanKind::Code
                && !span.is_inner()
            {
                docstrings.pass(&text[span.start..span.end]);
            }
            if span.kind == SpanKind::Ignored && self.output.has_pod() {
                let start = scan::line_start(text, span.start).max(code_start);
                let end = span.end + scan::split_line(&text[span.end - 1..]).0.len();
                self.output.code(Run::of(chunk, &text[code_start..start]), writer)?;
                self.output.skipped(Run::of(chunk, &text[start..end]), writer)?;
                code_start = end;
                continue;
            }
            let Some(candidate) = self.candidate(text, index) else {
                // `</script>` ends a comment that was open at the end of the last chunk.
                if index == 0 {
                    self.release(writer)?;
                }
                continue;
            };
            let Some(LoneLines { start, end, extent }) = self.lone_lines(text, index, candidate)
            else {
                self.release(writer)?;
                continue;
            };
            self.output.code(Run::of(chunk, &text[code_start..start]), writer)?;
            code_start = end;
            self.write(Run::of(chunk, &text[start..end]), span, extent, writer)?;
        }
        self.is_continued = self.is_continued_after(text, self.spans.len());
        if let Some(last) = self.spans.len().checked_sub(1) {
            self.is_in_string = docstrings::string_end(&self.spans[last..]) == Some(text.len());
        }
        self.output.code(Run::of(chunk, &text[code_start..]), writer)
    }

    /// A comment that never ends is code.
    fn finish(&mut self, writer: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        self.release(writer)?;
        self.output.finish(writer)?;
        let module = self.extractor.take().map(Extractor::finish).unwrap_or_default();
        for (name, line) in reference::outline(&module, self.family) {
            writer.write(Piece::Landmark(&Landmark::Definition(name), line))?;
        }
        Ok(Ending::default())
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
