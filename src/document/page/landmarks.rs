//! Follows the marks of a document as its blocks go by.

use crate::document::gathered::{Document, ProseKind};
use crate::piece::{Landmark, Mark};
use crate::scan;

pub(super) struct Landmarks<'a> {
    markdown: &'a str,
    /// The marks that have not been reached.
    ahead: &'a [Mark],
    /// The code's definitions that have not been reached, last first.
    definitions: Vec<(u64, &'a str)>,
    /// The first line that has no anchor yet, if the page has an anchor for each line of its input.
    next_line: Option<u64>,
}

impl<'a> Landmarks<'a> {
    pub fn new(document: &'a Document) -> Self {
        // A page that shows one file of source whole can be linked to by line, as on GitHub.
        let is_whole_file = matches!(&document.parts[..], [part] if part.origin.prose == ProseKind::Comments)
            && document.has_listings();
        let mut definitions: Vec<_> = (document.marks.iter().filter(|_| is_whole_file))
            .filter_map(|mark| {
                if let Landmark::Definition(name) = &mark.landmark {
                    Some((mark.line, &name[..]))
                } else {
                    None
                }
            })
            .collect();
        definitions.sort_by_key(|&(line, _)| line);
        definitions.reverse();
        Self {
            markdown: &document.markdown,
            ahead: &document.marks,
            definitions,
            next_line: is_whole_file.then_some(1),
        }
    }

    /// The next mark above the block that starts at `start`. That of the block's own code is left.
    pub fn next_above(&mut self, start: usize) -> Option<&'a Mark> {
        let (mark, rest) = self.ahead.split_first().filter(|(mark, _)| mark.offset <= start)?;
        let line_start = scan::line_start(self.markdown.as_bytes(), start).max(mark.offset);
        let is_own =
            is_code(mark) && self.markdown[mark.offset..line_start].trim_start().is_empty();
        (!is_own).then(|| self.ahead = rest).map(|()| mark)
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

    pub fn has_line_anchors(&self) -> bool {
        self.next_line.is_some()
    }

    pub fn last_anchored_line(&self) -> u64 {
        self.next_line.map_or(0, |next| next - 1)
    }

    /// Empty anchors for the lines of a comment that starts here, which go on to the next mark's.
    pub fn anchors_of_comment(&mut self, mark: &Mark) -> String {
        let next = self.ahead.iter().find(|next| {
            matches!(
                next.landmark,
                Landmark::Comment
                    | Landmark::OpeningComment
                    | Landmark::Licence
                    | Landmark::Listing
            )
        });
        // The last comment has about as many lines as its Markdown, and two more for its tokens.
        let last = || {
            mark.line + 2 + scan::count_newlines(&self.markdown.as_bytes()[mark.offset..]) as u64
        };
        self.anchors_up_to(next.map_or_else(last, |next| next.line))
    }

    /// Empty anchors for the lines above `line` that have none.
    pub fn anchors_up_to(&mut self, line: u64) -> String {
        let mut html = String::new();
        for number in self.next_line.map_or(0..0, |next| next..line) {
            html.extend(["<span id=\"L", itoa::Buffer::new().format(number), "\"></span>"]);
        }
        self.pass_lines_above(line);
        html
    }

    pub fn pass_lines_above(&mut self, line: u64) {
        self.next_line = self.next_line.map(|next| next.max(line));
    }
}

fn is_code(mark: &Mark) -> bool {
    matches!(mark.landmark, Landmark::Listing | Landmark::Declaration)
}
