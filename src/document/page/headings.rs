//! The markup of a page's headings, and their part in its outline, its title and its digest.

use pulldown_cmark::{Event, HeadingLevel};

use super::catalogue::Catalogue;
use super::digest::SectionKind;
use super::heading_role::HeadingRole;
use super::ids::{Ids, empty_element};
use super::outline::{self, Position, anchor};
use super::{github, raw};
use crate::document::html::escape;
use crate::document::items::anchor_of;
use crate::document::signature::Signature;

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
    let mut text = outline::text_of(inside);
    if let HeadingRole::Item { path, parameters } = role {
        return item_markup(level, &text, path, parameters, catalogue);
    }
    let may_have_id =
        matches!(role, HeadingRole::First | HeadingRole::Authored) && !typed.contains("\\{#");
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
        None => derive_id(&text, typed, &mut catalogue.ids),
    };
    let number = add(level, &id, &text, role, catalogue);
    (format!("<{level} id=\"{id}\">{aliases}{number}"), closing(level, &id))
}

/// Links reach a definition by its path and an overload by its signature, whatever `text` shows.
fn item_markup(
    level: HeadingLevel,
    text: &str,
    path: &str,
    parameters: Option<&str>,
    catalogue: &mut Catalogue,
) -> (String, String) {
    let (ids, kind) = (&mut catalogue.ids, SectionKind::Definition);
    let id = ids.unique(&outline::slug(text));
    let mut aliases = ids.alias(&anchor_of(path, None));
    let overload =
        parameters.map(|list| ids.unique(&anchor_of(path, Some(&Signature::of_types(list)))));
    aliases.extend(overload.as_deref().map(empty_element));
    let number = catalogue.outline.add_heading(level, &id, &outline::name_markup(path), kind);
    // A later run that keeps this page learns its items from these sections.
    catalogue.index(|indexer| indexer.start_section(kind, overload.as_ref().unwrap_or(&id), path));
    (format!("<{level} id=\"{id}\" class=\"item\">{aliases}{number}"), closing(level, &id))
}

fn closing(level: HeadingLevel, id: &str) -> String {
    format!("{}</{level}>\n", anchor(id))
}

/// GitHub's anchor for a heading, and the markup of any other id that links may use.
fn derive_id(text: &str, typed: &str, ids: &mut Ids) -> (String, String) {
    let spelled = github::with_typed_codes(text, typed);
    let id = ids.unique(&outline::slug(spelled.as_deref().unwrap_or(text)));
    let alias = if spelled.is_some() {
        outline::slug(text)
    } else if text != text.trim() {
        // Beside a badge, GitHub's anchor ends in a hyphen.
        outline::slug(text.trim())
    } else {
        String::new()
    };
    (id, ids.alias(&alias))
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
    let kind = SectionKind::Heading;
    let number = catalogue.outline.add_heading(level, id, &escape(text.trim()), kind);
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
