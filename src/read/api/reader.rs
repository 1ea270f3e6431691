//! Drives the scanner, the splitter and the finder over an input.

use super::find::Finder;
use super::listing::Listing;
use super::split::Splitter;
use crate::diagnostic::{Error, Warnings};
use crate::html;
use crate::input::Chunk;
use crate::language::Language;
use crate::options::Options;
use crate::piece::{Ending, Reader, Writer};
use crate::syntax::{Scanner, Span};

pub(crate) struct ApiReader {
    scanner: Scanner,
    spans: Vec<Span>,
    splitter: Splitter,
    finder: Finder,
}

impl ApiReader {
    /// `name` is the path that heads the reference, with `/` between its parts.
    pub fn new(language: &'static Language, name: Option<&str>, options: &Options) -> Self {
        let url = options.source_url.as_ref().map(|url| url_of(url, name.unwrap_or_default()));
        let listing = Listing::new(name.map(str::to_owned), url);
        Self {
            scanner: Scanner::for_any_start(language),
            spans: Vec::new(),
            splitter: Splitter::default(),
            finder: Finder::new(language, options, listing),
        }
    }
}

impl Reader for ApiReader {
    fn read(
        &mut self,
        chunk: &Chunk<'_>,
        writer: &mut dyn Writer,
        warnings: &mut Warnings,
    ) -> Result<(), Error> {
        chunk.check_encoding(chunk.text, warnings);
        self.scanner.scan(chunk.text, &mut self.spans);
        self.splitter.read(chunk, &self.spans, &mut self.finder);
        self.finder.listing.write_ready(writer)
    }

    fn finish(&mut self, writer: &mut dyn Writer, _: &mut Warnings) -> Result<Ending, Error> {
        self.splitter.finish(&mut self.finder);
        self.finder.finish();
        self.finder.listing.write_ready(writer).map(|()| Ending::default())
    }
}

/// Fills in the path, and encodes what would end the target of a link in Markdown.
fn url_of(pattern: &str, path: &str) -> String {
    html::encode_link_target(&pattern.replace("{path}", &html::encode_path(path)))
}
