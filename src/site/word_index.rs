//! The words of all the pages in order, cut into shards.

use std::ops::Range;

use super::text::PageText;
use super::words::{self, SortedWords, Words};
use crate::batch::ordered;

/// A shard ends with the word that brings it to about so many bytes.
pub(super) const WORD_SHARD: usize = 48 * 1024;
/// The words of a run of pages are gathered at a time. Longer runs repeat fewer words, and shorter
/// ones share the work better.
const RUNS: usize = 24;
const SHORTEST_RUN: usize = 1 << 17;

pub(super) fn size_of_word(word: &str) -> usize {
    12 + word.len()
}

pub(super) fn size_of_postings(postings: &[u32]) -> usize {
    4 * postings.len()
}

pub(super) struct Index {
    runs: Vec<SortedWords>,
    /// The words of all the runs in order, each by its run and its index there.
    words: Vec<(u32, u32)>,
    /// Where each shard starts among those.
    starts: Vec<usize>,
}

impl Index {
    /// `firsts` has the number of each page's first section.
    pub fn of(texts: &[PageText], paths: &[String], firsts: &[usize], jobs: usize) -> Self {
        let share =
            SHORTEST_RUN.max(texts.iter().map(|text| text.as_bytes().len()).sum::<usize>() / RUNS);
        let (mut runs, mut size) = (Vec::<Range<usize>>::new(), share);
        for (page, text) in texts.iter().enumerate() {
            match runs.last_mut() {
                Some(pages) if size < share => pages.end += 1,
                _ => {
                    runs.push(page..page + 1);
                    size = 0;
                }
            }
            size += text.as_bytes().len();
        }
        let runs = ordered::map(&runs, jobs, |pages, _| {
            let mut words = Words::starting_at(firsts[pages.start]);
            for page in pages.clone() {
                texts[page].sections().for_each(|section| words.add_section(section, &paths[page]));
            }
            words.into_sorted()
        });
        let mut index = Self { runs, words: Vec::new(), starts: Vec::new() };
        index.cut_into_shards();
        index
    }

    fn cut_into_shards(&mut self) {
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
                starts.push(index);
            }
            size += size_of_postings(postings) + if word == last { 0 } else { size_of_word(word) };
            last = word;
        }
        (self.words, self.starts) = (words, starts);
    }

    fn word(&self, (run, index): (u32, u32)) -> (&str, &[u32]) {
        self.runs[run as usize].get(index as usize)
    }

    pub fn first_words(&self) -> Vec<String> {
        self.starts.iter().map(|&start| self.word(self.words[start]).0.to_owned()).collect()
    }

    pub fn shard(&self, shard: usize) -> Vec<(&str, Vec<u32>)> {
        let end = self.starts.get(shard + 1).copied().unwrap_or(self.words.len());
        let mut rows: Vec<(&str, Vec<u32>)> = Vec::new();
        for (word, postings) in
            self.words[self.starts[shard]..end].iter().map(|&word| self.word(word))
        {
            match rows.last_mut().filter(|(last, _)| *last == word) {
                Some((_, numbers)) => words::append_postings(numbers, postings),
                None => rows.push((word, postings.to_vec())),
            }
        }
        rows
    }
}
