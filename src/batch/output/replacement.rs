//! Writes beside a file and then takes its place, so that no fault can leave half of it.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::batch::identity;

pub(in crate::batch) struct Replacement {
    file: File,
    /// The temporary file, which is removed if this is dropped, and the file that it becomes.
    /// `None` for a device or a FIFO, which is written directly.
    paths: Option<(TempPath, PathBuf)>,
}

impl Replacement {
    pub fn begin(path: &Path) -> io::Result<Self> {
        let is_link = fs::symlink_metadata(path).map(|entry| entry.is_symlink());
        let old = is_link.is_ok().then(|| fs::metadata(path).ok()).flatten();
        // These name a descriptor that is open already, even where it leads to a regular file.
        let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
            .iter()
            .any(|start| path.starts_with(start));
        if is_descriptor || old.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(Self { file: OpenOptions::new().append(true).open(path)?, paths: None });
        }
        let target =
            if is_link.unwrap_or(false) { identity::resolved(path)? } else { path.to_owned() };
        let folder = identity::folder_of(&target);
        // Hidden, so that one left by a killed run is not walked. Opened like any new file, so
        // that the umask applies.
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".codedown-")
            .suffix(".tmp")
            .make_in(folder, create)?
            .into_parts();
        if let Some(old) = old {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only a privileged user can keep another's ownership; anyone else just tries.
                let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
            }
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file, paths: Some((temporary, target)) })
    }

    pub fn is_terminal(&self) -> bool {
        io::IsTerminal::is_terminal(&self.file)
    }

    pub fn commit(self) -> io::Result<()> {
        drop(self.file);
        self.paths.map_or(Ok(()), |(temporary, target)| {
            temporary.persist(target).map_err(|failure| failure.error)
        })
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
