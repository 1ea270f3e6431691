//! The pages of a site: their links to each other, their images and their way back up.

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use bstr::ByteSlice;

use super::links::Links;
use super::mirror::{Mirror, Task};
use super::url;
use crate::batch::failure::{Failure, Log};
use crate::batch::identity::normalized;
use crate::batch::inputs::{Origin, Reading};
use crate::batch::job::{Job, Target};
use crate::batch::ordered;
use crate::batch::output::PAGE_MARK;
use crate::document::Document;
use crate::document::html::escape;
use crate::document::page::{self, Contents, PageOptions, Surroundings};

pub(super) const INDEX: &str = "index.html";
pub(super) const SHARED_STYLESHEET: &str = "codedown.css";

/// More would not be read, and would make a deep site grow with the cube of its depth.
const MOST_BREADCRUMBS: usize = 12;

pub(super) fn is_site(job: &Job) -> bool {
    matches!(&job.target, Target::Html)
        || matches!(&job.target, Target::Pandoc(format) if format.is_one_of("html html4 html5"))
}

pub(super) struct Site<'a> {
    job: &'a Job,
    pub mirror: &'a Mirror,
    /// The tasks that give a page, by the absolute path of their input.
    pages: HashMap<PathBuf, &'a Task<'a>>,
    /// The folders that hold a page at any depth, relative to the site's root.
    folders: HashSet<&'a Path>,
    /// The options that all the pages share. Stylesheets are relative to the site's root.
    options: PageOptions,
    /// What `--metadata title` gives. It names the site, not each of its pages.
    title: Option<String>,
}

/// What the rest of the site needs to know of a page.
#[derive(Default)]
pub(super) struct Findings {
    pub title: Option<String>,
    /// The place and the source of each local image.
    pub images: Vec<(PathBuf, PathBuf)>,
}

impl<'a> Site<'a> {
    /// Learns which inputs give a page, so that no link is made to one that does not.
    pub fn survey(job: &'a Job, mirror: &'a Mirror, tasks: &'a [Task<'a>]) -> Self {
        let has_page = ordered::map(tasks, job.jobs, |task, buffers| {
            // These cannot be read twice, or only at great cost.
            if matches!(task.input.reading, Some(Reading::Pandoc(_)))
                || matches!(task.input.origin, Origin::Stream)
            {
                return true;
            }
            let mut has_text = false;
            let mut outlet = |lines: &[u8]| {
                has_text = has_text || lines.iter().any(|&byte| byte != b'\n');
                Ok(())
            };
            job.weave(task.input, buffers, &mut outlet, &mut drop).is_ok() && has_text
        });
        let with_pages =
            || tasks.iter().zip(&has_page).filter(|&(_, &has_page)| has_page).map(|(task, _)| task);
        let mut options = PageOptions { contents: Contents::Listed, ..job.page.clone() };
        if options.stylesheets.is_empty() {
            options.stylesheets.push(SHARED_STYLESHEET.to_owned());
        }
        Self {
            job,
            mirror,
            pages: with_pages()
                .map(|task| (normalized(&mirror.working_directory.join(task.input.name())), task))
                .collect(),
            folders: with_pages().flat_map(|task| task.output.ancestors().skip(1)).collect(),
            title: options.metadata.take("title"),
            options,
        }
    }

    pub fn tasks(&self) -> impl Iterator<Item = &'a Task<'a>> {
        self.pages.values().copied()
    }

    /// The page of the input at the absolute path `source`.
    pub fn page_for(&self, source: &Path) -> Option<PathBuf> {
        self.pages.get(source).map(|task| task.output.clone())
    }

    pub fn has_folder(&self, place: &Path) -> bool {
        self.folders.contains(place)
    }

    pub fn write_page(
        &self,
        task: &Task<'_>,
        document: &Document<'_>,
        file: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<Findings, Failure> {
        let (options, breadcrumbs) =
            (self.options_for(&task.output), self.breadcrumbs(&task.output, &task.place));
        let mut links = Links { site: self, task, log, images: Vec::new() };
        let title = if let Target::Pandoc(_) = self.job.target {
            let mut html = Vec::new();
            self.job.render(document, &options, &mut html, links.log)?;
            let html = page::relinked_html(&html.to_str_lossy(), &mut |reference, url| {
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
            let page = page::render(document, &options, &self.job.languages, &surroundings, relink);
            self.job.text_writer(file).write_all(page.html.as_bytes()).map_err(Failure::Output)?;
            page.title
        };
        Ok(Findings { title: Some(title), images: links.images })
    }

    /// The index of `folder`, which shows `readme` as `document` above `listing`.
    pub fn index_page(
        &self,
        folder: &Path,
        readme: Option<&Task<'_>>,
        document: &Document<'_>,
        listing: String,
    ) -> String {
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
        let mut links = readme.map(|task| Links { site: self, task, log, images: Vec::new() });
        let relink = &mut |reference, url: &str| links.as_mut()?.follow(reference, url);
        page::render(
            document,
            &self.options_for(&output),
            &self.job.languages,
            &surroundings,
            relink,
        )
        .html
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
