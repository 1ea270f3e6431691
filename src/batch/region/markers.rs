//! Finds the markers of regions, leaving out those that only stand in an example.

use std::ops::Range;

use bstr::ByteSlice;

use crate::batch::message::Diagnostic;
use crate::markdown::{Blocks, Role, Rules, past_markers, run_length};

pub(super) const BEGIN: &str = "codedown:begin";
pub(super) const INCLUDE: &str = "codedown:include";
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
    Include,
    /// An include that shares its line with more, such as the `>` of a quotation.
    Misplaced,
    End,
}

pub(super) struct Marker<'a> {
    side: Side,
    /// For an include, all that it asks for.
    pub name: &'a str,
    pub number: u64,
    /// The level of the last heading above it that no include holds, or 0.
    pub heading_level: u8,
    /// Where its line lies, with the line's end.
    line: Range<usize>,
    pub indent: &'a [u8],
    pub line_end: &'a [u8],
    /// Whether it stands in a list item of Markdown, which a line without indentation would end.
    pub is_in_item: bool,
    /// Whether it goes on with an HTML block, which only an empty line would end.
    pub is_below_html: bool,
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
    let begins =
        markers(text, syntax, BEGIN).into_iter().filter(|marker| marker.side == Side::Begin);
    begins.map(|marker| marker.name.to_owned()).collect()
}

/// The begin marker of the region `name`, and where the region's lines lie.
pub(super) fn find<'a>(
    text: &'a [u8],
    syntax: Syntax,
    name: &str,
) -> Result<(Marker<'a>, Range<usize>), Diagnostic> {
    let typed = format!("<!-- {} -->", [BEGIN, name].join(" ").trim_end());
    let (mut markers, mut found) = (markers(text, syntax, BEGIN).into_iter(), None);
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
            return Err(not_closed("region", &begin));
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

/// The marker of each include, and where its lines lie.
pub(super) fn includes(text: &[u8]) -> Result<Vec<(Marker<'_>, Range<usize>)>, Diagnostic> {
    let (mut markers, mut found) =
        (markers(text, Syntax::Markdown, INCLUDE).into_iter(), Vec::new());
    while let Some(begin) = markers.find(|own| matches!(own.side, Side::Include | Side::Misplaced))
    {
        if begin.side == Side::Misplaced {
            let message = "this include cannot be filled; put its marker on a line of its own, outside any quotation";
            return Err(Diagnostic::error(message).at(Some(begin.number)));
        }
        let end = markers.next().filter(|end| end.side == Side::End && end.name.is_empty());
        let lines = begin.line.end..end.ok_or_else(|| not_closed("include", &begin))?.line.start;
        found.push((begin, lines));
    }
    Ok(found)
}

fn not_closed(what: &str, begin: &Marker<'_>) -> Diagnostic {
    let message = format!("this {what} is not closed; end it with a line `<!-- {END} -->`");
    Diagnostic::error(message).at(Some(begin.number))
}

/// All the markers, if the text has the `sought` word at all.
fn markers<'a>(text: &'a [u8], syntax: Syntax, sought: &str) -> Vec<Marker<'a>> {
    // An include can also stand in a note or a tab of MkDocs.
    let rules = if sought == INCLUDE { Rules::Entangled } else { Rules::CommonMark };
    let (mut blocks, mut markers) = (Blocks::new(rules), Vec::<Marker<'_>>::new());
    if !text.contains_str(sought) {
        return markers;
    }
    let mut heading_level = 0;
    let mut at = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    for number in 1.. {
        let Some(rest) = text.get(at..).filter(|rest| !rest.is_empty()) else { break };
        let (line, after) = rest.split_at(rest.find_byteset("\r\n").unwrap_or(rest.len()));
        let line_end = &after[..after.len().min(1 + usize::from(after.starts_with(b"\r\n")))];
        let (indent, bare) = line.split_at(line.len() - line.trim_ascii_start().len());
        let next = at + line.len() + line_end.len();
        let is_below_html = blocks.is_in_html();
        let misplaced = (sought == INCLUDE && starts_with_include(line, &blocks))
            .then_some((Side::Misplaced, ""));
        if let Some((side, name)) =
            read(if syntax == Syntax::Html { bare } else { line }, &mut blocks).or(misplaced)
        {
            let is_in_item = syntax == Syntax::Markdown && blocks.is_in_item();
            markers.push(Marker {
                side,
                name,
                number,
                heading_level,
                line: at..next,
                indent,
                line_end,
                is_in_item,
                is_below_html,
            });
        } else if markers.last().is_none_or(|last| last.side != Side::Include)
            && let Some(start) = blocks.heading_in(line)
        {
            heading_level = run_length(&line[start..], b'#') as u8;
        }
        at = next;
    }
    markers
}

/// Whether the first thing in `line`, after the markers of quotations and lists, is an include.
fn starts_with_include(line: &[u8], blocks: &Blocks) -> bool {
    let Some(start) = past_markers(line) else { return false };
    let word = line[start..].strip_prefix(b"<!--").map(<[u8]>::trim_ascii_start);
    word.is_some_and(|own| own.starts_with(INCLUDE.as_bytes()))
        && !blocks.is_in_open_ended_block()
        && {
            let mut trial = blocks.clone();
            trial.read(&line[..start + "<!--".len()]) == Role::Outside && trial.is_in_html()
        }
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
        (INCLUDE, request) => Some((Side::Include, request.trim())),
        (END, name) => Some((Side::End, name.trim())),
        _ => None,
    }
}
