//! The styles with markers: doc lines and doc blocks are prose, and literal blocks are code.

use crate::comment;
use crate::diagnostic::{Error, Fault, WarningKind, Warnings};
use crate::input::Chunk;
use crate::language::{self, FirstLines, Form, Language, Rank};
use crate::markdown::is_blank;
use crate::marker::{Lexer, Region, Shortcut, Toggle, Token};
use crate::options::Margin;
use crate::piece::{Ending, Piece, Reader, Role, Run, Writer};
use crate::scan;

pub(crate) struct MarkedReader {
    language: &'static Language,
    lexer: Lexer,
    /// The line that opened the current block.
    opened_at: u64,
    /// Present while the lines at the top of the file are being read.
    first_lines: Option<FirstLines>,
    /// Those lines, until the first literal block has had its chance to claim them.
    top: Vec<u8>,
    last_line: LastLine,
}

/// What the line above was, where that matters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LastLine {
    Ordinary,
    LiteralEnd,
    /// Code that is an end marker but for its indentation, on this line. Blank lines may follow.
    IndentedEnd(u64),
}

/// The reading of one chunk.
struct Pass<'p, 'c> {
    language: &'static Language,
    chunk: &'c Chunk<'c>,
    writer: &'p mut dyn Writer,
    warnings: &'p mut Warnings,
}

impl Reader for MarkedReader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let mut pass = Pass { language: self.language, chunk, writer, warnings };
        let (mut rest, mut opener) = (chunk.text, None);
        loop {
            rest = &rest[self.read_run(rest, &mut pass)?..];
            if rest.is_empty() {
                break;
            }
            let (line, after) = scan::split_line(rest);
            let token = self.lexer.classify(line);
            if matches!(token, Token::BlockOpener | Token::LiteralBegin(_)) {
                opener = Some(line);
            }
            self.read_line(token, &rest[..=line.len()], &mut pass)?;
            rest = after;
        }
        // Only a block that outlives its chunk can turn out to be unclosed, so only it is counted.
        if let (Some(line), Region::Block(_) | Region::Literal) = (opener, self.lexer.region()) {
            self.opened_at = chunk.line_of(line);
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        let is_after_literal = self.last_line == LastLine::LiteralEnd;
        let fault = match self.lexer.region() {
            Region::Unmarked => return Ok(Ending { is_after_literal, ..Ending::default() }),
            Region::Block(block) => Fault::UnclosedDocBlock { closer: block.markers.close },
            Region::Literal => {
                Fault::UnclosedLiteral { closer: self.lexer.literal_closer().to_owned() }
            }
        };
        Err(fault.at(self.opened_at))
    }
}

impl MarkedReader {
    pub fn new(language: &'static Language, toggle: Toggle, margin: Margin) -> Self {
        let lexer = Lexer::new(language, toggle, margin);
        Self {
            language,
            opened_at: 0,
            first_lines: (!language.first_lines.is_empty())
                .then(|| FirstLines::new(language.first_lines)),
            top: Vec::new(),
            last_line: LastLine::Ordinary,
            lexer,
        }
    }

    /// Reads the leading lines of `text` that need no classifying, and returns their length.
    #[inline]
    fn read_run<'c>(&mut self, text: &'c [u8], pass: &mut Pass<'_, 'c>) -> Result<usize, Error> {
        let needs_each_line =
            self.first_lines.is_some() || matches!(self.last_line, LastLine::IndentedEnd(_));
        if needs_each_line {
            return Ok(0);
        }
        let Some(shortcut) = self.lexer.shortcut() else {
            return Ok(0);
        };
        let length = match shortcut {
            Shortcut::Unmarked(markers) => markers.find(text),
            // An indented end marker ends nothing, but may be worth a warning.
            Shortcut::Literal(markers) => markers
                .find_even_indented(text, self.language.markers.literals[0].close.as_bytes()[0]),
            Shortcut::Prose(comment) => {
                comment.next_token(text).map_or(text.len(), |(at, _)| scan::line_start(text, at))
            }
        };
        if length > 0 {
            self.last_line = LastLine::Ordinary;
            match shortcut {
                Shortcut::Unmarked(_) => pass.writer.write(Piece::Gap)?,
                Shortcut::Literal(_) => pass.code(&text[..length])?,
                Shortcut::Prose(_) => pass.prose(Form::Block, &text[..length])?,
            }
        }
        Ok(length)
    }

    /// Acts on one line, which is given with its newline.
    #[inline]
    fn read_line<'c>(
        &mut self,
        token: Token<'c>,
        whole: &'c [u8],
        pass: &mut Pass<'_, 'c>,
    ) -> Result<(), Error> {
        let line = &whole[..whole.len() - 1];
        let with_newline = |end: &[u8]| &whole[line.len() - end.len()..];
        if self.first_lines.is_some() {
            self.keep_top_line(token, line);
        }
        self.note_line(token, line, pass.chunk, pass.warnings);
        let suspicion = match token {
            Token::NestedBegin(_) => Some(WarningKind::NestedBegin),
            Token::StrayEnd => Some(WarningKind::StrayEnd),
            Token::MistypedDocLine => Some(WarningKind::NoBreakSpace),
            _ => None,
        };
        if let Some(kind) = suspicion {
            pass.warnings.about_marker(kind, pass.chunk.line_of(line));
        }
        match token {
            Token::Unmarked | Token::StrayEnd | Token::MistypedDocLine => {
                pass.writer.write(Piece::Gap)
            }
            Token::DocLine(text) => pass.prose(Form::Line, with_newline(text)),
            Token::BlockText(text) => pass.prose(Form::Block, with_newline(text)),
            Token::BlockOpener | Token::BlockCloser([]) => Ok(()),
            Token::BlockCloser(text) => {
                pass.chunk.check_encoding(text, pass.warnings);
                pass.unpacked_line(Form::Block, text)
            }
            Token::LiteralBegin(_) if self.top.is_empty() => Ok(()),
            Token::LiteralBegin(note) => {
                self.restore_top(note, pass.chunk.line_of(line), pass.writer)
            }
            Token::Literal(code) | Token::NestedBegin(code) => pass.code(with_newline(code)),
            Token::LiteralEnd => {
                pass.writer.write(Piece::CodeEnd).and_then(|()| pass.writer.write(Piece::Gap))
            }
        }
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
                warnings.about_marker(WarningKind::IndentedMarker, number);
                LastLine::Ordinary
            }
            (Token::Literal(_), _) if self.lexer.would_close(line) => {
                LastLine::IndentedEnd(chunk.line_of(line))
            }
            _ => LastLine::Ordinary,
        };
    }

    fn keep_top_line(&mut self, token: Token<'_>, line: &[u8]) {
        if let Some(ranks) = &mut self.first_lines
            && token == Token::Unmarked
            && matches!(ranks.rank(line), Rank::Required | Rank::Neutral)
        {
            self.top.extend(line.iter().chain(b"\n"));
        } else {
            self.first_lines = None;
        }
    }

    fn restore_top(
        &mut self,
        note: &[u8],
        marker_line: u64,
        writer: &mut dyn Writer,
    ) -> Result<(), Error> {
        let top = std::mem::take(&mut self.top);
        let moved = || scan::lines(&top).take(language::moved_lines(note));
        let length = moved().map(|line| line.len() + 1).sum();
        // Numbered so that the lines below them, which did not move, come out right.
        let first_line = (marker_line + 1).saturating_sub(moved().count() as u64);
        if length == 0 {
            return Ok(());
        }
        writer.write(Piece::Code(Run::at(first_line, &top[..length]), Role::Program))
    }
}

impl<'c> Pass<'_, 'c> {
    #[inline]
    fn code(&mut self, lines: &'c [u8]) -> Result<(), Error> {
        self.chunk.check_encoding(lines, self.warnings);
        self.writer.write(Piece::Code(Run::of(self.chunk, lines), Role::Program))
    }

    #[inline]
    fn prose(&mut self, form: Form, lines: &'c [u8]) -> Result<(), Error> {
        self.chunk.check_encoding(lines, self.warnings);
        if comment::may_be_escaped(lines) {
            return scan::lines(lines).try_for_each(|line| self.unpacked_line(form, line));
        }
        self.writer.write(Piece::Prose(Run::of(self.chunk, lines)))
    }

    /// Passes on one line of a comment, given without its newline, with its escapes undone.
    fn unpacked_line(&mut self, form: Form, line: &'c [u8]) -> Result<(), Error> {
        let text = [&comment::unpack(self.language, form, line)[..], b"\n"].concat();
        self.writer.write(Piece::Prose(Run::of(self.chunk, line).with_text(&text)))
    }
}
