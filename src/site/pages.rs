//! The pages of a site, with their way back up.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bstr::ByteSlice;

use super::links::Links;
use super::map::Map;
use crate::batch::output::PAGE_MARK;
use crate::batch::{Failure, INDEX, Job, Log, Target, Task};
use crate::document::html::escape;
use crate::document::links::relinked_html;
use crate::document::page::{Contents, Page, PageOptions, Surroundings};
use crate::document::{Document, url};

pub(super) const SHARED_STYLESHEET: &str = "codedown.css";

/// More would not be read, and would make a deep site grow with the cube of its depth.
const MOST_BREADCRUMBS: usize = 12;

pub(super) struct Site<'a> {
    job: &'a Job,
    map: Map<'a>,
    /// The options that all the pages share. Stylesheets are relative to the site's root.
    options: PageOptions,
    /// What `--metadata title` gives. It names the site, not each of its pages.
    title: Option<String>,
}

/// What the rest of the site needs to know of a page.
#[derive(Default)]
pub(super) struct Findings {
    pub title: String,
    /// The place and the source of each local image.
    pub images: Vec<(PathBuf, PathBuf)>,
}

impl<'a> Site<'a> {
    pub fn new(job: &'a Job, map: Map<'a>) -> Self {
        let mut options = PageOptions { contents: Contents::Listed, ..job.page.clone() };
        // Pandoc could not embed a stylesheet that is written only after the pages.
        if options.stylesheets.is_empty() && !job.pandoc_options.embeds_resources() {
            options.stylesheets.push(SHARED_STYLESHEET.to_owned());
        }
        Self { job, map, title: options.metadata.take("title"), options }
    }

    pub fn write_page(
        &self,
        task: &Task<'_>,
        document: &Document,
        file: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<Findings, Failure> {
        let (options, breadcrumbs) =
            (self.options_for(&task.output), self.breadcrumbs(&task.output, &task.place));
        let mut links = Links { map: &self.map, task, log, images: Vec::new() };
        let title = if let Target::Pandoc(_) = self.job.target {
            let mut html = Vec::new();
            self.job.render(document, &options, &mut html, links.log)?;
            let html = relinked_html(&html.to_str_lossy(), &mut |reference, url| {
                links.follow(reference, url)
            });
            // Either way, a later run can tell the page from the user's own.
            let html = match html.split_once("<body>") {
                Some((head, body)) => format!("{head}<body>{}{body}", breadcrumbs.trim_end()),
                None => format!("{html}{PAGE_MARK}\n"),
            };
            file.write_all(html.as_bytes()).map_err(Failure::Output)?;
            document.title()
        } else {
            let surroundings = Surroundings { breadcrumbs, ..Surroundings::default() };
            let relink = &mut |reference, url: &str| links.follow(reference, url);
            let page = Page {
                document,
                options: &options,
                languages: &self.job.languages,
                surroundings: &surroundings,
            };
            page.write(relink, &mut self.job.text_writer(file)).map_err(Failure::Output)?
        };
        Ok(Findings { title, images: links.images })
    }

    /// The index of `folder`, which shows `readme` as `document` above `listing`.
    pub fn index_page(
        &self,
        folder: &Path,
        readme: Option<&Task<'_>>,
        document: &Document,
        listing: String,
        file: &mut dyn Write,
    ) -> io::Result<()> {
        let output = folder.join(INDEX);
        let name = folder.file_name().map(|name| format!("{}/", name.display()));
        let surroundings = Surroundings {
            title: self.title.clone().filter(|_| name.is_none()),
            name: name.or(Some("Contents".to_owned())),
            breadcrumbs: self.breadcrumbs(&output, folder),
            listing,
        };
        // The README's own page has found its images, and said what there is to say of them.
        let log = &mut drop;
        let mut links = readme.map(|task| Links { map: &self.map, task, log, images: Vec::new() });
        let relink = &mut |reference, url: &str| links.as_mut()?.follow(reference, url);
        let options = &self.options_for(&output);
        let page =
            Page { document, options, languages: &self.job.languages, surroundings: &surroundings };
        page.write(relink, &mut self.job.text_writer(file)).map(drop)
    }

    fn options_for(&self, output: &Path) -> PageOptions {
        let to_root = "../".repeat(output.iter().count() - 1);
        let stylesheets = self.options.stylesheets.iter().map(|url| {
            if url::local(url).is_some() { format!("{to_root}{url}") } else { url.clone() }
        });
        PageOptions { stylesheets: stylesheets.collect(), ..self.options.clone() }
    }

    /// For the page `output`: links to each folder above `place`, and then its own name.
    fn breadcrumbs(&self, output: &Path, place: &Path) -> String {
        let name = |path: &Path| match path.file_name() {
            Some(name) => escape(&name.to_string_lossy()),
            None => escape(self.title.as_deref().unwrap_or("Home")),
        };
        let mut links = String::new();
        let root = Path::new("");
        let nearest = place.ancestors().skip(1).take_while(|folder| *folder != root);
        for folder in nearest.take(MOST_BREADCRUMBS).chain((place != root).then_some(root)) {
            let url = url::between(output, &folder.join(INDEX));
            links.insert_str(0, &format!("<a href=\"{url}\">{}</a> / ", name(folder)));
        }
        if links.is_empty() {
            return links;
        }
        format!(
            "<nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\">{links}{}</nav>\n",
            name(place)
        )
    }
}
