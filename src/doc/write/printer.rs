//! Prints whole comments, and notes what a page must know of them.

use super::spans::CodeSpans;
use super::{blocks, shape};
use crate::doc::tree::{Body, Doc};
use crate::doc::undecoded;
use crate::piece::Notes;

/// Gathers a stretch of Markdown.
#[derive(Default)]
pub(crate) struct Printer {
    /// Whole lines that leave nothing open.
    pub markdown: Vec<u8>,
    code_spans: CodeSpans,
    lead: Option<usize>,
    scratch: String,
}

impl Printer {
    /// Starts the next stretch.
    pub fn clear(&mut self) {
        self.markdown.clear();
        (self.code_spans, self.lead) = Default::default();
    }

    /// What a page must know of the stretch so far. Its references are handed over.
    pub fn take_notes(&mut self) -> Notes {
        Notes { references: std::mem::take(&mut self.code_spans.references), lead: self.lead }
    }

    /// Appends `doc`, with the highest of its headings just below `below_level` unless that is 0.
    pub fn print(&mut self, doc: &Doc, below_level: u8) {
        self.lead = match &doc.body {
            Body::Plain(_) => Some(0),
            Body::Blocks(tree) | Body::Undecoded(tree) => shape::first_plain_paragraph(tree),
        };
        self.append(doc, below_level);
    }

    /// Appends a list item that shows `term` as code, and then `doc`.
    pub fn print_item(&mut self, term: &str, doc: &Doc, below_level: u8) {
        self.markdown.extend(["- ", &crate::markdown::code_span(term), ":"].concat().bytes());
        self.code_spans.count += 1;
        let start = self.markdown.len();
        self.append(doc, below_level);
        let text = self.markdown.split_off(start);
        // A block such as a list or a fence cannot start in the middle of a line.
        let starts_block = matches!(
            text[..],
            [b'-' | b'*' | b'+', b' ', ..]
                | [b'0'..=b'9' | b'#' | b'>' | b'|', ..]
                | [b'`', b'`', b'`', ..]
        );
        for (index, line) in crate::scan::lines(&text).enumerate() {
            self.markdown.extend_from_slice(match index {
                0 if starts_block => b"\n\n  ",
                0 => b" ",
                _ if line.is_empty() => b"",
                _ => b"  ",
            });
            self.markdown.extend_from_slice(line);
            self.markdown.push(b'\n');
        }
    }

    fn append(&mut self, doc: &Doc, below_level: u8) {
        let Self { markdown, code_spans, scratch, .. } = self;
        match &doc.body {
            Body::Plain(text) => markdown.extend_from_slice(text),
            Body::Blocks(tree) => blocks::write(tree, below_level, scratch, code_spans, markdown),
            Body::Undecoded(tree) => {
                let mut text = Vec::new();
                blocks::write(tree, below_level, scratch, code_spans, &mut text);
                markdown.extend(undecoded::to_bytes(&text));
            }
        }
    }
}
