//! Writes the site of the library style: the README as its home page, the guides, and the API.

use std::cell::OnceCell;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::books::Books;
use super::chapters;
use super::contents::Contents;
use super::drafts::{Drafts, Finding};
use super::earlier::Earlier;
use super::files::{self, Listed};
use super::guides::{self, Guide};
use super::map::Map;
use super::pages::{Shown, Site};
use super::run::{self, Written};
use super::shown_items::Items;
use super::stored::Stored;
use super::text::PageText;
use crate::batch::library::{home, settings};
use crate::batch::{Failure, INDEX, Input, Sources, Tree};
use crate::document::Document;
use crate::document::page::Surroundings;
use crate::library::{self, Form, Markup, Pages};

pub(crate) fn write(tree: &mut Tree<'_>, books: &Books, inputs: &[Input]) {
    if let Some(task) = home(tree.tasks.iter().map(|task| task.input)) {
        tree.tasks[task].output = INDEX.into();
    }
    let tree = &*tree;
    tree.lock_site();
    // The search of a large site needs a tenth as much memory as its API, so that is gone by then.
    let (sources, earlier) = (Sources::new(tree.job, inputs).freed_after_use(), OnceCell::new());
    let is_new = !tree.mirror.folder.exists();
    let written = sources.with_api(tree.reporter, |api| {
        // A reference that lacks a file would say that its definitions are gone.
        if tree.reporter.has_failed_input() {
            return None;
        }
        let pages = library::pages(api, settings(tree.job, Form::Html, ""));
        write_pages(tree, books, &sources, &pages, &earlier)
    });
    if let Some(((site, written), earlier)) = written.zip(earlier.get()) {
        run::finish(tree, &site, earlier, is_new, written);
    }
}

/// `None` if there is to be no site. `earlier` is filled once the site is locked.
fn write_pages<'t, 'a>(
    tree: &'t Tree<'t>,
    books: &'t Books,
    sources: &Sources<'_>,
    pages: &'a Pages<'a, 'a>,
    earlier: &'t OnceCell<Earlier>,
) -> Option<(Site<'t>, Written)> {
    let inputs = tree.tasks.iter().map(|task| task.input);
    let chapters = chapters::expand(inputs, books, tree.job, tree.reporter)?;
    let items = (!books.all.is_empty()).then(|| Items::of(pages));
    let (drafts, findings) = Drafts::of(tree, &chapters, items.as_ref());
    let (guides, anchors) = guides::read(tree, &drafts, &findings);
    let has_failed = findings.iter().any(|own| matches!(own, Finding::Failed));
    if guides.is_empty() && !has_failed && pages.api.top.is_empty() {
        return None;
    }
    tree.make_folder();
    let earlier = earlier.get_or_init(|| Earlier::read(tree));
    // The site's pages are the guides and then those of the API. A README takes the first of these.
    let readme = guides.iter().position(Guide::is_home);
    let first = usize::from(readme.is_some());
    let outputs: Vec<&Path> = pages.all[first..].iter().map(|page| &*page.output).collect();
    let map =
        Map::of_library(guides.iter().map(Guide::entry), &outputs, &tree.mirror.working_directory);
    let mut site = Site::new(tree, books, map, &earlier.inventory);
    site.anchors = anchors;
    let contents = Contents::new(&site, pages, &guides, files::folder_name(&site, earlier));
    let writer = Writer { site: &site, sources, pages, contents: &contents };

    // Without a README, the home page is written below like any other.
    let (home, wanted_at_home) = readme.map(|_| writer.markup(0)).unwrap_or_default();
    let mut texts = vec![PageText::default(); site.map.pages.len()];
    let surroundings = |page: usize| match &guides[page] {
        guide if guide.is_home() => contents.around_home(&home),
        guide => contents.around_guide(guide),
    };
    let (mut copies, _) = run::write_pages(tree, &site, drafts, &mut texts, &surroundings);
    if let Some(page) = readme {
        texts[page].extend(&home.sections);
        wanted_at_home
            .into_iter()
            .for_each(|(place, source)| copies.add(place, source, Path::new(INDEX)));
    }
    let written = tree.add_counted(&outputs, |index, _, output| {
        files::refuse_to_overwrite_input(tree, outputs[index])?;
        writer.write(first + index, &mut output.file)
    });
    for (index, page) in written.into_iter().enumerate() {
        let Some((text, wanted)) = page else { continue };
        texts[guides.len() + index] = text;
        wanted.into_iter().for_each(|(place, source)| copies.add(place, source, outputs[index]));
    }
    let listed = Listed::Library(contents.name.clone(), contents.tree());
    Some((site, Written { texts, stored: Stored::default(), listed, copies }))
}

/// The place and the source of each file that a page needs.
type Wanted = Vec<(PathBuf, PathBuf)>;

struct Writer<'a> {
    site: &'a Site<'a>,
    sources: &'a Sources<'a>,
    pages: &'a Pages<'a, 'a>,
    contents: &'a Contents<'a>,
}

impl Writer<'_> {
    fn markup(&self, page: usize) -> (Markup, Wanted) {
        let (output, mut wanted) = (&self.pages.all[page].output, Vec::new());
        let mut follow = |file, reference, url: &str| {
            let place = Path::new(&self.pages.api.file(file).path);
            let mut links = self.site.links(self.sources.inputs[file], (page, place), output);
            // Nothing confirms an anchor in a comment's link, so the link leads to the page.
            let new = links.follow(reference, url.split('#').next()?).filter(|new| !new.is_empty());
            wanted.extend(links.found.copies);
            new
        };
        (library::html(self.pages, page, &self.site.job.options.languages, &mut follow), wanted)
    }

    fn write(&self, page: usize, file: &mut dyn Write) -> Result<(PageText, Wanted), Failure> {
        let (own, (markup, wanted)) = (&self.pages.all[page], self.markup(page));
        let mut text = PageText::default();
        text.extend(&markup.sections);
        let surroundings = match own.entry {
            Some(entry) => self.contents.around_entry(page, entry, markup),
            None => Surroundings {
                title: Some(self.contents.name.clone()),
                ..self.contents.around_home(&markup)
            },
        };
        let shown = Shown { document: &Document::default(), source: None };
        self.site
            .write_built_in(shown, &own.output, &surroundings, file)
            .map_err(Failure::Output)?;
        Ok((text, wanted))
    }
}
