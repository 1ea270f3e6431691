//! The three things that an input can become: Markdown, part of a program, or part of a document.

use std::io::Write;

use super::pairing::{self, Source, Wanted, has_unmarked_prose};
use crate::diagnostic::{Error, Warning, WarningKind};
use crate::document::{Document, Origin, ProseKind};
use crate::input::whole;
use crate::language::Language;
use crate::options::{CodeBlocks, Label, Options, SourceFormat, Style};
use crate::piece::{Ending, Mark};
use crate::read::{Fences, Prose};
use crate::write::{
    CodeWriter, HeadingShift, MarkdownWriter, Notation, Outlet, ProgramWriter, SourceWriter,
    Spacing, TrailingEmptyLines,
};

/// The buffers of one conversion. A worker keeps them from one input to the next.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    pub input: Vec<u8>,
    pub output: Vec<u8>,
}

/// `buffer` is for the writer to work in.
pub(crate) fn to_markdown(
    source: &mut Source<'_>,
    options: &Options,
    buffer: &mut Vec<u8>,
    outlet: Outlet<'_>,
) -> Result<Ending, Error> {
    write_markdown(source, options, Wanted::Text, buffer, outlet, None)
}

/// If this fails, the document is as it was.
pub(crate) fn add_to_document(
    source: &mut Source<'_>,
    options: &Options,
    buffer: &mut Vec<u8>,
    document: &mut Document,
) -> Result<(), Error> {
    let (mut markdown, mut marks, room) = (Vec::new(), Vec::new(), document.room());
    let outlet = &mut |lines: &[u8]| whole::append_within(room, &mut markdown, lines);
    let fences = Fences::chosen(options, None);
    write_markdown(
        source,
        options,
        Wanted::TextAndListings(&fences),
        buffer,
        outlet,
        Some(&mut marks),
    )?;
    let is_unmarked = has_unmarked_prose(source.format, options);
    let origin = Origin {
        path: source.path.map(Into::into),
        is_markdown: matches!(source.format, SourceFormat::Markdown),
        label: match source.format {
            SourceFormat::Source(language) => Some(Label::of(language)),
            _ => options.label.clone(),
        },
        prose: if is_unmarked { ProseKind::Comments } else { ProseKind::Markdown },
    };
    document.append(markdown, marks, origin, options.raw_html);
    Ok(())
}

fn write_markdown(
    source: &mut Source<'_>,
    options: &Options,
    wanted: Wanted<'_>,
    buffer: &mut Vec<u8>,
    outlet: Outlet<'_>,
    marks: Option<&mut Vec<Mark>>,
) -> Result<Ending, Error> {
    let is_unmarked = has_unmarked_prose(source.format, options);
    let label = match (&options.label, source.format) {
        (Some(label), SourceFormat::Code) => &label.text,
        (_, SourceFormat::Source(language)) => language.label(),
        _ => "",
    };
    let notation = match options.style {
        _ if is_unmarked || options.code_blocks == CodeBlocks::Fenced => Notation::Fenced { label },
        Style::Elephantmark => Notation::Indented,
        _ => Notation::Quoted,
    };
    let mut writer = MarkdownWriter::new(notation, &mut *outlet, buffer, marks);
    if matches!(source.format, SourceFormat::Source(_)) && !is_unmarked {
        writer.keep_fences_in_items();
    }
    let mut reading = if options.heading_shift == 0 {
        pairing::run(source, options, wanted, &mut writer)
    } else {
        let mut shifted = HeadingShift::new(&mut writer, options.heading_shift);
        let reading = pairing::run(source, options, wanted, &mut shifted);
        shifted.finish().and(reading)
    };
    reading.iter_mut().for_each(|ending| ending.is_after_literal &= !writer.is_in_item());
    let finishing = writer.finish();
    reading.and_then(|ending| finishing.map(|()| ending))
}

/// One program, made of any number of inputs.
pub(crate) struct Program<'a> {
    options: &'a Options,
    writer: Spacing<'a>,
    fences: Fences,
    prose: Prose,
    has_other_fences: bool,
}

impl<'a> Program<'a> {
    /// Writes source in `language`, or with none the code alone.
    pub fn new(
        language: Option<&'static Language>,
        options: &'a Options,
        destination: &'a mut dyn Write,
        buffer: &'a mut Vec<u8>,
    ) -> Self {
        let toggle = pairing::toggle(options);
        let (writer, prose): (Box<dyn ProgramWriter>, _) = match language {
            Some(language) => (
                Box::new(SourceWriter::new(language, toggle, options.margin, destination, buffer)),
                Prose::Kept,
            ),
            None => (Box::new(CodeWriter::new(destination, buffer)), Prose::Dropped),
        };
        let fences = Fences::chosen(options, language);
        Self { options, writer: Spacing::new(writer), fences, prose, has_other_fences: false }
    }

    pub fn add(&mut self, source: &mut Source<'_>) -> Result<Ending, Error> {
        self.writer.start_input(match source.format {
            SourceFormat::Markdown => TrailingEmptyLines::Kept,
            _ => TrailingEmptyLines::Dropped,
        })?;
        let wanted = Wanted::Program(&self.fences, self.prose);
        let ending = pairing::run(source, self.options, wanted, &mut self.writer)?;
        self.has_other_fences |= ending.has_other_fences;
        Ok(ending)
    }

    /// Whether the inputs held anything but empty lines.
    pub fn has_text(&self) -> bool {
        self.writer.has_text
    }

    /// Ends the program, and warns if it has no code.
    pub fn finish(mut self) -> Result<Option<Warning>, Error> {
        self.writer.finish()?;
        let kind = if self.has_other_fences {
            self.fences.why_none_was_taken()
        } else {
            WarningKind::NoCode
        };
        Ok((!self.writer.has_code).then(|| kind.into()))
    }
}
