//! Finds the markers of regions, leaving out those that only stand in an example.

use std::ops::Range;

use bstr::ByteSlice;

use crate::batch::message::Diagnostic;
use crate::markdown::{Blocks, Role};

pub(super) const BEGIN: &str = "codedown:begin";
const END: &str = "codedown:end";

/// The format of the file that has the regions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Syntax {
    Markdown,
    /// Indentation makes no code there.
    Html,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Begin,
    End,
}

pub(super) struct Marker<'a> {
    side: Side,
    name: &'a str,
    number: u64,
    /// Where its line lies, with the line's end.
    line: Range<usize>,
    pub indent: &'a [u8],
    pub line_end: &'a [u8],
    /// Whether it stands in a list item of Markdown, which a line without indentation would end.
    pub is_in_item: bool,
}

/// The option that picks the region `name`, as a shell reads it.
pub(super) fn option(name: &str) -> String {
    match name {
        "" => "--region".to_owned(),
        _ if name.chars().all(|c| c.is_alphanumeric() || "-_./:".contains(c)) => {
            format!("--region={name}")
        }
        _ => format!("--region='{}'", name.replace('\'', r"'\''")),
    }
}

pub(super) fn names(text: &[u8], syntax: Syntax) -> Vec<String> {
    let begins = markers(text, syntax).into_iter().filter(|marker| marker.side == Side::Begin);
    begins.map(|marker| marker.name.to_owned()).collect()
}

/// The begin marker of the region `name`, and where the region's lines lie.
pub(super) fn find<'a>(
    text: &'a [u8],
    syntax: Syntax,
    name: &str,
) -> Result<(Marker<'a>, Range<usize>), Diagnostic> {
    let typed = format!("<!-- {} -->", [BEGIN, name].join(" ").trim_end());
    let (mut markers, mut found) = (markers(text, syntax).into_iter(), None);
    while let Some(begin) = markers.find(|marker| marker.side == Side::Begin && marker.name == name)
    {
        let fault = |message: String| Err(Diagnostic::error(message).at(Some(begin.number)));
        if found.is_some() {
            return fault(format!(
                "`{typed}` stands here a second time; give one of the two another name"
            ));
        }
        let is_own_end = |end: &Marker<'_>| end.side == Side::End && [name, ""].contains(&end.name);
        let Some(end) = markers.next().filter(is_own_end) else {
            return fault(format!(
                "this region is not closed; end it with a line `<!-- {END} -->`"
            ));
        };
        let lines = begin.line.end..end.line.start;
        found = Some((begin, lines));
    }
    found.ok_or_else(|| {
        let others: Vec<_> = names(text, syntax).iter().map(|other| option(other)).collect();
        let choice = if others.is_empty() {
            String::new()
        } else {
            format!("give {}, or ", others.join(" or "))
        };
        Diagnostic::error(format_args!(
            "there is no such region; {choice}write a line `{typed}` and below it a line \
             `<!-- {END} -->`"
        ))
    })
}

fn markers(text: &[u8], syntax: Syntax) -> Vec<Marker<'_>> {
    let (mut blocks, mut markers) = (Blocks::default(), Vec::new());
    if !text.contains_str(BEGIN) {
        return markers;
    }
    let mut at = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    for number in 1.. {
        let Some(rest) = text.get(at..).filter(|rest| !rest.is_empty()) else { break };
        let (line, after) = rest.split_at(rest.find_byteset("\r\n").unwrap_or(rest.len()));
        let line_end = &after[..after.len().min(1 + usize::from(after.starts_with(b"\r\n")))];
        let (indent, bare) = line.split_at(line.len() - line.trim_ascii_start().len());
        let next = at + line.len() + line_end.len();
        if let Some((side, name)) =
            read(if syntax == Syntax::Html { bare } else { line }, &mut blocks)
        {
            let is_in_item = syntax == Syntax::Markdown && blocks.is_in_item();
            markers.push(Marker {
                side,
                name,
                number,
                line: at..next,
                indent,
                line_end,
                is_in_item,
            });
        }
        at = next;
    }
    markers
}

/// The side and the name of the marker that `line` is, unless it stands in code.
fn read<'a>(line: &'a [u8], blocks: &mut Blocks) -> Option<(Side, &'a str)> {
    let is_raw = blocks.is_in_open_ended_block();
    let mut trial = blocks.clone();
    // Where an HTML comment can start a block, the line is not indented code.
    trial.read(line.trim_ascii_end().strip_suffix(b"-->").unwrap_or(line));
    if blocks.read(line) != Role::Outside || is_raw || !trial.is_in_html() {
        return None;
    }
    let inside =
        str::from_utf8(line).ok()?.trim().strip_prefix("<!--")?.strip_suffix("-->")?.trim();
    match inside.split_once(char::is_whitespace).unwrap_or((inside, "")) {
        (BEGIN, name) => Some((Side::Begin, name.trim())),
        (END, name) => Some((Side::End, name.trim())),
        _ => None,
    }
}
