//! Gives a program's prose the empty lines that its Markdown would have.
//!
//! Source to source then gives what the way through Markdown does.

use super::code::ProgramWriter;
use super::markdown::Last;
use crate::diagnostic::{Error, Warnings};
use crate::piece::{Piece, Role, Run, Writer};

/// What becomes of empty lines at the end of an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TrailingEmptyLines {
    Kept,
    Dropped,
}

pub(crate) struct Spacing<'a> {
    pub writer: Box<dyn ProgramWriter + 'a>,
    trailing: TrailingEmptyLines,
    /// Empty lines that wait for text to follow them.
    empty_lines: u64,
    last: Last,
    has_gap: bool,
    pub has_text: bool,
    pub has_code: bool,
}

impl<'a> Spacing<'a> {
    pub fn new(writer: Box<dyn ProgramWriter + 'a>) -> Self {
        let trailing = TrailingEmptyLines::Kept;
        Self {
            writer,
            trailing,
            empty_lines: 0,
            last: Last::Empty,
            has_gap: false,
            has_text: false,
            has_code: false,
        }
    }

    /// What is written next belongs to another input.
    pub fn start_input(&mut self, trailing: TrailingEmptyLines) -> Result<(), Error> {
        if std::mem::take(&mut self.empty_lines) > 0 && self.has_text {
            self.last = Last::Text;
        }
        (self.trailing, self.has_gap) = (trailing, true);
        self.end_code()
    }

    pub fn finish(&mut self) -> Result<(), Error> {
        self.end_code().and_then(|()| self.writer.finish())
    }

    fn end_code(&mut self) -> Result<(), Error> {
        if self.last != Last::Code {
            return Ok(());
        }
        self.last = Last::Text;
        self.writer.write(Piece::CodeEnd)
    }

    /// Writes the empty lines that are due above `next`.
    #[inline]
    fn separate(&mut self, next: Run<'_>) -> Result<(), Error> {
        for _ in 0..std::mem::take(&mut self.empty_lines) {
            self.writer.write(Piece::Prose(next.with_text(b"\n")))?;
        }
        Ok(())
    }

    fn prose(&mut self, lines: Run<'_>) -> Result<(), Error> {
        self.end_code()?;
        let is_parted = std::mem::take(&mut self.has_gap) && self.last == Last::Text;
        self.empty_lines += u64::from(is_parted && !lines.text.starts_with(b"\n"));
        self.last = Last::of_prose(lines.text);
        let with_text =
            lines.text.iter().rposition(|&byte| byte != b'\n').map_or(0, |last| last + 2);
        self.has_text |= with_text > 0;
        let length =
            if self.trailing == TrailingEmptyLines::Kept { lines.text.len() } else { with_text };
        if length > 0 {
            self.separate(lines)?;
            self.writer.write(Piece::Prose(lines.with_text(&lines.text[..length])))?;
        }
        self.empty_lines += (lines.text.len() - length) as u64;
        Ok(())
    }

    fn code(&mut self, lines: Run<'_>) -> Result<(), Error> {
        if self.last != Last::Code {
            // In Markdown that was typed, code may touch the prose above it.
            let is_parted = self.has_gap || self.trailing == TrailingEmptyLines::Dropped;
            self.empty_lines += u64::from(is_parted && self.last == Last::Text);
            self.separate(lines)?;
            (self.last, self.has_gap, self.has_text, self.has_code) =
                (Last::Code, false, true, true);
        }
        self.writer.write(Piece::Code(lines, Role::Program))
    }
}

impl Writer for Spacing<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Code(lines, Role::Program) => self.code(lines),
            Piece::Prose(lines) | Piece::Code(lines, _) if !lines.text.is_empty() => {
                self.prose(lines)
            }
            Piece::CodeEnd => self.end_code(),
            Piece::Gap => {
                self.has_gap = true;
                Ok(())
            }
            Piece::Landmark(..) => self.writer.write(piece),
            Piece::Prose(_) | Piece::Code(..) => Ok(()),
        }
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.writer.flush(warnings)
    }
}
