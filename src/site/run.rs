//! Writes a site: first its pages, and then the files that depend on them all.

use std::collections::BTreeMap;

use super::index;
use super::map::Map;
use super::pages::{Findings, Site};
use crate::batch::Tree;
use crate::document::Document;

pub(crate) fn write(tree: &Tree<'_>) {
    let site = Site::new(tree.job, Map::survey(tree));
    let (mut titles, mut images) = (BTreeMap::new(), BTreeMap::new());
    tree.convert(
        |task, buffers, output| {
            let (mut document, log) =
                (Document::default(), &mut |said| output.diagnostics.push(said));
            tree.job.add_to_document(task.input, buffers, &mut document, log)?;
            if !document.has_text() {
                return Ok(Findings::default());
            }
            site.write_page(task, &document, &mut output.file, log)
        },
        |task, findings| {
            titles.insert(task.output.clone(), findings.title);
            images.extend(findings.images);
        },
    );
    if tree.can_be_summed_up() {
        index::complete_site(tree, &site, &titles, images);
    }
}
