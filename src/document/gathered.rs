//! The Markdown of one or more inputs, with what their readers knew of it.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::front_matter::{self, Metadata};
use super::markup;
use super::panel::Panel;
use crate::input::whole;
use crate::options::{Label, RawHtml};
use crate::piece::{Landmark, Mark};
use crate::scan;

#[derive(Default)]
pub(crate) struct Document {
    pub(super) markdown: String,
    pub(super) inputs: Vec<JoinedInput>,
    /// In the order of their offsets in `markdown`.
    pub(super) marks: Vec<Mark>,
    /// Where the title blocks and the front matter stand.
    pub(super) headers: Vec<Range<usize>>,
    pub(super) metadata: Metadata,
    /// In order, each with the line in which its quotation starts.
    pub(super) panels: Vec<(Range<usize>, Panel)>,
}

/// One input, whose Markdown runs from `start` to that of the next.
pub(super) struct JoinedInput {
    pub start: usize,
    pub origin: Origin,
    pub raw_html: RawHtml,
}

/// What is known of an input as a whole.
pub(crate) struct Origin {
    pub path: Option<PathBuf>,
    pub is_markdown: bool,
    /// The language of its program, unless that is left to its name.
    pub label: Option<Label>,
    pub prose: ProseKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProseKind {
    /// Its author wrote it as Markdown.
    Markdown,
    /// It was made from ordinary comments.
    Comments,
}

impl Document {
    pub fn has_text(&self) -> bool {
        self.markdown.bytes().any(|byte| byte != b'\n')
    }

    /// Whether all of it was written as Markdown.
    pub(super) fn is_authored(&self) -> bool {
        self.inputs.iter().all(|input| input.origin.prose == ProseKind::Markdown)
    }

    /// Whether any of it is a program's own code.
    pub(super) fn has_listings(&self) -> bool {
        self.marks.iter().any(|mark| mark.landmark == Landmark::Listing)
    }

    /// Whether it shows all the comments and all the code of just one source file.
    pub(super) fn is_one_whole_source(&self) -> bool {
        matches!(&self.inputs[..], [input] if input.origin.prose == ProseKind::Comments)
            && self.has_listings()
    }

    /// Frees its spare capacity, since a site holds the documents of all its inputs at once.
    pub fn shrink_to_fit(&mut self) {
        self.markdown.shrink_to_fit();
        self.marks.shrink_to_fit();
        self.inputs.shrink_to_fit();
        for mark in &mut self.marks {
            if let Landmark::Notes(notes) = &mut mark.landmark {
                notes.references.shrink_to_fit();
            }
        }
    }

    /// How many more bytes it may be given.
    pub fn room(&self) -> usize {
        whole::LARGEST.saturating_sub(self.markdown.len())
    }

    /// The path of its input, if it has just one.
    pub fn only_path(&self) -> Option<&Path> {
        let [input] = &self.inputs[..] else { return None };
        input.origin.path.as_deref()
    }

    /// The file name of the only input, or of the first.
    pub(super) fn name(&self) -> String {
        let name = self.inputs.iter().find_map(|input| input.origin.path.as_ref()?.file_name());
        name.map_or("Untitled".into(), |name| name.to_string_lossy().into_owned())
    }

    /// Adds an input. `raw_html` is the user's choice, if there is one.
    pub fn append(
        &mut self,
        markdown: Vec<u8>,
        marks: Vec<Mark>,
        origin: Origin,
        raw_html: Option<RawHtml>,
    ) {
        // Decoding and escaping move offsets but not lines, so the marks travel as line numbers.
        let (line_steps, length) = (line_steps(&markdown, &marks), markdown.len());
        let mut text = whole::into_utf8(markdown);
        let is_comments = origin.prose == ProseKind::Comments;
        let header = if is_comments { None } else { front_matter::read(&text) };
        let header_length = header.as_ref().map_or(0, |&(_, length)| length);
        let raw_html = raw_html.unwrap_or(RawHtml::Keep);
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
        let (start, mut at) = (self.markdown.len(), 0);
        self.marks.extend(marks.into_iter().zip(line_steps).map(|(mark, step)| {
            at = if text.len() == length {
                mark.offset
            } else {
                at + scan::length_of_lines(&text.as_bytes()[at..], step as u64)
            };
            Mark { offset: start + at, ..mark }
        }));
        if let Some((metadata, length)) = header {
            self.headers.push(start..start + length);
            self.metadata.fill_from(metadata);
        }
        self.inputs.push(JoinedInput { start, origin, raw_html });
        if start == 0 {
            self.markdown = text;
        } else {
            self.markdown.push_str(&text);
        }
    }

    /// Has a page show the quotations that start in the lines with these indexes as notes and tabs.
    pub fn show_as_panels(&mut self, panels: &[(usize, Panel)]) {
        let (text, mut start, mut index) = (self.markdown.as_bytes(), 0, 0);
        for &(line, panel) in panels {
            start += scan::length_of_lines(&text[start..], (line - index) as u64);
            index = line;
            self.panels.push((start..start + scan::length_of_lines(&text[start..], 1), panel));
        }
    }

    /// The input that holds `offset`, and its index.
    pub(super) fn input_at(&self, offset: usize) -> (usize, &JoinedInput) {
        let index = self.inputs.partition_point(|input| input.start <= offset).saturating_sub(1);
        (index, &self.inputs[index])
    }

    /// The Markdown with its headers blanked out, so that offsets still hold.
    pub(super) fn body(&self) -> Cow<'_, str> {
        let mut body = Cow::Borrowed(&self.markdown[..]);
        for header in &self.headers {
            let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
            let blanks: String = body[header.clone()].bytes().map(blank).collect();
            body.to_mut().replace_range(header.clone(), &blanks);
        }
        body
    }
}

/// How many lines lie between each mark and the one before.
fn line_steps(markdown: &[u8], marks: &[Mark]) -> Vec<usize> {
    let mut from = 0;
    let step = |mark: &Mark| {
        scan::count_newlines(&markdown[std::mem::replace(&mut from, mark.offset)..mark.offset])
    };
    marks.iter().map(step).collect()
}
