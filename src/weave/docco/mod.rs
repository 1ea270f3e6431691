//! The docco style: comments that stand alone are prose, and everything else is code.

mod contain;
mod directive;
mod strip;

use super::writer::Writer;
use crate::context::{LineRole, Tracker};
use crate::input::Chunk;
use crate::language::Language;
use crate::scan;

/// The most that is held of one comment, or of a run of blank lines.
const HOLD: usize = 1 << 20;

pub(super) struct Docco {
    tracker: Tracker,
    /// Comment text without its tokens, held until it can be checked as a whole.
    prose: Vec<u8>,
    /// The lines of an open block comment. Only its end tells whether it is prose.
    comment: Held,
    /// The open block comment grew too large to hold, and so is code.
    is_comment_spilled: bool,
    /// Blank lines after code. They are shown only if more code follows.
    blanks: Vec<u8>,
}

#[derive(Default)]
struct Held {
    lines: Vec<u8>,
    first_line: u64,
}

impl Docco {
    pub fn new(language: &'static Language) -> Self {
        Self {
            tracker: Tracker::new(&language.syntax),
            prose: Vec::new(),
            comment: Held::default(),
            is_comment_spilled: false,
            blanks: Vec::new(),
        }
    }

    pub fn feed(&mut self, chunk: &Chunk<'_>, writer: &mut Writer<'_>) {
        let (text, mut number) = (chunk.text, chunk.first_line());
        // `text[run..at]` is code that goes on from written code, and is written in one piece.
        let (mut run, mut at, mut follows_code) = (0, 0, false);
        while at < text.len() {
            let (line, _) = scan::split_line(&text[at..]);
            let (role, end) = (self.tracker.read(line), at + line.len() + 1);
            let is_code = matches!(role, LineRole::Code) && !line.trim_ascii_end().is_empty();
            if !(is_code && follows_code) {
                writer.code(&text[run..at], || number);
                self.take_line(&text[at..end], role, number, writer);
                run = end;
            }
            (at, number, follows_code) = (end, number + 1, is_code);
        }
        writer.code(&text[run..], || number);
    }

    /// A comment that never ends is code.
    pub fn finish(&mut self, writer: &mut Writer<'_>) {
        self.write_comment_as_code(writer);
        self.write_prose(writer);
    }

    #[inline]
    fn take_line(&mut self, whole: &[u8], role: LineRole, number: u64, writer: &mut Writer<'_>) {
        let line = &whole[..whole.len() - 1];
        let is_spilled = self.is_comment_spilled;
        self.is_comment_spilled &= matches!(role, LineRole::OpenComment);
        match role {
            _ if is_spilled => self.write_code(whole, number, writer),
            LineRole::LineComment(token) if !directive::is_line_directive(line, token) => {
                strip::line_comment(line, token, &mut self.prose);
            }
            LineRole::OpenComment => {
                self.hold_comment(whole, number);
                if self.comment.lines.len() > HOLD {
                    self.is_comment_spilled = true;
                    self.write_comment_as_code(writer);
                }
            }
            LineRole::ClosedComment(comment) => {
                self.hold_comment(whole, number);
                if !directive::is_block_directive(&self.comment.lines, comment) {
                    self.write_licence_tags(writer);
                    strip::block_comment(&self.comment.lines, comment, &mut self.prose);
                    self.comment.lines.clear();
                }
                self.write_comment_as_code(writer);
            }
            LineRole::Code if line.trim_ascii_start().is_empty() => {
                self.write_prose(writer);
                if writer.is_in_code() && self.blanks.len() < HOLD {
                    self.blanks.extend_from_slice(whole);
                }
            }
            LineRole::Code | LineRole::LineComment(_) => {
                self.write_comment_as_code(writer);
                self.write_code(whole, number, writer);
            }
        }
        if self.prose.len() > HOLD {
            self.write_prose(writer);
        }
    }

    /// Takes the SPDX lines out of the held comment, and shows them above it.
    fn write_licence_tags(&mut self, writer: &mut Writer<'_>) {
        if directive::has_licence_tag(&self.comment.lines) {
            let lines = std::mem::take(&mut self.comment.lines);
            for (line, number) in
                lines.split_inclusive(|&byte| byte == b'\n').zip(self.comment.first_line..)
            {
                if directive::has_licence_tag(line) {
                    self.write_code(line, number, writer);
                } else {
                    self.comment.lines.extend_from_slice(line);
                }
            }
        }
    }

    fn hold_comment(&mut self, whole: &[u8], number: u64) {
        if self.comment.lines.is_empty() {
            self.comment.first_line = number;
        }
        self.comment.lines.extend_from_slice(whole);
    }

    #[inline]
    fn write_comment_as_code(&mut self, writer: &mut Writer<'_>) {
        if !self.comment.lines.is_empty() {
            let comment = std::mem::take(&mut self.comment);
            self.write_code(&comment.lines, comment.first_line, writer);
        }
    }

    #[inline]
    fn write_code(&mut self, lines: &[u8], number: u64, writer: &mut Writer<'_>) {
        self.write_prose(writer);
        writer.code(&self.blanks, || number);
        self.blanks.clear();
        writer.code(lines, || number);
    }

    /// A comment with no text, such as a ruler, still ends the block of code above it.
    #[inline]
    fn write_prose(&mut self, writer: &mut Writer<'_>) {
        if !self.prose.is_empty() {
            self.blanks.clear();
            writer.end_code();
            writer.prose(&contain::contained(&strip::tidy(&self.prose)));
            self.prose.clear();
        }
    }
}
