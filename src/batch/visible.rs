//! Tells which files a page may publish, by a link or by an include.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use foldhash::HashMap;

use super::identity::repository_of;
use super::inputs::{Input, Origin};
use super::ordered::lock;
use super::walk::{Entries, WalkOptions};

/// The files that a walk can see.
pub(crate) struct Visible {
    walk: WalkOptions,
    /// The names in each folder that was asked about, less the hidden, ignored and excluded ones.
    names: Mutex<HashMap<PathBuf, BTreeSet<OsString>>>,
}

impl Visible {
    /// `--hidden` and `--no-ignore` count.
    pub fn to(walk: &WalkOptions) -> Self {
        Self { walk: walk.clone(), names: Mutex::default() }
    }

    /// `--hidden` and `--no-ignore` do not count.
    pub fn by_default(walk: &WalkOptions) -> Self {
        Self::to(&WalkOptions {
            hidden: Entries::Skipped,
            ignored: Entries::Skipped,
            ..walk.clone()
        })
    }

    /// Whether the name alone keeps a walk from a file or a folder.
    pub(super) fn hides(&self, name: &std::ffi::OsStr) -> bool {
        name == ".git"
            || (self.walk.hidden == Entries::Skipped && name.as_encoded_bytes().starts_with(b"."))
    }

    /// `file` lies under `root`, and neither path has a link in it.
    pub fn has(&self, file: &Path, root: &Path) -> bool {
        file.ancestors().take_while(|path| *path != root).all(|path| {
            let Some((folder, name)) = path.parent().zip(path.file_name()) else { return false };
            self.with_names(folder, root, |names| names.contains(name))
        })
    }

    pub(super) fn with_names<T>(
        &self,
        folder: &Path,
        root: &Path,
        work: impl FnOnce(&BTreeSet<OsString>) -> T,
    ) -> T {
        let list = || {
            let entries = self.walk.walker(folder).max_depth(Some(1)).build().flatten();
            let entries = entries.filter(|entry| {
                entry.depth() == 1 && !self.walk.exclude.matches_under(entry, root)
            });
            entries.map(|entry| entry.file_name().to_owned()).collect()
        };
        work(lock(&self.names).entry(folder.to_owned()).or_insert_with(list))
    }
}

/// The folders that the links and includes of one input must not leave. Both are real paths.
pub(crate) struct Reach {
    /// The working directory, or for an input outside it the argument's own folder.
    pub tree: PathBuf,
    repository: Option<PathBuf>,
}

impl Reach {
    pub fn of(input: &Input, working_directory: &Path) -> Option<Self> {
        let folder =
            fs::canonicalize(working_directory.join(input.name()).with_file_name("")).ok()?;
        let root = match &input.origin {
            Origin::Walked(root) => fs::canonicalize(root).ok()?,
            Origin::Named | Origin::Stream => folder.clone(),
        };
        let tree =
            if root.starts_with(working_directory) { working_directory.into() } else { root };
        Some(Self { tree, repository: repository_of(&folder).map(Path::to_owned) })
    }

    pub const OUTSIDE_TREE: &str = "lies outside the tree";

    /// Why the real path `file` is out of reach, if it is.
    pub fn lack(&self, file: &Path) -> Option<&'static str> {
        if !file.starts_with(&self.tree) {
            return Some(Self::OUTSIDE_TREE);
        }
        // A repository that was cloned into a folder of the user's must not publish that folder.
        let is_foreign = self.repository.as_ref().is_some_and(|own| !file.starts_with(own));
        is_foreign.then_some("lies outside this file's repository")
    }
}
