//! Everything that a run says on standard error: diagnostics, progress and the summary.

use std::ffi::OsStr;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::diagnostic::{Warning, describe};

/// A shorter run shows no progress bar, which would only flicker.
const PATIENCE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Severity {
    /// An error in the command line.
    Usage,
    Error,
    Warning,
    Note,
}

/// They sort by file and line.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Diagnostic {
    file: Option<PathBuf>,
    line: Option<u64>,
    severity: Severity,
    message: String,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verbosity {
    Normal,
    /// Errors only.
    Quiet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WarningPolicy {
    Tolerate,
    Fail,
}

/// The command's exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Success = 0,
    /// An input failed, or `--check` found a difference.
    Failure = 1,
    WrongUsage = 2,
}

/// What became of one input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Converted,
    Unchanged,
    Undocumented,
    Failed,
    /// Found by `--check`.
    Stale,
    /// Binary, or of unknown language.
    Skipped,
}

pub(crate) struct Reporter {
    verbosity: Verbosity,
    policy: WarningPolicy,
    /// By severity, whether anything was said.
    said: [AtomicBool; 4],
    outcomes: [AtomicUsize; 6],
    /// Set where a progress bar may be shown: when the run began, and its number of inputs.
    watch: OnceLock<(Instant, usize)>,
    bar: OnceLock<ProgressBar>,
}

impl Reporter {
    pub fn new(verbosity: Verbosity, policy: WarningPolicy) -> Self {
        let (said, outcomes, watch, bar) = Default::default();
        Self { verbosity, policy, said, outcomes, watch, bar }
    }

    pub fn say(&self, diagnostic: Diagnostic) {
        let (label, colour) = match diagnostic.severity {
            Severity::Usage | Severity::Error => ("error", 31),
            Severity::Warning => ("warning", 33),
            Severity::Note => ("note", 36),
        };
        self.said[diagnostic.severity as usize].store(true, Relaxed);
        if self.verbosity == Verbosity::Quiet
            && matches!(diagnostic.severity, Severity::Warning | Severity::Note)
        {
            return;
        }
        let file = shown(diagnostic.file.as_deref().unwrap_or(Path::new("codedown")));
        let line = diagnostic.line.map(|line| format!(":{line}")).unwrap_or_default();
        let label =
            if has_colour() { format!("\x1b[1;{colour}m{label}\x1b[0m") } else { label.to_owned() };
        // Quoted text must not drive the terminal.
        let is_unsafe = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        let message = diagnostic.message.replace(is_unsafe, "\u{fffd}");
        self.print(format_args!("{file}{line}: {label}: {message}"));
    }

    /// Whether the run is to end in failure.
    pub fn has_failed(&self) -> bool {
        self.has_said(Severity::Usage)
            || self.has_said(Severity::Error)
            || (self.policy == WarningPolicy::Fail && self.has_said(Severity::Warning))
    }

    /// How the run ends. If only warnings make it fail, this says so.
    pub fn conclude(&self) -> Exit {
        if self.has_said(Severity::Usage) {
            return Exit::WrongUsage;
        }
        if self.has_failed() && !self.has_said(Severity::Error) {
            self.say(Diagnostic::error("there were warnings, and --fail-if-warnings was given"));
        }
        if self.has_failed() { Exit::Failure } else { Exit::Success }
    }

    /// Allows a progress bar over this many inputs, if anyone is watching.
    pub(super) fn expect(&self, inputs: usize) {
        if inputs > 1 && self.verbosity == Verbosity::Normal && io::stderr().is_terminal() {
            self.watch.get_or_init(|| (Instant::now(), inputs));
        }
    }

    pub(super) fn record(&self, outcome: Outcome) {
        self.outcomes[outcome as usize].fetch_add(1, Relaxed);
        if let Some(&(_, inputs)) = self.watch.get().filter(|(start, _)| start.elapsed() > PATIENCE)
        {
            let done: usize = self.outcomes.iter().map(|count| count.load(Relaxed)).sum();
            self.bar.get_or_init(|| new_bar(inputs)).set_position(done as u64);
        }
    }

    pub(super) fn count(&self, outcome: Outcome) -> usize {
        self.outcomes[outcome as usize].load(Relaxed)
    }

    pub(super) fn has_shown_progress(&self) -> bool {
        self.bar.get().is_some()
    }

    /// Takes the progress bar away, and leaves one line in its place.
    pub(super) fn summarize(&self) {
        self.bar.get().inspect(|bar| bar.finish_and_clear());
        if self.verbosity == Verbosity::Normal && io::stderr().is_terminal() {
            let [converted, unchanged, undocumented, failed, stale] = [
                Outcome::Converted,
                Outcome::Unchanged,
                Outcome::Undocumented,
                Outcome::Failed,
                Outcome::Stale,
            ]
            .map(|outcome| self.count(outcome));
            let changed =
                if stale > 0 { format!("{stale} stale") } else { format!("{converted} converted") };
            self.print(format_args!(
                "{changed}, {unchanged} unchanged, {undocumented} without documentation, {failed} \
                 failed"
            ));
        }
    }

    fn has_said(&self, severity: Severity) -> bool {
        self.said[severity as usize].load(Relaxed)
    }

    fn print(&self, line: fmt::Arguments<'_>) {
        // There is nowhere left to report that standard error failed.
        let write = || _ = io::stderr().write_all(format!("{line}\n").as_bytes());
        match self.bar.get().filter(|bar| !bar.is_finished()) {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

/// A name on one line: a newline is `\n`, and a byte that is not UTF-8 is like `\xe9`.
pub(super) fn shown(name: impl AsRef<OsStr>) -> String {
    let mut text = String::new();
    for chunk in name.as_ref().as_encoded_bytes().utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() { text.extend(c.escape_default()) } else { text.push(c) }
        }
        text.push_str(&chunk.invalid().escape_ascii().to_string());
    }
    text
}

fn has_colour() -> bool {
    let is_set = |name| std::env::var_os(name).filter(|value| !value.is_empty());
    io::stderr().is_terminal()
        && is_set("NO_COLOR").is_none()
        && is_set("TERM").is_some_and(|term| term != "dumb")
}

fn new_bar(inputs: usize) -> ProgressBar {
    let template = if has_colour() {
        "{wide_bar:.cyan} {pos}/{len} files"
    } else {
        "{wide_bar} {pos}/{len} files"
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(inputs as u64).with_style(style)
}
