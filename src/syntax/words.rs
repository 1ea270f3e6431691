//! Cuts the code between comments and strings into tokens.

use super::lexicon::{ByteClass, Lexicon};
use super::nearby::run;
use super::tables::Tables;
use crate::language::{Language, TokenKind};
use crate::scan::is_word_byte;

/// A word, a number or a single sign. Its offsets count from the start of the code that was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub start: usize,
    pub end: usize,
    pub kind: TokenKind,
}

/// The tokens of one span of code. Blanks are skipped.
#[inline]
pub(crate) fn words<'a>(
    code: &'a [u8],
    language: &'static Language,
) -> impl Iterator<Item = Token> + 'a {
    Words { code, at: 0, lexicon: Tables::of(language).lexicon() }
}

struct Words<'a> {
    code: &'a [u8],
    at: usize,
    lexicon: &'static Lexicon,
}

impl Iterator for Words<'_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        loop {
            let start = self.at;
            let class = self.lexicon.classes[usize::from(*self.code.get(start)?)];
            self.at += 1;
            let kind = match class {
                ByteClass::Blank => continue,
                ByteClass::Letter => self.finish_name(start).unwrap_or(TokenKind::Name),
                ByteClass::Digit => self.finish_number(start),
                ByteClass::Open => TokenKind::Open,
                ByteClass::Close => TokenKind::Close,
                ByteClass::Sigil(kind) if self.is_sigil(start, kind) => {
                    self.finish_name(start).unwrap_or(kind)
                }
                ByteClass::Sigil(_) | ByteClass::Sign => TokenKind::Sign,
            };
            return Some(Token { start, end: self.at, kind });
        }
    }
}

impl Words<'_> {
    #[inline(always)]
    fn finish_name(&mut self, start: usize) -> Option<TokenKind> {
        self.at += run(&self.code[self.at..], |byte| self.lexicon.is_in_name[usize::from(byte)]);
        self.lexicon.kind_of(&self.code[start..self.at])
    }

    /// Takes the forms of all languages at once: `0xFFu`, `1_000`, `1.5e-3`, `12px`.
    fn finish_number(&mut self, start: usize) -> TokenKind {
        let is_hexadecimal = matches!(self.code[start..], [b'0', b'x' | b'X', ..]);
        loop {
            self.at += run(&self.code[self.at..], is_word_byte);
            match self.code[self.at - 1..] {
                [_, b'.', b'0'..=b'9', ..] => self.at += 1,
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] if !is_hexadecimal => self.at += 1,
                _ => return TokenKind::Number,
            }
        }
    }

    /// Only a variable's sigil counts straight after a name or after itself: `a::b` has no symbol.
    fn is_sigil(&self, at: usize, kind: TokenKind) -> bool {
        let is_attached =
            self.code[..at].last().is_some_and(|&byte| is_word_byte(byte) || byte == self.code[at]);
        let next = self.code.get(at + 1).map(|&byte| self.lexicon.classes[usize::from(byte)]);
        match kind {
            TokenKind::Variable => matches!(next, Some(ByteClass::Letter | ByteClass::Digit)),
            _ => next == Some(ByteClass::Letter) && (!is_attached || self.code[at] == b'\\'),
        }
    }
}
