//! Turns an input's first byte into a language.

use codedown::Language;

/// They count in the order of their names, as the folders of the corpus do.
pub fn language(index: u8) -> Option<&'static Language> {
    let mut languages: Vec<_> = Language::all().collect();
    languages.sort_by_key(|language| language.name());
    languages.get(usize::from(index)).copied()
}
