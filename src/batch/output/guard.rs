//! Decides whether replacing a file would destroy a user's own text, and if so keeps a copy.
//!
//! It warns and does not refuse, because a script may mean to do just this.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::authorship::{
    Marking, has_markers, is_generated, is_unrelated, keeps_unmarked_lines, marking, start_of,
};
use super::backup;
use super::compare::has_same_bytes;
use crate::batch::identity::FileId;
use crate::batch::inputs::Reading;
use crate::batch::job::{Found, Job, Target};
use crate::batch::message::{Diagnostic, shown};
use crate::diagnostic::describe;
use crate::language::Language;
use crate::options::BareTarget;

/// What is known of the bytes that are about to replace a file.
#[derive(Clone, Copy)]
pub(crate) struct Guard<'a> {
    pub job: &'a Job,
    pub found: Found,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The result of the inputs, in the target format.
    Conversion,
    /// A file of a site that carries our mark, such as a page.
    SitePage,
    /// An image or the like, which a site takes along unchanged.
    SiteCopy,
    /// The old file, with new text between the markers of a region.
    Region,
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
        if !self.job.option_files.is_empty()
            && FileId::of(target).is_some_and(|id| self.job.is_option_file(&id))
        {
            return Err(io::Error::other("an option names this file as an input of the run"));
        }
        let Some(mistake) = self.likely_mistake(target, new) else { return Ok(None) };
        if has_same_bytes(new, target).unwrap_or(false) {
            return Ok(None);
        }
        let copy = backup::keep(target).map_err(|error| {
            let cause = describe(&error);
            io::Error::other(format!("{mistake}, and no copy of it can be kept: {cause}"))
        })?;
        let message = format_args!("{mistake}; its old text is kept in {}", shown(&copy));
        Ok(Some(Diagnostic::warning(message).about(target)))
    }

    fn likely_mistake(self, target: &Path, new: &mut File) -> Option<&'static str> {
        let held = (self.job.options.bare_target == BareTarget::HeldSource)
            .then(|| self.language_of(target, &start_of(target)))
            .flatten();
        match (
            self.found,
            self.purpose,
            held.map(|language| Target::Program(Some(language)))
                .as_ref()
                .unwrap_or(&self.job.target),
        ) {
            (Found::NoDocumentation, ..) => {
                Some("the run found no documentation to put in place of this file's text")
            }
            (Found::NoCode, _, &Target::Program(Some(language)))
                if self.marking(target, language) == Marking::OnlyProse =>
            {
                None
            }
            (Found::NoCode, ..) => {
                Some("the run found no code to put in place of this file's text")
            }
            (_, Purpose::SiteCopy | Purpose::Region, _) => None,
            (_, Purpose::SitePage, _) => (!is_generated(target))
                .then_some("the site needs this name, but codedown did not write the file"),
            (_, _, &Target::Program(Some(language))) => (self.has_unmarked_lines(target, language)
                && !keeps_unmarked_lines(target, new, language, self.job.options.margin))
            .then_some("this file has unmarked lines that the Markdown does not hold"),
            (_, _, Target::Files) if new.metadata().is_ok_and(|new| new.len() == 0) => {
                Some("the fences have no code to put in place of this file's text")
            }
            (_, _, Target::Files) => (self.is_other_source(target, new)
                || is_unrelated(target, new))
            .then_some("a fence names this file, but holds little of what was in it"),
            _ => self
                .is_other_source(target, new)
                .then_some("this file is source code, which the target format is not"),
        }
    }

    fn marking(self, path: &Path, language: &'static Language) -> Marking {
        marking(path, language, self.job.options.margin)
    }

    /// An earlier run may have had another target, so any language's markers will do.
    fn has_unmarked_lines(self, path: &Path, likeliest: &'static Language) -> bool {
        let mut languages = [likeliest].into_iter().chain(self.job.options.languages.iter());
        languages.all(|language| self.marking(path, language) == Marking::SomeUnmarked)
    }

    /// What the name of a file says, or else the `#!` line at its `start`.
    fn language_of(self, path: &Path, start: &[u8]) -> Option<&'static Language> {
        let languages = &self.job.options.languages;
        languages.for_path(path).or_else(|| languages.for_script(start))
    }

    /// Whether `path` is source, and plainly no earlier result of a run that writes no markers.
    fn is_other_source(self, path: &Path, new: &mut File) -> bool {
        let (languages, start) = (&self.job.options.languages, start_of(path));
        let Some((language, mut old)) = self.language_of(path, &start).zip(File::open(path).ok())
        else {
            return false;
        };
        // Bare code has the name of source, `a.tex` may be a document, and `a.php` may be HTML.
        let may_be_a_result = matches!(self.job.target, Target::Program(None) | Target::Files)
            || Reading::of_named(path, languages).is_some_and(|name| name.language().is_none())
            || (matches!(start.first(), Some(b'<' | b'{')) && !start.starts_with(b"<?php"));
        (!may_be_a_result || (has_markers(&mut old, language) && !has_markers(new, language)))
            && self.has_unmarked_lines(path, language)
    }
}
