//! The words of a language's row, ready to be looked up.

use std::sync::{Mutex, PoisonError};

use crate::language::definitions::{Definitions, Kind, Meaning};
use crate::language::{Case, Language};
use crate::scan::is_word_byte;

pub(super) struct Words {
    pub language: &'static Language,
    pub row: &'static Definitions,
    /// The words in a few groups, which are quicker to search.
    by_meaning: Vec<(Meaning, Vec<&'static [u8]>)>,
    /// The same, sorted by their initials, so that a look-up compares few words or none.
    by_initial: Vec<(&'static [u8], Meaning)>,
    /// For each initial, where its words start in `by_initial`.
    first_indexes: [u32; 257],
}

/// They are leaked, since they live as long as the rows do.
static ALL: Mutex<Vec<&'static Words>> = Mutex::new(Vec::new());

impl Words {
    pub fn of(language: &'static Language) -> &'static Self {
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        let known = all.iter().copied().find(|words| std::ptr::eq(words.language, language));
        known.unwrap_or_else(|| *all.push_mut(Box::leak(Box::new(Self::new(language)))))
    }

    fn new(language: &'static Language) -> Self {
        let row = &language.definitions;
        let listed = |&(meaning, words): &(Meaning, &'static str)| {
            words.split_ascii_whitespace().map(move |word| (word.as_bytes(), meaning))
        };
        let meanings: Vec<_> = row.words.iter().flat_map(listed).collect();
        let mut by_meaning: Vec<(Meaning, Vec<_>)> = Vec::new();
        for &(word, meaning) in &meanings {
            match by_meaning.iter_mut().find(|(own, _)| *own == meaning) {
                Some((_, words)) => words.push(word),
                None => by_meaning.push((meaning, vec![word])),
            }
        }
        let mut by_initial = meanings;
        by_initial.sort_by_key(|&(word, _)| initial(word));
        let first_indexes = std::array::from_fn(|byte| {
            by_initial.partition_point(|&(word, _)| initial(word) < byte) as u32
        });
        Self { language, row, by_meaning, by_initial, first_indexes }
    }

    /// The words that have the initial of `text`, in the order of the row.
    #[inline]
    fn candidates(&self, text: &[u8]) -> impl Iterator<Item = (&'static [u8], Meaning)> {
        let wanted = initial(text);
        let [start, end] = [wanted, wanted + 1].map(|byte| self.first_indexes[byte] as usize);
        self.by_initial[start..end].iter().copied()
    }

    fn is_same(&self, known: &[u8], word: &[u8]) -> bool {
        match self.language.vocabulary.case {
            Case::Sensitive => known.first() == word.first() && known == word,
            Case::Ignored => known.eq_ignore_ascii_case(word),
        }
    }

    pub fn meaning(&self, word: &[u8]) -> Option<Meaning> {
        let found = self.candidates(word).find(|(known, _)| self.is_same(known, word));
        found.map(|(_, meaning)| meaning)
    }

    /// The kind of definition that `keyword` states.
    pub fn kind(&self, keyword: &[u8]) -> Option<Kind> {
        let has = |words: &str| words.split(' ').any(|word| word.as_bytes() == keyword);
        self.row.kinds.iter().find(|(_, words)| has(words)).map(|&(kind, _)| kind)
    }

    pub fn with(&self, wanted: Meaning) -> impl Iterator<Item = &'static [u8]> {
        let group = self.by_meaning.iter().find(|(meaning, _)| *meaning == wanted);
        group.map_or(&[][..], |(_, words)| words).iter().copied()
    }

    pub fn has(&self, wanted: Meaning) -> bool {
        self.with(wanted).next().is_some()
    }

    /// Whether `text` starts with a whole word or sign of this meaning.
    pub fn starts(&self, wanted: Meaning, text: &[u8]) -> bool {
        self.candidates(text).filter(|&(_, meaning)| meaning == wanted).any(|(word, _)| {
            text.split_at_checked(word.len()).is_some_and(|(start, rest)| {
                self.is_same(word, start)
                    && !rest.first().is_some_and(|&next| lengthens(word, next))
            })
        })
    }

    /// Whether `text` ends with a word of this meaning, blanks aside.
    pub fn ends(&self, wanted: Meaning, text: &[u8]) -> bool {
        self.with(wanted).any(|word| text.trim_ascii_end().ends_with(word))
    }
}

/// The first byte in lower case, as an index.
#[inline]
fn initial(text: &[u8]) -> usize {
    text.first().map_or(0, |first| usize::from(first.to_ascii_lowercase()))
}

/// Whether `next` makes `word` the start of something else, as `=` is of `==`.
fn lengthens(word: &[u8], next: u8) -> bool {
    match word {
        [.., b'='] => matches!(next, b'=' | b'>' | b'~'),
        [.., b':'] => next == b':',
        _ => word.last().is_some_and(|&last| is_in_name(last)) && is_in_name(next),
    }
}

pub(super) fn is_in_name(byte: u8) -> bool {
    is_word_byte(byte) || !byte.is_ascii()
}

/// The name that `text` starts with, which may be empty.
#[inline]
pub(super) fn leading_name(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|&&byte| is_in_name(byte)).count()]
}

#[inline]
pub(super) fn names_in(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty())
}

/// Whether `name` is written as macros and constants are.
pub(super) fn is_in_capitals(name: &[u8]) -> bool {
    name.iter().any(u8::is_ascii_uppercase) && !name.iter().any(u8::is_ascii_lowercase)
}
