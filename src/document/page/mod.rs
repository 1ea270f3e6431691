//! Standalone HTML pages.

mod blocks;
mod headings;
mod highlight;
mod links;
mod parser;
mod template;

use std::ops::Range;

use pulldown_cmark::Event;

use blocks::Block;
use headings::Outline;
pub(crate) use links::{Reference, Relink, relinked_html};
pub(crate) use template::{GENERATOR, STYLESHEET, Surroundings};

use super::html::{self, Numbering};
use super::{Document, Metadata};
use crate::language::Languages;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    #[default]
    Linear,
    SideBySide,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Contents {
    #[default]
    None,
    Listed,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PageOptions {
    pub contents: Contents,
    pub contents_depth: Option<u8>,
    pub numbering: Numbering,
    pub layout: Layout,
    /// URLs to link, in place of the built-in stylesheet.
    pub stylesheets: Vec<String>,
    /// It outranks the document's own.
    pub metadata: Metadata,
}

pub(crate) struct Page {
    pub html: String,
    pub title: String,
}

/// Renders a page. Inside a rayon pool, its inputs are highlighted in parallel.
pub(crate) fn render(
    document: &Document<'_>,
    options: &PageOptions,
    languages: &Languages,
    surroundings: &Surroundings,
    relink: Relink<'_>,
) -> Page {
    let body = document.body();
    let events = with_whole_html_blocks(html::events(document, &body));
    let events = events.map(|(event, range)| (links::relinked(event, relink), range));
    let (mut blocks, snippets) = blocks::split(document, languages, events);
    let mut outline = Outline::of(&mut blocks, options.numbering, document.options.style);
    let snippets = highlight::all(&snippets, options.layout);

    let mut events = Vec::new();
    match options.layout {
        Layout::Linear => {
            blocks.into_iter().for_each(|block| block.push_events(&snippets, &mut events))
        }
        Layout::SideBySide => push_rows(blocks, &snippets, &mut outline, &mut events),
    }
    let mut main = String::with_capacity(2 * body.len());
    html::write(events.into_iter(), &mut main);

    let mut metadata = options.metadata.clone();
    surroundings.title.iter().for_each(|title| metadata.push("title", title));
    metadata.fill_from(document.metadata.clone());
    let title = template::Title::choose(
        &metadata,
        &outline,
        surroundings.name.clone().unwrap_or_else(|| document.name()),
    );
    let html = template::page(&title, &metadata, &outline, &main, options, surroundings);
    Page { html, title: title.text }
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

/// Sets each stretch of prose beside the code that follows it.
fn push_rows<'a>(
    blocks: Vec<Block<'a>>,
    snippets: &[String],
    outline: &mut Outline,
    events: &mut Vec<Event<'a>>,
) {
    let mut blocks = blocks.into_iter().peekable();
    for number in 1_u64.. {
        while blocks.next_if(|block| matches!(block, Block::Break)).is_some() {}
        if blocks.peek().is_none() {
            break;
        }
        events.push(Event::Html(
            template::row_start(&outline.unique_id(&format!("section-{number}"))).into(),
        ));
        while let Some(prose) = blocks.next_if(|block| matches!(block, Block::Prose(_))) {
            prose.push_events(snippets, events);
        }
        events.push(Event::Html(template::ROW_MIDDLE.into()));
        while let Some(listing) = blocks.next_if(|block| matches!(block, Block::Listing { .. })) {
            listing.push_events(snippets, events);
        }
        events.push(Event::Html(template::ROW_END.into()));
    }
}

impl Document<'_> {
    /// The file name of the only input, or of the first.
    pub(super) fn name(&self) -> String {
        let name = self.parts.iter().find_map(|part| part.path.as_ref()?.file_name());
        name.map_or("Untitled".into(), |name| name.to_string_lossy().into_owned())
    }

    /// The title that a page would have, for formats that cannot do without one.
    pub(crate) fn title(&self) -> String {
        let body = self.body();
        let (mut blocks, _) = blocks::split(self, &Languages::default(), html::events(self, &body));
        let outline = Outline::of(&mut blocks, Numbering::None, self.options.style);
        template::Title::choose(&self.metadata, &outline, self.name()).text
    }
}
