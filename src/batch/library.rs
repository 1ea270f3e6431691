//! The library style, where it makes no site: one text for all inputs, or a file for each page.

use std::io::Write;
use std::path::Path;

use super::failure::Failure;
use super::inputs::{Input, Origin};
use super::job::{Job, Target};
use super::leftovers;
use super::mirror;
use super::output::{Purpose, is_generated};
use super::reporter::Reporter;
use super::sources::Sources;
use super::tree::Tree;
use crate::document::Document;
use crate::document::links::Reference;
use crate::library::{self, Form, Pages};
use crate::resolve::{Api, FileId, Request, can_hold_guide, followed};

/// The documents that were named, and then the reference as one more input.
pub(crate) fn joined(job: &Job, mut inputs: Vec<Input>, reporter: &Reporter<'_>) -> Vec<Input> {
    let text = Sources::new(job, &inputs).with_api(reporter, |api| match job.target {
        Target::Listing(listing) => library::listing(api, listing),
        _ => {
            let pages = Pages::new(api, Form::Joined, job.options.source_url.as_deref());
            let text: String =
                (0..pages.all.len()).map(|page| markdown(job, &pages, page)).collect();
            without_last_empty_line(text).into_bytes()
        }
    });
    let is_document =
        |input: &Input| input.reading.as_ref().is_some_and(|own| own.language().is_none());
    inputs.retain(|input| {
        !input.is_walked() && is_document(input) && !matches!(job.target, Target::Listing(_))
    });
    inputs.push(Input::of_markdown(text));
    inputs
}

/// The documents among `inputs` that a site shows as guides, and the other inputs.
pub(crate) fn split_off_guides(inputs: Vec<Input>) -> (Vec<Input>, Vec<Input>) {
    let is_document =
        |input: &Input| input.reading.as_ref().is_some_and(|own| own.language().is_none());
    let (mut guides, sources): (Vec<_>, _) = inputs.into_iter().partition(is_document);
    guides.retain(|input| match &input.origin {
        Origin::Walked(root) if input.request == Request::Walked => {
            let inner = input.name().strip_prefix(root).unwrap_or(input.name()).to_string_lossy();
            // The pages of an earlier run in Markdown are this very reference.
            can_hold_guide(&inner.replace('\\', "/")) && !is_generated(input.name())
        }
        _ => true,
    });
    (guides, sources)
}

/// Writes the pages in Markdown, or in a format that Pandoc makes of that.
pub(crate) fn write_pages(tree: &Tree<'_>, inputs: &[Input]) {
    let (job, existed) = (tree.job, tree.mirror.folder.exists());
    Sources::new(job, inputs).with_api(tree.reporter, |api| {
        if tree.reporter.has_failed_input() || api.top.is_empty() {
            return;
        }
        let pages = Pages::new(
            api,
            Form::Markdown(mirror::extension(job)),
            job.options.source_url.as_deref(),
        );
        let outputs: Vec<&Path> = pages.all.iter().map(|page| &*page.output).collect();
        tree.add_counted(&outputs, |page, buffers, output| {
            let title = if page == 0 { "# API\n\n" } else { "" };
            let input =
                Input::of_markdown((title.to_owned() + &markdown(job, &pages, page)).into_bytes());
            let log = &mut |diagnostic| output.diagnostics.push(diagnostic);
            if let Target::Markdown = job.target {
                let mut text = Vec::new();
                job.to_markdown(
                    &input,
                    buffers,
                    &mut |lines| Ok(text.extend_from_slice(lines)),
                    log,
                )?;
                output.purpose = Purpose::SitePage;
                return job.text_writer(&mut output.file).write_all(&text).map_err(Failure::Output);
            }
            let mut document = Document::default();
            job.add_to_document(&input, buffers, &mut document, log)?;
            output.purpose = Purpose::Conversion;
            job.render(&document, &job.page, &mut output.file, log)
        });
        if existed {
            leftovers::settle(tree, &leftovers::of_sealed_markdown(tree));
        }
    });
}

fn markdown(job: &Job, pages: &Pages<'_, '_>, page: usize) -> String {
    library::markdown(pages, page, &mut |file, reference, url| {
        link_to_source(job, pages.api, file, reference, url)
    })
}

/// No file comes along with Markdown, so a comment's link to one can only lead to the source.
fn link_to_source(
    job: &Job,
    api: &Api<'_>,
    file: FileId,
    reference: Reference,
    url: &str,
) -> Option<String> {
    let folder = api.file(file).path.rsplit_once('/').map_or("", |(folder, _)| folder);
    let path = followed(folder, url.split(['#', '?']).next()?)?;
    job.source_url_of(Path::new(&path))
        .filter(|_| reference == Reference::Link && Path::new(&path).exists())
}

fn without_last_empty_line(mut text: String) -> String {
    text.pop();
    text
}
