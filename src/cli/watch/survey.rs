//! The files and folders that a run depends on, spelled as in the watcher's events.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use foldhash::HashSet;

use crate::batch::{Entries, FileId, Input, Subject, readmes, walked_reading};
use crate::cli::run::Run;
use crate::resolve::is_manifest;

#[derive(Default)]
pub(super) struct Survey {
    /// The files that there are, whether or not they are inputs, and the folders that hold them.
    pub files: HashSet<PathBuf>,
    pub folders: HashSet<PathBuf>,
    /// What an argument, an option or a page names. It need not exist.
    pub named: HashSet<PathBuf>,
    /// The folders and symbolic links that lead to those. Any of them can be replaced.
    pub way: HashSet<PathBuf>,
}

impl Survey {
    pub fn of(run: &Run, dependencies: &HashSet<PathBuf>) -> Self {
        let mut survey = Self::default();
        for path in run.paths.iter().chain(&run.job.option_files).chain(dependencies) {
            survey.add_named(path);
        }
        for path in &run.paths {
            let Some(root) = fs::canonicalize(path).ok().filter(|real| real.is_dir()) else {
                continue;
            };
            // It may be the working directory, which must then be entered anew.
            survey.way.insert(root.clone());
            for entry in run.walk.entries(path) {
                let place = root.join(entry.path().strip_prefix(path).unwrap_or(entry.path()));
                if entry.depth() == 0 || entry.file_type().is_some_and(|kind| kind.is_dir()) {
                    survey.folders.insert(place);
                } else {
                    survey.files.insert(place);
                }
            }
        }
        survey
    }

    fn add_named(&mut self, path: &Path) {
        let Ok(typed) = std::path::absolute(path) else { return };
        self.way.extend(typed.ancestors().skip(1).filter_map(with_real_folder));
        // Both a link and what it leads to can be replaced.
        for place in [with_real_folder(&typed), fs::canonicalize(path).ok()].into_iter().flatten() {
            let above = || place.ancestors().skip(1).map(Path::to_owned);
            self.way.extend(above());
            self.folders.extend(above().find(|folder| folder.is_dir()));
            self.files.extend(place.is_file().then(|| place.clone()));
            self.named.insert(place);
        }
    }

    /// Those of `inputs` that were `touched`. `None` unless that is surely all that has changed, which
    /// only a new survey could tell otherwise.
    pub fn edited(
        &self,
        touched: &HashSet<PathBuf>,
        inputs: &[Input],
        run: &Run,
    ) -> Option<Vec<Input>> {
        let mut edited = Vec::new();
        for path in touched {
            let name = path.file_name()?.as_encoded_bytes();
            let is_special =
                [&self.named, &self.way, &self.folders].iter().any(|all| all.contains(path));
            if is_special || name.ends_with(b"ignore") {
                return None;
            }
            if !path.ancestors().any(|above| self.named.contains(above)) {
                continue;
            }
            let kind = fs::symlink_metadata(path).ok();
            // An editor's temporary file is hidden, or gone by now.
            let is_hidden = name.starts_with(b".") && run.walk.hidden == Entries::Skipped;
            if !self.files.contains(path) && (kind.is_none() || is_hidden) {
                continue;
            }
            if !kind?.is_file() {
                return None;
            }
            let is_at_path = |input: &Input| {
                input.name().file_name() == path.file_name()
                    && fs::canonicalize(input.name()).is_ok_and(|real| real == *path)
            };
            edited.push(inputs.iter().position(is_at_path)?);
        }
        edited.sort_unstable();
        (!edited.is_empty())
            .then(|| edited.into_iter().map(|index| inputs[index].again()).collect())
    }

    /// Whether an event at `path` can matter. Most of those in the folders on the way do not.
    pub fn concerns(&self, path: &Path) -> bool {
        self.way.contains(path) || path.ancestors().take(2).any(|own| self.folders.contains(own))
    }
}

/// The absolute `path` as events spell it. The file itself need not exist.
fn with_real_folder(path: &Path) -> Option<PathBuf> {
    let real =
        |folder: &Path| Some(fs::canonicalize(folder).ok()?.join(path.strip_prefix(folder).ok()?));
    path.ancestors().skip(1).find_map(real)
}

/// Whether a walk takes `file`, or may have taken it while it existed. A log of this very run does
/// not count.
pub(super) fn is_input(file: &Path, run: &Run) -> bool {
    let may_be_script = || {
        let mut start = [0; 2];
        match File::open(file).and_then(|mut file| file.read_exact(&mut start)) {
            Ok(()) => start == *b"#!",
            Err(error) => error.kind() == io::ErrorKind::NotFound,
        }
    };
    match walked_reading(file, &run.job) {
        _ if FileId::of(file).is_some_and(|id| Some(id) == FileId::of_stream(io::stderr())) => {
            false
        }
        _ if !run.walk.include.is_empty() => true,
        _ if run.job.subject == Subject::Library
            && file.file_name().is_some_and(|name| is_manifest(&name.to_string_lossy())) =>
        {
            true
        }
        _ if run.job.target.is_site() && readmes::is_candidate(file) => true,
        Some(Some(_)) => true,
        Some(None) => may_be_script(),
        None => false,
    }
}
