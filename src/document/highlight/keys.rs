//! Colours the formats that are made of keys and values.

use bstr::ByteSlice;

use super::canvas::{Canvas, Colour};
use super::code::colour_of;
use crate::language::{Language, Shape};
use crate::syntax::{self, Span, TokenKind};

fn without_blanks(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count()..]
}

fn is_assigned(after: &[u8]) -> bool {
    match without_blanks(after) {
        [b'=', b'=' | b'>', ..] => false,
        rest => rest.starts_with(b"=") || rest.starts_with(b"::="),
    }
}

/// Whether the string in `span` is a key. One that spans lines never is.
#[inline]
pub(super) fn is_quoted_key(span: &Span, text: &[u8]) -> bool {
    let (string, after) = (&text[span.start..span.end], &text[span.end..]);
    let is_key = match span.language.vocabulary.shape {
        Shape::Mappings => without_blanks(after).starts_with(b":"),
        Shape::Settings => is_assigned(after),
        _ => false,
    };
    is_key && string.len() > 1 && string.first() == string.last() && !string.contains(&b'\n')
}

pub(super) fn paint_settings(span: &Span, canvas: &mut Canvas<'_>) {
    let text = &canvas.bytes()[..span.end];
    for token in syntax::words(&text[span.start..], span.language) {
        let (start, end) = (span.start + token.start, span.start + token.end);
        let colour = match token.kind {
            TokenKind::Open if text[start] == b'[' && (start == 0 || text[start - 1] == b'\n') => {
                let length = text[start..].find_byte(b'\n').unwrap_or(span.end - start);
                canvas.paint(
                    start..start + text[start..start + length].trim_ascii_end().len(),
                    Colour::Function,
                );
                None
            }
            TokenKind::Open | TokenKind::Close | TokenKind::Sign => None,
            _ if is_assigned(&text[end..]) => Some(Colour::Tag),
            TokenKind::Name if text[end..].starts_with(b"(") => Some(Colour::Function),
            kind => colour_of(kind),
        };
        if let Some(colour) = colour {
            canvas.paint(start..end, colour);
        }
    }
}

/// Keys before a colon, and values without quotes.
#[derive(Default)]
pub(super) struct Mappings {
    /// How many brackets are open. Inside them a comma ends a value.
    depth: usize,
}

impl Mappings {
    pub fn paint(&mut self, span: &Span, canvas: &mut Canvas<'_>) {
        let (text, mut at) = (&canvas.bytes()[..span.end], span.start);
        while at < span.end {
            let rest = &text[at..];
            let (length, colour) = match rest {
                [b'[' | b'{', ..] => self.change_depth(1),
                [b']' | b'}', ..] => self.change_depth(-1),
                [b',' | b':' | ..=b' ', ..] | [b'-' | b'?'] | [b'-' | b'?', ..=b' ', ..] => {
                    (1, None)
                }
                [b'-', b'-', b'-', b'\n', ..] => (3, None),
                [b'&' | b'*' | b'!', ..] => {
                    (rest.find_byteset(b" ,]}\n").unwrap_or(rest.len()), Some(Colour::Type))
                }
                _ => self.read_scalar(rest, span.language),
            };
            if let Some(colour) = colour {
                canvas.paint(at..at + length, colour);
            }
            at += length;
        }
    }

    fn change_depth(&mut self, change: isize) -> (usize, Option<Colour>) {
        self.depth = self.depth.saturating_add_signed(change);
        (1, None)
    }

    fn read_scalar(&self, text: &[u8], language: &'static Language) -> (usize, Option<Colour>) {
        let ends = |&at: &usize| match text[at] {
            b':' => text.get(at + 1).is_none_or(u8::is_ascii_whitespace),
            b',' | b']' | b'}' => self.depth > 0,
            byte => byte == b'\n',
        };
        let end = (1..text.len()).find(ends).unwrap_or(text.len());
        let scalar = text[..end].trim_ascii_end();
        if text.get(end) == Some(&b':') {
            return (scalar.len(), Some(Colour::Tag));
        }
        let unsigned = scalar.strip_prefix(b"-").unwrap_or(scalar);
        match syntax::words(unsigned, language).next() {
            Some(token) if token.kind == TokenKind::Keyword => {
                (token.end + scalar.len() - unsigned.len(), Some(Colour::Keyword))
            }
            Some(token) if token.end == unsigned.len() => {
                (scalar.len(), colour_of(token.kind).or(Some(Colour::String)))
            }
            _ => (scalar.len(), Some(Colour::String)),
        }
    }
}
