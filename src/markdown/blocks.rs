//! Follows CommonMark's block structure one line at a time, far enough to find its fences.
//!
//! A full parser needs the whole document. This one keeps only the open containers, so the way
//! from Markdown to source can stream.

use super::cursor::Cursor;
use super::html_block::{HtmlEnd, is_lone_tag};
use super::text::{is_blank, past_markers, run_length};

/// Deeper markers count as text, which bounds the memory and the work for each line.
const DEEPEST: usize = 100;

#[derive(Clone, Debug, Default)]
pub(crate) struct Blocks {
    containers: Vec<Container>,
    leaf: Leaf,
    rules: Rules,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Rules {
    #[default]
    CommonMark,
    /// Entangled also finds the fences in MkDocs' tabs and notes, and right below a line of HTML.
    Entangled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Container {
    Quote,
    /// A list item whose content is indented by this many columns.
    Item(usize),
    /// An item that has only its marker so far. A blank line closes it.
    EmptyItem(usize),
    /// A footnote's definition, or a tab or a note of MkDocs. Its further lines are indented by
    /// four columns.
    Aside,
}

impl Container {
    /// What a line starts with to stay inside.
    fn margin(self) -> Vec<u8> {
        match self {
            Self::Quote => b"> ".to_vec(),
            Self::Item(width) | Self::EmptyItem(width) => vec![b' '; width],
            Self::Aside => vec![b' '; 4],
        }
    }
}

/// The innermost open block, where it changes how the next line is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Leaf {
    #[default]
    None,
    Paragraph,
    Fence(Fence),
    Html(HtmlEnd),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fence {
    character: u8,
    length: usize,
    indent: usize,
}

/// A line's part in a fence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role<'a> {
    Outside,
    /// `margin` is what precedes the fence on its line, such as a list marker.
    Opener {
        margin: &'a [u8],
        info: &'a [u8],
    },
    /// `spaces` stand for the rest of a tab that the indentation took a part of.
    Content {
        spaces: usize,
        text: &'a [u8],
    },
    Closer,
}

impl Blocks {
    pub fn new(rules: Rules) -> Self {
        Self { rules, ..Self::default() }
    }

    /// Whether the line last read is part of a quotation at the top level.
    pub fn is_in_quote(&self) -> bool {
        self.containers.first() == Some(&Container::Quote)
    }

    /// Whether a line that starts with `>` would be a fence's content.
    pub fn is_in_top_level_fence(&self) -> bool {
        self.containers.is_empty() && matches!(self.leaf, Leaf::Fence(_))
    }

    /// The line that would close the fence that is open at the top level, if one is.
    pub fn top_level_closer(&self) -> Option<String> {
        let (Leaf::Fence(fence), []) = (self.leaf, &self.containers[..]) else { return None };
        Some(char::from(fence.character).to_string().repeat(fence.length))
    }

    /// Whether a fence or an HTML block is open that a blank line would not end.
    pub fn is_in_open_ended_block(&self) -> bool {
        matches!(
            self.leaf,
            Leaf::Fence(_) | Leaf::Html(HtmlEnd::Text(_) | HtmlEnd::RawTextClosingTag)
        )
    }

    /// Whether nothing at all is open.
    pub fn is_between_blocks(&self) -> bool {
        self.containers.is_empty() && self.leaf == Leaf::None
    }

    /// Whether a line with no indentation would be part of an open fence or HTML block.
    pub fn is_raw_at_top_level(&self) -> bool {
        self.containers.is_empty() && matches!(self.leaf, Leaf::Fence(_) | Leaf::Html(_))
    }

    /// Whether `content`, a line of the open fence, is the opener of a labelled fence just like it.
    pub fn would_reopen(&self, content: &[u8]) -> bool {
        let Leaf::Fence(open) = self.leaf else { return false };
        open_fence(content, open.indent)
            .is_some_and(|(fence, info)| fence == open && !info.is_empty())
    }

    /// Whether a list item or a footnote is open, which an indented line would continue.
    pub fn is_in_item(&self) -> bool {
        self.containers.iter().any(|container| *container != Container::Quote)
    }

    /// If `line` continues an open item: the start of a line that would stay in the same containers.
    pub fn margin_continued_by(&self, line: &[u8]) -> Option<Vec<u8>> {
        let continued = &self.containers[..self.clone().match_containers(&mut Cursor::new(line))];
        let has_item = continued.iter().any(|container| *container != Container::Quote);
        has_item.then(|| continued.iter().flat_map(|container| container.margin()).collect())
    }

    /// Where the `#` signs start, if `line`, which was read last, is a heading with such signs.
    pub fn heading_in(&self, line: &[u8]) -> Option<usize> {
        let start = past_markers(line)?;
        let margin: usize = self.containers.iter().map(|container| container.margin().len()).sum();
        (self.leaf == Leaf::None
            && start < margin + 4
            && !line[..start].contains(&b'\t')
            && is_heading(&line[start..]))
        .then_some(start)
    }

    pub fn is_in_html(&self) -> bool {
        matches!(self.leaf, Leaf::Html(_))
    }

    /// Whether lines that start with a letter would change nothing.
    pub fn is_in_top_level_paragraph(&self) -> bool {
        self.containers.is_empty() && matches!(self.leaf, Leaf::Paragraph)
    }

    /// Takes in the next line, given without its newline.
    #[inline(always)]
    pub fn read<'a>(&mut self, line: &'a [u8]) -> Role<'a> {
        // The commonest lines of a literate program, each with what the full rules come to.
        match (&self.containers[..], self.leaf, line) {
            ([], Leaf::None | Leaf::Paragraph, [b'a'..=b'z' | b'A'..=b'Z', ..]) => {
                self.leaf = Leaf::Paragraph
            }
            (
                [] | [Container::Quote],
                Leaf::None | Leaf::Paragraph,
                [] | [b'#', b' ', ..] | [b'#', b'#', b' ', ..],
            ) => {
                self.containers.clear();
                self.leaf = Leaf::None;
            }
            ([], Leaf::None | Leaf::Paragraph, b">") => {
                self.containers.push(Container::Quote);
                self.leaf = Leaf::None;
            }
            _ => return self.read_in_full(line),
        }
        Role::Outside
    }

    #[inline(never)]
    fn read_in_full<'a>(&mut self, line: &'a [u8]) -> Role<'a> {
        let mut cursor = Cursor::new(line);
        let matched = self.match_containers(&mut cursor);
        match self.leaf {
            Leaf::Fence(fence) if matched == self.containers.len() => {
                self.continue_fence(fence, cursor)
            }
            Leaf::Html(HtmlEnd::BlankLine)
                if self.rules == Rules::Entangled && opens_verbatim(cursor) =>
            {
                self.start_blocks(line, cursor, matched)
            }
            Leaf::Html(end) if matched == self.containers.len() => {
                if end.is_in(cursor.rest) || (end == HtmlEnd::BlankLine && is_blank(cursor.rest)) {
                    self.leaf = Leaf::None;
                }
                Role::Outside
            }
            _ => self.start_blocks(line, cursor, matched),
        }
    }

    /// Consumes the markers of the containers that the line continues, and counts them.
    fn match_containers(&mut self, cursor: &mut Cursor<'_>) -> usize {
        for (index, container) in self.containers.iter_mut().enumerate() {
            let mut past = *cursor;
            match *container {
                Container::Quote => match cursor.past_quote_marker() {
                    Some(inside) => past = inside,
                    None => return index,
                },
                Container::Aside => {
                    if past.skip_blanks(4) < 4 && !past.rest.is_empty() {
                        return index;
                    }
                }
                Container::EmptyItem(_) if is_blank(cursor.rest) => return index,
                Container::Item(width) | Container::EmptyItem(width) => {
                    if past.skip_blanks(width) < width && !past.rest.is_empty() {
                        return index;
                    }
                    *container = Container::Item(width);
                }
            }
            *cursor = past;
        }
        self.containers.len()
    }

    fn continue_fence<'a>(&mut self, fence: Fence, mut cursor: Cursor<'a>) -> Role<'a> {
        if let Some((start, _)) = cursor.past_indent() {
            let length = run_length(start.rest, fence.character);
            if length >= fence.length && is_blank(&start.rest[length..]) {
                self.leaf = Leaf::None;
                return Role::Closer;
            }
        }
        cursor.skip_blanks(fence.indent);
        Role::Content { spaces: cursor.spare, text: cursor.rest }
    }

    /// Opens whatever starts at `cursor`, inside the first `depth` containers.
    fn start_blocks<'a>(
        &mut self,
        line: &'a [u8],
        mut cursor: Cursor<'a>,
        mut depth: usize,
    ) -> Role<'a> {
        let mut role = Role::Outside;
        let leaf = loop {
            let follows_paragraph = self.leaf == Leaf::Paragraph;
            let interrupts_paragraph = follows_paragraph && depth == self.containers.len();
            if is_blank(cursor.rest) {
                break Leaf::None;
            }
            let Some((start, indent)) = cursor.past_indent() else {
                break if follows_paragraph { Leaf::Paragraph } else { Leaf::None };
            };
            let text = start.rest;
            if let Some((fence, info)) = open_fence(text, indent) {
                role = Role::Opener { margin: &line[..line.len() - text.len()], info };
                break Leaf::Fence(fence);
            }
            let lone_tag =
                || (!follows_paragraph && is_lone_tag(text)).then_some(HtmlEnd::BlankLine);
            if let Some(end) = HtmlEnd::of_block(text).or_else(lone_tag) {
                break if end.is_in(text) { Leaf::None } else { Leaf::Html(end) };
            }
            if is_heading(text) || is_rule(text) || (interrupts_paragraph && is_underline(text)) {
                break Leaf::None;
            }
            if depth >= DEEPEST {
                break Leaf::Paragraph;
            }
            let item = || {
                open_item(start, indent)
                    .filter(|(item, _)| !interrupts_paragraph || may_interrupt(*item, text))
            };
            let quote = cursor.past_quote_marker().map(|inside| (Container::Quote, inside));
            let aside = || match open_footnote(start) {
                None if self.rules == Rules::Entangled => open_mkdocs_block(start),
                footnote => footnote,
            };
            let Some((container, inside)) = quote.or_else(item).or_else(aside) else {
                break Leaf::Paragraph;
            };
            self.containers.truncate(depth);
            self.containers.push(container);
            self.leaf = Leaf::None;
            depth += 1;
            cursor = inside;
        };
        // A paragraph goes on without its containers' markers.
        if (self.leaf, leaf) != (Leaf::Paragraph, Leaf::Paragraph) {
            self.containers.truncate(depth);
        }
        self.leaf = leaf;
        role
    }
}

/// Whether a fence starts here, or HTML such as a comment, in which no fence counts.
fn opens_verbatim(cursor: Cursor<'_>) -> bool {
    let is_open_ended = |end: HtmlEnd| end != HtmlEnd::BlankLine && !end.is_in(cursor.rest);
    cursor.past_indent().is_some_and(|(start, _)| {
        open_fence(start.rest, 0).is_some()
            || HtmlEnd::of_block(start.rest).is_some_and(is_open_ended)
    })
}

fn open_fence(text: &[u8], indent: usize) -> Option<(Fence, &[u8])> {
    let character = *text.first().filter(|first| matches!(first, b'`' | b'~'))?;
    let length = run_length(text, character);
    let info = text[length..].trim_ascii();
    let is_code_span = character == b'`' && info.contains(&b'`');
    (length >= 3 && !is_code_span).then_some((Fence { character, length, indent }, info))
}

fn open_item(mut cursor: Cursor<'_>, indent: usize) -> Option<(Container, Cursor<'_>)> {
    let digits = cursor.rest.iter().take(10).take_while(|byte| byte.is_ascii_digit()).count();
    let marker = match (digits, cursor.rest.get(digits)?) {
        (0, b'-' | b'+' | b'*') | (1..=9, b'.' | b')') => digits + 1,
        _ => return None,
    };
    cursor.skip_marker(marker);
    if is_blank(cursor.rest) {
        return Some((Container::EmptyItem(indent + marker + 1), cursor));
    }
    // Five columns or more start indented code, and only the first belongs to the marker.
    let padding = match { cursor }.skip_blanks(5) {
        0 => return None,
        5 => 1,
        padding => padding,
    };
    cursor.skip_blanks(padding);
    Some((Container::Item(indent + marker + padding), cursor))
}

fn open_footnote(mut cursor: Cursor<'_>) -> Option<(Container, Cursor<'_>)> {
    let name = cursor.rest.strip_prefix(b"[^")?;
    let length = name.iter().position(|byte| matches!(byte, b'[' | b']'))?;
    if length == 0 || !name[length..].starts_with(b"]:") {
        return None;
    }
    cursor.skip_marker(length + "[^]:".len());
    cursor.skip_blanks(usize::MAX);
    Some((Container::Aside, cursor))
}

/// `=== "Tab"`, `!!! note` or `??? tip`, of which the rest of the line is the title.
fn open_mkdocs_block(mut cursor: Cursor<'_>) -> Option<(Container, Cursor<'_>)> {
    let (marker, rest) = cursor.rest.split_at_checked(3)?;
    let title = rest.strip_prefix(b"+").or(rest.strip_prefix(b"!")).unwrap_or(rest);
    let is_opener = matches!(marker, b"===" | b"!!!" | b"???") && title.starts_with(b" ");
    cursor.skip_marker(cursor.rest.len());
    (is_opener && !is_blank(title)).then_some((Container::Aside, cursor))
}

/// Only an item with content, and if numbered only the first, can interrupt a paragraph.
fn may_interrupt(item: Container, text: &[u8]) -> bool {
    let is_first = !text[0].is_ascii_digit()
        || matches!(text[run_length(text, b'0')..], [b'1', b'.' | b')', ..]);
    matches!(item, Container::Item(_)) && is_first
}

fn is_heading(text: &[u8]) -> bool {
    let level = run_length(text, b'#');
    (1..=6).contains(&level) && matches!(text.get(level), None | Some(b' ' | b'\t'))
}

fn is_rule(text: &[u8]) -> bool {
    let mut marks = text.iter().filter(|byte| !matches!(byte, b' ' | b'\t'));
    matches!(text[0], b'-' | b'_' | b'*')
        && marks.clone().nth(2).is_some()
        && marks.all(|&byte| byte == text[0])
}

fn is_underline(text: &[u8]) -> bool {
    matches!(text[0], b'-' | b'=') && is_blank(&text[run_length(text, text[0])..])
}
