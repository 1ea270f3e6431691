//! Source to Markdown.

mod docco;
mod lexer;
mod lines;
mod marked;
mod nesting;
mod writer;

use docco::Docco;
pub(crate) use lexer::{Lexer, Region, Token};
pub use lines::{Line, LineKind, Lines, lines};
use marked::Marked;
pub(crate) use writer::{Mark, Notation, Writer};

use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;
use crate::options::{CodeBlocks, Options, SourceFormat, Style};

/// Turns one input into Markdown, a chunk at a time.
pub(crate) struct Weaver<'a> {
    reading: Reading,
    pub writer: Writer<'a>,
}

enum Reading {
    Marked(Box<Marked>),
    Docco(Box<Docco>),
    AllProse,
    AllCode,
}

impl<'a> Notation<'a> {
    /// The notation that the options ask for.
    pub fn chosen(format: SourceFormat, options: &'a Options) -> Self {
        let label = match (&options.label, format) {
            (Some(label), SourceFormat::Code) => &label.text,
            (_, SourceFormat::Source(language)) => language.label(),
            _ => "",
        };
        match (options.code_blocks, options.style, format) {
            (CodeBlocks::Fenced, ..) | (_, Style::Docco, SourceFormat::Source(_)) => {
                Self::Fenced { label }
            }
            (_, Style::Elephantmark, _) => Self::Indented,
            _ => Self::Quoted,
        }
    }
}

impl<'a> Weaver<'a> {
    pub fn new(format: SourceFormat, options: &Options, mut writer: Writer<'a>) -> Self {
        let reading = match (format, options.style) {
            (SourceFormat::Markdown, _) => Reading::AllProse,
            (SourceFormat::Code, _) => Reading::AllCode,
            (SourceFormat::Source(language), Style::Docco) => {
                Reading::Docco(Box::new(Docco::new(language)))
            }
            (SourceFormat::Source(language), _) => {
                writer.keep_fences_in_items();
                Reading::Marked(Box::new(Marked::new(language, options)))
            }
        };
        Self { reading, writer }
    }

    pub fn feed(&mut self, chunk: &Chunk<'_>, warnings: &mut Warnings) {
        match &mut self.reading {
            Reading::Marked(marked) => return marked.feed(chunk, &mut self.writer, warnings),
            Reading::Docco(docco) => docco.feed(chunk, &mut self.writer),
            Reading::AllProse => self.writer.prose(chunk.text),
            Reading::AllCode => self.writer.code(chunk.text, || chunk.first_line()),
        }
        warnings.check_encoding(chunk, chunk.text);
    }

    /// Whether the last line closed a literal block, after which nothing is remembered.
    pub fn has_ended_with_literal(&self) -> bool {
        matches!(&self.reading, Reading::Marked(marked) if marked.has_ended_with_literal())
            && !self.writer.has_ended_in_item()
    }

    /// Makes all that was held back ready, also when the input ends in an error.
    pub fn finish(&mut self) -> Result<(), Error> {
        if let Reading::Docco(docco) = &mut self.reading {
            docco.finish(&mut self.writer);
        }
        self.writer.finish();
        match &self.reading {
            Reading::Marked(marked) => marked.finish(),
            _ => Ok(()),
        }
    }
}
