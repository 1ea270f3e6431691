//! Recognises the start of the strings that are made of whole lines, such as here-documents.

use bstr::ByteSlice;

use super::frame::{Change, Frame, Margin, Start};
use super::nearby::{self, is_blank, previous, run};
use super::span::SpanKind;
use crate::language::{HereDocument, Spacing, Terminator};
use crate::scan::is_word_byte;

pub(super) fn indented(before: &[u8], rest: &[u8]) -> Option<Start> {
    let modifiers = run(rest, |byte| matches!(byte, b'+' | b'-' | b'1'..=b'9'));
    let gap = run(&rest[modifiers..], is_blank);
    let ends_line = matches!(rest[modifiers + gap..], [] | [b'\n', ..])
        || (gap > 0 && rest[modifiers + gap] == b'#');
    (ends_line && before.last().is_none_or(u8::is_ascii_whitespace)).then(|| {
        let indent = run(&before[crate::scan::line_start(before, before.len())..], is_blank);
        Start::string(modifiers, Change::Announce(Frame::Indented(indent)))
    })
}

pub(super) fn section(
    token: &str,
    end: Option<&'static str>,
    kind: SpanKind,
    before: &[u8],
    rest: &[u8],
) -> Option<Start> {
    // A lone sign such as `=` needs a word after it.
    let is_complete = token.len() > 1 || rest.first().is_some_and(u8::is_ascii_alphabetic);
    let is_own_end =
        end.and_then(|end| end.strip_prefix(token)).is_some_and(|end| rest.starts_with_str(end));
    (previous(before).is_none() && is_complete && !is_own_end).then(|| Start {
        kind,
        length: nearby::line_length(rest),
        change: Change::Announce(Frame::Section(end, kind)),
    })
}

pub(super) fn here_document(style: HereDocument, before: &[u8], rest: &[u8]) -> Option<Start> {
    let modified = rest.strip_prefix(b"-").or(rest.strip_prefix(b"~"));
    let spaced = modified.unwrap_or(rest);
    let start = spaced.trim_ascii_start();
    let is_spaced = start.len() < spaced.len();
    let (word, after) = match start {
        [quote @ (b'"' | b'\'' | b'`'), inside @ ..]
            if !is_spaced || style.spacing != Spacing::Never =>
        {
            inside.split_once_str(&[*quote])?
        }
        _ if is_spaced && style.spacing != Spacing::Always => return None,
        _ => {
            let bare = start.strip_prefix(b"\\").unwrap_or(start);
            let is_in_word = |byte| {
                is_word_byte(byte) || (style.spacing == Spacing::Always && b"-.!".contains(&byte))
            };
            let (word, after) = bare.split_at(run(bare, is_in_word));
            if is_shift(style, before, word) {
                return None;
            }
            (word, after)
        }
    };
    let is_free = modified.is_some() || style.terminator == Terminator::First;
    let margin = if is_free { Margin::Free } else { Margin::Flush };
    let frame = Frame::HereDocument { word: word.to_vec(), terminator: style.terminator, margin };
    Some(Start::string(rest.len() - after.len(), Change::Announce(frame)))
}

/// `1<<n`, `list<<item` and `$((a << b))` start no here-document.
fn is_shift(style: HereDocument, before: &[u8], word: &[u8]) -> bool {
    let before = nearby::behind(before);
    let is_arithmetic = before.rfind("((").is_some_and(|at| !before[at..].contains_str("))"));
    let is_attached =
        before.last().is_some_and(|&byte| is_word_byte(byte) || b")]".contains(&byte));
    is_arithmetic
        || word.first().is_none_or(u8::is_ascii_digit)
        || before.last().is_some_and(u8::is_ascii_digit)
        || (is_attached
            && style.spacing != Spacing::Always
            && word.iter().any(u8::is_ascii_lowercase))
}
