//! The HTML of one block of code, made a stretch at a time.

use std::fmt::Write;

use crate::document::highlight::Highlighter;
use crate::document::html::{BUFFER_SIZE, escape, push_escaped};

pub(super) struct CodeBlock {
    pub highlighter: Option<Highlighter>,
    /// The number of the next line, where lines show their numbers.
    pub next_line: Option<u64>,
    /// Code that is not yet written.
    text: String,
}

impl CodeBlock {
    /// Also returns the markup that opens the block.
    pub fn open(label: Option<&str>, highlighter: Option<Highlighter>) -> (Self, String) {
        let start = match label {
            Some(label) => format!("<pre><code class=\"language-{}\">", escape(label)),
            None => "<pre><code>".to_owned(),
        };
        (Self { highlighter, next_line: None, text: String::new() }, start)
    }

    /// Takes a leading part of `text`. Returns its length, and HTML once enough has come together.
    pub fn take(&mut self, text: &str) -> (usize, Option<String>) {
        let room = BUFFER_SIZE.saturating_sub(self.text.len()).min(text.len());
        let line_end = memchr::memchr(b'\n', &text.as_bytes()[room..]).map(|at| room + at + 1);
        let length = line_end.unwrap_or(text.len());
        self.text.push_str(&text[..length]);
        (length, line_end.map(|_| self.html()))
    }

    /// The HTML of the code that is left, and the markup that closes the block.
    pub fn close(&mut self) -> String {
        self.html() + "</code></pre>"
    }

    fn html(&mut self) -> String {
        let mut html = String::with_capacity(3 * self.text.len() + 32);
        match &mut self.highlighter {
            Some(highlighter) if self.text.ends_with('\n') => {
                highlighter.push(&self.text, &mut html)
            }
            _ => push_escaped(&self.text, &mut html),
        }
        self.text.clear();
        let Some(number) = &mut self.next_line else { return html };
        let mut numbered = String::with_capacity(2 * html.len());
        for line in html.split_inclusive('\n') {
            // The number is an attribute that the stylesheet shows, so it is not copied.
            let _ = write!(numbered, "<span class=\"line\" data-line=\"{number}\">{line}</span>");
            *number += 1;
        }
        numbered
    }
}
