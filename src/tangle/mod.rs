//! Markdown to source.

mod lexer;
mod top;
mod writer;

use std::io::Write;

use lexer::{Fences, Lexer};
use writer::SourceWriter;

use crate::diagnostic::{Doubt, Error, Fault, Warning, Warnings};
use crate::input::Chunk;
use crate::language::Language;
use crate::options::{CodeBlocks, Label, Options};
use crate::scan;

/// Receives the pieces of a document in order. Every piece is whole lines.
trait Sink {
    fn keeps_prose(&self) -> bool;
    /// The index and the text of each line that makes the rest of the file the program's data.
    fn data_sections(&self, code: &[u8]) -> Vec<(usize, &'static str)>;
    fn prose(&mut self, lines: &[u8]) -> Result<(), Refusal>;
    fn code(&mut self, lines: &[u8]) -> Result<(), Refusal>;
    fn end_code(&mut self) -> Result<(), Refusal>;
    /// Writes what is ready.
    fn flush(&mut self) -> Result<(), Refusal>;
    fn finish(&mut self) -> Result<(), Refusal>;
}

/// A fault, and how many lines of the piece precede it.
struct Refusal {
    fault: Fault,
    lines_above: usize,
}

impl From<Fault> for Refusal {
    fn from(fault: Fault) -> Self {
        Self { fault, lines_above: 0 }
    }
}

impl Refusal {
    fn below(self, lines: &[u8]) -> Self {
        Self { lines_above: self.lines_above + scan::count_newlines(lines), ..self }
    }

    fn locate(self, chunk: &Chunk<'_>, piece: &[u8]) -> Error {
        match self.fault {
            Fault::Write(_) => self.fault.into(),
            fault => fault.at(chunk.line_below(piece, self.lines_above)),
        }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        refusal.fault.into()
    }
}

/// Turns the Markdown of one or more inputs into one program, a chunk at a time.
pub(crate) struct Tangler<'a> {
    lexer: Lexer,
    sink: Box<dyn Sink + 'a>,
    last_line: LastLine,
    is_at_seam: bool,
    has_text: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LastLine {
    Empty,
    Text,
}

impl<'a> Tangler<'a> {
    /// Writes source in `language`, or with none the code alone.
    pub fn new(
        language: Option<&'static Language>,
        options: &Options,
        destination: &'a mut dyn Write,
        out: &'a mut Vec<u8>,
    ) -> Self {
        let fences = match (&options.label, options.code_blocks, language) {
            (Some(label), ..) => Fences::Labelled(label.clone()),
            (None, CodeBlocks::Quoted, _) => Fences::None,
            (None, CodeBlocks::Fenced, Some(language)) => Fences::Labelled(Label::of(language)),
            (None, CodeBlocks::Fenced, None) => Fences::All,
        };
        out.clear();
        let sink: Box<dyn Sink> = match language {
            Some(language) => Box::new(SourceWriter::new(language, options, destination, out)),
            None => Box::new(CodeWriter { destination, out }),
        };
        Self {
            lexer: Lexer::new(fences),
            sink,
            last_line: LastLine::Empty,
            is_at_seam: false,
            has_text: false,
        }
    }

    pub fn feed(&mut self, chunk: &Chunk<'_>, warnings: &mut Warnings) -> Result<(), Error> {
        let Some(&first) = chunk.text.first() else { return Ok(()) };
        if std::mem::take(&mut self.is_at_seam)
            && self.last_line == LastLine::Text
            && first != b'\n'
        {
            self.sink.prose(b"\n")?;
        }
        self.last_line = if matches!(chunk.text, [b'\n'] | [.., b'\n', b'\n']) {
            LastLine::Empty
        } else {
            LastLine::Text
        };
        self.has_text = self.has_text || chunk.text.iter().any(|&byte| byte != b'\n');
        self.lexer.feed(chunk, &mut *self.sink, warnings)
    }

    /// Whether the last input ended in a literal block, with nothing else open.
    pub fn has_ended_in_literal(&self) -> bool {
        self.lexer.has_ended_in_literal()
    }

    /// Whether anything but empty lines has been fed.
    pub fn has_text(&self) -> bool {
        self.has_text
    }

    /// Writes what is ready.
    pub fn flush(&mut self) -> Result<(), Error> {
        Ok(self.sink.flush()?)
    }

    /// What is fed next belongs to another input.
    pub fn end_input(&mut self, warnings: &mut Warnings) -> Result<(), Error> {
        self.lexer.warn_of_open_fence(warnings);
        self.is_at_seam = true;
        Ok(self.lexer.finish(&mut *self.sink)?)
    }

    /// Ends the program, and warns if it has no code.
    pub fn finish(mut self) -> Result<Option<Warning>, Error> {
        self.sink.finish()?;
        let doubt = match self.lexer.fences() {
            _ if self.lexer.has_found_code() => return Ok(None),
            _ if !self.lexer.has_passed_fences() => Doubt::NoCode,
            Fences::None => Doubt::OnlyFences,
            Fences::All => Doubt::OnlyOtherFences { wanted: "that hold code".to_owned() },
            Fences::Labelled(label) => {
                Doubt::OnlyOtherFences { wanted: format!("labelled `{}`", label.text) }
            }
        };
        Ok(Some(doubt.into()))
    }
}

/// Writes the program's lines alone.
struct CodeWriter<'a> {
    destination: &'a mut dyn Write,
    out: &'a mut Vec<u8>,
}

impl Sink for CodeWriter<'_> {
    fn keeps_prose(&self) -> bool {
        false
    }

    fn data_sections(&self, _: &[u8]) -> Vec<(usize, &'static str)> {
        Vec::new()
    }

    fn prose(&mut self, _: &[u8]) -> Result<(), Refusal> {
        Ok(())
    }

    fn code(&mut self, lines: &[u8]) -> Result<(), Refusal> {
        self.out.extend_from_slice(lines);
        Ok(())
    }

    fn end_code(&mut self) -> Result<(), Refusal> {
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Refusal> {
        self.destination.write_all(self.out).map_err(Fault::Write)?;
        self.out.clear();
        Ok(())
    }

    fn finish(&mut self) -> Result<(), Refusal> {
        self.flush()
    }
}
