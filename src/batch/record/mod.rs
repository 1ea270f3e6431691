//! Remembers what each run wrote, so that a later run can tell a hand edit from an old output.
//!
//! The record lies outside the user's project, and no output depends on it. Where it is missing or
//! cannot be written, runs go on without it.

mod entry;
mod store;

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use foldhash::HashMap;

use super::checksum::Checksum;
use super::identity;
use super::ordered::lock;
pub(super) use entry::{Entry, Keep};
use store::FolderRecord;

/// The entries of the folders that one run has asked about.
#[derive(Default)]
pub(crate) struct Record {
    folders: Mutex<HashMap<PathBuf, FolderRecord>>,
    real_paths: Mutex<HashMap<PathBuf, PathBuf>>,
}

impl Record {
    pub(super) fn entry(&self, file: &Path) -> Option<Entry> {
        self.with(file, |folder, name| folder.get(name).cloned())?
    }

    /// Like `entry`, but it sees what other runs have written since this one first asked.
    pub(super) fn latest_entry(&self, file: &Path) -> Option<Entry> {
        self.with(file, |folder, _| folder.reload());
        self.entry(file)
    }

    /// Gives `file` the entry that `change` makes of its old one.
    pub(super) fn update(&self, file: &Path, change: impl FnOnce(Option<&Entry>) -> Entry) {
        self.with(file, |folder, name| folder.set(name, change(folder.get(name))));
    }

    /// Writes the entries that waited for the end of the run.
    pub fn close(&self) {
        store::close(lock(&self.folders).drain().map(|(_, record)| record));
    }

    fn with<T>(
        &self,
        file: &Path,
        work: impl FnOnce(&mut FolderRecord, Checksum) -> T,
    ) -> Option<T> {
        let file = identity::past_link(file);
        let (folder, name) = (identity::folder_of(&file), Checksum::of_name(file.file_name()?));
        let mut folders = lock(&self.folders);
        if !folders.contains_key(folder) {
            folders.insert(folder.to_owned(), FolderRecord::load(self.real_path(folder)?)?);
        }
        folders.get_mut(folder).map(|folder| work(folder, name))
    }

    /// Builds on that of the parent, since the system would go through every folder above again.
    fn real_path(&self, folder: &Path) -> Option<PathBuf> {
        if let Some(known) = lock(&self.real_paths).get(folder) {
            return Some(known.clone());
        }
        let real = match folder.parent().zip(folder.file_name()) {
            Some((parent, name)) if !parent.as_os_str().is_empty() && !folder.is_symlink() => {
                self.real_path(parent)?.join(name)
            }
            _ => folder.canonicalize().ok()?,
        };
        lock(&self.real_paths).insert(folder.to_owned(), real.clone());
        Some(real)
    }
}
