//! Reversible escapes for one line of prose.
//!
//! For every escape, `undo` of `apply` is the line itself. That takes escaping text that merely
//! looks escaped, too. Every escaped line holds a backslash, so a reader can pass over the rest.

use bstr::ByteSlice;

use super::trap::trim_blanks_end;
use crate::language::hazard::{After, Escape, Reach};

/// A string that holds one quote: it is balanced, and all but unknown in real prose.
const ESCAPED_QUOTE: &[u8] = br#""\"""#;

/// How far a line is from the start of the file. An underestimate is safe; an overestimate is not.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Depth {
    pub lines: usize,
    pub bytes: usize,
}

impl Reach {
    pub(super) fn includes(self, depth: Depth) -> bool {
        match self {
            Self::Anywhere => true,
            Self::Lines(lines) => depth.lines < lines,
            Self::Bytes(bytes) => depth.bytes < bytes,
        }
    }
}

impl Escape {
    /// The escaped line, or `None` if it is fine as it is. `token` is the line comment's.
    pub(super) fn apply(self, line: &[u8], token: &str, depth: Depth) -> Option<Vec<u8>> {
        match self {
            Self::Gap { before, after, reach } => {
                let is_within_reach = reach.includes(depth);
                // Out of reach, only a gap that already has a backslash needs another.
                let gaps =
                    gaps(line, before, after).filter(|&at| is_within_reach || line[at] == b'\\');
                edit(line, gaps.map(|at| (at..at, &b"\\"[..])))
            }
            Self::Splice => {
                ends_in_splice(line, token).then(|| [line, b" ", token.as_bytes()].concat())
            }
            Self::Unicode => {
                edit(line, runs_before_u(line).map(|run| (run.start..run.start, &line[run])))
            }
            Self::Quotes => {
                let is_safe = line.find_iter("\"").count().is_multiple_of(2)
                    && !line.contains(&b'\\')
                    && !line.contains_str("'\"'");
                if is_safe {
                    return None;
                }
                let quotes = line.find_iter("\"");
                edit(line, quotes.map(|at| (at..at + 1, ESCAPED_QUOTE)))
            }
        }
    }

    /// The line before it was escaped, or `None` if it never was.
    pub(super) fn undo(self, line: &[u8], token: &str) -> Option<Vec<u8>> {
        const NOTHING: &[u8] = b"";
        match self {
            Self::Gap { before, after, .. } => {
                let gaps = gaps(line, before, after).filter(|&at| line[at] == b'\\');
                edit(line, gaps.map(|at| (at..at + 1, NOTHING)))
            }
            Self::Splice => without_guard(line, token)
                .filter(|rest| ends_in_splice(rest, token))
                .map(<[u8]>::to_vec),
            Self::Unicode => {
                let runs = runs_before_u(line).filter(|run| run.len() % 2 == 0);
                edit(line, runs.map(|run| (run.start..run.start + run.len() / 2, NOTHING)))
            }
            Self::Quotes => {
                let is_escaped =
                    line.split_str(ESCAPED_QUOTE).all(|between| !between.contains(&b'"'));
                if !is_escaped {
                    return None;
                }
                let escapes = line.find_iter(ESCAPED_QUOTE);
                edit(line, escapes.map(|at| (at + 1..at + ESCAPED_QUOTE.len(), NOTHING)))
            }
        }
    }
}

/// Makes the replacements, which come in order. `None` if there are none.
fn edit<'a>(
    line: &[u8],
    edits: impl Iterator<Item = (std::ops::Range<usize>, &'a [u8])>,
) -> Option<Vec<u8>> {
    let mut edits = edits.peekable();
    edits.peek()?;
    let mut edited = Vec::with_capacity(line.len() + 8);
    let mut copied = 0;
    for (range, replacement) in edits {
        edited.extend_from_slice(&line[copied..range.start]);
        edited.extend_from_slice(replacement);
        copied = range.end;
    }
    edited.extend_from_slice(&line[copied..]);
    Some(edited)
}

/// The offsets just past `before`, where `after` follows.
fn gaps<'a>(line: &'a [u8], before: &'a str, after: After) -> impl Iterator<Item = usize> + 'a {
    let last = before.bytes().next_back().unwrap_or(b'\n');
    memchr::memchr2_iter(last, last.to_ascii_uppercase(), line).map(|at| at + 1).filter(
        move |&at| {
            let behind = line[..at].iter().rev().filter(|&&byte| byte != b'\\');
            let mut ahead = line[at..].iter().copied().filter(|&byte| byte != b'\\');
            behind
                .take(before.len())
                .map(u8::to_ascii_lowercase)
                .eq(before.bytes().rev().map(|byte| byte.to_ascii_lowercase()))
                && match after {
                    After::Text(text) => ahead.take(text.len()).eq(text.bytes()),
                    After::Assignment => {
                        matches!(ahead.find(|byte| !byte.is_ascii_whitespace()), Some(b':' | b'='))
                    }
                    After::StringTag => {
                        matches!(
                            ahead.find(|byte| !matches!(byte, b'a'..=b'z' | b'_' | 0x80..)),
                            Some(b'|' | b'%')
                        )
                    }
                }
        },
    )
}

fn runs_before_u(line: &[u8]) -> impl Iterator<Item = std::ops::Range<usize>> + '_ {
    line.find_iter("\\u").map(|at| {
        let length = line[..=at].iter().rev().take_while(|&&byte| byte == b'\\').count();
        at + 1 - length..at + 1
    })
}

/// Whether the line ends in a backslash, behind any number of guards.
fn ends_in_splice(mut line: &[u8], token: &str) -> bool {
    while let Some(rest) = without_guard(line, token) {
        line = rest;
    }
    trim_blanks_end(line).ends_with(b"\\")
}

fn without_guard<'a>(line: &'a [u8], token: &str) -> Option<&'a [u8]> {
    line.strip_suffix(token.as_bytes())?.strip_suffix(b" ")
}
