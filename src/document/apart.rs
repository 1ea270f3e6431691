//! Keeps joined inputs from taking each other's links, notes and images.
//!
//! The Markdown itself is changed, so that the built-in HTML and Pandoc agree. An input can still
//! use a link or a note that only another defines.

use std::ops::Range;
use std::path::{Path, PathBuf, absolute};

use foldhash::{HashMap, HashSet};
use pulldown_cmark::{Event, LinkType, Parser, Tag};

use super::gathered::{Document, JoinedInput};
use super::links::{Reference, relinked_html};
use super::url;
use crate::markdown::{Blocks, DIALECT};
use crate::paths::normalized;
use crate::scan;

/// A range of the Markdown, and the text to put there.
type Edit = (Range<usize>, String);

impl Document {
    /// `base` is the folder from which the paths of images will count.
    pub fn keep_inputs_apart(&mut self, base: &Path) {
        if self.inputs.len() < 2 {
            return;
        }
        let folder = |input: &JoinedInput| {
            input.origin.path.as_deref().and_then(Path::parent).map(Path::to_owned)
        };
        let has_many_folders =
            self.inputs.iter().any(|input| folder(input) != folder(&self.inputs[0]));
        let (mut edits, mut defined) = (Vec::new(), HashSet::default());
        for (index, (input, text)) in self.inputs_with_text().enumerate() {
            let mut own = closing_fence(text).into_iter().collect::<Vec<_>>();
            if text.contains("]:") {
                own.extend(renamed_labels(text, index + 1, &mut defined));
            }
            if has_many_folders && let Some(folder) = folder(input) {
                own.extend(rebased_images(text, &mut |url| rebased(url, &folder, base)));
            }
            edits.extend(
                own.into_iter()
                    .map(|(range, new)| (input.start + range.start..input.start + range.end, new)),
            );
        }
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        edits.dedup_by(|later, earlier| later.0.start < earlier.0.end || later == earlier);
        self.apply(&edits);
    }

    /// The files that Pandoc may try for its images: those beside their input, and those in the
    /// working directory.
    pub fn image_files(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        for (input, text) in self.inputs_with_text() {
            let folder =
                input.origin.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
            rebased_images(text, &mut |url| {
                files.extend(
                    url::local(url).into_iter().flat_map(|(path, _)| [folder.join(&path), path]),
                );
                None
            });
        }
        files
    }

    fn inputs_with_text(&self) -> impl Iterator<Item = (&JoinedInput, &str)> {
        let ends = self.inputs.iter().skip(1).map(|next| next.start).chain([self.markdown.len()]);
        self.inputs.iter().zip(ends).map(|(input, end)| (input, &self.markdown[input.start..end]))
    }

    /// The edits are in order and do not overlap.
    fn apply(&mut self, edits: &[Edit]) {
        if edits.is_empty() {
            return;
        }
        let (mut markdown, mut copied, mut new_ends) = (String::new(), 0, Vec::new());
        for (range, new) in edits {
            markdown.extend([&self.markdown[copied..range.start], new]);
            copied = range.end;
            new_ends.push(markdown.len());
        }
        self.markdown = markdown + &self.markdown[copied..];
        let shift = |offset: &mut usize| {
            if let Some(last) =
                edits.partition_point(|(range, _)| range.end <= *offset).checked_sub(1)
            {
                *offset = new_ends[last] + (*offset - edits[last].0.end);
            }
        };
        self.inputs.iter_mut().for_each(|input| shift(&mut input.start));
        self.marks.iter_mut().for_each(|mark| shift(&mut mark.offset));
        self.headers
            .iter_mut()
            .flat_map(|header| [&mut header.start, &mut header.end])
            .for_each(shift);
    }
}

/// Ends a fence that is still open, which would take in the next input.
fn closing_fence(text: &str) -> Option<Edit> {
    let mut blocks = Blocks::default();
    scan::lines(text.as_bytes()).for_each(|line| _ = blocks.read(line));
    let end = text.trim_end_matches('\n').len();
    blocks.top_level_closer().map(|closer| (end..end, format!("\n{closer}")))
}

/// Gives new names to the links and notes that `text` defines and an earlier input did too.
fn renamed_labels(text: &str, number: usize, defined: &mut HashSet<String>) -> Vec<Edit> {
    let events = Parser::new_ext(text, DIALECT).into_offset_iter();
    let links = events.reference_definitions().iter();
    let mut labels: Vec<_> =
        links.map(|(label, link)| (label.to_owned(), link.span.start)).collect();
    let mut uses = Vec::new();
    for (event, range) in events {
        match event {
            Event::Start(Tag::FootnoteDefinition(name)) => {
                labels.push((format!("^{name}"), range.start))
            }
            Event::FootnoteReference(name) => uses.push((format!("^{name}"), range)),
            Event::Start(Tag::Link { link_type, id, .. } | Tag::Image { link_type, id, .. }) => {
                let label = match link_type {
                    LinkType::Reference => {
                        text[..range.end].rfind('[').unwrap_or(range.end)..range.end
                    }
                    LinkType::Collapsed if text[range.end..].starts_with("[]") => {
                        range.end..range.end + 2
                    }
                    LinkType::Collapsed => range.end - 2..range.end,
                    LinkType::Shortcut => range.end..range.end,
                    _ => continue,
                };
                uses.push((id.into_string(), label));
            }
            _ => {}
        }
    }
    labels.sort_by_key(|&(_, start)| start);
    let (mut edits, mut renamed) = (Vec::new(), HashMap::default());
    for (index, (label, start)) in labels.iter().enumerate() {
        if defined.contains(&label.to_lowercase()) {
            let sign = if label.starts_with('^') { "^" } else { "" };
            let new = renamed
                .entry(label.to_lowercase())
                .or_insert(format!("[{sign}input{number}-{index}]"));
            let end = text[*start..].find("]:").map_or(*start, |at| start + at + 1);
            edits.push((*start..end, new.clone()));
        }
    }
    defined.extend(labels.iter().map(|(label, _)| label.to_lowercase()));
    let renamed_use =
        |(label, range): (String, _)| Some((range, renamed.get(&label.to_lowercase())?.clone()));
    edits.extend(uses.into_iter().filter_map(renamed_use));
    edits
}

fn rebased_images(text: &str, rebase: &mut dyn FnMut(&str) -> Option<String>) -> Vec<Edit> {
    if !text.contains("![") && !text.contains("src=") {
        return Vec::new();
    }
    let (mut events, mut edits) = (Parser::new_ext(text, DIALECT).into_offset_iter(), Vec::new());
    while let Some((event, range)) = events.next() {
        match event {
            Event::Start(Tag::Image { dest_url, id, .. }) => {
                let definition = events.reference_definitions().get(&id);
                let (range, opener) =
                    definition.map_or((range, "]("), |link| (link.span.clone(), "]:"));
                let start =
                    text[range.clone()].rfind(opener).map_or(range.start, |at| range.start + at);
                let place = text[start..range.end].find(&*dest_url).map(|at| start + at);
                edits.extend(place.map(|at| at..at + dest_url.len()).zip(rebase(&dest_url)));
            }
            Event::Html(_) | Event::InlineHtml(_) => {
                let relink = &mut |reference, url: &str| {
                    if reference == Reference::Image { rebase(url) } else { None }
                };
                let new = relinked_html(&text[range.clone()], relink);
                if new != text[range.clone()] {
                    edits.push((range, new));
                }
            }
            _ => {}
        }
    }
    edits
}

/// The URL from `base` of an image that lies beside its input, in `folder`.
fn rebased(url: &str, folder: &Path, base: &Path) -> Option<String> {
    let (path, suffix) = url::local(url)?;
    let file = absolute(folder.join(path)).ok().filter(|file| file.is_file())?;
    let page = absolute(base.join("page")).ok()?;
    Some(url::between(&normalized(&page), &normalized(&file)) + suffix)
}
