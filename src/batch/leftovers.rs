//! Finds the outputs that a run no longer stands for, and under `--prune` deletes them.
//!
//! The output folder may hold the user's own files. So a file is named only if it is plainly an
//! output, and it is deleted only with proof that codedown wrote every byte of it.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use ignore::WalkBuilder;

use super::checksum::Checksum;
use super::identity::FileId;
use super::inputs::Reading;
use super::job::{Pruning, Target};
use super::message::Diagnostic;
use super::mirror::{self, INDEX};
use super::output::{
    Mode, SITE_FOLDER, ends_in_marker, is_backup, is_generated, is_unedited_output, seal,
};
use super::reporter::Outcome;
use super::tree::Tree;
use crate::diagnostic::describe;

/// By their paths in the output folder.
pub(crate) type Leftovers = BTreeMap<PathBuf, Leftover>;

pub(crate) enum Leftover {
    /// A page, or another file of a site that has a seal.
    Sealed,
    /// A file that a site took along, with the checksum that it had then, if that is known.
    Copy(Option<Checksum>),
    /// Any other output, with the paths that its source may have had.
    Converted(Vec<PathBuf>),
}

/// The places of the sources that `output` may have been made from, unless it is plainly no output.
/// Its contents are not looked at.
fn places_of_source(tree: &Tree<'_>, output: &Path) -> Option<Vec<PathBuf>> {
    let (job, stem) = (tree.job, output.with_extension(""));
    match job.target {
        Target::Files => None,
        Target::Program(_) => {
            let documents = [output, &stem].map(|name| name.with_added_extension("md"));
            Some(documents.into_iter().chain([stem]).collect())
        }
        _ => (output.extension()? == mirror::extension(job)).then(|| vec![stem]),
    }
}

/// Whether the name and the contents of `output` are those of an output of this target.
fn looks_like_output(tree: &Tree<'_>, output: &Path) -> bool {
    let (file, languages) = (tree.mirror.folder.join(output), &tree.job.options.languages);
    match tree.job.target {
        Target::Program(None) | Target::Files => false,
        Target::Program(Some(language)) => {
            languages.for_path(output).is_some_and(|named| named.name == language.name)
                && !tree.mirror.holds_own_source(output)
                && ends_in_marker(&file, language)
        }
        _ => Reading::of_named(&output.with_extension(""), languages).is_some(),
    }
}

/// The outputs of a run that makes no site whose source is gone, is left out, or gives nothing.
pub(super) fn of_conversions(tree: &Tree<'_>) -> Leftovers {
    let reached = LazyCell::new(|| tree.mirror.places_reached(tree.walk));
    let is_lost = |place: &PathBuf| {
        tree.mirror.sources_for(place).all(|source| is_surely_gone(&source))
            || (tree.has_walked_all_of(place) && !reached.contains(place))
    };
    let leftover = |output: PathBuf| {
        let places = places_of_source(tree, &output)?;
        let is_left_over = tree.is_emptied(&output)
            || (looks_like_output(tree, &output) && places.iter().all(is_lost));
        let sources = places.iter().flat_map(|place| tree.mirror.sources_for(place));
        is_left_over.then(|| (output, Leftover::Converted(sources.collect())))
    };
    unclaimed_files(tree).filter_map(leftover).collect()
}

/// The pages that are in no list of the site any more. `stays` is asked about the place of a source.
pub(crate) fn of_site(tree: &Tree<'_>, stays: impl Fn(&Path) -> bool) -> Leftovers {
    let is_left_over = |output: &PathBuf| {
        let is_unwanted = if output.starts_with(SITE_FOLDER) {
            // No run without --prune could mend this, so only one with it may fail a check.
            tree.job.pruning == Pruning::Asked
        } else if output.ends_with(INDEX) {
            tree.is_walk_whole
        } else {
            output.extension().is_some_and(|extension| extension == "html")
                && (tree.is_emptied(output) || !stays(&mirror::place_of_page(output)))
        };
        is_unwanted && is_generated(&tree.mirror.folder.join(output))
    };
    unclaimed_files(tree).filter(is_left_over).map(|output| (output, Leftover::Sealed)).collect()
}

/// The pages of a library in Markdown whose modules or types are gone.
pub(super) fn of_sealed_markdown(tree: &Tree<'_>) -> Leftovers {
    let is_page = |output: &PathBuf| {
        output.extension().is_some_and(|own| own == "md")
            && is_generated(&tree.mirror.folder.join(output))
    };
    unclaimed_files(tree).filter(is_page).map(|output| (output, Leftover::Sealed)).collect()
}

/// The regular files in the output folder that this run has not written or found right. No
/// symbolic link is followed, and another site or repository inside it is not this run's concern.
fn unclaimed_files<'t>(tree: &'t Tree<'_>) -> impl Iterator<Item = PathBuf> + 't {
    let is_entered = |entry: &ignore::DirEntry| {
        let has = |name| entry.path().join(name).exists();
        let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
        entry.file_name() != ".git" && !(is_folder && (has(SITE_FOLDER) || has(".git")))
    };
    let folder = &tree.mirror.folder;
    let entries = WalkBuilder::new(folder).standard_filters(false).filter_entry(is_entered).build();
    (entries.flatten())
        .filter(|entry| entry.file_type().is_some_and(|kind| kind.is_file()))
        .filter_map(move |entry| entry.path().strip_prefix(folder).ok().map(Path::to_owned))
        .filter(|output| !tree.is_kept(output) && !is_backup(output) && tree.mirror.covers(output))
}

/// A source in a folder that cannot be read may well be there.
fn is_surely_gone(source: &Path) -> bool {
    let is_absent = |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::NotADirectory);
    source.metadata().is_err_and(|error| is_absent(error.kind()))
}

/// Names each leftover, or deletes it.
pub(crate) fn settle(tree: &Tree<'_>, leftovers: &Leftovers) {
    let Tree { job, mirror, reporter, .. } = tree;
    let inputs = LazyCell::new(|| {
        // Where the output folder is the one walked, the walk finds old pages too, and skips them.
        let named = tree.inputs.iter().filter(|input| !input.is_walked());
        let read = tree.tasks.iter().map(|task| task.input).chain(named);
        let files = read.filter_map(|input| input.path.as_ref());
        files.chain(&job.option_files).filter_map(|path| FileId::of(path)).collect::<HashSet<_>>()
    });
    let has_failed = reporter.has_failed();
    for (output, leftover) in leftovers {
        let file = mirror.folder.join(output);
        if FileId::of(&file).is_none_or(|id| inputs.contains(&id)) {
            continue;
        }
        let fact = match leftover {
            Leftover::Copy(_) => "no page needs this copy any more",
            _ => "this output has lost its source, which is now deleted, excluded or undocumented",
        };
        let note = |rest: &str| Diagnostic::note(format_args!("{fact}{rest}"));
        let diagnostic = match (tree.mode, job.pruning, is_ours(tree, output, leftover)) {
            (Mode::Check(_), _, true) => {
                Diagnostic::error(format_args!("{fact}; --prune deletes it"))
            }
            (Mode::Check(_), _, false) => {
                Diagnostic::error(format_args!("{fact}; delete it, or move it out of this folder"))
            }
            // Only its name says that it is an output, so the user may well want it.
            (_, Pruning::Off, false) if matches!(leftover, Leftover::Converted(_)) => continue,
            (_, Pruning::Off, false) => note("; if you do not need it, delete it"),
            (_, Pruning::Off, true) => note("; --prune deletes it"),
            (_, Pruning::Asked, false) => {
                note(", but stays, since it was edited or is not known to be codedown's")
            }
            (_, Pruning::Asked, true) if has_failed => note(", but stays, since the run failed"),
            (_, Pruning::Asked, true) => match delete(&mirror.folder, output) {
                Ok(()) => {
                    reporter.record(Outcome::Pruned);
                    continue;
                }
                Err(error) => {
                    Diagnostic::error(format_args!("cannot delete: {}", describe(&error)))
                }
            },
        };
        reporter.say(diagnostic.about(&file));
    }
}

/// Whether `output` is a regular file that no link leads to, and is just as codedown wrote it.
fn is_ours(tree: &Tree<'_>, output: &Path, leftover: &Leftover) -> bool {
    let file = tree.mirror.folder.join(output);
    let is_in_place =
        fs::canonicalize(&file).is_ok_and(|real| real == tree.mirror.bounds.resolved.join(output));
    is_in_place
        && file.is_file()
        && match leftover {
            Leftover::Sealed => seal::is_intact_at(&file, output),
            Leftover::Copy(checksum) => {
                checksum.is_some() && Checksum::of_file(&file).ok() == *checksum
            }
            Leftover::Converted(sources) => is_unedited_output(tree.job, &file, sources),
        }
}

/// Deletes `output`, and the folders that this leaves empty.
fn delete(folder: &Path, output: &Path) -> std::io::Result<()> {
    fs::remove_file(folder.join(output))?;
    let mut above = output.ancestors().skip(1).filter(|path| !path.as_os_str().is_empty());
    let _ = above.try_for_each(|inner| fs::remove_dir(folder.join(inner)));
    Ok(())
}
