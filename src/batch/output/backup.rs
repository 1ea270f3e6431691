//! Copies of replaced files, named as `cp --backup` names them: `NAME~`, then `NAME.~1~` and so on.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use super::compare::has_same_bytes;
use super::temporary::Temporary;
use crate::batch::identity;

/// Whether `path` has the name of a copy, ours or an editor's.
pub(crate) fn is_backup(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b"~")
}

/// The file that `path` is a copy of, going by its name.
pub(crate) fn original_of(path: &Path) -> Option<PathBuf> {
    let name = path.to_str()?.strip_suffix('~')?;
    Some(
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .strip_suffix(".~")
            .unwrap_or(name)
            .into(),
    )
}

/// The path of a copy of `original`: one that has its bytes already, or else a new one.
pub(super) fn keep(original: &Path) -> io::Result<PathBuf> {
    let mut file = File::open(original)?;
    let numbers = taken_numbers(original)?;
    for earlier in numbers.iter().map(|&number| backup_path(original, number)) {
        // A link to the original has its bytes only until the original is replaced.
        let is_own_file = fs::symlink_metadata(&earlier).is_ok_and(|entry| entry.is_file())
            && identity::FileId::of(&earlier) != identity::FileId::of(original);
        if is_own_file && has_same_bytes(&mut file, &earlier).unwrap_or(false) {
            return Ok(earlier);
        }
    }
    let next = if numbers.contains(&0) { numbers.last().map_or(0, |&last| last + 1) } else { 0 };
    let path = backup_path(original, next);
    let (mut copy, temporary) = Temporary::beside(original, Some(&file.metadata()?))?;
    file.rewind()?;
    io::copy(&mut file, &mut copy)?;
    // The original goes next, so the copy must be on the disk by then.
    copy.sync_all()?;
    temporary.rename_to_new(&path).map(|()| path)
}

/// Number 0 stands for `NAME~`.
fn backup_path(original: &Path, number: u64) -> PathBuf {
    let mut path = OsString::from(original);
    path.push(if number == 0 { "~".to_owned() } else { format!(".~{number}~") });
    path.into()
}

/// In ascending order. The user may have deleted some copies, so the folder is listed.
fn taken_numbers(original: &Path) -> io::Result<Vec<u64>> {
    let name = original.file_name().unwrap_or_default().as_encoded_bytes();
    let number_of = |entry: OsString| match entry.as_encoded_bytes().strip_prefix(name)? {
        b"~" => Some(0),
        [b'.', b'~', digits @ .., b'~'] => {
            str::from_utf8(digits).ok()?.parse::<u32>().ok().filter(|&n| n > 0).map(u64::from)
        }
        _ => None,
    };
    let entries = fs::read_dir(identity::folder_of(original))?.flatten();
    let mut numbers: Vec<_> = entries.filter_map(|entry| number_of(entry.file_name())).collect();
    numbers.sort_unstable();
    Ok(numbers)
}
