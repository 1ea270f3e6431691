//! The part of a file that `--region` or `--refresh` replaces, between two HTML comments.

mod fill;
mod markers;

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::Path;

pub(super) use fill::{Host, Include};

/// A larger file is no README, and is not searched for a region that nobody asked about.
const LARGEST_SEARCHED: u64 = 16 << 20;

/// Whether the file `old` has a region that `new` lacks. A generated file can have regions too,
/// which a later command fills, but then each new version has them.
pub(super) fn would_be_lost(old: &Path, new: &mut File) -> bool {
    let names = names_in(old);
    if names.is_empty() {
        return false;
    }
    let mut text = Vec::new();
    let _ = new.rewind().and_then(|()| new.take(LARGEST_SEARCHED).read_to_end(&mut text));
    let kept = Host::decode(old, &text).map(|host| host.names()).unwrap_or_default();
    names.iter().any(|name| !kept.contains(name))
}

/// The option that picks the first region of `file`, if it has one.
pub(super) fn option_for(file: &Path) -> Option<String> {
    names_in(file).first().map(|name| markers::option(name))
}

fn names_in(file: &Path) -> Vec<String> {
    if !file.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGEST_SEARCHED) {
        return Vec::new();
    }
    let bytes = fs::read(file).unwrap_or_default();
    Host::decode(file, &bytes).map(|host| host.names()).unwrap_or_default()
}
