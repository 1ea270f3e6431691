//! `--watch`: converts again whenever an input changes.

mod folders;
mod survey;

use std::path::PathBuf;
use std::time::SystemTime;

use clap::ArgMatches;
use foldhash::HashSet;

use super::args::Args;
use super::run::{self, Run};
use super::terminal::{self, Terminal};
use crate::batch::{Diagnostic, Footprint, Input, Listener};
use folders::{Burst, Folders};
use survey::Survey;

struct Watch {
    folders: Folders,
    survey: Survey,
    footprint: Footprint,
    /// The path of the working directory, to enter it again if it is replaced.
    home: Option<PathBuf>,
}

enum Change {
    /// These inputs of a site have new text, and nothing else has changed.
    Edits(Vec<Input>),
    Other,
}

/// Returns only if the system cannot watch.
pub(super) fn keep_converting(
    mut run: Run,
    args: &Args,
    matches: &ArgMatches,
) -> Result<(), Diagnostic> {
    let mut watch = Watch {
        folders: Folders::new()?,
        survey: Survey::default(),
        footprint: Footprint::default(),
        home: std::env::current_dir().ok(),
    };
    // The watch begins first, so that a change during a conversion leads to another.
    watch.renew(&mut run)?;
    let mut is_first = true;
    loop {
        let (start, mut footprint) = (SystemTime::now(), None);
        terminal::report(args, |reporter| {
            // A file that an option names may be what changed. While it is wrong, the last good
            // plan still says what to watch.
            if !is_first {
                run = Run::plan(args, matches, reporter)?;
            }
            run.convert(reporter);
            footprint = Some(reporter.take_footprint());
            Ok(())
        });
        let is_outdated = match footprint {
            Some(footprint) => watch.adopt(footprint, start, &mut run)?,
            None => {
                watch.footprint.page_inputs.clear();
                false
            }
        };
        if std::mem::take(&mut is_first) {
            Terminal::of(args).say(Diagnostic::note("watching for changes; Ctrl-C stops"));
        }
        if !is_outdated {
            while let Change::Edits(inputs) = watch.wait_for_change(&mut run)?
                && watch.update_pages(&inputs, &run)
            {}
        }
    }
}

impl Watch {
    /// Watches what the run from `start` has read. Returns whether any of that changed unwatched.
    fn adopt(
        &mut self,
        new: Footprint,
        start: SystemTime,
        run: &mut Run,
    ) -> Result<bool, Diagnostic> {
        let old = std::mem::replace(&mut self.footprint, new);
        if old.dependencies == self.footprint.dependencies {
            return Ok(false);
        }
        // An input that came or went during the run must still count as a change.
        let mut known = std::mem::take(&mut self.survey.files);
        self.renew(run)?;
        known.extend(self.survey.named.iter().filter(|file| file.is_file()).cloned());
        self.survey.files = known;
        let is_newer = |file: &PathBuf| {
            file.metadata().and_then(|file| file.modified()).is_ok_and(|time| time >= start)
        };
        Ok(self.footprint.dependencies.difference(&old.dependencies).any(is_newer))
    }

    /// Returns whether the site is now what a whole run would make it.
    fn update_pages(&self, inputs: &[Input], run: &Run) -> bool {
        let mut is_enough = false;
        terminal::report(&run.args, |reporter| {
            run.update_pages(inputs, reporter);
            let new = reporter.take_footprint();
            is_enough = !new.reaches_other_pages
                && new.dependencies.is_subset(&self.footprint.dependencies);
            Ok(())
        });
        is_enough
    }

    fn wait_for_change(&mut self, run: &mut Run) -> Result<Change, Diagnostic> {
        loop {
            let Burst { touched, has_lost_events } =
                self.folders.next_burst(|path| self.survey.concerns(path))?;
            if !has_lost_events
                && !self.footprint.reaches_other_pages
                && let Some(inputs) = self.survey.edited(&touched, &self.footprint.page_inputs, run)
            {
                return Ok(Change::Edits(inputs));
            }
            // A watch follows its folder when that is moved, and ends when it is deleted.
            if has_lost_events || !touched.is_disjoint(&self.survey.way) {
                self.home.iter().for_each(|home| _ = std::env::set_current_dir(home));
                self.folders = Folders::new()?;
            }
            self.folders.forget(&touched);
            let before = std::mem::take(&mut self.survey);
            self.renew(run)?;
            if has_lost_events || self.has_changed(&before, &touched, run) {
                return Ok(Change::Other);
            }
        }
    }

    fn has_changed(&self, before: &Survey, touched: &HashSet<PathBuf>, run: &Run) -> bool {
        let now = &self.survey;
        let is_replaced = |file: &&PathBuf| file.ancestors().any(|path| touched.contains(path));
        let is_used = |file: &PathBuf| {
            now.named.contains(file) || before.named.contains(file) || survey::is_input(file, run)
        };
        (before.files.symmetric_difference(&now.files))
            .chain(now.files.iter().filter(is_replaced))
            .any(|file| !self.footprint.outputs.contains(file) && is_used(file))
    }

    /// Watches the folders that there are now.
    fn renew(&mut self, run: &mut Run) -> Result<(), Diagnostic> {
        run.walk.output = run::output_id(&run.args);
        loop {
            self.survey = Survey::of(run, &self.footprint.dependencies);
            // What came into a folder before it was watched shows in the next survey.
            if self.folders.cover(&self.survey)? == 0 {
                return Ok(());
            }
        }
    }
}
