//! Lets a site see, and change, where a page's links and images lead.

use pulldown_cmark::{CowStr, Event, LinkType, Tag};

use super::html::escape;
use crate::html::for_each_attribute;
use crate::piece::Target;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    Link,
    Image,
}

/// Gives the URL to write in place of the one given, if it should change.
pub(crate) type Relink<'a> = &'a mut dyn FnMut(Reference, &str) -> Option<String>;

/// What a page can link to by its name.
#[derive(Clone, Copy)]
pub(crate) enum Named<'a> {
    /// `scope` is the path of the item whose comment names it. It is empty in other comments.
    Definition { target: &'a Target, scope: &'a str },
    /// A chunk, by its id.
    Chunk(&'a str),
}

/// Gives the URL of a definition or a chunk, if the site has it.
pub(crate) type Resolve<'a> = &'a dyn Fn(Named<'_>) -> Option<String>;

pub(super) fn relink_event(event: &mut Event<'_>, relink: Relink<'_>) {
    let mut change = |reference, url: &mut CowStr<'_>| {
        if let Some(changed) = relink(reference, url) {
            *url = changed.into();
        }
    };
    match event {
        Event::Start(Tag::Link { dest_url, link_type, .. }) if *link_type != LinkType::Email => {
            change(Reference::Link, dest_url)
        }
        Event::Start(Tag::Image { dest_url, .. }) => change(Reference::Image, dest_url),
        // No heading's id has a colon, so a footnote's cannot clash with one.
        Event::Start(Tag::FootnoteDefinition(name)) | Event::FootnoteReference(name) => {
            *name = format!("note:{}", name.to_lowercase()).into();
        }
        Event::Html(html) | Event::InlineHtml(html) if html.contains('=') => {
            *html = relinked_html(html, relink).into()
        }
        _ => {}
    }
}

/// Like [`relink_event`], for the attributes of the tags in a piece of HTML. Text is never changed.
pub(crate) fn relinked_html(html: &str, relink: Relink<'_>) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for_each_attribute(html, |attribute| {
        let (value, place) = (attribute.value(), &attribute.place);
        let changed = match &attribute.name()[..] {
            _ if value.is_empty() => None,
            "href" => relink(Reference::Link, &value),
            "src" | "poster" => relink(Reference::Image, &value),
            "srcset" => Some(relinked_candidates(&value, relink)).filter(|new| *new != value),
            _ => None,
        };
        if let Some(changed) = changed {
            out.extend([&html[copied..place.start], "\"", &escape(&changed), "\""]);
            copied = place.end;
        }
    });
    out + &html[copied..]
}

/// A `srcset` lists images, as in `a.png 1x, b.png 2x`. A URL may have commas, but not at its end.
fn relinked_candidates(mut rest: &str, relink: Relink<'_>) -> String {
    let mut out = String::new();
    while let Some(start) = rest.find(|c: char| c != ',' && !c.is_ascii_whitespace()) {
        let (gap, candidate) = rest.split_at(start);
        let url = candidate.split_ascii_whitespace().next().unwrap_or("").trim_end_matches(',');
        let after = &candidate[url.len()..];
        let descriptor;
        (descriptor, rest) = after.split_at(after.find(',').unwrap_or(after.len()));
        out.extend([gap, relink(Reference::Image, url).as_deref().unwrap_or(url), descriptor]);
    }
    out + rest
}

/// The places that a link can lead to in a piece of HTML.
pub(crate) fn ids_in(html: &str) -> Vec<String> {
    let mut ids = Vec::new();
    for_each_attribute(html, |attribute| {
        if matches!(&attribute.name()[..], "id" | "name") {
            ids.push(attribute.value());
        }
    });
    ids
}
