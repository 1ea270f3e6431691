//! Puts new text into a region, and keeps every other byte of its file.

use std::borrow::Cow;
use std::path::Path;

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_8, UTF_16LE};

use super::markers::{self, Marker, Syntax};
use crate::batch::inputs::has_extension;
use crate::batch::job::Target;
use crate::batch::message::Diagnostic;
use crate::input::whole;

/// Elements in which a browser shows every space.
const PREFORMATTED: [&str; 2] = ["pre", "textarea"];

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
            if bytes.contains(&0) && !bytes.contains_str(markers::BEGIN) {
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
        let fitted = fitted(content, &marker, target);
        // Formatters put empty lines next to the markers. Taking those away would start a fight.
        let (above, old, below) = split_padding(&self.text[region.clone()]);
        let new = split_padding(&fitted).1;
        let is_padded = above.len() + below.len() > 0 && old.is_empty() == new.is_empty();
        let lines = if is_padded { [above, new, below].concat() } else { fitted };
        let filled = [&self.text[..region.start], &lines, &self.text[region.end..]].concat();
        let wanted = region.start..region.start + lines.len();
        if !markers::find(&filled, self.syntax, name).is_ok_and(|(_, found)| found == wanted) {
            return Err(Diagnostic::error(
                "the new text holds a region's marker or leaves a fence open, so the region could \
                 not be found again; put such markers in backticks, and close the fence",
            ));
        }
        let Some(encoding) = self.utf_16 else { return Ok(filled) };
        let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        Ok(whole::into_utf8(filled).encode_utf16().flat_map(to_bytes).collect())
    }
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
