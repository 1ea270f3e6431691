//! Recognises the start of each kind of string.

use std::borrow::Cow;

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;

use super::frame::{Change, Delimited, Frame, Margin, OpenString};
use super::nearby::{self, ahead, is_blank, is_word_byte, previous, previous_sign, run};
use super::span::SpanKind;
use crate::language::{Escapes, HereDocument, Hole, Lines, Quote, Spacing, Tag, Terminator};

/// The first bytes of something, and what they leave open.
pub(super) struct Start {
    pub kind: SpanKind,
    pub length: usize,
    pub change: Change,
}

impl Start {
    fn string(length: usize, change: Change) -> Self {
        Self { kind: SpanKind::String, length, change }
    }
}

/// The tokens with which `quote` can start.
#[inline]
pub(super) fn first_tokens(quote: &Quote) -> [&'static str; 2] {
    let token = match *quote {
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

/// What `quote` opens at the start of `text`, which `before` precedes.
#[inline]
pub(super) fn start(quote: &Quote, before: &[u8], text: &[u8]) -> Option<Start> {
    let mut tokens = first_tokens(quote).into_iter();
    let token =
        tokens.find(|token| text[0] == token.as_bytes()[0] && is_prefix(text, token.as_bytes()))?;
    let mut start = after_token(*quote, token, before, &text[token.len()..])?;
    start.length += token.len();
    Some(start)
}

/// The length in the result does not count the token.
fn after_token(quote: Quote, token: &'static str, before: &[u8], rest: &[u8]) -> Option<Start> {
    let string = |close: &'static str, escapes, lines, holes: Cow<'static, [Hole]>| {
        let string = OpenString { close: Cow::Borrowed(close.as_bytes()), escapes, lines, holes };
        Some(Start::string(0, Change::Push(Frame::String(string))))
    };
    let plain = |close, escapes| string(close, escapes, Lines::Many, Cow::Borrowed(&[]));
    let whole = |length: Option<usize>| length.map(|length| Start::string(length, Change::None));
    match quote {
        Quote::Short(_) => string(token, Escapes::Backslash, Lines::One, Cow::Borrowed(&[])),
        Quote::Long(_) => plain(token, Escapes::Backslash),
        Quote::Escaped(_, close) => plain(close, Escapes::Backslash),
        Quote::Template(_, hole) => {
            string(token, Escapes::Backslash, Lines::Many, vec![hole].into())
        }
        Quote::Raw(_, close) => plain(close, Escapes::None),
        Quote::Verbatim(_) => plain("\"", Escapes::Doubled),
        Quote::Scalar(_)
            if previous_sign(before).is_some_and(|byte| !b":-[{,'".contains(&byte)) =>
        {
            None
        }
        Quote::Scalar(_) => {
            plain(token, if token == "'" { Escapes::None } else { Escapes::Backslash })
        }
        Quote::Char => whole(character_length(rest)),
        Quote::Regex if nearby::expects_operand(before) => whole(regex_length(ahead(rest))),
        Quote::LongRegex if previous_sign(before).is_some_and(|byte| b"=~(".contains(&byte)) => {
            Some(delimited(b'/', 1, 0))
        }
        Quote::Regex | Quote::LongRegex => None,
        Quote::Tagged { open, tag, close } => tagged(open.1, tag, close, ahead(rest)),
        Quote::Delimited(_, parts) => {
            let is_part_of_name = previous(before)
                .is_some_and(|byte| is_word_byte(byte) || b"$@%&>-:)".contains(&byte));
            let open = *rest.first().filter(|byte| b"([{</|!#~\"'".contains(byte))?;
            (!is_part_of_name && !rest.starts_with(b"\"\"\"")).then(|| delimited(open, parts, 1))
        }
        Quote::HereDocument(style) => here_document(style, before, ahead(rest)),
        Quote::Indented => indented(before, rest),
        Quote::Section(_, end) => section(token, end, SpanKind::Ignored, before, rest),
    }
}

fn delimited(open: u8, parts: u8, length: usize) -> Start {
    Start::string(length, Change::Push(Frame::Delimited(Delimited { open, depth: 0, parts })))
}

/// The length of a character literal after its opening apostrophe.
fn character_length(rest: &[u8]) -> Option<usize> {
    if rest.starts_with(b"\\") {
        let near = rest.iter().take(12).take_while(|&&byte| byte != b'\n');
        return near.skip(2).position(|&byte| byte == b'\'').map(|at| at + 3);
    }
    let (_, length) = bstr::decode_utf8(rest);
    (rest.get(length) == Some(&b'\'') && rest[0] != b'\n').then_some(length + 1)
}

/// The length of a regular expression and its flags, after its opening slash.
fn regex_length(rest: &[u8]) -> Option<usize> {
    let (mut at, mut is_in_class) = (0, false);
    loop {
        match rest.get(at)? {
            b'\\' => at += 1,
            b'[' => is_in_class = true,
            b']' => is_in_class = false,
            b'/' if !is_in_class => {
                return Some(at + 1 + run(&rest[at + 1..], |flag| flag.is_ascii_lowercase()));
            }
            _ => {}
        }
        at += 1;
    }
}

fn tagged(open: &str, tag: Tag, close: (&str, &str), rest: &[u8]) -> Option<Start> {
    let length = match tag {
        Tag::Repeated(fill) => run(rest, |byte| byte == fill),
        Tag::Free => run(rest, |byte| !b" \t()\\\"".contains(&byte)).min(16),
        Tag::Word if rest.first().is_some_and(u8::is_ascii_digit) => 0,
        Tag::Word => run(rest, is_word_byte),
    };
    let (name, after) = rest.split_at(length);
    let close = after
        .starts_with_str(open)
        .then(|| [close.0.as_bytes(), name, close.1.as_bytes()].concat())?;
    Some(Start::string(length + open.len(), Change::Push(Frame::string(close, Escapes::None))))
}

fn indented(before: &[u8], rest: &[u8]) -> Option<Start> {
    let modifiers = run(rest, |byte| matches!(byte, b'+' | b'-' | b'1'..=b'9'));
    let gap = run(&rest[modifiers..], is_blank);
    let ends_line = matches!(rest[modifiers + gap..], [] | [b'\n', ..])
        || (gap > 0 && rest[modifiers + gap] == b'#');
    (ends_line && before.last().is_none_or(u8::is_ascii_whitespace)).then(|| {
        let indent = run(&before[crate::scan::line_start(before, before.len())..], is_blank);
        Start::string(modifiers, Change::Announce(Frame::Indented(indent)))
    })
}

fn section(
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

fn here_document(style: HereDocument, before: &[u8], rest: &[u8]) -> Option<Start> {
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
            Some(bare.split_at(run(bare, is_in_word)))
                .filter(|(word, _)| !is_shift(style, before, word))?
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
