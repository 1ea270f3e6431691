//! Writes and parses the contents of a comment.

use bstr::ByteSlice;

use super::anchor::Anchor;
use crate::diagnostic::{Error, Fault};
use crate::input::LineEnd;
use crate::markdown::own_comment::OPENER;
use crate::markdown::run_length;
use crate::scan;

pub(super) const CLOSER: &str = "-->";
/// Precedes a source line that needs no quoting.
const BAR: &[u8; 1] = b"|";
/// A comment with at most this many bytes inside is written on one line.
const SHORT: usize = 48;

pub(super) const NO_LAST_LINE_END: &str = "noeol";
pub(super) const SPELLING: &str = "=";
pub(super) const INDENT: &str = "indent=";
const LINE_ENDS: [(&str, LineEnd); 3] =
    [("lf", LineEnd::Lf), ("crlf", LineEnd::Crlf), ("cr", LineEnd::Cr)];

pub(super) enum Item {
    /// A line of the source.
    Line(Vec<u8>),
    /// The source of the next line that is shown.
    Spelling(Vec<u8>),
    /// What the lines that are shown are indented by in the source, from here on.
    Indent(Vec<u8>),
    LineEnd(LineEnd),
    NoLastLineEnd,
    /// The items that follow belong further down.
    At(Anchor),
}

pub(super) fn line_end_word(end: LineEnd) -> &'static str {
    LINE_ENDS.iter().find(|(_, own)| *own == end).map_or("", |(word, _)| word)
}

/// Adds the whole lines `text[..length]`, which are valid UTF-8, to the inside of a comment.
pub(super) fn push_lines(mut text: &[u8], mut length: usize, out: &mut Vec<u8>) {
    out.reserve(length + length / 8 + 128);
    while let Some(tab) = memchr::memchr(b'\t', &text[..length]) {
        let start = scan::line_start(text, tab);
        push_lines_without_tabs(text, start, out);
        let (line, rest) = scan::split_line(&text[start..]);
        push_quoted("", line, out);
        (text, length) = (rest, length - start - line.len() - 1);
    }
    push_lines_without_tabs(text, length, out);
}

fn push_lines_without_tabs(mut text: &[u8], mut length: usize, out: &mut Vec<u8>) {
    while length > 0 {
        let safe = scan::lines_safe_in_comment(text, length);
        scan::prefix_lines(BAR, text, safe, out);
        let Some(line) = scan::lines(&text[safe..length]).next() else { return };
        push_line(line, out);
        (text, length) = (&text[safe + line.len() + 1..], length - safe - line.len() - 1);
    }
}

/// Adds one line. It is quoted if it could end the comment, or if a tool might change it, as
/// Pandoc turns tabs into spaces.
pub(super) fn push_line(line: &[u8], out: &mut Vec<u8>) {
    let is_plain = |text: &str| {
        !text.ends_with(|c: char| c.is_whitespace() || c.is_control())
            && !has_closer(line)
            && !line.contains(&b'\t')
    };
    if str::from_utf8(line).is_ok_and(is_plain) {
        [BAR, line, b"\n"].iter().for_each(|part| out.extend_from_slice(part));
    } else {
        push_quoted("", line, out);
    }
}

fn has_closer(text: &[u8]) -> bool {
    memchr::memchr_iter(b'>', text)
        .any(|at| text[..at].ends_with(b"--") || text[..at].ends_with(b"--!"))
}

/// Adds a line of `word` and then `text` in quotes.
pub(super) fn push_quoted(word: &str, text: &[u8], out: &mut Vec<u8>) {
    out.extend(word.bytes().chain([b'"']));
    let (tabs, text) = text.split_at(run_length(text, b'\t'));
    tabs.iter().for_each(|&tab| push_escape(tab, out));
    if text.iter().fold(true, |is_plain, byte| {
        is_plain & matches!(byte, b' '..=b'~') & !matches!(byte, b'"' | b'\\' | b'>')
    }) {
        out.extend_from_slice(text);
        return out.extend_from_slice(b"\"\n");
    }
    for part in text.utf8_chunks() {
        for &byte in part.valid().as_bytes() {
            let is_closer = byte == b'>' && (out.ends_with(b"--") || out.ends_with(b"--!"));
            match byte {
                b'"' | b'\\' => out.extend([b'\\', byte]),
                _ if is_closer || byte.is_ascii_control() => push_escape(byte, out),
                _ => out.push(byte),
            }
        }
        part.invalid().iter().for_each(|&byte| push_escape(byte, out));
    }
    out.extend_from_slice(b"\"\n");
}

fn push_escape(byte: u8, out: &mut Vec<u8>) {
    let digit = |half: u8| b"0123456789abcdef"[usize::from(half)];
    out.extend([b'\\', b'x', digit(byte >> 4), digit(byte & 15)]);
}

/// Writes a whole comment around `inside`, which has one item on each line.
pub(super) fn write(inside: &[u8], out: &mut Vec<u8>) {
    out.extend_from_slice(OPENER.as_bytes());
    if inside.len() > SHORT {
        out.push(b'\n');
        out.extend_from_slice(inside);
    } else {
        out.push(b' ');
        for item in scan::whole_lines(inside) {
            match item.strip_prefix(BAR) {
                Some(line) => push_quoted("", &line[..line.len() - 1], out),
                None => out.extend_from_slice(item),
            }
            out.pop();
            out.push(b' ');
        }
    }
    out.extend_from_slice(b"-->\n");
}

/// A comment that is being read.
#[derive(Clone, Copy)]
pub(super) struct OpenComment {
    pub first_line: u64,
}

impl OpenComment {
    /// Gives the items of one line to `take`. Returns the comment, unless the line closed it.
    pub fn read(
        self,
        line: &[u8],
        number: u64,
        take: &mut dyn FnMut(Item) -> Result<(), Error>,
    ) -> Result<Option<Self>, Error> {
        let damage = || {
            Fault::Damaged(format!(
                "line {number} is not valid inside it, or `{CLOSER}` is missing above it"
            ))
            .at(self.first_line)
        };
        let inside = line.trim_ascii_end().strip_suffix(CLOSER.as_bytes());
        if let Some(text) = line.strip_prefix(BAR) {
            return if has_closer(text) {
                Err(damage())
            } else {
                take(Item::Line(text.to_vec())).map(|()| Some(self))
            };
        }
        let mut rest = inside.unwrap_or(line).trim_ascii();
        while !rest.is_empty() {
            if has_closer(rest) {
                return Err(damage());
            }
            let (item, after) = read_item(rest).ok_or_else(damage)?;
            take(item)?;
            rest = after.trim_ascii_start();
        }
        Ok(inside.is_none().then_some(self))
    }

    /// The error for an input that ends here.
    pub fn unclosed(self) -> Error {
        Fault::Damaged(format!("it is never closed with `{CLOSER}`")).at(self.first_line)
    }
}

fn read_item(text: &[u8]) -> Option<(Item, &[u8])> {
    let (word, rest) = text.split_at(text.find_byteset(" \t\"").unwrap_or(text.len()));
    let word = str::from_utf8(word).ok()?;
    if rest.starts_with(b"\"") {
        let (text, rest) = unquoted(rest)?;
        let item = match word {
            "" => Item::Line(text),
            SPELLING => Item::Spelling(text),
            INDENT if crate::markdown::is_blank(&text) => Item::Indent(text),
            _ => return None,
        };
        return Some((item, rest));
    }
    let line_end =
        LINE_ENDS.iter().find(|(own, _)| *own == word).map(|&(_, end)| Item::LineEnd(end));
    let last = (word == NO_LAST_LINE_END).then_some(Item::NoLastLineEnd);
    Some((line_end.or(last).or_else(|| Anchor::read(word).map(Item::At))?, rest))
}

/// The text in the quotes that `quoted` starts with, and what follows them.
pub(super) fn unquoted(quoted: &[u8]) -> Option<(Vec<u8>, &[u8])> {
    let (mut text, mut rest) = (Vec::new(), quoted.strip_prefix(b"\"")?);
    loop {
        let (byte, after) = match rest {
            [b'"', after @ ..] => return Some((text, after)),
            [b'\\', byte @ (b'"' | b'\\'), after @ ..] => (*byte, after),
            [b'\\', b'x', high, low, after @ ..] => {
                let digit = |byte: &u8| char::from(*byte).to_digit(16);
                let byte = (digit(high)? * 16 + digit(low)?) as u8;
                // One item is one line.
                if matches!(byte, b'\n' | b'\r') {
                    return None;
                }
                (byte, after)
            }
            [b'\\', ..] | [] => return None,
            [byte, after @ ..] => (*byte, after),
        };
        text.push(byte);
        rest = after;
    }
}
