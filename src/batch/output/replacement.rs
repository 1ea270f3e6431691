//! Writes beside a file and then takes its place, so that no fault can leave half of it.
//!
//! Every output file is written through here, and so passes the [`Guard`].

use std::fs::{self, File, OpenOptions};
use std::io::ErrorKind::{CrossesDevices, PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use super::guard::Guard;
use super::permissions::Permissions;
use super::temporary::Temporary;
use crate::batch::checksum::Checksum;
use crate::batch::identity;
use crate::batch::message::Diagnostic;
use crate::interrupt;

pub(crate) struct Replacement {
    file: File,
    route: Route,
}

/// How the bytes in `file` reach their place.
enum Route {
    /// They are there: the file is a device or a FIFO.
    Direct,
    /// The file is renamed to this path.
    Rename(Temporary, PathBuf),
    /// No file can be made beside this path, so the bytes wait elsewhere and are copied over it.
    InPlace(PathBuf),
}

impl Replacement {
    pub fn begin(path: &Path) -> io::Result<Self> {
        let is_link = fs::symlink_metadata(path).map(|entry| entry.is_symlink());
        let old = if is_link.is_ok() { fs::metadata(path).ok() } else { None };
        // These name a descriptor that is open already, even where it leads to a regular file.
        let is_descriptor = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
            .iter()
            .any(|start| path.starts_with(start));
        if is_descriptor || old.as_ref().is_some_and(|old| !old.is_file()) {
            let file = OpenOptions::new().append(true).open(path)?;
            return Ok(Self { file, route: Route::Direct });
        }
        let target =
            if is_link.unwrap_or(false) { identity::resolved(path)? } else { path.to_owned() };
        match Temporary::beside(&target, old.as_ref()) {
            Ok((file, temporary)) => Ok(Self { file, route: Route::Rename(temporary, target) }),
            Err(error) if old.is_some() && forbids_renaming(&error) => {
                // If the file cannot be written either, say so before the work is done.
                OpenOptions::new().write(true).open(&target)?;
                Ok(Self { file: tempfile::tempfile()?, route: Route::InPlace(target) })
            }
            Err(error) => Err(error),
        }
    }

    pub fn is_terminal(&self) -> bool {
        io::IsTerminal::is_terminal(&self.file)
    }

    /// Puts the new bytes, which have this checksum, in place. Returns what the guard says, if it
    /// kept the old ones. The caller must hold the lock around the file.
    pub fn commit(
        self,
        guard: Guard<'_>,
        checksum: Checksum,
        permissions: Permissions,
    ) -> io::Result<Option<Diagnostic>> {
        let Self { mut file, route } = self;
        let (temporary, target) = match route {
            Route::Direct => return Ok(None),
            Route::Rename(temporary, target) => (Some(temporary), target),
            Route::InPlace(target) => (None, target),
        };
        let warning = guard.before_replacing(&target, &mut file)?;
        if permissions != Permissions::ExecutableIfNew || !target.exists() {
            permissions.give_to(&file)?;
        }
        match temporary.map(|temporary| temporary.rename(&target)) {
            Some(Err(error)) if !(forbids_renaming(&error) && target.is_file()) => {
                return Err(error);
            }
            Some(Ok(())) => {}
            Some(Err(_)) | None => overwrite(&target, &mut file)?,
        }
        guard.remember(&target, checksum);
        Ok(warning)
    }
}

/// What a read-only or sticky folder says, and a file that is a mount point.
fn forbids_renaming(error: &io::Error) -> bool {
    matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy | CrossesDevices)
}

fn overwrite(target: &Path, new: &mut File) -> io::Result<()> {
    let _postponed = interrupt::postpone();
    // The old blocks are reused rather than freed first, so a full disk matters less.
    let mut old = OpenOptions::new().write(true).open(target)?;
    new.rewind()?;
    let length = io::copy(new, &mut old)?;
    old.set_len(length)
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
