//! Groups the rows by how much their claims to a name count.

use std::iter::{Copied, Flatten};
use std::slice::Iter;

use super::{fences, hashes, others, overridable, slashes};
use crate::language::Language;

pub type Rows = Flatten<Copied<Iter<'static, &'static [Language]>>>;

static ORIGINAL: [&[Language]; 3] = [slashes::LANGUAGES, hashes::LANGUAGES, others::LANGUAGES];
static NEWER: [&[Language]; 1] = [overridable::LANGUAGES];

pub fn languages() -> impl Iterator<Item = &'static Language> {
    original().chain(newer())
}

/// The languages of the first release. Users' files rely on this list, so it never grows.
pub fn original() -> Rows {
    ORIGINAL.iter().copied().flatten()
}

pub fn newer() -> Rows {
    NEWER.iter().copied().flatten()
}

/// Formats that are only ever coloured. They have no markers, and are never read or written.
pub fn fence_formats() -> impl Iterator<Item = &'static Language> {
    fences::FORMATS.iter()
}
