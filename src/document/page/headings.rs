//! Gives headings their anchors and numbers, and lists them.

use std::collections::HashMap;

use pulldown_cmark::{Event, Tag, TagEnd};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::blocks::{Block, Piece};
use super::template;
use crate::document::html::{Counter, Numbering, escape, number_markup};
use crate::options::Style;

const LONGEST_FOUND_TITLE: usize = 80;

#[derive(Default)]
pub(super) struct Outline {
    entries: Vec<Entry>,
    /// The ids in use, and how often each was asked for again.
    ids: HashMap<String, usize>,
    /// The text of the heading that can stand for the whole page.
    pub title: Option<String>,
}

struct Entry {
    depth: usize,
    id: String,
    markup: String,
}

impl Outline {
    pub fn of(blocks: &mut [Block<'_>], numbering: Numbering, style: Style) -> Self {
        let (mut outline, mut counter) = (Self::default(), Counter::default());
        let mut starts_comment = true;
        for block in blocks {
            let leads_its_comment =
                std::mem::replace(&mut starts_comment, matches!(block, Block::Break));
            let Block::Prose(pieces) = block else { continue };
            // A ruler above a title does not count as text.
            starts_comment = leads_its_comment && matches!(pieces[..], [Piece::Event(Event::Rule)]);
            let mut heading: Option<(usize, String)> = None;
            for index in 0..pieces.len() {
                match (&pieces[index], &mut heading) {
                    (Piece::Event(Event::Start(Tag::Heading { .. })), _) => {
                        heading = Some((index, String::new()))
                    }
                    (Piece::Event(Event::Text(words) | Event::Code(words)), Some((_, text))) => {
                        text.push_str(words)
                    }
                    (Piece::Event(Event::SoftBreak | Event::HardBreak), Some((_, text))) => {
                        text.push(' ')
                    }
                    (&Piece::Event(Event::End(TagEnd::Heading(level))), Some((start, text))) => {
                        let id = outline.unique_id(&slug(text));
                        let number = counter.next(level);
                        let number = if numbering == Numbering::Headings {
                            number_markup(&number)
                        } else {
                            String::new()
                        };
                        let anchor = template::anchor(&id);
                        pieces[*start] = Piece::Event(Event::Html(
                            format!("<{level} id=\"{id}\">{number}").into(),
                        ));
                        pieces[index] =
                            Piece::Event(Event::Html(format!("{anchor}</{level}>\n").into()));
                        let can_be_title =
                            style != Style::Docco || (leads_its_comment && looks_like_title(text));
                        if outline.title.is_none() && can_be_title && !text.trim().is_empty() {
                            outline.title = Some(text.trim().to_owned());
                        }
                        outline.entries.push(Entry {
                            depth: counter.depth(),
                            id,
                            markup: number + &escape(text),
                        });
                        heading = None;
                    }
                    _ => {}
                }
            }
        }
        outline
    }

    /// `wanted`, or with GitHub's `-1`, `-2` and so on if that is taken.
    pub fn unique_id(&mut self, wanted: &str) -> String {
        let mut id = wanted.to_owned();
        while self.ids.contains_key(&id) {
            let repeats = self.ids.entry(wanted.to_owned()).or_default();
            *repeats += 1;
            id = format!("{wanted}-{repeats}");
        }
        self.ids.insert(id.clone(), 0);
        id
    }

    /// Nested lists of links to the headings. Empty if there are none.
    pub fn contents(&self, levels: u8) -> String {
        let (mut html, mut depth) = (String::new(), 0);
        for entry in self.entries.iter().filter(|entry| entry.depth <= usize::from(levels)) {
            if entry.depth > depth {
                html.push_str("\n<ul>\n");
            } else {
                html.push_str(&"</li>\n</ul>\n".repeat(depth - entry.depth));
                html.push_str("</li>\n");
            }
            depth = entry.depth;
            html.push_str(&format!("<li><a href=\"#{}\">{}</a>", entry.id, entry.markup));
        }
        html + &"</li>\n</ul>\n".repeat(depth)
    }
}

/// In unmarked comments a ruler can make a heading of anything, a licence included.
fn looks_like_title(text: &str) -> bool {
    let lower = text.to_lowercase();
    let is_legal = ["copyright", "license", "licence", "rights reserved", "warranty", "(c)", "©"]
        .iter()
        .any(|word| lower.contains(word));
    text.chars().count() <= LONGEST_FOUND_TITLE && !is_legal
}

/// GitHub's anchor for a heading.
fn slug(text: &str) -> String {
    let is_kept = |c: char| {
        matches!(c, ' ' | '-')
            || c.is_alphabetic()
            || c.general_category_group() == GeneralCategoryGroup::Mark
            || matches!(
                c.general_category(),
                GeneralCategory::DecimalNumber | GeneralCategory::ConnectorPunctuation
            )
    };
    let slug = text.to_lowercase().replace(|c| !is_kept(c), "").replace(' ', "-");
    if slug.is_empty() { "section".to_owned() } else { slug }
}
