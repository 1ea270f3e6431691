//! Documents: Markdown gathered whole, for the built-in HTML and for Pandoc.

mod drawings;
mod front_matter;
pub(crate) mod html;
mod markup;
#[cfg(feature = "cli")]
pub(crate) mod page;
#[cfg(feature = "cli")]
pub(crate) mod pandoc;

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub(crate) use front_matter::Metadata;

use crate::diagnostic::{Error, Fault, Warning};
use crate::input::LineReader;
use crate::options::{Options, RawHtml, SourceFormat, Style};
use crate::pipeline;
use crate::scan;
use crate::weave::{Mark, Notation, Weaver, Writer};

/// The most Markdown that one document may hold.
const LARGEST: usize = 256 << 20;

/// The Markdown of one or more inputs, and what it has lost of them on the way.
pub(crate) struct Document<'o> {
    options: &'o Options,
    markdown: String,
    parts: Vec<Part>,
    /// Where the title blocks and the front matter stand.
    headers: Vec<Range<usize>>,
    metadata: Metadata,
}

/// The share of one input.
struct Part {
    start: usize,
    format: SourceFormat,
    path: Option<PathBuf>,
    /// Its prose is comments that were not written as Markdown.
    is_unmarked: bool,
    raw_html: RawHtml,
    /// Where its pieces start, by their offsets in the document.
    marks: Vec<Mark>,
}

impl<'o> Document<'o> {
    pub fn new(options: &'o Options) -> Self {
        Self {
            options,
            markdown: String::new(),
            parts: Vec::new(),
            headers: Vec::new(),
            metadata: Metadata::default(),
        }
    }

    pub fn has_text(&self) -> bool {
        self.markdown.bytes().any(|byte| byte != b'\n')
    }

    /// The path of its input, if it has just one.
    pub fn only_path(&self) -> Option<&Path> {
        self.parts.first().filter(|_| self.parts.len() == 1)?.path.as_deref()
    }

    /// Adds an input. If that fails, the document is as it was.
    pub fn append(
        &mut self,
        reader: &mut LineReader<'_, impl Read>,
        format: SourceFormat,
        path: Option<&Path>,
        scratch: &mut Vec<u8>,
        warn: &mut dyn FnMut(Warning),
    ) -> Result<(), Error> {
        let mut writer = Writer::new(scratch, Notation::chosen(format, self.options));
        writer.record_marks();
        let mut weaver = Weaver::new(format, self.options, writer);
        let bytes = gather(reader, &mut weaver, LARGEST.saturating_sub(self.markdown.len()), warn)?;

        // Decoding and escaping move offsets but not lines, so the marks travel as line numbers.
        let mut marks = weaver.writer.take_marks();
        let line_steps = line_steps(&bytes, &marks);
        let mut text = decode(bytes);
        let is_unmarked =
            self.options.style == Style::Docco && matches!(format, SourceFormat::Source(_));
        if is_unmarked {
            text = drawings::preformatted(&text).unwrap_or(text);
        }
        let header = (!is_unmarked).then(|| front_matter::read(&text)).flatten();
        let header_length = header.as_ref().map_or(0, |&(_, length)| length);
        // The authors of such comments never meant `Vec<T>` as markup. Those of a README did.
        let raw_html = self.options.raw_html.unwrap_or(if is_unmarked {
            RawHtml::Escape
        } else {
            RawHtml::Keep
        });
        if raw_html == RawHtml::Escape
            && let Cow::Owned(escaped) = markup::escaped(&text[header_length..])
        {
            text.replace_range(header_length.., &escaped);
        }

        if self.has_text()
            && !self.markdown.ends_with("\n\n")
            && !text.starts_with('\n')
            && !text.is_empty()
        {
            self.markdown.push('\n');
        }
        let start = self.markdown.len();
        let mut at = 0;
        for (mark, step) in marks.iter_mut().zip(line_steps) {
            at += scan::lines(&text.as_bytes()[at..])
                .take(step)
                .map(|line| line.len() + 1)
                .sum::<usize>();
            mark.offset = start + at;
        }
        if let Some((metadata, length)) = header {
            self.headers.push(start..start + length);
            self.metadata.fill_from(metadata);
        }
        self.parts.push(Part {
            start,
            format,
            path: path.map(Path::to_owned),
            is_unmarked,
            raw_html,
            marks,
        });
        if start == 0 {
            self.markdown = text;
        } else {
            self.markdown.push_str(&text);
        }
        Ok(())
    }

    /// The index of the part that holds `offset`.
    fn part_at(&self, offset: usize) -> usize {
        self.parts.partition_point(|part| part.start <= offset).saturating_sub(1)
    }

    fn strictest_raw_html(&self) -> RawHtml {
        if self.parts.iter().any(|part| part.raw_html == RawHtml::Escape) {
            RawHtml::Escape
        } else {
            RawHtml::Keep
        }
    }

    /// The Markdown with its headers blanked out, so that offsets still hold.
    fn body(&self) -> Cow<'_, str> {
        let mut body = Cow::Borrowed(&self.markdown[..]);
        for header in &self.headers {
            let blank: String = body[header.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
                .collect();
            body.to_mut().replace_range(header.clone(), &blank);
        }
        body
    }
}

/// All the text of a document in some other format, as UTF-8.
pub(crate) fn read_text(
    reader: &mut LineReader<'_, impl Read>,
    warn: &mut dyn FnMut(Warning),
) -> Result<String, Error> {
    let mut scratch = Vec::new();
    let mut weaver = Weaver::new(
        SourceFormat::Markdown,
        &Options::default(),
        Writer::new(&mut scratch, Notation::Quoted),
    );
    gather(reader, &mut weaver, LARGEST, warn).map(decode)
}

/// All of a document in a binary format.
pub(crate) fn read_bytes(source: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    source.take(LARGEST as u64 + 1).read_to_end(&mut bytes).map_err(Fault::Read)?;
    if bytes.len() > LARGEST { Err(Fault::DocumentTooLarge.into()) } else { Ok(bytes) }
}

/// All the Markdown of one input, unless it is more than `room`.
fn gather(
    reader: &mut LineReader<'_, impl Read>,
    weaver: &mut Weaver<'_>,
    room: usize,
    warn: &mut dyn FnMut(Warning),
) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let mut outlet = |lines: &[u8]| {
        let length = bytes.len() + lines.len();
        if length > room {
            return Err(Fault::DocumentTooLarge);
        }
        // Growth stops at the limit, so a refusal never needs twice that much.
        if length > bytes.capacity() {
            bytes.reserve_exact((2 * length).min(room) - bytes.len());
        }
        bytes.extend_from_slice(lines);
        Ok(())
    };
    pipeline::weave(reader, weaver, &mut outlet, warn)?;
    Ok(bytes)
}

/// How many lines lie between each mark and the one before.
fn line_steps(markdown: &[u8], marks: &[Mark]) -> Vec<usize> {
    let mut from = 0;
    marks
        .iter()
        .map(|mark| {
            scan::count_newlines(&markdown[std::mem::replace(&mut from, mark.offset)..mark.offset])
        })
        .collect()
}

/// Reads each line that is not UTF-8 as Windows-1252.
fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let lines = error.as_bytes().split_inclusive(|&byte| byte == b'\n');
        let legacy = |line| encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0;
        lines
            .map(|line| std::str::from_utf8(line).map_or_else(|_| legacy(line), Cow::Borrowed))
            .collect()
    })
}
