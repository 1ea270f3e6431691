//! Converts each input into its own file under `--out-dir`.

use std::collections::HashSet;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::failure::Failure;
use super::inputs::Input;
use super::job::{Found, Job, Target};
use super::message::Diagnostic;
use super::mirror::{INDEX, Mirror, Task};
use super::ordered::{self, Consumer, lock};
use super::orphans;
use super::output::{Guard, Mode, NOT_COMPARED, Purpose, Update, Verdict};
use super::reporter::{Outcome, Reporter};
use super::walk::WalkOptions;
use crate::convert::{Buffers, Program};
use crate::diagnostic::Fault;
use crate::document::Document;
use crate::markdown::Joiner;

/// One run's output folder.
pub(crate) struct Tree<'a> {
    pub job: &'a Job,
    pub mirror: Mirror,
    pub tasks: Vec<Task<'a>>,
    pub reporter: &'a Reporter<'a>,
    pub walk: &'a WalkOptions,
    inputs: &'a [Input],
    mode: &'a Mode,
    /// What lies in a folder that could not be read is unknown, so nothing is concluded from it.
    is_walk_whole: bool,
    ledger: Mutex<Ledger>,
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
    found: Found,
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
        let is_walk_whole = reporter.count(Outcome::Failed) == 0;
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
        })
    }

    /// Converts each input on its own, as it would be for `--output`.
    pub fn convert_plainly(&self) {
        self.convert(
            |task, buffers, output| convert_plainly(self.job, task.input, buffers, output),
            |_, ()| {},
        );
    }

    /// Has `fill` write the output of each task, in parallel. `collect` gets what it returns, in
    /// order, for each output that there is.
    pub fn convert<T: Send>(
        &self,
        fill: impl Fn(&Task<'a>, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
        mut collect: impl FnMut(&Task<'a>, T) + Send,
    ) {
        let outputs: Vec<_> = self.tasks.iter().map(|task| &*task.output).collect();
        let fill = |index: usize, buffers: &mut _, output: &mut Output<'_>| {
            fill(&self.tasks[index], buffers, output)
        };
        self.produce(&outputs, fill, |index, outcome, result| {
            self.reporter.record(outcome);
            if outcome == Outcome::Skipped {
                self.reporter.skip(self.tasks[index].input.name());
            }
            result.into_iter().for_each(|result| collect(&self.tasks[index], result));
        });
    }

    /// Has `fill` write files that stem from no one input, by their index among `outputs`.
    pub fn add(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<(), Failure> + Sync,
    ) {
        self.produce(outputs, fill, |_, _, _| {});
    }

    /// Like `add`, for files that are the run's results, and so count in its summary.
    pub(super) fn add_counted(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<(), Failure> + Sync,
    ) {
        self.produce(outputs, fill, |_, outcome, _| self.reporter.record(outcome));
    }

    /// Whether an input at `place` may still be wanted, though it is not one of this run's.
    pub fn may_have_passed_over(&self, place: &Path) -> bool {
        let exists = |source: PathBuf| source.try_exists().unwrap_or(true);
        match self.mirror.is_walked(place) {
            true if self.walk.include.is_empty() && self.is_walk_whole => false,
            // Of a page that came from outside the working directory, nothing more is known.
            false if !place.iter().next().is_some_and(|first| Path::new(first).exists()) => {
                place.iter().count() > 1
            }
            _ => self.mirror.sources_for(place).any(exists),
        }
    }

    /// Whether files that sum up all the outputs can be written, or checked.
    pub fn can_be_summed_up(&self) -> bool {
        !lock(&self.ledger).kept.is_empty()
            && (self.is_walk_whole || matches!(self.mode, Mode::Write))
    }

    /// Says what there is to say of the run as a whole.
    pub fn finish(self) {
        let (Self { job, mirror, reporter, .. }, ledger) = (&self, lock(&self.ledger));
        if reporter.count(Outcome::Failed) == 0 && !matches!(job.target, Target::Files) {
            let found = if ledger.kept.is_empty() { Found::NoDocumentation } else { Found::Text };
            job.hint(self.inputs, found).into_iter().for_each(|hint| reporter.say(hint));
        }
        if let Mode::Write = self.mode {
            return;
        }
        let orphans = orphans::find(job, mirror, &ledger.kept, &ledger.emptied);
        for orphan in orphans.iter().filter(|path| self.is_walk_whole || !path.ends_with(INDEX)) {
            let message = "this output has lost its source; if codedown wrote it, delete it";
            reporter.say(Diagnostic::error(message).about(&mirror.folder.join(orphan)));
        }
        if !job.target.is_reproducible() {
            reporter.say(Diagnostic::note(NOT_COMPARED));
        }
        if ledger.is_stale {
            self.mode.advise(reporter);
        }
    }

    fn produce<T: Send>(
        &self,
        outputs: &[&Path],
        fill: impl Fn(usize, &mut Buffers, &mut Output<'_>) -> Result<T, Failure> + Sync,
        mut collect: impl FnMut(usize, Outcome, Option<T>) + Send,
    ) {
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
        };
        let filling = fill(&mut output);
        let Output { file, mut diagnostics, purpose, found } = output;
        let mut result = None;
        let verdict = filling.and_then(|filled| {
            let verdict =
                (!file.is_empty()).then(|| file.finish(Guard { job: self.job, found, purpose }));
            verdict
                .transpose()
                .map_err(Failure::Output)
                .inspect(|verdict| result = verdict.as_ref().map(|_| filled))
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
}

fn convert_plainly(
    job: &Job,
    input: &Input,
    buffers: &mut Buffers,
    output: &mut Output<'_>,
) -> Result<(), Failure> {
    let log = &mut |diagnostic| output.diagnostics.push(diagnostic);
    match job.target {
        Target::Markdown => {
            let (mut joiner, mut file) = (Joiner::default(), job.text_writer(&mut output.file));
            let mut write = |lines: &[u8]| file.write_all(lines).map_err(Fault::Write);
            job.to_markdown(input, buffers, &mut |lines| joiner.pass(lines, &mut write), log)
        }
        Target::Program(language) => {
            let mut file = job.text_writer(&mut output.file);
            let mut program = Program::new(language, &job.options, &mut file, &mut buffers.output);
            job.add_to_program(input, &mut buffers.input, &mut program, log)?;
            let (has_text, is_restored) = (program.has_text(), program.is_restored);
            let warning = program.finish().map_err(|error| Failure::Output(error.into_io()))?;
            if is_restored {
                output.file.insist();
            }
            if let Some(warning) = warning.filter(|_| has_text) {
                log(Diagnostic::of_warning(&warning, input.name()));
                output.found = Found::NoCode;
            }
            Ok(())
        }
        _ => {
            let mut document = Document::default();
            job.add_to_document(input, buffers, &mut document, log)?;
            if document.has_text() {
                job.render(&document, &job.page, &mut output.file, log)
            } else {
                Ok(())
            }
        }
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
