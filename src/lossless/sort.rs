//! Sorts the lines of a source into those that are shown and those that are hidden.

use super::comment::{self, INDENT, SPELLING};
use super::hider::{Hider, Need};
use super::record::Kind;
use super::spelling::is_like_comment;
use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::language::Form;
use crate::markdown::is_blank;
use crate::options::{CodeBlocks, Margin};
use crate::piece::{Piece, Role, Run, Writer};
use crate::scan;
use crate::write::Notation;

/// Takes the pieces of one chunk. What lies between their sources is hidden.
pub(super) struct Pass<'p, 'a, 'c> {
    pub hider: &'p mut Hider<'a>,
    pub chunk: &'c Chunk<'c>,
    /// How much of the chunk is shown or hidden.
    pub done: usize,
}

impl Writer for Pass<'_, '_, '_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Prose(lines) => self.prose(lines),
            Piece::Code(lines, _) => self.code(lines),
            Piece::Gap => {
                let (chunk, done) = (self.chunk, self.done);
                self.hider.open(|| chunk.line_of(&chunk.text[done..])).is_parted = true;
                self.hider.writer.write(piece)
            }
            // A record that has begun will hold the end marker, and so belongs below the block.
            Piece::CodeEnd if self.hider.open.is_some() => {
                self.hider.writer.unpin();
                self.hider.writer.write(piece).map(|()| self.hider.writer.pin())
            }
            Piece::CodeEnd | Piece::Landmark(..) => self.hider.writer.write(piece),
        }
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        Ok(())
    }
}

impl Pass<'_, '_, '_> {
    #[inline]
    pub fn hide_up_to(&mut self, end: usize) -> Result<(), Error> {
        let (chunk, lines) = (self.chunk, &self.chunk.text[self.done..end]);
        if lines.is_empty() {
            return Ok(());
        }
        self.done = end;
        let record = self.hider.needed(|| chunk.line_of(lines));
        record.kind = Kind::Lines;
        if chunk.is_utf8() {
            comment::push_lines(chunk.onward(lines), lines.len(), &mut record.text);
        } else {
            scan::lines(lines).for_each(|line| comment::push_line(line, &mut record.text));
        }
        self.hider.mind_size()
    }

    /// Hides what precedes the line that `lines` start in. Returns how far into it they start.
    #[inline]
    fn reach(&mut self, offset: usize) -> Result<usize, Error> {
        let above = &self.chunk.text[self.done..offset];
        let start = above
            .iter()
            .rposition(|&byte| byte == b'\n')
            .map_or(self.done, |at| self.done + at + 1);
        self.hide_up_to(start).map(|()| offset - start)
    }

    fn prose(&mut self, lines: Run<'_>) -> Result<(), Error> {
        let prefix = self.reach(lines.offset_in(self.chunk).unwrap_or(self.done))?;
        let form = if is_blank(&self.chunk.text[self.done..][..prefix]) {
            Form::Block
        } else {
            Form::Line
        };
        let mut rest = lines.text;
        while !rest.is_empty() {
            let plain = if prefix == 0 && self.chunk.text[self.done..].as_ptr() == rest.as_ptr() {
                self.hider.speller.plain_block_lines(rest)
            } else {
                0
            };
            if let Some(plain) = rest.split_off(..plain).filter(|plain| !plain.is_empty()) {
                self.done += plain.len();
                self.hider.close_above_shown();
                self.hider.writer.write(Piece::Prose(lines.with_text(plain)))?;
                continue;
            }
            let whole;
            (whole, rest) = rest.split_at(scan::split_line(rest).0.len() + 1);
            let (text, (source, _)) =
                (&whole[..whole.len() - 1], scan::split_line(&self.chunk.text[self.done..]));
            self.done += source.len() + 1;
            if is_blank(text) {
                self.blank_line(lines.with_text(whole), source, prefix, form)?;
                continue;
            }
            self.hider.close_above_shown();
            self.follow_indent(source, prefix);
            let speller = &self.hider.speller;
            if !speller.gives(source, prefix, form, text) || speller.is_ambiguous(text) {
                self.hider.annotate(Kind::Spelling, SPELLING, source, self.chunk.line_of(source));
            }
            self.hider.writer.write(Piece::Prose(lines.with_text(whole)))?;
        }
        Ok(())
    }

    /// Blank lines next to a comment mean nothing on the way back, so they are hidden as well.
    fn blank_line(
        &mut self,
        line: Run<'_>,
        source: &[u8],
        prefix: usize,
        form: Form,
    ) -> Result<(), Error> {
        let (hider, chunk) = (&mut *self.hider, self.chunk);
        if line.text != b"\n" || !hider.speller.gives(source, prefix, form, b"") {
            hider.needed(|| chunk.line_of(source));
        }
        let open = hider.open(|| chunk.line_of(source));
        (open.record.kind, open.is_parted) = (Kind::Lines, true);
        comment::push_line(source, &mut open.record.text);
        let piece = match (open.need, hider.header.notation()) {
            (Need::Started, _) => Piece::Gap,
            // There, four blanks are an empty line of code.
            (_, Notation::Indented) => Piece::Prose(line.with_text(b"\n")),
            _ => Piece::Prose(line),
        };
        hider.writer.write(piece)?;
        hider.mind_size()
    }

    fn code(&mut self, lines: Run<'_>) -> Result<(), Error> {
        let Some(offset) = lines.offset_in(self.chunk) else {
            // These are shown in the block, but stand at the top of the source.
            let below_marker = lines.line() + scan::count_newlines(lines.text) as u64;
            self.hide_up_to(self.chunk.offset_of_line(below_marker))?;
            self.hider.close(Kind::LinesAboveCode);
            return self.hider.writer.write(Piece::Code(lines, Role::Program));
        };
        let prefix = self.reach(offset)?;
        let source = &self.chunk.text[self.done..offset + lines.text.len()];
        self.done += source.len();
        self.hider.close(Kind::LinesAboveCode);
        if self.hider.header.margin == Margin::Indented && lines.text == b"\n" && prefix > 0 {
            self.hider.annotate(Kind::Spelling, SPELLING, &source[..prefix], lines.line());
        } else if lines.text != b"\n" {
            self.follow_indent(source, prefix);
        }
        let (mut shown, mut false_comment) = (0, self.next_false_comment(lines.text, 0));
        loop {
            let frail = shown
                + scan::lines_safe_in_comment(&lines.onward()[shown..], lines.text.len() - shown);
            let start = frail.min(false_comment);
            if start > shown {
                self.hider.writer.write(Piece::Code(lines.part(shown..start), Role::Program))?;
            }
            let Some(line) = scan::lines(&lines.text[start..]).next() else { return Ok(()) };
            shown = start + line.len() + 1;
            let (whole, spelling) = (lines.part(start..shown), &source[start..prefix + shown - 1]);
            if start == false_comment {
                self.hider.annotate(Kind::Spelling, SPELLING, spelling, whole.line());
                false_comment = self.next_false_comment(lines.text, shown);
            } else if matches!(line, [.., b' ' | b'\t']) {
                self.hider.annotate(Kind::Blanks, SPELLING, spelling, whole.line());
            }
            self.hider.writer.write(Piece::Code(whole, Role::Program))?;
        }
    }

    /// Where the next line of fenced code starts that is like one of our comments, or else the
    /// code's length. Unless its spelling is given, the way back concludes that the fence is open.
    #[inline]
    fn next_false_comment(&self, code: &[u8], mut from: usize) -> usize {
        while self.hider.header.code_blocks == CodeBlocks::Fenced
            && let Some(at) = self.hider.comment_starts.find(&code[from..])
        {
            let start = scan::line_start(code, from + at);
            let (line, _) = scan::split_line(&code[start..]);
            if is_like_comment(line) {
                return start;
            }
            from = start + line.len() + 1;
        }
        code.len()
    }

    #[inline]
    fn follow_indent(&mut self, source: &[u8], prefix: usize) {
        if self.hider.header.margin == Margin::Flush {
            return;
        }
        let indent =
            &source[..source[..prefix].iter().take_while(|byte| b" \t".contains(byte)).count()];
        if indent != self.hider.speller.indent {
            self.hider.annotate(Kind::Words, INDENT, indent, self.chunk.line_of(source));
            indent.clone_into(&mut self.hider.speller.indent);
        }
    }
}
