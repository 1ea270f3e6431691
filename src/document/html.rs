//! The built-in HTML fragment, and the steps that pages share with it.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::gathered::Document;
use crate::html::is_dangerous_url;
use crate::markdown::{DIALECT, label};
use crate::options::RawHtml;

/// An event, and where it stands in the Markdown.
pub(super) type Located<'a> = (Event<'a>, Range<usize>);

/// HTML is written as it is made, this much at a time.
pub(super) const BUFFER_SIZE: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Numbering {
    #[default]
    None,
    Headings,
}

/// The document as plain CommonMark HTML: no anchors and no highlighting.
pub(crate) fn fragment(
    document: &Document,
    numbering: Numbering,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (body, mut counter) = (document.body(), Counter::default());
    let (mut parsed, mut number) = (events(document, &body, DIALECT), None::<String>);
    let events = std::iter::from_fn(|| {
        if let Some(number) = number.take() {
            return Some(Event::InlineHtml(number.into()));
        }
        let (event, _) = parsed.next()?;
        if let (Event::Start(Tag::Heading { level, .. }), Numbering::Headings) = (&event, numbering)
        {
            number = Some(number_markup(&counter.next(*level)));
        }
        Some(with_bare_label(event))
    });
    let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
    write(events, &mut out).and_then(|()| out.flush())
}

/// Reduces a fence's info string to its language, which becomes the class.
fn with_bare_label(mut event: Event<'_>) -> Event<'_> {
    if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = &mut event {
        *info = label::language(info).unwrap_or_default().to_owned().into();
    }
    event
}

/// Parses the document's `body`.
pub(super) fn events<'a>(
    document: &Document,
    body: &'a str,
    dialect: Options,
) -> impl Iterator<Item = Located<'a>> {
    let events = Parser::new_ext(body, dialect).into_offset_iter();
    events.map(|(event, range)| (defused(event, document.input_at(range.start).1.raw_html), range))
}

/// Under `escape`, makes text of any HTML that is left, and takes the target off dangerous links.
#[inline]
fn defused(mut event: Event<'_>, raw_html: RawHtml) -> Event<'_> {
    if raw_html == RawHtml::Keep {
        return event;
    }
    match event {
        Event::Html(text) | Event::InlineHtml(text) => return Event::Text(text),
        Event::Start(Tag::HtmlBlock) => return Event::Start(Tag::Paragraph),
        Event::End(TagEnd::HtmlBlock) => return Event::End(TagEnd::Paragraph),
        Event::Start(Tag::Link { ref mut dest_url, .. } | Tag::Image { ref mut dest_url, .. })
            if is_dangerous_url(dest_url) =>
        {
            *dest_url = CowStr::Borrowed("");
        }
        _ => {}
    }
    event
}

/// Writes the events, with `"` as `&quot;` as the CommonMark specification shows it.
pub(super) fn write<'a>(
    events: impl Iterator<Item = Event<'a>>,
    out: impl Write,
) -> io::Result<()> {
    let mut image_depth = 0_usize;
    let events = events.map(|event| {
        match &event {
            Event::Start(Tag::Image { .. }) => image_depth += 1,
            Event::End(TagEnd::Image) => image_depth -= 1,
            // An image's description is escaped as an attribute already.
            _ if image_depth > 0 => {}
            Event::Text(text) if text.contains('"') => {
                return Event::InlineHtml(escape(text).into());
            }
            Event::Code(text) if text.contains('"') => {
                return Event::InlineHtml(format!("<code>{}</code>", escape(text)).into());
            }
            _ => {}
        }
        event
    });
    pulldown_cmark::html::write_html_io(out, events)
}

/// `text` made safe for an element, or for an attribute in double quotes.
pub(crate) fn escape(text: &str) -> String {
    let mut html = String::with_capacity(text.len() + 16);
    push_escaped(text, &mut html);
    html
}

pub(super) fn push_escaped(text: &str, html: &mut String) {
    for (index, part) in text.split('"').enumerate() {
        html.push_str(if index > 0 { "&quot;" } else { "" });
        // Writing to a string cannot fail.
        let _ = pulldown_cmark_escape::escape_html_body_text(&mut *html, part);
    }
}

/// Numbers headings by how they nest, so a document that starts at `##` starts at 1.
#[derive(Default)]
pub(super) struct Counter(Vec<(HeadingLevel, usize)>);

impl Counter {
    pub fn next(&mut self, level: HeadingLevel) -> String {
        let depth = self.0.iter().take_while(|(outer, _)| *outer < level).count();
        let count = self.0.get(depth).map_or(1, |(_, count)| count + 1);
        self.0.truncate(depth);
        self.0.push((level, count));
        self.0.iter().map(|(_, count)| count.to_string()).collect::<Vec<_>>().join(".")
    }

    /// How deep the last heading lies, from 1.
    pub fn depth(&self) -> usize {
        self.0.len()
    }
}

pub(super) fn number_markup(number: &str) -> String {
    format!("<span class=\"number\">{number}</span> ")
}
