//! The HTML comments of `--lossless`, as far as any reader of Markdown must know them.

/// Starts the first comment, which says what the source was.
pub(crate) const HEADER: &str = "<!-- codedown:lossless";
/// Starts each of the others.
pub(crate) const OPENER: &str = "<!-- codedown:source";

/// What follows `start`, if `line` begins with it as a whole word.
pub(crate) fn after<'a>(start: &str, line: &'a [u8]) -> Option<&'a [u8]> {
    line.strip_prefix(start.as_bytes()).filter(|rest| matches!(rest, [] | [b' ' | b'\t', ..]))
}

#[inline]
pub(crate) fn starts(line: &[u8]) -> bool {
    line.first() == Some(&b'<') && (after(OPENER, line).is_some() || after(HEADER, line).is_some())
}
