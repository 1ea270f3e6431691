//! Brings the search up to date with a few changed pages, without indexing all the others again.
//!
//! The result must have the very bytes of a whole run. Where that would change most shards, as when
//! sections get other numbers, there is no patch.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry::Vacant;
use std::ops::Range;
use std::path::Path;

use super::data;
use super::stored::{Contents, Stored, sum_of};
use super::text::PageText;
use super::word_index::{WORD_SHARD, size_of_postings, size_of_word};
use super::words::Words;
use crate::batch::output::seal;

/// Beyond so many pages, nearly every shard would be read and written.
const MOST_PAGES: usize = 64;

/// Words with their postings, as they are stored.
type Rows = Vec<(String, Vec<u32>)>;

pub(super) struct Patch {
    /// The shards of words that change, by their numbers.
    pub shards: BTreeMap<usize, Rows>,
    /// The first word of every shard.
    pub first_words: Vec<String>,
    /// The sections of each page whose text has changed.
    pub sections: Vec<Range<usize>>,
    /// The first section of each stored shard of text.
    pub stored_text: Vec<usize>,
}

impl Patch {
    /// `texts` and `paths` are those of the pages, which must be the pages of `stored`. The first
    /// section of each has its number in `firsts`, which ends with the count of all sections.
    pub fn of(
        site: &Path,
        stored: Stored,
        texts: &[PageText],
        paths: &[String],
        firsts: &[usize],
    ) -> Option<Self> {
        let old_texts =
            stored.texts.iter().zip(texts).map(|(old, new)| old.as_ref().unwrap_or(new));
        let changed: Vec<_> = (stored.texts.iter().enumerate())
            .filter_map(|(page, old)| {
                Some((page, old.as_ref().filter(|&old| *old != texts[page])?))
            })
            .collect();
        // A run that was cut off may have left shards that do not belong together.
        if changed.len() > MOST_PAGES
            || stored.contents.sum != sum_of(old_texts, paths)
            || !is_intact(site, Contents::NAME)
        {
            return None;
        }
        let (first_words, stored_text) = (stored.contents.words, stored.contents.text);
        if !(0..first_words.len()).all(|shard| site.join(data::path(&name(shard))).is_file()) {
            return None;
        }
        let mut patch =
            Self { shards: BTreeMap::new(), first_words, sections: Vec::new(), stored_text };
        for (page, old) in changed {
            let sections = firsts[page]..firsts[page + 1];
            if old.sections().count() != sections.len() {
                return None;
            }
            let [old, new] =
                [old, &texts[page]].map(|text| words_of(text, &paths[page], sections.start));
            for word in old.keys().filter(|&word| !new.contains_key(word)) {
                patch.replace(site, word, &sections, &[])?;
            }
            for (word, postings) in new.iter().filter(|&(word, own)| old.get(word) != Some(own)) {
                patch.replace(site, word, &sections, postings)?;
            }
            patch.sections.push(sections);
        }
        patch.cut_anew(site).map(|()| patch)
    }

    fn rows(&mut self, site: &Path, shard: usize) -> Option<&mut Rows> {
        if let Vacant(entry) = self.shards.entry(shard) {
            if !is_intact(site, &name(shard)) {
                return None;
            }
            entry.insert(data::read(site, &name(shard))?);
        }
        self.shards.get_mut(&shard)
    }

    /// Gives `word` these `postings` in place of those that it has in `sections`.
    fn replace(
        &mut self,
        site: &Path,
        word: &str,
        sections: &Range<usize>,
        postings: &[u32],
    ) -> Option<()> {
        let shard = self.first_words.partition_point(|first| **first <= *word).saturating_sub(1);
        let rows = self.rows(site, shard)?;
        let row = rows.binary_search_by(|(own, _)| own[..].cmp(word)).unwrap_or_else(|row| {
            rows.insert(row, (word.to_owned(), Vec::new()));
            row
        });
        let mut all = from_start(&rows[row].1);
        all.retain(|&posting| !sections.contains(&(posting as usize / 4)));
        all.extend(from_start(postings));
        all.sort_unstable();
        rows[row].1 = from_each_other(&all);
        if all.is_empty() {
            rows.remove(row);
        }
        Some(())
    }

    /// Moves words between neighbours until each shard ends where a whole run would end it. That
    /// mostly takes a few shards. `None` if the number of shards would change.
    fn cut_anew(&mut self, site: &Path) -> Option<()> {
        let mut next = 0;
        while let Some((&shard, rows)) = self.shards.range_mut(next..).next() {
            let mut rows = std::mem::take(rows);
            next = shard + 1;
            let is_last = next == self.first_words.len();
            if filled_by(&rows).map_or(!is_last, |length| length < rows.len()) {
                if is_last {
                    return None;
                }
                let following = self.rows(site, next)?;
                rows.append(following);
                *following = rows.split_off(filled_by(&rows)?);
            }
            self.first_words.get_mut(shard)?.clone_from(&rows.first()?.0);
            self.shards.insert(shard, rows);
        }
        Some(())
    }
}

/// Damage that is still valid JSON would otherwise be carried over, and get a new seal.
fn is_intact(site: &Path, name: &str) -> bool {
    seal::is_intact(&site.join(data::path(name)))
}

fn name(shard: usize) -> String {
    format!("words-{shard}")
}

/// How many of `rows` fill a shard, if they are enough.
fn filled_by(rows: &Rows) -> Option<usize> {
    let mut size = 0;
    let is_full = |(word, postings): &(String, Vec<u32>)| {
        size += size_of_word(word) + size_of_postings(postings);
        size >= WORD_SHARD
    };
    rows.iter().position(is_full).map(|last| last + 1)
}

/// The words of one page, whose first section has the number `first`.
fn words_of(text: &PageText, path: &str, first: usize) -> BTreeMap<String, Vec<u32>> {
    let mut words = Words::starting_at(first);
    text.sections().for_each(|section| words.add_section(section, path));
    let words = words.into_sorted();
    let rows = (0..words.count()).map(|index| words.get(index));
    rows.map(|(word, postings)| (word.to_owned(), postings.to_vec())).collect()
}

/// `postings` with each section counted from 0, and not from the one before.
fn from_start(postings: &[u32]) -> Vec<u32> {
    let mut last = 0_u32;
    let counted = |&posting: &u32| {
        last = (last & !3).saturating_add(posting);
        last
    };
    postings.iter().map(counted).collect()
}

/// The reverse of [`from_start`].
fn from_each_other(postings: &[u32]) -> Vec<u32> {
    let mut last = 0;
    postings.iter().map(|&posting| posting - (std::mem::replace(&mut last, posting) & !3)).collect()
}
