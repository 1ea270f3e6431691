//! The markup of a page's headings, and their part in its outline, its title and its digest.

use pulldown_cmark::{Event, HeadingLevel};

use super::digest::{Digest, SectionKind};
use super::outline::{self, Outline, Position, anchor};
use super::{github, raw};
use crate::document::html::escape;

/// A longer heading in a comment is more likely a paragraph over a ruler.
const LONGEST_FOUND_TITLE: usize = 80;

/// What a heading is to its page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing<'a> {
    /// Its author wrote it as a heading, and nothing precedes it.
    First,
    Authored,
    /// It leads the comment that opens its file.
    Opening,
    /// It stands elsewhere in a comment, and is no title.
    InComment,
    /// It names this definition.
    Item(&'a str),
}

pub(super) struct Headings<'a> {
    pub outline: &'a mut Outline,
    pub digest: Option<&'a mut Digest>,
}

impl Headings<'_> {
    /// The markup before and after what is inside the heading.
    pub fn markup(
        &mut self,
        level: HeadingLevel,
        inside: &[Event<'_>],
        standing: Standing<'_>,
    ) -> (String, String) {
        let text = outline::text_of(inside);
        let (id, number) = self.add(level, &text, standing);
        // Links name a definition as it is spelled. Beside a badge, GitHub's anchor ends in a hyphen.
        let alias = match standing {
            Standing::Item(name) => self.outline.alias(&name.replace(char::is_whitespace, "-")),
            _ if let Some(spelled) = github::with_emoji_codes(&text) => {
                self.outline.alias(&outline::slug(&spelled))
            }
            _ if text != text.trim() => self.outline.alias(&outline::slug(text.trim())),
            _ => String::new(),
        };
        let class = if let Standing::Item(_) = standing { " class=\"item\"" } else { "" };
        (
            format!("<{level} id=\"{id}\"{class}>{alias}{number}"),
            format!("{}</{level}>\n", anchor(&id)),
        )
    }

    /// `html` with an id for each of its headings, as on GitHub. `None` if it has no headings.
    pub fn with_ids(&mut self, html: &str, standing: Standing<'_>) -> Option<String> {
        let (mut out, mut copied) = (None::<String>, 0);
        for heading in raw::headings(html) {
            let text = raw::text_of(&html[heading.inside]);
            let Some(place) = heading.attribute_place.filter(|_| !text.is_empty()) else {
                let position =
                    if standing == Standing::First { Position::Top } else { Position::Later };
                self.outline.offer_title(&text, heading.level, position);
                continue;
            };
            let (id, _) = self.add(heading.level, &text, standing);
            out.get_or_insert_default().extend([&html[copied..place], " id=\"", &id, "\""]);
            copied = place;
        }
        out.map(|out| out + &html[copied..])
    }

    fn add(&mut self, level: HeadingLevel, text: &str, standing: Standing<'_>) -> (String, String) {
        let (kind, entry) = match standing {
            Standing::Item(name) => (SectionKind::Definition, outline::name_markup(name)),
            _ => (SectionKind::Heading, escape(text.trim())),
        };
        let (id, number) = self.outline.add_heading(level, text, &entry, kind);
        match standing {
            Standing::First => self.outline.offer_title(text, level, Position::Top),
            Standing::Authored => self.outline.offer_title(text, level, Position::Later),
            Standing::Opening
                if text.chars().count() <= LONGEST_FOUND_TITLE || !text.contains(' ') =>
            {
                self.outline.offer_title(text, level, Position::Top)
            }
            _ => {}
        }
        self.digest.iter_mut().for_each(|digest| digest.start_section(kind, &id, text));
        (id, number)
    }
}
