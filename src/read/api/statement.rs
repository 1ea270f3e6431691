//! The text of one statement, or of a definition up to its body.

use std::ops::Range;

/// Stands in the masked text for the first byte of a string.
pub(super) const STRING: u8 = 1;

/// A longer statement is cut short.
const LONGEST: usize = 1 << 20;

#[derive(Clone, Default)]
pub(super) struct Statement {
    /// As typed, from its first word on.
    pub text: Vec<u8>,
    /// The same with blanks for its comments and strings, so that offsets agree.
    pub masked: Vec<u8>,
    /// Where its first few strings lie.
    pub strings: Vec<Range<usize>>,
    /// The blanks at the start of its first line.
    pub indent: Vec<u8>,
    /// How many newlines part it from the code or the comment above.
    pub newlines_above: usize,
    pub line: u64,
}

impl Statement {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.masked.clear();
        self.strings.clear();
    }

    pub fn push_code(&mut self, code: &[u8]) {
        let code = &code[..code.len().min(LONGEST - self.text.len())];
        self.text.extend_from_slice(code);
        self.masked.extend_from_slice(code);
    }

    pub fn push_comment(&mut self, comment: &[u8]) {
        self.text.extend_from_slice(&comment[..comment.len().min(LONGEST - self.text.len())]);
        self.masked.resize(self.text.len(), b' ');
    }

    /// A string can come in several parts, since it may have holes, or cross two reads.
    pub fn push_string(&mut self, string: &[u8]) {
        let start = self.text.len();
        self.push_comment(string);
        let count = self.strings.len();
        match self.strings.last_mut() {
            Some(last) if last.end == start => last.end = self.text.len(),
            _ if start == self.text.len() => {}
            last => {
                self.masked[start] = STRING;
                // Of the later strings only the last is of use, to tell whether it goes on.
                match last.filter(|_| count > 4) {
                    Some(last) => *last = start..self.text.len(),
                    None => self.strings.push(start..self.text.len()),
                }
            }
        }
    }

    /// The length without the blanks and comments at the end.
    pub fn code_length(&self) -> usize {
        self.masked.trim_ascii_end().len().max(self.strings.last().map_or(0, |last| last.end))
    }

    pub fn last_byte(&self) -> Option<u8> {
        self.masked.trim_ascii_end().last().copied()
    }

    /// The text of the string, if the statement is nothing else, but for a prefix such as `r`.
    pub fn lone_string(&self) -> Option<&[u8]> {
        let [string] = &self.strings[..] else { return None };
        let prefix = &self.masked[..string.start];
        let is_alone = prefix.len() <= 3
            && prefix.iter().all(u8::is_ascii_alphabetic)
            && self.code_length() == string.end;
        is_alone.then(|| &self.text[string.clone()])
    }

    pub fn line_at(&self, offset: usize) -> u64 {
        self.line + crate::scan::count_newlines(&self.text[..offset.min(self.text.len())]) as u64
    }
}

/// How far `indent` reaches, with a tab as eight columns.
pub(super) fn width(indent: &[u8]) -> usize {
    indent.iter().map(|&byte| if byte == b'\t' { 8 } else { 1 }).sum()
}
