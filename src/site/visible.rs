//! Tells which files a walk can see, so that a link cannot publish any other.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use ignore::WalkBuilder;

use crate::batch::Globs;
use crate::batch::ordered::lock;

pub(super) struct Visible<'a> {
    excluded: &'a Globs,
    /// The names in each folder that was asked about, less the hidden, ignored and excluded ones.
    names: Mutex<HashMap<PathBuf, HashSet<OsString>>>,
}

impl<'a> Visible<'a> {
    pub fn new(excluded: &'a Globs) -> Self {
        Self { excluded, names: Mutex::default() }
    }

    /// `file` lies under `root`, and neither path has a link in it.
    pub fn has(&self, file: &Path, root: &Path) -> bool {
        file.ancestors().take_while(|path| *path != root).all(|path| {
            let Some((folder, name)) = path.parent().zip(path.file_name()) else { return false };
            let list = || {
                let entries = WalkBuilder::new(folder).max_depth(Some(1)).build().flatten();
                let entries = entries.filter(|entry| {
                    entry.depth() == 1 && !self.excluded.matches_under(entry, root)
                });
                entries.map(|entry| entry.file_name().to_owned()).collect()
            };
            lock(&self.names).entry(folder.to_owned()).or_insert_with(list).contains(name)
        })
    }
}
