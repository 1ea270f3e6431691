//! The library style, where it makes no site: one text for all inputs, or a file for each page.

use std::io::Write;
use std::path::Path;

use super::failure::Failure;
use super::inputs::{Input, Origin, has_stem};
use super::job::{Job, Target};
use super::leftovers;
use super::mirror;
use super::output::{Purpose, is_generated};
use super::reporter::Reporter;
use super::sources::Sources;
use super::tree::Tree;
use crate::document::links::Reference;
use crate::document::pandoc::Framing;
use crate::document::{Document, url};
use crate::input::whole;
use crate::library::{self, Form, Pages, Settings};
use crate::options::RawHtml;
use crate::resolve::{Request, can_hold_guide, folder_of, followed};

/// The documents that were named, and then the reference as one more input.
pub(crate) fn joined(job: &Job, mut inputs: Vec<Input>, reporter: &Reporter<'_>) -> Vec<Input> {
    let text = Sources::new(job, &inputs).with_api(reporter, |api| match job.target {
        Target::Listing(listing) => library::listing(api, listing),
        _ => {
            let is_fragment =
                matches!(job.target, Target::Html) && job.framing == Framing::Fragment;
            let form = if is_fragment && job.options.raw_html != Some(RawHtml::Escape) {
                Form::Fragment
            } else {
                Form::Joined
            };
            let pages = library::pages(api, settings(job, form, ""));
            let text: String =
                (0..pages.all.len()).map(|page| markdown(job, &pages, page)).collect();
            text.strip_suffix('\n').unwrap_or_default().into()
        }
    });
    inputs.retain(|input| {
        !input.is_walked() && input.is_document() && !matches!(job.target, Target::Listing(_))
    });
    inputs.push(Input::of_markdown(text));
    inputs
}

/// The documents among `inputs` that a site shows as guides, and the other inputs.
pub(crate) fn split_off_guides(inputs: Vec<Input>) -> (Vec<Input>, Vec<Input>) {
    let (mut guides, sources): (Vec<_>, _) = inputs.into_iter().partition(Input::is_document);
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
pub(crate) fn write_pages(tree: &Tree<'_>, guides: &[Input], inputs: &[Input]) {
    let (job, existed) = (tree.job, tree.mirror.folder.exists());
    let readme = readme(job, guides).unwrap_or_else(|| "# API\n\n".to_owned());
    Sources::new(job, inputs).with_api(tree.reporter, |api| {
        if tree.reporter.has_failed_input() || api.top.is_empty() {
            return;
        }
        let pages =
            library::pages(api, settings(job, Form::Markdown(mirror::extension(job)), &readme));
        let outputs: Vec<&Path> = pages.all.iter().map(|page| &*page.output).collect();
        tree.add_counted(&outputs, |page, buffers, output| {
            let title = if page == 0 { &readme[..] } else { "" };
            let input =
                Input::of_markdown((title.to_owned() + &markdown(job, &pages, page)).into_bytes());
            let log = &mut |diagnostic| output.diagnostics.push(diagnostic);
            if let Target::Markdown = job.target {
                let mut text = Vec::new();
                let outlet =
                    &mut |lines: &[u8]| whole::append_within(whole::LARGEST, &mut text, lines);
                job.to_markdown(&input, buffers, outlet, log)?;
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

pub(crate) fn settings<'a>(job: &'a Job, form: Form<'a>, readme: &'a str) -> Settings<'a> {
    Settings { form, source_url: job.options.source_url.as_deref(), readme }
}

/// Of the READMEs at the top of the inputs, the best. Returns its index.
pub(crate) fn home<'a>(guides: impl Iterator<Item = &'a Input>) -> Option<usize> {
    guides
        .enumerate()
        .filter(|(_, input)| has_stem(input.name(), "readme") && input.is_at_top())
        .min_by_key(|(_, input)| (input.name().iter().count(), !input.is_markdown()))
        .map(|(index, _)| index)
}

fn readme(job: &Job, guides: &[Input]) -> Option<String> {
    let input = Some(&guides[home(guides.iter())?]).filter(|input| input.is_markdown())?;
    let path = input.shown_path()?;
    Some(library::readme(&job.text_of(input)?, &|url| link_to_source(job, &path, url)))
}

fn markdown(job: &Job, pages: &Pages<'_, '_>, page: usize) -> String {
    library::markdown(pages, page, &mut |file, reference, url| match reference {
        Reference::Link => link_to_source(job, &pages.api.file(file).path, url),
        Reference::Image => None,
    })
}

/// No file comes along with Markdown, so a link to one from the file `from` can only lead to the source.
fn link_to_source(job: &Job, from: &str, url: &str) -> Option<String> {
    let path = url::to_path(url::split_local(url)?.0);
    let path = followed(folder_of(from), path.to_str()?)?;
    if Path::new(&path).exists() { job.source_url_of(Path::new(&path)) } else { None }
}
