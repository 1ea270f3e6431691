//! Writes a site: first its pages, and then the files that depend on them all.

use std::path::{Path, PathBuf};

use super::anchors::Anchors;
use super::books::Books;
use super::copies::Copies;
use super::drafts::{Draft, Drafts, Finding};
use super::earlier::Earlier;
use super::files::Listed;
use super::index::Readmes;
use super::inventory::{Inventory, path_inside, top_of};
use super::links::Found;
use super::map::Map;
use super::pages::Site;
use super::search::Search;
use super::shown_items::Items;
use super::stored::Stored;
use super::text::PageText;
use super::{chapters, data, dead_links, files, neighbours};
use crate::batch::leftovers;
use crate::batch::output::Mode;
use crate::batch::{
    Input, Origin, Pruning, Reading, Reporter, Sources, Subject, Tree, place_of_page,
};
use crate::document::Document;
use crate::document::page::Surroundings;
use crate::library::{self, Settings};
use crate::options::SourceFormat;

pub(crate) fn write(tree: &Tree<'_>) {
    // Inputs that were read before a wait for the lock could be out of date after it.
    tree.lock_site();
    let mut books = Books::find(tree.inputs, tree.job, tree.walk, tree.reporter);
    let Some((drafts, findings)) = drafts(tree, &books) else { return };
    let is_new = !tree.mirror.folder.exists();
    if findings.iter().any(|finding| matches!(finding, Finding::Page(_))) {
        tree.make_folder();
    }
    let earlier = Earlier::read(tree);
    books.search_above(&documents_of(&earlier, tree), tree.job, &Reporter::silent());
    let (map, mut texts, stored) = Map::new(tree, &books, findings, &earlier);
    let site = Site::new(tree, &books, map, &earlier.inventory);
    let surroundings = |page: usize| {
        let entry = &site.map.pages[page];
        site.navigation.surroundings(&site.map, &entry.output, &entry.place)
    };
    let (copies, readmes) = write_pages(tree, &site, drafts, &mut texts, &surroundings);
    // References on the other pages may now lead elsewhere.
    let has_other_items = |(old, new): (&Option<PageText>, &PageText)| {
        old.as_ref().is_some_and(|old| old.items().ne(new.items()))
    };
    if !tree.is_walk_whole
        && (!site.map.is_like(&earlier) || stored.texts.iter().zip(&texts).any(has_other_items))
    {
        tree.reporter.note_reach_into_other_pages();
    }
    finish(
        tree,
        &site,
        &earlier,
        is_new,
        Written { texts, stored, listed: Listed::Folders(readmes), copies },
    );
}

/// The Markdown that earlier runs have converted. Its pages keep the order of their books.
fn documents_of(earlier: &Earlier, tree: &Tree<'_>) -> Vec<Input> {
    let places = earlier.outputs().map(place_of_page);
    let input = |place: PathBuf| {
        let source = tree.mirror.sources_for(&place).find(|own| own.is_file())?;
        let reading = Reading::Native(SourceFormat::Markdown);
        Some(Input::new(Some(source), Origin::Walked(Path::new(".").into()), Some(reading)))
    };
    places.filter(|place| Reading::is_markdown_name(place)).filter_map(input).collect()
}

/// `None` if an include was refused. The API is worked out only if a guide shows items of it.
fn drafts(tree: &Tree<'_>, books: &Books) -> Option<(Drafts, Vec<Finding>)> {
    let pages =
        chapters::expand(tree.tasks.iter().map(|task| task.input), books, tree.job, tree.reporter)?;
    if !pages.iter().flatten().any(|page| page.shows_items()) {
        return Some(Drafts::of(tree, &pages, None));
    }
    tree.reporter.note_reach_into_other_pages();
    Some(Sources::new(tree.job, tree.inputs).with_api(&Reporter::silent(), |api| {
        Drafts::of(tree, &pages, Some(&Items::of(&library::pages(api, Settings::of_excerpts()))))
    }))
}

/// What the pages of a run have left for the rest of the site.
pub(super) struct Written {
    pub texts: Vec<PageText>,
    /// What the search had before, if some pages are kept.
    pub stored: Stored,
    pub listed: Listed,
    pub copies: Copies,
}

/// Writes what depends on all the pages, and settles what earlier runs have left.
pub(super) fn finish(
    tree: &Tree<'_>,
    site: &Site<'_>,
    earlier: &Earlier,
    is_new: bool,
    Written { texts, stored, listed, mut copies }: Written,
) {
    tree.keep(site.map.pages.iter().map(|page| page.output.clone()));
    tree.keep([data::path(Inventory::NAME)]);
    let has_pages = !site.map.pages.is_empty();
    if !tree.can_be_summed_up() || (!has_pages && is_new) {
        return;
    }
    let (is_partial, has_same_pages) = (site.map.has_kept_pages(), site.map.is_like(earlier));
    // Such a run need not look at the rest of the site, as a check must.
    let is_update = is_partial && has_same_pages && matches!(tree.mode, Mode::Write);
    if has_pages {
        if is_partial && !has_same_pages {
            neighbours::relink(tree, site, earlier);
        }
        let paths =
            site.map.pages.iter().map(|page| page.place.to_string_lossy().replace('\\', "/"));
        let search = Search::new(tree, &texts, &Vec::from_iter(paths), is_update.then_some(stored));
        files::write(tree, site, (&texts, &search), listed, &mut copies, earlier);
    } else {
        copies = Copies::default();
    }

    let (mut copies, mut left_over) = copies.write(tree, &site.map, earlier);
    if !is_new {
        if !is_update || tree.job.pruning != Pruning::Off {
            left_over.extend(leftovers::of_site(tree, |place| {
                tree.job.subject == Subject::Files && earlier.may_be_wanted(tree, place)
            }));
        }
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
        let elsewhere = elsewhere.map(|place| top_of(place)).collect();
        data::add(tree, Inventory::NAME, &Inventory { copies, elsewhere });
    }
}

/// What the rest of the site needs of a page that has been written.
struct WrittenPage {
    page: usize,
    text: PageText,
    anchors: Anchors,
    found: Found,
    included: Vec<PathBuf>,
    readme: Option<Document>,
}

/// Fills in their `texts`. Returns the files that they need, and the documents that indexes show.
pub(super) fn write_pages(
    tree: &Tree<'_>,
    site: &Site<'_>,
    drafts: Drafts,
    texts: &mut [PageText],
    surroundings: &(dyn Fn(usize) -> Surroundings + Sync),
) -> (Copies, Readmes) {
    let mut readmes = Readmes::default();
    let mut anchors: Vec<_> = texts.iter().map(|_| None).collect();
    let (mut copies, mut doubtful) =
        (Copies::of_stylesheets(&tree.job.page.stylesheets), Vec::new());
    tree.convert(
        |index, buffers, output| {
            let task = &tree.tasks[index];
            let draft =
                drafts.take(index).unwrap_or_else(|| Draft::of(tree.job, task.input, buffers));
            output.diagnostics.extend(draft.diagnostics);
            let document = draft.document?;
            let page = match site.map.page_at(&task.output) {
                Some(page) if document.has_text() => page,
                _ => return Ok(None),
            };
            let log = &mut |diagnostic| output.diagnostics.push(diagnostic);
            let (digest, found) = site.write_page(
                task.input,
                page,
                (&document, surroundings(page)),
                &mut output.file,
                log,
            )?;
            Ok(Some(WrittenPage {
                page,
                text: PageText::new(&digest.title, &digest.summary, &digest.sections),
                anchors: Anchors::of(&digest, task.input),
                found,
                included: draft.included,
                readme: site.map.is_readme(page).then_some(document),
            }))
        },
        |task, written| {
            let Some(WrittenPage { page, text, anchors: own, found, included, readme }) = written
            else {
                return;
            };
            (texts[page], anchors[page]) = (text, Some(own));
            for (place, source) in found.copies {
                copies.add(place, source, &task.output);
            }
            tree.reporter.depend_on(found.sought);
            doubtful.push((task.input, included, found.doubtful));
            readmes.extend(readme.map(|document| (page, document)));
        },
    );
    for (input, included, links) in doubtful {
        dead_links::warnings(tree.job, input, &included, &links, &anchors)
            .into_iter()
            .for_each(|warning| tree.reporter.say(warning));
    }
    (copies, readmes)
}
