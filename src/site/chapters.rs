//! The pages of books on their way to documents: first their includes, and then the rest.

use std::path::PathBuf;

use super::books::Books;
use super::shown_items::{Items, ShownItems};
use crate::batch::{Diagnostic, Failure, Includable, Input, Job, Log, Reporter};
use crate::convert::Buffers;
use crate::document::Document;
use crate::guide::{Book, Translation};
use crate::include::{Fault, Includer};

/// A page of a book, with all that it includes.
pub(crate) struct Expanded<'a> {
    book: &'a Book,
    text: String,
    /// The files that it includes.
    pub included: Vec<PathBuf>,
    errors: Vec<Diagnostic>,
}

/// One for each of `inputs` that is a page of a book. `None` if an include was refused, which has
/// then been reported.
pub(crate) fn expand<'a, 'i>(
    inputs: impl Iterator<Item = &'i Input>,
    books: &'a Books,
    job: &Job,
    reporter: &Reporter<'_>,
) -> Option<Vec<Option<Box<Expanded<'a>>>>> {
    let mut all = Vec::new();
    for input in inputs {
        // What cannot be read is reported when it is converted like any other input.
        let page = books.of(input).and_then(|own| Some((own, job.text_of(input)?)));
        let Some(((book, path), text)) = page else {
            all.push(None);
            continue;
        };
        let files = Includable::by(input, job, &books.visible, reporter);
        let mut includer = Includer::new(&files, &path);
        let text = book.with_includes(&path, &text, &mut includer);
        let is_refused = includer.faults.iter().any(Fault::is_refusal);
        let mut errors: Vec<Diagnostic> = includer.faults.into_iter().map(Into::into).collect();
        errors.sort();
        errors.dedup();
        if is_refused {
            errors.into_iter().for_each(|error| reporter.fail_input(error));
            return None;
        }
        all.push(Some(Box::new(Expanded { book, text, included: includer.read, errors })));
    }
    Some(all)
}

impl Expanded<'_> {
    pub fn shows_items(&self) -> bool {
        self.book.shows_items(&self.text)
    }
}

/// The document of `input`, which is `page` if it is in a book. `way_to_top` leads from its page to
/// the top of the site, if that has the pages of the API.
pub(crate) fn document(
    input: &Input,
    page: Option<&Expanded<'_>>,
    job: &Job,
    (items, way_to_top): (Option<&Items<'_>>, Option<&str>),
    buffers: &mut Buffers,
    log: Log<'_>,
) -> Result<Document, Failure> {
    let mut document = Document::default();
    let Some(page) = page else {
        return job.add_to_document(input, buffers, &mut document, log).map(|()| document);
    };
    let mut reference = ShownItems::new(items, way_to_top);
    let Translation { markdown, panels } = page.book.translated(&page.text, &mut reference);
    let mut said = page.errors.clone();
    said.extend(reference.diagnostics(input, job));
    let failure = said.iter().rposition(Diagnostic::is_error).map(|last| said.remove(last));
    said.into_iter().for_each(&mut *log);
    if let Some(error) = failure {
        return Err(Failure::Input(error));
    }
    let translated = Input {
        text: Some(markdown.into_bytes()),
        ..Input::new(input.path.clone(), input.origin.clone(), input.reading.clone())
    };
    job.add_to_document(&translated, buffers, &mut document, log)?;
    document.show_as_panels(&panels);
    Ok(document)
}
