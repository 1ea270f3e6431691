//! The fast path: most comments are plain sentences, which are Markdown as they stand.

use super::dialect::Dialect;
use crate::language::CommentMarkup;
use crate::scan::{SignSearch, Signs};

/// The bytes that may be markup, or may need an escape, in one dialect.
pub(super) struct PlainText {
    signs: Signs,
    /// Whether a paragraph below the first may be a heading that has no mark.
    has_bare_headings: bool,
}

impl PlainText {
    pub fn new(dialect: &Dialect) -> Self {
        const COMMON: Signs = Signs::of(b"\n\r`*_\\<[]&@{}|~$:;=");
        let of = |markup, signs: &'static [u8]| if dialect.has(markup) { signs } else { &[] };
        Self {
            signs: COMMON.and(of(CommentMarkup::RDoc, b"+")).and(of(CommentMarkup::Haddock, b"'/")),
            has_bare_headings: dialect.has(CommentMarkup::GoDoc),
        }
    }

    /// Appends the Markdown of `text` if it is plain. Otherwise `out` is left with a part of it.
    pub fn copy(&self, text: &[u8], out: &mut Vec<u8>) -> Option<()> {
        let (mut margin, mut is_parted) = (None, false);
        let (mut search, mut at) = (self.signs.search(text), 0);
        while at < text.len() {
            let indent = text[at..].iter().take_while(|&&byte| byte == b' ').count();
            let end = end_of_plain_line(text, at + indent, &mut search)?;
            let line = text[at + indent..end].trim_ascii_end();
            at = end + 1;
            if line.is_empty() {
                is_parted = margin.is_some();
                continue;
            }
            let may_be_entry = margin.is_some() && starts_with_term(line);
            if *margin.get_or_insert(indent) != indent || !starts_sentence(line) || may_be_entry {
                return None;
            }
            if std::mem::take(&mut is_parted) {
                if self.has_bare_headings {
                    return None;
                }
                out.push(b'\n');
            }
            out.extend_from_slice(line);
            out.push(b'\n');
        }
        Some(())
    }
}

/// Where the line from `start` on ends, if nothing in it needs a closer look.
#[inline]
fn end_of_plain_line(text: &[u8], start: usize, search: &mut SignSearch<'_>) -> Option<usize> {
    let mut from = start;
    while let Some(at) = search.next_from(from) {
        if text[at] == b'\n' {
            return Some(at);
        }
        if !is_harmless(&text[start..], at - start) {
            return None;
        }
        from = at + 1;
    }
    Some(text.len())
}

/// Whether the sign at `at` means nothing where it stands.
fn is_harmless(text: &[u8], at: usize) -> bool {
    let before = at.checked_sub(1).map_or(b'\n', |before| text[before]);
    let after = text.get(at + 1).copied().unwrap_or(b'\n');
    match text[at] {
        b'_' => before.is_ascii_alphanumeric() && after.is_ascii_alphanumeric(),
        b'*' | b'<' | b'&' | b'=' => before == b' ' && after == b' ',
        b';' => after == b' ' && text.get(at + 2).is_some_and(u8::is_ascii_alphanumeric),
        // A colon after the first word or two may end the name of a field or a section.
        b':' => at > 24 && matches!(after, b' ' | b'\n'),
        _ => false,
    }
}

/// Whether the line is like `NAME - meaning` or `x = 1`, several of which keep their lines.
fn starts_with_term(line: &[u8]) -> bool {
    let word = line.iter().take_while(|&&byte| byte != b' ').count();
    matches!(line[word..], [b' ', b'-' | b'=', b' ', ..])
}

fn starts_sentence(line: &[u8]) -> bool {
    match line {
        // These may be the markers of a list, as `1.` and `a)` are.
        [b'0'..=b'9', ..] => {
            !matches!(line.iter().find(|byte| !byte.is_ascii_digit()), Some(b'.' | b')'))
        }
        [_, b')' | b'.', ..] | [b'(', _, b')', ..] | [b'o', b' ', ..] => false,
        [b'(' | b'"', second, ..] => second.is_ascii_alphanumeric(),
        [first, ..] => first.is_ascii_alphabetic() || !first.is_ascii(),
        [] => false,
    }
}
