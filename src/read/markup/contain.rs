//! Keeps a comment's accidental Markdown from reaching past the comment.
//!
//! Unmarked comments were not written as Markdown. A fence or an HTML comment that one of them
//! leaves open would take in all that follows, so its opener is escaped.

use std::borrow::Cow;
use std::ops::Range;

use bstr::ByteSlice;
use pulldown_cmark::{Event, Parser, Tag};

use crate::markdown::{Blocks, DIALECT, Role, is_blank, run_length};
use crate::scan;

/// Markup after which a browser shows nothing as it should until the closer comes.
#[rustfmt::skip]
const SWALLOWERS: &[(&str, &str)] = &[
    ("<!--", "-->"), ("<![cdata[", "]]>"), ("<?", "?>"), ("<pre", "</pre"), ("<script", "</script"),
    ("<style", "</style"), ("<textarea", "</textarea"), ("<title", "</title"),
    ("<iframe", "</iframe"), ("<noscript", "</noscript"), ("<template", "</template"),
    ("<select", "</select"), ("<xmp", "</xmp"), ("<plaintext", "\0"),
];

/// Whole lines of prose that leave nothing open.
pub(super) fn contained(prose: &[u8]) -> Cow<'_, [u8]> {
    let mut prose = Cow::Borrowed(prose);
    if scan::lines(&prose).any(|line| ruler(line).is_some()) {
        prose = with_plain_rulers(&prose).into();
    }
    if !has_fence_marks(&prose) && !prose.contains(&b'<') {
        return prose;
    }
    // A first line at the margin closes any list that the comment above left open.
    let mut prose = with_blocks_closed(prose.trim_start_with(|c| matches!(c, ' ' | '\t')));
    if let Some(disarmed) = without_swallowers(&prose) {
        prose = with_blocks_closed(&disarmed);
    }
    // Where HTML is shown as text, a fence that an HTML block had hidden counts after all.
    if has_fence_marks(&prose)
        && prose.contains(&b'<')
        && first_unclosed(&prose.replace("<", "x")).is_some()
    {
        prose = with_blocks_closed(&prose.replace("```", r"\`\`\`").replace("~~~", r"\~\~\~"));
    }
    prose.into()
}

fn has_fence_marks(prose: &[u8]) -> bool {
    memchr::memchr2_iter(b'`', b'~', prose).any(|at| prose[at..].starts_with(&[prose[at]; 3]))
}

/// The character that `line` is a row of.
fn ruler(line: &[u8]) -> Option<u8> {
    let line = line.trim_ascii_end();
    line.first().copied().filter(|&mark| {
        b"-=~".contains(&mark) && line.len() >= 3 && run_length(line, mark) == line.len()
    })
}

/// Makes a ruler under one line a heading's underline, and any other ruler a rule. A long
/// paragraph above a ruler is no heading, and tildes as wide as a title open no fence.
fn with_plain_rulers(prose: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(prose.len() + 8);
    let (mut lines_above, mut last, mut blocks) = (0, &prose[..0], Blocks::default());
    for line in scan::lines(prose) {
        let mark = ruler(line).filter(|_| !blocks.is_in_open_ended_block());
        let underlines =
            lines_above == 1 && line.len() >= last.len().max(4) && !last.ends_with(b":");
        let start = out.len();
        match mark {
            Some(b'~') if underlines => out.resize(start + line.len(), b'-'),
            Some(b'-' | b'=') if lines_above != 1 => {
                out.extend((lines_above > 1).then_some(b'\n'));
                out.resize(out.len() + line.trim_ascii_end().len(), b'-');
            }
            _ => out.extend_from_slice(line),
        }
        out.push(b'\n');
        for written in scan::lines(&out[start..]) {
            blocks.read(written);
        }
        lines_above = if mark.is_some() || is_blank(line) { 0 } else { lines_above + 1 };
        last = line.trim_ascii();
    }
    out
}

/// The index of the line that opens a block which is still open at the end.
fn first_unclosed(prose: &[u8]) -> Option<usize> {
    let (mut blocks, mut opener) = (Blocks::default(), None);
    for (index, line) in scan::lines(prose).enumerate() {
        let is_opener = matches!(blocks.read(line), Role::Opener { .. });
        opener = if is_opener {
            Some(index)
        } else {
            opener.or(Some(index)).filter(|_| blocks.is_in_open_ended_block())
        };
    }
    opener
}

/// Escapes the opener that is never closed, and every opener below it.
fn with_blocks_closed(prose: &[u8]) -> Vec<u8> {
    let Some(unclosed) = first_unclosed(prose) else { return prose.to_vec() };
    let (mut out, mut blocks) = (Vec::with_capacity(prose.len() + 8), Blocks::default());
    for (index, line) in scan::lines(prose).enumerate() {
        let start = out.len();
        let opens = |mut trial: Blocks| {
            trial.read(line);
            trial.is_in_open_ended_block()
        };
        match line.find_byteset("`~<").filter(|_| index >= unclosed && opens(blocks.clone())) {
            Some(at) => {
                let marks = run_length(&line[at..], line[at]);
                out.extend_from_slice(&line[..at]);
                out.extend([b'\\', line[at]].repeat(marks));
                out.extend_from_slice(&line[at + marks..]);
            }
            None => out.extend_from_slice(line),
        }
        blocks.read(&out[start..]);
        out.push(b'\n');
    }
    out
}

/// Writes `&lt;` for each opener outside code that has no closer below it. `None` if there is none.
fn without_swallowers(prose: &[u8]) -> Option<Vec<u8>> {
    let mut lower: Option<Vec<u8>> = None;
    let mut last_closers = [None; SWALLOWERS.len()];
    let mut is_unclosed = |at: usize| {
        let opens = |&(open, _): &(&str, &str)| {
            let after = prose.get(at + open.len()).filter(|_| open.ends_with(char::is_alphabetic));
            prose[at..]
                .get(..open.len())
                .is_some_and(|head| head.eq_ignore_ascii_case(open.as_bytes()))
                && after.is_none_or(|byte| b" \t\n/>".contains(byte))
        };
        let Some(index) = SWALLOWERS.iter().position(opens) else { return false };
        let lower = lower.get_or_insert_with(|| prose.to_ascii_lowercase());
        let last_closer =
            last_closers[index].get_or_insert_with(|| lower.rfind(SWALLOWERS[index].1));
        last_closer.is_none_or(|closer| closer < at) && !prose[..at].ends_with(b"\\")
    };
    let mut openers: Vec<usize> = prose.find_iter("<").filter(|&at| is_unclosed(at)).collect();
    if !openers.is_empty() {
        let code = code_ranges(prose);
        openers.retain(|at| {
            !code
                .get(code.partition_point(|range| range.end <= *at))
                .is_some_and(|range| range.contains(at))
        });
    }
    let mut out = prose[..*openers.first()?].to_vec();
    for (&at, &next) in openers.iter().zip(openers[1..].iter().chain([&prose.len()])) {
        out.extend_from_slice(b"&lt;");
        out.extend_from_slice(&prose[at + 1..next]);
    }
    Some(out)
}

fn code_ranges(prose: &[u8]) -> Vec<Range<usize>> {
    // Only the structure matters, and offsets must hold in text that is not UTF-8.
    let ascii: String =
        prose.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { 'x' }).collect();
    let events = Parser::new_ext(&ascii, DIALECT).into_offset_iter();
    events
        .filter(|(event, _)| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_))))
        .map(|(_, range)| range)
        .collect()
}
