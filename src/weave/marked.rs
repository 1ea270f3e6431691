//! The styles with markers: passes what the lexer finds on to the writer.

use memchr::memmem;

use super::lexer::{Lexer, Region, Shortcut, Token};
use super::writer::Writer;
use crate::comment;
use crate::diagnostic::{Doubt, Error, Fault, Warnings};
use crate::input::Chunk;
use crate::language::{self, FirstLines, Form, Language, Rank};
use crate::markdown::is_blank;
use crate::options::Options;
use crate::scan;

pub(super) struct Marked {
    language: &'static Language,
    lexer: Lexer,
    /// The line that opened the current block.
    opened_at: u64,
    /// Present while the lines at the top of the file are being read.
    first_lines: Option<FirstLines>,
    /// Those lines, until the first literal block has had its chance to claim them.
    top: Vec<u8>,
    last_line: LastLine,
    /// Finds the literal end marker wherever it stands in a line.
    end_markers: Vec<memmem::Finder<'static>>,
}

/// What the line above was, where that matters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastLine {
    Ordinary,
    LiteralEnd,
    /// Code that is an end marker but for its indentation, on this line. Blank lines may follow.
    IndentedEnd(u64),
}

impl Marked {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let lexer = Lexer::new(language, options.style, options.margin);
        Self {
            language,
            opened_at: 0,
            first_lines: (!language.first_lines.is_empty())
                .then(|| FirstLines::new(language.first_lines)),
            top: Vec::new(),
            last_line: LastLine::Ordinary,
            end_markers: lexer
                .written_closers()
                .map(|end| memmem::Finder::new(end).into_owned())
                .collect(),
            lexer,
        }
    }

    pub fn feed(&mut self, chunk: &Chunk<'_>, writer: &mut Writer<'_>, warnings: &mut Warnings) {
        let mut rest = chunk.text;
        let mut opener = None;
        // Where the next line starts that may hold an indented end marker. One search serves many blocks.
        let mut indented_end = None;
        loop {
            let needs_each_line =
                self.first_lines.is_some() || matches!(self.last_line, LastLine::IndentedEnd(_));
            if let Some(shortcut) = self.lexer.shortcut().filter(|_| !needs_each_line) {
                let mut text = rest;
                if let Shortcut::Literal(_) = shortcut {
                    let done = chunk.text.len() - rest.len();
                    let stop = indented_end.filter(|&at| at >= done);
                    let stop = stop.unwrap_or_else(|| done + self.find_indented_end(rest));
                    (text, indented_end) = (&chunk.text[done..stop], Some(stop));
                }
                let length = self.write_run(shortcut, text, chunk, writer, warnings);
                rest = &rest[length..];
                self.last_line = if length > 0 { LastLine::Ordinary } else { self.last_line };
            }
            if rest.is_empty() {
                break;
            }
            let (line, after) = scan::split_line(rest);
            let token = self.lexer.classify(line);
            if self.first_lines.is_some() {
                self.keep_top_line(token, line);
            }
            self.note_line(token, line, chunk, warnings);
            match token {
                Token::Unmarked => writer.gap(),
                Token::DocLine(text) => self.write_prose(Form::Line, text, chunk, writer, warnings),
                Token::BlockOpener => opener = Some(line),
                Token::BlockCloser([]) => {}
                Token::BlockText(text) | Token::BlockCloser(text) => {
                    self.write_prose(Form::Block, text, chunk, writer, warnings)
                }
                Token::LiteralBegin(note) => {
                    opener = Some(line);
                    if !self.top.is_empty() {
                        self.restore_top(note, chunk.line_of(line), writer);
                    }
                }
                Token::Literal(code) | Token::NestedBegin(code) => {
                    if let Token::NestedBegin(_) = token {
                        warnings.about_marker(Doubt::NestedBegin, chunk.line_of(line));
                    }
                    warnings.check_encoding(chunk, code);
                    writer
                        .code(&rest[line.len() - code.len()..=line.len()], || chunk.line_of(line));
                }
                Token::LiteralEnd => writer.end_code(),
                Token::StrayEnd | Token::MistypedDocLine => {
                    let doubt = if token == Token::StrayEnd {
                        Doubt::StrayEnd
                    } else {
                        Doubt::NoBreakSpace
                    };
                    warnings.about_marker(doubt, chunk.line_of(line));
                    writer.gap();
                }
            }
            rest = after;
        }
        // Only a block that outlives its chunk can turn out to be unclosed, so only it is counted.
        if let (Some(line), Region::Block(_) | Region::Literal) = (opener, self.lexer.region()) {
            self.opened_at = chunk.line_of(line);
        }
    }

    pub fn has_ended_with_literal(&self) -> bool {
        self.last_line == LastLine::LiteralEnd
    }

    /// The start of the first line of `text` with an end marker after a blank, or else its length.
    fn find_indented_end(&self, text: &[u8]) -> usize {
        let is_indented = |&at: &usize| at > 0 && matches!(text[at - 1], b' ' | b'\t');
        let found = self.end_markers.iter().filter_map(|end| end.find_iter(text).find(is_indented));
        found.min().map_or(text.len(), |at| scan::line_start(text, at))
    }

    /// Warns where a formatter has indented our markers: an end marker, and then prose or a begin
    /// marker. An end marker alone may be an example in a string.
    #[inline]
    fn note_line(
        &mut self,
        token: Token<'_>,
        line: &[u8],
        chunk: &Chunk<'_>,
        warnings: &mut Warnings,
    ) {
        self.last_line = match (token, self.last_line) {
            (Token::LiteralEnd, _) => LastLine::LiteralEnd,
            (Token::Literal(_), LastLine::IndentedEnd(_)) if is_blank(line) => self.last_line,
            (Token::Literal(_), LastLine::IndentedEnd(number)) if self.lexer.would_open(line) => {
                warnings.about_marker(Doubt::IndentedMarker, number);
                LastLine::Ordinary
            }
            (Token::Literal(_), _) if self.lexer.would_close(line) => {
                LastLine::IndentedEnd(chunk.line_of(line))
            }
            _ => LastLine::Ordinary,
        };
    }

    pub fn finish(&self) -> Result<(), Error> {
        let fault = match self.lexer.region() {
            Region::Unmarked => return Ok(()),
            Region::Block(block) => Fault::UnclosedDocBlock { closer: block.markers.close },
            Region::Literal => {
                Fault::UnclosedLiteral { closer: self.lexer.literal_closer().to_owned() }
            }
        };
        Err(fault.at(self.opened_at))
    }

    /// Writes the leading lines of `text` that need no classifying, and returns their length.
    #[inline]
    fn write_run(
        &self,
        shortcut: Shortcut<'_>,
        text: &[u8],
        chunk: &Chunk<'_>,
        writer: &mut Writer<'_>,
        warnings: &mut Warnings,
    ) -> usize {
        let run = match shortcut {
            Shortcut::Unmarked(marker) => {
                let length = marker.find(text);
                if length > 0 {
                    writer.gap();
                }
                return length;
            }
            Shortcut::Literal(marker) => writer.code_until(text, marker, || chunk.line_of(text)),
            Shortcut::Prose(comment) => {
                let run = &text[..comment
                    .next_token(text)
                    .map_or(text.len(), |(at, _)| scan::line_start(text, at))];
                if comment::may_be_escaped(run) {
                    scan::lines(run).for_each(|line| {
                        self.write_prose(Form::Block, line, chunk, writer, warnings)
                    });
                } else {
                    writer.prose(run);
                }
                run
            }
        };
        warnings.check_encoding(chunk, run);
        run.len()
    }

    #[inline]
    fn write_prose(
        &self,
        form: Form,
        text: &[u8],
        chunk: &Chunk<'_>,
        writer: &mut Writer<'_>,
        warnings: &mut Warnings,
    ) {
        warnings.check_encoding(chunk, text);
        if comment::may_be_escaped(text) {
            writer.prose_line(&comment::unpack(self.language, form, text));
        } else {
            writer.prose_line(text);
        }
    }

    fn keep_top_line(&mut self, token: Token<'_>, line: &[u8]) {
        match self
            .first_lines
            .as_mut()
            .filter(|_| token == Token::Unmarked)
            .map(|ranks| ranks.rank(line))
        {
            Some(Rank::Required | Rank::Neutral) => self.top.extend(line.iter().chain(b"\n")),
            Some(Rank::Ordinary) | None => self.first_lines = None,
        }
    }

    fn restore_top(&mut self, note: &[u8], marker_line: u64, writer: &mut Writer<'_>) {
        let top = std::mem::take(&mut self.top);
        let moved = || scan::lines(&top).take(language::moved_lines(note));
        let length = moved().map(|line| line.len() + 1).sum();
        // Numbered so that the lines below them, which did not move, come out right.
        writer.code(&top[..length], || (marker_line + 1).saturating_sub(moved().count() as u64));
    }
}
