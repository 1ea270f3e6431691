//! The last line of a site's pages, scripts and stylesheets: a checksum of all that is above it.
//!
//! By that line, any clone on any machine can tell that codedown wrote a file and nobody edited it.

use std::fs;
use std::path::Path;

use bstr::ByteSlice;

use crate::batch::checksum::Checksum;
use crate::document::url;

const WORDS: &str = "codedown checksum ";

/// The stylesheets of the releases that wrote no such line.
const UNSEALED_STYLESHEETS: [Checksum; 3] =
    [Checksum(0x50bc1a6692cafdd6), Checksum(0xd6376a09c10eedf0), Checksum(0x54efd2cced5fe5ad)];

pub(crate) struct Seal {
    text: Checksum,
    /// Of the file's path in its site, so that a user's copy of a page does not pass for ours.
    place: Checksum,
}

fn checksum_of_place(place: &Path) -> Checksum {
    Checksum::of(url::of_path(place).as_bytes())
}

/// The line for the file at `place`, without its end. `None` for a format that has no comments.
pub(crate) fn line(place: &Path, text: Checksum) -> Option<String> {
    let words = format!("{WORDS}{text} {}", checksum_of_place(place));
    match place.extension()?.to_str()? {
        "html" => Some(format!("<!-- {words} -->")),
        "css" | "js" => Some(format!("/* {words} */")),
        // MDX has no comments of HTML, but nothing shows a link that is only defined.
        "md" => Some(format!("[//]: # ({words})")),
        _ => None,
    }
}

/// `text` without its last line, and what that says, if it is a seal.
pub(crate) fn split(text: &[u8]) -> Option<(&[u8], Seal)> {
    let start = text.trim_ascii_end().rfind_byte(b'\n')? + 1;
    let line = str::from_utf8(&text[start..]).ok()?.trim_end();
    let inside = |open, close| line.strip_prefix(open)?.strip_suffix(close);
    let words = inside("<!-- ", " -->").or(inside("/* ", " */")).or(inside("[//]: # (", ")"))?;
    let (own, place) = words.strip_prefix(WORDS)?.split_once(' ')?;
    Some((&text[..start], Seal { text: Checksum::parse(own)?, place: Checksum::parse(place)? }))
}

/// What stands above the seal of `text`, if that is just as it was written.
pub(crate) fn opened(text: &[u8]) -> Option<&[u8]> {
    split(text).filter(|(above, seal)| Checksum::of(above) == seal.text).map(|(above, _)| above)
}

/// Whether `file` is just as a run wrote it, at any place.
pub(crate) fn is_intact(file: &Path) -> bool {
    fs::read(file).is_ok_and(|text| is_as_written(&text))
}

/// Whether it is, and at this `place` in its site.
pub(crate) fn is_intact_at(file: &Path, place: &Path) -> bool {
    fs::read(file).is_ok_and(|text| {
        is_as_written(&text)
            && split(&text).is_none_or(|(_, seal)| seal.place == checksum_of_place(place))
    })
}

fn is_as_written(text: &[u8]) -> bool {
    opened(text).is_some() || UNSEALED_STYLESHEETS.contains(&Checksum::of(text))
}
