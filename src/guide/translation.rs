//! A page of a book as ordinary Markdown.

use std::ops::Range;

use crate::document::Panel;

#[derive(Default)]
pub(crate) struct Translation {
    pub markdown: String,
    /// The quotations that stand for notes and tabs, each with the index of its first line.
    pub panels: Vec<(usize, Panel)>,
}

pub(super) type Edit = (Range<usize>, String);

/// Of edits that overlap, the first is made.
pub(super) fn edited(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|(place, _)| (place.start, place.end));
    let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
    for (place, new) in edits {
        if place.start >= copied {
            out.extend([&text[copied..place.start], &new]);
            copied = place.end;
        }
    }
    out + &text[copied..]
}
