//! The anchor of each entry. In HTML it is the entry's name, and in Markdown what GitHub makes of
//! its heading, which depends on all the headings above it.

use super::layout::{self, Block};
use super::pages::{Anchors, Form, Pages, Settings};
use super::readme;
use crate::document::items::anchor_of;
use crate::document::page::{Ids, slug};
use crate::document::signature::Signature;
use crate::resolve::{Api, EntryId, Part, parts};

/// The pages of `api`, with the address of each entry.
pub(crate) fn pages<'a, 'r>(api: &'a Api<'r>, settings: Settings<'a>) -> Pages<'a, 'r> {
    let mut pages = Pages::without_anchors(api, &settings);
    pages.anchors = of(&pages, settings.readme);
    pages
}

/// `readme` stands above the blocks of the home page.
fn of(pages: &Pages<'_, '_>, readme: &str) -> Anchors {
    let mut anchors =
        Anchors { of_entries: vec![String::new(); pages.api.entries.len()], ..Anchors::default() };
    let mut ids = Ids::reserving(&[]);
    readme::headings(readme).iter().for_each(|heading| _ = ids.unique(&slug(heading)));
    for page in 0..pages.all.len() {
        let blocks = layout::blocks(pages, page);
        let owner = if pages.form.is_joined() { 0 } else { page };
        if !pages.form.is_joined() && page > 0 {
            ids = Ids::reserving(&[]);
        }
        // A line of a list has no heading, so in Markdown links lead to the one above it.
        let mut above = String::new();
        for block in &blocks {
            match (block, pages.form) {
                (Block::Heading { entry, .. } | Block::Line { entry, .. }, Form::Html) => {
                    anchors.of_entries[*entry] =
                        ids.unique(&anchor_of(&layout::name_on_page(pages, *entry), None))
                }
                (_, Form::Html) => {}
                (Block::Line { entry, .. }, _) => anchors.of_entries[*entry].clone_from(&above),
                _ => {
                    if let Some(heading) = layout::heading_text(pages, block) {
                        above = ids.unique(&slug(&heading));
                    }
                    match block {
                        Block::Title(entry) if pages.form.is_joined() => {
                            anchors.of_entries[*entry].clone_from(&above)
                        }
                        Block::Section(title) => {
                            _ = anchors.of_sections.insert((page, *title), above.clone())
                        }
                        Block::Heading { entry, .. } => {
                            anchors.of_entries[*entry].clone_from(&above)
                        }
                        _ => {}
                    }
                }
            }
            if pages.form != Form::Html {
                anchors
                    .of_comments
                    .extend(headings_in(block).map(|text| (owner, ids.unique(&slug(&text)))));
            }
        }
        if pages.form == Form::Html {
            anchors.of_comments.extend(
                blocks.iter().flat_map(headings_in).map(|text| (owner, ids.unique(&slug(&text)))),
            );
        }
    }
    anchors
}

fn headings_in(block: &Block<'_>) -> impl Iterator<Item = String> {
    let texts = match block {
        Block::Text { text, .. } => std::slice::from_ref(text),
        Block::Line { texts, .. } => texts,
        _ => &[],
    };
    texts.iter().flat_map(|text| text.doc().headings())
}

fn signature(part: Part<'_>) -> Option<Signature> {
    let parameters = part.item.parameters.as_ref()?.iter();
    let types =
        parameters.map(|own| if own.type_name.is_empty() { &own.name[..] } else { &own.type_name });
    Some(Signature::of_types(&types.collect::<Vec<_>>().join(",")))
}

/// Such as `put(int,String)`. It may be the same for two overloads.
pub(super) fn of_overload(pages: &Pages<'_, '_>, entry: EntryId, part: Part<'_>) -> Option<String> {
    Some(anchor_of(pages.anchor(entry), Some(&signature(part)?)))
}

/// The URL on the page `from` of the overload that takes these `parameters`, or else of `target`.
pub(super) fn url_of_overload(
    pages: &Pages<'_, '_>,
    from: usize,
    target: EntryId,
    parameters: Option<&str>,
) -> String {
    let anchor = match parameters {
        Some(list) if pages.form == Form::Html => of_overload_taking(pages, target, list),
        _ => None,
    };
    pages.url_with(from, target, anchor.as_deref().unwrap_or(pages.anchor(target)))
}

/// `list` is as a comment gives it, and may have the names of the parameters too.
fn of_overload_taking(pages: &Pages<'_, '_>, entry: EntryId, list: &str) -> Option<String> {
    // Each reference is compared with every overload.
    const MOST_OVERLOADS: usize = 256;
    if pages.api.definition(entry).parts.len() > MOST_OVERLOADS {
        return None;
    }
    let (parts, wanted) = (
        parts::distinct(pages.api, entry),
        [Signature::of_types(list), Signature::without_names(list)],
    );
    if parts.len() < 2 || !layout::has_heading(pages, entry) {
        return None;
    }
    let part =
        parts.iter().find(|&&part| signature(part).is_some_and(|own| wanted.contains(&own)))?;
    of_overload(pages, entry, *part)
}
