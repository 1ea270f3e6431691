//! Documents: Markdown gathered whole, for the built-in HTML and for Pandoc.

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
use crate::pipeline::{self, Outlet};
use crate::scan;
use crate::weave::{Mark, Notation, Weaver, Writer};

/// The most Markdown that one document may hold.
pub(crate) const LARGEST: usize = 256 << 20;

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
    /// The literal blocks, by their offsets in the document.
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
        let mut gathered =
            Gathered { bytes: Vec::new(), room: LARGEST.saturating_sub(self.markdown.len()), warn };
        pipeline::weave(reader, &mut weaver, &mut gathered)?;

        // Decoding and escaping move offsets but not lines, so the marks travel as line numbers.
        let mut marks = weaver.writer.take_marks();
        let line_steps = line_steps(&gathered.bytes, &marks);
        let mut text = decode(gathered.bytes);
        let is_docco =
            self.options.style == Style::Docco && matches!(format, SourceFormat::Source(_));
        let header = (!is_docco).then(|| front_matter::read(&text)).flatten();
        let header_length = header.as_ref().map_or(0, |&(_, length)| length);
        if self.options.raw_html() == RawHtml::Escape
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
        self.parts.push(Part { start, format, path: path.map(Path::to_owned), marks });
        if start == 0 {
            self.markdown = text;
        } else {
            self.markdown.push_str(&text);
        }
        Ok(())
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

struct Gathered<'w> {
    bytes: Vec<u8>,
    room: usize,
    warn: &'w mut dyn FnMut(Warning),
}

impl Outlet for Gathered<'_> {
    fn markdown(&mut self, lines: &[u8]) -> Result<(), Error> {
        let length = self.bytes.len() + lines.len();
        if length > self.room {
            return Err(Fault::DocumentTooLarge.into());
        }
        // Growth stops at the limit, so a refusal never needs twice that much.
        if length > self.bytes.capacity() {
            self.bytes.reserve_exact((2 * length).min(self.room) - self.bytes.len());
        }
        self.bytes.extend_from_slice(lines);
        Ok(())
    }

    fn warn(&mut self, warning: Warning) {
        (self.warn)(warning);
    }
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
pub(crate) fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let lines = error.as_bytes().split_inclusive(|&byte| byte == b'\n');
        let legacy = |line| encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0;
        lines
            .map(|line| std::str::from_utf8(line).map_or_else(|_| legacy(line), Cow::Borrowed))
            .collect()
    })
}
