//! Tells the files in which a browser would run a script, if a reader opened them.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use bstr::ByteSlice;

use crate::batch::has_extension;

#[rustfmt::skip]
const MARKUP: &[&str] = &[
    "htm", "html", "shtml", "xht", "xhtm", "xhtml", "mht", "mhtml", "eml", "xml", "xsl", "xslt", "rdf",
    "rss", "atom", "svgz", "hta", "swf",
];

/// With these, an image can hold HTML, or hide a script from the search below.
const HIDING_PLACES: [&str; 6] =
    ["foreignobject", "xhtml", "<!entity", "<!attlist", "<?xml-stylesheet", "data:image/svg"];

/// `file` would be published under the name of `place`. In doubt, the answer is yes.
pub(super) fn may_run(file: &Path, place: &Path) -> bool {
    if has_extension(place, &["svg"]) {
        return fs::read(file).map_or(true, |image| has_script(&image.to_ascii_lowercase()));
    }
    // A browser takes a file of unknown type for a page if it starts like one.
    let mut start = Vec::new();
    let is_read = File::open(file).and_then(|file| file.take(1024).read_to_end(&mut start)).is_ok();
    let is_filler =
        |byte: &&u8| byte.is_ascii_whitespace() || b"\0\xef\xbb\xbf\xfe\xff".contains(byte);
    !is_read
        || has_extension(place, MARKUP)
        || start.iter().find(|byte| !is_filler(byte)) == Some(&b'<')
}

/// `svg` is in lower case.
fn has_script(svg: &[u8]) -> bool {
    let is_handler = |at: usize| {
        let name = svg[at..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        svg[..at]
            .last()
            .is_some_and(|before| before.is_ascii_whitespace() || b"\"'".contains(before))
            && svg[at + name..].trim_ascii_start().starts_with(b"=")
    };
    // A link can spell its scheme with numbered characters. Drawings of graphs use a few others.
    let is_disguise = |at: usize| {
        !["45;", "160;", "39;", "34;", "38;", "60;", "62;"]
            .iter()
            .any(|sign| svg[at + 2..].starts_with_str(sign))
    };
    svg.find_iter("script").any(|at| !svg[at..].starts_with(b"scription"))
        || svg.find_iter("on").any(is_handler)
        || svg.find_iter("&#").any(is_disguise)
        || HIDING_PLACES.iter().any(|sign| svg.contains_str(sign))
        // Another encoding would hide all of the above.
        || svg.iter().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
}
