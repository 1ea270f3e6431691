//! Tells which strings are docstrings, from the brackets around them and the words before them.

use crate::language::LoneDocstring;
use crate::scan;
use crate::syntax::{Span, SpanKind};

pub(super) struct Docstrings {
    place: LoneDocstring,
    /// How many brackets are open.
    depth: usize,
    /// Whether the outermost open form is one that may have a docstring.
    is_in_definition: bool,
}

impl Docstrings {
    pub fn new(place: LoneDocstring) -> Self {
        Self { place, depth: 0, is_in_definition: false }
    }

    /// Follows the brackets of a span of code.
    pub fn pass(&mut self, code: &[u8]) {
        for (at, byte) in code.iter().enumerate() {
            if let (0, b'(', LoneDocstring::InForm(heads)) = (self.depth, byte, self.place) {
                self.is_in_definition =
                    heads.iter().any(|head| code[at + 1..].starts_with(head.as_bytes()));
            }
            match byte {
                b'(' | b'[' | b'{' => self.depth += 1,
                b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    /// Where the docstring starts, with its attribute or prefix, if the string at `span` is one.
    pub fn start(&self, text: &[u8], span: Span) -> Option<usize> {
        // Nothing longer stands before a docstring, and looking no further keeps long lines linear.
        let reach = span.start.saturating_sub(200);
        let line = reach + scan::line_start(&text[reach..], span.start - reach);
        let quote = span.start
            + text[span.start..span.end].iter().position(|byte| b"\"'".contains(byte))?;
        let lead = text[line..quote].trim_ascii_start();
        let is_one_of =
            |words: &[&str], lead: &[u8]| words.iter().any(|word| word.as_bytes() == lead);
        let is_docstring = match self.place {
            LoneDocstring::Statement(prefixes) => {
                self.depth == 0 && (lead.is_empty() || is_one_of(prefixes, lead))
            }
            LoneDocstring::AfterAttribute(attributes) => {
                let attribute =
                    lead.strip_suffix(b"~S").or(lead.strip_suffix(b"~s")).unwrap_or(lead);
                is_one_of(attributes, attribute.trim_ascii_end())
            }
            LoneDocstring::InForm(_) => self.depth == 1 && self.is_in_definition && lead.is_empty(),
        };
        is_docstring.then_some(quote - lead.len())
    }
}

/// Where the string ends that the first of `spans` is a part of. Code inside it is part of it too.
pub(super) fn string_end(spans: &[Span]) -> Option<usize> {
    let parts = spans.iter().take_while(|span| span.kind == SpanKind::String || span.is_inner());
    parts.last().map(|span| span.end)
}

/// The string in the lines of a docstring, from its first quote on.
pub(super) fn literal(lines: &[u8]) -> &[u8] {
    &lines[lines.iter().position(|byte| b"\"'".contains(byte)).unwrap_or(0)..]
}
