//! Recognises the start of each kind of string.

use std::borrow::Cow;

use bstr::ByteSlice;

use super::frame::{Frame, Inside, Margin, is_word_byte};
use crate::language::{HereDocument, Quote, Spacing, Tag, Terminator};

/// How far a guess may look along the line, which keeps the time linear.
const HORIZON: usize = 256;

/// Words after which `/` starts a regular expression.
const OPERATOR_WORDS: &str =
    "return typeof case if elsif unless while until when and or not split grep map";

/// What starts at a byte of code. Lengths are the bytes consumed.
pub(super) enum Opening {
    LineComment(&'static str),
    Frame(Frame, usize),
    /// A frame that starts on the next line.
    Below(Frame, usize),
    /// Something that is complete on this line.
    Skip(usize),
}

/// The tokens with which `quote` can start.
pub(super) fn first_tokens(quote: Quote) -> [&'static str; 2] {
    let token = match quote {
        Quote::Short(token)
        | Quote::Long(token)
        | Quote::Escaped(token, _)
        | Quote::Scalar(token)
        | Quote::Verbatim(token)
        | Quote::Template(token, _)
        | Quote::Raw(token, _)
        | Quote::Tagged { open: (token, _), .. }
        | Quote::Delimited(token, _)
        | Quote::HereDocument(HereDocument { token, .. })
        | Quote::Section(token, _) => token,
        Quote::Char => "'",
        Quote::Regex | Quote::LongRegex => "/",
        Quote::Indented => return ["|", ">"],
    };
    [token; 2]
}

/// What `quote` opens at the start of `text`, which `before` precedes on its line.
#[inline]
pub(super) fn of_quote(quote: Quote, before: &[u8], text: &[u8]) -> Option<Opening> {
    let token = first_tokens(quote)
        .into_iter()
        .find(|token| text[0] == token.as_bytes()[0] && text.starts_with_str(token))?;
    let rest = &text[token.len()..];
    let rest = &rest[..rest.len().min(HORIZON)];
    let string = |close: &'static str, inside| {
        Some(Opening::Frame(
            Frame::Text { close: Cow::Borrowed(close.as_bytes()), inside },
            token.len(),
        ))
    };
    match quote {
        Quote::Short(_) => string(token, Inside::EscapesAndLineEnd),
        Quote::Long(_) => string(token, Inside::Escapes),
        Quote::Escaped(_, close) => string(close, Inside::Escapes),
        Quote::Template(_, hole) => string(token, Inside::EscapesAndHoles(hole)),
        Quote::Raw(_, close) => string(close, Inside::Nothing),
        Quote::Verbatim(_) => string("\"", Inside::DoubledQuotes),
        Quote::Scalar(_) => {
            let starts_value =
                before.trim_ascii_end().last().is_none_or(|byte| b":-[{,'".contains(byte));
            string(token, if token == "'" { Inside::Nothing } else { Inside::Escapes })
                .filter(|_| starts_value)
        }
        Quote::Char => character_length(rest).map(|length| Opening::Skip(1 + length)),
        Quote::Regex => regex_length(rest)
            .filter(|_| expects_operand(before))
            .map(|length| Opening::Skip(1 + length)),
        Quote::LongRegex => {
            let is_due = before.trim_ascii_end().last().is_some_and(|byte| b"=~(".contains(byte));
            is_due.then_some(Opening::Frame(Frame::Delimited { open: b'/', depth: 0, parts: 1 }, 1))
        }
        Quote::Tagged { open, tag, close } => {
            let name = tag_name(tag, rest);
            let close = rest[name.len()..]
                .starts_with_str(open.1)
                .then(|| [close.0.as_bytes(), name, close.1.as_bytes()].concat())?;
            let frame = Frame::Text { close: Cow::Owned(close), inside: Inside::Nothing };
            Some(Opening::Frame(frame, token.len() + name.len() + open.1.len()))
        }
        Quote::Delimited(_, parts) => {
            let is_part_of_name = before
                .last()
                .is_some_and(|&byte| is_word_byte(byte) || b"$@%&>-:)".contains(&byte));
            let open = *rest.first().filter(|byte| b"([{</|!#~\"'".contains(byte))?;
            let frame = Frame::Delimited { open, depth: 0, parts };
            (!is_part_of_name && !rest.starts_with(b"\"\"\""))
                .then_some(Opening::Frame(frame, token.len() + 1))
        }
        Quote::HereDocument(style) => here_document(style, before, rest),
        Quote::Indented => {
            let modifiers =
                rest.iter().take_while(|byte| matches!(byte, b'+' | b'-' | b'1'..=b'9')).count();
            let ends_line = matches!(rest[modifiers..].trim_ascii_start(), [] | [b'#', ..]);
            let is_indicator = ends_line && before.last().is_none_or(u8::is_ascii_whitespace);
            is_indicator.then(|| {
                Opening::Below(Frame::Indented(before.len() - before.trim_ascii_start().len()), 1)
            })
        }
        Quote::Section(_, end) => {
            // A lone sign such as `=` needs a word after it.
            let is_complete = token.len() > 1 || rest.first().is_some_and(u8::is_ascii_alphabetic);
            let is_own_end = end.is_some_and(|end| text.starts_with_str(end));
            (before.is_empty() && is_complete && !is_own_end)
                .then_some(Opening::Below(Frame::Section(end), text.len()))
        }
    }
}

/// The length of a character literal after its opening apostrophe.
fn character_length(rest: &[u8]) -> Option<usize> {
    if rest.starts_with(b"\\") {
        return rest.iter().take(12).skip(2).position(|&byte| byte == b'\'').map(|at| at + 3);
    }
    let (_, length) = bstr::decode_utf8(rest);
    (rest.get(length) == Some(&b'\'')).then_some(length + 1)
}

/// The length of a regular expression after its opening slash.
fn regex_length(rest: &[u8]) -> Option<usize> {
    let (mut at, mut is_in_class) = (0, false);
    loop {
        match rest.get(at)? {
            b'\\' => at += 1,
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'/' if !is_in_class => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
}

fn expects_operand(before: &[u8]) -> bool {
    let before = before.trim_ascii_end();
    let word = &before
        [before.len() - before.iter().rev().take_while(|&&byte| is_word_byte(byte)).count()..];
    before.last().is_none_or(|byte| b"(,=:[!&|?{;~>+".contains(byte))
        || OPERATOR_WORDS.split(' ').any(|known| known.as_bytes() == word)
}

fn tag_name(tag: Tag, rest: &[u8]) -> &[u8] {
    let length = match tag {
        Tag::Repeated(fill) => crate::markdown::run_length(rest, fill),
        Tag::Free => rest.iter().take(16).take_while(|byte| !b" \t()\\\"".contains(byte)).count(),
        Tag::Word if rest.first().is_some_and(u8::is_ascii_digit) => 0,
        Tag::Word => rest.iter().take_while(|&&byte| is_word_byte(byte)).count(),
    };
    &rest[..length]
}

fn here_document(style: HereDocument, before: &[u8], rest: &[u8]) -> Option<Opening> {
    let modified = rest.strip_prefix(b"-").or(rest.strip_prefix(b"~"));
    let spaced = modified.unwrap_or(rest);
    let start = spaced.trim_ascii_start();
    let (word, after) = match start {
        [quote @ (b'"' | b'\'' | b'`'), inside @ ..]
            if start.len() == spaced.len() || style.spacing != Spacing::Never =>
        {
            inside.split_once_str(&[*quote])?
        }
        _ if start.len() < spaced.len() && style.spacing != Spacing::Always => return None,
        _ => {
            let bare = start.strip_prefix(b"\\").unwrap_or(start);
            let is_in_word = |&byte: &u8| {
                is_word_byte(byte) || (style.spacing == Spacing::Always && b"-.!".contains(&byte))
            };
            let (word, after) =
                bare.split_at(bare.iter().take_while(|byte| is_in_word(byte)).count());
            // `1<<n`, `list<<item` and `$((a << b))` are shifts.
            let nearby = &before[before.len().saturating_sub(HORIZON)..];
            let is_arithmetic =
                nearby.rfind("((").is_some_and(|at| !nearby[at..].contains_str("))"));
            let is_attached =
                before.last().is_some_and(|&byte| is_word_byte(byte) || b")]".contains(&byte));
            let is_shift = before.last().is_some_and(u8::is_ascii_digit)
                || (is_attached
                    && style.spacing != Spacing::Always
                    && word.iter().any(u8::is_ascii_lowercase));
            if word.first().is_none_or(u8::is_ascii_digit) || is_arithmetic || is_shift {
                return None;
            }
            (word, after)
        }
    };
    let is_free = modified.is_some() || style.terminator == Terminator::First;
    let margin = if is_free { Margin::Free } else { Margin::Flush };
    let frame = Frame::HereDocument { word: word.to_vec(), terminator: style.terminator, margin };
    Some(Opening::Below(frame, style.token.len() + rest.len() - after.len()))
}
