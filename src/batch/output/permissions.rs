//! The permissions that a fence can ask for its file. Only Unix has them.

use std::fs::File;
use std::io;
#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Permissions {
    /// Those of the old file, or of any new one.
    Usual,
    ExecutableIfNew,
    Exactly(u32),
}

#[cfg(unix)]
impl Permissions {
    pub(super) fn are_those_of(self, old: &File) -> io::Result<bool> {
        let Self::Exactly(mode) = self else { return Ok(true) };
        Ok(old.metadata()?.permissions().mode() & 0o777 == mode)
    }

    pub(super) fn give_to(self, file: &File) -> io::Result<()> {
        let mode = match self {
            Self::Usual => return Ok(()),
            Self::Exactly(mode) => mode,
            // Whoever the umask lets read it may run it.
            Self::ExecutableIfNew => file
                .metadata()
                .map(|file| file.permissions().mode())
                .map(|mode| mode | (mode & 0o444) >> 2)?,
        };
        file.set_permissions(PermissionsExt::from_mode(mode))
    }
}

#[cfg(not(unix))]
impl Permissions {
    pub(super) fn are_those_of(self, _: &File) -> io::Result<bool> {
        Ok(true)
    }

    pub(super) fn give_to(self, _: &File) -> io::Result<()> {
        Ok(())
    }
}
