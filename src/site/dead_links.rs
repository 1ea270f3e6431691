//! Warns of links that lead nowhere, once every page's anchors are known.

use std::collections::HashSet;
use std::fs::File;

use super::anchors::Anchors;
use super::links::{NO_PAGES, ON_FORGE, Target};
use super::places::Places;
use crate::batch::{Diagnostic, Input, Job, Origin, shown};
use crate::document::links::Reference;
use crate::input::{LineReader, whole};
use crate::options::Style;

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
