//! The bytes of a restored source: its line ends, its encoding, and the lines at its top.

use std::io::Write;
use std::ops::Range;

use super::HOLD;
use crate::diagnostic::Fault;
use crate::input::{ByteOrderMark, LineEnd};
use crate::language::Language;

/// What is made of lossless Markdown.
#[derive(Clone, Copy)]
pub(crate) enum Product {
    /// The source, which the user may take to be in a certain language.
    Source(Option<&'static Language>),
    /// All of its code, without markers and prose.
    Code,
}

pub(super) struct Output {
    /// The text that has not been sent, which is all of it while the top is held.
    text: Vec<u8>,
    mark: Option<ByteOrderMark>,
    is_mark_due: bool,
    /// The last line's end waits, in case the source had none.
    owed: Option<LineEnd>,
    /// Where the first lines stand in `text`, while an edit of their copies can still change them.
    top: Vec<Range<usize>>,
}

impl Output {
    pub fn new(mark: Option<ByteOrderMark>) -> Self {
        Self { text: Vec::new(), mark, is_mark_due: true, owed: None, top: Vec::new() }
    }

    pub fn has_mark(&self) -> bool {
        self.mark.is_some()
    }

    pub fn line(&mut self, line: &[u8], end: LineEnd) {
        self.text.extend_from_slice(self.owed.replace(end).map_or(b"", LineEnd::bytes));
        self.text.extend_from_slice(line);
        if self.text.len() > HOLD {
            self.release_top();
        }
    }

    /// Holds the last line, of this length, as one of those at the top.
    pub fn hold_as_top(&mut self, length: usize) {
        self.top.extend(self.text.len().checked_sub(length).map(|start| start..self.text.len()));
    }

    pub fn replace_top(&mut self, index: usize, line: &[u8]) -> Result<(), Fault> {
        let old = self.top.get(index).ok_or(Fault::FirstLineTooLate)?.clone();
        self.text.splice(old.clone(), line.iter().copied());
        let moved = |offset: usize| offset + line.len() - old.len();
        self.top[index + 1..]
            .iter_mut()
            .for_each(|later| *later = moved(later.start)..moved(later.end));
        Ok(())
    }

    pub fn release_top(&mut self) {
        self.top.clear();
    }

    pub fn drop_last_line_end(&mut self) {
        self.owed = None;
    }

    pub fn send(&mut self, destination: &mut dyn Write) -> Result<(), Fault> {
        if !self.top.is_empty() {
            return Ok(());
        }
        if std::mem::take(&mut self.is_mark_due) && self.mark.is_some() {
            self.text.splice(..0, "\u{feff}".bytes());
        }
        let to_bytes = match self.mark {
            Some(ByteOrderMark::Utf16Le) => Some(u16::to_le_bytes as fn(u16) -> [u8; 2]),
            Some(ByteOrderMark::Utf16Be) => Some(u16::to_be_bytes as _),
            Some(ByteOrderMark::Utf8) | None => None,
        };
        if let Some(to_bytes) = to_bytes {
            self.text =
                String::from_utf8_lossy(&self.text).encode_utf16().flat_map(to_bytes).collect();
        }
        destination.write_all(&self.text).map_err(Fault::Write)?;
        self.text.clear();
        Ok(())
    }

    pub fn finish(&mut self, destination: &mut dyn Write) -> Result<(), Fault> {
        self.text.extend_from_slice(self.owed.take().map_or(b"", LineEnd::bytes));
        self.release_top();
        self.send(destination)
    }
}
