//! Things that stay open across bytes or lines, and how each of them ends.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::language::{BlockComment, CommentToken, Hole, Host, Terminator};

#[derive(Debug)]
pub(super) enum Frame {
    Comment {
        comment: BlockComment,
        depth: usize,
    },
    Text {
        close: Cow<'static, [u8]>,
        inside: Inside,
    },
    /// Text between delimiters of the author's choice. Brackets nest.
    Delimited {
        open: u8,
        depth: usize,
        parts: u8,
    },
    /// Code inside a string.
    Hole {
        hole: Hole,
        depth: usize,
    },
    HereDocument {
        word: Vec<u8>,
        terminator: Terminator,
        margin: Margin,
    },
    /// Lines that are indented further than this.
    Indented(usize),
    Section(Option<&'static str>),
    Host(Host),
}

/// What is special inside a string, besides its closing token.
#[derive(Clone, Copy, Debug)]
pub(super) enum Inside {
    Nothing,
    DoubledQuotes,
    Escapes,
    EscapesAndLineEnd,
    EscapesAndHoles(Hole),
}

/// Whether a here-document's last line may be indented.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Margin {
    Flush,
    Free,
}

/// Where the rest of a line leaves a frame. Lengths are the bytes consumed.
pub(super) enum Step {
    Stay,
    Close(usize),
    Enter(Frame, usize),
}

impl Frame {
    pub fn holds_code(&self) -> bool {
        matches!(self, Self::Hole { .. })
    }

    pub fn ends_with_line(&self) -> bool {
        matches!(self, Self::Text { inside: Inside::EscapesAndLineEnd, .. })
    }

    /// Whether `line` is the first one past the frame.
    pub fn ends_above(&self, line: &[u8], indent: usize) -> bool {
        matches!(*self, Self::Indented(outer) if indent <= outer && indent < line.len())
    }

    /// Counts a hole's brackets, and says whether `byte` is the one that closes it.
    pub fn is_closed_by(&mut self, byte: u8) -> bool {
        let Self::Hole { hole, depth } = self else { return false };
        if byte == hole.close && *depth == 0 {
            return true;
        }
        *depth = *depth + usize::from(hole.open.as_bytes().ends_with(&[byte]))
            - usize::from(byte == hole.close);
        false
    }

    pub fn advance(&mut self, text: &[u8]) -> Step {
        let end = match self {
            Self::Text { close, inside } => return advance_in_text(close, *inside, text),
            Self::Comment { comment, depth } => end_of_comment(*comment, depth, text),
            Self::Delimited { open, depth, parts } => end_of_delimited(open, depth, parts, text),
            Self::HereDocument { word, terminator, margin } => {
                let start = if *margin == Margin::Free { text.trim_ascii_start() } else { text };
                let is_end = |rest: &&[u8]| match terminator {
                    Terminator::Alone => rest.is_empty(),
                    Terminator::First => !rest.first().is_some_and(|&byte| is_word_byte(byte)),
                };
                start.strip_prefix(&word[..]).filter(is_end).map(|rest| text.len() - rest.len())
            }
            Self::Section(end) => end.filter(|end| text.starts_with_str(end)).map(|_| text.len()),
            Self::Host(host) => text.find(host.enter_prefix).map(|at| at + host.enter_prefix.len()),
            Self::Indented(_) | Self::Hole { .. } => None,
        };
        end.map_or(Step::Stay, Step::Close)
    }
}

pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn advance_in_text(close: &[u8], inside: Inside, text: &[u8]) -> Step {
    let special = match inside {
        Inside::Nothing | Inside::DoubledQuotes => [close[0]; 2],
        Inside::Escapes | Inside::EscapesAndLineEnd => [b'\\'; 2],
        Inside::EscapesAndHoles(hole) => [b'\\', hole.open.as_bytes()[0]],
    };
    let mut at = 0;
    while let Some(distance) =
        text.get(at..).and_then(|rest| memchr::memchr3(close[0], special[0], special[1], rest))
    {
        at += distance;
        let rest = &text[at..];
        match inside {
            Inside::DoubledQuotes if rest.starts_with(b"\"\"") => at += 2,
            _ if rest.starts_with(close) => return Step::Close(at + close.len()),
            Inside::EscapesAndHoles(hole) if rest.starts_with_str(hole.open) => {
                return Step::Enter(Frame::Hole { hole, depth: 0 }, at + hole.open.len());
            }
            Inside::Nothing => at += 1,
            _ => at += if rest[0] == b'\\' { 2 } else { 1 },
        }
    }
    Step::Stay
}

fn end_of_comment(comment: BlockComment, depth: &mut usize, text: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        let (distance, token) = comment.next_token(&text[at..])?;
        at += distance
            + if token == CommentToken::Open { comment.open.len() } else { comment.close.len() };
        match token {
            CommentToken::Open => *depth += 1,
            CommentToken::Close if *depth == 0 => return Some(at),
            CommentToken::Close => *depth -= 1,
        }
    }
}

fn end_of_delimited(
    open: &mut u8,
    depth: &mut usize,
    parts: &mut u8,
    text: &[u8],
) -> Option<usize> {
    let mut at = 0;
    while let Some(&byte) = text.get(at) {
        at += 1;
        let close = closing_bracket(*open);
        if byte == b'\\' {
            at += 1;
        } else if byte == close.unwrap_or(*open) && *depth == 0 {
            *parts -= 1;
            // After a bracketed part, the next part brings its own delimiter.
            match text.get(at) {
                _ if *parts == 0 => return Some(at),
                _ if close.is_none() => {}
                Some(&next) if next.is_ascii_punctuation() => (*open, at) = (next, at + 1),
                _ => return Some(at),
            }
        } else if Some(byte) == close {
            *depth -= 1;
        } else if byte == *open {
            *depth += 1;
        }
    }
    None
}

fn closing_bracket(open: u8) -> Option<u8> {
    b"([{<".find_byte(open).map(|index| b")]}>"[index])
}
