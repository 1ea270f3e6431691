//! Output files: replaced whole or not at all, and left alone when they are right.

mod replacement;
mod update;

pub(super) use replacement::Replacement;
pub(super) use update::{Update, Verdict};

pub(super) const PDF_NOT_COMPARED: &str =
    "PDF engines do not give the same bytes twice, so it was only checked that the output exists";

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
