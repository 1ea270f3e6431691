//! The api style: makes the model of an input, and writes its reference once the input has ended.

use crate::diagnostic::{Error, Warnings};
use crate::extract::{Detail, Extractor};
use crate::input::Chunk;
use crate::language::Language;
use crate::options::Options;
use crate::piece::{Ending, Reader, Writer};
use crate::reference::Reference;
use crate::syntax::{Scanner, Span};

pub(crate) struct ApiReader {
    scanner: Scanner,
    spans: Vec<Span>,
    /// It is used up when the input ends.
    extractor: Option<Extractor>,
    reference: Reference,
}

impl ApiReader {
    /// `name` is the path that heads the reference, with `/` between its parts.
    pub fn new(language: &'static Language, name: Option<&str>, options: &Options) -> Self {
        Self {
            scanner: Scanner::for_any_start(language),
            spans: Vec::new(),
            extractor: Some(Extractor::new(
                language,
                options,
                Detail::Documented(options.visibility),
            )),
            reference: Reference::new(language, name, options),
        }
    }
}

impl Reader for ApiReader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        _: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        chunk.check_encoding(chunk.text, warnings);
        self.scanner.scan(chunk.text, &mut self.spans);
        if let Some(extractor) = &mut self.extractor {
            extractor.read(chunk, &self.spans);
        }
        Ok(())
    }

    fn finish(&mut self, writer: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        let module = self.extractor.take().map(Extractor::finish).unwrap_or_default();
        self.reference.write(&module, writer).map(|()| Ending::default())
    }
}
