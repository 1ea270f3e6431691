//! Notes and warnings: rustdoc's `<div class="warning">`, and the `!!! note` of Julia and MkDocs.

use crate::doc::dialect::Dialect;
use crate::doc::line::{self, Line};
use crate::language::CommentMarkup::{Documenter, Markdown, Rustdoc, Sphinx};

const WARNING: &str = "<div class=\"warning\">";

pub(super) struct Admonition<'a> {
    pub label: String,
    pub lines: Vec<Line<'a>>,
    /// How many lines it takes, with its markup.
    pub length: usize,
}

pub(super) fn may_start(lines: &[Line<'_>], dialect: &Dialect) -> bool {
    let text = lines[0].text;
    if dialect.has(Markdown) {
        return text.starts_with(WARNING) || text.starts_with("!!! ");
    }
    dialect.has(Sphinx) && of_mkdocs(lines).is_some()
}

pub(super) fn read<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Option<Admonition<'a>> {
    match lines[0].text.strip_prefix(WARNING) {
        _ if dialect.has(Sphinx) => of_mkdocs(lines),
        _ if !dialect.has(Markdown) => None,
        Some(text) if dialect.has(Rustdoc) => warning(text, lines),
        _ if dialect.has(Documenter) => of_julia(lines),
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

fn of_julia<'a>(lines: &[Line<'a>]) -> Option<Admonition<'a>> {
    let (kind, title) = head(lines[0].text.strip_prefix("!!! ")?)?;
    Some(with_body(if title.is_empty() { kind } else { format!("{kind} ({title})") }, lines))
}

/// Its title takes the place of its kind. Plain comments shout with `!!!` too, so it must have a body.
fn of_mkdocs<'a>(lines: &[Line<'a>]) -> Option<Admonition<'a>> {
    let text =
        ["!!! ", "??? ", "???+ "].iter().find_map(|mark| lines[0].text.strip_prefix(mark))?;
    let (kind, title) = head(text).filter(|(kind, _)| kind.starts_with(char::is_alphabetic))?;
    let next = lines[1..].iter().find(|line| !line.is_blank())?;
    let label = if title.is_empty() { kind } else { title.replace('`', "") };
    (next.indent > lines[0].indent).then(|| with_body(label, lines))
}

/// The kind, with a capital, and the title in `note "Title"`. The title may be empty.
fn head(text: &str) -> Option<(String, &str)> {
    let (kind, title) = line::first_word(text);
    let (initial, rest) = kind.split_at_checked(1)?;
    let title =
        if title.is_empty() { title } else { title.strip_prefix('"')?.strip_suffix('"')? };
    Some((initial.to_ascii_uppercase() + rest, title))
}

fn with_body<'a>(label: String, lines: &[Line<'a>]) -> Admonition<'a> {
    let length = 1 + line::indented_count(&lines[1..], lines[0].indent + 1);
    Admonition { label, lines: lines[1..length].to_vec(), length }
}
