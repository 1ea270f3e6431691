//! Decides whether replacing a file would destroy a user's own text, and if so keeps a copy.
//!
//! It warns and does not refuse, because a script may mean to do just this.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::authorship::{is_all_marked, is_generated};
use super::backup;
use crate::batch::identity::FileId;
use crate::batch::inputs::Reading;
use crate::batch::job::{Found, Job, Target};
use crate::batch::report::{Diagnostic, shown};
use crate::diagnostic::describe;
use crate::language::Language;

/// What is known of the bytes that are about to replace a file.
#[derive(Clone, Copy)]
pub(in crate::batch) struct Guard<'a> {
    pub job: &'a Job,
    pub found: Found,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::batch) enum Purpose {
    /// The result of the inputs, in the target format.
    Conversion,
    /// A file of a site that carries our mark, such as a page.
    SitePage,
    /// An image or the like, which a site takes along unchanged.
    SiteCopy,
}

impl Guard<'_> {
    /// Copies `target` if `new` would destroy something in it, and returns the warning for that.
    pub(super) fn before_replacing(
        self,
        target: &Path,
        new: &mut File,
    ) -> io::Result<Option<Diagnostic>> {
        if !fs::metadata(target).is_ok_and(|old| old.len() > 0) {
            return Ok(None);
        }
        if FileId::of(target).is_some_and(|id| self.job.option_files.contains(&id)) {
            return Err(io::Error::other("an option names this file as an input of the run"));
        }
        let Some(mistake) = self.likely_mistake(target) else { return Ok(None) };
        if backup::has_same_bytes(new, target).unwrap_or(false) {
            return Ok(None);
        }
        let copy = backup::keep(target).map_err(|error| {
            let cause = describe(&error);
            io::Error::other(format!("{mistake}, and no copy of it can be kept: {cause}"))
        })?;
        let message = format_args!("{mistake}; its old text is kept in {}", shown(&copy));
        Ok(Some(Diagnostic::warning(message).about(target)))
    }

    fn likely_mistake(self, target: &Path) -> Option<&'static str> {
        let is_named_as_source = || {
            Reading::of_named(target, &self.job.languages)
                .and_then(|name| name.language())
                .is_some()
        };
        match (self.found, self.purpose, &self.job.target) {
            (Found::NoDocumentation, ..) => {
                Some("the run found no documentation to put in place of this file's text")
            }
            (Found::NoCode, ..) => {
                Some("the run found no code to put in place of this file's text")
            }
            (_, Purpose::SiteCopy, _) => None,
            (_, Purpose::SitePage, _) => (!is_generated(target))
                .then_some("the site needs this name, but codedown did not write the file"),
            (_, _, &Target::Program(Some(language))) => self
                .has_unmarked_lines(target, Some(language))
                .then_some("this file has unmarked lines, which Markdown does not bring back"),
            (_, _, Target::Markdown) if is_named_as_source() => self
                .has_unmarked_lines(target, None)
                .then_some("this file has the name of source code, but the target is Markdown"),
            _ => None,
        }
    }

    /// An earlier run may have had another target, so any language's markers will do.
    fn has_unmarked_lines(self, path: &Path, likeliest: Option<&'static Language>) -> bool {
        let mut languages = likeliest.into_iter().chain(self.job.languages.iter());
        !languages.any(|language| is_all_marked(path, language, &self.job.options))
    }
}
