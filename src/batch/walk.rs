//! Turns the command's arguments into a list of inputs, walking directories as ripgrep does.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use ignore::{DirEntry, WalkBuilder, WalkState};

use super::globs::{Globs, Root};
use super::identity::FileId;
use super::inputs::{Input, Origin, Reading, has_extension};
use super::job::{Job, Subject, Target};
use super::message::Diagnostic;
use super::ordered::lock;
use super::output::{SITE_FOLDER, ends_in_marker, is_backup, original_of, starts_as_generated};
use super::readmes;
use super::reporter::Reporter;
use super::test_names::is_test;
use crate::diagnostic::describe;
use crate::options::{BareTarget, SourceFormat, Style};
use crate::resolve::Request;

const OUTPUT_IS_INPUT: &str = "this input is also the output, and its unmarked code would be \
                               lost; write to another file, or leave it out with --exclude";

/// Which entries of a directory are taken.
#[derive(Clone, Debug)]
pub(crate) struct WalkOptions {
    pub include: Globs,
    pub exclude: Globs,
    pub hidden: Entries,
    /// Those that ignore files name.
    pub ignored: Entries,
    /// Where tests are skipped: those of the globs to include that name tests all the same.
    pub wanted_tests: Option<Globs>,
    /// In the library style: those of the globs to include that do more than pick a language.
    pub asked: Option<Globs>,
    /// The extensions that the globs to include end in. Such documents are read through Pandoc.
    pub named_extensions: Vec<String>,
    /// READMEs that are plain text or symbolic links.
    pub other_readmes: Entries,
    /// The file or the folder that the run writes.
    pub output: Option<FileId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entries {
    Skipped,
    Taken,
}

/// What a walk does with an entry that is no folder.
enum Choice {
    /// `None` leaves its format to the `#!` line.
    Input(Option<Reading>),
    /// It is taken if its folder has no better one.
    Readme,
    Test,
    Skipped,
}

impl WalkOptions {
    pub fn walker(&self, root: &Path) -> WalkBuilder {
        let mut builder = WalkBuilder::new(root);
        builder
            .standard_filters(self.ignored == Entries::Skipped)
            .hidden(self.hidden == Entries::Skipped);
        builder
    }

    /// All that a walk of `root` comes to, folders too, whether it can be converted or not.
    pub fn entries(&self, root: &Path) -> impl Iterator<Item = DirEntry> + use<> {
        let (options, own_root) = (self.clone(), root.to_owned());
        let is_taken = move |entry: &DirEntry| {
            options.takes(entry, &Root::new(&own_root)) && !options.is_output(entry)
        };
        self.walker(root).filter_entry(is_taken).build().flatten()
    }

    fn is_output(&self, entry: &DirEntry) -> bool {
        self.output.as_ref().is_some_and(|output| output.is_entry(entry))
    }

    fn takes(&self, entry: &DirEntry, root: &Root<'_>) -> bool {
        let is_wanted = if entry.file_type().is_some_and(|kind| kind.is_dir()) {
            entry.file_name() != ".git"
        } else {
            !is_backup(entry.path())
                && (self.include.is_empty() || self.include.matches(entry, root))
        };
        is_wanted && !self.exclude.matches(entry, root)
    }

    fn choose(&self, entry: &DirEntry, root: &Root<'_>, job: &Job) -> Choice {
        let (path, is_file) = (entry.path(), entry.file_type().is_some_and(|kind| kind.is_file()));
        let reading =
            || self.named_document(path, job).map(Some).or_else(|| walked_reading(path, job));
        let reading = if is_file { reading() } else { None };
        let is_test = || self.is_unwanted_test(entry, root);
        match reading {
            Some(Some(_)) if is_test() => Choice::Test,
            Some(Some(reading)) => Choice::Input(Some(reading)),
            _ if self.other_readmes == Entries::Taken
                && readmes::is_candidate(path)
                && !is_test() =>
            {
                Choice::Readme
            }
            Some(None) if !is_test() => Choice::Input(None),
            _ => Choice::Skipped,
        }
    }

    fn is_unwanted_test(&self, file: &DirEntry, root: &Root<'_>) -> bool {
        let path = file.path().strip_prefix(root.path).unwrap_or(file.path());
        self.wanted_tests
            .as_ref()
            .is_some_and(|wanted| is_test(path) && !wanted.matches(file, root))
    }

    /// How Pandoc reads `path`, if it is a document of a kind that the user asked for.
    fn named_document(&self, path: &Path, job: &Job) -> Option<Reading> {
        let is_named =
            self.named_extensions.iter().any(|extension| has_extension(path, &[extension]));
        if is_named && job.from.is_none() {
            Reading::of_included(path, &job.options.languages)
        } else {
            None
        }
    }
}

/// The inputs that `paths` stand for, in order. `-` is standard input.
pub(crate) fn gather(
    paths: &[PathBuf],
    job: &Job,
    options: &WalkOptions,
    reporter: &Reporter<'_>,
) -> Vec<Input> {
    let mut inputs = Vec::new();
    // A shell's `*` takes in the copies of the files that it names.
    let is_copy_of_another =
        |path: &&PathBuf| original_of(path).is_some_and(|original| paths.contains(&original));
    for path in paths.iter().filter(|path| !is_copy_of_another(path)) {
        if path.as_os_str() == "-" {
            inputs.push(Input::new(None, Origin::Stream, job.from.clone()));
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
        let reading = job.from.clone().or_else(|| Reading::of_named(path, &job.options.languages));
        inputs.push(Input::new(Some(path.clone()), origin, reading));
    }
    inputs
}

fn walk(root: &Path, job: &Job, options: &WalkOptions, reporter: &Reporter<'_>) -> Vec<Input> {
    let shared_root: Arc<Path> = root.into();
    let glob_root = Root::new(root);
    let (inputs, readmes) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    let errors = Mutex::new(Vec::new());
    options.walker(root).threads(job.jobs).build_parallel().run(|| {
        Box::new(|entry| {
            match entry {
                Ok(entry) if entry.depth() > 0 && !options.takes(&entry, &glob_root) => {
                    return WalkState::Skip;
                }
                Ok(entry) if entry.depth() > 0 && options.is_output(&entry) => {
                    if is_handwritten_input(entry.path(), job) {
                        lock(&errors).push(Diagnostic::error(OUTPUT_IS_INPUT).about(entry.path()));
                    }
                    return WalkState::Skip;
                }
                Ok(entry)
                    if entry.depth() > 0
                        && !entry.file_type().is_some_and(|kind| kind.is_dir()) =>
                {
                    match options.choose(&entry, &glob_root, job) {
                        Choice::Input(reading) => {
                            let origin = Origin::Walked(shared_root.clone());
                            let is_asked = options
                                .asked
                                .as_ref()
                                .is_some_and(|own| own.matches(&entry, &glob_root));
                            let request = if is_asked { Request::Asked } else { Request::Walked };
                            let input = Input::new(Some(entry.into_path()), origin, reading);
                            lock(&inputs).push(Input { request, ..input });
                        }
                        Choice::Readme => lock(&readmes).push(entry.into_path()),
                        Choice::Test => reporter.skip_test(entry.path()),
                        Choice::Skipped => reporter.skip(entry.path()),
                    }
                }
                // A site that an earlier run has left in the tree holds copies of sources and guides.
                Ok(entry)
                    if job.subject == Subject::Library
                        && entry.depth() > 0
                        && entry.path().join(SITE_FOLDER).is_dir() =>
                {
                    return WalkState::Skip;
                }
                Ok(_) => {}
                Err(error) => explain(&error, root, None, &mut lock(&errors)),
            }
            WalkState::Continue
        })
    });
    reporter.say_sorted(std::mem::take(&mut lock(&errors)));
    let mut inputs: Vec<Input> = std::mem::take(&mut lock(&inputs));
    let readmes: Vec<PathBuf> = std::mem::take(&mut lock(&readmes));
    if !readmes.is_empty() {
        readmes::add(readmes, &shared_root, &mut inputs)
            .iter()
            .for_each(|other| reporter.skip(other));
    }
    inputs.sort_by_cached_key(|input| sorting_key(input.name()));
    inputs
}

/// Orders the paths of one walk as `Path` does, name by name, but several times as fast.
fn sorting_key(path: &Path) -> Vec<u8> {
    let lowered = |&byte: &u8| if std::path::is_separator(byte.into()) { 0 } else { byte };
    path.as_os_str().as_encoded_bytes().iter().map(lowered).collect()
}

/// An earlier run's output is passed over, but code that no run wrote must not be replaced.
fn is_handwritten_input(output: &Path, job: &Job) -> bool {
    let language =
        Reading::of_named(output, &job.options.languages).and_then(|reading| reading.language());
    output.metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
        && walked_reading(output, job).is_some()
        && language.is_some_and(|language| !ends_in_marker(output, language))
}

/// Adds what `error` has to say of `path`. A bad line of an ignore file stops nothing, as in git.
fn explain(error: &ignore::Error, path: &Path, line: Option<u64>, said: &mut Vec<Diagnostic>) {
    use ignore::Error::{Glob, Partial, WithDepth, WithLineNumber, WithPath};
    let diagnostic = match error {
        Partial(errors) => return errors.iter().for_each(|one| explain(one, path, line, said)),
        WithPath { path, err } => return explain(err, path, line, said),
        WithLineNumber { line, err } => return explain(err, path, Some(*line), said),
        WithDepth { err, .. } => return explain(err, path, line, said),
        Glob { err, .. } => Diagnostic::warning(format_args!("this pattern is not used: {err}")),
        _ => {
            let cause = error.io_error().map_or(error.to_string(), describe);
            match line {
                Some(_) => Diagnostic::warning(format_args!("the rest is not used: {cause}")),
                None => Diagnostic::error(format_args!("cannot read: {cause}")),
            }
        }
    };
    said.push(diagnostic.about(path).at(line));
}

/// How a walk reads `path`, or `None` if it passes the file over.
///
/// `--from` selects here: a walk then leaves out the files that are known to be something else.
pub(crate) fn walked_reading(path: &Path, job: &Job) -> Option<Option<Reading>> {
    let found = Reading::of_walked(path, &job.options.languages);
    let is_markdown = found.as_ref().is_some_and(Reading::is_markdown);
    let is_taken = match (&job.from, found.as_ref().and_then(Reading::language)) {
        // The comments in a file of settings are no reference, unless it has definitions.
        (None, Some(language))
            if job.options.style == Style::Api
                && language.is_for_settings()
                && language.definitions.words.is_empty() =>
        {
            false
        }
        // Neither are those of a site that an earlier run has left in the tree.
        _ if matches!(job.options.style, Style::Api | Style::Docco)
            && has_extension(path, &["html", "css", "js"])
            && starts_as_generated(path) =>
        {
            false
        }
        (None, _)
            if matches!(job.target, Target::Files)
                || job.options.bare_target == BareTarget::HeldSource =>
        {
            is_markdown
        }
        (None, _) if job.subject == Subject::Library => true,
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
        (Some(Reading::PlainText), _) => false,
        (Some(Reading::Pandoc(format)), _) => has_extension(path, &[format.extension()]),
    };
    is_taken.then(|| job.from.clone().or(found))
}
