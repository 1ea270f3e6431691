//! Takes tokens, gutters and rulers off a comment, and leaves its text.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::language::BlockComment;
use crate::markdown::{is_blank, run_length};
use crate::scan;

/// Appends the text of a line that holds only a line comment.
pub(crate) fn line_comment(line: &[u8], token: &str, out: &mut Vec<u8>) {
    let fill = token.as_bytes()[0];
    let text = &line.trim_ascii_start()[token.len()..];
    // A longer form such as `#'` or `-- |` has no repeats.
    let repeats = if token.bytes().all(|byte| byte == fill) { run_length(text, fill) } else { 0 };
    let mut text = without_doc_sign(&text[repeats..]);
    if repeats > 0 {
        // One sign after one blank is the text's own, as in `The root is /`.
        let is_doubled = text.trim_ascii_end().ends_with(&[fill; 2]);
        text = without_right_border(text, fill, if is_doubled { 1 } else { 2 });
    }
    // Scripts mark the lines of their usage message with `#/`.
    if token == "#" && matches!(text, [b'/'] | [b'/', b' ', ..]) {
        text = &text[1..];
    }
    push_line(text.strip_prefix(b" ").unwrap_or(text), fill, out);
}

/// Appends the text of the whole lines that hold one block comment.
pub(crate) fn block_comment(lines: &[u8], comment: BlockComment, out: &mut Vec<u8>) {
    let lines = lines.trim_ascii();
    let inside = &lines[comment.open.len()..lines.len() - comment.close.len()];
    if let [b' ', first, .., b' '] = inside
        && first.is_ascii_alphanumeric()
        && memchr::memchr(b'\n', inside).is_none()
    {
        // The commonest comment of all, `/* Text */`, has none of what follows.
        out.extend_from_slice(inside.trim_ascii());
        return out.push(b'\n');
    }
    let last_line = &inside[scan::line_start(inside, inside.len())..];
    let closer_column =
        (last_line.len() < inside.len() && is_blank(last_line)).then_some(last_line.len());
    // Lua's `--]]` repeats the start of the opener.
    let is_echo = last_line.len() < inside.len()
        && comment.open.as_bytes().starts_with(last_line.trim_ascii());
    let inside = if is_echo { &inside[..inside.len() - last_line.len()] } else { inside };
    let fill = comment.open.bytes().next_back().filter(u8::is_ascii_punctuation).unwrap_or(b'*');
    let inside = &inside[run_length(inside, fill)..];
    let inside = match (inside, inside.trim_ascii_start()) {
        ([b'!', text @ ..], _) => text,
        (_, [b'|', text @ ..]) if fill == b'-' => text,
        _ => without_doc_sign(inside),
    };
    let closing_fill = inside.iter().rev().take_while(|&&byte| byte == fill).count();
    let bare = &inside[..inside.len() - closing_fill];
    // In `**bold***/` the stars are the text's own.
    let inside = if bare.last().is_none_or(u8::is_ascii_whitespace) { bare } else { inside };

    let (first, rest) = scan::split_line(inside.trim_ascii_end());
    push_line(first.trim_ascii_start(), fill, out);
    // Stars that stand to the right of the closer's, below a line of text, are those of a list.
    let is_list =
        !is_blank(first) && closer_column.is_some_and(|column| run_length(rest, b' ') > column + 1);
    let (bare, starred) =
        rest.split_at(if has_gutter(rest) && !is_list { 0 } else { start_of_starred_tags(rest) });
    let indent = common_indent(bare).len();
    scan::lines(bare).for_each(|line| push_line(line.get(indent..).unwrap_or_default(), fill, out));
    out.reserve(starred.len());
    let has_tabs = memchr::memchr(b'\t', starred).is_some();
    for line in scan::lines(starred) {
        let line = if has_tabs { without_tabs(line) } else { line.into() };
        push_line(without_right_border(without_gutter(&line), b'*', 2), fill, out);
    }
}

/// An editor may have put a gutter before the tags of a comment that has none.
fn start_of_starred_tags(lines: &[u8]) -> usize {
    let is_tag = |line: &&[u8]| line.trim_ascii_start().starts_with(b"* @");
    scan::whole_lines(lines).take_while(|line| !is_tag(line)).map(<[u8]>::len).sum()
}

/// Appends the text of a string literal, without its quotes and the indentation of its lines.
pub(crate) fn docstring(literal: &[u8], out: &mut Vec<u8>) {
    let literal = literal.trim_ascii();
    let Some(&quote) = literal.first() else { return };
    let quotes = &literal[..if run_length(literal, quote) >= 3 { 3 } else { 1 }];
    let inside = &literal[quotes.len()..];
    let inside = inside.strip_suffix(quotes).unwrap_or(inside);
    // A backslash after the opening quotes only hides the first newline.
    let inside = if inside.starts_with(b"\\\n") { &inside[1..] } else { inside };
    let (first, rest) = scan::split_line(inside.trim_ascii_end());
    out.extend_from_slice(first.trim_ascii_start());
    out.push(b'\n');
    let indent = common_indent(rest).len();
    for line in scan::lines(rest) {
        out.extend_from_slice(line.get(indent..).unwrap_or_default());
        out.push(b'\n');
    }
}

/// `///<` and `/**<` document what stands before them.
fn without_doc_sign(text: &[u8]) -> &[u8] {
    if text.starts_with(b"< ") { &text[1..] } else { text }
}

/// A ruler becomes an empty line, which keeps the paragraphs around it apart.
fn push_line(text: &[u8], fill: u8, out: &mut Vec<u8>) {
    let marks = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    let is_ruler = marks.clone().all(|&byte| byte == fill);
    if !is_ruler {
        out.extend_from_slice(text);
    }
    out.push(b'\n');
}

/// Stars are a gutter, not a list, if the first line and most of the others have one.
fn has_gutter(lines: &[u8]) -> bool {
    let mut starred = scan::lines(lines)
        .filter_map(|line| line.trim_ascii_start().first())
        .map(|&first| first == b'*');
    starred.next() == Some(true)
        && starred.map(|has_star| if has_star { 1 } else { -1 }).sum::<i64>() >= -1
}

/// The line from its gutter on. Tabs become spaces here, while the columns of the source are known.
fn without_tabs(line: &[u8]) -> Cow<'_, [u8]> {
    let text = line.trim_ascii_start();
    if memchr::memchr(b'\t', text).is_none() {
        return text.into();
    }
    let mut spaced = Vec::with_capacity(line.len() + 32);
    for part in line.split_inclusive(|&byte| byte == b'\t') {
        spaced.extend_from_slice(part);
        if spaced.pop_if(|byte| *byte == b'\t').is_some() {
            spaced.resize((spaced.len() / 8 + 1) * 8, b' ');
        }
    }
    spaced.into()
}

fn without_gutter(line: &[u8]) -> &[u8] {
    let line = line.trim_ascii_start();
    let stars = run_length(line, b'*');
    let text = &line
        [if line.get(stars).is_none_or(u8::is_ascii_whitespace) { stars } else { stars.min(1) }..];
    text.strip_prefix(b" ").unwrap_or(text)
}

/// Takes off the right side of a box, where at least `distance` blanks part it from the text.
fn without_right_border(text: &[u8], fill: u8, distance: usize) -> &[u8] {
    let trimmed = text.trim_ascii_end();
    let border = trimmed.iter().rev().take_while(|&&byte| byte == fill).count();
    let spaced = &trimmed[..trimmed.len() - border];
    let inside = spaced.trim_ascii_end();
    if border > 0 && (spaced.len() - inside.len() >= distance || spaced.ends_with_str("\t")) {
        inside
    } else {
        text
    }
}

/// The white space that every line with text starts with.
fn common_indent(lines: &[u8]) -> &[u8] {
    let mut common: Option<&[u8]> = None;
    for line in scan::lines(lines).filter(|line| !is_blank(line)) {
        let shared = common
            .unwrap_or(line)
            .iter()
            .zip(line)
            .take_while(|(a, b)| a == b && matches!(a, b' ' | b'\t'))
            .count();
        if shared == 0 {
            return &[];
        }
        common = Some(&line[..shared]);
    }
    common.unwrap_or_default()
}
