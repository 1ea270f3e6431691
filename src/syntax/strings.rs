//! Finds where each kind of string ends.

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;
use memchr::memchr3;

use super::cursor::Cursor;
use super::frame::{Change, Delimited, Frame, Margin, OpenString};
use super::nearby::{ahead, is_blank, line_length, run, whole_line_length};
use super::span::SpanKind;
use crate::language::{Escapes, Lines, Terminator};
use crate::scan::is_word_byte;

impl OpenString {
    pub fn resume(&mut self, cursor: &mut Cursor<'_>) -> Change {
        let (length, change) = self.find_end(cursor.rest());
        cursor.take(SpanKind::String, length);
        change
    }

    fn find_end(&mut self, text: &[u8]) -> (usize, Change) {
        let mut at = 0;
        while let Some(distance) = text.get(at..).and_then(|rest| self.next_special(rest)) {
            at += distance;
            let rest = &text[at..];
            let is_doubled = rest.get(1) == Some(&rest[0]);
            let is_closer = is_prefix(rest, &self.close);
            if is_closer
                && self.escapes == Escapes::Closer
                && matches!(rest[self.close.len()..], [b'$' | b'\'' | b'\\', ..])
            {
                at += self.close.len() + 1;
            } else if is_closer {
                if self.escapes != Escapes::Doubled || !is_doubled {
                    return (at + self.closer_length(rest), Change::Pop);
                }
                at += 2;
            } else if rest[0] == b'\n' && self.lines == Lines::One {
                return (at, Change::Pop);
            } else if let Some(&hole) =
                self.holes.iter().find(|hole| rest.starts_with_str(hole.open))
            {
                if hole.open.len() > 1 || !is_doubled {
                    let frame = Frame::Hole { hole, depth: 0, around: SpanKind::String };
                    return (at + hole.open.len(), Change::Push(frame));
                }
                at += 2;
            } else {
                at += if self.escapes_next(rest) { 2 } else { 1 };
            }
        }
        (text.len(), Change::None)
    }

    #[inline]
    fn next_special(&self, text: &[u8]) -> Option<usize> {
        let close = self.close[0];
        let escape = self.escapes.byte().unwrap_or(close);
        let line_end = if self.lines == Lines::One { b'\n' } else { close };
        if self.holes.is_empty() {
            return memchr3(close, escape, line_end, text);
        }
        let starts_hole = |byte| self.holes.iter().any(|hole| hole.open.as_bytes()[0] == byte);
        text.iter().position(|&byte| [close, escape, line_end].contains(&byte) || starts_hole(byte))
    }

    /// In a raw string that ends with `""""`, the first quote is text and the rest close it.
    fn closer_length(&self, rest: &[u8]) -> usize {
        let is_raw_triple = self.escapes == Escapes::None && *self.close == *b"\"\"\"";
        if is_raw_triple { run(rest, |byte| byte == b'"') } else { self.close.len() }
    }

    /// Whether the first byte of `rest` escapes the second.
    fn escapes_next(&mut self, rest: &[u8]) -> bool {
        if self.escapes.byte() != Some(rest[0]) {
            return false;
        }
        if self.escapes == Escapes::ByDialect && rest.get(1) == Some(&self.close[0]) {
            if !string_goes_on(self.close[0], ahead(&rest[2..])) {
                return false;
            }
            self.escapes = Escapes::Backslash;
        }
        // A bracket that opens a hole by itself cannot be escaped, only doubled.
        !self.holes.iter().any(|hole| rest.get(1..2) == Some(hole.open.as_bytes()))
    }
}

/// Tells `'it\'s'` from `'C:\'`, given the rest of the line after the doubtful quote.
fn string_goes_on(quote: u8, after: &[u8]) -> bool {
    match after.trim_ascii_start().first() {
        _ if after.first().is_some_and(|&byte| is_word_byte(byte)) => true,
        None | Some(b',' | b')' | b';' | b'|') => false,
        Some(_) => {
            let is_bare = |&at: &usize| after[at] == quote && !after[..at].ends_with(b"\\");
            (0..after.len()).filter(is_bare).count() % 2 == 1
        }
    }
}

impl Delimited {
    pub fn resume(&mut self, cursor: &mut Cursor<'_>) -> Change {
        let length = self.find_end(cursor.rest());
        take_until(length, SpanKind::String, cursor)
    }

    fn find_end(&mut self, text: &[u8]) -> Option<usize> {
        let mut at = 0;
        while let Some(&byte) = text.get(at) {
            at += 1;
            let close = closing_bracket(self.open);
            if byte == b'\\' {
                at += 1;
            } else if byte == close.unwrap_or(self.open) && self.depth == 0 {
                self.parts -= 1;
                // After a bracketed part, the next part brings its own delimiter.
                let gap = run(&text[at..], is_blank);
                match text.get(at + gap) {
                    _ if self.parts == 0 => {
                        return Some(at + run(&text[at..], |flag| flag.is_ascii_lowercase()));
                    }
                    _ if close.is_none() => {}
                    Some(&next)
                        if next.is_ascii_punctuation() && (gap == 0 || next == self.open) =>
                    {
                        (self.open, at) = (next, at + gap + 1);
                    }
                    _ => return Some(at),
                }
            } else if Some(byte) == close {
                self.depth -= 1;
            } else if byte == self.open {
                self.depth += 1;
            }
        }
        None
    }
}

fn closing_bracket(open: u8) -> Option<u8> {
    b"([{<".iter().position(|&bracket| bracket == open).map(|index| b")]}>"[index])
}

pub(super) fn resume_here_document(
    word: &[u8],
    terminator: Terminator,
    margin: Margin,
    cursor: &mut Cursor<'_>,
) -> Change {
    take_lines(SpanKind::String, cursor, |line| {
        let start = if margin == Margin::Free { line.trim_ascii_start() } else { line };
        let is_end = |rest: &&[u8]| match terminator {
            Terminator::Alone => rest.is_empty(),
            Terminator::First => !rest.first().is_some_and(|&byte| is_word_byte(byte)),
        };
        start.strip_prefix(word).filter(is_end).map(|rest| line.len() - rest.len())
    })
}

pub(super) fn resume_indented(outer: usize, cursor: &mut Cursor<'_>) -> Change {
    take_lines(SpanKind::String, cursor, |line| {
        let indent = run(line, is_blank);
        (indent <= outer && indent < line.len()).then_some(0)
    })
}

pub(super) fn resume_section(end: Option<&str>, kind: SpanKind, cursor: &mut Cursor<'_>) -> Change {
    take_lines(kind, cursor, |line| end.filter(|end| line.starts_with_str(end)).map(|_| line.len()))
}

/// Takes lines until `ends_in` says how much of one of them is the frame's last part.
fn take_lines(
    kind: SpanKind,
    cursor: &mut Cursor<'_>,
    ends_in: impl Fn(&[u8]) -> Option<usize>,
) -> Change {
    let (text, mut at) = (cursor.rest(), 0);
    while at < text.len() {
        let line = &text[at..at + line_length(&text[at..])];
        if let Some(length) = ends_in(line) {
            return take_until(Some(at + length), kind, cursor);
        }
        at += line.len() + whole_line_length(&text[at + line.len()..]);
    }
    take_until(None, kind, cursor)
}

/// Takes a frame's last `length` bytes, or all that is left if it does not end here.
fn take_until(length: Option<usize>, kind: SpanKind, cursor: &mut Cursor<'_>) -> Change {
    cursor.take(kind, length.unwrap_or(cursor.rest().len()));
    if length.is_some() { Change::Pop } else { Change::None }
}
