//! Writes a page, without ever holding a large one whole.

use std::io::{self, BufWriter, Write};
use std::ops::Range;

use pulldown_cmark::Event;

use super::content::Content;
use super::options::PageOptions;
use super::outline::Outline;
use super::template::{self, Surroundings, Title};
use crate::document::gathered::Document;
use crate::document::html::{self, BUFFER_SIZE};
use crate::document::links::{self, Relink};
use crate::language::Languages;

/// The title and the contents list stand above the content, but are known only after it. The
/// content of so much Markdown is held meanwhile. A larger document is parsed twice instead.
const LARGEST_HELD: usize = 1 << 20;

pub(crate) struct Page<'a> {
    pub document: &'a Document,
    pub options: &'a PageOptions,
    pub languages: &'a Languages,
    pub surroundings: &'a Surroundings,
}

impl Page<'_> {
    /// Returns the page's title.
    pub fn write(&self, relink: Relink<'_>, out: &mut dyn Write) -> io::Result<String> {
        let Self { document, options, surroundings, .. } = *self;
        let (body, mut held) = (document.body(), Vec::new());
        let is_held = body.len() <= LARGEST_HELD;
        let outline = if is_held {
            held.reserve(4 * body.len());
            self.write_content(&body, relink, &mut held)?
        } else {
            outline(document, &body, options)
        };
        let mut metadata = options.metadata.clone();
        surroundings.title.iter().for_each(|title| metadata.push("title", title));
        metadata.fill_from(document.metadata.clone());
        let name = surroundings.name.clone().unwrap_or_else(|| document.name());
        let title = Title::choose(&metadata, &outline, name);

        let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
        out.write_all(template::top(&title, &metadata, outline, options, surroundings).as_bytes())?;
        if is_held {
            out.write_all(&held)?;
        } else {
            self.write_content(&body, relink, &mut out)?;
        }
        out.write_all(template::bottom(surroundings).as_bytes())?;
        out.flush().map(|()| title.text)
    }

    fn write_content(
        &self,
        body: &str,
        relink: Relink<'_>,
        out: impl Write,
    ) -> io::Result<Outline> {
        let events = with_whole_html_blocks(html::events(self.document, body));
        let events = events.map(|(event, range)| (links::relinked(event, relink), range));
        let mut content = Content::new(self.document, self.options, Some(self.languages), events);
        html::write(&mut content, out).map(|()| content.into_outline())
    }
}

fn outline(document: &Document, body: &str, options: &PageOptions) -> Outline {
    let mut content = Content::new(document, options, None, html::events(document, body));
    content.by_ref().for_each(drop);
    content.into_outline()
}

impl Document {
    /// The title that a page would have, for formats that cannot do without one.
    pub(crate) fn title(&self) -> String {
        let outline = outline(self, &self.body(), &PageOptions::default());
        Title::choose(&self.metadata, &outline, self.name()).text
    }
}

/// The parser gives an HTML block line by line, but a tag can span lines.
fn with_whole_html_blocks<'a>(
    events: impl Iterator<Item = (Event<'a>, Range<usize>)>,
) -> impl Iterator<Item = (Event<'a>, Range<usize>)> {
    let mut events = events.peekable();
    std::iter::from_fn(move || match events.next()? {
        (Event::Html(first), range) => {
            let mut html = first.into_string();
            while let Some((Event::Html(line), _)) =
                events.next_if(|(next, _)| matches!(next, Event::Html(_)))
            {
                html.push_str(&line);
            }
            Some((Event::Html(html.into()), range))
        }
        other => Some(other),
    })
}
