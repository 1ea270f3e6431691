//! Walks through the parser's events, and hands each to the part of the page that deals with it.

use std::collections::VecDeque;
use std::iter::Peekable;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, Tag, TagEnd};

use super::catalogue::Catalogue;
use super::code_writer::{CodeStart, CodeWriter};
use super::heading_role::{HeadingRole, HeadingRoles};
use super::headings;
use super::landmarks::{self, Landmarks};
use super::line_anchors::LineAnchors;
use super::listing::Frame;
use super::nesting::Nesting;
use super::options::Layout;
use super::panels::Panels;
use super::references::References;
use super::wrappers::Wrappers;
use crate::document::gathered::Document;
use crate::document::html::{Located, escape};
use crate::document::links::Resolve;
use crate::language::Languages;
use crate::piece::Mark;

/// The events of a page's content.
pub(super) struct Content<'a, I: Iterator<Item = Located<'a>>> {
    markdown: &'a str,
    events: Peekable<I>,
    ready: VecDeque<Event<'a>>,
    nesting: Nesting,
    landmarks: Landmarks<'a>,
    roles: HeadingRoles<'a>,
    wrappers: Wrappers,
    panels: Panels<'a>,
    line_anchors: LineAnchors,
    code: CodeWriter<'a>,
    references: References<'a>,
    catalogue: Catalogue,
}

impl<'a, I: Iterator<Item = Located<'a>>> Iterator for Content<'a, I> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        while self.ready.is_empty() {
            if self.code.is_open() {
                self.continue_code();
            } else if let Some((event, range)) = self.events.next() {
                self.read(event, range);
            } else {
                let end = self.wrappers.close();
                self.html(end);
                break;
            }
        }
        self.ready.pop_front()
    }
}

impl<'a, I: Iterator<Item = Located<'a>>> Content<'a, I> {
    /// Without `languages` no code is written, which will do where only the catalogue is wanted.
    pub fn new(
        document: &'a Document,
        events: I,
        layout: Layout,
        languages: Option<&'a Languages>,
        resolve: Option<Resolve<'a>>,
        catalogue: Catalogue,
    ) -> Self {
        Self {
            markdown: &document.markdown,
            events: events.peekable(),
            ready: VecDeque::new(),
            nesting: Nesting::default(),
            landmarks: Landmarks::new(document),
            roles: HeadingRoles::new(document),
            wrappers: Wrappers::new(layout),
            panels: Panels::new(document),
            line_anchors: LineAnchors::new(document),
            code: CodeWriter::new(document, layout, languages, resolve),
            references: References::new(resolve),
            catalogue,
        }
    }

    pub fn into_catalogue(self) -> Catalogue {
        Catalogue { last_line: self.line_anchors.last_line(), ..self.catalogue }
    }

    fn html(&mut self, html: String) {
        if !html.is_empty() {
            self.ready.push_back(Event::Html(html.into()));
        }
    }

    fn read(&mut self, event: Event<'a>, range: Range<usize>) {
        let is_top_level = self.nesting.depth == 0;
        let comment = if is_top_level { self.pass_marks_above(range.start) } else { None };
        let code =
            if self.starts_code(&event) { self.landmarks.take_code(range.end) } else { None };
        if is_top_level {
            self.start_block(comment, code);
        }
        let role = self.roles.role_at(range.start);
        self.roles.follow(&event, self.nesting);
        match event {
            Event::Start(Tag::BlockQuote(_)) if code.is_some() => {
                self.events.next();
                self.nesting.depth += 1;
                self.open_code(Frame::QuotedListing, None, code, range.start);
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let info =
                    if let CodeBlockKind::Fenced(info) = &kind { Some(&**info) } else { None };
                self.open_code(Frame::of(code), info, code, range.start);
            }
            Event::Start(Tag::Heading { level, .. }) if !self.wrappers.is_in_licence() => {
                self.heading(level, role, range)
            }
            Event::Html(html) => self.raw_html(html, role),
            _ => match self.panels.markup(&event, range.start) {
                Some(markup) => {
                    self.note(&event);
                    self.html(markup)
                }
                None => self.prose(event),
            },
        }
    }

    /// Whether `event` starts a block of code, or a top-level quotation that starts with one.
    fn starts_code(&mut self, event: &Event<'_>) -> bool {
        match event {
            Event::Start(Tag::CodeBlock(_)) => true,
            Event::Start(Tag::BlockQuote(None)) if self.nesting.depth == 0 => matches!(
                self.events.peek(),
                Some((Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)), _))
            ),
            _ => false,
        }
    }

    /// Hands out the marks above the block that starts at `start`. Returns that of a comment.
    fn pass_marks_above(&mut self, start: usize) -> Option<&'a Mark> {
        let mut comment = None;
        while let Some(mark) = self.landmarks.next_above(start) {
            self.roles.pass(&mark.landmark);
            self.references.pass(&mark.landmark);
            self.catalogue.index(|indexer| indexer.pass(&mark.landmark));
            if landmarks::is_comment(mark) {
                comment = Some(mark);
            }
        }
        comment
    }

    /// Writes what precedes a block at the top level, which may start a comment or be a listing.
    fn start_block(&mut self, comment: Option<&Mark>, code: Option<&Mark>) {
        let mut html = self.wrappers.before_block(comment, code, &mut self.catalogue.ids);
        if let Some(mark) = comment {
            if self.line_anchors.are_wanted() {
                html += &self.line_anchors.up_to(self.landmarks.line_after_comment(mark));
            }
            html += self.wrappers.open_comment(mark);
            if self.line_anchors.are_wanted() && !self.wrappers.is_in_licence() {
                self.catalogue.index(|indexer| indexer.start_comment(mark.line));
            }
        }
        self.html(html);
    }

    fn heading(&mut self, level: HeadingLevel, role: HeadingRole<'_>, range: Range<usize>) {
        let is_inside = |(event, _): &Located<'_>| !matches!(event, Event::End(TagEnd::Heading(_)));
        let mut inside: Vec<_> =
            self.events.by_ref().take_while(is_inside).map(|(event, _)| event).collect();
        let (before, after) =
            headings::markup(level, &mut inside, &self.markdown[range], role, &mut self.catalogue);
        for event in &inside {
            self.catalogue.index(|indexer| indexer.note_ids(event));
            self.references.skip(event);
        }
        self.html(before);
        self.ready.extend(inside);
        self.html(after);
    }

    fn raw_html(&mut self, html: CowStr<'a>, role: HeadingRole<'_>) {
        let with_ids = headings::with_ids(&html, role, &mut self.catalogue);
        self.catalogue.index(|indexer| indexer.add_html(&html));
        let event = Event::Html(with_ids.map_or(html, CowStr::from));
        self.catalogue.index(|indexer| indexer.note_ids(&event));
        self.ready.push_back(event);
    }

    fn note(&mut self, event: &Event<'a>) {
        self.nesting.follow(event);
        self.catalogue.index(|indexer| indexer.note_ids(event));
        if !self.wrappers.is_in_licence() && !self.nesting.is_in_image() {
            self.catalogue.index(|indexer| indexer.read(event, self.nesting.depth));
        }
    }

    fn prose(&mut self, event: Event<'a>) {
        self.note(&event);
        match self.references.url_for(&event, self.nesting) {
            Some(url) => self.ready.extend([
                Event::InlineHtml(format!("<a href=\"{}\">", escape(&url)).into()),
                event,
                Event::InlineHtml("</a>".into()),
            ]),
            None => self.ready.push_back(event),
        }
    }

    fn open_code(&mut self, frame: Frame, info: Option<&str>, mark: Option<&Mark>, offset: usize) {
        let start = CodeStart { frame, info, mark, offset, next: self.events.peek() };
        let html = self.code.open(start, &mut self.line_anchors, &mut self.catalogue.ids);
        self.html(html);
    }

    fn continue_code(&mut self) {
        if let Some(html) = self.code.write_some() {
            self.html(html);
        } else if let Some((Event::Text(text), _)) = self.events.next() {
            if self.code.is_example() && !self.wrappers.is_in_licence() {
                self.catalogue.index(|indexer| indexer.add_example(&text));
            }
            self.code.add(text);
        } else {
            self.close_code();
        }
    }

    fn close_code(&mut self) {
        let Some(closed) = self.code.close() else { return };
        if let Some(lines) = closed.lines {
            self.line_anchors.skip_to(lines.end);
            while let Some((line, name)) = self.landmarks.next_definition_above(lines.end) {
                self.catalogue.add_definition(name, line, lines.start);
            }
        }
        self.html(closed.html);
        if closed.frame == Frame::QuotedListing {
            // Text that follows the code in its quotation gets a quotation of its own.
            match self.events.next_if(|(event, _)| matches!(event, Event::End(_))) {
                Some(_) => self.nesting.depth -= 1,
                None => self.html("<blockquote>\n".to_owned()),
            }
        }
    }
}
