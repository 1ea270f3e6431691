//! Output files: replaced whole or not at all, and left alone when they are right.

mod authorship;
mod backup;
mod bounds;
mod compare;
mod guard;
mod replacement;
mod temporary;
mod update;

pub(super) use authorship::{PAGE_MARK, ends_in_marker, is_generated};
pub(super) use backup::{is_backup, original_of};
pub(super) use bounds::Bounds;
pub(super) use guard::{Guard, Purpose};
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
