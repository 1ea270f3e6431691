//! Looks at the text around a byte, for the guesses that a parser would not need.
//!
//! Nothing here looks past the ends of the line, since the next call may bring the next line.

use memchr::memchr;

use crate::scan::is_word_byte;

/// How far a guess may look along the line, which keeps the time linear.
const HORIZON: usize = 256;

/// Words after which an operand is due.
const OPERATOR_WORDS: &str =
    "return typeof case if elsif unless while until when and or not split grep map yield default";

pub(super) fn is_blank(byte: u8) -> bool {
    byte != b'\n' && byte.is_ascii_whitespace()
}

/// How many bytes at the start of `text` pass the test.
#[inline]
pub(super) fn run(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !test(byte)).unwrap_or(text.len())
}

/// The bytes at the end of `text` that pass the test.
pub(super) fn last_run(text: &[u8], test: impl Fn(u8) -> bool) -> &[u8] {
    &text[text.iter().rposition(|&byte| !test(byte)).map_or(0, |at| at + 1)..]
}

/// The length of the first line of `text`, without its newline.
#[inline]
pub(super) fn line_length(text: &[u8]) -> usize {
    memchr(b'\n', text).unwrap_or(text.len())
}

/// The length of the first line of `text`, with its newline.
pub(super) fn whole_line_length(text: &[u8]) -> usize {
    memchr(b'\n', text).map_or(text.len(), |at| at + 1)
}

/// The start of `text`, as far as its line and the horizon allow.
pub(super) fn ahead(text: &[u8]) -> &[u8] {
    ahead_within(text, HORIZON)
}

/// The same with a horizon of its own.
pub(super) fn ahead_within(text: &[u8], horizon: usize) -> &[u8] {
    let near = &text[..text.len().min(horizon)];
    &near[..line_length(near)]
}

/// The end of `before`, as far as its line and the horizon allow.
pub(super) fn behind(before: &[u8]) -> &[u8] {
    let near = &before[before.len().saturating_sub(HORIZON)..];
    &near[crate::scan::line_start(near, near.len())..]
}

/// The last byte of `before`, unless a line starts here.
#[inline]
pub(super) fn previous(before: &[u8]) -> Option<u8> {
    before.last().copied().filter(|&byte| byte != b'\n')
}

fn without_last_blanks(before: &[u8]) -> &[u8] {
    &before[..before.len() - last_run(before, is_blank).len()]
}

/// The last byte on this line that is not blank.
pub(super) fn previous_sign(before: &[u8]) -> Option<u8> {
    previous(without_last_blanks(before))
}

/// Whether an operand is due, so that `/` is no division and `<` no comparison.
pub(super) fn expects_operand(before: &[u8]) -> bool {
    let before = without_last_blanks(before);
    let word = last_run(before, is_word_byte);
    previous(before).is_none_or(|byte| b"(,=:[!&|?{;~>+".contains(&byte))
        || (!word.is_empty() && OPERATOR_WORDS.split(' ').any(|known| known.as_bytes() == word))
}
