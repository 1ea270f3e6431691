//! Finds the listings in Markdown, and the fences in the prose of source.

use super::fences::Fences;
use super::markdown::{Literals, MarkdownReader, Prose};
use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::piece::{Ending, Landmark, Piece, Reader, Run, Writer};
use crate::scan;

/// Passes Markdown on as it was typed, with a landmark at each block of the program.
pub(crate) struct ListingFinder {
    reader: MarkdownReader,
    starts: BlockStarts,
}

/// A writer that notes the first line of each block of code.
#[derive(Default)]
struct BlockStarts {
    lines: Vec<u64>,
    is_in_code: bool,
}

impl ListingFinder {
    pub fn new(fences: Fences) -> Self {
        let reader = MarkdownReader::new(fences, Literals::Program, Prose::Dropped);
        Self { reader, starts: BlockStarts::default() }
    }
}

impl Reader for ListingFinder {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        // No program is made, so warnings about one are dropped.
        self.reader.read(chunk, &mut self.starts, &mut Warnings::default())?;
        chunk.check_encoding(chunk.text, warnings);
        let (mut rest, mut number) = (chunk.text, chunk.first_line());
        for start in self.starts.lines.drain(..) {
            let (above, below) = rest.split_at(scan::length_of_lines(rest, start - number));
            writer.write(Piece::Prose(Run::at(number, above)))?;
            writer.write(Piece::Landmark(&Landmark::Listing, start))?;
            (rest, number) = (below, start);
        }
        writer.write(Piece::Prose(Run::at(number, rest)))
    }

    fn finish(&mut self, _: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        Ok(Ending::default())
    }
}

impl Writer for BlockStarts {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        if let (Piece::Code(lines, _), false) = (piece, self.is_in_code) {
            self.lines.push(lines.line());
        }
        self.is_in_code = matches!(piece, Piece::Code(..));
        Ok(())
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        Ok(())
    }
}

/// Reads source, and takes the chosen fences in its prose as code too.
pub(crate) struct ProseFences<R> {
    source: R,
    markdown: MarkdownReader,
    /// The Markdown reader's warnings, held while the source's reader borrows the main list.
    warnings: Warnings,
}

/// Sends prose through the Markdown reader, and all else straight on.
struct Detour<'a> {
    markdown: &'a mut MarkdownReader,
    writer: &'a mut dyn Writer,
    warnings: &'a mut Warnings,
}

impl<R: Reader> ProseFences<R> {
    pub fn new(source: R, fences: Fences) -> Self {
        let markdown = MarkdownReader::new(fences, Literals::Prose, Prose::Kept);
        Self { source, markdown, warnings: Warnings::default() }
    }
}

impl<R: Reader> Reader for ProseFences<R> {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        let mut detour =
            Detour { markdown: &mut self.markdown, writer, warnings: &mut self.warnings };
        let reading = self.source.read(chunk, &mut detour, warnings);
        warnings.adopt(&mut self.warnings);
        reading
    }

    fn finish(
        &mut self,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<Ending, Error> {
        let mut detour = Detour { markdown: &mut self.markdown, writer, warnings };
        self.source.finish(&mut detour, &mut self.warnings)?;
        self.markdown.finish(writer, warnings)
    }
}

impl Writer for Detour<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Prose(lines) => self.markdown.read(
                &Chunk::checked(lines.text, lines.line()),
                self.writer,
                self.warnings,
            ),
            // A literal block is code whatever the prose above it has left open.
            Piece::Code(..) => {
                self.markdown.finish(self.writer, self.warnings)?;
                self.writer.write(piece)
            }
            _ => self.writer.write(piece),
        }
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.writer.flush(warnings)
    }
}
