//! What the scanner says about a stretch of text.

use crate::language::{BlockComment, Language};

/// A stretch of the scanned text. It is never empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub start: usize,
    pub end: usize,
    pub kind: SpanKind,
    /// It differs from the file's language inside `<script>` and the like.
    pub language: &'static Language,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SpanKind {
    /// Anything else in a program, with its blanks and newlines.
    Code,
    /// A string with its delimiters, a character, a regular expression or a here-document.
    String,
    /// A comment that starts with this token. The newline is not part of it.
    LineComment(&'static str),
    BlockComment(BlockComment, Extent),
    /// What the program ignores but is never prose: a `#!` line, embedded manuals, trailing data.
    Ignored,
    /// The text and the punctuation of markup.
    Text,
    /// The name of an element.
    Tag,
    /// The name of an attribute.
    Attribute,
}

/// How much of a block comment a span holds. A comment is cut where a call to the scanner ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    Start,
    Middle,
    End,
}

/// What a span lies inside. Of two that apply, the later one here counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// The file's own program or markup.
    Program,
    /// An element that is written inside a program, as in JSX. Its comments are the file's own.
    Element,
    /// Code inside a string.
    Hole,
    /// Another language whose comments are not the file's own, such as a page's script.
    Guest,
}

impl Span {
    /// Whether a comment here belongs to a string or to another language, and so is not prose.
    pub fn is_inner(&self) -> bool {
        self.place >= Place::Hole
    }
}
