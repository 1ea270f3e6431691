//! Notes and warnings in Markdown: rustdoc's `<div class="warning">` and Julia's `!!! note`.

use crate::doc::dialect::Dialect;
use crate::doc::line::{self, Line};
use crate::language::CommentMarkup::{Documenter, Rustdoc};

const WARNING: &str = "<div class=\"warning\">";

pub(super) struct Admonition<'a> {
    pub label: String,
    pub lines: Vec<Line<'a>>,
    /// How many lines it takes, with its markup.
    pub length: usize,
}

pub(super) fn may_start(text: &str) -> bool {
    text.starts_with(WARNING) || text.starts_with("!!! ")
}

pub(super) fn read<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Option<Admonition<'a>> {
    match lines[0].text.strip_prefix(WARNING) {
        Some(text) if dialect.has(Rustdoc) => warning(text, lines),
        _ if dialect.has(Documenter) => titled(lines),
        _ => None,
    }
}

/// The search ends at the next `<div`, which keeps reading linear.
fn warning<'a>(text: &'a str, lines: &[Line<'a>]) -> Option<Admonition<'a>> {
    let below = lines[1..].iter().take_while(|line| !line.text.contains("<div"));
    let mut inside = Vec::new();
    for line in [&lines[0].with_text(text.trim_ascii_start())].into_iter().chain(below) {
        let last = line.text.strip_suffix("</div>");
        inside.push(line.with_text(last.unwrap_or(line.text).trim_ascii_end()));
        if last.is_some() {
            return Some(Admonition {
                label: "Warning".to_owned(),
                length: inside.len(),
                lines: inside,
            });
        }
    }
    None
}

fn titled<'a>(lines: &[Line<'a>]) -> Option<Admonition<'a>> {
    let (kind, title) = line::first_word(lines[0].text.strip_prefix("!!! ")?);
    let (initial, rest) = kind.split_at_checked(1)?;
    let mut label = initial.to_ascii_uppercase() + rest;
    if !title.is_empty() {
        label.extend([" (", title.strip_prefix('"')?.strip_suffix('"')?, ")"]);
    }
    let length = 1 + line::indented_count(&lines[1..], lines[0].indent + 1);
    Some(Admonition { label, lines: lines[1..length].to_vec(), length })
}
