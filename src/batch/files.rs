//! `--to=files`: writes the files that the inputs' fences name, or none of them.

use std::fs;
use std::io::Write;
use std::path::Path;

use foldhash::HashSet;

use super::failure::Failure;
use super::identity::{self, FileId};
use super::inputs::Input;
use super::job::Job;
use super::message::{Diagnostic, shown};
use super::ordered;
use super::output::Permissions;
use super::reporter::Reporter;
use super::tree::Tree;
use crate::diagnostic::nearest;
use crate::markdown::label;
use crate::options::LineDirectives;
use crate::tangle::{Book, File, Mistake, Place};
use crate::write::{Directives, Ends};

/// So many missing chunks get the nearest name, which takes a look at all the others.
const MOST_SUGGESTIONS: usize = 100;

/// The book that `inputs` make. What is wrong with it has been reported.
pub(crate) fn read_book(job: &Job, inputs: &[Input], reporter: &Reporter<'_>) -> Book {
    let readings = ordered::map(inputs, job.jobs, |input, buffers| {
        let mut said = Vec::new();
        (job.named_fences(input, buffers, &mut |diagnostic| said.push(diagnostic)), said)
    });
    let settle = |(input, (fences, said)): (&Input, (Result<_, Failure>, Vec<_>))| {
        said.into_iter().for_each(|diagnostic| reporter.say(diagnostic));
        fences.map_err(|failure| reporter.settle(Some(input), Err(failure))).unwrap_or_default()
    };
    let (book, mistakes) = Book::new(inputs.iter().zip(readings).map(settle).collect());
    for (index, (place, mistake)) in mistakes.into_iter().enumerate() {
        let diagnostic = match &mistake {
            Mistake::UnusedChunk { .. } => Diagnostic::warning(mistake),
            Mistake::MissingChunk { name } if index < MOST_SUGGESTIONS => {
                match nearest(name, book.names()) {
                    Some(near) => {
                        Diagnostic::error(format_args!("{mistake}; did you mean `{near}`?"))
                    }
                    None => Diagnostic::error(mistake),
                }
            }
            _ => Diagnostic::error(mistake),
        };
        reporter.say(located(diagnostic, place, inputs));
    }
    book
}

fn located(diagnostic: Diagnostic, place: Place, inputs: &[Input]) -> Diagnostic {
    diagnostic.about(inputs[place.input].name()).at(Some(place.line))
}

/// The error for a run that has no folder to write to.
pub(crate) fn without_folder(book: &Book) -> Diagnostic {
    let list: String = book.files.iter().map(|file| format!("\n  {}", shown(&file.path))).collect();
    let list = if list.is_empty() {
        "no fence names a file".to_owned()
    } else {
        format!("it would write:{list}")
    };
    Diagnostic::usage(format_args!("--to=files needs --out-dir, as in --out-dir .; {list}"))
}

/// `tree` has no tasks of its own.
pub(crate) fn write(tree: &Tree<'_>, inputs: &[Input]) {
    let Tree { job, reporter, .. } = tree;
    let book = read_book(job, inputs, reporter);
    let ids: HashSet<_> =
        inputs.iter().filter_map(|input| FileId::of(input.path.as_deref()?)).collect();
    for file in &book.files {
        let (path, name) = (tree.mirror.folder.join(&file.path), shown(&file.path));
        let mistake = match flaw(&path, &tree.mirror.bounds.resolved, &ids) {
            Some(flaw) => Mistake::BadPath { path: name, flaw },
            None if book.is_blank(file) && is_imported(&path, &name) => {
                Mistake::Import { path: name }
            }
            None => continue,
        };
        reporter.say(located(Diagnostic::error(mistake), file.place, inputs));
    }
    if reporter.has_failed() {
        return;
    }
    if book.files.is_empty() {
        reporter.say(Diagnostic::warning(
            "no fence names a file; give one `file=PATH` after its language",
        ));
    }
    let paths: Vec<_> = inputs
        .iter()
        .map(|input| input.shown_path().unwrap_or_else(|| shown(input.name())))
        .collect();
    let outputs: Vec<_> = book.files.iter().map(|file| &*file.path).collect();
    tree.add_counted(&outputs, |index, _, output| {
        let file = &book.files[index];
        let code = book.expand(file, directives(tree, &book, file), &paths);
        output.file.insist();
        output.file.permissions = match file.mode {
            Some(mode) => Permissions::Exactly(mode),
            None if code.starts_with(b"#!") => Permissions::ExecutableIfNew,
            None => Permissions::Usual,
        };
        job.text_writer(&mut output.file).write_all(&code).map_err(Failure::Output)
    });
}

/// What keeps `path` from being written, as far as the disk shows.
fn flaw(path: &Path, folder: &Path, inputs: &HashSet<FileId>) -> Option<&'static str> {
    let Ok(real) = identity::resolved(path) else { return Some("cannot be reached") };
    match real.strip_prefix(folder) {
        Err(_) => Some("lies outside, by way of a symbolic link"),
        Ok(inside) if inside.iter().any(|name| name.eq_ignore_ascii_case(".git")) => {
            Some("lies in .git")
        }
        Ok(_) if path.is_dir() => Some("is a folder"),
        Ok(_) => FileId::of(path).is_some_and(|id| inputs.contains(&id)).then_some("is an input"),
    }
}

/// Whether `path` has text to lose, or `name` is in a notation of the tools that import files.
fn is_imported(path: &Path, name: &str) -> bool {
    name.contains("#L")
        || name.starts_with("<rootDir>")
        || fs::read(path).is_ok_and(|text| !text.trim_ascii().is_empty())
}

fn directives(Tree { job, mirror, .. }: &Tree<'_>, book: &Book, file: &File) -> Option<Directives> {
    let (LineDirectives::Written(_), languages) =
        (job.options.line_directives, &job.options.languages)
    else {
        return None;
    };
    let labelled = || label::languages(book.info(file)).find_map(|label| languages.labelled(label));
    Directives::new(
        languages.for_path(&file.path).or_else(labelled)?,
        &Ends { input: String::new(), output: Some(mirror.folder.join(&file.path)) },
    )
}
