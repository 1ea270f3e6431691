//! One comment, and what stands around it.

use super::draft::Id;
use super::scopes::Place;
use crate::doc::strip;
use crate::language::BlockComment;
use crate::syntax::SpanKind;

/// A line comment or a whole block comment, as it stands in the source.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub text: &'a [u8],
    pub kind: SpanKind,
    /// How many newlines part it from the code or the comment above.
    pub newlines_above: usize,
    pub line: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Sort {
    #[default]
    Plain,
    /// A doc comment with its special token, or a string that stands for one.
    Special,
    /// One that documents the file or the module around it.
    Inner,
    /// One that is surely about the definition before it: a docstring, or one marked as `///<` is.
    Following,
}

#[derive(Default)]
pub(super) struct Comment {
    /// Without its tokens.
    pub text: Vec<u8>,
    pub sort: Sort,
    pub line: u64,
    pub place: Place,
    /// Whether no statement stands above it, so that it may be the file's own.
    pub is_at_top: bool,
    /// The definition that ends on the line above it, if the language lets a comment follow one.
    pub previous: Option<Id>,
    /// The definition that it stands over.
    pub next: Option<Id>,
    /// Whether an empty line parts it from that one, which only a doc comment reaches across.
    pub is_apart: bool,
    /// The definition that follows that one at once, with no comment of its own.
    pub second: Option<Id>,
    /// Whether it stands right above code that defines nothing, which it may be about.
    pub touches_code: bool,
    /// Whether another definition stands right above the previous one, with no comment between.
    pub ends_run: bool,
    /// Whether all of it stands on the last line of the definition before it.
    pub is_beside: bool,
    /// Whether it stands where definitions are hidden.
    pub is_hidden: bool,
}

impl Comment {
    pub fn of_string(literal: &[u8], line: u64) -> Self {
        let (mut text, quote) = (Vec::new(), literal.iter().position(|byte| b"\"'".contains(byte)));
        strip::docstring(&literal[quote.unwrap_or(0)..], &mut text);
        Self { text, sort: Sort::Special, line, ..Self::default() }
    }

    pub fn of_block(typed: &[u8], tokens: BlockComment, line: u64) -> Self {
        let mut text = Vec::with_capacity(typed.len());
        strip::block_comment(typed, tokens, &mut text);
        Self { text, sort: Sort::Special, line, ..Self::default() }
    }

    /// The same text, as the documentation of `definition`, which precedes it.
    pub fn following(self, definition: Id) -> Self {
        Self { sort: Sort::Following, previous: Some(definition), ..self }
    }
}
