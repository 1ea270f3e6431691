//! Keeps symbolic links from leading a write out of the output folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, io};

use foldhash::HashSet;

use crate::batch::identity;
use crate::batch::ordered::lock;

pub(crate) struct Bounds {
    /// The output folder, with every link resolved.
    pub resolved: PathBuf,
    /// The output folder as the user spelled it.
    folder: PathBuf,
    /// Folders that exist and lie inside. Resolving a path takes a system call for each of its
    /// names, so each folder is examined only once.
    ready: Mutex<HashSet<OsString>>,
}

impl Bounds {
    pub fn new(folder: &Path) -> io::Result<Self> {
        let resolved = identity::resolved(folder)?;
        Ok(Self { resolved, folder: folder.to_owned(), ready: Mutex::default() })
    }

    /// Makes the folders above `path`, which starts with the output folder.
    pub(super) fn make_way_for(&self, path: &Path) -> io::Result<()> {
        let is_new = |folder: &&Path| !lock(&self.ready).contains(folder.as_os_str());
        let depth = path.components().count().saturating_sub(self.folder.components().count());
        let folders: Vec<_> = path.ancestors().skip(1).take(depth).take_while(is_new).collect();
        for folder in folders.into_iter().rev() {
            self.refuse_link_to_outside(folder)?;
            fs::create_dir_all(folder)?;
            lock(&self.ready).insert(folder.into());
        }
        self.refuse_link_to_outside(path)
    }

    fn refuse_link_to_outside(&self, path: &Path) -> io::Result<()> {
        if path.is_symlink() && !identity::resolved(path)?.starts_with(&self.resolved) {
            return Err(io::Error::other("a symbolic link leads out of the output folder"));
        }
        Ok(())
    }
}
