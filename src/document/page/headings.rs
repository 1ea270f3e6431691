//! The markup of a page's headings, and their part in its outline, its title and its digest.

use pulldown_cmark::{Event, HeadingLevel};

use super::catalogue::Catalogue;
use super::digest::SectionKind;
use super::heading_role::HeadingRole;
use super::outline::{self, Position, anchor};
use super::{github, raw};
use crate::document::html::escape;

/// A longer heading in a comment is probably a paragraph above a line of dashes, and not a title.
const LONGEST_FOUND_TITLE: usize = 80;

/// The markup before and after what is `inside` the heading, whose Markdown is `typed`.
pub(super) fn markup(
    level: HeadingLevel,
    inside: &mut [Event<'_>],
    typed: &str,
    role: HeadingRole<'_>,
    catalogue: &mut Catalogue,
) -> (String, String) {
    let may_have_id =
        matches!(role, HeadingRole::First | HeadingRole::Authored) && !typed.contains("\\{#");
    let mut text = outline::text_of(inside);
    let explicit = if may_have_id { take_explicit_id(inside) } else { None };
    let (id, aliases) = match explicit {
        Some(chosen) => {
            // GitHub knows no such ids, and makes its anchor of the braces too.
            let with_braces = outline::slug(&text);
            text = outline::text_of(inside);
            let spelled = github::with_typed_codes(&text, typed);
            let bare = outline::slug(spelled.as_deref().unwrap_or(&text));
            let id = catalogue.ids.claim(chosen);
            (id, catalogue.ids.alias(&bare) + &catalogue.ids.alias(&with_braces))
        }
        None => derive_id(&text, typed, role, catalogue),
    };
    let number = add(level, &id, &text, role, catalogue);
    let class = if let HeadingRole::Item(_) = role { " class=\"item\"" } else { "" };
    (
        format!("<{level} id=\"{id}\"{class}>{aliases}{number}"),
        format!("{}</{level}>\n", anchor(&id)),
    )
}

/// GitHub's anchor for a heading, and the markup of any other id that links may use.
fn derive_id(
    text: &str,
    typed: &str,
    role: HeadingRole<'_>,
    catalogue: &mut Catalogue,
) -> (String, String) {
    let spelled = github::with_typed_codes(text, typed);
    let id = catalogue.ids.unique(&outline::slug(spelled.as_deref().unwrap_or(text)));
    // Links name a definition as it is spelled. Beside a badge, GitHub's anchor ends in a hyphen.
    let alias = match role {
        HeadingRole::Item(name) => name.replace(char::is_whitespace, "-"),
        _ if spelled.is_some() => outline::slug(text),
        _ if text != text.trim() => outline::slug(text.trim()),
        _ => String::new(),
    };
    (id, catalogue.ids.alias(&alias))
}

/// `html` with an id for each of its headings, as on GitHub. `None` if it has no headings.
pub(super) fn with_ids(
    html: &str,
    role: HeadingRole<'_>,
    catalogue: &mut Catalogue,
) -> Option<String> {
    let (mut out, mut copied) = (None::<String>, 0);
    for heading in raw::headings(html) {
        let text = raw::text_of(&html[heading.inside]);
        let (Some(place), false) = (heading.attribute_place, text.is_empty()) else {
            let position = if role == HeadingRole::First { Position::Top } else { Position::Later };
            catalogue.outline.offer_title(&text, heading.level, position);
            continue;
        };
        let id = catalogue.ids.unique(&outline::slug(&text));
        add(heading.level, &id, &text, role, catalogue);
        out.get_or_insert_default().extend([&html[copied..place], " id=\"", &id, "\""]);
        copied = place;
    }
    out.map(|out| out + &html[copied..])
}

/// Returns the markup of the heading's number.
fn add(
    level: HeadingLevel,
    id: &str,
    text: &str,
    role: HeadingRole<'_>,
    catalogue: &mut Catalogue,
) -> String {
    let (kind, entry) = match role {
        HeadingRole::Item(name) => (SectionKind::Definition, outline::name_markup(name)),
        _ => (SectionKind::Heading, escape(text.trim())),
    };
    let number = catalogue.outline.add_heading(level, id, &entry, kind);
    match role {
        HeadingRole::First => catalogue.outline.offer_title(text, level, Position::Top),
        HeadingRole::Authored => catalogue.outline.offer_title(text, level, Position::Later),
        HeadingRole::Opening
            if text.chars().count() <= LONGEST_FOUND_TITLE || !text.contains(' ') =>
        {
            catalogue.outline.offer_title(text, level, Position::Top)
        }
        _ => {}
    }
    catalogue.index(|indexer| indexer.start_section(kind, id, text));
    number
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
