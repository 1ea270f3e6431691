//! `--watch`: converts again whenever an input changes.
//!
//! Folders are watched and not files, since an editor may save by putting a new file in the place
//! of the old. Each is watched on its own, so that an ignored folder costs nothing.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use clap::ArgMatches;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::args::Args;
use super::run::{self, Run};
use super::terminal::{self, Terminal};
use crate::batch::{Diagnostic, FileId, Listener, walked_reading};

/// One save is several events, and a checkout is thousands. So much quiet ends them.
const QUIET: Duration = Duration::from_millis(60);
/// A file that never stops changing does not hold the conversion up for longer.
const LONGEST_WAIT: Duration = Duration::from_secs(1);

/// What a run depends on, by absolute paths.
#[derive(Default)]
struct Survey {
    folders: BTreeSet<PathBuf>,
    files: BTreeSet<PathBuf>,
}

struct Watch {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    survey: Survey,
}

/// Returns only if the system cannot watch.
pub(super) fn keep_converting(
    mut run: Run,
    args: &Args,
    matches: &ArgMatches,
) -> Result<(), Diagnostic> {
    let (sender, events) = mpsc::channel();
    let watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
    let mut watch = Watch { watcher, events, survey: Survey::default() };
    // The watch begins first, so that a change during a conversion leads to another.
    watch.renew(&mut run, &BTreeSet::new())?;
    terminal::report(args, |reporter| {
        run.convert(reporter);
        Ok(())
    });
    Terminal::of(args).say(Diagnostic::note("watching for changes; Ctrl-C stops"));
    loop {
        watch.wait_for_change(&mut run)?;
        // A file that an option names may be what changed. While it is wrong, the last good plan
        // still says what to watch.
        terminal::report(args, |reporter| {
            run = Run::plan(args, matches, reporter)?;
            run.convert(reporter);
            Ok(())
        });
    }
}

impl Watch {
    fn wait_for_change(&mut self, run: &mut Run) -> Result<(), Diagnostic> {
        loop {
            let (mut touched, mut has_lost_events) = (BTreeSet::new(), false);
            for event in self.next_burst()? {
                match event {
                    Ok(event) if !event.need_rescan() => touched.extend(event.paths),
                    _ => has_lost_events = true,
                }
            }
            let before = std::mem::take(&mut self.survey.files);
            self.renew(run, &touched)?;
            let files = &self.survey.files;
            let is_used = |file: &PathBuf| is_used(file, run);
            let is_replaced = |file: &&PathBuf| file.ancestors().any(|path| touched.contains(path));
            if has_lost_events || before != *files || files.iter().filter(is_replaced).any(is_used)
            {
                return Ok(());
            }
        }
    }

    /// Waits for an event, and takes those that follow closely.
    fn next_burst(&self) -> Result<Vec<notify::Result<Event>>, Diagnostic> {
        // Our own reading is reported too.
        let is_change = |event: &notify::Result<Event>| {
            !matches!(event, Ok(Event { kind: EventKind::Access(_), .. }))
        };
        let first = self
            .events
            .iter()
            .find(is_change)
            .ok_or_else(|| Diagnostic::error("the watch has ended"))?;
        let start = Instant::now();
        let next = || self.events.recv_timeout(QUIET).ok();
        let mut burst = vec![first];
        while start.elapsed() < LONGEST_WAIT
            && let Some(event) = next()
        {
            burst.extend(Some(event).filter(is_change));
        }
        Ok(burst)
    }

    /// Watches the folders that there are now. One that was `touched` may be a new one by an old name.
    fn renew(&mut self, run: &mut Run, touched: &BTreeSet<PathBuf>) -> Result<(), Diagnostic> {
        run.walk.output = run::output_id(&run.args);
        self.survey.folders.retain(|folder| !folder.ancestors().any(|path| touched.contains(path)));
        loop {
            let survey = Survey::of(run);
            let new: Vec<_> = survey.folders.difference(&self.survey.folders).cloned().collect();
            self.survey = survey;
            // What came into a folder before it was watched shows in the next survey.
            if new.is_empty() {
                return Ok(());
            }
            for folder in new {
                // A folder that has gone, or cannot be read, is the conversion's to report.
                match self.watcher.watch(&folder, RecursiveMode::NonRecursive) {
                    Err(error) if fs::read_dir(&folder).is_ok() => return Err(cannot_watch(error)),
                    _ => {}
                }
            }
        }
    }
}

impl Survey {
    fn of(run: &Run) -> Self {
        let mut survey = Self::default();
        for path in run.paths.iter().chain(&run.job.option_files) {
            // Both a link and what it leads to can be replaced.
            let real = fs::canonicalize(path).ok();
            for place in [with_real_folder(path), real.clone()].into_iter().flatten() {
                survey.folders.extend(
                    place.ancestors().skip(1).find(|folder| folder.is_dir()).map(Path::to_owned),
                );
                if place.is_file() {
                    survey.files.insert(place);
                }
            }
            let Some(root) = real.filter(|real| real.is_dir() && run.paths.contains(path)) else {
                continue;
            };
            for entry in run.walk.entries(path) {
                let place = root.join(entry.path().strip_prefix(path).unwrap_or(entry.path()));
                let is_folder =
                    entry.depth() == 0 || entry.file_type().is_some_and(|kind| kind.is_dir());
                if is_folder {
                    survey.folders.insert(place)
                } else {
                    survey.files.insert(place)
                };
            }
        }
        survey
    }
}

/// `path` as events spell it. The file itself need not exist.
fn with_real_folder(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    let real =
        |folder: &Path| Some(fs::canonicalize(folder).ok()?.join(path.strip_prefix(folder).ok()?));
    path.ancestors().skip(1).find_map(real)
}

/// Whether the text of `file` bears on the output. That of a log of this very run does not.
fn is_used(file: &Path, run: &Run) -> bool {
    let is_named = |path: &PathBuf| fs::canonicalize(path).ok() == fs::canonicalize(file).ok();
    let is_script = || {
        let mut start = [0; 2];
        File::open(file).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"#!"
    };
    let is_copied = |site: &PathBuf| {
        let mut tails =
            file.ancestors().skip(1).filter_map(|folder| file.strip_prefix(folder).ok());
        run.job.target.is_site() && tails.any(|tail| site.join(tail).is_file())
    };
    (walked_reading(file, &run.job).is_some_and(|reading| reading.is_some())
        && FileId::of(file) != FileId::of_stream(std::io::stderr()))
        || !run.walk.include.is_empty()
        || run.paths.iter().chain(&run.job.option_files).any(is_named)
        || is_script()
        || run.args.out_dir.iter().any(is_copied)
}

fn cannot_watch(error: notify::Error) -> Diagnostic {
    Diagnostic::error(format_args!("cannot watch: {error}"))
}
