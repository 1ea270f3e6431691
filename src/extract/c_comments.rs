//! Comments of C that say something of other definitions than their neighbours.

use bstr::ByteSlice;

use super::header::name_of;
use super::words::{is_in_capitals, is_in_name};

/// Whether a comment such as Doxygen's `\cond` has said that what follows is left out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Hiding {
    #[default]
    Off,
    On,
}

/// Whether a doc comment starts (`\cond`) or ends (`\endcond`) a stretch that Doxygen leaves out.
pub(super) fn hides(comment: &[u8]) -> Option<Hiding> {
    let command = |at: usize| match comment[..at] {
        _ if comment.get(at + 4).is_some_and(|&next| is_in_name(next)) => None,
        [.., b'@' | b'\\'] => Some(Hiding::On),
        [.., b'@' | b'\\', b'e', b'n', b'd'] => Some(Hiding::Off),
        _ => None,
    };
    comment.rfind_iter("cond").find_map(command)
}

/// A comment may open with the prototype of a function that is really defined further down, as a
/// macro or under a condition. Gives its name, the prototype and the text below that.
pub(super) fn described_prototype(text: &[u8]) -> Option<(String, &[u8], &[u8])> {
    let (prototype, rest) = text.split_at(text.find_byte(b';')? + 1);
    let head = prototype[..prototype.find_byte(b'(')?].trim_ascii();
    let is_prototype =
        prototype.ends_with(b");") && !head.contains(&b'\n') && rest.starts_with(b"\n\n");
    let words: Vec<_> = head.split(|byte| b" *".contains(byte)).collect();
    if !is_prototype
        || words.len() < 2
        || !words.iter().copied().flatten().all(|&byte| is_in_name(byte))
    {
        return None;
    }
    Some((name_of(words.iter().rfind(|word| !is_in_capitals(word))?), prototype.trim_ascii(), rest))
}
