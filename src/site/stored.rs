//! The search data as a site stores it. A run over some of the pages builds on it.

use std::hash::Hasher;
use std::path::Path;

use serde::{Deserialize, Serialize};
use twox_hash::XxHash3_64;

use super::data;
use super::text::{PageText, SectionText, kind_numbered};
use crate::batch::{Checksum, ordered};

/// A section as it is stored: its page's number, its kind, its anchor, its name and its text.
pub(super) type Row<T> = (usize, u8, T, T, T);

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Contents {
    /// The first word of each shard of words, and the first section of each shard of text.
    pub words: Vec<String>,
    pub text: Vec<usize>,
    /// The checksum of all that the shards were made from. Older sites have none.
    #[serde(default)]
    pub sum: String,
}

impl Contents {
    pub const NAME: &str = "shards";
}

pub(super) fn sum_of<'t>(texts: impl Iterator<Item = &'t PageText>, paths: &[String]) -> String {
    let mut hasher = XxHash3_64::default();
    for (text, path) in texts.zip(paths) {
        [path.as_bytes(), b"\0", text.as_bytes()].iter().for_each(|bytes| hasher.write(bytes));
    }
    Checksum(hasher.finish()).to_string()
}

#[derive(Default)]
pub(super) struct Stored {
    pub contents: Contents,
    /// By the numbers that the pages had. Those that are kept are taken out.
    pub texts: Vec<Option<PageText>>,
}

impl Stored {
    /// `count` is the number of pages that `site` had. What cannot be read stays empty.
    pub fn read(site: &Path, count: usize, jobs: usize) -> Self {
        let contents: Contents = data::read(site, Contents::NAME).unwrap_or_default();
        let shards = ordered::map(&Vec::from_iter(0..contents.text.len()), jobs, |shard, _| {
            let rows: Vec<Row<String>> =
                data::read(site, &format!("text-{shard}")).unwrap_or_default();
            rows.chunk_by(|a, b| a.0 == b.0)
                .map(|rows| (rows[0].0, text_of(rows)))
                .collect::<Vec<_>>()
        });
        let mut texts = vec![Some(PageText::default()); count];
        for (page, part) in shards.into_iter().flatten() {
            if let Some(Some(text)) = texts.get_mut(page) {
                text.append(part);
            }
        }
        Self { contents, texts }
    }
}

fn text_of(rows: &[Row<String>]) -> PageText {
    let size =
        |(_, _, anchor, name, text): &Row<String>| anchor.len() + name.len() + text.len() + 4;
    let mut packed = PageText::with_capacity(rows.iter().map(size).sum());
    for (_, kind, anchor, name, text) in rows {
        packed.push(SectionText { kind: kind_numbered(*kind), anchor, name, text });
    }
    packed
}
