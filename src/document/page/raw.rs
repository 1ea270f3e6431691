//! Reads what a page needs from HTML that its author wrote: headings, ids and words.

use std::ops::Range;

use pulldown_cmark::HeadingLevel;

use crate::html::decoded_with_controls;

pub(super) struct RawHeading {
    pub level: HeadingLevel,
    /// Where an attribute can be added, unless the heading has an id already.
    pub attribute_place: Option<usize>,
    pub inside: Range<usize>,
}

/// The headings in `html`, outside comments.
pub(super) fn headings(html: &str) -> Vec<RawHeading> {
    let (mut headings, mut at) = (Vec::new(), 0);
    while let Some(start) = html[at..].find('<').map(|distance| at + distance) {
        let past = |end: &str| html[start..].find(end).map_or(html.len(), |found| start + found);
        at = match html.as_bytes()[start + 1..] {
            [b'!', b'-', b'-', ..] => past("-->"),
            [b'h' | b'H', digit @ b'1'..=b'6', b' ' | b'\n' | b'>', ..] => {
                let (tag_end, end) =
                    (past(">"), past(&format!("</{}", &html[start + 1..start + 3])));
                let level =
                    HeadingLevel::try_from(usize::from(digit - b'0')).unwrap_or(HeadingLevel::H6);
                let attribute_place = (!html[start..tag_end].contains("id=")).then_some(start + 3);
                headings.push(RawHeading {
                    level,
                    attribute_place,
                    inside: end.min(tag_end + 1)..end,
                });
                end
            }
            _ => start + 1,
        };
    }
    headings
}

/// The words between the tags.
pub(crate) fn text_of(html: &str) -> String {
    let mut parts = html.split('<');
    let between =
        parts.next().into_iter().chain(parts.filter_map(|part| Some(part.split_once('>')?.1)));
    let text = between.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ");
    decoded_with_controls(&text)
}
