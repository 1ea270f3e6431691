//! Comments of C that say something of other definitions than their neighbours.

use std::ops::Range;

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

/// Where each `\cond` or `\endcond` starts and ends in `text`. A sentence about one does not count.
fn conditions(text: &[u8]) -> impl Iterator<Item = (Hiding, Range<usize>)> {
    text.find_iter("cond").filter_map(|at| {
        let (hiding, start) = match text[..at] {
            _ if text.get(at + 4).is_some_and(|&next| is_in_name(next)) => return None,
            [.., b'@' | b'\\'] => (Hiding::On, at - 1),
            [.., b'@' | b'\\', b'e', b'n', b'd'] => (Hiding::Off, at - 4),
            _ => return None,
        };
        let follows_word = text[..start]
            .trim_end_with(|sign| sign == ' ')
            .last()
            .is_some_and(u8::is_ascii_alphabetic);
        (hiding == Hiding::Off || !follows_word).then_some((hiding, start..at + 4))
    })
}

/// Whether a doc comment starts or ends a stretch that Doxygen leaves out.
pub(super) fn hides(comment: &[u8]) -> Option<Hiding> {
    conditions(comment).last().map(|(hiding, _)| hiding)
}

/// Takes out of a comment's text what stands between its own `\cond` and `\endcond`.
pub(super) fn remove_hidden(text: &mut Vec<u8>) {
    let (mut shown, mut copied, mut start) = (Vec::new(), 0, None);
    for (hiding, range) in conditions(text) {
        match (hiding, start) {
            (Hiding::On, None) => start = Some(range.start),
            (Hiding::Off, Some(from)) => {
                shown.extend_from_slice(&text[copied..from]);
                (copied, start) = (range.end, None);
            }
            _ => {}
        }
    }
    text.splice(..copied, shown);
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
