//! Converts each input into its own file under `--out-dir`.

mod index;
mod links;
mod mirror;
mod orphans;
mod site;
mod url;

use std::collections::{BTreeMap, HashSet};
use std::io::Write;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use mirror::{Mirror, Task};
use site::{Findings, Site};

use super::failure::{Failure, Log};
use super::inputs::Input;
use super::job::{Found, Job, Target};
use super::ordered::{self, Consumer};
use super::output::{Guard, Mode, NOT_COMPARED, Purpose, Update, Verdict};
use super::report::{Diagnostic, Outcome, Reporter};
use crate::diagnostic::Fault;
use crate::document::Document;
use crate::markdown::Joiner;
use crate::pipeline::Buffers;
use crate::tangle::Tangler;

pub(crate) fn run(
    job: &Job,
    arguments: &[PathBuf],
    inputs: &[Input],
    folder: &Path,
    mode: &Mode,
    reporter: &Reporter,
) {
    let mirror = match Mirror::new(folder, arguments) {
        Ok(mirror) => mirror,
        Err(error) => return reporter.say(Diagnostic::cannot_write(&error).about(folder)),
    };
    // What lies in a folder that could not be read is unknown, so nothing is concluded from it.
    let is_walk_whole = reporter.count(Outcome::Failed) == 0;
    let tasks = mirror.plan(job, inputs, reporter);
    reporter.expect(tasks.len());
    let site = site::is_site(job).then(|| Site::survey(job, &mirror, &tasks));
    let tree = Tree { job, mirror: &mirror, mode, site: site.as_ref() };
    let ledger = Ledger {
        reporter,
        kept: HashSet::new(),
        emptied: HashSet::new(),
        titles: BTreeMap::new(),
        assets: BTreeMap::new(),
        is_stale: false,
    };
    let purpose = if site.is_some() { Purpose::SitePage } else { Purpose::Conversion };
    let mut ledger = ordered::for_each(tasks.len(), job.jobs, ledger, |turn, buffers| {
        let task = &tasks[turn.index];
        tree.produce(&task.output, Role::Conversion, purpose, |update, entry| {
            tree.convert(task, buffers, update, entry)
        })
    });
    let has_output = !ledger.kept.is_empty();
    if let Some(site) =
        site.as_ref().filter(|_| has_output && (is_walk_whole || matches!(mode, Mode::Write)))
    {
        ledger = index::complete_site(&tree, site, ledger);
    }
    if !has_output && reporter.count(Outcome::Failed) == 0 {
        reporter.say(job.no_documentation(inputs));
    }
    if let Mode::Check(_) = mode {
        let orphans = orphans::find(job, &mirror, &ledger.kept, &ledger.emptied);
        for orphan in orphans.iter().filter(|path| is_walk_whole || !path.ends_with(site::INDEX)) {
            let message = "this output has lost its source; if codedown wrote it, delete it";
            reporter.say(Diagnostic::error(message).about(&folder.join(orphan)));
        }
        if !job.target.is_reproducible() {
            reporter.say(Diagnostic::note(NOT_COMPARED));
        }
        if ledger.is_stale {
            mode.advise(reporter);
        }
    }
    reporter.summarize();
}

struct Tree<'a> {
    job: &'a Job,
    mirror: &'a Mirror,
    mode: &'a Mode,
    site: Option<&'a Site<'a>>,
}

/// What became of one output file.
struct Entry {
    output: PathBuf,
    outcome: Outcome,
    role: Role,
    diagnostics: Vec<Diagnostic>,
    found: Found,
    findings: Findings,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// The result of an input, which the summary counts.
    Conversion,
    /// One of a site's own files.
    Extra,
}

impl Tree<'_> {
    /// Brings `output` up to date with what `fill` writes. If that is nothing, there is no file.
    fn produce(
        &self,
        output: &Path,
        role: Role,
        purpose: Purpose,
        fill: impl FnOnce(&mut Update<'_>, &mut Entry) -> Result<(), Failure>,
    ) -> Entry {
        let path = self.mirror.folder.join(output);
        let mut entry = Entry {
            output: output.to_owned(),
            outcome: Outcome::Failed,
            role,
            diagnostics: Vec::new(),
            found: Found::Text,
            findings: Findings::default(),
        };
        let mut update = Update::new(path.clone(), self.mode, Some(&self.mirror.bounds));
        let is_unrepeatable = !self.job.target.is_reproducible() && path.is_file();
        let verdict = fill(&mut update, &mut entry).and_then(|()| {
            let guard = Guard { job: self.job, found: entry.found, purpose };
            (!update.is_empty()).then(|| update.finish(guard).map_err(Failure::Output)).transpose()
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
        entry.outcome = outcome;
        entry.diagnostics.extend(diagnostic);
        entry
    }

    fn convert(
        &self,
        task: &Task<'_>,
        buffers: &mut Buffers,
        update: &mut Update<'_>,
        entry: &mut Entry,
    ) -> Result<(), Failure> {
        let (job, input) = (self.job, task.input);
        let log: Log<'_> = &mut |diagnostic| entry.diagnostics.push(diagnostic);
        match job.target {
            Target::Markdown => {
                let (mut joiner, mut file) = (Joiner::default(), job.text_writer(update));
                let mut write = |lines: &[u8]| file.write_all(lines).map_err(Fault::Write);
                job.weave(input, buffers, &mut |lines| joiner.pass(lines, &mut write), log)
            }
            Target::Program(language) => {
                let mut file = job.text_writer(update);
                let mut tangler =
                    Tangler::new(language, &job.options, &mut file, &mut buffers.source);
                job.tangle(input, [&mut buffers.input, &mut buffers.markdown], &mut tangler, log)?;
                let has_text = tangler.has_text();
                let warning = tangler.finish().map_err(|error| Failure::Output(error.into_io()))?;
                if let Some(warning) = warning.filter(|_| has_text) {
                    log(Diagnostic::of_warning(&warning, input.name()));
                    entry.found = Found::NoCode;
                }
                Ok(())
            }
            Target::Html | Target::Pandoc(_) | Target::Pdf(_) => {
                let mut document = Document::new(&job.options);
                job.gather(input, buffers, &mut document, log)?;
                match self.site {
                    _ if !document.has_text() => Ok(()),
                    Some(site) => site
                        .write_page(task, &document, update, log)
                        .map(|findings| entry.findings = findings),
                    None => job.render(&document, &job.page, update, log),
                }
            }
        }
    }
}

/// Reports the entries in order, and keeps what the rest of the run needs of them.
struct Ledger<'a> {
    reporter: &'a Reporter,
    /// The outputs that this run stands for, and those whose inputs gave nothing.
    kept: HashSet<PathBuf>,
    emptied: HashSet<PathBuf>,
    /// By output: each page's title, and each image's source.
    titles: BTreeMap<PathBuf, String>,
    assets: BTreeMap<PathBuf, PathBuf>,
    is_stale: bool,
}

impl Consumer for Ledger<'_> {
    type Parcel = Entry;

    fn size(entry: &Entry) -> usize {
        size_of::<Entry>() + entry.diagnostics.iter().map(Diagnostic::size).sum::<usize>()
    }

    fn accept(&mut self, entry: Entry) -> ControlFlow<()> {
        entry.diagnostics.into_iter().for_each(|diagnostic| self.reporter.say(diagnostic));
        if entry.role == Role::Conversion {
            self.reporter.record(entry.outcome);
        }
        self.is_stale |= entry.outcome == Outcome::Stale;
        self.assets.extend(entry.findings.images);
        self.titles.extend(
            entry
                .findings
                .title
                .filter(|_| entry.outcome != Outcome::Failed)
                .map(|title| (entry.output.clone(), title)),
        );
        match entry.outcome {
            Outcome::Undocumented | Outcome::Skipped => self.emptied.insert(entry.output),
            _ => self.kept.insert(entry.output),
        };
        ControlFlow::Continue(())
    }
}
