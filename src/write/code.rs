//! Writes the program's lines alone.

use std::io::Write;

use crate::diagnostic::{Error, Fault, Warnings};
use crate::piece::{Piece, Role, Writer};

/// A writer whose output spans inputs, and has an end of its own.
pub(crate) trait ProgramWriter: Writer {
    fn finish(&mut self) -> Result<(), Error>;
}

pub(crate) struct CodeWriter<'a> {
    destination: &'a mut dyn Write,
    out: &'a mut Vec<u8>,
}

impl<'a> CodeWriter<'a> {
    pub fn new(destination: &'a mut dyn Write, out: &'a mut Vec<u8>) -> Self {
        out.clear();
        Self { destination, out }
    }
}

impl Writer for CodeWriter<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        if let Piece::Code(lines, Role::Program) = piece {
            self.out.extend_from_slice(lines.text);
        }
        Ok(())
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        self.finish()
    }
}

impl ProgramWriter for CodeWriter<'_> {
    fn finish(&mut self) -> Result<(), Error> {
        self.destination.write_all(self.out).map_err(Fault::Write)?;
        self.out.clear();
        Ok(())
    }
}
