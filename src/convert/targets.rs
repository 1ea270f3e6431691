//! What an input can become: Markdown, or a part of a book or of a document.

use super::pairing::{self, Source, Wanted, has_unmarked_prose};
use super::round_trip;
use crate::diagnostic::Error;
use crate::document::{Document, Origin, ProseKind};
use crate::input::whole;
use crate::options::{CodeBlocks, Fidelity, Label, Options, SourceFormat, Style};
use crate::piece::{Ending, Mark};
use crate::read::Fences;
use crate::tangle::{Collector, Fence};
use crate::write::{HeadingShift, MarkdownWriter, Notation, Outlet};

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
    if options.fidelity == Fidelity::Lossless && !matches!(source.format, SourceFormat::Markdown) {
        return round_trip::hide(source, options, buffer, outlet);
    }
    write_markdown(source, options, Wanted::Text, buffer, outlet, None)
}

pub(crate) fn named_fences(
    source: &mut Source<'_>,
    options: &Options,
) -> Result<Vec<Fence>, Error> {
    let mut collector = Collector::new(&options.languages);
    pairing::run(source, options, Wanted::Fences, &mut collector).map(|_| collector.fences)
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
    if let Ok(ending) = &mut reading {
        ending.is_after_literal &= !writer.is_in_item();
    }
    let finishing = writer.finish();
    reading.and_then(|ending| finishing.map(|()| ending))
}
