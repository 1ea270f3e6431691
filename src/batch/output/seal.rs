//! The last line of a site's pages, scripts and stylesheets: a checksum of all that is above it.
//!
//! By that line, any clone on any machine can tell that codedown wrote a file and nobody edited it.

use std::fs;
use std::path::Path;

use bstr::ByteSlice;

use crate::batch::checksum::Checksum;

const WORDS: &str = "codedown checksum ";

/// The stylesheets of the releases that wrote no such line.
const UNSEALED_STYLESHEETS: [Checksum; 3] =
    [Checksum(0x50bc1a6692cafdd6), Checksum(0xd6376a09c10eedf0), Checksum(0x54efd2cced5fe5ad)];

/// The line for the file `name`, without its end. `None` for a format that has no comments.
pub(super) fn line(name: &Path, checksum: Checksum) -> Option<String> {
    match name.extension()?.to_str()? {
        "html" => Some(format!("<!-- {WORDS}{checksum} -->")),
        "css" | "js" => Some(format!("/* {WORDS}{checksum} */")),
        _ => None,
    }
}

/// `text` without its last line, and the checksum in that, if it is a seal.
pub(crate) fn split(text: &[u8]) -> Option<(&[u8], Checksum)> {
    let start = text.trim_ascii_end().rfind_byte(b'\n')? + 1;
    let line = str::from_utf8(&text[start..]).ok()?.trim_end();
    let inside = |open, close| line.strip_prefix(open)?.strip_suffix(close);
    let digits = inside("<!-- ", " -->").or(inside("/* ", " */"))?.strip_prefix(WORDS)?;
    Some((&text[..start], Checksum::parse(digits)?))
}

/// What stands above the seal of `text`, if that is just as it was written.
pub(crate) fn opened(text: &[u8]) -> Option<&[u8]> {
    split(text).filter(|&(above, checksum)| Checksum::of(above) == checksum).map(|(above, _)| above)
}

/// Whether `file` is just as a run wrote it.
pub(crate) fn is_intact(file: &Path) -> bool {
    fs::read(file).is_ok_and(|text| {
        opened(&text).is_some() || UNSEALED_STYLESHEETS.contains(&Checksum::of(&text))
    })
}
