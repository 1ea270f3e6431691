//! `--refresh`: fills the places in Markdown that `<!-- codedown:include ... -->` marks.

mod content;
mod request;

use std::fs;
use std::io::Write;
use std::path::Path;

use super::includable::Includable;
use super::inputs::Input;
use super::job::{Found, Job};
use super::lock::FolderLock;
use super::message::Diagnostic;
use super::output::{Guard, Mode, Purpose, Update, Verdict};
use super::region::Host;
use super::reporter::Reporter;
use super::visible::Visible;
use super::walk::WalkOptions;
use crate::diagnostic::describe;
use crate::include::{Fault, Includer};

/// No file is changed unless all the includes of all of them can be filled.
pub(crate) fn run(
    job: &Job,
    inputs: &[Input],
    walk: &WalkOptions,
    mode: &Mode,
    reporter: &Reporter<'_>,
) {
    let refresher = Refresher { job, visible: Visible::to(walk), mode, reporter };
    let (mut stale, mut errors, mut count) = (Vec::new(), Vec::new(), 0);
    for input in inputs {
        match refresher.prepare(input) {
            Ok(Some(file)) => {
                count += 1;
                if file.old != file.new {
                    stale.push((input, file));
                }
            }
            Ok(None) => {}
            Err(own) => {
                errors.extend(own.errors);
                // Each file on the way to a runaway include would take as long to say the same.
                if own.is_refusal {
                    break;
                }
            }
        }
    }
    errors.sort();
    errors.dedup();
    errors.into_iter().for_each(|error| reporter.say(error));
    if reporter.has_failed() {
        return;
    }
    if count == 0 {
        let hint = "no file has a line such as `<!-- codedown:include src/a.py#name -->`";
        reporter.say(Diagnostic::note(hint));
    }
    let is_stale = !stale.is_empty();
    stale.into_iter().for_each(|(input, file)| refresher.replace(input, file));
    if is_stale {
        mode.advise(reporter);
    }
}

struct Refresher<'a> {
    job: &'a Job,
    visible: Visible,
    mode: &'a Mode,
    reporter: &'a Reporter<'a>,
}

struct Refreshed {
    old: Vec<u8>,
    new: Vec<u8>,
}

struct Unfilled {
    errors: Vec<Diagnostic>,
    is_refusal: bool,
}

impl Refresher<'_> {
    /// `None` if the file has no includes.
    fn prepare(&self, input: &Input) -> Result<Option<Refreshed>, Unfilled> {
        let path = input.name();
        let fail =
            |error: Diagnostic| Unfilled { errors: vec![error.about(path)], is_refusal: false };
        if input.file_path().is_none() {
            return Err(fail(Diagnostic::usage(
                "--refresh edits files in place, so its input must be a regular file",
            )));
        }
        let old = fs::read(path).map_err(|error| {
            fail(Diagnostic::error(format_args!("cannot open: {}", describe(&error))))
        })?;
        let host = match Host::decode(path, &old) {
            Ok(host) if host.has_includes() => host,
            Err(error) if !input.is_walked() => return Err(fail(error)),
            _ => return Ok(None),
        };
        let files = Includable::by(input, self.job, &self.visible, self.reporter);
        let mut includer = Includer::new(&files, path);
        let new = content::refreshed(&host, path, self.job, &mut includer).map_err(fail)?;
        if includer.faults.is_empty() {
            return Ok(Some(Refreshed { old, new }));
        }
        let is_refusal = includer.faults.iter().any(Fault::is_refusal);
        Err(Unfilled { errors: includer.faults.into_iter().map(Into::into).collect(), is_refusal })
    }

    fn replace(&self, input: &Input, mut file: Refreshed) {
        let (path, say) = (input.name(), |diagnostic| self.reporter.say(diagnostic));
        let _lock = FolderLock::around(path);
        // Another run may have filled a region of the same file meanwhile.
        if fs::read(path).is_ok_and(|now| now != file.old) {
            match self.prepare(input) {
                Ok(Some(again)) => file = again,
                Ok(None) => return,
                Err(own) => return own.errors.into_iter().for_each(say),
            }
        }
        match self.write(path, &file.new) {
            Ok(Verdict::Unchanged | Verdict::Written(None)) => {}
            Ok(Verdict::Written(Some(said)) | Verdict::Stale(said)) => say(said),
            Err(error) => say(Diagnostic::cannot_write(&error).about(path)),
        }
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> std::io::Result<Verdict> {
        let mut update = Update::new(path.to_owned(), self.mode, None);
        update.write_all(bytes)?;
        let (job, purpose) = (self.job, Purpose::Amendment);
        update.finish(Guard { job, found: Found::Text, purpose, input: None })
    }
}
