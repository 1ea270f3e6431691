//! One comment, and what stands around it.

use bstr::ByteSlice;

use super::draft::Id;
use super::scopes::Place;
use super::statement::TrailingComment;
use crate::doc::{directive, strip};
use crate::language::BlockComment;
use crate::language::definitions::{Definitions, DocToken};
use crate::syntax::SpanKind;

/// A line comment or a whole block comment, as it stands in the source.
#[derive(Clone, Copy)]
pub(super) struct Typed<'a> {
    pub text: &'a [u8],
    pub kind: SpanKind,
    /// How many newlines separate it from the code or the comment above.
    pub newlines_above: usize,
    pub line: u64,
}

impl<'a> Typed<'a> {
    /// `text` is that of the statement which holds `comment`.
    pub fn of(comment: &TrailingComment, text: &'a [u8]) -> Self {
        let &TrailingComment { ref range, kind, newlines_above, line, .. } = comment;
        Self { text: &text[range.clone()], kind, newlines_above, line }
    }

    /// Its text without its tokens.
    pub fn stripped(self, row: &Definitions) -> Vec<u8> {
        let mut text = Vec::new();
        match self.kind {
            SpanKind::LineComment(token) => {
                strip::line_comment(self.text, row.whole_token(self.text, token), &mut text)
            }
            SpanKind::BlockComment(tokens, _) => strip::block_comment(self.text, tokens, &mut text),
            _ => {}
        }
        // The mark is the end of the token, but no language's row has it as such.
        if row.doc_token(self.text) == Some(DocToken::Trailing)
            && let [b'<' | b'^', rest @ ..] = text.trim_start_with(|sign| " !".contains(sign))
        {
            text = rest.trim_start_with(|sign| sign == ' ').to_vec();
        }
        text
    }

    /// Whether it is meant for a tool, as `# noqa` is.
    pub fn is_directive(self) -> bool {
        match self.kind {
            SpanKind::LineComment(token) => directive::is_line_directive(self.text, token),
            SpanKind::BlockComment(tokens, _) => directive::is_block_directive(self.text, tokens),
            _ => false,
        }
    }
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
    /// Whether an empty line separates it from that one, which only a doc comment reaches across.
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
