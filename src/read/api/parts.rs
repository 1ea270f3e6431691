//! A statement as a row of words, signs and bracketed groups.

use bstr::ByteSlice;

use super::statement::{STRING, Statement};
use super::words::{Words, is_in_name};
use crate::language::definitions::{Attribute, Meaning};
use crate::syntax::{self, TokenKind};

/// A header that has more parts than this is not read further.
const MOST_PARTS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Word,
    Sign(u8),
    /// All from this opening bracket, which may be `<`, to its closing one.
    Group(u8),
    String,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub start: usize,
    pub end: usize,
    pub shape: Shape,
}

pub(super) struct Parts<'a> {
    pub statement: &'a Statement,
    pub words: &'a Words,
    pub all: Vec<Part>,
}

impl<'a> Parts<'a> {
    pub fn of(statement: &'a Statement, words: &'a Words) -> Self {
        Self::within(statement, 0..statement.masked.len(), words)
    }

    pub fn within(
        statement: &'a Statement,
        range: std::ops::Range<usize>,
        words: &'a Words,
    ) -> Self {
        let (code, mut depth) = (&statement.masked, 0_usize);
        let mut parts = Self { statement, words, all: Vec::with_capacity(16) };
        let mut open_angles = Vec::new();
        for token in syntax::words(&code[range.clone()], words.language) {
            let (start, end) = (range.start + token.start, range.start + token.end);
            if let Some(group) = parts.all.last_mut().filter(|_| depth > 0) {
                group.end = end;
                depth = depth + usize::from(token.kind == TokenKind::Open)
                    - usize::from(token.kind == TokenKind::Close);
                continue;
            }
            if parts.all.len() == MOST_PARTS {
                break;
            }
            let shape = match (token.kind, code[start]) {
                (TokenKind::Open, bracket) => Shape::Group(bracket),
                (_, STRING) => Shape::String,
                (TokenKind::Sign | TokenKind::Close, sign) => Shape::Sign(sign),
                _ => Shape::Word,
            };
            depth = usize::from(token.kind == TokenKind::Open);
            parts.push(Part { start, end, shape }, &mut open_angles);
        }
        parts
    }

    /// Adds a part, and joins it to those before it where they are one word or one `<...>`.
    fn push(&mut self, mut part: Part, open_angles: &mut Vec<usize>) {
        let code = &self.statement.masked;
        let (before, after) = (&code[..part.start], &code[part.end..]);
        let follows_operator = before.trim_ascii_end().ends_with(b"operator");
        match (part.shape, self.all.last()) {
            (Shape::Sign(b'<'), _)
                if !follows_operator
                    && !before.ends_with(b"<")
                    && !matches!(after, [b'<' | b'=' | b'-', ..]) =>
            {
                open_angles.push(self.all.len())
            }
            (Shape::Sign(b'>'), _) if !matches!(before, [.., b'-' | b'=']) => {
                if let Some(opener) = open_angles.pop() {
                    part =
                        Part { start: self.all[opener].start, shape: Shape::Group(b'<'), ..part };
                    self.all.truncate(opener);
                }
            }
            (Shape::Word, Some(&Part { start, end, shape: Shape::Sign(sign) }))
                if end == part.start =>
            {
                let is_listed = || self.words.meaning(&code[start..part.end]).is_some();
                if matches!(sign, b'@' | b'#' | b'~') || (self.all.len() == 1 && is_listed()) {
                    part.start = start;
                    self.all.pop();
                }
            }
            (Shape::String, _) => {
                let string =
                    self.statement.strings.iter().find(|string| string.start == part.start);
                part.end = string.map_or(part.end, |string| string.end);
            }
            _ => {}
        }
        self.all.push(part);
    }

    pub fn shape(&self, index: usize) -> Option<Shape> {
        self.all.get(index).map(|part| part.shape)
    }

    /// The part as typed. Empty past the last.
    pub fn text(&self, index: usize) -> &'a [u8] {
        self.all.get(index).map_or(&[], |part| &self.statement.text[part.start..part.end])
    }

    /// The masked text from this part on.
    pub fn rest(&self, index: usize) -> &'a [u8] {
        self.all.get(index).map_or(&[], |part| &self.statement.masked[part.start..])
    }

    pub fn meaning(&self, index: usize) -> Option<Meaning> {
        matches!(self.shape(index)?, Shape::Word | Shape::Sign(_))
            .then(|| self.words.meaning(self.text(index)))?
    }

    pub fn is_word(&self, index: usize) -> bool {
        self.shape(index) == Some(Shape::Word)
    }

    /// Whether no blank parts this part from the one before it.
    pub fn is_attached(&self, index: usize) -> bool {
        index > 0 && self.all.get(index).is_some_and(|part| part.start == self.all[index - 1].end)
    }

    /// The first part from `from` on that starts a word or a sign of this meaning.
    pub fn find(&self, meaning: Meaning, from: usize) -> Option<usize> {
        (from..self.all.len()).find(|&index| self.starts(meaning, index))
    }

    pub fn starts(&self, meaning: Meaning, index: usize) -> bool {
        let continues_sign = self.is_attached(index)
            && matches!(
                (self.shape(index - 1), self.shape(index)),
                (Some(Shape::Sign(b'=' | b'!' | b'<' | b'>' | b':')), Some(Shape::Sign(_)))
            );
        !continues_sign && self.words.starts(meaning, self.rest(index))
    }

    /// The first `=` from `from` on that gives a value.
    pub fn find_assignment(&self, from: usize) -> Option<usize> {
        (from..self.all.len()).find(|&index| {
            let before = self.statement.masked[..self.all[index].start].trim_ascii_end();
            let operator = before.trim_end_with(|c| "+-*/%^&|<>=!".contains(c)).trim_ascii_end();
            matches!(self.rest(index), [b'=', next @ ..] if !matches!(next, [b'=' | b'>', ..]))
                && !matches!(before, [.., b'=' | b'!' | b'<'])
                && !operator.ends_with(b"operator")
        })
    }

    /// The index of the first part from `index` on that is no attribute.
    pub fn past_attributes(&self, mut index: usize) -> usize {
        let has = |notation| self.words.row.attributes.contains(&notation);
        loop {
            index += match (self.shape(index), self.rest(index)) {
                (Some(Shape::Word), [b'@', ..])
                    if has(Attribute::At) && self.meaning(index).is_none() =>
                {
                    let attached = (index + 1..self.all.len()).take_while(|&next| {
                        self.is_attached(next)
                            && (!self.is_word(next)
                                || matches!(self.shape(next - 1), Some(Shape::Sign(_))))
                    });
                    1 + attached.count()
                }
                (_, [b'#', b'[', ..]) if has(Attribute::Hash) => 2,
                (_, [b'#', b'!', b'[', ..]) if has(Attribute::Hash) => 3,
                (Some(Shape::Group(b'[')), _) if has(Attribute::Square) => 1,
                // A template's parameters stand before the definition just as attributes do.
                (Some(Shape::Word), _)
                    if self.text(index) == b"template"
                        && self.shape(index + 1) == Some(Shape::Group(b'<')) =>
                {
                    2
                }
                _ => return index,
            };
        }
    }

    /// The last name inside the group at `index`, before any further bracket.
    pub fn last_name_inside(&self, index: usize) -> Option<&'a [u8]> {
        let inside = self.text(index).get(1..)?;
        let inside = &inside[..inside.find_byteset("[(").unwrap_or(inside.len())];
        inside.split(|&byte| !is_in_name(byte)).rfind(|name| !name.is_empty())
    }
}
