//! The vocabulary in which a row describes a language's comments and strings.

use memchr::arch::all::is_prefix;

/// Enough of a language's lexical grammar to tell its comments from its strings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    /// The plain token first, then its longer forms such as `//!`.
    pub line_comments: &'static [&'static str],
    pub comment_start: CommentStart,
    pub block_comments: &'static [BlockComment],
    /// Tried in order, so `"""` goes before `"`.
    pub quotes: &'static [Quote],
    /// Text that begins like a comment or a string and is neither, such as `$#` or `{-#`.
    pub decoys: &'static [&'static str],
    /// Set where the program sits inside other text.
    pub host: Option<Host>,
}

impl Syntax {
    pub const NONE: Syntax = Syntax {
        line_comments: &[],
        comment_start: CommentStart::Anywhere,
        block_comments: &[],
        quotes: &[],
        decoys: &[],
        host: None,
    };
}

/// Where a line comment's token counts as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CommentStart {
    Anywhere,
    /// Only where a word could start, so not in `a#b` or `$#`.
    AtWord,
}

#[derive(Clone, Copy, Debug)]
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

/// One way to write text that is not code.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Quote {
    /// Has backslash escapes, and ends with its line unless a backslash continues it.
    Short(&'static str),
    /// Has backslash escapes and may span lines.
    Long(&'static str),
    /// Like `Long`, from the one token to the other.
    Escaped(&'static str, &'static str),
    /// Like `Long`, but only where a value starts: elsewhere a quote is plain text.
    Scalar(&'static str),
    /// From this token to the next `"` that is not doubled.
    Verbatim(&'static str),
    /// Like `Long`, with code inside its holes.
    Template(&'static str, Hole),
    /// Runs from the one token to the other, with no escapes.
    Raw(&'static str, &'static str),
    /// `'x'` or `'\n'`, in a language where a lone apostrophe is something else.
    Char,
    /// `/.../` where an operand is due.
    Regex,
    /// The same over several lines, after `=`, `~` or `(`. It goes behind `Regex`.
    LongRegex,
    /// A raw string whose author picks a tag that both delimiters carry: `r##"..."##`.
    Tagged { open: (&'static str, &'static str), tag: Tag, close: (&'static str, &'static str) },
    /// This word and any delimiter, around this many parts: `q{...}`, `s/.../.../`.
    Delimited(&'static str, u8),
    /// This token and a word: the lines up to the one that holds that word.
    HereDocument(HereDocument),
    /// A line that ends in `|` or `>`: the lines below it that are indented further.
    Indented,
    /// From a line that starts with the one token to a line that starts with the other, if any.
    Section(&'static str, Option<&'static str>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct HereDocument {
    pub token: &'static str,
    pub spacing: Spacing,
    pub terminator: Terminator,
}

/// Whether blanks may stand between a here-document's token and its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Never,
    BeforeQuote,
    Always,
}

/// How the word stands on the line that ends a here-document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminator {
    /// Alone, and indented only if the token has a `-` or `~`.
    Alone,
    /// First, at any indentation.
    First,
}

/// Code inside a string, such as `${...}`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hole {
    /// Its last byte is the bracket that `close` balances.
    pub open: &'static str,
    pub close: u8,
}

/// What a [`Quote::Tagged`] string's tag is made of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tag {
    Repeated(u8),
    Word,
    /// Any characters but blanks and the delimiter's own.
    Free,
}

/// How a program enters and leaves the text around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Host {
    /// What is written to enter the program.
    pub enter: &'static str,
    /// What every way of entering starts with.
    pub enter_prefix: &'static str,
    pub leave: &'static str,
    /// The literal end marker for a block that ends outside the program.
    pub end_marker: &'static str,
}
