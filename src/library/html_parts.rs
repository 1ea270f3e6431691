//! The small pieces of a page's HTML.

use std::ops::Range;

use super::summary::Run;
use crate::document::Highlighter;
use crate::document::html::escape;
use crate::language::Language;

/// Coloured code, in which each of the `links` has its place and its URL. They are in order.
pub(super) fn code(
    text: &str,
    language: Option<&'static Language>,
    links: &[(Range<usize>, String)],
) -> String {
    let mut coloured = String::with_capacity(4 * text.len());
    match language {
        Some(language) => Highlighter::of(language).push(&[text, "\n"].concat(), &mut coloured),
        None => coloured = escape(text) + "\n",
    }
    coloured.pop();
    let (mut html, mut rest, mut at) = (String::with_capacity(coloured.len()), &coloured[..], 0);
    // Copies the markup of the text up to `end`, and with `is_start` the tags that follow it too.
    let mut copy_to = |end: usize, is_start: bool, html: &mut String| {
        while let Some(first) =
            rest.chars().next().filter(|&first| at < end || (is_start && first == '<'))
        {
            let length = match first {
                '<' => rest.find('>').map_or(rest.len(), |close| close + 1),
                '&' => rest.find(';').map_or(rest.len(), |close| close + 1),
                _ => first.len_utf8(),
            };
            at += if first == '<' { 0 } else { first.len_utf8() };
            html.push_str(&rest[..length]);
            rest = &rest[length..];
        }
    };
    for (place, url) in links {
        copy_to(place.start, true, &mut html);
        html.extend(["<a href=\"", &escape(url), "\">"]);
        copy_to(place.end, false, &mut html);
        html.push_str("</a>");
    }
    html + rest
}

pub(super) fn sentence(runs: &[Run]) -> String {
    let run = |run: &Run| match run {
        Run::Text(text) => escape(text),
        Run::Code(code) => format!("<code>{}</code>", escape(code)),
    };
    runs.iter().map(run).collect()
}

/// A long name may be broken after its separators, and where a capital starts a word.
pub(super) fn breakable(name: &str) -> String {
    const LONGEST_UNBROKEN: usize = 20;
    if name.len() <= LONGEST_UNBROKEN {
        return escape(name);
    }
    let (mut html, mut start, mut previous) = (String::new(), 0, ' ');
    for (at, sign) in name.char_indices() {
        let follows_separator =
            "./\\:_".contains(previous) && sign.is_alphabetic() && at > start + 2;
        if follows_separator || (previous.is_lowercase() && sign.is_uppercase()) {
            html.extend([&escape(&name[start..at]), "<wbr>"]);
            start = at;
        }
        previous = sign;
    }
    html + &escape(&name[start..])
}

pub(super) fn badge(text: &str) -> String {
    format!(" <span class=\"badge\">{text}</span>")
}
