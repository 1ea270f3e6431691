//! Where one page's links lead in the site, and which images must come along.

use std::fs;
use std::path::{Path, PathBuf};

use super::map::Map;
use crate::batch::{Diagnostic, INDEX, Log, Origin, Task, has_extension, shown};
use crate::document::links::Reference;
use crate::document::url::{self, normalized};

/// Only such files are copied, so that a page cannot publish any file that it names.
const MEDIA: &[&str] =
    &["apng", "avif", "bmp", "gif", "ico", "jpeg", "jpg", "mp4", "png", "svg", "webm", "webp"];

pub(super) struct Links<'a> {
    pub map: &'a Map<'a>,
    /// The input whose links these are. Its page is in the same folder as any page that shows it.
    pub task: &'a Task<'a>,
    pub log: Log<'a>,
    /// The place and the source of each local image.
    pub images: Vec<(PathBuf, PathBuf)>,
}

impl Links<'_> {
    /// The URL to write in place of `url`, if it should change.
    pub fn follow(&mut self, reference: Reference, url: &str) -> Option<String> {
        let (path, suffix) = url::local(url)?;
        let source = normalized(&self.input_folder().join(&path));
        let place = normalized(&self.task.place.with_file_name("").join(&path));
        let page = self
            .map
            .page_for(&source)
            .or_else(|| self.map.has_folder(&place).then(|| place.join(INDEX)));
        if let (Reference::Link, Some(page)) = (reference, page) {
            return Some(url::between(&self.task.output, &page) + suffix);
        }
        match self.why_not_copied(&source, &place) {
            None => self.images.push((place, source)),
            Some(reason) if reference == Reference::Image => {
                let warning = Diagnostic::warning(format_args!(
                    "the image {} {reason}, and is not copied",
                    shown(url)
                ));
                (self.log)(warning.about(self.task.input.name()));
            }
            Some(_) => {}
        }
        None
    }

    fn input_folder(&self) -> PathBuf {
        self.map.mirror.working_directory.join(self.task.input.name()).with_file_name("")
    }

    fn why_not_copied(&self, source: &Path, place: &Path) -> Option<&'static str> {
        let Some(real) = fs::canonicalize(source).ok().filter(|real| real.is_file()) else {
            return Some("does not exist");
        };
        if place.starts_with("..") || !self.tree().is_some_and(|tree| real.starts_with(tree)) {
            return Some("lies outside the tree");
        }
        (!has_extension(&real, MEDIA)).then_some("has no image's extension")
    }

    /// The working directory, or for an input outside it the argument's own folder.
    fn tree(&self) -> Option<PathBuf> {
        let root = match &self.task.input.origin {
            Origin::Walked(root) => fs::canonicalize(root).ok()?,
            Origin::Named | Origin::Stream => fs::canonicalize(self.input_folder()).ok()?,
        };
        let working_directory = &self.map.mirror.working_directory;
        Some(if root.starts_with(working_directory) { working_directory.clone() } else { root })
    }
}
