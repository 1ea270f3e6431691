//! A borrowed run of whole lines that knows its line numbers.

use std::cell::Cell;
use std::ops::Range;

use super::form::LineEnd;
use crate::diagnostic::Warnings;
use crate::scan;

/// Whole lines, each ending in LF, with no CR and no NUL.
#[derive(Debug)]
pub(crate) struct Chunk<'a> {
    pub text: &'a [u8],
    first_line: u64,
    line_count: u64,
    utf8: Utf8,
    /// The lines whose line end differs from the one above, if the reader keeps that.
    line_ends: &'a [(u64, LineEnd)],
    /// The offset and number last looked up. Look-ups in order cost one pass in all.
    cursor: Cell<(usize, u64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Utf8 {
    Valid,
    Invalid,
}

impl<'a> Chunk<'a> {
    pub(super) fn new(text: &'a [u8], first_line: u64, line_count: u64, utf8: Utf8) -> Self {
        Self {
            text,
            first_line,
            line_count,
            utf8,
            line_ends: &[],
            cursor: Cell::new((0, first_line)),
        }
    }

    pub(super) fn with_line_ends(self, line_ends: &'a [(u64, LineEnd)]) -> Self {
        Self { line_ends, ..self }
    }

    /// Some of its lines.
    pub fn part(&self, range: Range<usize>) -> Self {
        let line_at = |offset| {
            if offset < self.text.len() {
                self.line_of(&self.text[offset..])
            } else {
                self.first_line + self.line_count
            }
        };
        let (first, next) = (line_at(range.start), line_at(range.end));
        Self::new(&self.text[range], first, next - first, self.utf8)
    }

    /// Its parts whose lines all end alike, each with that end if it differs from the one before.
    pub fn by_line_end(&self) -> impl Iterator<Item = (Option<LineEnd>, Self)> {
        let starts = [(self.first_line, None)]
            .into_iter()
            .chain(self.line_ends.iter().map(|&(line, end)| (line, Some(end))));
        let mut ends = self.line_ends.iter().map(|&(line, _)| line);
        let mut done = 0;
        starts.map(move |(first, end)| {
            let rest = &self.text[done..];
            let length =
                ends.next().map_or(rest.len(), |next| scan::length_of_lines(rest, next - first));
            done += length;
            (end, self.part(done - length..done))
        })
    }

    /// `part` of the chunk, and all that follows it.
    #[inline]
    pub fn onward(&self, part: &'a [u8]) -> &'a [u8] {
        self.text
            .get(part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr())..)
            .unwrap_or(part)
    }

    pub fn offset_of_line(&self, number: u64) -> usize {
        scan::length_of_lines(self.text, number - self.first_line)
    }

    pub fn is_utf8(&self) -> bool {
        self.utf8 == Utf8::Valid
    }

    /// Whole lines that were read earlier, from `first_line` on, and checked for UTF-8 then.
    pub fn checked(text: &'a [u8], first_line: u64) -> Self {
        Self::new(text, first_line, scan::count_newlines(text) as u64, Utf8::Valid)
    }

    /// Warns, once for the input, if `part` of the chunk is not UTF-8.
    #[inline]
    pub fn check_encoding(&self, part: &[u8], warnings: &mut Warnings) {
        if self.utf8 == Utf8::Invalid
            && warnings.may_tell_of_encoding()
            && let Err(error) = str::from_utf8(part)
        {
            warnings.about_encoding(self.line_of(&part[error.valid_up_to()..]));
        }
    }

    pub fn first_line(&self) -> u64 {
        self.first_line
    }

    /// The number of the line where `part` starts; the first line if it is no part of the chunk.
    pub fn line_of(&self, part: &[u8]) -> u64 {
        let at = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        if at >= self.text.len() {
            return self.first_line;
        }
        let (from, known) =
            Some(self.cursor.get()).filter(|&(from, _)| from <= at).unwrap_or((0, self.first_line));
        let line = if at - from <= self.text.len() - at {
            known + scan::count_newlines_before(&self.text[from..], at - from) as u64
        } else {
            self.first_line + self.line_count - scan::count_newlines(&self.text[at..]) as u64
        };
        self.cursor.set((at, line));
        line
    }
}
