//! A hidden file beside an output, which is removed unless it is given a name.

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::path::Path;

use tempfile::TempPath;

use crate::batch::identity;
use crate::interrupt::{self, Leftover, Registration};

pub(super) struct Temporary {
    path: TempPath,
    _registration: Registration,
}

impl Temporary {
    /// An empty file in the folder of `target`, with the owner and permissions of `model`.
    pub fn beside(target: &Path, model: Option<&Metadata>) -> io::Result<(File, Self)> {
        // Hidden, so that one left by a killed run is not walked. Opened like any new file, so
        // that the umask applies.
        let create =
            |path: &Path| OpenOptions::new().read(true).write(true).create_new(true).open(path);
        let ((file, path), _registration) = interrupt::register(|| {
            let mut builder = tempfile::Builder::new();
            let made = builder
                .prefix(".codedown-")
                .suffix(".tmp")
                .make_in(identity::folder_of(target), create)?;
            Ok((Leftover::File(made.path().to_owned()), made.into_parts()))
        })?;
        if let Some(model) = model {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only a privileged user can keep another's ownership; anyone else just tries.
                let _ = fchown(&file, Some(model.uid()), Some(model.gid()));
            }
            file.set_permissions(model.permissions())?;
        }
        Ok((file, Self { path, _registration }))
    }

    pub fn rename(self, target: &Path) -> io::Result<()> {
        self.path.persist(target).map_err(|failure| failure.error)
    }

    /// Fails if `target` exists.
    pub fn rename_to_new(self, target: &Path) -> io::Result<()> {
        self.path.persist_noclobber(target).map_err(|failure| failure.error)
    }
}
