//! The HTML of one block of code, made a stretch at a time.

use crate::document::highlight::Highlighter;
use crate::document::html::{BUFFER_SIZE, escape, push_escaped};
use crate::scan::{count_newlines, whole_lines};

/// The markup of each line. Its number is shown by the stylesheet, so that it is not copied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lines {
    Numbered,
    /// With the id `L1` and so on. To keep large pages small, the stylesheet counts these itself.
    Anchored,
    NumberedAndAnchored,
}

pub(super) struct CodeBlock {
    pub highlighter: Option<Highlighter>,
    /// What each line is wrapped in, if anything, and the number of the next.
    lines: Option<(Lines, u64)>,
    /// Code that is not yet written.
    text: String,
}

impl CodeBlock {
    /// Also returns the markup that opens the block.
    pub fn open(
        label: Option<&str>,
        highlighter: Option<Highlighter>,
        lines: Option<(Lines, u64)>,
    ) -> (Self, String) {
        let counter = match lines {
            Some((Lines::Anchored, first)) => {
                format!(" style=\"counter-reset: line {}\"", first - 1)
            }
            _ => String::new(),
        };
        let class = label.map(|label| format!(" class=\"language-{}\"", escape(label)));
        (
            Self { highlighter, lines, text: String::new() },
            format!("<pre{counter}><code{}>", class.unwrap_or_default()),
        )
    }

    /// Takes a leading part of `text`. Returns its length, and HTML once enough has come together.
    pub fn take(&mut self, text: &str) -> (usize, Option<String>) {
        let room = BUFFER_SIZE.saturating_sub(self.text.len()).min(text.len());
        let line_end = memchr::memchr(b'\n', &text.as_bytes()[room..]).map(|at| room + at + 1);
        let length = line_end.unwrap_or(text.len());
        self.text.push_str(&text[..length]);
        (length, line_end.map(|_| self.html()))
    }

    /// Takes a line that is HTML already. Returns all the HTML up to its end.
    pub fn take_markup(&mut self, line: String) -> String {
        self.html() + &self.wrapped(line)
    }

    /// Like `take`, where no HTML is wanted.
    pub fn pass(&mut self, text: &str) -> (usize, Option<String>) {
        if let Some((_, next)) = &mut self.lines {
            *next += count_newlines(text.as_bytes()) as u64;
        }
        (text.len(), None)
    }

    /// The number of the line after all that it has been given, if its lines have numbers.
    pub fn next_line(&self) -> Option<u64> {
        self.lines.map(|(_, next)| next + count_newlines(self.text.as_bytes()) as u64)
    }

    /// The HTML of the code that is left, and the markup that closes the block.
    pub fn close(&mut self) -> String {
        self.html() + "</code></pre>"
    }

    fn html(&mut self) -> String {
        let mut html = String::with_capacity(4 * self.text.len() + 64);
        match &mut self.highlighter {
            Some(highlighter) if self.text.ends_with('\n') => {
                highlighter.push(&self.text, &mut html)
            }
            _ => push_escaped(&self.text, &mut html),
        }
        self.text.clear();
        self.wrapped(html)
    }

    fn wrapped(&mut self, html: String) -> String {
        let Some((style, number)) = &mut self.lines else { return html };
        let (mut wrapped, mut digits) =
            (String::with_capacity(2 * html.len() + 64), itoa::Buffer::new());
        let mut start = 0;
        for line in whole_lines(html.as_bytes()) {
            let digits = digits.format(*number);
            wrapped.push_str("<span");
            if *style != Lines::Numbered {
                wrapped.push_str(" id=\"L");
                wrapped.push_str(digits);
                wrapped.push('"');
            }
            if *style != Lines::Anchored {
                wrapped.push_str(" class=\"line\" data-line=\"");
                wrapped.push_str(digits);
                wrapped.push('"');
            }
            wrapped.push('>');
            wrapped.push_str(&html[start..start + line.len()]);
            wrapped.push_str("</span>");
            (start, *number) = (start + line.len(), *number + 1);
        }
        wrapped
    }
}
