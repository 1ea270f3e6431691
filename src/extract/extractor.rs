//! Runs the steps over a file as it is read.

use super::collector::Collector;
use super::detail::Detail;
use super::documentation;
use super::split::Splitter;
use super::words::Words;
use crate::doc::Parser;
use crate::input::Chunk;
use crate::language::Language;
use crate::model::Module;
use crate::options::Options;
use crate::syntax::Span;

pub(crate) struct Extractor {
    splitter: Splitter,
    collector: Collector,
    parser: Parser,
}

impl Extractor {
    pub fn new(language: &'static Language, options: &Options, detail: Detail) -> Self {
        let collector = Collector::new(Words::of(language), detail);
        let parser = Parser::new(language, options);
        Self { splitter: Splitter::default(), collector, parser }
    }

    /// `spans` are the scanner's for `chunk`. The model does not depend on where chunks end.
    pub fn read(&mut self, chunk: &Chunk<'_>, spans: &[Span]) {
        self.splitter.read(chunk, spans, &mut self.collector);
    }

    pub fn finish(mut self) -> Module {
        self.splitter.finish(&mut self.collector);
        let (mut draft, comments) = self.collector.finish();
        if draft.detail != Detail::Outline {
            documentation::add(&mut draft, comments, &mut self.parser);
        }
        draft.into_module()
    }
}
