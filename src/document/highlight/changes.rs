//! Colours a patch, in which a line's first bytes say what it is.

use super::canvas::{self, Colour};

const HEADINGS: [&str; 6] = ["@@", "+++ ", "--- ", "diff ", "index ", "Index: "];

pub(super) fn push(line: &str, html: &mut String) {
    let colour = match line.as_bytes() {
        _ if HEADINGS.iter().any(|heading| line.starts_with(heading)) => Some(Colour::Function),
        [b'+', ..] | [b'>', b' ', ..] => Some(Colour::Tag),
        [b'-', ..] | [b'<', b' ', ..] => Some(Colour::Keyword),
        [b'!', ..] => Some(Colour::Constant),
        [b'#' | b'\\', ..] => Some(Colour::Comment),
        _ => None,
    };
    canvas::push_whole(line, colour, html);
}
