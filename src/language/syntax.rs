//! The vocabulary in which a row describes a language's comments and strings.

use memchr::arch::all::is_prefix;

/// Enough of a language's lexical grammar to tell its comments from its strings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    /// The plain token first, then its longer forms such as `//!`.
    pub line_comments: &'static [&'static str],
    pub comment_start: CommentStart,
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
    pub end: HoleEnd,
}

/// What ends the code in a hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HoleEnd {
    Bracket,
    /// A colon does too, since a format follows it: `{count:#x}`.
    Format,
}

impl Hole {
    pub const fn code(open: &'static str) -> Self {
        let close = if open.as_bytes()[open.len() - 1] == b'(' { b')' } else { b'}' };
        Self { open, close, end: HoleEnd::Bracket }
    }

    /// How `byte` changes the depth of the brackets inside the hole.
    pub fn depth_change(self, byte: u8) -> isize {
        match (self.end, self.close, byte) {
            (HoleEnd::Format, _, b'(' | b'[') | (_, b')', b'(') | (_, b'}', b'{') => 1,
            (HoleEnd::Format, _, b')' | b']') => -1,
            _ => -isize::from(byte == self.close),
        }
    }
}

/// How a string holds its own closing token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escapes {
    None,
    Backslash,
    Backtick,
    Doubled,
    /// With a backslash in some dialects only, so the text around it decides.
    ByDialect,
}

impl Escapes {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Backslash | Self::ByDialect => Some(b'\\'),
            Self::Backtick => Some(b'`'),
            Self::None | Self::Doubled => None,
        }
    }
}

/// How many lines a string may span without escaping their ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lines {
    One,
    Many,
}

/// How a language uses tags.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Markup {
    /// The file is text with tags in it.
    Document { embedded: &'static [Embedded] },
    /// The file is a program in which an element can stand for a value.
    Elements(Casts),
}

/// Whether `<Name>value` can be a cast, which looks like an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Casts {
    Absent,
    Possible,
}

/// An element whose content is not markup.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Embedded {
    pub element: &'static str,
    /// The name of the content's language, unless an attribute gives another.
    pub language: Option<&'static str>,
    pub comments: Ownership,
}

/// Whose the comments in an embedded language are. Only the file's own can be prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ownership {
    File,
    Guest,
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
    /// The name of that text's language.
    pub language: &'static str,
    /// What is written to enter the program.
    pub enter: &'static str,
    /// What every way of entering starts with.
    pub enter_prefix: &'static str,
    pub leave: &'static str,
    /// The literal end marker for a block that ends outside the program.
    pub end_marker: &'static str,
}
