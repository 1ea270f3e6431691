//! Finds the names of a file's functions and types, for the outline of a page that shows its code.

use super::find::Finder;
use super::listing::Listing;
use super::split::Splitter;
use crate::diagnostic::Error;
use crate::input::Chunk;
use crate::language::Language;
use crate::options::Options;
use crate::piece::{Landmark, Piece, Writer};
use crate::syntax::Span;

pub(in crate::read) struct Outliner {
    splitter: Splitter,
    finder: Finder,
}

impl Outliner {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let mut finder = Finder::new(language, options, Listing::new(None, None));
        finder.outline = Some(Vec::new());
        Self { splitter: Splitter::default(), finder }
    }

    /// `spans` are the scanner's for `chunk`.
    pub fn read(&mut self, chunk: &Chunk<'_>, spans: &[Span]) {
        self.splitter.read(chunk, spans, &mut self.finder);
    }

    pub fn finish(&mut self, writer: &mut dyn Writer) -> Result<(), Error> {
        self.splitter.finish(&mut self.finder);
        self.finder.finish();
        let mut definitions = self.finder.outline.take().into_iter().flatten();
        definitions.try_for_each(|(name, line)| {
            writer.write(Piece::Landmark(&Landmark::Definition(name), line))
        })
    }
}
