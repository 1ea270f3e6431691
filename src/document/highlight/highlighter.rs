//! Chooses how each span of a language is coloured.

use super::canvas::{Canvas, Colour};
use super::code;
use crate::language::{Language, Languages};
use crate::syntax::{Scanner, Span, SpanKind};

/// Colours one program, a few lines at a time.
pub(crate) struct Highlighter {
    scanner: Scanner,
    spans: Vec<Span>,
}

impl Highlighter {
    /// The highlighter for a fence with this label, if the label is known.
    pub fn new(label: &str, languages: &Languages) -> Option<Self> {
        languages.coloured_as(label).map(Self::of)
    }

    pub fn of(language: &'static Language) -> Self {
        Self { scanner: Scanner::new(language), spans: Vec::new() }
    }

    /// Appends the next whole lines as HTML. No element crosses a newline.
    pub fn push(&mut self, lines: &str, html: &mut String) {
        let mut canvas = Canvas::new(lines, html);
        self.scanner.scan(lines.as_bytes(), &mut self.spans);
        for span in &self.spans {
            let range = span.start..span.end;
            match span.kind {
                SpanKind::Code => code::paint(span, &mut canvas),
                SpanKind::String => canvas.paint_lines(range, Colour::String),
                SpanKind::LineComment(_) => canvas.paint(range, Colour::Comment),
                SpanKind::BlockComment(..) | SpanKind::Ignored => {
                    canvas.paint_lines(range, Colour::Comment)
                }
                SpanKind::Tag => canvas.paint(range, Colour::Tag),
                SpanKind::Attribute => canvas.paint(range, Colour::Function),
                SpanKind::Text => {}
            }
        }
        canvas.finish();
    }
}
