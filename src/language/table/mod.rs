//! The built-in languages, one row each.

mod families;
mod hashes;
mod others;
mod slashes;
mod words;

use super::Language;

pub(super) fn languages() -> impl Iterator<Item = &'static Language> {
    slashes::LANGUAGES.iter().chain(hashes::LANGUAGES).chain(others::LANGUAGES)
}
