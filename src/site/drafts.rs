//! Holds each input's document from its conversion until its page is written.
//!
//! No page can be written before it is known which pages and definitions the site has, and only a
//! conversion can tell that.

use std::path::PathBuf;
use std::sync::Mutex;

use super::chapters::{self, Expanded};
use super::shown_items::Items;
use crate::batch::ordered::{self, lock};
use crate::batch::{Diagnostic, Failure, Input, Job, Origin, Reading, Subject, Task, Tree};
use crate::convert::Buffers;
use crate::document::Document;
use crate::document::items::Item;
use crate::document::page::{Digest, Page, PageOptions, Surroundings};
use crate::options::Style;

/// What one input was converted to, and what was said of it meanwhile.
pub(super) struct Draft {
    pub document: Result<Document, Failure>,
    pub diagnostics: Vec<Diagnostic>,
    /// The files that it includes.
    pub included: Vec<PathBuf>,
}

/// By the index of their tasks. An input whose conversion is put off has none.
pub(super) struct Drafts(Vec<Mutex<Option<Box<Draft>>>>);

/// What the map of a site must know of an input.
pub(super) enum Finding {
    /// With its items, among which are the ids of its chunks.
    Page(Vec<Item>),
    Nothing,
    Failed,
}

impl Draft {
    pub fn of(job: &Job, input: &Input, buffers: &mut Buffers) -> Self {
        let (mut document, mut diagnostics) = (Document::default(), Vec::new());
        let log = &mut |diagnostic| diagnostics.push(diagnostic);
        let result = job.add_to_document(input, buffers, &mut document, log);
        Self { document: result.map(|()| document), diagnostics, included: Vec::new() }
    }

    fn of_chapter(
        job: &Job,
        task: &Task<'_>,
        page: &Expanded<'_>,
        items: Option<&Items<'_>>,
        buffers: &mut Buffers,
    ) -> Self {
        let way_to_top = "../".repeat(task.output.iter().count() - 1);
        // Only the site of a library has pages for the items to link to.
        let way_to_top = (job.subject == Subject::Library).then_some(&way_to_top[..]);
        let mut diagnostics = Vec::new();
        let log = &mut |diagnostic| diagnostics.push(diagnostic);
        let document =
            chapters::document(task.input, Some(page), job, (items, way_to_top), buffers, log);
        Self { document, diagnostics, included: page.included.clone() }
    }

    fn finding(&self, tree: &Tree<'_>) -> Finding {
        match &self.document {
            Ok(document) if document.has_text() => {
                let ids = document.chunk_ids(&tree.job.options.languages);
                let mut chunks = ids.map(|id| Item::named(&id)).peekable();
                // The site does not store which page has which chunk.
                if chunks.peek().is_some() {
                    tree.reporter.note_reach_into_other_pages();
                }
                Finding::Page(document.items().chain(chunks).collect())
            }
            Ok(_) | Err(Failure::Skipped) => Finding::Nothing,
            Err(_) => Finding::Failed,
        }
    }
}

impl Drafts {
    /// Also returns a finding for each task. `chapters` has one for each that is a page of a book.
    pub fn of(
        tree: &Tree<'_>,
        chapters: &[Option<Box<Expanded<'_>>>],
        items: Option<&Items<'_>>,
    ) -> (Self, Vec<Finding>) {
        let (job, tasks): (_, Vec<_>) = (tree.job, tree.tasks.iter().zip(chapters).collect());
        let results = ordered::map(&tasks, job.jobs, |&(task, chapter), buffers| {
            if is_put_off(job, task.input, buffers) {
                return (Mutex::new(None), Finding::Page(Vec::new()));
            }
            let mut draft = match chapter {
                Some(page) => Draft::of_chapter(job, task, page, items, buffers),
                None => Draft::of(job, task.input, buffers),
            };
            if let Ok(document) = &mut draft.document {
                document.shrink_to_fit();
            }
            let finding = draft.finding(tree);
            (Mutex::new(Some(Box::new(draft))), finding)
        });
        let (drafts, findings) = results.into_iter().unzip();
        (Self(drafts), findings)
    }

    /// What the page of `task` will have, unless its conversion is put off.
    pub fn digest(&self, task: usize, job: &Job) -> Option<Digest> {
        let draft = lock(&self.0[task]);
        let page = Page {
            document: draft.as_ref()?.document.as_ref().ok()?,
            options: &PageOptions::default(),
            languages: &job.options.languages,
            surroundings: Some(&Surroundings::default()),
            resolve: None,
        };
        page.write(&mut |_, _| None, &mut std::io::sink()).ok()
    }

    pub fn take(&self, task: usize) -> Option<Draft> {
        lock(&self.0[task]).take().map(|draft| *draft)
    }
}

/// Whether `input` is taken to give a page without items, and is converted only for that page.
fn is_put_off(job: &Job, input: &Input, buffers: &mut Buffers) -> bool {
    // A pipe may block and Pandoc is slow, and the other pages need not wait for either.
    let is_slow =
        matches!(input.reading, Some(Reading::Pandoc(_))) || matches!(input.origin, Origin::Stream);
    // The docco style shows all there is, so its documents would take as much memory as the tree.
    let is_shown_whole = job.options.style == Style::Docco && !input.is_markdown();
    is_slow || (is_shown_whole && job.starts_with_words(input, buffers))
}
