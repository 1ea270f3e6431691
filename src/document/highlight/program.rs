//! Colours the spans that the scanner finds.

use super::canvas::{Canvas, Colour};
use super::commands::Commands;
use super::keys::{self, Mappings};
use super::stylesheet::Stylesheet;
use super::{code, rules};
use crate::language::{Language, Shape};
use crate::syntax::{Scanner, Span, SpanKind};

pub(super) struct Program {
    scanner: Scanner,
    spans: Vec<Span>,
    painters: Painters,
}

/// What each shape of code remembers from one span to the next. A page may hold several shapes.
#[derive(Default)]
struct Painters {
    commands: Commands,
    mappings: Mappings,
    stylesheet: Stylesheet,
}

impl Program {
    pub fn new(language: &'static Language) -> Self {
        Self {
            scanner: Scanner::for_any_start(language),
            spans: Vec::new(),
            painters: Painters::default(),
        }
    }

    pub fn is_in_plain_code(&self) -> bool {
        self.scanner.is_in_plain_code()
    }

    pub fn push(&mut self, lines: &str, html: &mut String) {
        let mut canvas = Canvas::new(lines, html);
        self.scanner.scan(lines.as_bytes(), &mut self.spans);
        for span in &self.spans {
            let range = span.start..span.end;
            match span.kind {
                SpanKind::Code => self.painters.paint_code(span, &mut canvas),
                SpanKind::String => self.painters.paint_string(span, &mut canvas),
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

impl Painters {
    fn paint_code(&mut self, span: &Span, canvas: &mut Canvas<'_>) {
        match span.language.vocabulary.shape {
            Shape::Commands => self.commands.paint(span, canvas),
            Shape::Mappings => self.mappings.paint(span, canvas),
            Shape::Settings => keys::paint_settings(span, canvas),
            Shape::Rules => rules::paint(span, canvas),
            Shape::Stylesheet => self.stylesheet.paint(span, canvas),
            _ => code::paint(span, canvas),
        }
    }

    fn paint_string(&mut self, span: &Span, canvas: &mut Canvas<'_>) {
        self.commands.pass_string(&canvas.bytes()[span.start..span.end]);
        let colour =
            if keys::is_quoted_key(span, canvas.bytes()) { Colour::Tag } else { Colour::String };
        canvas.paint_lines(span.start..span.end, colour);
    }
}
