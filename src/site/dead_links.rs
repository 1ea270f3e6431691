//! Warns of links that lead nowhere, once every page's anchors are known.

use std::path::PathBuf;

use super::anchors::Anchors;
use super::link_lines::LinkLines;
use super::links::{NO_PAGES, ON_FORGE, Target};
use crate::batch::{Diagnostic, Input, Job, shown};
use crate::document::links::Reference;
use crate::options::Style;

/// The warnings for one input. `anchors` lacks those of the pages that this run did not write.
pub(super) fn warnings(
    job: &Job,
    input: &Input,
    included: &[PathBuf],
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
    let is_translated =
        !input.is_markdown() && matches!(job.options.style, Style::Api | Style::Docco);
    let judge = |(url, target): &(String, Target)| {
        // The author is not at fault for these. The ids in a comment's HTML do not reach the page.
        let is_excused = matches!(target, Target::Dead(Reference::Link, NO_PAGES | ON_FORGE))
            || (is_translated && url.starts_with('#'));
        let severity = if is_excused { Diagnostic::note } else { Diagnostic::warning };
        Some((url.clone(), severity(message(url, target)?)))
    };
    LinkLines::placed(job, input, included, doubtful.iter().filter_map(judge).collect())
}
