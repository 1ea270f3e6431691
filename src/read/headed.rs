//! Heads an input with its path, where several are joined.

use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::markdown::code_span;
use crate::piece::{Ending, Landmark, Piece, Reader, Run, Writer};

/// An input that gives nothing gets no heading either.
pub(crate) struct Headed {
    reader: Box<dyn Reader>,
    path: Option<String>,
}

/// Writes the heading before the first piece that shows.
struct Heading<'a> {
    path: &'a mut Option<String>,
    writer: &'a mut dyn Writer,
}

impl Headed {
    pub fn new(reader: Box<dyn Reader>, path: &str) -> Self {
        Self { reader, path: Some(path.to_owned()) }
    }
}

impl Reader for Headed {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        self.reader.read(chunk, &mut Heading { path: &mut self.path, writer }, warnings)
    }

    fn finish(
        &mut self,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<Ending, Error> {
        self.reader.finish(&mut Heading { path: &mut self.path, writer }, warnings)
    }
}

impl Writer for Heading<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        if !matches!(piece, Piece::Gap | Piece::CodeEnd)
            && let Some(path) = self.path.take()
        {
            self.writer.write(Piece::Landmark(&Landmark::Comment, 1))?;
            self.writer
                .write(Piece::Prose(Run::at(1, format!("# {}\n", code_span(&path)).as_bytes())))?;
            self.writer.write(Piece::Gap)?;
        }
        self.writer.write(piece)
    }

    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.writer.flush(warnings)
    }
}
