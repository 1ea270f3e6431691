//! A statement as a row of words, signs and bracketed groups.

use bstr::ByteSlice;

use super::statement::{STRING, Statement};
use super::words::{Words, is_in_name};
use crate::language::definitions::{Attribute, Family, Meaning};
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
    /// What the scanner takes its first token for.
    pub kind: TokenKind,
}

pub(super) struct Parts<'a> {
    pub statement: &'a Statement,
    pub words: &'a Words,
    pub all: Vec<Part>,
}

impl<'a> Parts<'a> {
    pub fn of(statement: &'a Statement, words: &'a Words) -> Self {
        Self::from_offset(statement, 0, words)
    }

    pub fn from_offset(statement: &'a Statement, offset: usize, words: &'a Words) -> Self {
        let (code, mut next) = (statement.code(), offset);
        let mut parts = Self { statement, words, all: Vec::with_capacity(16) };
        let mut open_angles = Vec::new();
        let mut tokens = syntax::words(&code[next..], words.language);
        while parts.all.len() < MOST_PARTS
            && let Some(token) = tokens.next()
        {
            let (start, mut end) = (next + token.start, next + token.end);
            if token.kind == TokenKind::Open {
                end = start + length_of_group(&code[start..]);
                (next, tokens) = (end, syntax::words(&code[end..], words.language));
            }
            let shape = match (token.kind, code[start]) {
                (TokenKind::Open, bracket) => Shape::Group(bracket),
                (_, STRING) => Shape::String,
                (_, b'$') if words.row.is(Family::JavaScript) => Shape::Word,
                (TokenKind::Sign | TokenKind::Close, sign) => Shape::Sign(sign),
                _ => Shape::Word,
            };
            parts.push(Part { start, end, shape, kind: token.kind }, &mut open_angles);
        }
        parts
    }

    /// Adds a part, and joins it to those before it where they are one word or one `<...>`.
    fn push(&mut self, mut part: Part, open_angles: &mut Vec<usize>) {
        let (before, after) =
            (&self.statement.masked[..part.start], self.statement.masked.get(part.end));
        match part.shape {
            Shape::Sign(b'<') if self.opens_angle(before, after) => {
                open_angles.push(self.all.len())
            }
            Shape::Sign(b'>') if !matches!(before, [.., b'-' | b'=']) => {
                if let Some(opener) = open_angles.pop() {
                    (part.start, part.shape) = (self.all[opener].start, Shape::Group(b'<'));
                    self.all.truncate(opener);
                }
            }
            Shape::Word if self.follows_own_sign(part) => {
                part.start -= 1;
                self.all.pop();
                // Rust's `r#name` is a name that is spelled like a keyword.
                if self.words.row.is(Family::Rust) && before.ends_with(b"r#") {
                    self.all.pop();
                    part.start += 1;
                }
            }
            Shape::Word | Shape::Sign(b'$' | b'-') if self.lengthens_word(part) => {
                (part.start, part.shape) =
                    (self.all.pop().map_or(0, |word| word.start), Shape::Word);
            }
            Shape::String => {
                part.end =
                    self.statement.string_at(part.start).map_or(part.end, |string| string.end);
            }
            _ => {}
        }
        self.all.push(part);
    }

    /// A `<` is no bracket in `<<`, `<=` or `<-`, nor as the name of an operator.
    fn opens_angle(&self, before: &[u8], after: Option<&u8>) -> bool {
        !before.ends_with(b"<")
            && !matches!(after, Some(b'<' | b'=' | b'-'))
            && !self.words.ends(Meaning::Operator, before)
    }

    /// Whether the last part is a sign that belongs to `word`, as in `@name`, `~Name` or `-spec`.
    fn follows_own_sign(&self, word: Part) -> bool {
        let Some(&Part { start, end, shape: Shape::Sign(sign), .. }) = self.all.last() else {
            return false;
        };
        let is_listed = || self.words.meaning(&self.statement.masked[start..word.end]).is_some();
        end == word.start && (b"@#~".contains(&sign) || (self.all.len() == 1 && is_listed()))
    }

    /// Whether `part` is more of the last word, as in Java's `Outer$Inner` and `non-sealed`.
    fn lengthens_word(&self, part: Part) -> bool {
        (self.words.row.is_typed() || self.words.row.is(Family::JavaScript))
            && self.all.last().is_some_and(|last| {
                let is_hyphen = part.shape == Shape::Sign(b'-');
                last.end == part.start
                    && last.shape == Shape::Word
                    && (!is_hyphen || &self.statement.masked[last.start..last.end] == b"non")
            })
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// Where the part at `index` starts in the statement.
    pub fn offset(&self, index: usize) -> usize {
        self.all[index].start
    }

    /// The parts from `first` to `last` as typed, with what lies between them.
    pub fn text_of(&self, first: usize, last: usize) -> &'a [u8] {
        &self.statement.text[self.all[first].start..self.all[last].end]
    }

    /// The index of the part that the byte at `offset` lies in, or of the next.
    pub fn index_at(&self, offset: usize) -> usize {
        self.all.partition_point(|part| part.end <= offset)
    }

    pub fn is_sign(&self, index: usize, signs: &[u8]) -> bool {
        matches!(self.shape(index), Some(Shape::Sign(sign)) if signs.contains(&sign))
    }

    pub fn is_group(&self, index: usize, brackets: &[u8]) -> bool {
        matches!(self.shape(index), Some(Shape::Group(bracket)) if brackets.contains(&bracket))
    }

    pub fn means(&self, index: usize, meaning: Meaning) -> bool {
        self.meaning(index) == Some(meaning)
    }

    pub fn shape(&self, index: usize) -> Option<Shape> {
        self.all.get(index).map(|part| part.shape)
    }

    /// The part as typed. Empty past the last.
    pub fn text(&self, index: usize) -> &'a [u8] {
        self.all.get(index).map_or(&[], |part| &self.statement.text[part.start..part.end])
    }

    /// The masked text of the part at `index`.
    pub fn masked(&self, index: usize) -> &'a [u8] {
        let part = self.all[index];
        &self.statement.masked[part.start..part.end]
    }

    /// The masked text from this part on.
    pub fn rest(&self, index: usize) -> &'a [u8] {
        self.all.get(index).map_or(&[], |part| &self.statement.masked[part.start..])
    }

    pub fn meaning(&self, index: usize) -> Option<Meaning> {
        match self.shape(index)? {
            Shape::Word | Shape::Sign(_) => self.words.meaning(self.text(index)),
            Shape::Group(_) | Shape::String => None,
        }
    }

    pub fn is_word(&self, index: usize) -> bool {
        self.shape(index) == Some(Shape::Word)
    }

    /// Whether no whitespace separates this part from the one before it.
    pub fn is_attached(&self, index: usize) -> bool {
        index > 0 && self.all.get(index).is_some_and(|part| part.start == self.all[index - 1].end)
    }

    /// The first part from `from` on that starts a word or a sign of this meaning.
    pub fn find(&self, meaning: Meaning, from: usize) -> Option<usize> {
        (from..self.all.len()).find(|&index| self.starts(meaning, index))
    }

    pub fn starts(&self, meaning: Meaning, index: usize) -> bool {
        let continues_sign = self.is_attached(index)
            && self.is_sign(index - 1, b"=!<>:")
            && matches!(self.shape(index), Some(Shape::Sign(_)));
        !continues_sign && self.words.starts(meaning, self.rest(index))
    }

    /// The first `=` from `from` on that gives a value.
    pub fn find_assignment(&self, from: usize) -> Option<usize> {
        (from..self.count()).find(|&index| self.is_sign(index, b"=") && self.gives_value(index))
    }

    /// A `=` gives none as a part of a comparison, of an arrow or of an operator's name.
    fn gives_value(&self, index: usize) -> bool {
        let before = self.statement.masked[..self.offset(index)].trim_ascii_end();
        let before_signs = before.trim_end_with(|sign| "+-*/%^&|<>=!".contains(sign));
        !matches!(self.rest(index), [_, b'=' | b'>', ..])
            && !matches!(before, [.., b'=' | b'!' | b'<'])
            && !self.words.ends(Meaning::Operator, before_signs)
    }

    /// The index of the first part from `index` on that is no attribute.
    pub fn past_attributes(&self, mut index: usize) -> usize {
        while let Some(length) = self.length_of_attribute(index) {
            index += length;
        }
        index
    }

    fn length_of_attribute(&self, index: usize) -> Option<usize> {
        let has = |notation| self.words.row.attributes.contains(&notation);
        match self.rest(index) {
            [b'@', ..] if has(Attribute::At) && self.is_word(index) => {
                // The dots and the arguments of `@a.b(c)` are attached, but so may a name be.
                let is_more = |&next: &usize| {
                    self.is_attached(next) && (!self.is_word(next) || self.is_sign(next - 1, b".:"))
                };
                let length = 1 + (index + 1..self.count()).take_while(is_more).count();
                self.meaning(index).is_none().then_some(length)
            }
            // Julia's macros, as in `@inline off(x) = x`. One that stands alone is no attribute.
            [b'@', ..] if self.words.row.is(Family::Julia) && self.is_word(index + 1) => Some(1),
            _ if self.words.row.is(Family::Julia)
                && self.is_sign(index + 1, b".")
                && self.rest(index + 2).starts_with(b"@") =>
            {
                Some(2)
            }
            // OCaml's `val[@deprecated] name`.
            [b'[', b'@', b'a'..=b'z', ..] if self.words.row.is(Family::Ml) => Some(1),
            [b'#', b'[', ..] if has(Attribute::Hash) => Some(2),
            [b'#', b'!', b'[', ..] if has(Attribute::Hash) => Some(3),
            [b'[', ..] if has(Attribute::Square) => Some(1),
            // C++'s `template <...>` stands where an attribute does.
            _ => (self.is_group(index + 1, b"<")
                && self.text(index) == b"template"
                && self.words.row.is(Family::C))
            .then_some(2),
        }
    }

    /// The last name inside the group at `index`, before any further bracket.
    pub fn last_name_inside(&self, index: usize) -> Option<&'a [u8]> {
        let inside = self.text(index).get(1..)?;
        let inside = &inside[..inside.find_byteset("[(").unwrap_or(inside.len())];
        inside.split(|&byte| !is_in_name(byte)).rfind(|name| !name.is_empty())
    }
}

/// `code` starts with a bracket. A group that is not closed takes all of it.
fn length_of_group(code: &[u8]) -> usize {
    let mut depth = 0;
    let closes = |byte: &u8| {
        depth += i32::from(matches!(byte, b'(' | b'[' | b'{'))
            - i32::from(matches!(byte, b')' | b']' | b'}'));
        depth == 0
    };
    code.iter().position(closes).map_or(code.len(), |last| last + 1)
}
