//! Detects text whose lines must stay as they are: diagrams, columns, sessions and program text.

use std::ops::Range;

use crate::doc::line::{Line, split_while};
use crate::scan::{self, Signs};

/// Whether the text has a gap that only aligning it with another line explains.
pub(super) fn has_gap(text: &str) -> bool {
    let bytes = text.as_bytes();
    let ends_sentence = |at: usize| bytes[at] == b'.' && bytes.get(at + 4) != Some(&b' ');
    bytes.contains(&b'\t')
        || (bytes.windows(4).enumerate())
            .any(|(at, four)| &four[1..] == b"   " && four[0] != b' ' && !ends_sentence(at))
}

/// Two spaces between words. This alone proves nothing, since it may be a typo.
fn has_narrow_gap(text: &str) -> bool {
    text.as_bytes().windows(3).any(|three| &three[1..] == b"  " && three[0].is_ascii_alphanumeric())
}

/// How many lines of a drawing or a program go on right below its indented part.
pub(super) fn sequel_count(lines: &[Line<'_>]) -> usize {
    lines
        .iter()
        .take_while(|line| !line.is_blank() && (is_drawn(line.text) || is_statement(line.text)))
        .count()
}

/// Rules out most sentences quickly.
fn may_be_drawn(text: &[u8]) -> bool {
    const STROKES: Signs = Signs::of(b"|+\\^");
    STROKES.search(text).next_from(0).is_some() || scan::clues(text).has_layout
}

pub(super) fn is_drawn(text: &str) -> bool {
    if !may_be_drawn(text.as_bytes()) {
        return false;
    }
    let is_stroke = |byte: u8| b"|+-/\\^v<>_=.' ".contains(&byte);
    let has_corner = |three: &[u8]| {
        // The last of these are the first two bytes of the box-drawing characters.
        matches!(three, b"+--" | b"--+" | b"+-+" | b"|--" | b"--|" | [0xe2, 0x94 | 0x95, _])
    };
    has_gap(text)
        || (text.len() > 1 && text.starts_with('|') && text.ends_with('|'))
        || (text.bytes().all(is_stroke) && text.contains(['|', '\\', '^']))
        || text.as_bytes().windows(3).any(has_corner)
}

/// The lines of a paragraph that form a drawing, a table of columns, or program text.
pub(super) fn find(lines: &[Line<'_>]) -> Option<Range<usize>> {
    let is_program = lines.iter().filter(|line| is_statement(line.text)).count() * 2 > lines.len();
    let first = match is_program && (lines.len() > 1 || lines[0].text.ends_with(");")) {
        true => lines.iter().position(|line| is_statement(line.text))?,
        false if lines.len() < 2 => return None,
        false if lines.iter().all(|line| line.text.len() < 60 && line.text.contains(" = ")) => 0,
        false if !lines.iter().any(|line| is_drawn(line.text)) => return None,
        false => {
            let is_aligned = |text| is_drawn(text) || has_narrow_gap(text);
            let mut drawn = (0..lines.len()).filter(|&index| is_aligned(lines[index].text));
            let first = drawn.next()?;
            let (count, last) = drawn.fold((1, first), |(count, _), index| (count + 1, index));
            (count >= 2 && count * 4 > last - first).then_some(first)?
        }
    };
    // The sentence that introduces it stays prose.
    let lead = lines[..first].iter().rposition(|line| line.text.ends_with([':', '.']));
    let start = lead.map_or(if first > 2 { first } else { 0 }, |last| last + 1);
    Some(start..lines.len())
}

/// How many of the lines below a drawing continue it after empty lines.
/// A part that is indented by `code_indent` would be code in any case.
pub(super) fn later_parts_count(lines: &[Line<'_>], code_indent: usize) -> usize {
    let (mut count, mut seen) = (0, 0);
    for part in lines.chunk_by(|a, b| a.is_blank() == b.is_blank()) {
        seen += part.len();
        let starts_other = |line: &Line<'_>| {
            ["- ", "* ", "1. ", "|"].iter().any(|start| line.text.starts_with(start))
        };
        let is_code = || {
            part.iter().all(|line| line.indent >= code_indent || is_statement(line.text))
                || find(part).is_some_and(|found| found.start == 0)
        };
        match part[0].is_blank() {
            true => {}
            false
                if !starts_other(&part[0])
                    && !part.iter().any(|line| line.text.starts_with("```"))
                    && is_code() =>
            {
                count = seen
            }
            false => break,
        }
    }
    count
}

/// Whether the line ends as only a line of a program does.
pub(super) fn is_statement(text: &str) -> bool {
    match text.as_bytes() {
        [.., b';'] => text.contains(['(', '=', '}', '_']) || text.matches(' ').count() < 3,
        [.., b' ' | b')', b'{'] | [b'{' | b'}'] | [b'}', .., b')' | b','] => true,
        [b'#', ..] => {
            ["#include ", "#define ", "#if", "#endif"].iter().any(|s| text.starts_with(s))
        }
        _ => false,
    }
}

/// Whether a session at a prompt, or a usage message, starts with this line.
pub(super) fn starts_transcript(text: &str) -> bool {
    let usage = ["Usage:", "usage:", "USAGE:"].iter().find_map(|start| text.strip_prefix(start));
    let is_command =
        |rest: &str| !rest.is_empty() && !rest.ends_with(['.', ':']) || rest.ends_with("...");
    [">>> ", "$ ", "iex> ", "irb> "].iter().any(|prompt| text.starts_with(prompt))
        || usage.is_some_and(is_command)
}

/// Whether the line starts an entry of its own, as `Author: name`, `@name` and `(a)` do.
pub(super) fn starts_entry(text: &str) -> bool {
    let (key, rest) =
        split_while(text, |byte| byte.is_ascii_alphanumeric() || b"_-@".contains(&byte));
    let is_key = !key.is_empty()
        && (rest.trim_ascii_start().starts_with(": ")
            || rest.starts_with(":\t")
            || rest.starts_with(" - "));
    is_key
        || matches!(
            text.as_bytes(),
            [b'(', b'a'..=b'h' | b'1'..=b'9', b')', b' ', ..]
                | [b'a'..=b'h', b')' | b'.', b' ', ..]
                | [b'o', b' ', ..]
                | [b'[', b'0'..=b'9', b']', ..]
                | [b'[', b'+', ..]
        )
}
