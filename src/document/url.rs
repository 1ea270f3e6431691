//! Relative URLs between files, which work from any address.

use std::path::{Path, PathBuf};

use bstr::ByteVec;

use crate::html::{encode_path, percent_decoded, scheme};
use crate::paths::way_between;

/// The URL of `to` on the page `from`. Both count from the same folder.
pub(crate) fn between(from: &Path, to: &Path) -> String {
    let mut path = Vec::with_capacity(2 * to.as_os_str().len());
    for name in way_between(from, to) {
        if !path.is_empty() {
            path.push(b'/');
        }
        path.extend_from_slice(name.as_encoded_bytes());
    }
    encode_path(path)
}

/// The URL of a relative path.
pub(crate) fn of_path(path: &Path) -> String {
    between(Path::new(""), path)
}

pub(crate) fn to_path(url: &str) -> PathBuf {
    percent_decoded(url).into_path_buf_lossy()
}

/// `url` up to its query or fragment, and the rest. `None` if it names a scheme or a host.
pub(crate) fn split_local(url: &str) -> Option<(&str, &str)> {
    let (path, suffix) = url.split_at(url.find(['#', '?']).unwrap_or(url.len()));
    (scheme(path).is_none() && !path.starts_with("//")).then_some((path, suffix))
}

/// The relative path that `url` names, and its query or fragment. `None` if it is not relative.
pub(crate) fn local(url: &str) -> Option<(PathBuf, &str)> {
    let (path, suffix) = split_local(url).map(|(path, suffix)| (to_path(path), suffix))?;
    (!path.as_os_str().is_empty() && !path.has_root()).then_some((path, suffix))
}
