//! Writes a page, without ever holding a large one whole.

use std::io::{self, BufWriter, Write};

use super::content::Content;
use super::digest::Digest;
use super::foresight::Foresight;
use super::github::{self, GitHub};
use super::options::PageOptions;
use super::outline::Outline;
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
        let (outline, digest) = if body.len() <= LARGEST_HELD {
            held.reserve(4 * body.len());
            self.write_content(&body, &foresight, relink, &mut held)
                .map(|(outline, digest)| (outline, Some(digest)))?
        } else {
            (outline(document, &body, &foresight.ids, options), None)
        };
        let mut metadata = options.metadata.clone();
        surroundings
            .and_then(|site| site.title.as_ref())
            .iter()
            .for_each(|title| metadata.push("title", title));
        metadata.fill_from(document.metadata.clone());
        let title = Title::choose(&metadata, &outline, document.name(), surroundings);

        let mut out = BufWriter::with_capacity(BUFFER_SIZE, out);
        let top = template::Top {
            title: &title,
            metadata: &metadata,
            options,
            layout: options.layout_of(document),
            surroundings,
        };
        out.write_all(top.markup(&outline).as_bytes())?;
        out.write_all(&held)?;
        let (outline, mut digest) = match digest {
            Some(digest) => (outline, digest),
            None => {
                drop(outline);
                self.write_content(&body, &foresight, relink, &mut out)?
            }
        };
        out.write_all(template::bottom(surroundings).as_bytes())?;
        digest.title = title.text;
        digest.ids.extend(surroundings.map(|_| outline.into_ids()).into_iter().flatten());
        out.flush().map(|()| digest)
    }

    fn write_content(
        &self,
        body: &str,
        foresight: &Foresight,
        relink: Relink<'_>,
        out: impl Write,
    ) -> io::Result<(Outline, Digest)> {
        let events = events(self.document, body).map(|(mut event, range)| {
            foresight.tame(&mut event, range.start);
            links::relink_event(&mut event, relink);
            (event, range)
        });
        let mut content = Content::new(self.document, self.options, Some(self.languages), events);
        content.outline.reserve(&foresight.ids);
        (content.resolve, content.digest) =
            (self.resolve, self.surroundings.map(|_| Digest::of(self.document)));
        html::write(&mut content, out)
            .map(|()| (content.outline, content.digest.unwrap_or_default()))
    }
}

fn events<'a>(document: &'a Document, body: &'a str) -> impl Iterator<Item = Located<'a>> {
    GitHub::new(document, html::events(document, body, github::dialect(document)))
}

fn outline(
    document: &Document,
    body: &str,
    chosen_ids: &[String],
    options: &PageOptions,
) -> Outline {
    let mut content = Content::new(document, options, None, events(document, body));
    content.outline.reserve(chosen_ids);
    content.by_ref().for_each(drop);
    content.outline
}

impl Document {
    /// The title that a page would have, for formats that cannot do without one.
    pub(crate) fn title(&self) -> String {
        let outline = outline(self, &self.body(), &[], &PageOptions::default());
        Title::choose(&self.metadata, &outline, self.name(), None).text
    }
}
