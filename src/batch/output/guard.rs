//! Decides whether replacing a file would destroy a user's own text, and if so keeps a copy.
//!
//! It warns and does not refuse, because a script may mean to do just this.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::authorship::{
    Likeness, Marking, has_markers, is_generated, keeps_unmarked_lines, likeness, marking, start_of,
};
use super::compare::has_same_bytes;
use super::history::{self, History, Provenance};
use super::{backup, seal};
use crate::batch::checksum::Checksum;
use crate::batch::identity::FileId;
use crate::batch::inputs::{Reading, has_extension};
use crate::batch::job::{Found, Job, Target};
use crate::batch::message::{Diagnostic, Severity, shown};
use crate::batch::region;
use crate::diagnostic::describe;
use crate::language::Language;
use crate::options::BareTarget;

/// What is known of the bytes that are about to replace a file.
#[derive(Clone, Copy)]
pub(crate) struct Guard<'a> {
    pub job: &'a Job,
    pub found: Found,
    pub purpose: Purpose,
    /// `None` unless they are made from just one file.
    pub input: Option<&'a Provenance>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The result of the inputs, in the target format.
    Conversion,
    /// A file of a site that gets a seal, such as a page.
    SitePage,
    /// An image or the like, which a site takes along unchanged.
    SiteCopy(EarlierCopy),
    /// The old file with one part changed, such as a region.
    Amendment,
}

/// What a site says of the file that it copied to a place before.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EarlierCopy {
    None,
    /// A release that stored no checksums made it.
    Unverified,
    Had(Checksum),
}

/// Why a file needs a backup. A warning can fail a run, so an uncertain loss gets only a note.
struct Reason(Severity, &'static str);

const fn certain(mistake: &'static str) -> Reason {
    Reason(Severity::Warning, mistake)
}

const NOT_OURS: Reason =
    certain("a file of the site has this name, but codedown did not write this one");

impl Guard<'_> {
    /// Backs `target` up if `new` would destroy something in it, and returns the diagnostic for that.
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
        if has_same_bytes(new, target).unwrap_or(false) {
            return Ok(None);
        }
        let Some(Reason(severity, mistake)) = self.reason(target, new) else { return Ok(None) };
        let copy = backup::keep(target).map_err(|error| {
            let cause = describe(&error);
            io::Error::other(format!("{mistake}, and no copy of it can be kept: {cause}"))
        })?;
        let message = format_args!("{mistake}; its old text is kept in {}", shown(&copy));
        Ok(Some(Diagnostic { severity, ..Diagnostic::warning(message) }.about(target)))
    }

    /// `target` now has the new bytes, whether it was written or had them already.
    pub(super) fn remember(self, target: &Path, checksum: Checksum) {
        if self.purpose == Purpose::Conversion {
            history::remember(self.job, target, checksum, self.input);
        }
    }

    fn reason(self, target: &Path, new: &mut File) -> Option<Reason> {
        let is_stylesheet = has_extension(target, &["css"]);
        match (self.found, self.purpose) {
            (Found::NoDocumentation, _) => {
                Some(certain("the run found no documentation, but this file is not empty"))
            }
            (Found::NoCode, Purpose::Conversion) if self.is_source_without_code(target) => {
                self.reason_in_conversion(target, new)
            }
            (Found::NoCode, _) => {
                Some(certain("the run found no code, but this file is not empty"))
            }
            (_, Purpose::Conversion) => self.reason_in_conversion(target, new),
            (_, Purpose::SitePage) if is_stylesheet => {
                (!seal::is_intact(target)).then_some(certain(
                    "this stylesheet has rules that codedown did not write (put them in a separate \
                     file, and pass that to --css)",
                ))
            }
            (_, Purpose::SitePage | Purpose::SiteCopy(EarlierCopy::None)) => {
                (!is_generated(target)).then_some(NOT_OURS)
            }
            (_, Purpose::SiteCopy(EarlierCopy::Had(checksum))) if is_stylesheet => {
                (Checksum::of_file(target).ok() != Some(checksum)).then_some(certain(
                    "this copy of a stylesheet was edited (edit the original instead)",
                ))
            }
            (_, Purpose::SiteCopy(_) | Purpose::Amendment) => None,
        }
    }

    fn reason_in_conversion(self, target: &Path, new: &mut File) -> Option<Reason> {
        let history = history::of(self.job, target, self.input);
        if history == History::Generated {
            return None;
        }
        if region::would_be_lost(target, new) {
            return Some(certain(
                "this file has a region, but without --region all of the file was replaced",
            ));
        }
        let is_book = matches!(self.job.target, Target::Files);
        let likeness = match history {
            History::Unknown | History::Committed | History::Uncommitted if is_book => {
                likeness(target, new)
            }
            _ => Likeness::Related,
        };
        match (self.mistake_with_source(target, new), history, likeness) {
            (_, History::Edited, _) => {
                Some(certain("this file was edited after codedown last wrote or converted it"))
            }
            (Some(mistake), ..) => Some(certain(mistake)),
            (_, History::NotInInput, _) => {
                Some(certain("this file has hand-written text, and the input was not made from it"))
            }
            (_, History::PerhapsNotInInput, _) => Some(Reason(
                Severity::Note,
                "codedown cannot tell whether the input was made from this file",
            )),
            (_, History::Committed, Likeness::Doubtful) => None,
            (_, History::Unknown | History::Uncommitted, Likeness::Unrelated) => Some(certain(
                "a fence names this file, but its code is very different from the file",
            )),
            (_, History::Uncommitted, _) | (_, _, Likeness::Doubtful | Likeness::Unrelated) => {
                Some(Reason(Severity::Note, "codedown has no record of having written this file"))
            }
            _ => None,
        }
    }

    /// What the markers of `target` show, with no help from the record.
    fn mistake_with_source(self, target: &Path, new: &mut File) -> Option<&'static str> {
        match self.written_language(target) {
            Some(language) => (self.has_unmarked_lines(target, language)
                && !keeps_unmarked_lines(target, new, language, self.job.options.margin))
            .then_some("this file has unmarked lines that are missing from the Markdown"),
            None => self
                .is_other_source(target, new)
                .then_some("this file is source code, but the output is in another format"),
        }
    }

    /// The language whose markers the run writes into `target`.
    fn written_language(self, target: &Path) -> Option<&'static Language> {
        match self.job.target {
            Target::Program(Some(language)) => Some(language),
            _ if self.job.options.bare_target == BareTarget::HeldSource => {
                self.language_of(target, &start_of(target))
            }
            _ => None,
        }
    }

    fn is_source_without_code(self, target: &Path) -> bool {
        self.written_language(target)
            .is_some_and(|language| self.marking(target, language) == Marking::OnlyProse)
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
