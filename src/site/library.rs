//! Writes the site of the library style: the README as its home page, the guides, and the API.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::anchors::Anchors;
use super::contents::Contents;
use super::drafts::{Drafts, Finding};
use super::earlier::Earlier;
use super::map::{Entry, Map};
use super::navigation::last_name;
use super::pages::{Shown, Site};
use super::run;
use super::text::PageText;
use crate::batch::library::{home, settings};
use crate::batch::{Failure, INDEX, Input, Sources, Task, Tree, ordered};
use crate::document::Document;
use crate::document::page::{Digest, Surroundings};
use crate::library::{self, Form, Markup, Pages};

pub(crate) fn write(tree: &mut Tree<'_>, inputs: &[Input]) {
    if let Some(task) = home(tree.tasks.iter().map(|task| task.input)) {
        tree.tasks[task].output = INDEX.into();
    }
    let tree = &*tree;
    tree.lock_site();
    let sources = Sources::new(tree.job, inputs);
    sources.with_api(tree.reporter, |api| {
        // A reference that lacks a file would say that its definitions are gone.
        if !tree.reporter.has_failed_input() {
            write_all(tree, &sources, &Pages::new(api, settings(tree.job, Form::Html, "")));
        }
    });
}

fn write_all(tree: &Tree<'_>, sources: &Sources<'_>, pages: &Pages<'_, '_>) {
    let ((drafts, findings), is_new) = (Drafts::of(tree), !tree.mirror.folder.exists());
    let guides = tree
        .tasks
        .iter()
        .zip(&findings)
        .enumerate()
        .filter(|(_, (_, own))| matches!(own, Finding::Page(_)));
    let guides: Vec<_> = guides.map(|(index, (task, _))| (index, task)).collect();
    // A guide is read ahead, so that lists can have its title and no link leads to a missing anchor.
    let digests =
        ordered::map(&guides, tree.job.jobs, |&(index, _), _| drafts.digest(index, tree.job));
    let title = |(&(_, task), digest): (&(usize, &'_ Task<'_>), &Option<Digest>)| {
        digest.as_ref().map_or_else(|| last_name(&task.place), |own| own.title.clone())
    };
    let titles: Vec<_> = guides.iter().zip(&digests).map(title).collect();
    let anchors = guides
        .iter()
        .zip(digests)
        .map(|((_, task), digest)| Some(Anchors::of(&digest?, task.input)))
        .collect();
    let guides: Vec<_> = guides.into_iter().map(|(_, task)| task).zip(titles).collect();
    if guides.is_empty() && pages.api.top.is_empty() {
        return;
    }
    tree.make_folder();
    let earlier = if tree.lock_site() { Earlier::read(tree) } else { Earlier::default() };
    let has_readme = guides.iter().any(|(task, _)| task.output == Path::new(INDEX));
    let made = &pages.all[usize::from(has_readme)..];
    let entries = guides.iter().map(|(task, _)| Entry {
        output: task.output.clone(),
        place: task.place.clone(),
        input: Some(task.input),
    });
    let map = Map::of_library(
        entries,
        made.iter().map(|page| page.output.clone()),
        &tree.mirror.working_directory,
    );
    let mut site = Site::new(tree, map, &earlier.inventory);
    site.anchors = anchors;
    let contents = Contents::new(&site, pages, &guides, super::files::folder_name(&site, &earlier));
    let writer = Writer { site: &site, sources, pages, contents: &contents };

    let (home, _) = writer.markup(0);
    let mut texts = vec![PageText::default(); site.map.pages.len()];
    let surroundings = |page: usize| match &site.map.pages[page].output {
        output if output == Path::new(INDEX) => contents.around_home(&home),
        output => contents.around_guide(output, &guides[page].1),
    };
    let (mut copies, _) = run::write_pages(tree, &site, drafts, &mut texts, &surroundings);
    if let Some(page) = site.map.page_at(Path::new(INDEX)).filter(|_| has_readme) {
        texts[page].extend(&home.sections);
    }
    let outputs: Vec<&Path> = made.iter().map(|page| &*page.output).collect();
    let written = tree.add_counted(&outputs, |index, _, output| {
        super::files::refuse_to_overwrite_input(tree, outputs[index])?;
        writer.write(index + usize::from(has_readme), &mut output.file)
    });
    for (index, (text, wanted)) in
        written.into_iter().enumerate().filter_map(|(index, own)| Some((index, own?)))
    {
        texts[guides.len() + index] = text;
        wanted.into_iter().for_each(|(place, source)| copies.add(place, source, outputs[index]));
    }
    let list = super::files::Listed::Library(contents.name.clone(), contents.tree());
    run::finish(tree, &site, &earlier, is_new, (&texts, list, copies));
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
