//! The words of a language's row, ready to be looked up.

use crate::language::definitions::{Definitions, Meaning};
use crate::language::{Case, Language};

pub(super) struct Words {
    pub language: &'static Language,
    pub row: &'static Definitions,
    meanings: Vec<(&'static [u8], Meaning)>,
}

impl Words {
    pub fn new(language: &'static Language) -> Self {
        let row = &language.definitions;
        let listed = |&(meaning, words): &(Meaning, &'static str)| {
            words.split_ascii_whitespace().map(move |word| (word.as_bytes(), meaning))
        };
        Self { language, row, meanings: row.words.iter().flat_map(listed).collect() }
    }

    pub fn meaning(&self, word: &[u8]) -> Option<Meaning> {
        let is_same = |known: &[u8]| match self.language.vocabulary.case {
            Case::Sensitive => known == word,
            Case::Ignored => known.eq_ignore_ascii_case(word),
        };
        self.meanings.iter().find(|(known, _)| is_same(known)).map(|&(_, meaning)| meaning)
    }

    pub fn with(&self, wanted: Meaning) -> impl Iterator<Item = &'static [u8]> {
        self.meanings.iter().filter(move |(_, meaning)| *meaning == wanted).map(|&(word, _)| word)
    }

    /// Whether `text` starts with a whole word or sign of this meaning. `=` is not the start of `==`.
    pub fn starts(&self, wanted: Meaning, text: &[u8]) -> bool {
        self.with(wanted).any(|word| {
            let is_same =
                text.get(..word.len()).is_some_and(|start| match self.language.vocabulary.case {
                    Case::Sensitive => start == word,
                    Case::Ignored => start.eq_ignore_ascii_case(word),
                });
            let goes_on = |&next: &u8| match word[word.len() - 1] {
                b'=' => matches!(next, b'=' | b'>' | b'~'),
                b':' => next == b':',
                last => is_in_name(last) && is_in_name(next),
            };
            is_same && !text.get(word.len()).is_some_and(goes_on)
        })
    }
}

pub(super) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// Whether `name` is written as macros and constants are.
pub(super) fn is_in_capitals(name: &[u8]) -> bool {
    name.iter().any(u8::is_ascii_uppercase) && !name.iter().any(u8::is_ascii_lowercase)
}
