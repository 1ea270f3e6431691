//! Writes a site: first its pages, and then the files that depend on them all.

use std::collections::BTreeMap;

use super::dead_links::{self, Anchors};
use super::earlier::Earlier;
use super::files;
use super::map::Map;
use super::pages::Site;
use super::text::PageText;
use crate::batch::Tree;
use crate::document::Document;

pub(crate) fn write(tree: &Tree<'_>) {
    let earlier = Earlier::read(tree);
    let (map, mut texts) = Map::survey(tree, &earlier);
    let site = Site::new(tree, map);
    let mut anchors: Vec<_> = texts.iter().map(|_| None).collect();
    let (mut copies, mut doubtful) = (BTreeMap::new(), Vec::new());
    tree.convert(
        |task, buffers, output| {
            let (mut document, log) =
                (Document::default(), &mut |said| output.diagnostics.push(said));
            tree.job.add_to_document(task.input, buffers, &mut document, log)?;
            let Some(page) = site.map.page_at(&task.output).filter(|_| document.has_text()) else {
                return Ok(None);
            };
            let (digest, found) =
                site.write_page(task.input, page, &document, &mut output.file, log)?;
            Ok(Some((
                page,
                PageText::new(&digest.title, &digest.summary.sentence, &digest.sections),
                Anchors::of(&digest, task.input),
                found,
            )))
        },
        |task, written| {
            if let Some((page, text, own_anchors, found)) = written {
                (texts[page], anchors[page]) = (text, Some(own_anchors));
                copies.extend(found.copies);
                doubtful.push((task.input, found.doubtful));
            }
        },
    );
    for (input, links) in doubtful {
        dead_links::warnings(tree.job, input, &links, &anchors)
            .into_iter()
            .for_each(|warning| tree.reporter.say(warning));
    }
    drop(anchors);
    if tree.can_be_summed_up() && !site.map.pages.is_empty() {
        files::write(tree, &site, &texts, copies, &earlier);
    }
}
