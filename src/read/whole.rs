//! Inputs that are all of one kind.

use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::piece::{Ending, Piece, Reader, Role, Run, Writer};

/// Markdown that is passed on as it is.
pub(crate) struct AllProse;

/// Plain code, as one block.
pub(crate) struct AllCode;

impl Reader for AllProse {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        chunk.check_encoding(chunk.text, warnings);
        writer.write(Piece::Prose(Run::of(chunk, chunk.text)))
    }

    fn finish(&mut self, _: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        Ok(Ending::default())
    }
}

impl Reader for AllCode {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        chunk.check_encoding(chunk.text, warnings);
        writer.write(Piece::Code(Run::of(chunk, chunk.text), Role::Program))
    }

    fn finish(&mut self, writer: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        writer.write(Piece::CodeEnd).map(|()| Ending::default())
    }
}
