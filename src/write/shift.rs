//! Moves the headings in prose to deeper or higher levels.

use crate::diagnostic::{Error, Warnings};
use crate::markdown::{Blocks, Role, is_blank, run_length};
use crate::piece::{Piece, Run, Writer};
use crate::scan;

/// Passes pieces on with their headings shifted. As in Pandoc, one above level 1 becomes a paragraph.
pub(crate) struct HeadingShift<'a> {
    writer: &'a mut dyn Writer,
    shift: i8,
    blocks: Blocks,
    /// The lines of the open paragraph, which an underline would make a heading, and the first's number.
    paragraph: (Vec<u8>, u64),
    /// Front matter ends in what looks like an underline.
    front_matter: FrontMatter,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum FrontMatter {
    Possible,
    Open,
    Past,
}

/// A longer paragraph cannot be a heading, and is not held.
const LONGEST_HEADING: usize = 1024;

impl<'a> HeadingShift<'a> {
    pub fn new(writer: &'a mut dyn Writer, shift: i8) -> Self {
        Self {
            writer,
            shift,
            blocks: Blocks::default(),
            paragraph: (Vec::new(), 0),
            front_matter: FrontMatter::Possible,
        }
    }

    /// Passes on the paragraph that is held.
    pub fn finish(&mut self) -> Result<(), Error> {
        let (text, line) = std::mem::take(&mut self.paragraph);
        self.writer.write(Piece::Prose(Run::at(line, &text)))
    }

    fn line(&mut self, line: &[u8], number: u64) -> Result<(), Error> {
        let was_in_front_matter = self.front_matter == FrontMatter::Open;
        self.front_matter = match (self.front_matter, line) {
            (FrontMatter::Possible, b"---") => FrontMatter::Open,
            (FrontMatter::Open, line) if !matches!(line, b"---" | b"..." | b"") => {
                FrontMatter::Open
            }
            _ => FrontMatter::Past,
        };
        let was_in_html = self.blocks.is_in_html();
        let is_text =
            !was_in_front_matter && self.blocks.read(line) == Role::Outside && !was_in_html;
        let words = line.trim_ascii_start();
        let shifted = match (self.blocks.heading_in(line), words) {
            (Some(start), _) if is_text => {
                let level = run_length(&line[start..], b'#');
                [&line[..start], &self.heading(level, &line[start + level..])[..]].concat()
            }
            (None, [mark @ (b'=' | b'-'), ..])
                if is_text
                    && !self.paragraph.0.is_empty()
                    && is_blank(&words[run_length(words, *mark)..]) =>
            {
                let title: Vec<_> =
                    scan::lines(&self.paragraph.0).map(<[u8]>::trim_ascii).collect();
                // The underline leaves an empty line, so that the lines below keep their numbers.
                let heading = [
                    self.heading(if *mark == b'=' { 1 } else { 2 }, &title.join(&b' ')),
                    b"\n".to_vec(),
                ]
                .concat();
                self.paragraph.0.clear();
                heading
            }
            _ if self.blocks.is_in_top_level_paragraph()
                && self.paragraph.0.len() < LONGEST_HEADING =>
            {
                if self.paragraph.0.is_empty() {
                    self.paragraph.1 = number;
                }
                self.paragraph.0.extend(line.iter().chain(b"\n"));
                return Ok(());
            }
            _ => line.to_vec(),
        };
        self.finish()?;
        self.writer.write(Piece::Prose(Run::at(number, &[&shifted[..], b"\n"].concat())))
    }

    fn heading(&self, level: usize, text: &[u8]) -> Vec<u8> {
        let level = level.saturating_add_signed(isize::from(self.shift)).min(6);
        ["#".repeat(level).as_bytes(), &b" "[..level.min(1)], text.trim_ascii_start()].concat()
    }
}

impl Writer for HeadingShift<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        if let Piece::Prose(lines) = piece {
            return scan::lines(lines.text)
                .zip(lines.line()..)
                .try_for_each(|(line, number)| self.line(line, number));
        }
        if !matches!(piece, Piece::Landmark(..)) {
            self.blocks.read(b"");
        }
        self.finish().and_then(|()| self.writer.write(piece))
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.writer.flush(warnings)
    }
}
