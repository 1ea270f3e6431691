//! The comment after a begin marker that says which lines were moved from there to the top.
//!
//! Without it, a `#!` line that the author left unmarked could not be told from one that moved.

use bstr::ByteSlice;

use super::Language;

const START: &str = "begins with line";
const END: &str = "of this file";

impl Language {
    /// The note for a block whose first `count` lines stand at the top of the file.
    pub(crate) fn moved_lines_note(&self, count: usize) -> String {
        let text = if count == 1 {
            format!("{START} 1 {END}")
        } else {
            format!("{START}s 1-{count} {END}")
        };
        match (self.syntax.line_comments.first(), self.syntax.block_comments.first()) {
            (None, Some(comment)) => format!("{} {text} {}", comment.open, comment.close),
            (token, _) => format!("{} {text}", token.copied().unwrap_or_default()),
        }
    }
}

/// How many lines the text after a begin marker claims from the top of the file.
pub(crate) fn moved_lines(note: &[u8]) -> usize {
    let range = note.split_once_str(START).and_then(|(_, rest)| rest.split_once_str(END));
    match range.map(|(range, _)| range.trim_ascii()) {
        Some(b"1") => 1,
        Some(&[b's', b' ', b'1', b'-', last @ b'2'..=b'9']) => usize::from(last - b'0'),
        _ => 0,
    }
}
