//! The places on one page that a link can lead to.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::batch::Input;
use crate::document::page::Digest;

/// A large site has many, so only hashes are kept.
pub(crate) struct Anchors {
    hashes: Vec<u64>,
    last_line: u64,
}

impl Anchors {
    pub fn of(digest: &Digest, input: &Input) -> Self {
        // A page that shows only a part of its source cannot say how many lines that has.
        let last_line =
            if digest.last_line == 0 && !input.is_markdown() { u64::MAX } else { digest.last_line };
        let mut hashes: Vec<_> = digest.ids.iter().map(|id| hash(id)).collect();
        hashes.sort_unstable();
        Self { hashes, last_line }
    }

    pub fn has(&self, anchor: &str) -> bool {
        let first_line = anchor
            .strip_prefix('L')
            .and_then(|lines| lines.split("-L").next()?.parse::<u64>().ok());
        // GitHub also finds these, and so does the site's script.
        let lenient = anchor.strip_prefix("user-content-").unwrap_or(anchor).to_lowercase();
        // Browsers know the first two, and GitHub gives every README the third.
        ["", "top", "readme"].contains(&anchor)
            || first_line.is_some_and(|line| (1..=self.last_line).contains(&line))
            || [anchor, &lenient].iter().any(|id| self.hashes.binary_search(&hash(id)).is_ok())
    }
}

fn hash(id: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(id)
}
