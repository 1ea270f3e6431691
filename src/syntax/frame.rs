//! The things that stay open across bytes, lines and calls.

use std::borrow::Cow;

use super::span::{Place, SpanKind};
use crate::language::{BlockComment, Embedded, Escapes, Hole, Host, Language, Lines, Terminator};

#[derive(Debug)]
pub(super) enum Frame {
    Comment(OpenComment),
    String(OpenString),
    Delimited(Delimited),
    /// Code inside a string or inside markup. The kind is that of its closing bracket.
    Hole {
        hole: Hole,
        depth: usize,
        around: SpanKind,
    },
    HereDocument {
        word: Vec<u8>,
        terminator: Terminator,
        margin: Margin,
    },
    /// Lines that are indented further than this.
    Indented(usize),
    /// Lines of one kind, up to one that starts with the token.
    Section(Option<&'static str>, SpanKind),
    /// The text around a program.
    Host(Host),
    /// The attributes of a tag, and what will follow its `>`.
    Tag(Content),
    /// The text of an element inside a program.
    Children,
    /// The content of an element that holds no markup, and its language if it has one.
    Embedded(Embedded, Option<&'static Language>),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct OpenComment {
    pub comment: BlockComment,
    pub depth: usize,
    pub is_in_string: bool,
}

#[derive(Debug)]
pub(super) struct OpenString {
    pub close: Cow<'static, [u8]>,
    pub escapes: Escapes,
    pub lines: Lines,
    pub holes: &'static [Hole],
}

/// Text between delimiters of the author's choice. Brackets nest.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delimited {
    pub open: u8,
    pub depth: usize,
    pub parts: u8,
}

/// Whether a here-document's last line may be indented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Margin {
    Flush,
    Free,
}

/// What follows a tag.
#[derive(Clone, Copy, Debug)]
pub(super) enum Content {
    /// More of whatever came before it.
    Same,
    Children,
    Embedded(Embedded, Option<&'static Language>),
}

/// What a step of the scanner does to the stack of frames.
pub(super) enum Change {
    None,
    Pop,
    Push(Frame),
    Replace(Frame),
    /// The frame starts on the next line.
    Announce(Frame),
    /// From here on this token ends statements, and starts nothing.
    Separator(Vec<u8>),
}

impl Frame {
    /// A string that has no holes and may span lines.
    pub fn string(close: impl Into<Cow<'static, [u8]>>, escapes: Escapes) -> Self {
        Self::String(OpenString { close: close.into(), escapes, lines: Lines::Many, holes: &[] })
    }

    /// The place of whatever lies inside the frame.
    pub fn place(&self) -> Place {
        match self {
            Self::Hole { around: SpanKind::String, .. } => Place::Hole,
            Self::Hole { .. } | Self::Tag(Content::Children) | Self::Children => Place::Element,
            _ => Place::Program,
        }
    }
}

/// The first bytes of something, and what they leave open.
pub(super) struct Start {
    pub kind: SpanKind,
    pub length: usize,
    pub change: Change,
}

impl Start {
    pub fn string(length: usize, change: Change) -> Self {
        Self { kind: SpanKind::String, length, change }
    }
}
