//! Recognises the start of each kind of string.

use std::borrow::Cow;

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;

use super::frame::{Change, Delimited, Frame, OpenString, Start};
use super::line_quotes::{here_document, indented, section};
use super::nearby::{self, ahead, is_blank, previous, previous_sign, run};
use super::span::SpanKind;
use crate::language::{Escapes, HereDocument, Prefix, Quote, Tag, Text};
use crate::scan::is_word_byte;

/// The tokens with which `quote` can start.
#[inline]
pub(super) fn first_tokens(quote: &Quote) -> [&'static str; 2] {
    let token = match *quote {
        Quote::Short(token)
        | Quote::Long(token)
        | Quote::Escaped(token, _)
        | Quote::Scalar(token)
        | Quote::Verbatim(token)
        | Quote::Custom(Text { open: token, .. })
        | Quote::Body(token, _)
        | Quote::Line(token)
        | Quote::Separator(token)
        | Quote::Raw(token, _)
        | Quote::Tagged { open: (token, _), .. }
        | Quote::Delimited(token, _)
        | Quote::HereDocument(HereDocument { token, .. })
        | Quote::Section(token, _) => token,
        Quote::Char => "'",
        Quote::QuestionMark => "?",
        Quote::Quasi => "[",
        Quote::Address(_) => "(",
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
    let plain = |close, escapes| Some(string(Text::long(close, &[]).escaping(escapes)));
    let whole = |length: Option<usize>| length.map(|length| Start::string(length, Change::None));
    match quote {
        Quote::Short(_) => Some(string(Text::short(token, &[]))),
        Quote::Long(_) => plain(token, Escapes::Backslash),
        Quote::Escaped(_, close) => plain(close, Escapes::Backslash),
        Quote::Custom(text) => has_prefix(text.prefix, before).then(|| string(text)),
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
        Quote::Regex if nearby::expects_operand(before) => whole(regex_length(rest)),
        Quote::LongRegex if previous_sign(before).is_some_and(|byte| b"=~(".contains(&byte)) => {
            Some(delimited(b'/', 1, 0))
        }
        Quote::Regex | Quote::LongRegex => None,
        Quote::Tagged { open, tag, close } => tagged(open.1, tag, close, ahead(rest)),
        Quote::Delimited(_, parts) => {
            let is_part_of_name = previous(before)
                .is_some_and(|byte| is_word_byte(byte) || b"$@%&>-:)".contains(&byte));
            let open = match (token, rest) {
                // After other tokens, these two signs are too often just code.
                ("%r", [b'%', ..]) | ("s" | "m", [b',', b'!'..=b'~', ..]) => rest[0],
                _ => *rest.first().filter(|byte| b"([{</|!#~\"'".contains(byte))?,
            };
            (!is_part_of_name && !rest.starts_with(b"\"\"\"")).then(|| delimited(open, parts, 1))
        }
        Quote::HereDocument(style) => here_document(style, before, ahead(rest)),
        Quote::Indented => indented(before, rest),
        Quote::Section(_, end) => section(token, end, SpanKind::Ignored, before, rest),
        Quote::Body(_, end) => section(token, Some(end), SpanKind::String, before, rest),
        Quote::Line(_) => whole(Some(nearby::line_length(rest))),
        Quote::QuestionMark => whole(is_sign_character(before, rest).then_some(1)),
        Quote::Quasi => quasi_quotation(ahead(rest)),
        Quote::Address(word) => {
            let is_bare = rest.first().is_some_and(|byte| !b"\"'$@ ".contains(byte));
            (is_bare && before.ends_with_str(word)).then(|| string(Text::short(")", &[])))
        }
        Quote::Separator(_) => previous(before).is_none().then(|| {
            let line = ahead(rest);
            Start {
                kind: SpanKind::Code,
                length: 0,
                change: Change::Separator(line.trim_ascii().to_vec()),
            }
        }),
    }
}

fn string(Text { close, escapes, lines, holes, .. }: Text) -> Start {
    let close = Cow::Borrowed(close.as_bytes());
    Start::string(0, Change::Push(Frame::String(OpenString { close, escapes, lines, holes })))
}

fn has_prefix(prefix: Prefix, before: &[u8]) -> bool {
    let word = || nearby::last_run(before, is_word_byte);
    match prefix {
        Prefix::Optional => true,
        Prefix::AnyWord => !word().is_empty(),
        Prefix::OneOf(words) => {
            words.iter().any(|known| word().eq_ignore_ascii_case(known.as_bytes()))
        }
    }
}

/// Whether the `?` between `before` and `rest` makes a character of a sign that could open something.
fn is_sign_character(before: &[u8], rest: &[u8]) -> bool {
    let is_free = previous(before).is_none_or(|byte| is_blank(byte) || b"([{,=".contains(&byte));
    is_free && rest.first().is_some_and(|byte| b"\"'`#/%".contains(byte))
}

/// `[x|x <- xs]` is a list, so an arrow on the line suggests that it is not a quasi-quotation.
fn quasi_quotation(line: &[u8]) -> Option<Start> {
    let (name, after) = line.split_at(run(line, |byte| is_word_byte(byte) || byte == b'.'));
    let text = after.strip_prefix(b"|").filter(|text| !text.starts_with(b"|"))?;
    let is_named = name.first().is_some_and(u8::is_ascii_alphabetic) && !name.contains_str("..");
    // These four quote code, whose comments are real.
    let quotes_code = matches!(name, b"e" | b"d" | b"t" | b"p");
    (is_named && !quotes_code && (text.contains_str("|]") || !text.contains_str("<-"))).then(|| {
        Start::string(name.len() + 1, Change::Push(Frame::string(&b"|]"[..], Escapes::None)))
    })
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
    /// Those that check a URL or an address run far past the usual horizon.
    const LONGEST: usize = 2048;
    let rest = nearby::ahead_within(rest, LONGEST);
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
