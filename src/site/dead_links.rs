//! Warns of links that lead nowhere, once every page's anchors are known.

use std::collections::HashSet;
use std::fs::File;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::links::{NO_PAGES, ON_FORGE, Target};
use super::places::Places;
use crate::batch::{Diagnostic, Input, Job, Origin, shown};
use crate::document::links::Reference;
use crate::document::page::Digest;
use crate::input::{LineReader, whole};
use crate::options::Style;

/// The places on one page that a link can lead to. A large site has many, so only hashes are kept.
pub(super) struct Anchors {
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

    fn has(&self, anchor: &str) -> bool {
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

/// The warnings for one input. `anchors` lacks those of the pages that this run did not write.
pub(super) fn warnings(
    job: &Job,
    input: &Input,
    doubtful: &[(String, Target)],
    anchors: &[Option<Anchors>],
) -> Vec<Diagnostic> {
    let message = |url: &str, target: &Target| match target {
        Target::Dead(Reference::Image, reason) => {
            Some(format!("the image {} {reason}, and is not copied", shown(url)))
        }
        Target::Dead(Reference::Link, reason) => {
            Some(format!("the link to {} is dead: that {reason}", shown(url)))
        }
        Target::Anchor(page, anchor) => {
            let is_missing = anchors[*page].as_ref().is_some_and(|known| !known.has(anchor));
            is_missing
                .then(|| format!("the link to {} is dead: the page has no such anchor", shown(url)))
        }
    };
    let dead: Vec<_> = doubtful
        .iter()
        .filter_map(|(url, target)| Some((&url[..], target, message(url, target)?)))
        .collect();
    if dead.is_empty() {
        return Vec::new();
    }
    let text = text_of(job, input).unwrap_or_default();
    let (mut places, mut named) =
        (Places::of(&text, dead.iter().map(|(url, ..)| *url)), HashSet::new());
    let is_translated =
        !input.is_markdown() && matches!(job.options.style, Style::Api | Style::Docco);
    let judge = |(url, target, message): (_, &Target, String)| {
        // The author is not at fault for these. The ids in a comment's HTML do not reach the page.
        let is_excused = matches!(target, Target::Dead(Reference::Link, NO_PAGES | ON_FORGE))
            || (is_translated && str::starts_with(url, '#'));
        let diagnostic =
            if is_excused { Diagnostic::note(message) } else { Diagnostic::warning(message) };
        // Links that share a definition get one warning, at that definition.
        let line = places.next_line(url);
        (named.insert(url) || line.is_some()).then(|| diagnostic.about(input.name()).at(line))
    };
    dead.into_iter().filter_map(judge).collect()
}

fn text_of(job: &Job, input: &Input) -> Option<String> {
    if matches!(input.origin, Origin::Stream) {
        return None;
    }
    let file = File::open(input.path.as_ref()?).ok()?;
    whole::text(&mut LineReader::new(file, job.options.encoding, &mut Vec::new()), &mut drop).ok()
}
