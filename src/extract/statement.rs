//! The text of one statement, or of a definition up to its body.

use std::ops::Range;

use super::words::{is_in_name, leading_name};
use crate::language::BlockComment;
use crate::scan;
use crate::syntax::SpanKind;

/// Stands in the masked text for the first byte of a string.
pub(super) const STRING: u8 = 0x7f;

#[derive(Clone, Default)]
pub(super) struct Statement {
    /// As typed, from its first word on.
    pub text: Vec<u8>,
    /// The same with blanks for its comments and strings, so that offsets agree.
    pub masked: Vec<u8>,
    /// Where its strings lie.
    pub strings: Vec<Range<usize>>,
    /// The doc comments inside its brackets.
    pub inner_comments: Vec<InnerComment>,
    /// The doc comments after its code that may be about it.
    pub trailing: Vec<TrailingComment>,
    /// All its comments, but only for the whole model.
    pub comments: Vec<TrailingComment>,
    /// Whether doc comments stand among its parts, in a language that shows them there as typed.
    pub has_documented_parts: bool,
    /// Whether any other comment stands in it.
    pub has_remark: bool,
    /// What the braces after a property hold, if that is only words such as `get;`.
    pub accessors: Vec<u8>,
    /// The blanks at the start of its first line.
    pub indent: Vec<u8>,
    /// How many newlines separate it from the code or the comment above.
    pub newlines_above: usize,
    /// Whether only a comment or nothing precedes it on its line.
    pub starts_line: bool,
    pub line: u64,
    /// Where `masked` ends without its blanks. It is kept, since a search could be a long one.
    code_end: usize,
    /// The offset and the line at which the text goes on, wherever lines were left out of it.
    resumptions: Vec<(usize, u64)>,
}

#[derive(Clone)]
pub(super) struct InnerComment {
    pub range: Range<usize>,
    pub tokens: BlockComment,
}

#[derive(Clone)]
pub(super) struct TrailingComment {
    pub range: Range<usize>,
    pub kind: SpanKind,
    pub newlines_above: usize,
    pub indent: usize,
    pub line: u64,
}

impl Statement {
    /// Forgets the comments that code has followed since.
    pub fn drop_overtaken_comments(&mut self) {
        if self.trailing.first().is_some_and(|first| first.range.start < self.code_length()) {
            self.trailing.clear();
            self.has_documented_parts = true;
        }
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.masked.clear();
        self.strings.clear();
        self.inner_comments.clear();
        self.trailing.clear();
        self.comments.clear();
        (self.has_documented_parts, self.has_remark) = (false, false);
        self.accessors.clear();
        self.resumptions.clear();
        self.code_end = 0;
    }

    #[inline]
    pub fn push_code(&mut self, code: &[u8]) {
        if let length @ 1.. = code.trim_ascii_end().len() {
            self.code_end = self.text.len() + length;
        }
        self.text.extend_from_slice(code);
        self.masked.extend_from_slice(code);
    }

    #[inline]
    pub fn push_sign(&mut self, sign: u8) {
        self.text.push(sign);
        self.masked.push(sign);
        self.code_end = self.text.len();
    }

    pub fn push_comment(&mut self, comment: &[u8]) {
        self.text.extend_from_slice(comment);
        self.masked.resize(self.text.len(), b' ');
    }

    /// A string can come in several parts, since it may have holes, or cross two reads.
    pub fn push_string(&mut self, string: &[u8]) {
        let start = self.text.len();
        self.push_comment(string);
        let end = self.text.len();
        match self.strings.last_mut() {
            Some(last) if last.end == start => last.end = end,
            _ => {
                self.masked[start] = STRING;
                self.code_end = start + 1;
                self.strings.push(start..end);
            }
        }
    }

    /// Where the string lies that starts at `offset`.
    pub fn string_at(&self, offset: usize) -> Option<Range<usize>> {
        let index = self.strings.binary_search_by_key(&offset, |string| string.start).ok()?;
        Some(self.strings[index].clone())
    }

    /// Where a slice of the masked text lies, with all of any string that it ends in.
    pub fn range_of(&self, slice: &[u8]) -> Range<usize> {
        let start = slice.as_ptr().addr() - self.masked.as_ptr().addr();
        let end = start + slice.len();
        start..self.string_at(end.wrapping_sub(1)).map_or(end, |string| string.end)
    }

    /// Drops the blanks and comments at the end.
    pub fn trim(&mut self) {
        self.truncate(self.code_length());
    }

    /// `length` must not fall inside a string.
    pub fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.masked.truncate(length);
        while self.strings.pop_if(|last| last.end > length).is_some() {}
        while self.inner_comments.pop_if(|last| last.range.end > length).is_some() {}
        while self.trailing.pop_if(|last| last.range.end > length).is_some() {}
        while self.comments.pop_if(|last| last.range.end > length).is_some() {}
        while self.resumptions.pop_if(|&mut (start, _)| start > length).is_some() {}
        if self.code_end > length {
            self.code_end = self.masked.trim_ascii_end().len();
        }
    }

    /// Notes that what is pushed next stands on `line`.
    pub fn resume_at(&mut self, line: u64) {
        self.resumptions.push((self.text.len(), line));
    }

    /// The statement with `keyword` and a blank, if it is not empty, in place of its code before `cut`.
    pub fn with_start(&self, cut: usize, keyword: &[u8]) -> Self {
        let blank: &[u8] = if keyword.is_empty() { b"" } else { b" " };
        let length = keyword.len() + blank.len();
        let moved =
            |old: &Range<usize>| Some(old.start.checked_sub(cut)? + length..old.end - cut + length);
        let comment =
            |old: &TrailingComment| Some(TrailingComment { range: moved(&old.range)?, ..*old });
        Self {
            text: [keyword, blank, &self.text[cut..]].concat(),
            masked: [keyword, blank, &self.masked[cut..]].concat(),
            strings: self.strings.iter().filter_map(moved).collect(),
            comments: self.comments.iter().filter_map(comment).collect(),
            indent: self.indent.clone(),
            code_end: self.code_end.saturating_sub(cut) + length,
            inner_comments: Vec::new(),
            trailing: Vec::new(),
            accessors: Vec::new(),
            resumptions: Vec::new(),
            ..*self
        }
    }

    /// The masked text, without the blanks at its end.
    pub fn code(&self) -> &[u8] {
        &self.masked[..self.code_end]
    }

    /// The length without the blanks and comments at the end.
    pub fn code_length(&self) -> usize {
        self.code_end.max(self.strings.last().map_or(0, |last| last.end))
    }

    /// The text before `end`, without the blanks and comments at its end.
    pub fn text_before(&self, end: usize) -> &[u8] {
        let code_end = self.masked[..end].trim_ascii_end().len();
        let string_ends = self.strings.iter().map(|string| string.end);
        &self.text[..string_ends.filter(|&own| own <= end).fold(code_end, usize::max)]
    }

    /// Whether a comment starts a line between its braces.
    pub fn has_comments_in_braces(&self) -> bool {
        let start = memchr::memchr(b'{', self.code()).unwrap_or(self.code_end);
        let mut lines = self.text[start..self.code_end].split(|&byte| byte == b'\n').skip(1);
        lines.any(|line| matches!(line.trim_ascii_start(), [b'/', b'*' | b'/', ..]))
    }

    pub fn last_byte(&self) -> Option<u8> {
        self.code().last().copied()
    }

    pub fn first_word(&self) -> &[u8] {
        leading_name(&self.masked)
    }

    /// The word that ends the code, or the end of it if it is longer than any keyword.
    pub fn last_word(&self) -> &[u8] {
        let length =
            self.code().iter().rev().take(32).take_while(|&&byte| is_in_name(byte)).count();
        &self.code()[self.code_end - length..]
    }

    /// The text of the string, if the statement is nothing else, but for a prefix such as `r`.
    pub fn lone_string(&self) -> Option<&[u8]> {
        let [string] = &self.strings[..] else { return None };
        let prefix = &self.masked[..string.start];
        let is_alone = prefix.len() <= 3
            && prefix.iter().all(u8::is_ascii_alphabetic)
            && self.code_length() == string.end;
        is_alone.then(|| &self.text[string.clone()])
    }

    pub fn newlines_between(&self, start: usize, end: usize) -> u64 {
        scan::count_newlines(self.text.get(start..end).unwrap_or_default()) as u64
    }

    pub fn line_at(&self, offset: usize) -> u64 {
        let resumption = self.resumptions.iter().rfind(|&&(start, _)| start <= offset);
        let (start, line) = resumption.copied().unwrap_or((0, self.line));
        line + self.newlines_between(start, offset)
    }
}

/// The spaces and tabs before `at`.
#[inline]
pub(super) fn indent_at(text: &[u8], at: usize) -> &[u8] {
    let length = text[..at].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    &text[at - length..at]
}

/// How far `indent` reaches, with a tab as eight columns.
pub(super) fn width(indent: &[u8]) -> usize {
    indent.iter().map(|&byte| if byte == b'\t' { 8 } else { 1 }).sum()
}
