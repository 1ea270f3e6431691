//! Writes a page's blocks of code, with their captions, line numbers and links to chunks.

use std::ops::Range;

use pulldown_cmark::{CowStr, Event};

use super::chunks::{self, Chunks};
use super::code::{CodeBlock, Lines};
use super::ids::Ids;
use super::line_anchors::LineAnchors;
use super::listing::{Blocks, Frame};
use super::options::Layout;
use crate::document::gathered::Document;
use crate::document::html::Located;
use crate::document::links::Resolve;
use crate::language::Languages;
use crate::naming::Naming;
use crate::piece::Mark;
use crate::scan;

pub(super) struct CodeWriter<'a> {
    markdown: &'a str,
    layout: Layout,
    /// `None` where lines are only counted, and no HTML is wanted.
    styling: Option<(Blocks<'a>, Chunks<'a>)>,
    open: Option<OpenCode<'a>>,
}

/// What is known of a block at its start.
pub(super) struct CodeStart<'s, 'a> {
    pub frame: Frame,
    /// Set for a fence.
    pub info: Option<&'s str>,
    pub mark: Option<&'s Mark>,
    pub offset: usize,
    /// The event after its start, which has its first text unless it is empty.
    pub next: Option<&'s Located<'a>>,
}

pub(super) struct ClosedCode {
    /// The rest of its HTML.
    pub html: String,
    pub frame: Frame,
    /// Its lines in the input, if they have numbers or anchors.
    pub lines: Option<Range<u64>>,
}

struct OpenCode<'a> {
    block: CodeBlock,
    frame: Frame,
    /// Its first line in the input, if it is a listing.
    first_line: u64,
    /// Whether it is a chunk or a file, in which references are links.
    is_named: bool,
    text: CowStr<'a>,
    /// How much of `text` the block has taken.
    taken: usize,
}

impl<'a> CodeWriter<'a> {
    pub fn new(
        document: &'a Document,
        layout: Layout,
        languages: Option<&'a Languages>,
        resolve: Option<Resolve<'a>>,
    ) -> Self {
        let styling = languages.map(|languages| {
            (Blocks::new(document, languages), Chunks::new(document, languages, resolve))
        });
        Self { markdown: &document.markdown, layout, styling, open: None }
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn is_example(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.frame == Frame::Example)
    }

    /// Returns the markup up to the block's first line.
    pub fn open(
        &mut self,
        start: CodeStart<'_, '_>,
        anchors: &mut LineAnchors,
        ids: &mut Ids,
    ) -> String {
        let CodeStart { frame, info, offset, .. } = start;
        let lines = self.lines(&start, anchors);
        let mut html = lines.map(|(_, first)| anchors.up_to(first)).unwrap_or_default();
        let naming = match (&self.styling, info, start.next) {
            (Some((_, chunks)), Some(info), Some((Event::Text(text), _))) => {
                chunks.naming(info, text)
            }
            (Some((_, chunks)), Some(info), _) => chunks.naming(info, ""),
            _ => Naming::default(),
        };
        html += &chunks::caption(&naming, ids);
        let (block, opening) = match &mut self.styling {
            Some((blocks, _)) => blocks.open(frame, info, offset, lines),
            None => CodeBlock::open(None, None, lines),
        };
        self.open = Some(OpenCode {
            block,
            frame,
            first_line: start.mark.map_or(0, |mark| mark.line),
            is_named: naming.is_code(),
            text: "".into(),
            taken: 0,
        });
        html + &opening
    }

    /// What the lines of a listing are wrapped in, if anything, and the number of the first.
    fn lines(&self, start: &CodeStart<'_, '_>, anchors: &LineAnchors) -> Option<(Lines, u64)> {
        let style = match (self.layout, anchors.are_wanted()) {
            _ if !start.frame.is_listing() => return None,
            (Layout::SideBySide, true) => Lines::NumberedAndAnchored,
            (Layout::SideBySide, false) => Lines::Numbered,
            (Layout::Linear, true) => Lines::Anchored,
            (Layout::Linear, false) => return None,
        };
        let mark = start.mark?;
        if start.info.is_some() {
            return Some((style, mark.line));
        }
        // Markdown drops the empty lines that a block of indented code starts with.
        let text_start = start.next.map_or(0, |(_, range)| range.start).max(mark.offset);
        let dropped = scan::count_newlines(&self.markdown.as_bytes()[mark.offset..text_start]);
        Some((style, mark.line + dropped as u64))
    }

    /// More text for the open block, once [`Self::write_some`] has used up the last.
    pub fn add(&mut self, text: CowStr<'a>) {
        if let Some(open) = &mut self.open {
            (open.text, open.taken) = (text, 0);
        }
    }

    /// The HTML of some more of the text, which may be empty. `None` if no text is left.
    pub fn write_some(&mut self) -> Option<String> {
        let OpenCode { block, text, taken, is_named, .. } = self.open.as_mut()?;
        let rest = &text[*taken..];
        let (length, html) = match &self.styling {
            _ if rest.is_empty() => return None,
            Some((_, chunks)) if *is_named => {
                let line = rest.split_inclusive('\n').next().unwrap_or(rest);
                match chunks.link(line) {
                    Some(link) => (line.len(), Some(block.take_markup(link))),
                    None => block.take(line),
                }
            }
            Some(_) => block.take(rest),
            None => block.pass(rest),
        };
        *taken += length;
        Some(html.unwrap_or_default())
    }

    pub fn close(&mut self) -> Option<ClosedCode> {
        let OpenCode { block, frame, first_line, .. } = self.open.take()?;
        let lines = block.next_line().map(|next| first_line..next);
        let html = self.styling.as_mut().map(|(blocks, _)| blocks.close(frame, block));
        Some(ClosedCode { html: html.unwrap_or_default(), frame, lines })
    }
}
