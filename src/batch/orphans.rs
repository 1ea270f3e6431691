//! Finds outputs that have lost their source.
//!
//! Nothing records what earlier runs wrote, and the output folder may hold the user's own files.
//! So a file is named only if it is plainly an output, and its source is gone or now gives nothing.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::identity::FileId;
use super::inputs::Reading;
use super::job::{Job, Target};
use super::mirror::{self, Mirror};
use super::output::{ends_in_marker, is_backup, is_generated};

/// Paths relative to the output folder, in order. `kept` are the outputs of this run, and
/// `emptied` those whose inputs had no documentation.
pub(super) fn find(
    job: &Job,
    mirror: &Mirror,
    kept: &HashSet<PathBuf>,
    emptied: &HashSet<PathBuf>,
) -> Vec<PathBuf> {
    let entries = WalkBuilder::new(&mirror.folder)
        .standard_filters(false)
        .filter_entry(|entry| entry.file_name() != ".git")
        .build();
    let files =
        entries.flatten().filter(|entry| entry.file_type().is_some_and(|kind| kind.is_file()));
    let outputs = files
        .filter_map(|entry| entry.path().strip_prefix(&mirror.folder).ok().map(Path::to_owned));
    let is_orphan = |output: &PathBuf| {
        !kept.contains(output)
            && !is_backup(output)
            && mirror.covers(output)
            && (emptied.contains(output) || has_lost_source(job, mirror, output))
    };
    let mut orphans: Vec<_> = outputs.filter(is_orphan).collect();
    orphans.sort();
    orphans
}

fn has_lost_source(job: &Job, mirror: &Mirror, output: &Path) -> bool {
    let file = mirror.folder.join(output);
    let stem = output.with_extension("");
    let is_gone = |place: &Path| mirror.sources_for(place).all(|source| is_surely_gone(&source));
    let has_extension =
        output.extension().is_some_and(|extension| extension == mirror::extension(job));
    match job.target {
        Target::Program(None) | Target::Files => false,
        Target::Program(Some(language)) => {
            let documents = [output, &stem].map(|name| name.with_added_extension("md"));
            let is_own_source =
                mirror.sources_for(output).any(|source| FileId::of(&source) == FileId::of(&file));
            job.options.languages.for_path(output).is_some_and(|named| named.name == language.name)
                && !is_own_source
                && documents.iter().chain([&stem]).all(|place| is_gone(place))
                && ends_in_marker(&file, language)
        }
        _ if output.ends_with(mirror::INDEX) => job.target.is_site() && is_generated(&file),
        Target::Html => has_extension && is_gone(&stem) && is_generated(&file),
        _ => {
            let source = Reading::of_named(&stem, &job.options.languages);
            has_extension && source.is_some() && is_gone(&stem)
        }
    }
}

/// A source in a folder that cannot be read may well be there.
fn is_surely_gone(source: &Path) -> bool {
    let is_absent = |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::NotADirectory);
    source.metadata().is_err_and(|error| is_absent(error.kind()))
}
