//! The ways in which one input can give no result.

use std::io;
use std::path::Path;

use super::inputs::Input;
use super::message::Diagnostic;
use super::reporter::{Outcome, Reporter};
use crate::diagnostic::{Error, Fault, describe};
use crate::document::pandoc::{PandocError, Product, Remark};

/// Receives what is said about an input.
pub(crate) type Log<'a> = &'a mut dyn FnMut(Diagnostic);

/// Why an input gave no result.
pub(crate) enum Failure {
    /// A walk passes over such a file in silence.
    Skipped,
    /// A walked file turned out to be binary, after some of it may have been converted.
    TurnedBinary(Diagnostic),
    Input(Diagnostic),
    /// The output failed, which ends the run or the file.
    Output(io::Error),
}

impl Reporter<'_> {
    /// Records how an input fared, and reports it if it failed. If it was the output that failed,
    /// that error is returned, since it ends the run.
    pub(super) fn settle(
        &self,
        input: Option<&Input>,
        result: Result<Outcome, Failure>,
    ) -> io::Result<()> {
        let (outcome, diagnostic) = match result {
            Ok(outcome) => (outcome, None),
            Err(Failure::Skipped) => (Outcome::Skipped, None),
            Err(Failure::TurnedBinary(warning)) => (Outcome::Skipped, Some(warning)),
            Err(Failure::Input(error)) => (Outcome::Failed, Some(error)),
            Err(Failure::Output(error)) => return Err(error),
        };
        if let Some(diagnostic) = diagnostic {
            self.say(diagnostic);
        }
        self.record(outcome);
        if outcome == Outcome::Skipped
            && let Some(input) = input
        {
            self.skip(input.name());
        }
        Ok(())
    }
}

impl Failure {
    pub fn of(error: Error, input: &Input) -> Self {
        match error.fault {
            Fault::Write(error) => Self::Output(error),
            Fault::Binary if input.is_walked() => {
                let warning = Diagnostic::warning(
                    "found a NUL byte, so this file is binary, and is not converted further",
                );
                Self::TurnedBinary(warning.about(input.name()).at(error.line()))
            }
            _ => Self::Input(Diagnostic::error(&error).about(input.name()).at(error.line())),
        }
    }

    pub fn cannot_open(error: &io::Error, path: &Path) -> Self {
        Self::Input(Diagnostic::error(format_args!("cannot open: {}", describe(error))).about(path))
    }

    /// A walk skips what a named file is refused for.
    pub fn unfit(input: &Input, cause: impl std::fmt::Display) -> Self {
        if input.is_walked() {
            Self::Skipped
        } else {
            Self::Input(Diagnostic::error(cause).about(input.name()))
        }
    }
}

/// The bytes of a run of Pandoc. What it said is logged, as being about `file` if there is one.
pub(super) fn from_pandoc(
    run: Result<Product, PandocError>,
    file: Option<&Path>,
    log: Log<'_>,
) -> Result<Vec<u8>, Failure> {
    let about = |diagnostic: Diagnostic| match file {
        Some(file) => diagnostic.about(file),
        None => diagnostic,
    };
    let product = run.map_err(|error| Failure::Input(about(Diagnostic::error(error))))?;
    for remark in product.remarks {
        log(about(match remark {
            Remark::Warning(text) => Diagnostic::warning(format_args!("Pandoc: {text}")),
            Remark::Other(text) => Diagnostic::note(format_args!("Pandoc: {text}")),
        }));
    }
    Ok(product.bytes)
}
