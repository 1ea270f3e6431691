//! Colours the tokens of a program.

use bstr::ByteSlice;

use super::canvas::{Canvas, Colour};
use crate::language::{Capitals, Shape, Vocabulary};
use crate::syntax::{self, Span, Token, TokenKind};

/// The colour that a token has wherever it stands.
#[inline]
pub(super) fn colour_of(kind: TokenKind) -> Option<Colour> {
    use TokenKind::*;
    match kind {
        Keyword | FunctionKeyword | TypeKeyword | Directive => Some(Colour::Keyword),
        Type => Some(Colour::Type),
        Constant | Number => Some(Colour::Constant),
        Builtin | Annotation => Some(Colour::Function),
        Name | Variable | Open | Close | Sign => None,
    }
}

pub(super) fn paint(span: &Span, canvas: &mut Canvas<'_>) {
    let code = &canvas.bytes()[span.start..span.end];
    let vocabulary = &span.language.vocabulary;
    let mut previous = Token { start: 0, end: 0, kind: TokenKind::Sign };
    for token in syntax::words(code, span.language) {
        let colour = match token.kind {
            TokenKind::Open | TokenKind::Close | TokenKind::Sign | TokenKind::Variable => None,
            TokenKind::Name | TokenKind::Number if vocabulary.shape == Shape::Text => None,
            TokenKind::Name if is_string_prefix(token, span, canvas.bytes()) => {
                Some(Colour::String)
            }
            TokenKind::Name => colour_of_name(code, previous, token, vocabulary),
            TokenKind::Number | TokenKind::Directive => colour_of(token.kind),
            _ if is_member(code, token) => {
                is_called(&code[token.end..]).then_some(Colour::Function)
            }
            kind => colour_of(kind),
        };
        if let Some(colour) = colour {
            canvas.paint(span.start + token.start..span.start + token.end, colour);
        }
        if token.kind == TokenKind::Directive {
            paint_header_name(span.start + token.end, span.end, canvas);
        }
        previous = token;
    }
}

/// Whether `token` is a letter or two on the front of a string, as in `f"{x}"`.
#[inline]
fn is_string_prefix(token: Token, span: &Span, text: &[u8]) -> bool {
    span.start + token.end == span.end
        && token.end - token.start <= 2
        && matches!(text.get(span.end), Some(b'"' | b'\''))
}

/// After a name and a dot, even a keyword is only a name, as in `promise.catch`.
#[inline]
fn is_member(code: &[u8], token: Token) -> bool {
    matches!(code[..token.start], [.., before, b'.'] if before != b'.')
}

#[inline]
fn is_called(after: &[u8]) -> bool {
    matches!(after, [b'(', ..] | [b'!', b'(' | b'[', ..] | [b'!', b' ', b'{', ..])
}

#[inline]
fn colour_of_name(
    code: &[u8],
    previous: Token,
    token: Token,
    vocabulary: &Vocabulary,
) -> Option<Colour> {
    let (name, after) = (&code[token.start..token.end], &code[token.end..]);
    let follows_on_line = || !code[previous.end..token.start].contains(&b'\n');
    match previous.kind {
        TokenKind::FunctionKeyword if follows_on_line() => return Some(Colour::Function),
        TokenKind::TypeKeyword if follows_on_line() => return Some(Colour::Type),
        TokenKind::Open
            if vocabulary.shape == Shape::Lists && code[..token.start].ends_with(b"(") =>
        {
            return Some(Colour::Function);
        }
        _ => {}
    }
    let is_called = vocabulary.shape != Shape::Lists && is_called(after);
    let has_signature = || {
        after.starts_with(b" :: ") && code[..token.start].last().is_none_or(|&byte| byte == b'\n')
    };
    if is_called || has_signature() {
        let is_constructor = vocabulary.capitals == Capitals::TypesAndConstants
            && is_capitalised(name)
            && !is_member(code, token);
        return Some(if is_constructor { Colour::Type } else { Colour::Function });
    }
    match vocabulary.capitals {
        Capitals::Nothing => None,
        _ if !name[0].is_ascii_uppercase() => name.ends_with(b"_t").then_some(Colour::Type),
        _ if !is_capitalised(name) => (name.len() > 1).then_some(Colour::Constant),
        Capitals::Constants => None,
        Capitals::Public if is_member(code, token) => None,
        Capitals::Public | Capitals::TypesAndConstants => Some(Colour::Type),
    }
}

/// `Name` is, and `NAME` is not.
#[inline]
fn is_capitalised(name: &[u8]) -> bool {
    name[0].is_ascii_uppercase() && name.iter().any(u8::is_ascii_lowercase)
}

/// Colours the `<stdio.h>` that may follow a directive which ends at `at`.
fn paint_header_name(at: usize, end: usize, canvas: &mut Canvas<'_>) {
    let rest = &canvas.bytes()[at..end];
    let Some(name) = rest.trim_start_with(|c| c == ' ' || c == '\t').strip_prefix(b"<") else {
        return;
    };
    if let Some(length) = name.find_byteset(b"<>\n").filter(|&length| name[length] == b'>') {
        canvas.paint(end - name.len() - 1..end - name.len() + length + 1, Colour::String);
    }
}
