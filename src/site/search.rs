//! The data behind a site's search, in shards of which a query loads only a few.
//!
//! All the sections of all the pages are numbered in order. `text-N` holds a run of sections, and
//! `words-N` a run of the sorted words, each with the sections that have it. `shards` says where
//! each shard starts. `search.js` reads them, and cuts a query into words just as this does.

use super::patch::Patch;
use super::stored::{Contents, Row, Stored, sum_of};
use super::text::PageText;
use super::word_index::Index;
use crate::batch::Tree;

/// About how many bytes a shard has.
const TEXT_SHARD: usize = 32 * 1024;

pub(super) struct Search<'a> {
    pub contents: Contents,
    texts: &'a [PageText],
    /// The page in which each shard of text starts, and how many of its sections lie before that.
    text_starts: Vec<(usize, usize)>,
    words: WordShards,
}

enum WordShards {
    All(Index),
    Changed(Patch),
}

impl<'a> Search<'a> {
    /// `paths` are those of the pages' sources, and `stored` is given if the site had just these
    /// pages before. The result is the same with and without that, and for any number of jobs.
    pub fn new(
        tree: &Tree<'_>,
        texts: &'a [PageText],
        paths: &[String],
        stored: Option<Stored>,
    ) -> Self {
        let (mut contents, mut text_starts) = (Contents::default(), Vec::new());
        let (mut shard_size, mut number, mut firsts) = (TEXT_SHARD, 0, vec![0]);
        for (page, text) in texts.iter().enumerate() {
            for (index, section) in text.sections().enumerate() {
                if shard_size >= TEXT_SHARD {
                    shard_size = 0;
                    contents.text.push(number);
                    text_starts.push((page, index));
                }
                shard_size += 20 + section.anchor.len() + section.name.len() + section.text.len();
                number += 1;
            }
            firsts.push(number);
        }
        contents.sum = sum_of(texts.iter(), paths);
        let patch = stored.and_then(|own| Patch::of(tree, own, texts, paths, &firsts));
        let words = match patch {
            Some(patch) => {
                contents.words.clone_from(&patch.first_words);
                WordShards::Changed(patch)
            }
            None => {
                let index = Index::of(texts, paths, &firsts, tree.job.jobs);
                contents.words = index.first_words();
                WordShards::All(index)
            }
        };
        Self { contents, texts, text_starts, words }
    }

    /// Whether it builds on what is stored, which shows that only this run's pages have changed.
    pub fn is_patched(&self) -> bool {
        matches!(self.words, WordShards::Changed(_))
    }

    /// Whether the site is known to have this shard of text already.
    pub fn is_text_stored(&self, shard: usize) -> bool {
        let WordShards::Changed(patch) = &self.words else { return false };
        let sections = |starts: &[usize]| {
            Some(*starts.get(shard)?..starts.get(shard + 1).copied().unwrap_or(usize::MAX))
        };
        sections(&self.contents.text).is_some_and(|own| {
            sections(&patch.stored_text).as_ref() == Some(&own)
                && patch.sections.iter().all(|new| new.end <= own.start || own.end <= new.start)
        })
    }

    pub fn are_words_stored(&self, shard: usize) -> bool {
        matches!(&self.words, WordShards::Changed(patch) if !patch.shards.contains_key(&shard))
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
        match &self.words {
            WordShards::All(index) => index.shard(shard),
            WordShards::Changed(patch) => {
                let rows = patch.shards.get(&shard).into_iter().flatten();
                rows.map(|(word, postings)| (&word[..], postings.clone())).collect()
            }
        }
    }
}
