//! What MkDocs reads within a line: attributes, links by an item's name, and the ids of headings.
//!
//! No edit here changes the number of lines, by which the notes and tabs are known.

use std::collections::HashSet;

use pulldown_cmark::{BrokenLink, CowStr, Event, LinkType, Parser, Tag, TagEnd};
use unicode_normalization::UnicodeNormalization;

use crate::doc::is_dotted_name;
use crate::document::html::escape;
use crate::document::page::slug;
use crate::guide::attributes::{Attributes, headings, typed_id};
use crate::guide::reference::Reference;
use crate::guide::translation::{Edit, edited};
use crate::html::encode_link_target;
use crate::markdown::DIALECT;

pub(super) fn rewritten(markdown: &str, reference: &dyn Reference) -> String {
    let markdown = edited(markdown, inline_edits(markdown, reference));
    edited(&markdown, heading_edits(&markdown))
}

fn inline_edits(markdown: &str, reference: &dyn Reference) -> Vec<Edit> {
    // `[text][shop.Cart]` needs no definition. An empty URL stands for another library's item.
    let by_name = |link: BrokenLink<'_>| {
        let name = link.reference.trim_matches('`');
        let is_meant = link.link_type != LinkType::Shortcut && is_dotted_name(name);
        let is_surely_item = name.contains('.') || link.link_type == LinkType::Collapsed;
        let url = is_meant.then(|| reference.url(name).or(is_surely_item.then(String::new)))??;
        Some((CowStr::from(url), CowStr::from("")))
    };
    let events = Parser::new_with_broken_link_callback(markdown, DIALECT, Some(by_name));
    let (mut edits, mut is_at_line_start) = (Vec::new(), false);
    for (event, place) in events.into_offset_iter() {
        let typed = &markdown[place.clone()];
        let attributes_start = match &event {
            Event::Start(Tag::Link {
                link_type: kind @ (LinkType::ReferenceUnknown | LinkType::CollapsedUnknown),
                dest_url,
                ..
            }) => {
                // The place of `[label][]` leaves out its last brackets.
                let tail = match typed.rfind("][").filter(|_| *kind == LinkType::ReferenceUnknown) {
                    Some(at) => place.start + at..place.end,
                    None if markdown[place.end..].starts_with("[]") => place.end - 1..place.end + 2,
                    None => place.end - "][]".len()..place.end,
                };
                if dest_url.is_empty() {
                    edits.extend(
                        [place.start..place.start + 1, tail].map(|own| (own, String::new())),
                    );
                } else {
                    edits.push((tail, format!("]({})", encode_link_target(dest_url))));
                }
                None
            }
            // `#!python` only says how to colour the code that follows it.
            Event::Code(code) => {
                let label = code.split_once(' ').map(|(label, _)| label).filter(|label| {
                    label
                        .strip_prefix("#!")
                        .is_some_and(|own| own.chars().all(char::is_alphanumeric))
                });
                if let Some((label, at)) =
                    label.and_then(|own| Some((own, typed.find(&format!("{own} "))?)))
                {
                    edits.push((
                        place.start + at..place.start + at + label.len() + 1,
                        String::new(),
                    ));
                }
                Some(place.end)
            }
            Event::End(TagEnd::Link | TagEnd::Image | TagEnd::Emphasis | TagEnd::Strong) => {
                Some(place.end)
            }
            Event::Text(_) if is_at_line_start => Some(place.start),
            _ => None,
        };
        is_at_line_start = event == Event::SoftBreak;
        if let Some(start) = attributes_start
            && let Some(Attributes { id, length }) = Attributes::at_start(&markdown[start..])
        {
            let anchor = id.map(|id| format!("<a id=\"{}\"></a>", escape(id)));
            edits.push((start..start + length, anchor.unwrap_or_default()));
        }
    }
    edits
}

/// Where MkDocs' id for a heading differs from GitHub's, the heading gets both.
fn heading_edits(markdown: &str) -> Vec<Edit> {
    let (all, mut edits) = (headings(markdown), Vec::new());
    let mut used: HashSet<_> = all.iter().filter_map(|own| own.id).map(str::to_owned).collect();
    let mut repeats = std::collections::HashMap::<String, usize>::new();
    for heading in all {
        let id = heading.id.map_or_else(
            || {
                let wanted = slug_of_mkdocs(&heading.text);
                let (mut id, count) = (wanted.clone(), repeats.entry(wanted.clone()).or_default());
                while !used.insert(id.clone()) {
                    *count += 1;
                    id = format!("{wanted}_{count}");
                }
                id
            },
            str::to_owned,
        );
        let is_usual = heading.id.is_none() && id == slug(&heading.text);
        edits.push((heading.tail, if is_usual { String::new() } else { typed_id(&id) }));
    }
    edits
}

/// Accents and signs are dropped, and each run of blanks and hyphens is one hyphen.
fn slug_of_mkdocs(text: &str) -> String {
    let is_kept =
        |c: &char| c.is_ascii_alphanumeric() || c.is_ascii_whitespace() || "_-".contains(*c);
    let mut id = String::new();
    for sign in text.nfkd().filter(is_kept).collect::<String>().trim().chars() {
        match sign {
            '_' | '0'..='9' | 'a'..='z' | 'A'..='Z' => id.push(sign.to_ascii_lowercase()),
            _ if id.ends_with('-') => {}
            _ => id.push('-'),
        }
    }
    id
}
