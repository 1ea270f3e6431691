//! Starts Pandoc, feeds it, and collects what it says.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fmt, fs, thread};

use super::formats::Direction;
use crate::diagnostic::describe;
use crate::interrupt::{self, Leftover, Registration};

#[derive(Clone, Debug)]
pub(crate) struct Pandoc {
    program: OsString,
}

/// What a successful run gave.
pub(crate) struct Product {
    pub bytes: Vec<u8>,
    pub remarks: Vec<Remark>,
}

pub(crate) enum Remark {
    Warning(String),
    /// From a filter or an engine, or asked for with `--verbose`.
    Other(String),
}

#[derive(Debug)]
pub(crate) enum PandocError {
    NotStarted {
        program: OsString,
        cause: io::Error,
    },
    Io(io::Error),
    Failed {
        status: Option<i32>,
        message: String,
    },
    NoPdfEngine {
        choices: String,
    },
    /// The installed engine cannot typeset the text.
    NoFitPdfEngine {
        engine: &'static str,
        message: String,
    },
}

impl From<io::Error> for PandocError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for PandocError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotStarted { program, cause } => write!(
                f,
                "this format needs Pandoc, and `{}` cannot be started: {}; install pandoc \
                 (https://pandoc.org/installing.html), or set CODEDOWN_PANDOC to its path",
                program.display(),
                describe(cause)
            ),
            Self::Io(error) => write!(f, "cannot exchange data with Pandoc: {}", describe(error)),
            Self::Failed { status: Some(status), message } => {
                write!(f, "Pandoc failed with status {status}: {message}")
            }
            Self::Failed { status: None, message } => {
                write!(f, "Pandoc was stopped by a signal. {message}")
            }
            Self::NoPdfEngine { choices } => {
                write!(f, "Pandoc needs a PDF engine, and none was found; install one of {choices}")
            }
            Self::NoFitPdfEngine { engine, message } => write!(
                f,
                "the PDF engine {engine} cannot typeset this document; install weasyprint, \
                 wkhtmltopdf, typst or xelatex, or name one with --pdf-engine. Pandoc said: {message}"
            ),
        }
    }
}

impl Pandoc {
    pub fn from_environment() -> Self {
        Self {
            program: env::var_os("CODEDOWN_PANDOC")
                .filter(|name| !name.is_empty())
                .unwrap_or_else(|| "pandoc".into()),
        }
    }

    /// What Pandoc prints for an option such as `--version`.
    pub fn ask(&self, option: &str) -> Result<String, PandocError> {
        let mut command = self.command();
        command.arg(option);
        Ok(String::from_utf8_lossy(&self.run(command, b"", None)?.bytes).into_owned())
    }

    /// The installed Pandoc's formats, one to a line. Empty if it cannot say.
    pub fn formats(&self, direction: Direction) -> String {
        let option = match direction {
            Direction::Read => "--list-input-formats",
            Direction::Write => "--list-output-formats",
        };
        self.ask(option).unwrap_or_default()
    }

    /// Whether the installed Pandoc has the format `name`.
    pub fn lists(&self, name: &str, direction: Direction) -> bool {
        self.formats(direction).lines().any(|listed| listed == name)
    }

    pub(super) fn command(&self) -> Command {
        Command::new(&self.program)
    }

    /// Whether the program's name still leads to it from another working directory.
    pub(super) fn is_found_anywhere(&self) -> bool {
        let path = Path::new(&self.program);
        path.is_absolute() || path.components().count() == 1
    }

    /// Pandoc keeps its own temporary files in `workspace`, so that they go when it does.
    pub(super) fn run(
        &self,
        mut command: Command,
        input: &[u8],
        workspace: Option<&Workspace>,
    ) -> Result<Product, PandocError> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command.envs(workspace.map(|workspace| ("TMPDIR", workspace.path())));
        // In a group of its own, it can be stopped together with its filters and its PDF engine.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let start = || command.spawn().map(|child| (Leftover::Program(child.id()), child));
        let (mut child, _registration) = interrupt::register(start)
            .map_err(|cause| PandocError::NotStarted { program: self.program.clone(), cause })?;
        let stdin = child.stdin.take();
        // Writing from another thread lets Pandoc fill its output pipes before it has read all.
        let output = thread::scope(|scope| {
            // If Pandoc stops reading, its status and message say why.
            scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(input)));
            child.wait_with_output()
        })?;
        let message = String::from_utf8_lossy(&output.stderr).trim().to_owned();
        if !output.status.success() {
            return Err(PandocError::Failed { status: output.status.code(), message });
        }
        Ok(Product { bytes: output.stdout, remarks: remarks(&message) })
    }
}

/// Pandoc tags each warning, and indents the lines that continue it.
fn remarks(stderr: &str) -> Vec<Remark> {
    let mut remarks = Vec::new();
    for line in stderr.lines() {
        match (line.strip_prefix("[WARNING] "), remarks.last_mut()) {
            (Some(warning), _) => remarks.push(Remark::Warning(warning.to_owned())),
            (None, Some(Remark::Warning(text))) if line.starts_with(' ') => {
                text.extend(["\n", line])
            }
            (None, Some(Remark::Other(text))) => text.extend(["\n", line]),
            (None, _) => remarks.push(Remark::Other(line.to_owned())),
        }
    }
    remarks
}

/// A folder for the files that one run of Pandoc needs, removed when dropped.
pub(super) struct Workspace {
    folder: tempfile::TempDir,
    _registration: Registration,
}

impl Workspace {
    pub fn new() -> io::Result<Self> {
        let (folder, _registration) = interrupt::register(|| {
            let folder = tempfile::Builder::new().prefix("codedown-").tempdir()?;
            Ok((Leftover::Folder(folder.path().to_owned()), folder))
        })?;
        Ok(Self { folder, _registration })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn add(&self, name: &str, contents: &str) -> io::Result<PathBuf> {
        let path = self.path().join(name);
        fs::write(&path, contents).map(|()| path)
    }
}
