//! Whether outputs are written, or only checked.

use crate::batch::message::Diagnostic;
use crate::batch::reporter::Reporter;

pub(crate) const NOT_COMPARED: &str =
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
    pub(crate) fn advise(&self, reporter: &Reporter) {
        if let Self::Check(command) = self {
            reporter.say(Diagnostic::error(format_args!(
                "the output is stale; to refresh it, run: {command}"
            )));
        }
    }

    /// The same for a file with a region, of which the command as it is would replace all.
    pub(crate) fn advise_adding(&self, region_option: &str, reporter: &Reporter) {
        if let Self::Check(command) = self {
            reporter.say(Diagnostic::error(format_args!(
                "the output has a region, and without --region all of the file counts; to refresh \
                 only the region, run: {command} {region_option}"
            )));
        }
    }
}
