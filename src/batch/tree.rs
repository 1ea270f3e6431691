//! The folder that `--out-dir` names, and how each file in it is brought up to date.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use foldhash::HashSet;

use super::failure::Failure;
use super::inputs::Input;
use super::job::{Found, Job, Target};
use super::lock::FolderLock;
use super::message::Diagnostic;
use super::mirror::{Mirror, Task};
use super::ordered::{self, Consumer, lock};
use super::output::{Guard, Mode, NOT_COMPARED, Provenance, Purpose, Update, Verdict, seal};
use super::reporter::{Outcome, Reporter};
use super::walk::WalkOptions;
use crate::convert::Buffers;

/// One run's output folder.
pub(crate) struct Tree<'a> {
    pub job: &'a Job,
    pub mirror: Mirror,
    pub tasks: Vec<Task<'a>>,
    pub reporter: &'a Reporter<'a>,
    pub walk: &'a WalkOptions,
    pub mode: &'a Mode,
    pub inputs: &'a [Input],
    /// Whether the inputs are all that the arguments hold. If not, nothing is concluded from a missing one.
    pub is_walk_whole: bool,
    ledger: Mutex<Ledger>,
    /// A site is locked whole. Other outputs stand alone, and are locked one at a time.
    site_lock: OnceLock<FolderLock>,
}

/// What has become of the outputs so far.
#[derive(Default)]
struct Ledger {
    /// The outputs that this run stands for, and those whose inputs gave nothing.
    kept: HashSet<PathBuf>,
    emptied: HashSet<PathBuf>,
    is_stale: bool,
}

/// One file on its way. If nothing is written to it, there will be none.
pub(crate) struct Output<'a> {
    pub file: Update<'a>,
    pub diagnostics: Vec<Diagnostic>,
    pub purpose: Purpose,
    pub(super) found: Found,
    pub(super) input: Option<Provenance>,
}

impl<'a> Tree<'a> {
    /// `None` if the folder cannot be used, which has then been reported.
    pub fn plan(
        job: &'a Job,
        arguments: &[PathBuf],
        inputs: &'a [Input],
        walk: &'a WalkOptions,
        folder: &Path,
        mode: &'a Mode,
        reporter: &'a Reporter<'a>,
    ) -> Option<Self> {
        let complain = |error| reporter.say(Diagnostic::cannot_write(&error).about(folder));
        let mirror = Mirror::new(folder, arguments).map_err(complain).ok()?;
        let is_walk_whole = !reporter.has_failed_input();
        let tasks = mirror.plan(job, inputs, reporter);
        reporter.expect(tasks.len());
        Some(Self {
            job,
            mirror,
            tasks,
            reporter,
            walk,
            inputs,
            mode,
            is_walk_whole,
            ledger: Mutex::default(),
            site_lock: OnceLock::new(),
        })
    }

    /// Waits for other runs on this site, and keeps them waiting from now on. Returns whether there
    /// is a folder to lock.
    pub fn lock_site(&self) -> bool {
        let exists = self.mirror.folder.is_dir();
        if exists {
            self.site_lock.get_or_init(|| FolderLock::on_site(&self.mirror.folder, self.reporter));
        }
        exists
    }

    pub fn make_folder(&self) {
        if let Mode::Write = self.mode {
            // If this fails, so does each output, and says why.
            let _ = std::fs::create_dir_all(&self.mirror.folder);
        }
    }

    /// Has `fill` write the output of each task, by its index and in parallel. `collect` gets what
    /// it returns, in order, for each output that there is.
    pub fn convert<T: Send>(
        &self,
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
        mut collect: impl FnMut(&Task<'a>, T) + Send,
    ) {
        let outputs: Vec<_> = self.tasks.iter().map(|task| &*task.output).collect();
        self.produce(&outputs, fill, |index, outcome, result| {
            self.reporter.record(outcome);
            if outcome == Outcome::Skipped {
                self.reporter.skip(self.tasks[index].input.name());
            }
            if let Some(result) = result {
                collect(&self.tasks[index], result);
            }
        });
    }

    /// Has `fill` write files that stem from no one input, by their index among `outputs`. Returns
    /// what became of each, and what `fill` returned for it.
    pub fn add<T: Send>(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
    ) -> Vec<(Outcome, Option<T>)> {
        let mut results = Vec::new();
        self.produce(outputs, fill, |_, outcome, result| results.push((outcome, result)));
        results
    }

    /// Like `add`, for files that are the run's results, and so count in its summary.
    pub fn add_counted<T: Send>(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
    ) -> Vec<Option<T>> {
        let mut results = Vec::new();
        self.produce(outputs, fill, |_, outcome, result| {
            self.reporter.record(outcome);
            results.push(result);
        });
        results
    }

    /// Counts `outputs` among the run's own, though it does not write them.
    pub fn keep(&self, outputs: impl IntoIterator<Item = PathBuf>) {
        lock(&self.ledger).kept.extend(outputs);
    }

    pub fn is_kept(&self, output: &Path) -> bool {
        lock(&self.ledger).kept.contains(output)
    }

    /// Whether the input for `output` was read, and gave nothing.
    pub(super) fn is_emptied(&self, output: &Path) -> bool {
        lock(&self.ledger).emptied.contains(output)
    }

    /// Whether a file at `place` that is no input is gone, or was left out on purpose.
    pub fn has_walked_all_of(&self, place: &Path) -> bool {
        self.is_walk_whole && self.walk.include.is_empty() && self.mirror.is_walked(place)
    }

    /// Whether files that sum up all the outputs can be written, or checked.
    pub fn can_be_summed_up(&self) -> bool {
        self.is_walk_whole || matches!(self.mode, Mode::Write)
    }

    /// Says what there is to say of the run as a whole.
    pub fn finish(self) {
        let Self { job, reporter, .. } = self;
        if self.is_walk_whole
            && !reporter.has_failed_input()
            && !matches!(job.target, Target::Files)
        {
            let outcomes = [Outcome::Converted, Outcome::Unchanged, Outcome::Stale];
            let has_text = outcomes.into_iter().any(|outcome| reporter.count(outcome) > 0);
            let found = if has_text { Found::Text } else { Found::NoDocumentation };
            job.hint(self.inputs, found, reporter);
        }
        if let Mode::Write = self.mode {
            return;
        }
        if !job.target.is_reproducible() {
            reporter.say(Diagnostic::note(NOT_COMPARED));
        }
        if lock(&self.ledger).is_stale {
            self.mode.advise(reporter);
        }
    }

    fn produce<T: Send>(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
        mut collect: impl FnMut(usize, Outcome, Option<T>) + Send,
    ) {
        if self.job.is_watched {
            let folder = &self.mirror.bounds.resolved;
            self.reporter.note_outputs(outputs.iter().map(|output| folder.join(output)));
        }
        let record = |entry: Entry<T>| {
            entry.diagnostics.into_iter().for_each(|diagnostic| self.reporter.say(diagnostic));
            let (mut ledger, output) = (lock(&self.ledger), outputs[entry.index].to_owned());
            ledger.is_stale |= entry.outcome == Outcome::Stale;
            match entry.outcome {
                Outcome::Undocumented | Outcome::Skipped => ledger.emptied.insert(output),
                _ => ledger.kept.insert(output),
            };
            collect(entry.index, entry.outcome, entry.result);
        };
        ordered::for_each(
            outputs.len(),
            self.job.jobs,
            Recorder(Box::new(record)),
            |turn, buffers| {
                self.produce_one(turn.index, outputs[turn.index], |output| {
                    fill(turn.index, buffers, output)
                })
            },
        );
    }

    /// Brings the file `name` up to date with what `fill` writes.
    fn produce_one<T>(
        &self,
        index: usize,
        name: &Path,
        fill: impl FnOnce(&mut Output<'_>) -> Result<T, Failure>,
    ) -> Entry<T> {
        let path = self.mirror.folder.join(name);
        let is_unrepeatable = !self.job.target.is_reproducible() && path.is_file();
        let mut output = Output {
            file: Update::new(path.clone(), self.mode, Some(&self.mirror.bounds)),
            diagnostics: Vec::new(),
            purpose: if self.job.target.is_site() {
                Purpose::SitePage
            } else {
                Purpose::Conversion
            },
            found: Found::Text,
            input: None,
        };
        let filling = fill(&mut output);
        let (mut diagnostics, mut result) = (std::mem::take(&mut output.diagnostics), None);
        let verdict = filling.and_then(|filled| {
            if output.file.is_empty() {
                return Ok(None);
            }
            let verdict = self.put_in_place(name, &path, output).map_err(Failure::Output)?;
            result = Some(filled);
            Ok(Some(verdict))
        });
        let (outcome, diagnostic) = match verdict {
            Ok(None) => (Outcome::Undocumented, None),
            Ok(Some(Verdict::Written(warning))) => (Outcome::Converted, warning),
            Ok(Some(Verdict::Stale(diagnostic))) if !is_unrepeatable => {
                (Outcome::Stale, Some(diagnostic))
            }
            Ok(Some(_)) => (Outcome::Unchanged, None),
            Err(Failure::Skipped) => (Outcome::Skipped, None),
            Err(Failure::TurnedBinary(warning)) => (Outcome::Skipped, Some(warning)),
            Err(Failure::Input(diagnostic)) => (Outcome::Failed, Some(diagnostic)),
            Err(Failure::Output(error)) => {
                (Outcome::Failed, Some(Diagnostic::cannot_write(&error).about(&path)))
            }
        };
        diagnostics.extend(diagnostic);
        Entry { index, outcome, diagnostics, result }
    }

    fn put_in_place(
        &self,
        name: &Path,
        path: &Path,
        output: Output<'_>,
    ) -> std::io::Result<Verdict> {
        let Output { mut file, purpose, found, input, .. } = output;
        if purpose == Purpose::SitePage
            && let Some(seal) = seal::line(name, file.checksum())
        {
            self.job.text_writer(&mut file).write_all((seal + "\n").as_bytes())?;
        }
        // Only a file that is there can have text for another run to change meanwhile.
        let _lock = (!self.job.target.is_site() && path.exists()).then(|| FolderLock::around(path));
        file.finish(Guard { job: self.job, found, purpose, input: input.as_ref() })
    }
}

/// What became of one output file.
struct Entry<T> {
    index: usize,
    outcome: Outcome,
    diagnostics: Vec<Diagnostic>,
    result: Option<T>,
}

struct Recorder<'a, T>(Box<dyn FnMut(Entry<T>) + Send + 'a>);

impl<T: Send> Consumer for Recorder<'_, T> {
    type Parcel = Entry<T>;

    fn size(entry: &Entry<T>) -> usize {
        // A result may own more than its own size, so a page's worth is allowed for it.
        let result = if size_of::<T>() == 0 { 0 } else { 16 * 1024 };
        size_of::<Entry<T>>()
            + result
            + entry.diagnostics.iter().map(Diagnostic::size).sum::<usize>()
    }

    fn accept(&mut self, entry: Entry<T>) -> ControlFlow<()> {
        self.0(entry);
        ControlFlow::Continue(())
    }
}
