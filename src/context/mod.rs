//! Follows strings and comments through code, so that a line's start can be trusted.
//!
//! This is no parser. Its guesses lean one way: text that might be inside a string is code.

mod frame;
mod opening;

use bstr::ByteSlice;

use frame::{Frame, Step, is_word_byte};
use opening::Opening;

use crate::language::{BlockComment, CommentStart, Syntax};

/// Deeper strings and further here-documents are not followed, which bounds the memory.
const MOST_FRAMES: usize = 64;

/// What a whole line is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LineRole {
    /// Anything that holds code or string text, and blank lines.
    Code,
    /// Nothing but a line comment with this token.
    LineComment(&'static str),
    /// A part of a block comment that no code precedes, and that goes on below.
    OpenComment,
    /// The last line of such a comment, with no code after it.
    ClosedComment(BlockComment),
}

pub(crate) struct Tracker {
    syntax: &'static Syntax,
    /// The bytes that can start something.
    is_start: [bool; 256],
    /// What is open, innermost last.
    frames: Vec<Frame>,
    /// Here-documents whose text starts on the next line.
    announced: Vec<Frame>,
    /// The open comment, if it started its line.
    lone_comment: Option<BlockComment>,
    is_continued: bool,
    has_started: bool,
}

impl Tracker {
    pub fn new(syntax: &'static Syntax) -> Self {
        let mut is_start = [false; 256];
        let tokens = (syntax.line_comments.iter().chain(syntax.decoys).copied())
            .chain(syntax.block_comments.iter().map(|comment| comment.open))
            .chain(syntax.quotes.iter().flat_map(|&quote| opening::first_tokens(quote)))
            .chain(syntax.host.map(|host| host.leave))
            .chain(["\\"]);
        for first in tokens.filter_map(|token| token.bytes().next()) {
            is_start[usize::from(first)] = true;
        }
        Self {
            syntax,
            is_start,
            frames: Vec::new(),
            announced: Vec::new(),
            lone_comment: None,
            is_continued: false,
            has_started: false,
        }
    }

    /// Says that the first line is text around the program, whatever it looks like.
    pub fn start_outside(&mut self) {
        self.has_started = true;
        self.frames.extend(self.syntax.host.map(Frame::Host));
    }

    /// Whether the last line ended in the text around the program.
    pub fn is_outside_program(&self) -> bool {
        matches!(self.frames.last(), Some(Frame::Host(_)))
    }

    /// Whether the last line left nothing open.
    pub fn is_in_plain_code(&self) -> bool {
        self.frames.is_empty()
    }

    /// Takes in the next line, given without its newline.
    pub fn read(&mut self, line: &[u8]) -> LineRole {
        let indent = line.len() - line.trim_ascii_start().len();
        if !self.has_started {
            if indent == line.len() || line.starts_with(b"#!") {
                return LineRole::Code;
            }
            self.has_started = true;
            if line[indent] == b'<' {
                self.start_outside();
            }
        }
        if self.frames.last().is_some_and(|frame| frame.ends_above(line, indent)) {
            self.frames.pop();
        }
        let mut at = 0;
        if self.frames.is_empty() && !self.is_continued {
            at = indent;
            match self.opening_at(line, at) {
                Some(Opening::LineComment(token)) if self.leaves_program(line).is_none() => {
                    return LineRole::LineComment(token);
                }
                Some(Opening::Frame(frame @ Frame::Comment { comment, .. }, length)) => {
                    self.frames.push(frame);
                    self.lone_comment = Some(comment);
                    at += length;
                }
                _ => {}
            }
        }
        if let (Some(comment), Some(frame)) = (self.lone_comment, self.frames.last_mut()) {
            let Step::Close(length) = frame.advance(&line[at..]) else {
                return LineRole::OpenComment;
            };
            at += length;
            self.frames.pop();
            self.lone_comment = None;
            if line[at..].trim_ascii().is_empty() {
                return LineRole::ClosedComment(comment);
            }
        }
        self.read_code(line, at);
        LineRole::Code
    }

    fn read_code(&mut self, line: &[u8], mut at: usize) {
        let mut ends_in_comment = false;
        loop {
            if let Some(frame) = self.frames.last_mut().filter(|frame| !frame.holds_code()) {
                match frame.advance(&line[at..]) {
                    Step::Stay => break,
                    Step::Close(length) => {
                        at += length;
                        self.frames.pop();
                    }
                    Step::Enter(hole, length) => {
                        at += length;
                        self.push(hole);
                    }
                }
                continue;
            }
            let Some(next) = self.next_start(line, at) else { break };
            at = next;
            match self.opening_at(line, at) {
                Some(Opening::LineComment(_)) => match self.leaves_program(&line[at..]) {
                    Some(distance) => at += distance,
                    None => {
                        ends_in_comment = true;
                        break;
                    }
                },
                Some(Opening::Frame(frame, length)) => {
                    at += length;
                    self.push(frame);
                }
                Some(Opening::Below(frame, length)) => {
                    at += length;
                    self.announced.extend((self.announced.len() < MOST_FRAMES).then_some(frame));
                }
                Some(Opening::Skip(length)) => at = line.len().min(at + length),
                None => {
                    if self.frames.last_mut().is_some_and(|hole| hole.is_closed_by(line[at])) {
                        self.frames.pop();
                    }
                    at += 1;
                }
            }
        }
        self.is_continued = !ends_in_comment && line.ends_with(b"\\");
        self.frames.pop_if(|frame| frame.ends_with_line() && !self.is_continued);
        if !self.announced.is_empty() {
            self.frames.extend(self.announced.drain(..).rev());
        }
    }

    /// Inside a hole every byte counts, since its brackets must balance.
    #[inline]
    fn next_start(&self, line: &[u8], at: usize) -> Option<usize> {
        if !self.frames.is_empty() {
            return (at < line.len()).then_some(at);
        }
        line[at..]
            .iter()
            .position(|&byte| self.is_start[usize::from(byte)])
            .map(|distance| at + distance)
    }

    fn push(&mut self, frame: Frame) {
        if self.frames.len() < MOST_FRAMES {
            self.frames.push(frame);
        }
    }

    /// Even a line comment ends where the program does.
    fn leaves_program(&self, comment: &[u8]) -> Option<usize> {
        comment.find(self.syntax.host?.leave)
    }

    #[inline]
    fn opening_at(&self, line: &[u8], at: usize) -> Option<Opening> {
        line.get(at).filter(|&&byte| self.is_start[usize::from(byte)])?;
        let (before, text) = line.split_at(at);
        let syntax = self.syntax;
        if let Some(decoy) = syntax.decoys.iter().find(|decoy| text.starts_with_str(decoy)) {
            return Some(Opening::Skip(decoy.len()));
        }
        let opens = |comment: &&BlockComment| {
            text.starts_with_str(comment.open) && (at == 0 || !comment.is_anchored())
        };
        if let Some(&comment) = syntax.block_comments.iter().find(opens) {
            return Some(Opening::Frame(Frame::Comment { comment, depth: 0 }, comment.open.len()));
        }
        let starts_word = before.last().is_none_or(|byte| b" \t;&|(".contains(byte));
        if (starts_word || syntax.comment_start == CommentStart::Anywhere)
            && let Some(token) =
                syntax.line_comments.iter().rfind(|token| is_token(token, before, text))
        {
            return Some(Opening::LineComment(token));
        }
        if let Some(host) = syntax.host.filter(|host| text.starts_with_str(host.leave)) {
            return Some(Opening::Frame(Frame::Host(host), host.leave.len()));
        }
        let escape = || (text[0] == b'\\').then_some(Opening::Skip(2));
        syntax
            .quotes
            .iter()
            .find_map(|&quote| opening::of_quote(quote, before, text))
            .or_else(escape)
    }
}

/// Whether `text` starts with `token`. A word must stand whole: `REMOVE` is no `REM`.
fn is_token(token: &str, before: &[u8], text: &[u8]) -> bool {
    let is_in_word = |byte: Option<&u8>| byte.is_some_and(|&byte| is_word_byte(byte));
    let is_word = is_in_word(token.as_bytes().last());
    text.starts_with_str(token)
        && !(is_word && (is_in_word(before.last()) || is_in_word(text.get(token.len()))))
}
