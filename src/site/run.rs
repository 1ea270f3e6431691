//! Writes a site: first its pages, and then the files that depend on them all.

use super::copies::Copies;
use super::dead_links::{self, Anchors};
use super::earlier::Earlier;
use super::inventory::{Inventory, path_inside, top_of};
use super::map::{Findings, Map};
use super::pages::Site;
use super::text::PageText;
use super::{data, files, neighbours};
use crate::batch::Tree;
use crate::batch::leftovers::{self, Leftovers};
use crate::batch::output::Mode;
use crate::document::Document;

pub(crate) fn write(tree: &Tree<'_>) {
    let (findings, is_new) = (Findings::of(tree), !tree.mirror.folder.exists());
    if findings.has_pages() {
        tree.make_folder();
    }
    let earlier = if tree.lock_site() { Earlier::read(tree) } else { Earlier::default() };
    let (map, mut texts) = Map::new(tree, findings, &earlier);
    let site = Site::new(tree, map, &earlier.inventory);
    let mut copies = write_pages(tree, &site, &mut texts);
    tree.keep(site.map.pages.iter().map(|page| page.output.clone()));
    tree.keep([data::path(Inventory::NAME)]);
    let has_pages = !site.map.pages.is_empty();
    if !tree.can_be_summed_up() || (!has_pages && is_new) {
        return;
    }
    if has_pages {
        neighbours::relink(tree, &site, &earlier);
        files::write(tree, &site, &texts, &mut copies, &earlier);
    } else {
        copies = Copies::default();
    }

    let (mut copies, mut left_over) = copies.write(tree, &site.map, &earlier);
    if !is_new {
        let pages: Leftovers = leftovers::of_site(tree, |place| earlier.may_be_wanted(tree, place));
        left_over.extend(pages);
        leftovers::settle(tree, &left_over);
    }
    // A copy stays listed until it is deleted. Deleting it by hand must not fail the next check.
    if let Mode::Write = tree.mode {
        copies.retain(|url, _| {
            path_inside(url).is_some_and(|path| tree.mirror.folder.join(path).exists())
        });
    }
    let places = site.map.pages.iter().map(|page| &page.place);
    let elsewhere = places.filter(|place| earlier.inventory.is_from_elsewhere(place));
    if has_pages || earlier.list.is_some() {
        Inventory { copies, elsewhere: elsewhere.map(|place| top_of(place)).collect() }.write(tree);
    }
}

/// Fills in their `texts`, and returns the files that they need.
fn write_pages(tree: &Tree<'_>, site: &Site<'_>, texts: &mut [PageText]) -> Copies {
    let mut anchors: Vec<_> = texts.iter().map(|_| None).collect();
    let (mut copies, mut doubtful) =
        (Copies::of_stylesheets(&tree.job.page.stylesheets), Vec::new());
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
                PageText::new(&digest.title, &digest.summary, &digest.sections),
                Anchors::of(&digest, task.input),
                found,
            )))
        },
        |task, written| {
            if let Some((page, text, own_anchors, found)) = written {
                (texts[page], anchors[page]) = (text, Some(own_anchors));
                for (place, source) in found.copies {
                    copies.add(place, source, &task.output);
                }
                tree.reporter.depend_on(found.sought);
                doubtful.push((task.input, found.doubtful));
            }
        },
    );
    for (input, links) in doubtful {
        dead_links::warnings(tree.job, input, &links, &anchors)
            .into_iter()
            .for_each(|warning| tree.reporter.say(warning));
    }
    copies
}
