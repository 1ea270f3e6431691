//! The kinds of string that a row can give its language.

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
    /// A string whose rules are spelled out, such as one with code inside it.
    Custom(Text),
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
    /// Lines that the program ignores, from one that starts with the one token to one that starts
    /// with the other, if any.
    Section(&'static str, Option<&'static str>),
    /// Like `Section`, but the lines are a value of the program.
    Body(&'static str, &'static str),
    /// From this token to the end of the line.
    Line(&'static str),
    /// `?/`: a question mark and a sign, where an operand is due.
    QuestionMark,
    /// `[name| ... |]`.
    Quasi,
    /// The brackets after this word, if what they hold has no quotes: `url(http://a.b)`.
    Address(&'static str),
    /// No string, but a line that starts with this token and names a sign that then opens none.
    Separator(&'static str),
}

/// The rules of a [`Quote::Custom`] string.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text {
    pub prefix: Prefix,
    pub open: &'static str,
    pub close: &'static str,
    pub escapes: Escapes,
    pub lines: Lines,
    pub holes: &'static [Hole],
}

/// The word that must stand directly before a string's opening token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Prefix {
    Optional,
    AnyWord,
    /// In any case.
    OneOf(&'static [&'static str]),
}

impl Text {
    /// Has backslash escapes and may span lines.
    pub const fn long(quote: &'static str, holes: &'static [Hole]) -> Self {
        let (prefix, escapes) = (Prefix::Optional, Escapes::Backslash);
        Self { prefix, open: quote, close: quote, escapes, lines: Lines::Many, holes }
    }

    /// Has backslash escapes and ends with its line.
    pub const fn short(quote: &'static str, holes: &'static [Hole]) -> Self {
        Self { lines: Lines::One, ..Self::long(quote, holes) }
    }

    pub const fn after(self, prefix: Prefix) -> Self {
        Self { prefix, ..self }
    }

    pub const fn opened_by(self, open: &'static str) -> Self {
        Self { open, ..self }
    }

    pub const fn escaping(self, escapes: Escapes) -> Self {
        Self { escapes, ..self }
    }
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

    /// `{value}` or `{value:format}`. Doubled, the bracket is text.
    pub const FORMATTED: Self = Self { end: HoleEnd::Format, ..Self::code("{") };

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
    /// The closing token itself escapes a `$`, a `'` or a backslash after it.
    Closer,
}

impl Escapes {
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Backslash | Self::ByDialect => Some(b'\\'),
            Self::Backtick => Some(b'`'),
            Self::None | Self::Doubled | Self::Closer => None,
        }
    }
}

/// How many lines a string may span without escaping their ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lines {
    One,
    Many,
}

/// What a [`Quote::Tagged`] string's tag is made of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Tag {
    Repeated(u8),
    Word,
    /// Any characters but blanks and the delimiter's own.
    Free,
}
