//! The lines of a comment, each with its indentation measured.

const TAB_WIDTH: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// The column of the text.
    pub indent: usize,
    /// It has no blank at either end.
    pub text: &'a str,
    /// The indentation was made of tabs alone.
    is_tabbed: bool,
}

impl<'a> Line<'a> {
    pub fn new(line: &'a str) -> Self {
        let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        let indent = line[..blanks].chars().fold(0, column_after);
        Self { indent, text: line[blanks..].trim_ascii(), is_tabbed: indent == blanks * TAB_WIDTH }
    }

    pub fn at(indent: usize, text: &'a str) -> Self {
        Self { indent, text: text.trim_ascii(), is_tabbed: false }
    }

    /// Other text in the same column.
    pub fn with_text(&self, text: &'a str) -> Self {
        Self { text, ..*self }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// The line from the byte at `start` on, in the column where that stands.
    pub fn tail(&self, start: usize) -> Self {
        let text = self.text[start..].trim_ascii_start();
        let before = &self.text[..self.text.len() - text.len()];
        Self::at(before.chars().fold(self.indent, column_after), text)
    }
}

fn column_after(column: usize, character: char) -> usize {
    if character == '\t' { (column / TAB_WIDTH + 1) * TAB_WIDTH } else { column + 1 }
}

pub(super) fn split(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::with_capacity(text.len() / 32 + 2);
    let mut start = 0;
    for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
        lines.push(Line::new(&text[start..end]));
        start = end + 1;
    }
    lines
}

/// The lines without the blank ones at either end.
pub(super) fn trimmed<'l, 'a>(lines: &'l [Line<'a>]) -> &'l [Line<'a>] {
    let end = lines.iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1);
    &lines[lines[..end].iter().take_while(|line| line.is_blank()).count()..end]
}

/// The least indentation of the lines with text.
pub(super) fn margin(lines: &[Line<'_>]) -> usize {
    lines.iter().filter(|line| !line.is_blank()).map(|line| line.indent).min().unwrap_or(0)
}

/// The text that follows a tag on its line, set flush with the lines that continue it.
pub(super) fn hanging<'a>(first: &'a str, rest: &[Line<'a>]) -> Vec<Line<'a>> {
    let next = rest.first().filter(|line| !line.is_blank());
    let first = Line::at(next.map_or_else(|| margin(rest), |line| line.indent), first);
    [&[first], rest].concat()
}

/// How many of the first lines are indented by `least` or more, with the blank ones among them.
pub(super) fn indented_count(lines: &[Line<'_>], least: usize) -> usize {
    let count = lines.iter().take_while(|line| line.is_blank() || line.indent >= least).count();
    lines[..count].iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1)
}

/// The lines as the text of a code block. Tabs stay only where they cannot spoil an alignment.
pub(super) fn code_text(lines: &[Line<'_>]) -> String {
    let lines = trimmed(lines);
    let (margin, mut out) = (margin(lines), String::new());
    let keeps_tabs =
        lines.iter().all(|line| line.is_blank() || (line.is_tabbed && !line.text.contains('\t')));
    for line in lines {
        let indent = if line.is_blank() { 0 } else { line.indent - margin };
        let (blank, count) = if keeps_tabs { ('\t', indent / TAB_WIDTH) } else { (' ', indent) };
        out.extend(std::iter::repeat_n(blank, count));
        push_without_tabs(line, &mut out);
        out.push('\n');
    }
    out
}

fn push_without_tabs(line: &Line<'_>, out: &mut String) {
    if !line.text.contains('\t') {
        return out.push_str(line.text);
    }
    let mut column = line.indent;
    for character in line.text.chars() {
        let next = column_after(column, character);
        let shown = if character == '\t' { ' ' } else { character };
        out.extend(std::iter::repeat_n(shown, next - column));
        column = next;
    }
}

/// The first word, and the text after the blanks that follow it.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    let (word, rest) = split_while(text, |byte| !byte.is_ascii_whitespace());
    (word, rest.trim_ascii_start())
}

/// Cuts `text` before the first byte that fails `test`, which must treat all bytes past ASCII alike.
#[inline]
pub(super) fn split_while(text: &str, test: impl Fn(u8) -> bool) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|&byte| test(byte)).count())
}

/// As much of `text` as is searched for the end of a span. The limit keeps reading linear.
pub(super) fn within_reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(1000)]
}

/// What stands inside the bracket that `text` starts with, and the text after its partner.
pub(super) fn bracketed(text: &str, open: u8, close: u8) -> Option<(&str, &str)> {
    let mut depth = 0;
    text.as_bytes().first().filter(|&&first| first == open)?;
    memchr::memchr(close, within_reach(text).as_bytes())?;
    let end = within_reach(text).bytes().position(|byte| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    })?;
    Some((&text[1..end], &text[end + 1..]))
}

/// `text` with each run of white space made one space, and none at its ends.
pub(super) fn one_line(text: &str) -> String {
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}
