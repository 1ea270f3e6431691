//! Turns the parser's events into those of a page: headings with anchors, and highlighted code.

use std::collections::VecDeque;
use std::iter::Peekable;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, Tag, TagEnd};

use super::chunks::{self, Chunks};
use super::code::{CodeBlock, Lines};
use super::digest::{Digest, SectionKind};
use super::headings::{Headings, Standing};
use super::landmarks::Landmarks;
use super::listing::{Blocks, Frame};
use super::options::{Layout, PageOptions};
use super::outline::Outline;
use super::raw;
use super::rows::{Column, Rows};
use crate::document::gathered::{Document, ProseKind};
use crate::document::html::{Located, escape};
use crate::document::links::{Resolve, ids_in};
use crate::language::Languages;
use crate::piece::{Landmark, Mark, Reference};
use crate::scan;

pub(super) struct Content<'a, I: Iterator<Item = Located<'a>>> {
    document: &'a Document,
    events: Peekable<I>,
    ready: VecDeque<Event<'a>>,
    landmarks: Landmarks<'a>,
    /// The last landmark that started some prose, while none of that has gone by.
    fresh_landmark: Option<&'a Landmark>,
    /// How many elements are open, and how many of them are links or images.
    depth: usize,
    link_depth: usize,
    image_depth: usize,
    has_begun: bool,
    is_in_licence: bool,
    rows: Option<Rows>,
    /// `None` where only the outline is wanted.
    blocks: Option<Blocks<'a>>,
    chunks: Option<Chunks<'a>>,
    code: Option<OpenCode<'a>>,
    references: &'a [Reference],
    /// How many code spans of the comment have gone by.
    code_spans: usize,
    pub resolve: Option<Resolve<'a>>,
    pub outline: Outline,
    pub digest: Option<Digest>,
}

struct OpenCode<'a> {
    block: CodeBlock,
    frame: Frame,
    /// Its first line in the input, if it is a listing.
    first_line: u64,
    /// Whether it is a chunk or a file, in which references are links.
    is_named: bool,
    /// Text that the block has not taken yet, and how much of it is done.
    text: (CowStr<'a>, usize),
}

impl<'a, I: Iterator<Item = Located<'a>>> Iterator for Content<'a, I> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        while self.ready.is_empty() {
            if self.code.is_some() {
                self.continue_code();
            } else if let Some((event, range)) = self.events.next() {
                self.read(event, range);
            } else {
                self.finish();
                break;
            }
        }
        self.ready.pop_front()
    }
}

impl<'a, I: Iterator<Item = Located<'a>>> Content<'a, I> {
    pub fn new(
        document: &'a Document,
        options: &PageOptions,
        languages: Option<&'a Languages>,
        events: I,
    ) -> Self {
        Self {
            document,
            events: events.peekable(),
            ready: VecDeque::new(),
            landmarks: Landmarks::new(document),
            fresh_landmark: None,
            depth: 0,
            link_depth: 0,
            image_depth: 0,
            has_begun: false,
            is_in_licence: false,
            rows: (options.layout_of(document) == Layout::SideBySide).then(Rows::default),
            blocks: languages.map(|languages| Blocks::new(document, languages)),
            chunks: languages.map(|languages| Chunks::new(document, languages)),
            code: None,
            references: &[],
            code_spans: 0,
            resolve: None,
            outline: Outline::new(options.numbering),
            digest: None,
        }
    }

    fn html(&mut self, html: impl Into<CowStr<'a>>) {
        self.ready.extend(Some(html.into()).filter(|html| !html.is_empty()).map(Event::Html));
    }

    fn read(&mut self, event: Event<'a>, range: Range<usize>) {
        let opens_quoted_code = self.depth == 0
            && event == Event::Start(Tag::BlockQuote(None))
            && matches!(
                self.events.peek(),
                Some((Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)), _))
            );
        let comment = if self.depth == 0 { self.pass_marks_above(range.start) } else { None };
        let is_code = opens_quoted_code || matches!(event, Event::Start(Tag::CodeBlock(_)));
        let own_mark = is_code.then(|| self.landmarks.take_code(range.end)).flatten();
        if self.depth == 0 {
            self.start_block(comment, own_mark);
        }
        let standing = self.standing(range.start);
        // A ruler above a title does not count as text.
        self.fresh_landmark.take_if(|_| event != Event::Rule);
        match event {
            Event::Start(Tag::BlockQuote(_)) if own_mark.is_some() => {
                self.events.next();
                self.depth += 1;
                self.open_code(None, own_mark, Frame::QuotedListing, range.start);
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let info =
                    if let CodeBlockKind::Fenced(info) = &kind { Some(&**info) } else { None };
                let frame = match own_mark.map(|mark| &mark.landmark) {
                    Some(Landmark::Declaration) => Frame::Declaration,
                    Some(_) => Frame::Listing,
                    None => Frame::Example,
                };
                self.open_code(info, own_mark, frame, range.start);
            }
            Event::Start(Tag::Heading { level, .. }) if !self.is_in_licence => {
                self.heading(level, standing, range)
            }
            Event::Html(html) => self.raw_html(html, standing),
            _ => self.pass_on(event),
        }
    }

    /// Acts on the marks above the block that starts at `start`. Returns that of a comment.
    fn pass_marks_above(&mut self, start: usize) -> Option<&'a Mark> {
        let mut comment = None;
        while let Some(mark) = self.landmarks.next_above(start) {
            self.references = &[];
            self.digest.iter_mut().for_each(|digest| digest.pass(&mark.landmark));
            match &mark.landmark {
                Landmark::Notes(notes) => {
                    (self.references, self.code_spans) = (&notes.references, 0)
                }
                Landmark::Comment | Landmark::OpeningComment | Landmark::Licence => {
                    (comment, self.fresh_landmark) = (Some(mark), Some(&mark.landmark))
                }
                Landmark::Item(_) => self.fresh_landmark = Some(&mark.landmark),
                _ => {}
            }
        }
        comment
    }

    /// Writes what precedes a block at the top level, which may start a comment or be a listing.
    fn start_block(&mut self, comment: Option<&'a Mark>, code: Option<&'a Mark>) {
        if comment.or(code).is_some() {
            self.end_licence();
        }
        if let Some(rows) = &mut self.rows {
            let end = if comment.is_some() { rows.end() } else { String::new() };
            let html = end
                + &rows.enter(
                    if code.is_some() { Column::Code } else { Column::Prose },
                    &mut self.outline,
                );
            self.html(html);
        }
        let Some(mark) = comment else { return };
        let anchors = self.landmarks.anchors_of_comment(mark);
        self.html(anchors);
        if mark.landmark == Landmark::Licence {
            self.is_in_licence = true;
            self.html("<details class=\"licence\"><summary>Licence</summary>\n");
        } else if let Some(digest) =
            self.digest.as_mut().filter(|_| self.landmarks.has_line_anchors())
        {
            digest.start_section(SectionKind::Text, &format!("L{}", mark.line), "");
        }
    }

    fn end_licence(&mut self) {
        if std::mem::take(&mut self.is_in_licence) {
            self.html("</details>\n");
        }
    }

    fn finish(&mut self) {
        self.end_licence();
        let end = self.rows.take().map(|mut rows| rows.end());
        self.html(end.unwrap_or_default());
        self.digest
            .iter_mut()
            .for_each(|digest| digest.last_line = self.landmarks.last_anchored_line());
    }

    /// What a heading at `offset` would be.
    fn standing(&self, offset: usize) -> Standing<'a> {
        match (self.fresh_landmark, self.document.part_at(offset).1.origin.prose) {
            (Some(Landmark::Item(item)), _) => Standing::Item(&item.path),
            (Some(Landmark::OpeningComment), _) => Standing::Opening,
            (_, ProseKind::Comments) => Standing::InComment,
            _ if self.has_begun => Standing::Authored,
            _ => Standing::First,
        }
    }

    fn heading(&mut self, level: HeadingLevel, standing: Standing<'_>, range: Range<usize>) {
        let is_inside = |(event, _): &Located<'_>| !matches!(event, Event::End(TagEnd::Heading(_)));
        let mut inside: Vec<_> =
            self.events.by_ref().take_while(is_inside).map(|(event, _)| event).collect();
        let mut headings = Headings { outline: &mut self.outline, digest: self.digest.as_mut() };
        let (before, after) =
            headings.markup(level, &mut inside, &self.document.markdown[range], standing);
        inside.iter().for_each(|event| self.note_ids(event));
        self.code_spans += inside.iter().filter(|event| matches!(event, Event::Code(_))).count();
        self.html(before);
        self.ready.extend(inside);
        self.html(after);
    }

    fn raw_html(&mut self, html: CowStr<'a>, standing: Standing<'_>) {
        let mut headings = Headings { outline: &mut self.outline, digest: self.digest.as_mut() };
        let with_ids = headings.with_ids(&html, standing);
        let is_hidden =
            ["<!--", "<script", "<style"].iter().any(|start| html.trim_start().starts_with(start));
        if let Some(digest) = self.digest.as_mut().filter(|_| !is_hidden) {
            digest.add_text(&raw::text_of(&html));
            digest.add_space();
        }
        let event = Event::Html(with_ids.map_or(html, CowStr::from));
        self.note_ids(&event);
        self.ready.push_back(event);
    }

    fn note_ids(&mut self, event: &Event<'_>) {
        if let (Some(digest), Event::Html(html) | Event::InlineHtml(html)) =
            (&mut self.digest, event)
        {
            digest.ids.extend(ids_in(html));
        }
    }

    /// Passes on an ordinary event, and gives its words to the digest.
    fn pass_on(&mut self, event: Event<'a>) {
        match &event {
            Event::Start(Tag::Link { .. }) => self.link_depth += 1,
            Event::End(TagEnd::Link) => self.link_depth -= 1,
            Event::Start(Tag::Image { .. }) => self.image_depth += 1,
            Event::End(TagEnd::Image) => self.image_depth -= 1,
            Event::Text(text) if self.image_depth == 0 => self.has_begun |= !text.trim().is_empty(),
            _ => self.note_ids(&event),
        }
        self.depth = self.depth + usize::from(matches!(event, Event::Start(_)))
            - usize::from(matches!(event, Event::End(_)));
        if let Some(digest) =
            self.digest.as_mut().filter(|_| !self.is_in_licence && self.image_depth == 0)
        {
            digest.read(&event, self.depth);
        }
        match self.url_of_definition(&event) {
            Some(url) => {
                let link = format!("<a href=\"{}\">", escape(&url));
                self.ready.extend([
                    Event::InlineHtml(link.into()),
                    event,
                    Event::InlineHtml("</a>".into()),
                ]);
            }
            None => self.ready.push_back(event),
        }
    }

    fn url_of_definition(&mut self, event: &Event<'_>) -> Option<String> {
        let Event::Code(_) = event else { return None };
        let found = self.references.binary_search_by_key(&self.code_spans, |own| own.span);
        self.code_spans += 1;
        if self.link_depth + self.image_depth > 0 {
            return None;
        }
        self.resolve?(&self.references[found.ok()?].target.path)
    }

    /// `info` is set for a fence.
    fn open_code(&mut self, info: Option<&str>, mark: Option<&Mark>, frame: Frame, start: usize) {
        let style = match (self.rows.is_some(), self.landmarks.has_line_anchors()) {
            (true, true) => Some(Lines::NumberedAndAnchored),
            (true, false) => Some(Lines::Numbered),
            (false, is_anchored) => is_anchored.then_some(Lines::Anchored),
        };
        let listing = mark.filter(|_| frame.is_listing());
        let lines = style.zip(listing).map(|(style, mark)| {
            (style, mark.line + if info.is_some() { 0 } else { self.dropped_lines(mark) })
        });
        let anchors = lines.map(|(_, first)| self.landmarks.anchors_up_to(first));
        self.html(anchors.unwrap_or_default());
        let first_text = match self.events.peek() {
            Some((Event::Text(text), _)) => &text[..],
            _ => "",
        };
        let naming = self
            .chunks
            .as_ref()
            .zip(info)
            .map(|(chunks, info)| chunks.naming(info, first_text))
            .unwrap_or_default();
        let caption = chunks::caption(&naming, &mut self.outline);
        self.html(caption);
        let (block, opening) = match &mut self.blocks {
            Some(blocks) => blocks.open(frame, info, start, lines),
            None => CodeBlock::open(None, None, lines),
        };
        self.html(opening);
        let first_line = listing.map_or(0, |mark| mark.line);
        self.code = Some(OpenCode {
            block,
            frame,
            first_line,
            is_named: naming.is_code(),
            text: ("".into(), 0),
        });
    }

    /// Markdown drops the empty lines that a block of indented code starts with.
    fn dropped_lines(&mut self, mark: &Mark) -> u64 {
        let text_start = self.events.peek().map_or(0, |(_, range)| range.start).max(mark.offset);
        scan::count_newlines(&self.document.markdown.as_bytes()[mark.offset..text_start]) as u64
    }

    fn continue_code(&mut self) {
        let Some(OpenCode { block, frame, text: (text, done), is_named, .. }) = &mut self.code
        else {
            return;
        };
        if *done < text.len() {
            let rest = &text[*done..];
            let (length, html) = match &self.chunks {
                Some(chunks) if *is_named => {
                    let line = rest.split_inclusive('\n').next().unwrap_or(rest);
                    match chunks.link(line, self.resolve) {
                        Some(link) => (line.len(), Some(block.take_markup(link))),
                        None => block.take(line),
                    }
                }
                Some(_) => block.take(rest),
                None => block.pass(rest),
            };
            *done += length;
            return self.html(html.unwrap_or_default());
        }
        match self.events.next() {
            Some((Event::Text(more), _)) => {
                if *frame == Frame::Example && !self.is_in_licence {
                    self.digest.iter_mut().for_each(|digest| digest.add_example(&more));
                }
                (*text, *done) = (more, 0)
            }
            _ => self.close_code(),
        }
    }

    fn close_code(&mut self) {
        let Some(OpenCode { block, frame, first_line, .. }) = self.code.take() else { return };
        if let Some(next_line) = block.next_line() {
            self.landmarks.pass_lines_above(next_line);
            while let Some((line, name)) = self.landmarks.next_definition_above(next_line) {
                self.outline.add_definition(name, format!("L{line}"));
                self.digest
                    .iter_mut()
                    .for_each(|digest| digest.add_definition(name, line, first_line));
            }
        }
        let html = self.blocks.as_mut().map(|blocks| blocks.close(frame, block));
        self.html(html.unwrap_or_default());
        if frame != Frame::QuotedListing {
            return;
        }
        // Text that follows the code in its quotation gets a quotation of its own.
        match self.events.next_if(|(event, _)| matches!(event, Event::End(_))) {
            Some(_) => self.depth -= 1,
            None => self.html("<blockquote>\n"),
        }
    }
}
