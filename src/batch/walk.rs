//! Turns the command's arguments into a list of inputs, walking directories as ripgrep does.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{DirEntry, WalkBuilder, WalkState};

use super::identity::FileId;
use super::inputs::{Input, Origin, Reading, has_extension};
use super::job::{Job, Target};
use super::ordered::lock;
use super::output::ends_in_marker;
use super::report::{Diagnostic, Reporter};
use crate::diagnostic::describe;
use crate::options::SourceFormat;

const OUTPUT_IS_INPUT: &str = "this input is also the output, and its unmarked code would be \
                               lost; write to another file, or leave it out with --exclude";

/// Which entries of a directory are taken.
#[derive(Clone, Debug)]
pub(crate) struct WalkOptions {
    pub include: Gitignore,
    pub exclude: Gitignore,
    pub hidden: Entries,
    /// Those that ignore files name.
    pub ignored: Entries,
    /// The file or the folder that the run writes.
    pub output: Option<FileId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entries {
    Skipped,
    Taken,
}

impl WalkOptions {
    /// A matcher for globs as a `.gitignore` file spells them.
    pub fn globs(globs: &[String]) -> Result<Gitignore, ignore::Error> {
        if globs.is_empty() {
            return Ok(Gitignore::empty());
        }
        let mut builder = GitignoreBuilder::new("");
        builder.allow_unclosed_class(false);
        for glob in globs {
            builder.add_line(None, glob.strip_prefix("./").unwrap_or(glob))?;
        }
        builder.build()
    }

    fn takes(&self, entry: &DirEntry, root: &Path) -> bool {
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        // A glob may be written from the working directory or from the directory walked.
        let matches = |globs: &Gitignore| {
            let views = [root, Path::new(".")]
                .into_iter()
                .filter_map(|base| entry.path().strip_prefix(base).ok());
            let mut views = views.chain([entry.path()]).filter(|path| !path.has_root());
            !globs.is_empty()
                && views.any(|path| globs.matched_path_or_any_parents(path, is_folder).is_ignore())
        };
        let is_repository = is_folder && entry.file_name() == ".git";
        !is_repository
            && !matches(&self.exclude)
            && (is_folder || self.include.is_empty() || matches(&self.include))
    }
}

/// The inputs that `paths` stand for, in order. `-` is standard input.
pub(crate) fn gather(
    paths: &[PathBuf],
    job: &Job,
    options: &WalkOptions,
    reporter: &Reporter,
) -> Vec<Input> {
    let mut inputs = Vec::new();
    for path in paths {
        if path.as_os_str() == "-" {
            inputs.push(Input { path: None, origin: Origin::Stream, reading: job.from.clone() });
            continue;
        }
        // A file that cannot be examined is reported when its turn comes.
        let origin = match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => {
                inputs.extend(walk(path, job, options, reporter));
                continue;
            }
            Ok(metadata) if !metadata.is_file() => Origin::Stream,
            _ => Origin::Named,
        };
        let reading = job.from.clone().or_else(|| Reading::of_named(path, &job.languages));
        inputs.push(Input { path: Some(path.clone()), origin, reading });
    }
    inputs
}

fn walk(root: &Path, job: &Job, options: &WalkOptions, reporter: &Reporter) -> Vec<Input> {
    let shared_root: Arc<Path> = root.into();
    let (inputs, errors) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    let mut builder = WalkBuilder::new(root);
    builder
        .standard_filters(options.ignored == Entries::Skipped)
        .hidden(options.hidden == Entries::Skipped)
        .threads(job.jobs);
    builder.build_parallel().run(|| {
        Box::new(|entry| {
            match entry {
                Ok(entry) if entry.depth() > 0 && !options.takes(&entry, root) => {
                    return WalkState::Skip;
                }
                Ok(entry)
                    if entry.depth() > 0
                        && options
                            .output
                            .as_ref()
                            .is_some_and(|output| output.is_entry(&entry)) =>
                {
                    if is_handwritten_input(entry.path(), job) {
                        lock(&errors).push((entry.into_path(), OUTPUT_IS_INPUT.to_owned()));
                    }
                    return WalkState::Skip;
                }
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) => {
                    if let Some(reading) = walked_reading(entry.path(), job) {
                        let input = Input {
                            path: Some(entry.into_path()),
                            origin: Origin::Walked(shared_root.clone()),
                            reading,
                        };
                        lock(&inputs).push(input);
                    }
                }
                Ok(_) => {}
                Err(error) => lock(&errors).push(walk_error(&error, root)),
            }
            WalkState::Continue
        })
    });
    let mut errors = std::mem::take(&mut *lock(&errors));
    errors.sort();
    errors
        .into_iter()
        .for_each(|(path, message)| reporter.say(Diagnostic::error(message).about(&path)));
    let mut inputs = std::mem::take(&mut *lock(&inputs));
    inputs.sort_by(|a, b| a.path.cmp(&b.path));
    inputs
}

/// An earlier run's output is passed over, but code that no run wrote must not be replaced.
fn is_handwritten_input(output: &Path, job: &Job) -> bool {
    let language = Reading::of_named(output, &job.languages).and_then(|reading| reading.language());
    output.metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
        && walked_reading(output, job).is_some()
        && language.is_some_and(|language| !ends_in_marker(output, language))
}

fn walk_error(error: &ignore::Error, root: &Path) -> (PathBuf, String) {
    match error {
        ignore::Error::WithPath { path, err } => (path.clone(), walk_error(err, path).1),
        ignore::Error::WithDepth { err, .. } => walk_error(err, root),
        _ => (
            root.to_owned(),
            format!(
                "cannot read: {}",
                error.io_error().map_or(error.to_string(), |error: &io::Error| describe(error))
            ),
        ),
    }
}

/// How a walk reads `path`, or `None` if it passes the file over.
///
/// `--from` selects here: a walk then leaves out the files that are known to be something else.
fn walked_reading(path: &Path, job: &Job) -> Option<Option<Reading>> {
    let found = Reading::of_walked(path, &job.languages);
    let is_markdown = found.as_ref().is_some_and(Reading::is_markdown);
    let is_taken = match (&job.from, found.as_ref().and_then(Reading::language)) {
        (None, _) => !(is_markdown && matches!(job.target, Target::Markdown)),
        (Some(Reading::Native(SourceFormat::Markdown)), _) => is_markdown,
        (Some(Reading::Native(SourceFormat::Source(wanted))), Some(own)) => {
            wanted.name == own.name
                || path.extension().is_some_and(|extension| {
                    wanted.shared_extensions.iter().any(|shared| extension == *shared)
                })
        }
        (Some(Reading::Native(SourceFormat::Source(_))), None) => !is_markdown,
        (Some(Reading::Native(SourceFormat::Code)), language) => language.is_some(),
        (Some(Reading::Pandoc(format)), _) => has_extension(path, &[format.extension()]),
    };
    is_taken.then(|| job.from.clone().or(found))
}
