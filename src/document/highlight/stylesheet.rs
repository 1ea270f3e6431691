//! Colours selectors, properties and values.

use std::ops::Range;

use bstr::ByteSlice;

use super::canvas::{Canvas, Colour};
use crate::syntax::{self, Span, TokenKind};

/// How far along the line the end of a statement is looked for, which keeps the time linear.
const HORIZON: usize = 256;

#[derive(Default)]
pub(super) struct Stylesheet {
    position: Position,
}

/// Where in a rule the next word stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Position {
    #[default]
    Start,
    Selector,
    Value,
}

impl Stylesheet {
    pub fn paint(&mut self, span: &Span, canvas: &mut Canvas<'_>) {
        let text = canvas.bytes();
        for token in syntax::words(&text[span.start..span.end], span.language) {
            let word = span.start + token.start..span.start + token.end;
            match token.kind {
                _ if b"{};".contains(&text[word.start]) => self.position = Position::Start,
                TokenKind::Open | TokenKind::Close | TokenKind::Sign => {}
                kind => {
                    if let Some(colour) = self.read(kind, text, word.clone()) {
                        canvas.paint(with_signs(&text[..span.end], word), colour);
                    }
                }
            }
        }
    }

    fn read(&mut self, kind: TokenKind, text: &[u8], word: Range<usize>) -> Option<Colour> {
        let (previous, after) = (text[..word.start].last(), &text[word.end..]);
        let is_first = self.position == Position::Start;
        let is_qualified = matches!(previous, Some(b'.' | b'#' | b':' | b'['));
        if is_first {
            let has_value = text[word.start] == b'@' || (!is_qualified && is_declaration(after));
            self.position = if has_value { Position::Value } else { Position::Selector };
        }
        match (kind, self.position) {
            (TokenKind::Variable, _) => None,
            (TokenKind::Keyword, Position::Value) => Some(Colour::Keyword),
            (_, Position::Value) if is_first => Some(Colour::Type),
            (_, Position::Value) if after.starts_with(b"(") => Some(Colour::Function),
            (_, Position::Value) => Some(Colour::Constant),
            _ if is_qualified => Some(Colour::Function),
            (TokenKind::Number, _) => Some(Colour::Constant),
            _ => Some(Colour::Tag),
        }
    }
}

/// Tells `color:red;` from `a:hover {`, given the text after the first word.
fn is_declaration(after: &[u8]) -> bool {
    let near = &after[..after.len().min(HORIZON)];
    let Some(value) = near.trim_start_with(|c| c == ' ').strip_prefix(b":") else { return false };
    let end = value.find_byteset(b"{};\n").unwrap_or(value.len());
    let opens_block = value[end..].starts_with(b"{") || value[..end].ends_with(b",");
    value.first().is_none_or(u8::is_ascii_whitespace) || !opens_block
}

/// Widens a word to the signs that belong to it, as in `.card`, `#fff`, `--gap` and `50%`.
fn with_signs(text: &[u8], word: Range<usize>) -> Range<usize> {
    let before = text[..word.start].iter().rev().take(2).take_while(|byte| b".#-!".contains(byte));
    word.start - before.count()..word.end + usize::from(text.get(word.end) == Some(&b'%'))
}
