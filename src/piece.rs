//! The vocabulary in which readers and writers meet.
//!
//! A reader turns an input into borrowed pieces of prose and code, and a writer turns pieces into
//! an output. What the reader knew travels with the piece, so that nothing is guessed again.

use std::ops::Range;

use crate::diagnostic::{Error, Warnings};
use crate::input::Chunk;

#[derive(Clone, Copy)]
pub(crate) enum Piece<'a> {
    /// Markdown. It goes on from the prose above, unless a gap or code lies between.
    Prose(Run<'a>),
    /// Lines of a block of code. They start the block if none is open.
    Code(Run<'a>, Role),
    /// Ends the open block of code.
    CodeEnd,
    /// Something was left out here, so the pieces around it do not touch.
    Gap,
    /// Says what the next prose is, and its line in the input. Only documents have a use for it.
    Landmark(&'a Landmark, u64),
}

/// What a block of code is to the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Program,
    /// A line from inside a comment, which is shown as code but would not compile.
    Aside,
    /// A definition without its body, which would not compile either.
    Declaration,
}

/// A place in Markdown that a page treats in a special way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Landmark {
    /// A block of the program starts here.
    Listing,
    /// A block that shows a declaration starts here.
    Declaration,
    /// A comment starts here.
    Comment,
    /// A comment that opens its file starts here. A heading that leads it is the page's title.
    OpeningComment,
    /// A licence starts here, and goes on to the next landmark. A page folds it away.
    Licence,
    /// The heading of the definition with this name starts here.
    Item(Target),
    /// The code has a definition of this name at the line, wherever this stands in the Markdown.
    Definition(String),
    /// Lines of the input were left out above here.
    Resumption,
    /// A fence of the program starts here, with this info string. Only programs are told.
    Fence(String),
    /// What is known of the prose from here to the next landmark.
    Notes(Notes),
}

/// What the printer of a comment knew of its Markdown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Notes {
    /// In the order of their spans.
    pub references: Vec<Reference>,
    /// Which of the paragraphs at the top level sums the comment up, counted from 0. It is the first
    /// that is no label, such as `**Parameters**` or `**Since:** 1.2`.
    pub lead: Option<usize>,
}

/// A code span that names a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reference {
    /// Which of the code spans it is, counted from 0. Those in headings, links and images count too.
    pub span: usize,
    pub target: Target,
}

/// How a comment or a heading names a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    /// The name, with dots between its parts and nothing else: `Queue.put`.
    pub path: String,
    /// What tells overloads apart: the types of the parameters as typed, with commas between them.
    /// In a comment, each may have its name after it. `None` if no brackets follow the name.
    pub parameters: Option<String>,
}

/// A landmark, where it stands in the Markdown, and the line of the input that it came from.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub offset: usize,
    pub landmark: Landmark,
    pub line: u64,
}

/// Whole lines, each with its newline, and where they came from.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub text: &'a [u8],
    start: Start<'a>,
}

/// Counting lines takes time and few writers ask, so a line's number is worked out on demand.
#[derive(Clone, Copy)]
enum Start<'a> {
    /// The line in which this part of the chunk starts.
    Within(&'a Chunk<'a>, &'a [u8]),
    Line(u64),
}

impl<'a> Run<'a> {
    /// Lines of `chunk`.
    pub fn of(chunk: &'a Chunk<'a>, text: &'a [u8]) -> Self {
        Self { text, start: Start::Within(chunk, text) }
    }

    /// Lines that were made from those of the input from `line` on.
    pub fn at(line: u64, text: &'a [u8]) -> Self {
        Self { text, start: Start::Line(line) }
    }

    /// Other text that stands for the same lines.
    pub fn with_text(self, text: &'a [u8]) -> Self {
        Self { text, ..self }
    }

    /// Some of its lines.
    pub fn part(self, range: Range<usize>) -> Self {
        match self.start {
            Start::Within(chunk, source) if std::ptr::eq(source, self.text) => {
                Self::of(chunk, &self.text[range])
            }
            _ => Self::at(self.line_at(range.start), &self.text[range]),
        }
    }

    /// Its text, and whatever follows that in its chunk.
    #[inline]
    pub fn onward(&self) -> &'a [u8] {
        match self.start {
            Start::Within(chunk, part) if std::ptr::eq(part, self.text) => chunk.onward(part),
            _ => self.text,
        }
    }

    /// Where the text that it stands for starts in `chunk`, unless it was made elsewhere.
    pub fn offset_in(&self, chunk: &Chunk<'_>) -> Option<usize> {
        let Start::Within(_, part) = self.start else { return None };
        Some(part.as_ptr().addr() - chunk.text.as_ptr().addr())
    }

    /// The number of the first line in the input.
    pub fn line(&self) -> u64 {
        match self.start {
            Start::Within(chunk, part) => chunk.line_of(part),
            Start::Line(line) => line,
        }
    }

    /// The number of the line that holds the byte at `offset`.
    pub fn line_at(&self, offset: usize) -> u64 {
        self.line() + crate::scan::count_newlines(&self.text[..offset]) as u64
    }
}

/// Reads one input, a chunk at a time. The pieces' text must not depend on where chunks end.
pub(crate) trait Reader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error>;

    /// Passes on all that was held back, and says if the input ended where it must not.
    fn finish(&mut self, writer: &mut dyn Writer, warnings: &mut Warnings)
    -> Result<Ending, Error>;
}

/// What a reader has to say once its input has ended.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ending {
    /// The input ended right after a literal block, and nothing was remembered past that. Text that
    /// followed could then be converted apart, with the same result.
    pub is_after_literal: bool,
    /// There were fences that stayed prose.
    pub has_other_fences: bool,
}

pub(crate) trait Writer {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error>;

    /// Sends on what is ready. It is called before each read, which may block.
    fn flush(&mut self, warnings: &mut Warnings) -> Result<(), Error>;
}
