//! Puts new text into a region, and keeps every other byte of its file.

use std::borrow::Cow;
use std::path::Path;

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_8, UTF_16LE};
use pulldown_cmark::{Event, Parser, Tag, TextMergeStream};

use super::markers::{self, Marker, Syntax};
use crate::batch::inputs::has_extension;
use crate::batch::job::Target;
use crate::batch::message::Diagnostic;
use crate::input::whole;
use crate::markdown::DIALECT;

/// Elements in which a browser shows every space.
const PREFORMATTED: [&str; 2] = ["pre", "textarea"];

const LOST_MARKER: &str = "the new text holds a region's marker or leaves a fence open, so the \
    region could not be found again; put such markers in backticks, and close the fence";

pub(crate) struct Include<'a> {
    /// What follows the word of its marker.
    pub request: &'a str,
    pub line: u64,
    /// That of the heading which it stands below, or 0.
    pub heading_level: u8,
}

/// A file that may have regions.
pub(crate) struct Host<'a> {
    /// Its bytes as they are, unless they were UTF-16.
    text: Cow<'a, [u8]>,
    utf_16: Option<&'static Encoding>,
    syntax: Syntax,
}

impl<'a> Host<'a> {
    pub fn decode(name: &Path, bytes: &'a [u8]) -> Result<Self, Diagnostic> {
        let is_html = has_extension(name, &["html", "htm", "xhtml"]);
        let syntax = if is_html { Syntax::Html } else { Syntax::Markdown };
        let utf_16 =
            Encoding::for_bom(bytes).map(|(encoding, _)| encoding).filter(|&own| own != UTF_8);
        let Some(encoding) = utf_16 else {
            if bytes.contains(&0)
                && ![markers::BEGIN, markers::INCLUDE].iter().any(|word| bytes.contains_str(word))
            {
                return Err(Diagnostic::error(
                    "this file is binary, or UTF-16 without a byte-order mark; save it as UTF-8",
                ));
            }
            return Ok(Self { text: bytes.into(), utf_16, syntax });
        };
        match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(text) => Ok(Self { text: text.into_owned().into_bytes().into(), utf_16, syntax }),
            None => Err(Diagnostic::error(format_args!(
                "this file is not valid {}; save it as UTF-8",
                encoding.name()
            ))),
        }
    }

    pub(super) fn names(&self) -> Vec<String> {
        markers::names(&self.text, self.syntax)
    }

    /// The file with `content`, which is in the format `target`, as the lines of the region `name`.
    pub fn filled(
        &self,
        name: &str,
        content: &[u8],
        target: &Target,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (marker, region) = markers::find(&self.text, self.syntax, name)?;
        let lines = padded_like(&self.text[region.clone()], fitted(content, &marker, target));
        let filled = [&self.text[..region.start], &lines, &self.text[region.end..]].concat();
        let wanted = region.start..region.start + lines.len();
        if !markers::find(&filled, self.syntax, name).is_ok_and(|(_, found)| found == wanted) {
            return Err(Diagnostic::error(LOST_MARKER));
        }
        Ok(self.encoded(filled))
    }

    pub fn has_includes(&self) -> bool {
        markers::includes(&self.text).map_or(true, |all| !all.is_empty())
    }

    /// The file with the Markdown that `content` gives for each include. `None` leaves one as it is.
    pub fn with_includes(
        &self,
        content: &mut dyn FnMut(&Include<'_>) -> Option<String>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (mut filled, mut copied, mut wanted) = (Vec::new(), 0, Vec::new());
        for (marker, region) in markers::includes(&self.text)? {
            let Marker { name: request, number: line, heading_level, .. } = marker;
            let old = &self.text[region.clone()];
            let new = content(&Include { request, line, heading_level })
                .map(|new| if marker.is_below_html { format!("\n{new}") } else { new })
                .map(|new| padded_like(old, fitted(new.as_bytes(), &marker, &Target::Markdown)))
                .filter(|new| !is_reformatted(old, new, &marker));
            filled.extend(&self.text[copied..region.start]);
            let start = filled.len();
            filled.extend(new.as_deref().unwrap_or(old));
            wanted.push((start..filled.len(), line));
            copied = region.end;
        }
        filled.extend(&self.text[copied..]);
        let mut found = markers::includes(&filled).unwrap_or_default().into_iter();
        match wanted.into_iter().find(|(lines, _)| found.next().is_none_or(|own| own.1 != *lines)) {
            Some((_, line)) => Err(Diagnostic::error(LOST_MARKER).at(Some(line))),
            None => Ok(self.encoded(filled)),
        }
    }

    fn encoded(&self, filled: Vec<u8>) -> Vec<u8> {
        let Some(encoding) = self.utf_16 else { return filled };
        let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        whole::into_utf8(filled).encode_utf16().flat_map(to_bytes).collect()
    }
}

/// Formatters put empty lines next to the markers. Taking those away would start a fight.
fn padded_like(old: &[u8], new: Vec<u8>) -> Vec<u8> {
    let ((above, old, below), bare) = (split_padding(old), split_padding(&new).1);
    let is_padded = above.len() + below.len() > 0 && old.is_empty() == bare.is_empty();
    if is_padded { [above, bare, below].concat() } else { new }
}

/// Whether `old` is the same Markdown as `new` in a formatter's spelling, such as `_a_` for `*a*`.
fn is_reformatted(old: &[u8], new: &[u8], marker: &Marker<'_>) -> bool {
    let events = |lines: &[u8]| -> Vec<Event<'static>> {
        let bare = lines
            .lines()
            .flat_map(|line| [line.strip_prefix(marker.indent).unwrap_or(line), b"\n"]);
        let text = whole::into_utf8(bare.flatten().copied().collect());
        let unwrapped = Parser::new_ext(&text, DIALECT)
            .map(|event| if event == Event::SoftBreak { Event::Text(" ".into()) } else { event });
        let mut is_in_code = false;
        let respaced = TextMergeStream::new(unwrapped).map(|event| match event {
            Event::Text(words) if !is_in_code => {
                Event::Text(Vec::from_iter(words.split_whitespace()).join(" ").into())
            }
            _ => {
                is_in_code = matches!(event, Event::Start(Tag::CodeBlock(_)));
                event.into_static()
            }
        });
        respaced.collect()
    };
    let has_own_line_ends = old
        .lines_with_terminator()
        .all(|line| line.strip_suffix(marker.line_end).is_some_and(|rest| !rest.ends_with(b"\r")));
    old != new && has_own_line_ends && events(old) == events(new)
}

/// `content` with the line ends and the indentation of the begin marker.
fn fitted(content: &[u8], marker: &Marker<'_>, target: &Target) -> Vec<u8> {
    // A list item takes its indentation off again, so there it does no harm.
    let minds_spaces = target.is_web_page() && !marker.is_in_item;
    let (mut out, mut is_preformatted) = (Vec::new(), false);
    for line in content.lines() {
        let indent = if line.is_empty() || is_preformatted { b"" } else { marker.indent };
        out.extend([indent, line, marker.line_end].concat());
        is_preformatted = minds_spaces && ends_preformatted(line).unwrap_or(is_preformatted);
    }
    out
}

/// Whether the last preformatted element of `line` stays open. `None` if the line has none.
fn ends_preformatted(line: &[u8]) -> Option<bool> {
    line.rsplit_str("<").take(line.find_iter("<").count()).find_map(|tag| {
        let bare = tag.strip_prefix(b"/").unwrap_or(tag);
        let name = &bare[..bare.find_byteset(" \t>").unwrap_or(bare.len())];
        let is_preformatted =
            PREFORMATTED.iter().any(|own| own.as_bytes().eq_ignore_ascii_case(name));
        is_preformatted.then_some(bare.len() == tag.len())
    })
}

/// The blank lines at the start of `lines`, the lines between, and the blank lines at the end.
fn split_padding(lines: &[u8]) -> (&[u8], &[u8], &[u8]) {
    let first = lines.len() - lines.trim_ascii_start().len();
    let (above, rest) = lines.split_at(lines[..first].rfind_byteset("\r\n").map_or(0, |at| at + 1));
    let last = rest.trim_ascii_end().len();
    let end = rest[last..].find_byteset("\r\n").map_or(rest.len(), |distance| {
        last + distance + 1 + usize::from(rest[last + distance..].starts_with(b"\r\n"))
    });
    (above, &rest[..end], &rest[end..])
}
