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
    /// The markup before and after what is `inside` the heading, whose Markdown is `typed`.
    pub fn markup(
        &mut self,
        level: HeadingLevel,
        inside: &mut [Event<'_>],
        typed: &str,
        standing: Standing<'_>,
    ) -> (String, String) {
        let may_have_id =
            matches!(standing, Standing::First | Standing::Authored) && !typed.contains("\\{#");
        let mut text = outline::text_of(inside);
        let (id, aliases) = match may_have_id.then(|| take_explicit_id(inside)).flatten() {
            Some(chosen) => {
                // GitHub knows no such ids, and makes its anchor of the braces too.
                let with_braces = outline::slug(&text);
                text = outline::text_of(inside);
                let spelled = github::with_typed_codes(&text, typed);
                let bare = outline::slug(spelled.as_deref().unwrap_or(&text));
                let id = self.outline.claim(chosen);
                (id, self.outline.alias(&bare) + &self.outline.alias(&with_braces))
            }
            None => self.derive_id(&text, typed, standing),
        };
        let number = self.add(level, &id, &text, standing);
        let class = if let Standing::Item(_) = standing { " class=\"item\"" } else { "" };
        (
            format!("<{level} id=\"{id}\"{class}>{aliases}{number}"),
            format!("{}</{level}>\n", anchor(&id)),
        )
    }

    /// GitHub's anchor for a heading, and the markup of any other id that links may use.
    fn derive_id(&mut self, text: &str, typed: &str, standing: Standing<'_>) -> (String, String) {
        let spelled = github::with_typed_codes(text, typed);
        let id = self.outline.unique_id(&outline::slug(spelled.as_deref().unwrap_or(text)));
        // Links name a definition as it is spelled. Beside a badge, GitHub's anchor ends in a hyphen.
        let alias = match standing {
            Standing::Item(name) => name.replace(char::is_whitespace, "-"),
            _ if spelled.is_some() => outline::slug(text),
            _ if text != text.trim() => outline::slug(text.trim()),
            _ => String::new(),
        };
        (id, self.outline.alias(&alias))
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
            let id = self.outline.unique_id(&outline::slug(&text));
            self.add(heading.level, &id, &text, standing);
            out.get_or_insert_default().extend([&html[copied..place], " id=\"", &id, "\""]);
            copied = place;
        }
        out.map(|out| out + &html[copied..])
    }

    /// Returns the markup of the heading's number.
    fn add(&mut self, level: HeadingLevel, id: &str, text: &str, standing: Standing<'_>) -> String {
        let (kind, entry) = match standing {
            Standing::Item(name) => (SectionKind::Definition, outline::name_markup(name)),
            _ => (SectionKind::Heading, escape(text.trim())),
        };
        let number = self.outline.add_heading(level, id, &entry, kind);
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
        self.digest.iter_mut().for_each(|digest| digest.start_section(kind, id, text));
        number
    }
}

/// Splits `First steps {#setup}` into its words and its id. Classes may follow the id.
pub(super) fn explicit_id(text: &str) -> Option<(&str, &str)> {
    let (words, attributes) = text.strip_suffix('}')?.rsplit_once(" {#")?;
    let mut attributes = attributes.split(' ');
    let is_in_id = |c: char| c.is_alphanumeric() || "-_:.".contains(c);
    let id = attributes.next().filter(|id| !id.is_empty() && id.chars().all(is_in_id))?;
    let is_attribute = |more: &str| more.is_empty() || more.starts_with('.') || more.contains('=');
    attributes.all(is_attribute).then_some((words.trim_end(), id))
}

fn take_explicit_id(inside: &mut [Event<'_>]) -> Option<String> {
    let Event::Text(text) = inside.last_mut()? else { return None };
    let (words, id) = explicit_id(text).map(|(words, id)| (words.to_owned(), id.to_owned()))?;
    *text = words.into();
    Some(id)
}
