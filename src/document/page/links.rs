//! Lets a site see, and change, where a page's links and images lead.

use pulldown_cmark::{CowStr, Event, LinkType, Tag};

use crate::document::html::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    Link,
    Image,
}

/// Gives the URL to write in place of the one given, if it should change.
pub(crate) type Relink<'a> = &'a mut dyn FnMut(Reference, &str) -> Option<String>;

pub(super) fn relinked<'a>(mut event: Event<'a>, relink: Relink<'_>) -> Event<'a> {
    let mut change = |reference, url: &mut CowStr<'_>| {
        if let Some(changed) = relink(reference, url) {
            *url = changed.into();
        }
    };
    match &mut event {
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
    event
}

/// Like [`relinked`], for the attributes in a piece of HTML.
pub(crate) fn relinked_html(html: &str, relink: Relink<'_>) -> String {
    let links = ["href=", "HREF="].map(|attribute| (attribute, Reference::Link));
    let images = ["src=", "SRC=", "srcset="].map(|attribute| (attribute, Reference::Image));
    links.into_iter().chain(images).fold(html.to_owned(), |html, (attribute, reference)| {
        with_attribute_changed(&html, attribute, |url| relink(reference, url))
    })
}

fn with_attribute_changed(
    html: &str,
    attribute: &str,
    mut change: impl FnMut(&str) -> Option<String>,
) -> String {
    let mut parts = html.split(attribute);
    let mut out = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_attribute = out.is_empty() || out.ends_with(char::is_whitespace);
        out.push_str(attribute);
        let (url, rest) = match part.chars().next() {
            Some(quote @ ('"' | '\'')) => part[1..].split_once(quote).unwrap_or(("", part)),
            _ => part.split_at(part.find(|c: char| c.is_whitespace() || c == '>').unwrap_or(0)),
        };
        match (is_attribute && !url.is_empty())
            .then(|| change(&url.replace("&amp;", "&")))
            .flatten()
        {
            Some(changed) => out.extend(["\"", &escape(&changed), "\"", rest]),
            None => out.push_str(part),
        }
    }
    out
}
