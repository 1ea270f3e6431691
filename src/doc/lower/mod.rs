//! Rewrites the blocks of HTML, of XML documentation, of odoc and of Rd as the lists, fences and
//! tags that the other readers know. What stands in running text is left to the reader of inlines.

mod elements;
mod fence;
mod odoc;
mod rd;
mod snippet;
mod table;
mod unicode;

pub(super) use unicode::unescaped;

use super::dialect::Dialect;
use super::line::Line;
use crate::language::CommentMarkup::{Html, Javadoc, Markdown, Rd};

/// In Markdown, a tag counts only where it starts a line that is no indented code.
const STARTS_IN_MARKDOWN: &[&str] = &["<table", "<ul>", "<ol>", "<dl>", "<p>", "<pre>"];

/// Rules out most comments quickly. `lines` are those of `text`.
pub(super) fn may_have_blocks(text: &str, lines: &[Line<'_>], dialect: &Dialect) -> bool {
    let starts_block = |line: &Line<'_>| {
        line.indent < 4 && STARTS_IN_MARKDOWN.iter().any(|start| line.text.starts_with(start))
    };
    dialect.has_odoc_blocks()
        || (dialect.has(Html) && text.contains('<'))
        || (dialect.has(Javadoc) && text.contains("{@snippet"))
        || (dialect.has(Markdown) && lines.iter().any(starts_block))
        || (dialect.has(Rd) && text.contains('\\'))
}

/// `text` without such blocks, or `None` if it has none.
pub(super) fn lowered(text: &str, dialect: &Dialect) -> Option<String> {
    match () {
        () if dialect.has(Rd) => rd::lowered(text),
        () if dialect.has_odoc_blocks() => Some(odoc::lowered(text, dialect)),
        () => elements::lowered(text, dialect),
    }
}

/// The indentation inside `depth` lists. It stops growing at six.
fn indent(depth: usize) -> &'static str {
    &"                        "[..4 * depth.min(6)]
}
