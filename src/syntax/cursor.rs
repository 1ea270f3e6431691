//! The scanner's position, which moves only by giving the bytes that it passes a kind.

use super::span::{Place, Span, SpanKind};
use crate::language::Language;

pub(super) struct Cursor<'a> {
    /// Everything up to the point where this part of the scan must stop.
    pub text: &'a [u8],
    pub at: usize,
    pub language: &'static Language,
    pub place: Place,
    pub spans: &'a mut Vec<Span>,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline]
    pub fn before(&self) -> &'a [u8] {
        &self.text[..self.at]
    }

    /// Passes `length` bytes. They join the span before them if nothing tells the two apart.
    #[inline]
    pub fn take(&mut self, kind: SpanKind, length: usize) {
        use SpanKind::{Code, Ignored, String, Text};
        if length == 0 {
            return;
        }
        let (start, end) = (self.at, self.at + length);
        self.at = end;
        let continues = |last: &Span| {
            matches!(
                (last.kind, kind),
                (Code, Code) | (String, String) | (Text, Text) | (Ignored, Ignored)
            ) && last.place == self.place
                && std::ptr::eq(last.language, self.language)
        };
        match self.spans.last_mut() {
            Some(last) if continues(last) => last.end = end,
            _ => self.spans.push(Span {
                start,
                end,
                kind,
                language: self.language,
                place: self.place,
            }),
        }
    }

    pub fn take_rest(&mut self, kind: SpanKind) {
        self.take(kind, self.text.len() - self.at);
    }
}
