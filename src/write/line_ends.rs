//! Gives text the line ends that the user chose.

use std::io::{self, Write};

use crate::options::LineEnding;

/// Writes text with the chosen line ends, and flushes it so that a pipe stays live.
pub(crate) struct TextWriter<W> {
    destination: W,
    line_ending: LineEnding,
    converted: Vec<u8>,
}

impl<W: Write> TextWriter<W> {
    pub fn new(destination: W, line_ending: Option<LineEnding>) -> Self {
        Self { destination, line_ending: line_ending.unwrap_or_default(), converted: Vec::new() }
    }
}

impl<W: Write> Write for TextWriter<W> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        if self.line_ending == LineEnding::Crlf {
            bstr::ByteSlice::replace_into(text, "\n", "\r\n", &mut self.converted);
            self.destination.write_all(&self.converted)?;
            self.converted.clear();
        } else {
            self.destination.write_all(text)?;
        }
        self.destination.flush().map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.destination.flush()
    }
}
