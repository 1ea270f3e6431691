//! A borrowed run of whole lines that knows its line numbers.

use std::cell::Cell;

use crate::scan;

/// Whole lines, each ending in LF, with no CR and no NUL.
#[derive(Debug)]
pub(crate) struct Chunk<'a> {
    pub text: &'a [u8],
    first_line: u64,
    /// How far the line number moves across the chunk. Zero if all of it stems from one line.
    line_span: u64,
    utf8: Utf8,
    /// The offset and number last looked up. Look-ups in order cost one pass in all.
    cursor: Cell<(usize, u64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Utf8 {
    Valid,
    Invalid,
}

impl<'a> Chunk<'a> {
    pub(super) fn new(text: &'a [u8], first_line: u64, line_span: u64, utf8: Utf8) -> Self {
        Self { text, first_line, line_span, utf8, cursor: Cell::new((0, first_line)) }
    }

    /// Text that was made from `line` of the input, and whose encoding has been checked there.
    pub fn derived(text: &'a [u8], line: u64) -> Self {
        Self::new(text, line, 0, Utf8::Valid)
    }

    pub fn is_utf8(&self) -> bool {
        self.utf8 == Utf8::Valid
    }

    pub fn first_line(&self) -> u64 {
        self.first_line
    }

    /// The number of the line `skipped` lines below the one where `part` starts.
    pub fn line_below(&self, part: &[u8], skipped: usize) -> u64 {
        self.line_of(part) + (skipped as u64).min(self.line_span)
    }

    /// The number of the line where `part` starts; the first line if it is no part of the chunk.
    pub fn line_of(&self, part: &[u8]) -> u64 {
        let at = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        if at >= self.text.len() || self.line_span == 0 {
            return self.first_line;
        }
        let (from, known) =
            Some(self.cursor.get()).filter(|&(from, _)| from <= at).unwrap_or((0, self.first_line));
        let line = if at - from <= self.text.len() - at {
            known + scan::count_newlines(&self.text[from..at]) as u64
        } else {
            self.first_line + self.line_span - scan::count_newlines(&self.text[at..]) as u64
        };
        self.cursor.set((at, line));
        line
    }

    /// Each line as a chunk of its own.
    pub fn single_lines(&self) -> impl Iterator<Item = Chunk<'a>> + '_ {
        let lines = self.text.split_inclusive(|&byte| byte == b'\n');
        lines.zip(self.first_line..).map(|(line, number)| Chunk::new(line, number, 1, self.utf8))
    }
}
