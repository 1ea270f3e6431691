//! Takes the lines of a preprocessor out of the code.

use std::ops::Range;

use super::first_word::first_word;
use super::splitter::{Destination, Splitter};
use crate::extract::collector::Collector;
use crate::input::Chunk;
use crate::scan;

impl Splitter {
    /// `code` starts with its `#`. Returns how much of that is dealt with, which is mostly nothing.
    pub(super) fn start_directive(
        &mut self,
        chunk: &Chunk<'_>,
        code: Range<usize>,
        collector: &mut Collector,
    ) -> usize {
        // Generated headers have millions of macros in a row.
        let is_idle = self.body.depth == 0 && self.statement.is_empty() && collector.can_skip();
        let passed = if is_idle { scan::run_of_defines(&chunk.text[code.clone()]) } else { 0 };
        if passed > 0 {
            collector.findings.comments.skip_statement();
            self.newlines = Some(0);
        } else {
            self.open_one_directive(chunk, code.start, collector);
        }
        passed
    }

    fn open_one_directive(&mut self, chunk: &Chunk<'_>, at: usize, collector: &mut Collector) {
        if self.body.depth > 0 {
            self.follow_condition(&chunk.text[at + 1..]);
            self.open_directive = Some(Destination::Nowhere);
            return;
        }
        self.settle_line_end(chunk.text, at, b"", collector);
        self.body.follow_directive(first_word(&chunk.text[at + 1..]));
        let destination = if self.statement.is_empty() {
            self.directive.clear();
            self.directive.newlines_above = self.newlines_above();
            self.directive.line = chunk.line_of(&chunk.text[at..]);
            Destination::Collector
        } else if self.is_after_attributes(collector) {
            self.statement.trim();
            self.has_gap = true;
            Destination::Nowhere
        } else {
            Destination::Statement
        };
        self.open_directive = Some(destination);
    }

    /// The `#else` of a condition that began outside a body leaves that body.
    fn follow_condition(&mut self, directive: &[u8]) {
        self.body.follow_directive(first_word(directive));
        if self.body.depth == 0 {
            self.body.take_value();
            self.clear();
        }
    }

    /// Returns how many bytes of `text` from `at` on belong to the directive.
    #[inline]
    pub(super) fn continue_directive(
        &mut self,
        text: &[u8],
        at: usize,
        collector: &mut Collector,
    ) -> usize {
        let is_last = |&newline: &usize| !text[..at + newline].ends_with(b"\\");
        let line_end = memchr::memchr_iter(b'\n', &text[at..]).find(is_last);
        let code = &text[at..line_end.map_or(text.len(), |length| at + length)];
        match self.open_directive {
            Some(Destination::Collector) => self.directive.push_code(code),
            _ => self.pass_in_directive(code),
        }
        if line_end.is_some() {
            if self.open_directive.take() == Some(Destination::Collector) {
                self.directive.drop_overtaken_comments();
                collector.directive(&mut self.directive);
            }
            self.newlines = Some(0);
        }
        code.len()
    }

    /// Takes in a part of the directive that is only ever shown, such as a string.
    #[inline]
    pub(super) fn pass_in_directive(&mut self, text: &[u8]) {
        match self.open_directive {
            Some(Destination::Collector) => self.directive.push_comment(text),
            Some(Destination::Statement) => self.statement.push_comment(text),
            _ => {}
        }
    }
}
