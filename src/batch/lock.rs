//! Makes runs that share a file or a site wait for each other.
//!
//! The lock is on the folder, because an output is replaced by a new file, which would not have it.
//! The system releases it when the run ends, however that happens.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

use super::identity;
use super::reporter::Reporter;

/// Held until it is dropped. A second lock on the same folder waits, even within one run.
pub(crate) struct FolderLock {
    /// `None` where the file system has no locks. That is no reason to refuse a run.
    _handle: Option<File>,
}

impl FolderLock {
    /// For a whole site, which can take long enough to tell the user why nothing happens.
    pub(super) fn on_site(folder: &Path, reporter: &Reporter<'_>) -> Self {
        let handle = open(folder).ok();
        if let Some(handle) = &handle
            && let Err(TryLockError::WouldBlock) = handle.try_lock()
        {
            reporter.wait_for(folder);
            wait(handle);
        }
        Self { _handle: handle }
    }

    /// For reading and replacing one file, wherever links lead to it.
    pub(super) fn around(file: &Path) -> Self {
        Self { _handle: open(identity::folder_of(&identity::past_link(file))).ok().inspect(wait) }
    }
}

fn wait(handle: &File) {
    while handle.lock().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {}
}

#[cfg(unix)]
fn open(folder: &Path) -> io::Result<File> {
    use super::identity::FileId;

    // Under `flock FOLDER codedown`, the folder is open and locked already, and would stay so for
    // ever. The list is made before this run opens any folder to lock it.
    static INHERITED: std::sync::LazyLock<Vec<FileId>> = std::sync::LazyLock::new(|| {
        let open_files = std::fs::read_dir("/dev/fd").into_iter().flatten().flatten();
        let folders = open_files.map(|file| file.path()).filter(|path| path.is_dir());
        folders.filter_map(|path| FileId::of(&path)).collect()
    });
    let inherited = &*INHERITED;
    match FileId::of(folder) {
        Some(id) if inherited.contains(&id) => Err(io::ErrorKind::Deadlock.into()),
        _ => File::open(folder),
    }
}

/// Windows cannot lock a folder, so an empty file in the temporary folder stands for it.
#[cfg(not(unix))]
fn open(folder: &Path) -> io::Result<File> {
    let name = super::checksum::Checksum::of_name(folder.canonicalize()?);
    File::create(std::env::temp_dir().join(format!("codedown-{name}.lock")))
}
