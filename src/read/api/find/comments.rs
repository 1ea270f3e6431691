//! Gathers the comments between two statements, and tells which of them documents the second.

use bstr::ByteSlice;

use crate::doc::{directive, strip};
use crate::language::BlockComment;
use crate::language::definitions::{Definitions, PlainComments};
use crate::syntax::{Extent, SpanKind};

/// The rest of a longer comment is left out.
const LONGEST: usize = 1 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::read::api) enum Sort {
    #[default]
    Plain,
    /// A doc comment with its special token, or a docstring.
    Special,
    /// One that documents the file or the module around it.
    Inner,
}

/// A comment's text, without its tokens.
#[derive(Clone, Default)]
pub(in crate::read::api) struct Comment {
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

    pub fn of_block(typed: &[u8], tokens: BlockComment, line: u64) -> Self {
        let mut text = Vec::with_capacity(typed.len());
        strip::block_comment(typed, tokens, &mut text);
        Self { text, sort: Sort::Special, line }
    }

    /// The same text, as the documentation of what is around it.
    pub fn into_inner(self) -> Self {
        Self { sort: Sort::Inner, ..self }
    }
}

pub(in crate::read::api) struct Comments {
    row: &'static Definitions,
    /// The comment that the next statement may take.
    pub last: Option<Comment>,
    /// Whether a line comment on the next line would be more of `last`.
    is_open_to_lines: bool,
    /// The same, for a block comment of one line.
    is_open_to_blocks: bool,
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
            is_open_to_blocks: false,
            unfinished: Vec::new(),
            unfinished_start: (0, 0),
        }
    }

    pub fn is_special(&self, comment: &[u8]) -> bool {
        self.sort(comment) != Sort::Plain
    }

    /// Whether it is a doc comment about what precedes it, such as `///< Text.`.
    pub fn points_back(&self, comment: &[u8]) -> bool {
        let mut rests =
            self.row.doc_tokens.iter().filter_map(|token| comment.strip_prefix(token.as_bytes()));
        rests.any(|rest| rest.starts_with(b"<"))
    }

    /// A row of the token's own sign, as in `/*****`, is a banner. `///<` is about what precedes it.
    fn sort(&self, comment: &[u8]) -> Sort {
        let starts = |token: &&str| match comment.strip_prefix(token.as_bytes()) {
            None | Some([b'<', b' ', ..] | [b'/']) => false,
            Some(rest) => rest.first() != token.as_bytes().last(),
        };
        let has = |tokens: &[&str]| tokens.iter().any(starts);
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

    /// Takes in a string that stands for a line of a doc comment. Returns a comment that it displaces.
    pub fn add_string(&mut self, literal: &[u8], line: u64) -> Option<Comment> {
        let displaced = self.last.take_if(|last| last.sort != Sort::Special);
        let last = self.last.get_or_insert(Comment { text: Vec::new(), sort: Sort::Special, line });
        let text = Comment::of_docstring(literal.trim_end_with(|sign| sign == '#'), line).text;
        if last.text.len() <= LONGEST {
            let is_raw = !literal.starts_with(b"\"");
            last.text.extend(if is_raw {
                text
            } else {
                text.replace("\\n", "\n").replace("\\\"", "\"")
            });
        }
        self.is_open_to_lines = true;
        displaced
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
        self.is_open_to_blocks = false;
        let sort = self.sort(text);
        // Where only the first line has the special token, as in `-- |`, plain lines go on from it.
        let goes_on = |last: &Comment| match self.row.plain_comments {
            PlainComments::Count => newlines == 1 && (last.sort == sort || sort == Sort::Plain),
            PlainComments::Ignored => last.sort == sort && (newlines == 1 || sort == Sort::Inner),
        };
        let mut displaced = None;
        if !(self.is_open_to_lines && self.last.as_ref().is_some_and(goes_on)) {
            if self.is_remark(sort, newlines) {
                return None;
            }
            displaced = self.last.replace(Comment { text: Vec::new(), sort, line: line() });
        }
        self.is_open_to_lines = true;
        if let Some(last) = self.last.as_mut().filter(|last| last.text.len() <= LONGEST) {
            if newlines > 1 && !last.text.is_empty() {
                last.text.push(b'\n');
            }
            strip::line_comment(text, self.row.whole_token(text, token), &mut last.text);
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
        let sort = self.sort(text);
        let is_for_reader = text.len() <= LONGEST && !directive::is_block_directive(text, comment);
        if !is_for_reader || self.is_remark(sort, newlines) {
            return None;
        }
        let mut stripped = Comment::of_block(text, comment, line).text;
        // Some authors write each line of a text as a comment of its own.
        let is_line = sort == Sort::Plain && !text.contains(&b'\n');
        let follows_line = std::mem::replace(&mut self.is_open_to_blocks, is_line) && newlines == 1;
        if let Some(last) =
            self.last.as_mut().filter(|last| is_line && follows_line && last.text.len() <= LONGEST)
        {
            last.text.append(&mut stripped);
            return None;
        }
        self.last.replace(Comment { text: stripped, sort, line })
    }

    /// A remark is passed over, so that it does not part a doc comment from its definition.
    fn is_remark(&self, sort: Sort, newlines: usize) -> bool {
        let is_strict = self.row.plain_comments == PlainComments::Ignored;
        let follows_special = self.last.as_ref().is_some_and(|last| last.sort == Sort::Special);
        sort == Sort::Plain && (is_strict || (follows_special && newlines <= 1))
    }
}
