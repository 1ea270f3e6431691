//! Percent-encoding.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const NOT_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

const NOT_IN_LINK_TARGET: &AsciiSet =
    &CONTROLS.add(b' ').add(b'(').add(b')').add(b'<').add(b'>').add(b'\\');

/// A path with `/` between its parts, as a part of a URL.
pub(crate) fn encode_path(path: impl AsRef<[u8]>) -> String {
    percent_encode(path.as_ref(), NOT_IN_PATH).collect()
}

/// Encodes what is not ASCII, and what would end the target of a link in Markdown.
pub(crate) fn encode_link_target(url: &str) -> String {
    percent_encode(url.as_bytes(), NOT_IN_LINK_TARGET).to_string()
}

pub(crate) fn percent_decoded(url: &str) -> Vec<u8> {
    percent_decode_str(url).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_keeps_only_its_slashes_and_a_target_keeps_its_syntax() {
        assert_eq!(encode_path("a b/é#%.c"), "a%20b/%C3%A9%23%25.c");
        assert_eq!(percent_decoded("a%20b/%C3%A9%23%25.c"), "a b/é#%.c".as_bytes());
        assert_eq!(encode_link_target("x:/(a b)%20?é#L{line}"), "x:/%28a%20b%29%20?%C3%A9#L{line}");
    }
}
