//! Follows the marks of a document as its blocks go by.

use crate::document::gathered::Document;
use crate::piece::{Landmark, Mark};
use crate::scan;

pub(super) struct Landmarks<'a> {
    markdown: &'a str,
    /// The marks that have not been reached.
    ahead: &'a [Mark],
    /// The code's definitions that have not been reached, last first.
    definitions: Vec<(u64, &'a str)>,
}

impl<'a> Landmarks<'a> {
    pub fn new(document: &'a Document) -> Self {
        let mut definitions = Vec::new();
        // Only anchors of lines can lead to them.
        if document.is_one_whole_source() {
            definitions.extend(document.marks.iter().filter_map(|mark| match &mark.landmark {
                Landmark::Definition(name) => Some((mark.line, &name[..])),
                _ => None,
            }));
        }
        definitions.sort_by_key(|&(line, _)| line);
        definitions.reverse();
        Self { markdown: &document.markdown, ahead: &document.marks, definitions }
    }

    /// The next mark above the block that starts at `start`. That of the block's own code is left.
    pub fn next_above(&mut self, start: usize) -> Option<&'a Mark> {
        let (mark, rest) = self.ahead.split_first().filter(|(mark, _)| mark.offset <= start)?;
        let line_start = scan::line_start(self.markdown.as_bytes(), start).max(mark.offset);
        if is_code(mark) && self.markdown[mark.offset..line_start].trim_start().is_empty() {
            return None;
        }
        self.ahead = rest;
        Some(mark)
    }

    /// The mark of the block of code that ends at `end`, if it has one.
    pub fn take_code(&mut self, end: usize) -> Option<&'a Mark> {
        let (mark, rest) =
            self.ahead.split_first().filter(|(mark, _)| is_code(mark) && mark.offset < end)?;
        self.ahead = rest;
        Some(mark)
    }

    /// The next definition above `line`, and its own line.
    pub fn next_definition_above(&mut self, line: u64) -> Option<(u64, &'a str)> {
        self.definitions.pop_if(|(own, _)| *own < line)
    }

    /// The line of the input that follows the comment which starts here.
    pub fn line_after_comment(&self, mark: &Mark) -> u64 {
        let next =
            self.ahead.iter().find(|next| is_comment(next) || next.landmark == Landmark::Listing);
        // The last comment has about as many lines as its Markdown, and two more for its tokens.
        let last = || {
            mark.line + 2 + scan::count_newlines(&self.markdown.as_bytes()[mark.offset..]) as u64
        };
        next.map_or_else(last, |next| next.line)
    }
}

pub(super) fn is_comment(mark: &Mark) -> bool {
    matches!(mark.landmark, Landmark::Comment | Landmark::OpeningComment | Landmark::Licence)
}

fn is_code(mark: &Mark) -> bool {
    matches!(mark.landmark, Landmark::Listing | Landmark::Declaration)
}
