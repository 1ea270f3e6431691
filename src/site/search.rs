//! The data behind a site's search, in shards of which a query loads only a few.
//!
//! All the sections of all the pages are numbered in order. `text-N` holds a run of sections, and
//! `words-N` a run of the sorted words, each with the sections that have it. `shards` says where
//! each shard starts. `search.js` reads them, and cuts a query into words just as this does.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::text::PageText;
use super::words::{self, SortedWords, Words};
use crate::batch::ordered;

/// About how many bytes a shard has.
const TEXT_SHARD: usize = 32 * 1024;
const WORD_SHARD: usize = 48 * 1024;
/// The words of a run of pages are gathered at a time. Longer runs repeat fewer words, and shorter
/// ones share the work better.
const RUNS: usize = 24;
const SHORTEST_RUN: usize = 1 << 20;

/// A section as it is stored: its page's number, its kind, its anchor, its name and its text.
pub(super) type Row<T> = (usize, u8, T, T, T);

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
    runs: Vec<SortedWords>,
    /// The words of all the runs in order, each by its run and its index there.
    words: Vec<(u32, u32)>,
    word_starts: Vec<usize>,
}

impl<'a> Search<'a> {
    /// `paths` are those of the pages' sources. The result is the same for any number of `jobs`.
    pub fn new(texts: &'a [PageText], paths: &[String], jobs: usize) -> Self {
        let (mut contents, mut text_starts) = (Contents::default(), Vec::new());
        let share = SHORTEST_RUN.max(texts.iter().map(PageText::size).sum::<usize>() / RUNS);
        // Runs of pages, with the number of their first section.
        let mut runs: Vec<(Range<usize>, usize)> = Vec::new();
        let (mut shard_size, mut run_size, mut number) = (TEXT_SHARD, share, 0);
        for (page, text) in texts.iter().enumerate() {
            match runs.last_mut() {
                Some((pages, _)) if run_size < share => pages.end += 1,
                _ => {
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
        let runs = ordered::map(&runs, jobs, |(pages, section), _| {
            let mut words = Words::starting_at(*section);
            for page in pages.clone() {
                texts[page].sections().for_each(|section| words.add_section(section, &paths[page]));
            }
            words.into_sorted()
        });
        let mut search =
            Self { contents, texts, text_starts, runs, words: Vec::new(), word_starts: Vec::new() };
        search.cut_words_into_shards();
        search
    }

    fn cut_words_into_shards(&mut self) {
        let of_run = |(run, number): (&SortedWords, u32)| {
            (0..run.count() as u32).map(move |index| (number, index))
        };
        let mut words = Vec::with_capacity(self.runs.iter().map(SortedWords::count).sum());
        words.extend(self.runs.iter().zip(0..).flat_map(of_run));
        // The sort is stable, so the postings of each word stay in order.
        words.sort_by_key(|&word| self.word(word).0);
        let (mut size, mut last, mut starts) = (WORD_SHARD, "", Vec::new());
        for (index, (word, postings)) in words.iter().map(|&word| self.word(word)).enumerate() {
            if word != last && size >= WORD_SHARD {
                size = 0;
                starts.push((index, word.to_owned()));
            }
            size += 4 * postings.len() + if word == last { 0 } else { 12 + word.len() };
            last = word;
        }
        (self.word_starts, self.contents.words) = starts.into_iter().unzip();
        self.words = words;
    }

    fn word(&self, (run, index): (u32, u32)) -> (&str, &[u32]) {
        self.runs[run as usize].get(index as usize)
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

    pub fn word_shard(&self, shard: usize) -> Vec<(&str, Vec<u32>)> {
        let end = self.word_starts.get(shard + 1).copied().unwrap_or(self.words.len());
        let mut rows: Vec<(&str, Vec<u32>)> = Vec::new();
        for (word, postings) in
            self.words[self.word_starts[shard]..end].iter().map(|&word| self.word(word))
        {
            match rows.last_mut().filter(|(last, _)| *last == word) {
                Some((_, numbers)) => words::append_postings(numbers, postings),
                None => rows.push((word, postings.to_vec())),
            }
        }
        rows
    }
}
