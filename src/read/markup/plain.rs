//! The fast path: most comments are plain sentences, which are Markdown as they stand.

use super::dialect::Dialect;
use crate::language::CommentMarkup;

/// The bytes that may be markup, or may need an escape, in one dialect.
pub(super) struct PlainText {
    is_sign: [bool; 256],
}

impl PlainText {
    pub fn new(dialect: &Dialect) -> Self {
        let of = |markup, signs: &'static [u8]| if dialect.has(markup) { signs } else { &[] };
        let signs = [
            b"\n\r\t\0`*_\\<[]&@{}|~$:;=",
            of(CommentMarkup::RDoc, b"+"),
            of(CommentMarkup::Haddock, b"'/"),
        ];
        let mut is_sign = [false; 256];
        signs.into_iter().flatten().for_each(|&sign| is_sign[usize::from(sign)] = true);
        // Drawings and the copyright sign start with these bytes in UTF-8.
        (is_sign[0xe2], is_sign[0xc2]) = (true, true);
        Self { is_sign }
    }

    /// Appends the Markdown of `text` if it is plain. Otherwise `out` is left with a part of it.
    pub fn copy(&self, mut text: &[u8], out: &mut Vec<u8>) -> Option<()> {
        let (mut margin, mut is_parted) = (None, false);
        while !text.is_empty() {
            let indent = text.iter().take_while(|&&byte| byte == b' ').count();
            text = &text[indent..];
            let length = self.plain_line(text)?;
            let line = text[..length].trim_ascii_end();
            text = text.get(length + 1..).unwrap_or_default();
            if line.is_empty() {
                is_parted = margin.is_some();
                continue;
            }
            let may_be_entry = margin.is_some() && starts_with_term(line);
            if *margin.get_or_insert(indent) != indent || !starts_sentence(line) || may_be_entry {
                return None;
            }
            if std::mem::take(&mut is_parted) {
                out.push(b'\n');
            }
            out.extend_from_slice(line);
            out.push(b'\n');
        }
        Some(())
    }

    /// The length of the first line, if nothing in it needs a closer look.
    #[inline]
    fn plain_line(&self, text: &[u8]) -> Option<usize> {
        // The last four bytes. Setting bit 5 of each makes letters lower case, and keeps spaces.
        let mut recent = 0_u32;
        for (at, &byte) in text.iter().enumerate() {
            recent = recent << 8 | u32::from(byte | 0x20);
            // Whole numbers are compared, since a branch on each letter is often mispredicted.
            let is = |four: &[u8; 4]| recent == u32::from_be_bytes(*four);
            let is_gap = recent << 8 == u32::from_be_bytes(*b"   \0");
            if is(b"icen") || is(b"opyr") || is(b"www.") || is_gap {
                return None;
            }
            if self.is_sign[usize::from(byte)] {
                if byte == b'\n' {
                    return Some(at);
                }
                is_harmless(text, at).then_some(())?;
            }
        }
        Some(text.len())
    }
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
