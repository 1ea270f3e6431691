//! What both directions need to know about Markdown itself.

mod blocks;
mod cursor;
mod html_block;
mod join;
pub(crate) mod label;

pub(crate) use blocks::{Blocks, Role};
pub(crate) use join::Joiner;

/// CommonMark with tables, footnotes, strikethrough and task lists.
pub(crate) const DIALECT: pulldown_cmark::Options = pulldown_cmark::Options::ENABLE_TABLES
    .union(pulldown_cmark::Options::ENABLE_FOOTNOTES)
    .union(pulldown_cmark::Options::ENABLE_STRIKETHROUGH)
    .union(pulldown_cmark::Options::ENABLE_TASKLISTS);

/// Whether `text` holds nothing but spaces and tabs.
pub(crate) fn is_blank(text: &[u8]) -> bool {
    text.iter().all(|byte| matches!(byte, b' ' | b'\t'))
}

/// How many times `byte` stands at the start of `text`.
pub(crate) fn run_length(text: &[u8], byte: u8) -> usize {
    text.iter().take_while(|&&other| other == byte).count()
}
