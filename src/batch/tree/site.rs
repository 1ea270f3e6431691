//! The pages of a site: their links to each other, their images and their way back up.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use bstr::ByteSlice;

use super::mirror::{Mirror, Task};
use super::url;
use crate::batch::failure::{Failure, Log};
use crate::batch::identity::normalized;
use crate::batch::inputs::{Origin, Reading};
use crate::batch::job::{Job, Target};
use crate::batch::ordered;
use crate::batch::report::Diagnostic;
use crate::document::Document;
use crate::document::html::escape;
use crate::document::page::{
    self, Contents, GENERATOR, PageOptions, Reference, STYLESHEET, Surroundings,
};

pub(super) const INDEX: &str = "index.html";
pub(super) const SHARED_STYLESHEET: &str = "codedown.css";

/// Only such files are copied, so that a page cannot publish any file that it names.
const MEDIA: &[&str] =
    &["apng", "avif", "bmp", "gif", "ico", "jpeg", "jpg", "mp4", "png", "svg", "webm", "webp"];

pub(super) fn is_site(job: &Job) -> bool {
    matches!(&job.target, Target::Html)
        || matches!(&job.target, Target::Pandoc(format) if format.is_one_of("html html4 html5"))
}

/// Whether `path` is a page or the stylesheet that some run wrote.
pub(super) fn is_generated(path: &Path) -> bool {
    let mut start = Vec::new();
    let is_read = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start)).is_ok();
    let is_page = start.starts_with(b"<!DOCTYPE html>") && start.contains_str(GENERATOR);
    is_read
        && (is_page || STYLESHEET.lines().next().is_some_and(|first| start.starts_with_str(first)))
}

pub(super) struct Site<'a> {
    job: &'a Job,
    mirror: &'a Mirror,
    /// The tasks that give a page, by the absolute path of their input.
    pages: HashMap<PathBuf, &'a Task<'a>>,
    /// The folders that hold a page at any depth, relative to the site's root.
    folders: HashSet<&'a Path>,
    /// The options that all the pages share. Stylesheets are relative to the site's root.
    options: PageOptions,
    /// What `--metadata title` gives. It names the site, not each of its pages.
    pub title: Option<String>,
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

    pub fn write_page(
        &self,
        task: &Task<'_>,
        document: &Document<'_>,
        file: &mut dyn Write,
        log: Log<'_>,
    ) -> Result<Findings, Failure> {
        // Also where Pandoc writes the page, this finds its title and its images.
        let (html, findings) =
            self.render(&task.output, Some(task), document, Surroundings::default(), log);
        match self.job.target {
            Target::Pandoc(_) => {
                self.job.render(document, &self.options_for(&task.output), file, log)?
            }
            _ => self.job.text_writer(file).write_all(html.as_bytes()).map_err(Failure::Output)?,
        }
        Ok(findings)
    }

    /// The page at `output`. Its links are read as those of `task`, whose folder it shares.
    pub fn render(
        &self,
        output: &Path,
        task: Option<&Task<'_>>,
        document: &Document<'_>,
        mut surroundings: Surroundings,
        log: Log<'_>,
    ) -> (String, Findings) {
        let mut images = Vec::new();
        let mut relink = |reference, url: &str| {
            let (task, (path, suffix)) = (task?, url::local(url)?);
            let source = normalized(
                &self
                    .mirror
                    .working_directory
                    .join(task.input.name())
                    .with_file_name("")
                    .join(&path),
            );
            let place = normalized(&task.place.with_file_name("").join(&path));
            let is_media = path.extension().is_some_and(|extension| {
                MEDIA.iter().any(|known| extension.eq_ignore_ascii_case(known))
            });
            match (reference, self.pages.get(&source)) {
                (Reference::Link, Some(page)) => {
                    return Some(url::between(output, &page.output) + suffix);
                }
                (Reference::Link, None) if self.folders.contains(&*place) => {
                    return Some(url::between(output, &place.join(INDEX)) + suffix);
                }
                _ if !is_media => {}
                _ => match self.why_not_copied(task, &source, &place) {
                    None => images.push((place, source)),
                    Some(reason) => log(Diagnostic::warning(format_args!(
                        "the image {url} {reason}, and is not copied"
                    ))
                    .about(task.input.name())),
                },
            }
            None
        };
        surroundings.breadcrumbs =
            self.breadcrumbs(output, task.filter(|_| !output.ends_with(INDEX)));
        let page = page::render(
            document,
            &self.options_for(output),
            &self.job.languages,
            &surroundings,
            &mut relink,
        );
        (page.html, Findings { title: Some(page.title), images })
    }

    /// The tree is the working directory, or for an input outside it the argument's own folder.
    fn why_not_copied(&self, task: &Task<'_>, source: &Path, place: &Path) -> Option<&'static str> {
        let Some(real) = fs::canonicalize(source).ok().filter(|real| real.is_file()) else {
            return Some("does not exist");
        };
        let root = match &task.input.origin {
            Origin::Walked(root) => root.to_path_buf(),
            _ => self.mirror.working_directory.join(task.input.name()).with_file_name(""),
        };
        let is_in_tree = match fs::canonicalize(root) {
            Ok(root) if root.starts_with(&self.mirror.working_directory) => {
                real.starts_with(&self.mirror.working_directory)
            }
            root => root.is_ok_and(|root| real.starts_with(root)),
        };
        let is_disguised = real.extension() != source.extension();
        (!is_in_tree || is_disguised || place.starts_with("..")).then_some("lies outside the tree")
    }

    fn options_for(&self, output: &Path) -> PageOptions {
        let to_root = "../".repeat(output.iter().count() - 1);
        let stylesheets = self.options.stylesheets.iter().map(|url| {
            if url::local(url).is_some() { format!("{to_root}{url}") } else { url.clone() }
        });
        PageOptions { stylesheets: stylesheets.collect(), ..self.options.clone() }
    }

    /// Links to each folder above `output`, and then its own name.
    fn breadcrumbs(&self, output: &Path, page: Option<&Task<'_>>) -> String {
        let name = |path: &Path| {
            escape(
                &path.file_name().map_or(self.title.as_deref().unwrap_or("Home").into(), |name| {
                    name.to_string_lossy()
                }),
            )
        };
        let own = page.map_or(output.parent().unwrap_or(output), |task| &task.place);
        let mut crumbs: Vec<_> = own
            .ancestors()
            .skip(1)
            .map(|folder| {
                format!(
                    "<a href=\"{}\">{}</a>",
                    url::between(output, &folder.join(INDEX)),
                    name(folder)
                )
            })
            .collect();
        if crumbs.is_empty() {
            return String::new();
        }
        crumbs.reverse();
        format!(
            "<nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\">{} / {}</nav>\n",
            crumbs.join(" / "),
            name(own)
        )
    }
}
