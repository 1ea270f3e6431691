//! Reads a byte stream into one reused buffer, and lends it out as whole lines.
//!
//! Encodings, line ends, a missing last newline and binary input are all settled here, so the
//! lexers see only LF-terminated text.

use std::io::Read;

use encoding_rs::Encoding;
use memchr::{memchr, memrchr};

use super::chunk::{Chunk, Utf8};
use super::decode::Decoder;
use super::form::{ByteOrderMark, LineEnds};
use crate::diagnostic::{Error, Fault};
use crate::scan;

/// Small enough that a chunk and its output stay in the second-level cache.
const READ_SIZE: usize = 128 * 1024;
const ALIGNMENT: usize = 64;
const LONGEST_LINE: usize = 64 << 20;

pub(crate) struct LineReader<'b, R> {
    source: Decoder<R>,
    /// `buffer[first..whole]` is whole lines, and `buffer[whole..filled]` the start of the next.
    buffer: &'b mut Vec<u8>,
    first: usize,
    whole: usize,
    filled: usize,
    /// The number of the first line in the buffer, and how many whole lines are there.
    line: u64,
    line_count: u64,
    has_non_ascii: bool,
    /// The last byte read was a CR, so an LF that comes next belongs to it.
    is_after_cr: bool,
    is_lent: bool,
    /// Present where the lines' own ends are wanted.
    line_ends: Option<LineEnds>,
    lacks_last_line_end: bool,
    /// Once set, nothing more is read. A fault waits until the lines before it are out.
    ending: Option<Ending>,
}

enum Ending {
    Complete,
    Failed(Fault),
}

impl<'b, R: Read> LineReader<'b, R> {
    pub fn new(source: R, encoding: Option<&'static Encoding>, buffer: &'b mut Vec<u8>) -> Self {
        if buffer.len() != 2 * READ_SIZE {
            // A fresh zeroed allocation costs nothing until its pages are touched.
            *buffer = vec![0; 2 * READ_SIZE];
        }
        let first = aligned_start(buffer, 0);
        Self {
            source: Decoder::new(source, encoding),
            buffer,
            first,
            whole: first,
            filled: first,
            line: 1,
            line_count: 0,
            has_non_ascii: false,
            is_after_cr: false,
            is_lent: false,
            line_ends: None,
            lacks_last_line_end: false,
            ending: None,
        }
    }

    /// Has each chunk tell how its lines ended. Nothing may have been read yet.
    pub fn keep_line_ends(&mut self) {
        self.line_ends = Some(LineEnds::default());
    }

    /// Known once something has been read.
    pub fn byte_order_mark(&self) -> Option<ByteOrderMark> {
        self.source.mark
    }

    pub fn lacks_last_line_end(&self) -> bool {
        self.lacks_last_line_end
    }

    /// The number of the first line of the last chunk, or at the end that of the line after all.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Has the next call lend the last chunk again.
    pub fn take_back(&mut self) {
        self.is_lent = false;
    }

    /// The first line if it starts with `#!`, and otherwise whatever start has been read.
    pub fn peek(&mut self) -> &[u8] {
        while self.whole == self.first
            && self.ending.is_none()
            && b"#!".starts_with(&self.buffer[self.first..self.filled.min(self.first + 2)])
        {
            self.fill();
        }
        &self.buffer[self.first..self.filled]
    }

    /// Whether what has been read so far holds a NUL byte.
    pub fn is_binary(&self) -> bool {
        matches!(self.ending, Some(Ending::Failed(Fault::Binary)))
    }

    /// The next lines: all that are whole after the first read that completes one.
    pub fn next_chunk(&mut self) -> Result<Option<Chunk<'_>>, Error> {
        if std::mem::take(&mut self.is_lent) {
            let rest = self.whole..self.filled;
            self.first = aligned_start(self.buffer, rest.len());
            self.make_room(self.first + rest.len());
            (self.whole, self.filled) = (self.first, self.first + rest.len());
            self.buffer.copy_within(rest, self.first);
            self.line += std::mem::take(&mut self.line_count);
            if let Some(ends) = &mut self.line_ends {
                ends.changes.clear();
            }
            self.has_non_ascii =
                self.has_non_ascii && !self.buffer[self.first..self.filled].is_ascii();
        }
        while self.whole == self.first && self.ending.is_none() {
            self.fill();
        }
        if self.whole == self.first {
            return match self.ending.replace(Ending::Complete) {
                Some(Ending::Failed(fault @ Fault::Read(_))) => Err(fault.into()),
                Some(Ending::Failed(fault)) => Err(fault.at(self.line)),
                _ => Ok(None),
            };
        }
        self.is_lent = true;
        let text = &self.buffer[self.first..self.whole];
        let is_utf8 = !self.has_non_ascii || simdutf8::basic::from_utf8(text).is_ok();
        let utf8 = if is_utf8 { Utf8::Valid } else { Utf8::Invalid };
        let changes = self.line_ends.as_ref().map_or(&[][..], |ends| &ends.changes);
        Ok(Some(Chunk::new(text, self.line, self.line_count, utf8).with_line_ends(changes)))
    }

    /// Reads once. The buffer holds no whole line yet.
    fn fill(&mut self) {
        let held = usize::from(
            self.line_ends.as_mut().is_some_and(|ends| std::mem::take(&mut ends.has_held_cr)),
        );
        let start = self.filled + held;
        self.make_room(start + READ_SIZE);
        self.buffer[self.filled..start].fill(b'\r');
        match self.source.read(&mut self.buffer[start..start + READ_SIZE]) {
            Ok(0) => {
                self.ending = Some(Ending::Complete);
                if held > 0 {
                    self.accept(start);
                } else if start > self.first {
                    self.buffer[start] = b'\n';
                    (self.is_after_cr, self.lacks_last_line_end, self.line_ends) =
                        (false, true, None);
                    self.accept(start + 1);
                }
            }
            Ok(length) => {
                let ends_in_cr = self.buffer[start + length - 1] == b'\r';
                if ends_in_cr && let Some(ends) = &mut self.line_ends {
                    ends.has_held_cr = true;
                    self.accept(start + length - 1)
                } else {
                    self.accept(start + length)
                }
            }
            Err(fault) => self.ending = Some(Ending::Failed(fault)),
        }
    }

    fn make_room(&mut self, size: usize) {
        if size > self.buffer.capacity() {
            let capacity = (2 * size).min(LONGEST_LINE + READ_SIZE + ALIGNMENT).max(size);
            self.buffer.reserve_exact(capacity - self.buffer.len());
        }
        if size > self.buffer.len() {
            self.buffer.resize(size, 0);
        }
    }

    /// Takes in the fresh bytes `buffer[filled..end]`.
    fn accept(&mut self, mut end: usize) {
        let start = self.filled;
        let mut survey = scan::survey(&self.buffer[start..end]);
        if let Some(ends) =
            self.line_ends.as_mut().filter(|ends| survey.has_cr_or_nul || !ends.is_lf())
        {
            ends.note(&self.buffer[start..end], self.line);
        }
        if survey.has_cr_or_nul || self.is_after_cr {
            if let Some(nul) = memchr(0, &self.buffer[start..end]) {
                end = start + nul;
                self.ending = Some(Ending::Failed(Fault::Binary));
            }
            end = self.unify_line_ends(start, end);
            survey = scan::survey(&self.buffer[start..end]);
        }
        let fresh = &self.buffer[start..end];
        if end > LONGEST_LINE
            && start - self.first + memchr(b'\n', fresh).unwrap_or(fresh.len()) > LONGEST_LINE
        {
            self.ending = Some(Ending::Failed(Fault::LineTooLong));
            return;
        }
        self.filled = end;
        self.whole = memrchr(b'\n', fresh).map_or(self.first, |last| start + last + 1);
        self.line_count = survey.newlines as u64;
        self.has_non_ascii |= survey.has_non_ascii;
    }

    /// Turns CRLF and CR in `buffer[start..end]` into LF, in place, and returns the new end.
    fn unify_line_ends(&mut self, start: usize, end: usize) -> usize {
        let (mut from, mut to) = (start, start);
        while from < end {
            if std::mem::take(&mut self.is_after_cr) && self.buffer[from] == b'\n' {
                from += 1;
            }
            let length = memchr(b'\r', &self.buffer[from..end]).unwrap_or(end - from);
            self.buffer.copy_within(from..from + length, to);
            (from, to) = (from + length, to + length);
            if from < end {
                self.buffer[to] = b'\n';
                (from, to) = (from + 1, to + 1);
                self.is_after_cr = true;
            }
        }
        to
    }
}

/// Where `length` bytes must start in `buffer` for the next read to be aligned. Some processors take
/// twice as long to copy from the page cache otherwise.
fn aligned_start(buffer: &[u8], length: usize) -> usize {
    (buffer.as_ptr().addr() + length).wrapping_neg() % ALIGNMENT
}
