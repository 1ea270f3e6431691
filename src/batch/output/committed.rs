//! Asks git whether a file is as it was committed.
//!
//! A clone, a pull or a checkout changes outputs without a run of ours, and that is no hand edit.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::batch::checksum::{Checksum, Summer};
use crate::batch::identity;

/// The checksum of `file` in the current commit. `None` if git is missing, or does not have it.
pub(super) fn checksum(file: &Path) -> Option<Checksum> {
    let folder = identity::folder_of(file).canonicalize().ok()?;
    identity::repository_of(&folder)?;
    let mut object = OsString::from("HEAD:./");
    object.push(file.file_name()?);
    // This reads one object. It runs no filter or hook, and with no protocol it fetches nothing.
    let mut git = Command::new("git")
        .args(["cat-file", "blob"])
        .arg(object)
        .current_dir(folder)
        .env("GIT_ALLOW_PROTOCOL", "")
        // Git sets these for a hook, where they count from the top of the repository.
        .env_remove("GIT_DIR")
        .env_remove("GIT_WORK_TREE")
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut summer = Summer::default();
    let reading = git.stdout.take().map(|mut text| io::copy(&mut text, &mut summer));
    let has_succeeded = git.wait().is_ok_and(|status| status.success());
    (has_succeeded && matches!(reading, Some(Ok(_)))).then(|| summer.checksum())
}
