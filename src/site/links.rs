//! Where one page's links lead in the site, and which files must come along.

use std::fs;
use std::path::{Path, PathBuf};

use super::active;
use super::anchors::Anchors;
use super::books::Books;
use super::inventory::Inventory;
use super::map::Map;
use crate::batch::{INDEX, Input, Job, Mirror, Reach, Subject, Visible, has_extension};
use crate::document::links::Reference;
use crate::document::url;
use crate::guide::other_spellings;
use crate::options::RawHtml;
use crate::paths::normalized;

/// Only such files are copied as images, so that a page cannot publish any file that it names.
const MEDIA: &[&str] =
    &["apng", "avif", "bmp", "gif", "ico", "jpeg", "jpg", "mp4", "png", "svg", "webm", "webp"];

pub(super) struct Links<'a> {
    pub map: &'a Map<'a>,
    pub anchors: &'a [Option<Anchors>],
    pub mirror: &'a Mirror,
    pub books: &'a Books,
    pub visible: &'a Visible,
    pub inventory: &'a Inventory,
    pub job: &'a Job,
    /// The input whose links these are, its page, and the file that shows it, which may be an index.
    pub input: &'a Input,
    pub page: usize,
    /// That of the input in the tree.
    pub place: &'a Path,
    pub output: &'a Path,
    pub found: Found,
}

/// What a page's links mean for the rest of the site.
#[derive(Default)]
pub(super) struct Found {
    /// The place and the source of each file to copy.
    pub copies: Vec<(PathBuf, PathBuf)>,
    /// For `--watch`: the files that were to be copied, whether or not they could be.
    pub sought: Vec<PathBuf>,
    /// The links that may be dead, in order, each with its URL as it was typed.
    pub doubtful: Vec<(String, Target)>,
}

/// A link to such a folder works in the source tree, so it gets a note and not a warning.
pub(super) const NO_PAGES: &str = "is a folder that has no pages";

/// The same goes for `../../issues`, which leads to a page of the forge that shows the source.
pub(super) const ON_FORGE: &str = "is a page of the repository's host";

#[rustfmt::skip]
const FORGE_PAGES: &[&str] = &[
    "actions", "blob", "commit", "commits", "compare", "contributors", "discussions", "graphs", "issues",
    "labels", "milestones", "pull", "pulls", "releases", "security", "tags", "tree", "wiki",
];

pub(super) enum Target {
    /// A link or an image that leads nowhere, and why.
    Dead(Reference, &'static str),
    /// A place on a page, which only that page can confirm.
    Anchor(usize, String),
}

impl Links<'_> {
    /// The URL to write in place of `url`, if it should change.
    pub fn follow(&mut self, reference: Reference, url: &str) -> Option<String> {
        let (path, suffix) = url::split_local(url)?;
        let (page, output) = if path.is_empty() {
            (Some(self.page), None)
        } else {
            let path = url::to_path(path);
            match self.target_by_any_spelling(reference, &path) {
                Ok((page, output)) => (page, Some(output)),
                Err(reason) => return self.instead_of_dead(reference, url, &path, reason),
            }
        };
        // After `?plain=1`, a forge shows the lines of a document.
        if let (Some(page), Some((query, anchor))) = (page, suffix.split_once('#'))
            && !query.contains("plain=1")
        {
            let anchor = url::to_path(anchor).to_string_lossy().into_owned();
            let known = self.anchors.get(page).and_then(Option::as_ref);
            let is_missing = known.is_some_and(|known| !known.has(&anchor));
            let book = self.map.pages[page].input.and_then(|input| self.books.of(input));
            if !book.is_some_and(|(book, _)| book.may_add_anchors()) {
                self.found.doubtful.push((url.to_owned(), Target::Anchor(page, anchor)));
            }
            if is_missing {
                return Some(output.map(|own| url::between(self.output, &own)).unwrap_or_default());
            }
        }
        Some(url::between(self.output, &output?) + suffix)
    }

    /// In the site of a library, such a link leads to the source if it can, and else to nothing.
    fn instead_of_dead(
        &mut self,
        reference: Reference,
        url: &str,
        path: &Path,
        reason: &'static str,
    ) -> Option<String> {
        let is_mended = self.job.subject == Subject::Library && reference == Reference::Link;
        let (source, place) = self.locate(path);
        if is_mended
            && !place.starts_with("..")
            && source.exists()
            && let Some(url) = self.job.source_url_of(&place)
        {
            return Some(url);
        }
        let is_made = |(book, page): (_, PathBuf)| self.books.may_be_made(Some(book), &page, path);
        if source.exists() || !self.books.of(self.input).is_some_and(is_made) {
            self.found.doubtful.push((url.to_owned(), Target::Dead(reference, reason)));
        }
        is_mended.then(String::new)
    }

    /// Like `target`, but `usage` and `usage.html` may stand for `usage.md`.
    fn target_by_any_spelling(
        &mut self,
        reference: Reference,
        path: &Path,
    ) -> Result<(Option<usize>, PathBuf), &'static str> {
        self.target(reference, path).or_else(|reason| {
            let (book, page) = self.books.of(self.input).unzip();
            let spellings = other_spellings(book, &page.unwrap_or_default(), path);
            spellings.iter().find_map(|own| self.target(reference, own).ok()).ok_or(reason)
        })
    }

    /// The page that `path` leads to, if it is one, and its file in the site.
    fn target(
        &mut self,
        reference: Reference,
        path: &Path,
    ) -> Result<(Option<usize>, PathBuf), &'static str> {
        let (source, place) = self.locate(path);
        let page = self.map.page_for(&source, &place).or_else(|| self.map.page_at(&place));
        let index = if place.ends_with(INDEX) { place.clone() } else { place.join(INDEX) };
        match (reference, page, self.map.folder_at(&index)) {
            (Reference::Link, Some(page), _) => {
                return Ok((Some(page), self.map.pages[page].output.clone()));
            }
            (Reference::Link, _, Some(folder)) => return Ok((folder.readme, index)),
            _ => {}
        }
        if self.job.is_watched {
            self.found.sought.push(source.clone());
        }
        match self.why_not_copied(reference, &source, &place) {
            None => self.found.copies.push((place.clone(), source)),
            // The user may have put it into the site by other means.
            Some(_)
                if !source.exists()
                    && !place.starts_with("..")
                    && self.inventory.copy_at(&place).is_none()
                    && self.mirror.folder.join(&place).exists() => {}
            Some(reason) => return Err(reason),
        }
        Ok((None, place))
    }

    /// The absolute path that `path` stands for, and its place in the tree.
    fn locate(&self, path: &Path) -> (PathBuf, PathBuf) {
        let own_place = self.place.with_file_name("");
        let from_folder = |path: &Path| {
            (normalized(&self.input_folder().join(path)), normalized(&own_place.join(path)))
        };
        let Ok(rest) = path.strip_prefix("/") else { return from_folder(path) };
        // The root is the top of the tree, or else one of the folders on the way down to the input.
        let from_root = |steps: usize| from_folder(&Path::new(&"../".repeat(steps)).join(rest));
        let depth = own_place.iter().count();
        (0..=depth)
            .rev()
            .map(from_root)
            .find(|(source, _)| source.exists())
            .unwrap_or_else(|| from_root(depth))
    }

    fn input_folder(&self) -> PathBuf {
        self.mirror.working_directory.join(self.input.name()).with_file_name("")
    }

    fn why_not_copied(
        &self,
        reference: Reference,
        source: &Path,
        place: &Path,
    ) -> Option<&'static str> {
        let Ok(real) = fs::canonicalize(source) else {
            let is_on_forge = place
                .strip_prefix("../..")
                .is_ok_and(|page| FORGE_PAGES.iter().any(|name| page.starts_with(name)));
            return Some(if is_on_forge { ON_FORGE } else { "does not exist" });
        };
        let reach = match Reach::of(self.input, &self.mirror.working_directory) {
            Some(reach) if !place.starts_with("..") => reach,
            _ => return Some(Reach::OUTSIDE_TREE),
        };
        let is_hidden = || place.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        match reference {
            _ if let Some(reason) = reach.lack(&real) => Some(reason),
            _ if !real.is_file() => Some(NO_PAGES),
            Reference::Image if !has_extension(&real, MEDIA) => {
                Some("does not have an image extension")
            }
            Reference::Link if is_hidden() || !self.visible.has(&real, &reach.tree) => {
                Some("is hidden, ignored or excluded")
            }
            _ if self.job.options.raw_html == Some(RawHtml::Escape)
                && active::may_run(&real, place) =>
            {
                Some("could run a script, which --raw-html=escape forbids")
            }
            _ => None,
        }
    }
}
