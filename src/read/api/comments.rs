//! Gathers the comments between two statements, and tells which of them documents the second.

use crate::language::BlockComment;
use crate::language::definitions::{Definitions, PlainComments};
use crate::read::markup::{directive, strip};
use crate::syntax::{Extent, SpanKind};

/// The rest of a longer comment is left out.
const LONGEST: usize = 1 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Sort {
    #[default]
    Plain,
    /// A doc comment with its special token, or a docstring.
    Special,
    /// One that documents the file or the module around it.
    Inner,
}

/// A comment's text, without its tokens.
#[derive(Clone, Default)]
pub(super) struct Comment {
    pub text: Vec<u8>,
    pub sort: Sort,
    pub line: u64,
}

impl Comment {
    pub fn of_docstring(literal: &[u8], line: u64) -> Self {
        let (mut text, quote) = (Vec::new(), literal.iter().position(|byte| b"\"'".contains(byte)));
        strip::docstring(&literal[quote.unwrap_or(0)..], &mut text);
        Self { text, sort: Sort::Special, line }
    }
}

pub(super) struct Comments {
    row: &'static Definitions,
    /// The comment that the next statement may take.
    pub last: Option<Comment>,
    /// Whether a line comment on the next line would be more of `last`.
    is_open_to_lines: bool,
    /// A block comment that crosses two reads.
    unfinished: Vec<u8>,
    unfinished_start: (usize, u64),
}

impl Comments {
    pub fn new(row: &'static Definitions) -> Self {
        Self {
            row,
            last: None,
            is_open_to_lines: false,
            unfinished: Vec::new(),
            unfinished_start: (0, 0),
        }
    }

    pub fn is_special(&self, comment: &[u8]) -> bool {
        self.sort(comment) != Sort::Plain
    }

    /// A row of the token's own sign, as in `/*****`, is a banner. `///<` is about what precedes it.
    fn sort(&self, comment: &[u8]) -> Sort {
        let has = |tokens: &[&str]| {
            let mut rests = tokens
                .iter()
                .filter_map(|token| Some((token, comment.strip_prefix(token.as_bytes())?)));
            rests.any(|(token, rest)| {
                !matches!(rest, [b'<', b' ', ..] | [b'/'])
                    && rest.first() != token.as_bytes().last()
            })
        };
        if has(self.row.inner_doc_tokens) {
            Sort::Inner
        } else if has(self.row.doc_tokens) {
            Sort::Special
        } else {
            Sort::Plain
        }
    }

    /// Takes in a comment that stands alone. Returns an earlier one that no statement can take now.
    pub fn add(
        &mut self,
        text: &[u8],
        kind: SpanKind,
        newlines: usize,
        line: impl FnOnce() -> u64,
    ) -> Option<Comment> {
        match kind {
            SpanKind::LineComment(token) => self.add_line(text, token, newlines, line),
            SpanKind::BlockComment(comment, Extent::Whole) => {
                self.add_block(text, comment, newlines, line())
            }
            SpanKind::BlockComment(comment, extent) => {
                if extent == Extent::Start {
                    (self.unfinished, self.unfinished_start) = (Vec::new(), (newlines, line()));
                }
                if self.unfinished.len() <= LONGEST {
                    self.unfinished.extend_from_slice(text);
                }
                let whole =
                    (extent == Extent::End).then(|| std::mem::take(&mut self.unfinished))?;
                self.add_block(&whole, comment, self.unfinished_start.0, self.unfinished_start.1)
            }
            _ => None,
        }
    }

    fn add_line(
        &mut self,
        text: &[u8],
        token: &str,
        newlines: usize,
        line: impl FnOnce() -> u64,
    ) -> Option<Comment> {
        if directive::is_line_directive(text, token) {
            return self.last.take_if(|last| newlines > 1 && last.sort != Sort::Special);
        }
        let sort = self.sort(text);
        // Where only the first line has the special token, as in `-- |`, plain lines go on from it.
        let goes_on = |last: &Comment| match self.row.plain_comments {
            PlainComments::Count => newlines == 1 && (last.sort == sort || sort == Sort::Plain),
            PlainComments::Ignored => last.sort == sort && (newlines == 1 || sort == Sort::Inner),
        };
        let mut displaced = None;
        if !(self.is_open_to_lines && self.last.as_ref().is_some_and(goes_on)) {
            displaced = self.start(sort, newlines, line)?;
        }
        self.is_open_to_lines = true;
        if let Some(last) = self.last.as_mut().filter(|last| last.text.len() <= LONGEST) {
            last.text.extend(std::iter::repeat_n(
                b'\n',
                usize::from(newlines > 1 && !last.text.is_empty()),
            ));
            strip::line_comment(text, token, &mut last.text);
        }
        displaced
    }

    fn add_block(
        &mut self,
        text: &[u8],
        comment: BlockComment,
        newlines: usize,
        line: u64,
    ) -> Option<Comment> {
        self.is_open_to_lines = false;
        if text.len() > LONGEST || directive::is_block_directive(text, comment) {
            return None;
        }
        let displaced = self.start(self.sort(text), newlines, || line)?;
        strip::block_comment(text, comment, &mut self.last.as_mut()?.text);
        displaced
    }

    /// Starts a comment, and returns the one that it displaces. `None` if it is to be passed over:
    /// a remark between a doc comment and its definition does not part the two.
    fn start(
        &mut self,
        sort: Sort,
        newlines: usize,
        line: impl FnOnce() -> u64,
    ) -> Option<Option<Comment>> {
        let is_strict = self.row.plain_comments == PlainComments::Ignored;
        let follows_special = self.last.as_ref().is_some_and(|last| last.sort == Sort::Special);
        if sort == Sort::Plain && (is_strict || (follows_special && newlines <= 1)) {
            return None;
        }
        Some(self.last.replace(Comment { text: Vec::new(), sort, line: line() }))
    }
}
