//! Turns the parser's events into those of a page: headings with anchors, and highlighted code.

use std::collections::VecDeque;
use std::iter::Peekable;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, Tag, TagEnd};

use super::code::CodeBlock;
use super::options::{Layout, PageOptions};
use super::outline::{Outline, anchor};
use super::rows::{Column, Rows};
use crate::document::gathered::{Document, Origin, ProseKind};
use crate::document::highlight::Highlighter;
use crate::language::Languages;
use crate::markdown::label;
use crate::options::Label;
use crate::piece::{Landmark, Mark};
use crate::scan;

type Located<'a> = (Event<'a>, Range<usize>);

pub(super) struct Content<'a, I: Iterator<Item = Located<'a>>> {
    document: &'a Document,
    /// `None` where only the outline is wanted.
    languages: Option<&'a Languages>,
    events: Peekable<I>,
    ready: VecDeque<Event<'a>>,
    /// The marks that have not been reached.
    marks: &'a [Mark],
    /// How many elements are open.
    depth: usize,
    outline: Outline,
    rows: Option<Rows>,
    code: Option<OpenCode<'a>>,
    /// The program's blocks continue each other, so a split inside a string is coloured right.
    /// This is the state after the last one, with the index of its input and its label.
    program: Option<((usize, String), Highlighter)>,
    /// Whether the comment that is being read has had no text so far.
    is_at_start_of_comment: bool,
}

struct OpenCode<'a> {
    block: CodeBlock,
    /// Text that the block has not taken yet, and how much of it is done.
    text: (CowStr<'a>, usize),
    /// For a block of the program: its input and label, and the markup that follows it.
    listing: Option<((usize, String), &'static str)>,
}

impl<'a, I: Iterator<Item = Located<'a>>> Iterator for Content<'a, I> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        loop {
            if let Some(event) = self.ready.pop_front() {
                return Some(event);
            }
            if self.code.is_some() {
                self.continue_code();
                continue;
            }
            let Some((event, range)) = self.events.next() else {
                return Some(Event::Html(self.rows.take()?.end().into()));
            };
            self.read(event, range);
        }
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
            languages,
            events: events.peekable(),
            ready: VecDeque::new(),
            marks: &document.marks,
            depth: 0,
            outline: Outline::new(options.numbering),
            rows: (options.layout == Layout::SideBySide).then(Rows::default),
            code: None,
            program: None,
            is_at_start_of_comment: false,
        }
    }

    pub fn into_outline(self) -> Outline {
        self.outline
    }

    fn html(&mut self, html: String) {
        if !html.is_empty() {
            self.ready.push_back(Event::Html(html.into()));
        }
    }

    fn read(&mut self, event: Event<'a>, range: Range<usize>) {
        if self.depth == 0 {
            self.pass_marks_up_to(range.start);
        }
        let opens_quoted_code = self.depth == 0
            && matches!(event, Event::Start(Tag::BlockQuote(_)))
            && matches!(
                self.events.peek(),
                Some((Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)), _))
            );
        let is_code = opens_quoted_code || matches!(event, Event::Start(Tag::CodeBlock(_)));
        let listing = self.marks.first().filter(|mark| {
            is_code && mark.landmark == Landmark::Listing && mark.offset < range.end
        });
        if let (0, Some(rows)) = (self.depth, &mut self.rows) {
            let html = rows.enter(
                if listing.is_some() { Column::Code } else { Column::Prose },
                &mut self.outline,
            );
            self.html(html);
        }
        // A ruler above a title does not count as text.
        let leads_comment = self.is_at_start_of_comment;
        self.is_at_start_of_comment &= event == Event::Rule;
        match event {
            Event::Start(Tag::BlockQuote(_)) if listing.is_some() => {
                self.events.next();
                self.depth += 1;
                self.open_code(None, listing, "<blockquote>", range.start);
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let info = match &kind {
                    CodeBlockKind::Fenced(info) => Some(&**info),
                    CodeBlockKind::Indented => None,
                };
                self.open_code(info, listing, "", range.start);
            }
            Event::Start(Tag::Heading { level, .. }) => {
                let is_authored =
                    self.document.part_at(range.start).1.origin.prose == ProseKind::Markdown;
                self.heading(level, is_authored, leads_comment);
            }
            _ => {
                self.depth = self.depth + usize::from(matches!(event, Event::Start(_)))
                    - usize::from(matches!(event, Event::End(_)));
                self.ready.push_back(event);
            }
        }
    }

    /// Acts on the marks above the block that starts at `start`, but leaves the block's own listing.
    fn pass_marks_up_to(&mut self, start: usize) {
        let line_start = scan::line_start(self.document.markdown.as_bytes(), start);
        while let [mark, rest @ ..] = self.marks {
            let is_above = match mark.landmark {
                Landmark::Listing => {
                    mark.offset < line_start
                        && !self.document.markdown[mark.offset..line_start].trim_start().is_empty()
                }
                _ => mark.offset <= start,
            };
            if !is_above {
                return;
            }
            self.marks = rest;
            if matches!(mark.landmark, Landmark::Comment | Landmark::OpeningComment) {
                self.is_at_start_of_comment = true;
                let end = self.rows.as_mut().map(Rows::end);
                self.html(end.unwrap_or_default());
            }
        }
    }

    fn heading(&mut self, level: HeadingLevel, is_authored: bool, leads_comment: bool) {
        let is_inside = |(event, _): &Located<'_>| !matches!(event, Event::End(TagEnd::Heading(_)));
        let inside: Vec<_> =
            self.events.by_ref().take_while(is_inside).map(|(event, _)| event).collect();
        let (id, number, text) = self.outline.add(level, &inside);
        if is_authored || (leads_comment && super::outline::looks_like_title(&text)) {
            self.outline.offer_title(&text);
        }
        self.html(format!("<{level} id=\"{id}\">{number}"));
        self.ready.extend(inside);
        self.html(format!("{}</{level}>\n", anchor(&id)));
    }

    /// `info` is set for a fence. `frame` is markup that stands around the `<pre>` of a listing.
    fn open_code(
        &mut self,
        info: Option<&str>,
        listing: Option<&'a Mark>,
        frame: &str,
        start: usize,
    ) {
        let (index, part) = self.document.part_at(start);
        let own_label = listing.and_then(|_| program_label(&part.origin, self.languages?));
        let label =
            info.and_then(label::language).or(own_label.as_ref().map(|label| &label.text[..]));
        let key = (index, label.unwrap_or_default().to_owned());
        let resumed = self.program.take_if(|(last, _)| listing.is_some() && *last == key);
        let highlighter = resumed.map(|(_, highlighter)| highlighter).or_else(|| {
            let own = own_label
                .as_ref()
                .filter(|own| Some(&own.text[..]) == label)
                .and_then(|own| own.language);
            own.map(Highlighter::of).or_else(|| Highlighter::new(label?, self.languages?))
        });
        let (mut block, opening) = CodeBlock::open(label, highlighter);
        if let Some(mark) = listing {
            self.marks = &self.marks[1..];
            self.html(format!("<div class=\"literal\">{frame}"));
            block.next_line =
                self.rows.is_some().then(|| self.first_line(mark, start, info.is_some()));
        }
        self.html(opening);
        let closing = if frame.is_empty() { "</div>\n" } else { "</blockquote></div>\n" };
        self.code = Some(OpenCode {
            block,
            text: ("".into(), 0),
            listing: listing.map(|_| (key, closing)),
        });
    }

    /// The line in the input of the next event's text. Markdown drops the empty lines that a block of
    /// indented code starts with.
    fn first_line(&mut self, mark: &Mark, start: usize, is_fence: bool) -> u64 {
        let text_start =
            self.events.peek().map_or(start, |(_, range)| range.start).max(mark.offset);
        let dropped =
            scan::count_newlines(&self.document.markdown.as_bytes()[mark.offset..text_start]);
        mark.line + if is_fence { 0 } else { dropped as u64 }
    }

    fn continue_code(&mut self) {
        let Some(OpenCode { block, text: (text, done), .. }) = &mut self.code else { return };
        if *done < text.len() && self.languages.is_some() {
            let (length, html) = block.take(&text[*done..]);
            *done += length;
            return self.html(html.unwrap_or_default());
        }
        if let Some((Event::Text(more), _)) = self.events.next() {
            (*text, *done) = (more, 0);
            return;
        }
        let Some(OpenCode { mut block, listing, .. }) = self.code.take() else { return };
        self.html(block.close());
        let Some((key, closing)) = listing else { return self.html("\n".to_owned()) };
        self.program = block.highlighter.map(|highlighter| (key, highlighter));
        let is_quoted = closing.starts_with("</blockquote>");
        if is_quoted && self.events.next_if(|(event, _)| matches!(event, Event::End(_))).is_some() {
            self.depth -= 1;
        }
        self.html(closing.to_owned());
        // Text that follows the code in its quotation gets a quotation of its own.
        if is_quoted && self.depth > 0 {
            self.html("<blockquote>\n".to_owned());
        }
    }
}

/// For Markdown and plain code, `--lang` gives the language, or else the name: `q.c.md`.
fn program_label(origin: &Origin, languages: &Languages) -> Option<Label> {
    origin.label.clone().or_else(|| {
        let path = origin.path.as_deref()?;
        let name = if origin.is_markdown { path.with_extension("") } else { path.to_owned() };
        languages.for_path(&name).map(Label::of)
    })
}
