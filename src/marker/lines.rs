//! The lexer's public face: an iterator over classified lines.

use std::iter::FusedIterator;

use super::lexer::{Lexer, Toggle, Token};
use crate::language::Language;
use crate::options::Margin;

/// Classifies each line of `source`, without copying it. LF, CRLF and CR all end a line.
///
/// ```
/// use codedown::{Language, LineKind};
///
/// let python = Language::named("python").unwrap();
/// let mut lines = codedown::lines(b"import os\n# # Say *hello*.\n", python);
/// assert_eq!(lines.next().unwrap().kind, LineKind::Code);
///
/// let line = lines.next().unwrap();
/// assert_eq!((line.number, line.kind), (2, LineKind::DocLine));
/// assert_eq!(line.text, b"Say *hello*.");
/// ```
pub fn lines<'a>(source: &'a [u8], language: &'static Language) -> Lines<'a> {
    let rest = source.strip_prefix("\u{feff}".as_bytes()).unwrap_or(source);
    Lines { rest, number: 0, lexer: Lexer::new(language, Toggle::Prose, Margin::Flush) }
}

/// The iterator that [`lines`] returns.
#[derive(Debug)]
pub struct Lines<'a> {
    rest: &'a [u8],
    number: u64,
    lexer: Lexer,
}

/// One classified line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Line<'a> {
    /// Its number, counted from 1.
    pub number: u64,
    /// What it is.
    pub kind: LineKind,
    /// Its prose or code, without markers and line end. Escapes are left as they stand.
    pub text: &'a [u8],
}

/// What a line of marked source is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineKind {
    /// Prose behind the doc line marker.
    DocLine,
    /// Opens or closes a doc block. Its text is the prose before a closer, if any.
    BlockDelimiter,
    /// Prose inside a doc block.
    BlockText,
    /// Opens or closes a literal block.
    LiteralDelimiter,
    /// Code inside a literal block.
    LiteralCode,
    /// Unmarked code.
    Code,
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    fn next(&mut self) -> Option<Line<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let (line, end) =
            self.rest.split_at(memchr::memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len()));
        self.rest = end.strip_prefix(b"\r\n").or(end.get(1..)).unwrap_or_default();
        self.number += 1;
        let (kind, text) = match self.lexer.classify(line) {
            Token::Unmarked | Token::StrayEnd | Token::MistypedDocLine => (LineKind::Code, line),
            Token::DocLine(text) => (LineKind::DocLine, text),
            Token::BlockOpener => (LineKind::BlockDelimiter, &line[..0]),
            Token::BlockCloser(text) => (LineKind::BlockDelimiter, text),
            Token::BlockText(text) => (LineKind::BlockText, text),
            Token::LiteralBegin(_) | Token::LiteralEnd => (LineKind::LiteralDelimiter, &line[..0]),
            Token::Literal(text) | Token::NestedBegin(text) => (LineKind::LiteralCode, text),
        };
        Some(Line { number: self.number, kind, text })
    }
}

impl FusedIterator for Lines<'_> {}
