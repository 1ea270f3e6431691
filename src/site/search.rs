//! The data behind a site's search, in shards of which a query loads only a few.
//!
//! All the sections of all the pages are numbered in order. `text-N` holds a run of sections, and
//! `words-N` a run of the sorted words, each with the sections that have it. `shards` says where
//! each shard starts. `search.js` reads them, and cuts a query into words just as this does.

use std::ops::Range;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::text::{PageText, SectionText};
use crate::batch::ordered;
use crate::document::page::SectionKind;

/// About how many bytes a shard has.
const TEXT_SHARD: usize = 32 * 1024;
const WORD_SHARD: usize = 48 * 1024;
const LONGEST_WORD: usize = 64;
/// Each job has its own copy of the common words.
const MOST_JOBS: usize = 4;

/// A section as it is stored: its page's number, its kind, its anchor, its name and its text.
pub(super) type Row<T> = (usize, u8, T, T, T);

/// How well a word fits a section, the best first. A posting is four times the distance from the
/// section before, plus this.
#[derive(Clone, Copy)]
enum Fit {
    NameOfDefinition = 0,
    NameOfPage = 1,
    InName = 2,
    InText = 3,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Contents {
    /// The first word of each shard of words, and the first section of each shard of text.
    pub words: Vec<String>,
    pub text: Vec<usize>,
}

pub(super) struct Search<'a> {
    pub contents: Contents,
    texts: &'a [PageText],
    /// The page in which each shard of text starts, and how many of its sections lie before that.
    text_starts: Vec<(usize, usize)>,
    words: Vec<(Box<str>, Postings)>,
    word_starts: Vec<usize>,
}

#[derive(Default)]
struct Postings {
    last: usize,
    numbers: Vec<u32>,
}

#[derive(Default)]
struct Words {
    postings: HashMap<Box<str>, Postings>,
    lower: String,
    section: usize,
}

impl<'a> Search<'a> {
    /// `paths` are those of the pages' sources. The result is the same for any number of `jobs`.
    pub fn new(texts: &'a [PageText], paths: &[String], jobs: usize) -> Self {
        let (mut contents, mut text_starts) = (Contents::default(), Vec::new());
        let share = texts.iter().map(PageText::size).sum::<usize>() / jobs.min(MOST_JOBS) + 1;
        // Runs of pages for one job each, with the number of their first section.
        let mut runs: Vec<(Range<usize>, usize)> = Vec::new();
        let (mut shard_size, mut run_size, mut number) = (TEXT_SHARD, share, 0);
        for (page, text) in texts.iter().enumerate() {
            match runs.last_mut().filter(|_| run_size < share) {
                Some((pages, _)) => pages.end += 1,
                None => {
                    runs.push((page..page + 1, number));
                    run_size = 0;
                }
            }
            run_size += text.size();
            for (index, section) in text.sections().enumerate() {
                if shard_size >= TEXT_SHARD {
                    shard_size = 0;
                    contents.text.push(number);
                    text_starts.push((page, index));
                }
                shard_size += 20 + section.anchor.len() + section.name.len() + section.text.len();
                number += 1;
            }
        }
        let words = merged(ordered::map(&runs, jobs, |(pages, section), _| {
            let mut words = Words { section: *section, ..Words::default() };
            for page in pages.clone() {
                texts[page].sections().for_each(|section| words.add_section(section, &paths[page]));
            }
            let mut words: Vec<_> = words.postings.into_iter().collect();
            words.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
            words
        }));
        let (mut word_starts, mut size) = (Vec::new(), WORD_SHARD);
        for (index, (word, postings)) in words.iter().enumerate() {
            if size >= WORD_SHARD {
                size = 0;
                contents.words.push(word.to_string());
                word_starts.push(index);
            }
            size += 12 + word.len() + 4 * postings.numbers.len();
        }
        Self { contents, texts, text_starts, words, word_starts }
    }

    pub fn text_shard(&self, shard: usize) -> Vec<Row<&str>> {
        let (first_page, skipped) = self.text_starts[shard];
        let count = self
            .contents
            .text
            .get(shard + 1)
            .map_or(usize::MAX, |next| next - self.contents.text[shard]);
        let pages = self.texts.iter().enumerate().skip(first_page);
        let rows = pages.flat_map(|(page, text)| {
            text.sections().map(move |own| (page, own.kind as u8, own.anchor, own.name, own.text))
        });
        rows.skip(skipped).take(count).collect()
    }

    pub fn word_shard(&self, shard: usize) -> Vec<(&str, &[u32])> {
        let end = self.word_starts.get(shard + 1).copied().unwrap_or(self.words.len());
        self.words[self.word_starts[shard]..end]
            .iter()
            .map(|(word, postings)| (&**word, &postings.numbers[..]))
            .collect()
    }
}

/// Joins the sorted words of runs of sections, which come in order.
fn merged(runs: Vec<Vec<(Box<str>, Postings)>>) -> Vec<(Box<str>, Postings)> {
    let mut words: Vec<_> = runs.into_iter().flatten().collect();
    words.sort_by(|(a, _), (b, _)| a.cmp(b));
    words.dedup_by(|(word, later), (kept_word, kept)| {
        if word == kept_word {
            later.numbers[0] -= 4 * kept.last as u32;
            kept.numbers.append(&mut later.numbers);
            kept.last = later.last;
        }
        word == kept_word
    });
    words
}

impl Words {
    /// A word counts once for a section, so its better fits come first.
    fn add_section(&mut self, section: SectionText<'_>, path: &str) {
        let name = section.name;
        let file_name = path.rsplit('/').next().unwrap_or(path);
        let (fit, whole_names) = match section.kind {
            SectionKind::Definition => {
                (Fit::NameOfDefinition, [name, name.rsplit('.').next().unwrap_or(name), "", ""])
            }
            SectionKind::Page => (
                Fit::NameOfPage,
                [name, path, file_name, file_name.split('.').next().unwrap_or(file_name)],
            ),
            SectionKind::Heading | SectionKind::Text => (Fit::NameOfPage, [name, "", "", ""]),
        };
        for whole in whole_names.into_iter().filter(|whole| !whole.is_empty()) {
            self.add(&["=", whole].concat(), fit);
        }
        for word in
            words(name).chain(words(if section.kind == SectionKind::Page { path } else { "" }))
        {
            self.add(word, Fit::InName);
            parts_of_name(word).for_each(|part| self.add(part, Fit::InName));
        }
        // A page's summary stands in one of its sections too.
        for word in words(if section.kind == SectionKind::Page { "" } else { section.text }) {
            self.add(word, Fit::InText);
        }
        self.section += 1;
    }

    fn add(&mut self, word: &str, fit: Fit) {
        self.lower.clear();
        if word.is_ascii() {
            self.lower.push_str(word);
            self.lower.make_ascii_lowercase();
        } else {
            self.lower.push_str(&word.to_lowercase());
        }
        if !word.starts_with('=') && self.lower.len() > LONGEST_WORD {
            self.lower = self.lower.chars().take(LONGEST_WORD).collect();
        }
        let postings = match self.postings.get_mut(&self.lower[..]) {
            Some(postings) if postings.last == self.section => return,
            Some(postings) => postings,
            None => self.postings.entry(self.lower[..].into()).or_default(),
        };
        postings.numbers.push(4 * (self.section - postings.last) as u32 + fit as u32);
        postings.last = self.section;
    }
}

/// Runs of letters, digits and `_`. Scripts that write no spaces count each character as a word.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let stands_alone = |c: char| matches!(c, '\u{2e80}'..='\u{9fff}');
    std::iter::from_fn(move || {
        // Nearly all text is ASCII, which needs no decoding.
        let is_ascii_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        text = &text
            [text.bytes().take_while(|byte| byte.is_ascii() && !is_ascii_word(byte)).count()..];
        let length = text.bytes().take_while(is_ascii_word).count();
        if length > 0 && text.as_bytes().get(length).is_none_or(u8::is_ascii) {
            let word;
            (word, text) = text.split_at(length);
            return Some(word);
        }
        text = text.trim_start_matches(|c| !is_in_word(c));
        let first = text.chars().next()?;
        let end = if stands_alone(first) {
            Some(first.len_utf8())
        } else {
            text.find(|c| !is_in_word(c) || stands_alone(c))
        };
        let word;
        (word, text) = text.split_at(end.unwrap_or(text.len()));
        Some(word)
    })
}

/// The words in `toJson` and `to_json`.
fn parts_of_name(name: &str) -> impl Iterator<Item = &str> {
    name.split('_').flat_map(|mut rest| {
        std::iter::from_fn(move || {
            let hump = rest
                .as_bytes()
                .windows(2)
                .position(|pair| pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase());
            let part;
            (part, rest) = rest.split_at(hump.map_or(rest.len(), |at| at + 1));
            Some(part).filter(|part| !part.is_empty())
        })
    })
}
