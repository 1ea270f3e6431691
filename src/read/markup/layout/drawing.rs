//! Tells text whose lines must stay as they are: diagrams, columns, sessions and program text.

use std::ops::Range;

use crate::read::markup::line::{Line, split_while};

/// Whether the text has a gap that only aligning it with another line explains.
pub(super) fn has_gap(text: &str) -> bool {
    let bytes = text.as_bytes();
    let ends_sentence = |at: usize| bytes[at] == b'.' && bytes.get(at + 4) != Some(&b' ');
    bytes.contains(&b'\t')
        || (bytes.windows(4).enumerate())
            .any(|(at, four)| &four[1..] == b"   " && four[0] != b' ' && !ends_sentence(at))
}

pub(super) fn is_drawn(text: &str) -> bool {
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
        false => {
            let mut drawn = (0..lines.len()).filter(|&index| is_drawn(lines[index].text));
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
        && (rest.starts_with(": ") || rest.starts_with(":\t") || rest.starts_with(" - "));
    is_key
        || matches!(
            text.as_bytes(),
            [b'(', b'a'..=b'h' | b'1'..=b'9', b')', b' ', ..]
                | [b'a'..=b'h', b')' | b'.', b' ', ..]
                | [b'o', b' ', ..]
                | [b'[', b'0'..=b'9', b']', ..]
                | [b'.', b'.', b' ', b'[', ..]
        )
}
