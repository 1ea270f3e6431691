//! Output files: replaced whole or not at all, and left alone when they are right.

mod replacement;
mod update;

use std::path::Path;

use crate::language::Language;
use crate::weave::{self, LineKind};

pub(super) use replacement::Replacement;
pub(super) use update::{Update, Verdict};

pub(super) const NOT_COMPARED: &str =
    "this format cannot be reproduced byte for byte, so it was only checked that the output exists";

/// What a run does about its output files.
#[derive(Clone, Debug)]
pub(crate) enum Mode {
    Write,
    /// Only says which are stale. Holds the command that would refresh them.
    Check(String),
}

impl Mode {
    /// Tells how to refresh the stale outputs that have been named.
    pub(super) fn advise(&self, reporter: &super::Reporter) {
        if let Self::Check(command) = self {
            reporter.say(super::Diagnostic::error(format_args!(
                "the output is stale; to refresh it, run: {command}"
            )));
        }
    }
}

/// Whether `path` may be source that some run wrote, all of which ends in a marked line.
pub(super) fn ends_in_marker(path: &Path, language: &'static Language) -> bool {
    let last_kind = |text: Vec<u8>| weave::lines(&text, language).last().map(|line| line.kind);
    std::fs::read(path).ok().and_then(last_kind).is_some_and(|kind| kind != LineKind::Code)
}
