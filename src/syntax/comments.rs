//! Finds where comments end.

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;
use memchr::{memchr2, memchr2_iter, memchr3};

use super::cursor::Cursor;
use super::frame::{Change, Frame, OpenComment};
use super::nearby::{line_length, previous};
use super::span::{Extent, SpanKind};
use crate::language::{BlockComment, InsideComments, Nesting};

/// Takes a line comment. Even that ends where the program does, as at `?>`.
#[inline]
pub(super) fn take_line(token: &'static str, cursor: &mut Cursor<'_>) {
    let rest = cursor.rest();
    let exit = cursor.language.syntax.host.map(|host| host.leave.as_bytes());
    let length = match exit {
        None => line_length(rest),
        Some(exit) => memchr2_iter(b'\n', exit[0], rest)
            .find(|&at| rest[at] == b'\n' || (at > 0 && is_prefix(&rest[at..], exit)))
            .unwrap_or(rest.len()),
    };
    // A comment that does not reach the end of its line has a page after it, so it is no prose.
    let is_cut_short = rest.get(length).is_some_and(|&byte| byte != b'\n');
    cursor
        .take(if is_cut_short { SpanKind::Ignored } else { SpanKind::LineComment(token) }, length);
}

/// Takes a block comment from its opening token on.
#[inline]
pub(super) fn take_block(comment: BlockComment, cursor: &mut Cursor<'_>) -> Change {
    let mut open = OpenComment { comment, depth: 0, is_in_string: false };
    match open.find_end(cursor, cursor.at + comment.open.len()) {
        Some(end) => {
            cursor.take(SpanKind::BlockComment(comment, Extent::Whole), end - cursor.at);
            Change::None
        }
        None => {
            cursor.take_rest(SpanKind::BlockComment(comment, Extent::Start));
            Change::Push(Frame::Comment(open))
        }
    }
}

impl OpenComment {
    pub fn resume(&mut self, cursor: &mut Cursor<'_>) -> Change {
        match self.find_end(cursor, cursor.at) {
            Some(end) => {
                cursor.take(SpanKind::BlockComment(self.comment, Extent::End), end - cursor.at);
                Change::Pop
            }
            None => {
                cursor.take_rest(SpanKind::BlockComment(self.comment, Extent::Middle));
                Change::None
            }
        }
    }

    #[inline]
    fn find_end(&mut self, cursor: &Cursor<'_>, at: usize) -> Option<usize> {
        let inside = cursor.language.syntax.inside_comments;
        if self.comment.nesting == Nesting::Nested {
            self.find_nested_end(cursor.text, at, inside)
        } else {
            find_flat_end(self.comment, cursor.text, at)
        }
    }

    fn find_nested_end(
        &mut self,
        text: &[u8],
        mut at: usize,
        inside: InsideComments,
    ) -> Option<usize> {
        let (open, close) = (self.comment.open.as_bytes(), self.comment.close.as_bytes());
        let quote = if inside == InsideComments::Strings { b'"' } else { close[0] };
        loop {
            if self.is_in_string {
                at += memchr2(b'"', b'\\', text.get(at..)?)?;
                self.is_in_string = text[at] != b'"';
                at += if self.is_in_string { 2 } else { 1 };
                continue;
            }
            at += memchr3(open[0], close[0], quote, &text[at..])?;
            let (before, rest) = text.split_at(at);
            let may_count = !self.comment.is_anchored() || previous(before).is_none();
            if may_count && is_prefix(rest, close) {
                at += close.len();
                let Some(depth) = self.depth.checked_sub(1) else { return Some(at) };
                self.depth = depth;
            } else if may_count
                && is_prefix(rest, open)
                && nests(inside, before, &rest[open.len()..])
            {
                at += open.len();
                self.depth += 1;
            } else {
                let is_character = (before.ends_with(b"'") || before.ends_with(b"'\\"))
                    && rest.starts_with(b"\"'");
                self.is_in_string =
                    inside == InsideComments::Strings && rest[0] == b'"' && !is_character;
                at += 1;
            }
        }
    }
}

/// Searches for the closer's last byte, since its first, as in `*/`, starts many lines of comments.
#[inline]
fn find_flat_end(comment: BlockComment, text: &[u8], at: usize) -> Option<usize> {
    let (rest, close) = (&text[at..], comment.close.as_bytes());
    let closes = |&end: &usize| {
        rest[..end].ends_with_str(close)
            && (!comment.is_anchored() || previous(&text[..at + end - close.len()]).is_none())
    };
    let mut ends = memchr::memchr_iter(close[close.len() - 1], rest).map(|last| last + 1);
    ends.find(closes).map(|end| at + end)
}

/// Whether an opening token inside a comment, with this text around it, opens another.
fn nests(inside: InsideComments, before: &[u8], after: &[u8]) -> bool {
    inside != InsideComments::Paths
        || (before.last().is_none_or(u8::is_ascii_whitespace)
            && !matches!(after, [b'.' | b'/', ..]))
}
