//! Everything that a run shows on standard error: diagnostics, progress and the summary.

use std::fmt;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::args::Args;
use crate::batch::{
    Diagnostic, Exit, Listener, Outcome, Reporter, Severity, Subject, WarningPolicy, shown,
};

/// A shorter run shows no progress bar, which would only flicker.
const PATIENCE: Duration = Duration::from_millis(300);

/// The most extensions of skipped files that the summary lists.
const MOST_EXTENSIONS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verbosity {
    Normal,
    /// Errors only.
    Quiet,
}

pub(super) struct Terminal {
    verbosity: Verbosity,
    /// Set where a progress bar may be shown: when the run began, and its number of inputs.
    start: OnceLock<(Instant, usize)>,
    done: AtomicU64,
    bar: OnceLock<ProgressBar>,
}

impl Listener for Terminal {
    fn say(&self, diagnostic: Diagnostic) {
        let (label, colour) = match diagnostic.severity {
            Severity::Usage | Severity::Error => ("error", 31),
            Severity::Warning | Severity::Note if self.verbosity == Verbosity::Quiet => return,
            Severity::Warning => ("warning", 33),
            Severity::Note => ("note", 36),
        };
        let file = shown(diagnostic.file.as_deref().unwrap_or(Path::new("codedown")));
        let line = diagnostic.line.map(|line| format!(":{line}")).unwrap_or_default();
        let label =
            if has_colour() { format!("\x1b[1;{colour}m{label}\x1b[0m") } else { label.to_owned() };
        // Quoted text must not drive the terminal.
        let is_unsafe = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        let message = diagnostic.message.replace(is_unsafe, "\u{fffd}");
        self.print(format_args!("{file}{line}: {label}: {message}"));
    }

    fn expect(&self, inputs: usize) {
        if inputs > 1 && self.is_watched() {
            self.start.get_or_init(|| (Instant::now(), inputs));
        }
    }

    fn advance(&self) {
        let done = self.done.fetch_add(1, Relaxed) + 1;
        if let Some(&(_, inputs)) = self.start.get().filter(|(start, _)| start.elapsed() > PATIENCE)
        {
            self.bar.get_or_init(|| new_bar(inputs)).set_position(done);
        }
    }

    /// Whether a run waits depends on timing, so a log does not get this.
    fn wait_for(&self, folder: &Path) {
        if self.is_watched() {
            self.say(
                Diagnostic::note("waiting for another run that uses this folder").about(folder),
            );
        }
    }
}

/// Shows what `work` says as it goes, and a summary after it.
pub(super) fn report(
    args: &Args,
    work: impl FnOnce(&Reporter<'_>) -> Result<(), Diagnostic>,
) -> Exit {
    let policy = if args.fail_if_warnings { WarningPolicy::Fail } else { WarningPolicy::Tolerate };
    let terminal = Terminal::of(args);
    let reporter = Reporter::new(&terminal, policy);
    work(&reporter).unwrap_or_else(|diagnostic| reporter.say(diagnostic));
    let is_expected =
        (args.out_dir.is_some() || args.watch) && args.help.is_none() && !reporter.has_refused();
    if is_expected || terminal.bar.get().is_some() {
        terminal.summarize(&reporter, args.style.map_or(Subject::Files, |(subject, _)| subject));
    }
    if terminal.is_watched()
        && let Some(files) = reporter.left_out()
    {
        terminal.print(format_args!("left out: {files}"));
    }
    reporter.conclude()
}

impl Terminal {
    pub fn of(args: &Args) -> Self {
        Self::new(if args.quiet { Verbosity::Quiet } else { Verbosity::Normal })
    }

    pub fn new(verbosity: Verbosity) -> Self {
        Self { verbosity, start: OnceLock::new(), done: AtomicU64::new(0), bar: OnceLock::new() }
    }

    /// Whether a person is looking on, and wants more than errors.
    fn is_watched(&self) -> bool {
        self.verbosity == Verbosity::Normal && io::stderr().is_terminal()
    }

    /// Takes the progress bar away, and leaves one line in its place.
    fn summarize(&self, reporter: &Reporter<'_>, subject: Subject) {
        self.bar.get().inspect(|bar| bar.finish_and_clear());
        if self.is_watched() {
            let [converted, unchanged, undocumented, failed, stale] = [
                Outcome::Converted,
                Outcome::Unchanged,
                Outcome::Undocumented,
                Outcome::Failed,
                Outcome::Stale,
            ]
            .map(|outcome| reporter.count(outcome));
            let changed =
                if stale > 0 { format!("{stale} stale") } else { format!("{converted} converted") };
            let pruned = match reporter.count(Outcome::Pruned) {
                0 => String::new(),
                count => format!(", {count} deleted"),
            };
            // The library style also writes pages for undocumented files.
            let undocumented = if subject == Subject::Files {
                format!("{undocumented} without documentation, ")
            } else {
                String::new()
            };
            self.print(format_args!(
                "{changed}{pruned}, {unchanged} unchanged, {undocumented}{failed} failed{}",
                skipped(&reporter.skipped())
            ));
        }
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

/// The end of the summary, such as `, 9 skipped (6 .png, 3 without extension)`.
fn skipped(counts: &[(String, usize)]) -> String {
    if counts.is_empty() {
        return String::new();
    }
    let total = |counts: &[(String, usize)]| counts.iter().map(|(_, count)| count).sum::<usize>();
    let (named, rest) = counts.split_at(counts.len().min(MOST_EXTENSIONS));
    let parts = named.iter().map(|(extension, count)| {
        format!("{count} {}", if extension.is_empty() { "without extension" } else { extension })
    });
    let others = (!rest.is_empty()).then(|| format!("{} others", total(rest)));
    format!(", {} skipped ({})", total(counts), parts.chain(others).collect::<Vec<_>>().join(", "))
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
