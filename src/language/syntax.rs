//! The terms in which a row describes a language's comments and strings.

use memchr::arch::all::is_prefix;

use super::markup::{Host, Markup};
use super::quote::Quote;

/// Enough of a language's lexical grammar to tell its comments from its strings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    /// The plain token first, then its longer forms such as `//!`.
    pub line_comments: &'static [&'static str],
    pub comment_start: CommentStart,
    /// Further tokens of line comments, each with a rule of its own.
    pub guarded_comments: &'static [(&'static str, CommentStart)],
    pub block_comments: &'static [BlockComment],
    pub inside_comments: InsideComments,
    /// Tried in order, so `"""` goes before `"`.
    pub quotes: &'static [Quote],
    /// Text that begins like a comment or a string and is neither, such as `$#` or `{-#`.
    pub decoys: &'static [&'static str],
    /// Set where the program sits inside other text.
    pub host: Option<Host>,
    /// Set where `<` can open a tag.
    pub markup: Option<Markup>,
}

impl Syntax {
    pub const NONE: Syntax = Syntax {
        line_comments: &[],
        comment_start: CommentStart::Anywhere,
        guarded_comments: &[],
        block_comments: &[],
        inside_comments: InsideComments::Text,
        quotes: &[],
        decoys: &[],
        host: None,
        markup: None,
    };
}

/// Where a line comment's token counts as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommentStart {
    Anywhere,
    /// Only where a word could start, so not in `a#b` or `$#`.
    AtWord,
    /// Only as a word of its own, so not in `#1` or `#include`.
    BetweenBlanks,
    /// Only where nothing but blanks precede it.
    FirstOnLine,
    FirstColumn,
    /// First on its line, or after a blank if the line holds no second one to close a string.
    Unpaired,
}

/// What the scanner must mind inside block comments that nest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InsideComments {
    Text,
    /// A string hides the tokens in it, as in `(* "*)" *)`.
    Strings,
    /// Only some dialects nest comments, so the opener in a path such as `dir/*` is text.
    Paths,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BlockComment {
    pub open: &'static str,
    pub close: &'static str,
    pub nesting: Nesting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nesting {
    Flat,
    Nested,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommentToken {
    Open,
    Close,
}

impl BlockComment {
    pub const fn flat(open: &'static str, close: &'static str) -> Self {
        Self { open, close, nesting: Nesting::Flat }
    }

    pub const fn nested(open: &'static str, close: &'static str) -> Self {
        Self { open, close, nesting: Nesting::Nested }
    }

    /// Tokens that are words, such as `=begin`, count only at the start of a line.
    pub fn is_anchored(self) -> bool {
        self.open.ends_with(|c: char| c.is_ascii_alphabetic())
    }

    /// The offset of the first token in `text` that changes the depth of an open comment.
    pub fn next_token(self, text: &[u8]) -> Option<(usize, CommentToken)> {
        let (open, close) = (self.open.as_bytes(), self.close.as_bytes());
        let nests = self.nesting == Nesting::Nested;
        memchr::memchr2_iter(close[0], if nests { open[0] } else { close[0] }, text).find_map(
            |at| {
                let token = if is_prefix(&text[at..], close) {
                    CommentToken::Close
                } else if nests && is_prefix(&text[at..], open) {
                    CommentToken::Open
                } else {
                    return None;
                };
                (!self.is_anchored() || at == 0 || text[at - 1] == b'\n').then_some((at, token))
            },
        )
    }
}
