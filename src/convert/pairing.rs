//! Chooses the reader for an input, and drives it into a writer.

use std::io::Read;
use std::path::Path;

use crate::diagnostic::{Error, Warning, Warnings};
use crate::input::LineReader;
use crate::lossless::WithoutHidden;
use crate::marker::Toggle;
use crate::options::{Options, SourceFormat, Style};
use crate::piece::{Ending, Reader, Writer};
use crate::read::{
    AllCode, AllProse, ApiReader, DoccoReader, Fences, Headed, ListingFinder, Literals,
    MarkdownReader, MarkedReader, Prose, ProseFences,
};

/// One input, ready to be read.
pub(crate) struct Source<'a> {
    pub lines: LineReader<'a, &'a mut dyn Read>,
    pub format: SourceFormat,
    pub path: Option<&'a Path>,
    /// The path as the output shows it, where the style heads the input with one.
    pub heading: Option<&'a str>,
    pub warn: &'a mut dyn FnMut(Warning),
}

/// What a writer wants of Markdown, whether that is the input or the prose in its comments.
#[derive(Clone, Copy)]
pub(super) enum Wanted<'a> {
    /// The text as it was typed.
    Text,
    /// The same, with landmarks at the blocks of the program.
    TextAndListings(&'a Fences),
    /// The program as code, and the rest as prose.
    Program(&'a Fences, Prose),
    /// Every fence as code.
    Fences,
}

pub(super) fn toggle(options: &Options) -> Toggle {
    if options.style == Style::Elephantmark { Toggle::Marker } else { Toggle::Prose }
}

/// Whether the prose of such an input is comments that were not written for codedown.
pub(super) fn has_unmarked_prose(format: SourceFormat, options: &Options) -> bool {
    matches!(format, SourceFormat::Source(_)) && matches!(options.style, Style::Docco | Style::Api)
}

fn reader(source: &Source<'_>, options: &Options, wanted: Wanted<'_>) -> Box<dyn Reader> {
    let marked = |language| MarkedReader::new(language, toggle(options), options.margin);
    match (source.format, options.style, wanted) {
        (SourceFormat::Code, ..) => Box::new(AllCode),
        (SourceFormat::Markdown, _, Wanted::Text) => Box::new(AllProse),
        (SourceFormat::Markdown, _, Wanted::TextAndListings(fences)) => {
            Box::new(WithoutHidden::new(ListingFinder::new(fences.clone())))
        }
        (SourceFormat::Markdown, _, Wanted::Program(fences, prose)) => Box::new(
            MarkdownReader::new(fences.clone(), Literals::Program, prose).expecting_source(),
        ),
        (SourceFormat::Markdown, _, Wanted::Fences) => Box::new(WithoutHidden::new(
            MarkdownReader::new(Fences::OfBook, Literals::Program, Prose::Dropped),
        )),
        (SourceFormat::Source(language), _, Wanted::Fences) => {
            Box::new(ProseFences::new(marked(language), Fences::OfBook))
        }
        (SourceFormat::Source(language), Style::Api, _) => {
            Box::new(ApiReader::new(language, source.heading, options))
        }
        (SourceFormat::Source(language), Style::Docco, _) => {
            let reader = Box::new(DoccoReader::new(language, options));
            match (source.heading, wanted) {
                (Some(path), Wanted::Text | Wanted::TextAndListings(_)) => {
                    Box::new(Headed::new(reader, path))
                }
                _ => reader,
            }
        }
        (SourceFormat::Source(language), _, Wanted::Program(fences, _)) => {
            Box::new(ProseFences::new(marked(language), fences.clone()))
        }
        (SourceFormat::Source(language), ..) => Box::new(marked(language)),
    }
}

/// Reads all of `source` into `writer`, which is flushed after each read. What precedes an error
/// is still passed on.
pub(super) fn run(
    source: &mut Source<'_>,
    options: &Options,
    wanted: Wanted<'_>,
    writer: &mut dyn Writer,
) -> Result<Ending, Error> {
    let (mut reader, mut warnings) = (reader(source, options, wanted), Warnings::default());
    loop {
        let progress = match source.lines.next_chunk() {
            Ok(Some(chunk)) => reader.read(&chunk, writer, &mut warnings).map(|()| None),
            Ok(None) => reader.finish(writer, &mut warnings).map(Some),
            // What is still open is so only because the rest could not be read.
            Err(error) => {
                let _ = reader.finish(writer, &mut Warnings::default());
                Err(error)
            }
        };
        let flushing = writer.flush(&mut warnings);
        warnings.take().for_each(&mut *source.warn);
        if let Some(ending) = flushing.and(progress)? {
            return Ok(ending);
        }
    }
}
