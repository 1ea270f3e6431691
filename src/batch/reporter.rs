//! Keeps count of how a run goes, and passes what it says on to a listener.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use foldhash::HashSet;

use super::inputs::Input;
use super::message::{Diagnostic, Severity, shown};
use super::ordered::lock;

/// Shows a run to the user. It is called from any thread, but in the order of the inputs.
pub(crate) trait Listener: Sync {
    fn say(&self, diagnostic: Diagnostic);

    /// So many inputs are about to be converted, and progress may be shown.
    fn expect(&self, inputs: usize);

    fn advance(&self);

    /// The run is about to wait for another that has locked this folder.
    fn wait_for(&self, folder: &Path);
}

struct Deaf;

impl Listener for Deaf {
    fn say(&self, _: Diagnostic) {}
    fn expect(&self, _: usize) {}
    fn advance(&self) {}
    fn wait_for(&self, _: &Path) {}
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
pub(crate) enum Outcome {
    Converted,
    Unchanged,
    Undocumented,
    Failed,
    /// Found by `--check`.
    Stale,
    /// Binary, or of unknown language.
    Skipped,
    /// An output without an input, which `--prune` deleted.
    Pruned,
}

pub(crate) struct Reporter<'a> {
    listener: &'a dyn Listener,
    policy: WarningPolicy,
    /// By severity, whether anything was said.
    said: [AtomicBool; 4],
    outcomes: [AtomicUsize; 7],
    /// How many files a walk passed over, by their extensions.
    skipped: Mutex<BTreeMap<String, usize>>,
    skipped_tests: AtomicUsize,
    /// Whether the library style had any source to read.
    has_found_source: AtomicBool,
    /// Which sources the library style left out, and why.
    left_out: Mutex<Option<String>>,
    footprint: Mutex<Footprint>,
}

/// What `--watch` must know of a run, and only the run can tell.
#[derive(Default)]
pub(crate) struct Footprint {
    /// The files besides its inputs that it has read, or has sought in vain.
    pub dependencies: HashSet<PathBuf>,
    /// Its outputs under `--out-dir`, by their real paths.
    pub outputs: HashSet<PathBuf>,
    /// Its inputs, if it made a site with a page for each.
    pub page_inputs: Vec<Input>,
    /// Whether one of its inputs can change pages other than its own.
    pub reaches_other_pages: bool,
}

impl<'a> Reporter<'a> {
    pub fn new(listener: &'a dyn Listener, policy: WarningPolicy) -> Self {
        Self {
            listener,
            policy,
            said: Default::default(),
            outcomes: Default::default(),
            skipped: Mutex::default(),
            skipped_tests: AtomicUsize::new(0),
            has_found_source: AtomicBool::new(false),
            left_out: Mutex::default(),
            footprint: Mutex::default(),
        }
    }

    /// For work on the side, of which the user need hear nothing.
    pub fn silent() -> Self {
        Self::new(&Deaf, WarningPolicy::Tolerate)
    }

    /// Makes the run fail for what it has only warned of.
    pub fn fail(&self) {
        self.said[Severity::Error as usize].store(true, Relaxed);
    }

    pub fn say(&self, diagnostic: Diagnostic) {
        self.said[diagnostic.severity as usize].store(true, Relaxed);
        self.listener.say(diagnostic);
    }

    pub fn fail_input(&self, error: Diagnostic) {
        self.record(Outcome::Failed);
        self.say(error);
    }

    /// Says each of `diagnostics` in the order of their files. An error counts as a failed input.
    pub(super) fn say_sorted(&self, mut diagnostics: Vec<Diagnostic>) {
        diagnostics.sort();
        for diagnostic in diagnostics {
            if diagnostic.is_error() { self.fail_input(diagnostic) } else { self.say(diagnostic) }
        }
    }

    /// Whether the run is to end in failure.
    pub fn has_failed(&self) -> bool {
        self.has_said(Severity::Usage)
            || self.has_said(Severity::Error)
            || (self.policy == WarningPolicy::Fail && self.has_said(Severity::Warning))
    }

    /// Whether the command line was wrong, so that nothing was converted.
    pub fn has_refused(&self) -> bool {
        self.has_said(Severity::Usage)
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

    pub(super) fn expect(&self, inputs: usize) {
        self.listener.expect(inputs);
    }

    pub(super) fn wait_for(&self, folder: &Path) {
        self.listener.wait_for(folder);
    }

    pub(super) fn record(&self, outcome: Outcome) {
        self.outcomes[outcome as usize].fetch_add(1, Relaxed);
        if outcome != Outcome::Pruned {
            self.listener.advance();
        }
    }

    /// Counts a file that a walk found and did not convert.
    pub(super) fn skip(&self, file: &Path) {
        let extension = file.extension().map(|extension| format!(".{}", shown(extension)));
        *lock(&self.skipped).entry(extension.unwrap_or_default()).or_default() += 1;
    }

    /// Like `skip`, for a file that is left out only because it is named like a test.
    pub(super) fn skip_test(&self, file: &Path) {
        self.skipped_tests.fetch_add(1, Relaxed);
        self.skip(file);
    }

    pub(super) fn skipped_tests(&self) -> usize {
        self.skipped_tests.load(Relaxed)
    }

    pub(super) fn note_source(&self) {
        self.has_found_source.store(true, Relaxed);
    }

    pub(super) fn has_found_source(&self) -> bool {
        self.has_found_source.load(Relaxed)
    }

    /// Takes the count of files for each reason.
    pub(super) fn leave_out(&self, counts: impl Iterator<Item = (&'static str, usize)>) {
        let part =
            |(reason, count)| format!("{count} file{} {reason}", if count == 1 { "" } else { "s" });
        let parts: Vec<_> = counts.map(part).collect();
        *lock(&self.left_out) = (!parts.is_empty()).then(|| parts.join(", "));
    }

    pub fn left_out(&self) -> Option<String> {
        lock(&self.left_out).clone()
    }

    pub fn has_failed_input(&self) -> bool {
        self.count(Outcome::Failed) > 0
    }

    pub fn depend_on(&self, files: impl IntoIterator<Item = PathBuf>) {
        lock(&self.footprint).dependencies.extend(files);
    }

    pub(super) fn note_outputs(&self, files: impl IntoIterator<Item = PathBuf>) {
        lock(&self.footprint).outputs.extend(files);
    }

    pub fn note_page_inputs(&self, inputs: Vec<Input>) {
        lock(&self.footprint).page_inputs = inputs;
    }

    pub fn note_reach_into_other_pages(&self) {
        lock(&self.footprint).reaches_other_pages = true;
    }

    pub fn take_footprint(&self) -> Footprint {
        std::mem::take(&mut lock(&self.footprint))
    }

    /// Each extension with its count, the commonest first. That of files without one is empty.
    pub fn skipped(&self) -> Vec<(String, usize)> {
        let mut counts: Vec<_> = lock(&self.skipped).clone().into_iter().collect();
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        counts
    }

    pub fn count(&self, outcome: Outcome) -> usize {
        self.outcomes[outcome as usize].load(Relaxed)
    }

    fn has_said(&self, severity: Severity) -> bool {
        self.said[severity as usize].load(Relaxed)
    }
}
