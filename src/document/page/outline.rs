//! Gives headings their anchors and numbers, and lists them with the code's definitions.

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::digest::SectionKind;
use crate::document::html::{Counter, Numbering, escape, number_markup};

/// How many levels of headings a contents list shows, as in Pandoc.
const CONTENTS_DEPTH: u8 = 3;

/// Common names of sections. Such a heading is the title only if it alone has the highest level.
#[rustfmt::skip]
const SECTION_NAMES: &[&str] = &[
    "about", "abstract", "background", "contents", "description", "features", "getting started",
    "install", "installation", "intro", "introduction", "name", "overview", "purpose", "quick start",
    "readme", "requirements", "summary", "synopsis", "table of contents", "usage",
];

#[derive(Default)]
pub(super) struct Outline {
    numbering: Numbering,
    counter: Counter,
    entries: Vec<Entry>,
    /// The text of the heading that can stand for the whole page.
    pub title: Option<String>,
    /// That heading's level, and whether it has no text above it.
    title_place: Option<(HeadingLevel, Position)>,
    /// How many headings there are of each level.
    level_counts: [usize; 6],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Top,
    Later,
}

struct Entry {
    depth: usize,
    id: String,
    markup: String,
    kind: SectionKind,
}

/// The link that a heading or a row has to itself.
pub(super) fn anchor(id: &str) -> String {
    format!("<a class=\"anchor\" href=\"#{id}\" aria-label=\"Link to this section\"></a>")
}

/// A heading's words. The descriptions of its images, which are mostly badges, are not among them.
pub(super) fn text_of(inside: &[Event<'_>]) -> String {
    let (mut text, mut open_images) = (String::new(), 0);
    for event in inside {
        match event {
            Event::Start(Tag::Image { .. }) => open_images += 1,
            Event::End(TagEnd::Image) => open_images -= 1,
            Event::Text(words) | Event::Code(words) if open_images == 0 => text.push_str(words),
            Event::SoftBreak | Event::HardBreak => text.push(' '),
            _ => {}
        }
    }
    text
}

impl Outline {
    pub fn new(numbering: Numbering) -> Self {
        Self { numbering, ..Self::default() }
    }

    /// Takes in a heading, and returns the markup of its number. `markup` is its entry.
    pub fn add_heading(
        &mut self,
        level: HeadingLevel,
        id: &str,
        markup: &str,
        kind: SectionKind,
    ) -> String {
        self.level_counts[level as usize - 1] += 1;
        let number = self.counter.next(level);
        let number = if self.numbering == Numbering::Headings {
            number_markup(&number)
        } else {
            String::new()
        };
        self.entries.push(Entry {
            depth: self.counter.depth(),
            id: id.to_owned(),
            markup: number.clone() + markup,
            kind,
        });
        number
    }

    /// Lists a definition in the code below the last heading, and a member below its type.
    pub fn add_definition(&mut self, name: &str, id: String) {
        let depth = self.counter.depth().min(1) + 1 + name.matches('.').count().min(1);
        let depth = depth.min(self.entries.last().map_or(1, |last| last.depth + 1));
        self.entries.push(Entry {
            depth,
            id,
            markup: name_markup(name),
            kind: SectionKind::Definition,
        });
    }

    /// The first text that is offered becomes the title.
    pub fn offer_title(&mut self, text: &str, level: HeadingLevel, position: Position) {
        if self.title.is_none() && !text.trim().is_empty() {
            self.title = Some(text.split_whitespace().collect::<Vec<_>>().join(" "));
            self.title_place = Some((level, position));
        }
    }

    /// Whether the title names the whole document, and not just its first section.
    pub fn is_title_leading(&self) -> bool {
        let title = self.title.as_deref().unwrap_or("").trim_end_matches(':');
        let names_a_section = SECTION_NAMES.iter().any(|name| name.eq_ignore_ascii_case(title));
        self.title_place.is_some_and(|(level, position)| {
            let is_only_top_heading =
                self.level_counts[..level as usize].iter().sum::<usize>() <= 1;
            match (level, position) {
                (HeadingLevel::H1, Position::Top) if !names_a_section => true,
                (HeadingLevel::H1, _) | (_, Position::Top) => is_only_top_heading,
                _ => false,
            }
        })
    }

    /// Nested lists of links to the headings. Empty if there are none. Unless `levels` are given,
    /// definitions are listed however deep they stand.
    pub fn contents(&self, levels: Option<u8>) -> String {
        let (mut html, mut depth) = (String::new(), 0);
        let is_listed = |entry: &&Entry| {
            entry.depth <= usize::from(levels.unwrap_or(CONTENTS_DEPTH))
                || (levels.is_none() && entry.kind == SectionKind::Definition)
        };
        for entry in self.entries.iter().filter(is_listed) {
            if entry.depth > depth {
                html.push_str("\n<ul>\n");
            } else {
                html.push_str(&"</li>\n</ul>\n".repeat(depth - entry.depth));
                html.push_str("</li>\n");
            }
            depth = entry.depth.min(depth + 1);
            html.extend(["<li><a href=\"#", &entry.id, "\">", &entry.markup, "</a>"]);
        }
        html + &"</li>\n</ul>\n".repeat(depth)
    }
}

/// A definition's entry. The stylesheet hides the types' names where the nesting shows them.
pub(super) fn name_markup(name: &str) -> String {
    match name.rsplit_once('.').filter(|(owners, own)| !owners.is_empty() && !own.is_empty()) {
        Some((owners, own)) => {
            format!("<code><span class=\"owner\">{}.</span>{}</code>", escape(owners), escape(own))
        }
        None => format!("<code>{}</code>", escape(name)),
    }
}

/// GitHub's anchor for a heading.
pub(crate) fn slug(text: &str) -> String {
    let is_kept = |c: char| {
        c.is_alphabetic()
            || matches!(c, ' ' | '-' | '_' | '0'..='9')
            || (!c.is_ascii()
                && (c.general_category_group() == GeneralCategoryGroup::Mark
                    || matches!(
                        c.general_category(),
                        GeneralCategory::DecimalNumber | GeneralCategory::ConnectorPunctuation
                    )))
    };
    let slug = text.to_lowercase().replace(|c| !is_kept(c), "").replace(' ', "-");
    if slug.is_empty() { "section".to_owned() } else { slug }
}
