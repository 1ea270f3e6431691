//! Works out paths by their names alone, without asking the file system.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

/// `path` without `.`, and with `..` resolved by name as far as it goes.
pub(crate) fn normalized(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match (component, result.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = result.pop(),
            _ => result.push(component),
        }
    }
    result
}

/// The names that lead from the folder of the file `from` to `to`. Both count from the same folder.
pub(crate) fn way_between<'a>(from: &'a Path, to: &'a Path) -> impl Iterator<Item = &'a OsStr> {
    let folder = from.parent().unwrap_or(Path::new(""));
    let shared = folder.iter().zip(to.parent().unwrap_or(to)).take_while(|(a, b)| a == b).count();
    folder.iter().skip(shared).map(|_| OsStr::new("..")).chain(to.iter().skip(shared))
}
