//! One thing that a run has to say, with the file and the line that it is about.

use std::ffi::OsStr;
use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Warning, describe};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    /// An error in the command line.
    Usage,
    Error,
    Warning,
    Note,
}

/// They sort by file and line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Diagnostic {
    pub file: Option<PathBuf>,
    pub line: Option<u64>,
    pub severity: Severity,
    pub message: String,
}

impl Diagnostic {
    pub fn error(message: impl Display) -> Self {
        Self { severity: Severity::Error, file: None, line: None, message: message.to_string() }
    }

    pub fn usage(message: impl Display) -> Self {
        Self { severity: Severity::Usage, ..Self::error(message) }
    }

    pub fn warning(message: impl Display) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn note(message: impl Display) -> Self {
        Self { severity: Severity::Note, ..Self::error(message) }
    }

    pub fn cannot_write(error: &io::Error) -> Self {
        Self::error(format_args!("cannot write: {}", describe(error)))
    }

    pub fn about(self, file: &Path) -> Self {
        Self { file: Some(file.to_owned()), ..self }
    }

    pub fn at(self, line: Option<u64>) -> Self {
        Self { line, ..self }
    }

    pub fn of_warning(warning: &Warning, file: &Path) -> Self {
        Self::warning(warning).about(file).at(warning.line())
    }

    pub fn is_error(&self) -> bool {
        self.severity <= Severity::Error
    }

    /// Roughly how much memory it takes.
    pub fn size(&self) -> usize {
        size_of::<Self>() + self.message.len()
    }
}

/// A name on one line: a newline is `\n`, and a byte that is not UTF-8 is like `\xe9`.
pub(crate) fn shown(name: impl AsRef<OsStr>) -> String {
    let mut text = String::new();
    for chunk in name.as_ref().as_encoded_bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() { text.extend(c.escape_default()) } else { text.push(c) }
        }
        text.push_str(&chunk.invalid().escape_ascii().to_string());
    }
    text
}
