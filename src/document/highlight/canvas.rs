//! Writes text as HTML, with some stretches of it coloured.

use std::ops::Range;
use std::sync::LazyLock;

use crate::syntax::StartFinder;

static ESCAPED: LazyLock<StartFinder> = LazyLock::new(|| StartFinder::new(["&", "<", ">", "\""]));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Colour {
    Comment,
    Keyword,
    String,
    Constant,
    Function,
    Type,
    Tag,
}

impl Colour {
    fn opening_tag(self) -> &'static str {
        match self {
            Self::Comment => "<span class=\"hl-comment\">",
            Self::Keyword => "<span class=\"hl-keyword\">",
            Self::String => "<span class=\"hl-string\">",
            Self::Constant => "<span class=\"hl-constant\">",
            Self::Function => "<span class=\"hl-function\">",
            Self::Type => "<span class=\"hl-type\">",
            Self::Tag => "<span class=\"hl-tag\">",
        }
    }
}

/// Stretches are painted from left to right, and the text between them is written plain.
pub(super) struct Canvas<'a> {
    text: &'a str,
    html: &'a mut String,
    written: usize,
    /// The next byte that needs an escape. Knowing it, most stretches are copied unread.
    next_escape: usize,
}

impl<'a> Canvas<'a> {
    pub fn new(text: &'a str, html: &'a mut String) -> Self {
        Self { text, html, written: 0, next_escape: ESCAPED.find(text.as_bytes(), 0) }
    }

    #[inline]
    pub fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    /// Colours a stretch within one line, less any part of it that is already written.
    #[inline]
    pub fn paint(&mut self, range: Range<usize>, colour: Colour) {
        if range.end > range.start.max(self.written) {
            self.write_to(range.start);
            self.html.push_str(colour.opening_tag());
            self.write_to(range.end);
            self.html.push_str("</span>");
        }
    }

    /// Colours each line of a stretch by itself, so that a page can wrap its lines in elements.
    pub fn paint_lines(&mut self, range: Range<usize>, colour: Colour) {
        let mut start = range.start;
        for newline in memchr::memchr_iter(b'\n', &self.bytes()[range.clone()]) {
            self.paint(start..range.start + newline, colour);
            start = range.start + newline + 1;
        }
        self.paint(start..range.end, colour);
    }

    pub fn finish(mut self) {
        self.write_to(self.text.len());
    }

    #[inline]
    fn write_to(&mut self, end: usize) {
        while self.next_escape < end {
            self.write_escape();
        }
        if end > self.written {
            self.html.push_str(&self.text[self.written..end]);
            self.written = end;
        }
    }

    fn write_escape(&mut self) {
        self.html.push_str(&self.text[self.written..self.next_escape]);
        self.html.push_str(match self.bytes()[self.next_escape] {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            _ => "&quot;",
        });
        self.written = self.next_escape + 1;
        self.next_escape = ESCAPED.find(self.bytes(), self.written);
    }
}

/// Writes all of `text` in one colour, or plain.
pub(super) fn push_whole(text: &str, colour: Option<Colour>, html: &mut String) {
    let mut canvas = Canvas::new(text, html);
    if let Some(colour) = colour {
        canvas.paint_lines(0..text.len(), colour);
    }
    canvas.finish();
}
