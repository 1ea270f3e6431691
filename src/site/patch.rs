//! Brings the search up to date with a few changed pages, without indexing all the others again.
//!
//! The result must have the very bytes of a whole run. Where the stored shards cannot give
//! that, there is no patch.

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
use crate::batch::{Tree, ordered};

/// Beyond so many pages, nearly every shard would be read and written.
const MOST_PAGES: usize = 64;

/// Words with their postings, as they are stored.
type Rows = Vec<(String, Vec<u32>)>;

pub(super) struct Patch {
    /// The shards of words that change, by their numbers.
    pub shards: BTreeMap<usize, Rows>,
    /// The first word of every shard.
    pub first_words: Vec<String>,
    /// The sections whose text or number has changed.
    pub sections: Vec<Range<usize>>,
    /// The first section of each stored shard of text.
    pub stored_text: Vec<usize>,
}

impl Patch {
    /// `texts` and `paths` are those of the pages, which must be the pages of `stored`. The first
    /// section of each has its number in `firsts`, which ends with the count of all sections.
    pub fn of(
        tree: &Tree<'_>,
        stored: Stored,
        texts: &[PageText],
        paths: &[String],
        firsts: &[usize],
    ) -> Option<Self> {
        let site = &*tree.mirror.folder;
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
        let sections = |page: usize| firsts[page]..firsts[page + 1];
        let counts: Vec<_> =
            changed.iter().map(|&(page, old)| (old.sections().count(), sections(page))).collect();
        let is_renumbered = counts.iter().any(|(old, new)| *old != new.len());
        if is_renumbered {
            patch.renumber(site, &counts, tree.job.jobs)?;
        }
        for (page, old) in changed {
            let words = |text| words_of(text, &paths[page], firsts[page]);
            let (old, new) =
                (if is_renumbered { BTreeMap::new() } else { words(old) }, words(&texts[page]));
            for word in old.keys().filter(|&word| !new.contains_key(word)) {
                patch.replace(site, word, &sections(page), &[])?;
            }
            for (word, postings) in new.iter().filter(|&(word, own)| old.get(word) != Some(own)) {
                patch.replace(site, word, &sections(page), postings)?;
            }
            patch.sections.push(sections(page));
        }
        patch.cut_anew(site).map(|()| patch)
    }

    /// Takes the changed pages out of every shard, and gives the other sections their new numbers.
    /// `pages` has the old count of each one's sections, and their new numbers.
    fn renumber(
        &mut self,
        site: &Path,
        pages: &[(usize, Range<usize>)],
        jobs: usize,
    ) -> Option<()> {
        let renumbered = |posting: u32| {
            let mut section = posting as usize / 4;
            for (old_count, new) in pages {
                if section >= new.start {
                    section = new.end + (section - new.start).checked_sub(*old_count)?;
                }
            }
            Some(4 * section as u32 + posting % 4)
        };
        let shards = ordered::map(&Vec::from_iter(0..self.first_words.len()), jobs, |&shard, _| {
            let mut rows = read(site, shard)?;
            rows.retain_mut(|(_, postings)| {
                count_from_start(postings);
                postings
                    .retain_mut(|posting| renumbered(*posting).map(|new| *posting = new).is_some());
                count_from_each_other(postings);
                !postings.is_empty()
            });
            Some((shard, rows))
        });
        self.shards = shards.into_iter().collect::<Option<_>>()?;
        self.sections.push(pages.first()?.1.start..usize::MAX);
        Some(())
    }

    fn rows(&mut self, site: &Path, shard: usize) -> Option<&mut Rows> {
        if let Vacant(entry) = self.shards.entry(shard) {
            entry.insert(read(site, shard)?);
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
        let (all, mut new) = (&mut rows[row].1, postings.to_vec());
        count_from_start(all);
        count_from_start(&mut new);
        all.retain(|&posting| !sections.contains(&(posting as usize / 4)));
        all.append(&mut new);
        all.sort();
        count_from_each_other(all);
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

fn read(site: &Path, shard: usize) -> Option<Rows> {
    if is_intact(site, &name(shard)) { data::read(site, &name(shard)) } else { None }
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

/// Counts the section of each posting from 0, and not from the one before.
fn count_from_start(postings: &mut [u32]) {
    let mut last = 0_u32;
    for posting in postings {
        last = (last & !3).saturating_add(*posting);
        *posting = last;
    }
}

/// The reverse of [`count_from_start`].
fn count_from_each_other(postings: &mut [u32]) {
    let mut last = 0;
    for posting in postings {
        *posting -= std::mem::replace(&mut last, *posting) & !3;
    }
}
