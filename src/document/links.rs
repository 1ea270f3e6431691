//! Lets a site see, and change, where a page's links and images lead.

use std::ops::Range;

use pulldown_cmark::{CowStr, Event, LinkType, Tag};

use super::html::escape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reference {
    Link,
    Image,
}

/// Gives the URL to write in place of the one given, if it should change.
pub(crate) type Relink<'a> = &'a mut dyn FnMut(Reference, &str) -> Option<String>;

/// Gives the URL of the definition or the chunk with this name, if the site has one.
pub(crate) type Resolve<'a> = &'a dyn Fn(&str) -> Option<String>;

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

/// Elements whose content is text, whatever it looks like.
const RAW_TEXT: [&str; 4] = ["script", "style", "textarea", "title"];

/// Like [`relink_event`], for the attributes of the tags in a piece of HTML. Text is never changed.
pub(crate) fn relinked_html(html: &str, relink: Relink<'_>) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for_each_attribute(html, |attribute, value, place| {
        let changed = match attribute {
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
    for_each_attribute(html, |attribute, value, _| {
        ids.extend(matches!(attribute, "id" | "name").then_some(value))
    });
    ids
}

/// Calls `visit` with each attribute's name in lower case, its value, and where that stands.
pub(super) fn for_each_attribute(html: &str, mut visit: impl FnMut(&str, String, Range<usize>)) {
    let (lower, mut at) = (html.to_ascii_lowercase(), 0);
    while let Some(start) = lower[at..].find('<').map(|distance| at + distance + 1) {
        let past = |end: &str| lower[start..].find(end).map_or(lower.len(), |found| start + found);
        let name = lower[start..].split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or("");
        at = if lower[start..].starts_with("!--") { past("-->") } else { start + name.len() };
        while let Some((attribute, value)) =
            (!name.is_empty()).then(|| next_attribute(&lower, &mut at)).flatten()
        {
            visit(
                attribute,
                html[value.clone()].trim_matches(['"', '\'']).replace("&amp;", "&"),
                value,
            );
        }
        if RAW_TEXT.contains(&name) {
            at = at.max(past(&format!("</{name}")));
        }
    }
}

/// The name of the attribute at `at`, and where its value lies, quotes included. Moves past it.
fn next_attribute<'a>(html: &'a str, at: &mut usize) -> Option<(&'a str, Range<usize>)> {
    let rest = html[*at..].strip_prefix(char::is_whitespace)?.trim_start();
    let (name, rest) = rest.split_at(rest.find(|c: char| c.is_whitespace() || "=<>".contains(c))?);
    let value = rest.trim_start().strip_prefix('=').map(str::trim_start);
    let length = match value.map(|value| (value, value.chars().next())) {
        _ if name.is_empty() => return None,
        Some((value, Some(quote @ ('"' | '\'')))) => value[1..].find(quote)? + 2,
        Some((value, _)) => value.find(|c: char| c.is_whitespace() || c == '>')?,
        None => 0,
    };
    let start = html.len() - value.unwrap_or(rest).len();
    *at = start + length;
    Some((name, start..*at))
}
