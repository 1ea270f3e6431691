//! Writes a page, without ever holding a large one whole.

use std::io::{self, BufWriter, Write};

use super::catalogue::Catalogue;
use super::content::Content;
use super::digest::Digest;
use super::foresight::Foresight;
use super::github::{self, GitHub};
use super::indexer::Indexer;
use super::options::PageOptions;
use super::template::{self, Surroundings, Title};
use crate::document::gathered::Document;
use crate::document::html::{self, BUFFER_SIZE, Located};
use crate::document::links::{self, Relink, Resolve};
use crate::language::Languages;

/// The title and the contents list stand above the content, but are known only after it. The
/// content of so much Markdown is held meanwhile. A larger document is parsed twice instead.
const LARGEST_HELD: usize = 1 << 20;

pub(crate) struct Page<'a> {
    pub document: &'a Document,
    pub options: &'a PageOptions,
    pub languages: &'a Languages,
    /// Set for a page of a site.
    pub surroundings: Option<&'a Surroundings>,
    pub resolve: Option<Resolve<'a>>,
}

impl Page<'_> {
    /// The digest is filled only for a page of a site.
    pub fn write(&self, relink: Relink<'_>, out: &mut dyn Write) -> io::Result<Digest> {
        let Self { document, options, surroundings, .. } = *self;
        let (body, mut held) = (document.body(), Vec::new());
        let foresight = Foresight::of(document, || events(document, &body));
        let is_held = body.len() <= LARGEST_HELD;
        let mut catalogue = if is_held {
            held.reserve(4 * body.len());
            self.write_content(&body, &foresight, relink, &mut held)?
        } else {
            survey(document, &body, &foresight.ids, options)
        };
        let mut metadata = options.metadata.clone();
        if let Some(title) = surroundings.and_then(|site| site.title.as_ref()) {
            metadata.push("title", title);
        }
        metadata.fill_from(document.metadata.clone());
        let title = Title::choose(&metadata, &catalogue.outline, document.name(), surroundings);

        let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
        let top = template::Top {
            title: &title,
            metadata: &metadata,
            options,
            layout: options.layout_of(document),
            surroundings,
        };
        out.write_all(top.markup(&catalogue.outline).as_bytes())?;
        out.write_all(&held)?;
        if !is_held {
            drop(catalogue);
            catalogue = self.write_content(&body, &foresight, relink, &mut out)?;
        }
        out.write_all(template::bottom(surroundings).as_bytes())?;
        out.flush()?;
        Ok(catalogue.into_digest(title.text))
    }

    fn write_content(
        &self,
        body: &str,
        foresight: &Foresight,
        relink: Relink<'_>,
        out: impl Write,
    ) -> io::Result<Catalogue> {
        let events = events(self.document, body).map(|(mut event, range)| {
            foresight.tame(&mut event, range.start);
            links::relink_event(&mut event, relink);
            (event, range)
        });
        let Self { document, options, languages, surroundings, resolve } = *self;
        let indexer = surroundings.map(|_| Indexer::of(document));
        let catalogue = Catalogue::new(&foresight.ids, options.numbering, indexer);
        let layout = options.layout_of(document);
        let mut content =
            Content::new(document, events, layout, Some(languages), resolve, catalogue);
        html::write(&mut content, out)?;
        Ok(content.into_catalogue())
    }
}

fn events<'a>(document: &'a Document, body: &'a str) -> impl Iterator<Item = Located<'a>> {
    GitHub::new(document, html::events(document, body, github::dialect(document)))
}

/// The headings and ids that the page would have. Nothing is written.
fn survey(
    document: &Document,
    body: &str,
    chosen_ids: &[String],
    options: &PageOptions,
) -> Catalogue {
    let (events, layout) = (events(document, body), options.layout_of(document));
    let catalogue = Catalogue::new(chosen_ids, options.numbering, None);
    let mut content = Content::new(document, events, layout, None, None, catalogue);
    content.by_ref().for_each(drop);
    content.into_catalogue()
}

impl Document {
    /// The title that a page would have, for formats that cannot do without one.
    pub(crate) fn title(&self) -> String {
        let outline = survey(self, &self.body(), &[], &PageOptions::default()).outline;
        Title::choose(&self.metadata, &outline, self.name(), None).text
    }
}
