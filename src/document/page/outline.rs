//! Gives headings their anchors and numbers, and lists them.

use std::collections::HashMap;

use pulldown_cmark::{Event, HeadingLevel};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use crate::document::html::{Counter, Numbering, escape, number_markup};

const LONGEST_FOUND_TITLE: usize = 80;

#[derive(Default)]
pub(super) struct Outline {
    numbering: Numbering,
    counter: Counter,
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

/// The link that a heading or a row has to itself.
pub(super) fn anchor(id: &str) -> String {
    format!("<a class=\"anchor\" href=\"#{id}\" aria-label=\"Link to this section\"></a>")
}

impl Outline {
    pub fn new(numbering: Numbering) -> Self {
        Self { numbering, ..Self::default() }
    }

    /// Takes in a heading. Returns its id, the markup of its number, and its plain text.
    pub fn add(&mut self, level: HeadingLevel, inside: &[Event<'_>]) -> (String, String, String) {
        let words = inside.iter().map(|event| match event {
            Event::Text(words) | Event::Code(words) => &**words,
            Event::SoftBreak | Event::HardBreak => " ",
            _ => "",
        });
        let text: String = words.collect();
        let (id, number) = (self.unique_id(&slug(&text)), self.counter.next(level));
        let number = if self.numbering == Numbering::Headings {
            number_markup(&number)
        } else {
            String::new()
        };
        let markup = number.clone() + &escape(&text);
        self.entries.push(Entry { depth: self.counter.depth(), id: id.clone(), markup });
        (id, number, text)
    }

    /// The first text that is offered becomes the title.
    pub fn offer_title(&mut self, text: &str) {
        if self.title.is_none() && !text.trim().is_empty() {
            self.title = Some(text.trim().to_owned());
        }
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
pub(super) fn looks_like_title(text: &str) -> bool {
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
