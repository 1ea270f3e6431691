//! Where a definition ends. The model passes over bodies unread, so this looks at the text again.

use std::ops::Range;

use super::statement::{STRING, width};
use super::words::{is_in_name, leading_name};
use crate::language::Language;
use crate::language::definitions::{Bodies, Definitions, Ends, Family};
use crate::model::Item;
use crate::syntax::{Place, Scanner, SpanKind};

/// A line that starts with one of these goes on with a function, though it is not indented.
const CONTINUING: &str = "where begin var const contains rescue ensure else catch after";
/// Such a line is the last of a definition.
const CLOSING: &str = "end endfunction endfunc endfun endf endmacro endmodule endtask enddef";

pub(crate) struct Extents {
    row: &'static Definitions,
    lines: Vec<Line>,
}

#[derive(Default)]
struct Line {
    /// With blanks for its comments and [`STRING`] for its strings.
    masked: Vec<u8>,
    /// Whether it starts inside a string or a comment, or after a backslash.
    is_continued: bool,
    /// Whether it is for a preprocessor.
    is_directive: bool,
}

impl Extents {
    /// The lines of `text` end in a line feed.
    pub fn of(text: &str, language: &'static Language) -> Self {
        let (row, mut spans) = (&language.definitions, Vec::new());
        Scanner::for_any_start(language).scan(text.as_bytes(), &mut spans);
        let (mut lines, mut line) = (Vec::new(), Line::default());
        // Whether a string at the start of this line would go on with the line above.
        let mut awaits_string = false;
        for span in spans {
            let mask = match span.kind {
                SpanKind::Code if span.place == Place::Program => None,
                SpanKind::LineComment(_) | SpanKind::BlockComment(..) => Some(b' '),
                _ => Some(STRING),
            };
            line.is_continued |= awaits_string && line.masked.is_empty() && mask == Some(STRING);
            for (at, &byte) in (span.start..).zip(&text.as_bytes()[span.start..span.end]) {
                if byte != b'\n' {
                    line.masked.push(mask.unwrap_or(byte));
                    continue;
                }
                line.is_directive |= row.has_directives && line.code().starts_with(b"#");
                let is_continued =
                    (mask.is_some() && at + 1 < span.end) || line.masked.ends_with(b"\\");
                let opens_here_document = text[at - line.masked.len()..at].contains("<<");
                awaits_string = mask == Some(STRING) || opens_here_document;
                let is_directive = is_continued && line.is_directive;
                let next = Line { masked: Vec::new(), is_continued, is_directive };
                lines.push(std::mem::replace(&mut line, next));
            }
        }
        Self { row, lines }
    }

    /// The indexes of its lines, from its first attribute to the end of its body.
    pub fn of_item(&self, item: &Item) -> Range<usize> {
        let start = (item.first_line().saturating_sub(1) as usize).min(self.lines.len());
        let Some(first) = self.lines.get(start) else { return start..start };
        let inwards = std::iter::successors(Some(item), |own| own.members.last());
        let surely_inside = inwards.map(|own| own.line as usize).max().unwrap_or(0);
        let (mut brackets, mut end, mut has_ended) = (Brackets::default(), start + 1, false);
        for (index, line) in self.lines.iter().enumerate().skip(start) {
            let is_inside = index < surely_inside || (line.is_continued && index == end);
            if !is_inside && line.code().is_empty() {
                continue;
            }
            if !is_inside && brackets.awaited.is_empty() {
                // In C++, the braces that seemed to be a body may have been those of `size_{size}`.
                has_ended &= !(self.row.is(Family::C) && matches!(line.code(), [b'{' | b',', ..]));
                if has_ended || first.is_directive || !self.goes_on(item, first, line) {
                    break;
                }
                has_ended = line.indentation() == first.indentation() && line.starts_with(CLOSING);
            }
            brackets.follow(line);
            has_ended |=
                brackets.awaited.is_empty() && index + 1 >= surely_inside && self.ends(item, line);
            end = index + 1;
        }
        start..end
    }

    /// The code of `item`, without its comments and strings.
    pub fn code_of(&self, item: &Item) -> impl Iterator<Item = &[u8]> {
        self.lines[self.of_item(item)].iter().map(Line::code)
    }

    /// Whether `item` is whole after `line`, which leaves no bracket open.
    fn ends(&self, item: &Item, line: &Line) -> bool {
        match self.row.bodies {
            // In old C, the types of the parameters follow their list, each with its semicolon.
            Bodies::Braces if item.kind.is_callable() => line.code().ends_with(b"}"),
            Bodies::Braces => line.code().ends_with(b";"),
            Bodies::Forms => true,
            Bodies::Indentation => false,
        }
    }

    /// Whether `line` belongs to `item`, which starts with `first` and has no bracket open.
    fn goes_on(&self, item: &Item, first: &Line, line: &Line) -> bool {
        if line.indentation() != first.indentation() {
            return line.indentation() > first.indentation();
        }
        let is_clause = |index: usize| {
            let mut words = line.code().split(|&byte| !is_in_name(byte) && !b"?!'".contains(&byte));
            words.nth(index) == Some(item.name.as_bytes())
        };
        match (self.row.bodies, self.row.family) {
            (_, Family::Python) => false,
            (Bodies::Braces, _) => {
                line.code().starts_with(b"{") || line.starts_with("where") || line.code() == b"@end"
            }
            (_, Family::Elixir) if line.code().starts_with(b"def") => is_clause(1),
            _ if self.row.ends == Ends::Dedent && is_clause(0) => true,
            _ => {
                matches!(line.code(), [b'{' | b'|' | b'=', ..])
                    || line.starts_with(CLOSING)
                    || (item.kind.is_callable() && line.starts_with(CONTINUING))
            }
        }
    }
}

impl Line {
    fn code(&self) -> &[u8] {
        self.masked.trim_ascii()
    }

    fn indentation(&self) -> usize {
        width(&self.masked[..self.masked.len() - self.masked.trim_ascii_start().len()])
    }

    fn starts_with(&self, words: &str) -> bool {
        let first = leading_name(self.code());
        words.split(' ').any(|word| word.as_bytes().eq_ignore_ascii_case(first))
    }
}

#[derive(Default)]
struct Brackets {
    /// The closer of each open one.
    awaited: Vec<u8>,
    /// How many were open at each open `#if`. Each of its branches may open the same brace.
    conditions: Vec<usize>,
}

impl Brackets {
    fn follow(&mut self, line: &Line) {
        if line.is_directive {
            match line.code().strip_prefix(b"#").unwrap_or_default().trim_ascii_start() {
                [b'i', b'f', ..] => self.conditions.push(self.awaited.len()),
                [b'e', b'l', ..] => {
                    let depth = self.conditions.last().copied().unwrap_or(self.awaited.len());
                    self.awaited.resize(depth, b'}')
                }
                [b'e', b'n', b'd', b'i', ..] => _ = self.conditions.pop(),
                _ => {}
            }
            return;
        }
        for byte in line.code() {
            match byte {
                b'(' => self.awaited.push(b')'),
                b'[' => self.awaited.push(b']'),
                b'{' => self.awaited.push(b'}'),
                // The `a)` in a shell's `case` closes nothing.
                b')' if self.awaited.last() != Some(byte) => {}
                b')' | b']' | b'}' => _ = self.awaited.pop(),
                _ => {}
            }
        }
    }
}
