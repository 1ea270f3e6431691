//! The part of a file that `--region` replaces, between two HTML comments.

use std::ops::Range;

use bstr::ByteSlice;

use super::message::Diagnostic;
use crate::markdown::{Blocks, Role};

const BEGIN: &str = "codedown:begin";
const END: &str = "codedown:end";

/// `file` with the lines of the region `name` replaced. `content` takes the file's line ends,
/// and the indentation of the begin marker, which may stand in a list.
pub(super) fn filled(file: &[u8], name: &str, content: &[u8]) -> Result<Vec<u8>, Diagnostic> {
    let (region, line_end) = find(file, name)?;
    let marker = file[..region.start - line_end.len()]
        .rsplit(|byte| b"\r\n".contains(byte))
        .next()
        .unwrap_or_default();
    let indent = &marker[..marker.len() - marker.trim_ascii_start().len()];
    let lines = content
        .lines()
        .flat_map(|line| [if line.is_empty() { line } else { indent }, line, line_end])
        .flatten();
    let filled: Vec<u8> =
        file[..region.start].iter().chain(lines).chain(&file[region.end..]).copied().collect();
    let end = filled.len() - (file.len() - region.end);
    if !find(&filled, name).is_ok_and(|(again, _)| again == (region.start..end)) {
        return Err(Diagnostic::error(
            "the new text holds a region's marker or leaves a fence open, so the region could not \
             be found again; put such markers in backticks, and close the fence",
        ));
    }
    Ok(filled)
}

/// Where the region's lines lie, and how its begin marker's line ends.
fn find<'a>(file: &'a [u8], name: &str) -> Result<(Range<usize>, &'a [u8]), Diagnostic> {
    let begin = format!("<!-- {} -->", [BEGIN, name].join(" ").trim_end());
    let fault = |line, text: &str| Err(Diagnostic::error(text).at(line));
    let unclosed = |line| {
        fault(
            Some(line),
            &format!("this region is not closed; end it with a line `<!-- {END} -->`"),
        )
    };
    let (mut blocks, mut at) =
        (Blocks::default(), if file.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 });
    let (mut open, mut found) = (None, None);
    for number in 1.. {
        let Some(rest) = file.get(at..).filter(|rest| !rest.is_empty()) else { break };
        let length = rest.find_byteset("\r\n").unwrap_or(rest.len());
        let line_end = &rest
            [length..rest.len().min(length + 1 + usize::from(rest[length..].starts_with(b"\r\n")))];
        let next = at + length + line_end.len();
        match (marker(&rest[..length], &mut blocks), open) {
            (Some((BEGIN, _)), Some((line, _, _))) => return unclosed(line),
            (Some((BEGIN, own)), None) if own == name && found.is_some() => {
                return fault(
                    Some(number),
                    &format!(
                        "`{begin}` stands here a second time; give one of the two another name"
                    ),
                );
            }
            (Some((BEGIN, own)), None) if own == name => open = Some((number, next, line_end)),
            (Some((END, own)), Some((line, _, _))) if !own.is_empty() && own != name => {
                return unclosed(line);
            }
            (Some((END, _)), Some((_, start, line_end))) => {
                (found, open) = (Some((start..at, line_end)), None)
            }
            _ => {}
        }
        at = next;
    }
    match (open, found) {
        (Some((line, ..)), _) => unclosed(line),
        (None, Some(found)) => Ok(found),
        (None, None) => fault(
            None,
            &format!(
                "there is no such region; write a line `{begin}` and below it a line `<!-- {END} -->`"
            ),
        ),
    }
}

/// The kind and the name of the marker that `line` is, unless it stands in code.
fn marker<'a>(line: &'a [u8], blocks: &mut Blocks) -> Option<(&'a str, &'a str)> {
    let is_raw = blocks.is_in_open_ended_block();
    let mut trial = blocks.clone();
    // Where an HTML comment can start a block, the line is not indented code.
    trial.read(line.trim_ascii_end().strip_suffix(b"-->").unwrap_or(line));
    let is_markup = blocks.read(line) == Role::Outside && !is_raw && trial.is_in_html();
    let inside =
        str::from_utf8(line).ok()?.trim().strip_prefix("<!--")?.strip_suffix("-->")?.trim();
    let (kind, name) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
    is_markup.then(|| (kind, name.trim()))
}
