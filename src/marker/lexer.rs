//! Classifies the lines of marked source. It does no I/O and copies no text.
//!
//! [`Lexer::classify`] holds all the rules. [`Lexer::shortcut`] only says which lines can safely
//! go unclassified, so that they are found by searching the buffer.

use bstr::ByteSlice;

use crate::comment;
use crate::language::{BlockComment, CommentToken, Language, Pair};
use crate::markdown::is_blank;
use crate::options::Margin;
use crate::scan::{MarkerFinder, after_marker};

/// Some keyboards type it after `#` or `/`, and web pages hand it out.
const NO_BREAK_SPACE: &str = "\u{a0}";

/// What a line is, with the part of it that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    Unmarked,
    DocLine(&'a [u8]),
    BlockOpener,
    BlockText(&'a [u8]),
    /// With the prose that precedes it on its line, which may be empty.
    BlockCloser(&'a [u8]),
    /// With the text after the marker.
    LiteralBegin(&'a [u8]),
    Literal(&'a [u8]),
    LiteralEnd,
    StrayEnd,
    /// Would be a doc line, but for a no-break space in its marker.
    MistypedDocLine,
    /// A line of literal code that starts with a begin marker.
    NestedBegin(&'a [u8]),
}

/// What a line of just the comment token three times is, such as `// // //`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Toggle {
    /// A doc line like any other.
    Prose,
    /// It opens and closes literal blocks.
    Marker,
}

impl Toggle {
    /// The language's toggle, if it counts as a marker.
    pub fn marker_in(self, language: &Language) -> Option<String> {
        match self {
            Self::Prose => None,
            Self::Marker => language.toggle(),
        }
    }
}

/// Where the lexer stands between two lines.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Region {
    Unmarked,
    Block(OpenBlock),
    Literal,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct OpenBlock {
    pub markers: Pair,
    comment: BlockComment,
    /// How many comments are open inside the block.
    depth: usize,
    /// Whether the outermost of those is itself a doc block.
    has_inner_block: bool,
}

/// A search for the next line that has to be classified.
pub(crate) enum Shortcut<'a> {
    Unmarked(&'a MarkerFinder),
    Literal(&'a MarkerFinder),
    /// Until a line with one of this comment's tokens.
    Prose(&'a BlockComment),
}

#[derive(Clone, Debug)]
pub(crate) struct Lexer {
    language: &'static Language,
    /// The line that both opens and closes a literal block, besides the language's pair.
    toggle: Option<String>,
    /// Whether the toggle opened the last literal block, and so must close it.
    is_toggled: bool,
    margin: Margin,
    finder: MarkerFinder,
    literal_finder: MarkerFinder,
    region: Region,
    /// The indentation of the open block's marker.
    indent: Vec<u8>,
}

impl Lexer {
    pub fn new(language: &'static Language, toggle: Toggle, margin: Margin) -> Self {
        let markers = &language.markers;
        let toggle = toggle.marker_in(language);
        let literals = || {
            markers
                .literals
                .iter()
                .flat_map(|pair| [pair.open, pair.close])
                .chain(toggle.as_deref())
        };
        let prose = markers.blocks.iter().map(|pair| pair.open).chain(markers.line);
        let mistyped = markers.line.map(|marker| marker.replace(' ', NO_BREAK_SPACE));
        Self {
            language,
            finder: MarkerFinder::new(literals().chain(prose).chain(mistyped.as_deref())),
            literal_finder: MarkerFinder::new(literals()),
            toggle,
            is_toggled: false,
            margin,
            region: Region::Unmarked,
            indent: Vec::new(),
        }
    }

    pub fn region(&self) -> Region {
        self.region
    }

    /// The toggle, if it opened the last literal block.
    #[inline(always)]
    fn active_toggle(&self) -> Option<&str> {
        if self.is_toggled { self.toggle.as_deref() } else { None }
    }

    /// The marker that ends a literal block.
    pub fn literal_closer(&self) -> &str {
        self.active_toggle().unwrap_or(self.language.markers.literals[0].close)
    }

    /// The marker that opens a block which [`Self::literal_closer`] ends.
    pub fn literal_opener(&self) -> &str {
        self.active_toggle().unwrap_or(self.language.markers.literals[0].open)
    }

    pub fn is_toggle(&self, line: &[u8]) -> bool {
        self.toggle.as_deref().is_some_and(|toggle| stands_alone(toggle, line.trim_ascii_start()))
    }

    /// The end markers that codedown writes in this style.
    fn written_closers(&self) -> impl Iterator<Item = &str> {
        [self.language.markers.literals[0].close].into_iter().chain(self.toggle.as_deref())
    }

    /// Whether `line`, without its indentation, is just an end marker that codedown writes.
    pub fn would_close(&self, line: &[u8]) -> bool {
        matches!(line, [b' ' | b'\t', ..])
            && self.written_closers().any(|end| stands_alone(end, line.trim_ascii_start()))
    }

    /// Whether `line`, without its indentation, would start prose or a literal block.
    pub fn would_open(&self, line: &[u8]) -> bool {
        let (line, markers) = (line.trim_ascii_start(), &self.language.markers);
        let pairs = markers.blocks.iter().chain(markers.literals);
        pairs.map(|pair| pair.open).chain(markers.line).any(|start| line.starts_with_str(start))
    }

    /// How to find the lines ahead that are surely just the region's content.
    #[inline]
    pub fn shortcut(&self) -> Option<Shortcut<'_>> {
        (self.margin == Margin::Flush).then_some(match &self.region {
            Region::Unmarked => Shortcut::Unmarked(&self.finder),
            Region::Literal => Shortcut::Literal(&self.literal_finder),
            Region::Block(block) => Shortcut::Prose(&block.comment),
        })
    }

    /// Classifies the next line, given without its newline.
    #[inline(always)]
    pub fn classify<'a>(&mut self, line: &'a [u8]) -> Token<'a> {
        let (start, content) = match self.margin {
            Margin::Flush => (line, line),
            Margin::Indented => self.take_indent(line),
        };
        match &mut self.region {
            Region::Unmarked => self.classify_unmarked(start),
            Region::Literal => self.classify_literal(start, content),
            Region::Block(block) => {
                let Some(prose) = block.prose_before_end(content, start, self.language) else {
                    return Token::BlockText(content);
                };
                self.region = Region::Unmarked;
                Token::BlockCloser(prose)
            }
        }
    }

    /// `line` from where a marker may start, and `line` without the open block's indentation.
    fn take_indent<'a>(&mut self, line: &'a [u8]) -> (&'a [u8], &'a [u8]) {
        let (indent, start) =
            line.split_at(line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count());
        if let Region::Unmarked = self.region {
            indent.clone_into(&mut self.indent);
        }
        (start, &line[self.indent.iter().zip(indent).take_while(|(a, b)| a == b).count()..])
    }

    #[inline(always)]
    fn classify_literal<'a>(&mut self, start: &[u8], content: &'a [u8]) -> Token<'a> {
        if self.is_end(start) {
            self.region = Region::Unmarked;
            return Token::LiteralEnd;
        }
        if !self.is_toggled && self.after_begin(start).is_some() {
            Token::NestedBegin(content)
        } else {
            Token::Literal(content)
        }
    }

    #[inline(always)]
    fn classify_unmarked<'a>(&mut self, line: &'a [u8]) -> Token<'a> {
        let markers = &self.language.markers;
        let is_toggle = self.toggle.as_deref().is_some_and(|toggle| stands_alone(toggle, line));
        if let Some(note) = is_toggle.then_some(&line[..0]).or_else(|| self.after_begin(line)) {
            (self.region, self.is_toggled) = (Region::Literal, is_toggle);
            return Token::LiteralBegin(note);
        }
        if let Some(text @ ([] | [b' ', ..])) =
            markers.line.and_then(|marker| after_marker(line, marker))
        {
            return Token::DocLine(&text[text.len().min(1)..]);
        }
        if let Some(&pair) = markers.blocks.iter().find(|pair| stands_alone(pair.open, line)) {
            let comment = self.language.comment_of(pair);
            self.region = Region::Block(OpenBlock {
                markers: pair,
                comment,
                depth: 0,
                has_inner_block: false,
            });
            return Token::BlockOpener;
        }
        if markers.line.is_some_and(|marker| is_mistyped(marker, line)) {
            return Token::MistypedDocLine;
        }
        if self.toggle.is_none() && self.is_end(line) { Token::StrayEnd } else { Token::Unmarked }
    }

    #[inline(always)]
    fn after_begin<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        self.language.markers.literals.iter().find_map(|pair| after_marker(line, pair.open))
    }

    #[inline(always)]
    fn is_end(&self, line: &[u8]) -> bool {
        match self.active_toggle() {
            Some(toggle) => stands_alone(toggle, line),
            None => self
                .language
                .markers
                .literals
                .iter()
                .any(|pair| after_marker(line, pair.close).is_some()),
        }
    }
}

impl OpenBlock {
    /// The prose before the block's end, if that is in `line`. Markers count from `start`.
    #[inline]
    fn prose_before_end<'a>(
        &mut self,
        line: &'a [u8],
        start: &[u8],
        language: &Language,
    ) -> Option<&'a [u8]> {
        // The closer ends the block even after an unbalanced `/*`, as in `src/*.rs`.
        if after_marker(start, self.markers.close).is_some()
            && !(self.depth > 0 && self.has_inner_block)
        {
            return Some(&line[..0]);
        }
        self.find_end(line, language).map(|end| self.prose_before(&line[..end]))
    }

    /// The offset just past the token in `line` at which the language ends the comment.
    fn find_end(&mut self, line: &[u8], language: &Language) -> Option<usize> {
        let has_strings = comment::has_strings_in_blocks(language);
        let count_quotes = |text: &[u8]| if has_strings { text.find_iter("\"").count() } else { 0 };
        let (all_quotes, mut quotes, mut at) = (count_quotes(line), 0, 0);
        loop {
            let (distance, token) = self.comment.next_token(&line[at..])?;
            quotes += count_quotes(&line[at..at + distance]);
            let rest = &line[at + distance..];
            at += distance
                + if token == CommentToken::Open {
                    self.comment.open.len()
                } else {
                    self.comment.close.len()
                };
            match token {
                _ if quotes % 2 == 1 && all_quotes % 2 == 0 => {}
                CommentToken::Open => {
                    if self.depth == 0 {
                        self.has_inner_block = rest.starts_with_str(self.markers.open);
                    }
                    self.depth += 1;
                }
                CommentToken::Close if self.depth == 0 => return Some(at),
                CommentToken::Close => self.depth -= 1,
            }
        }
    }

    /// The prose in `text`, which ends with what closed the block. A row of stars is none.
    fn prose_before<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        let closer = if text.ends_with_str(self.markers.close) {
            self.markers.close
        } else {
            self.comment.close
        };
        let prose = text[..text.len() - closer.len()].trim_ascii_end();
        let is_ruler =
            prose.trim_ascii_start().iter().all(|&byte| byte == self.markers.close.as_bytes()[0]);
        if is_ruler { &prose[..0] } else { prose }
    }
}

fn stands_alone(marker: &str, line: &[u8]) -> bool {
    after_marker(line, marker).is_some_and(is_blank)
}

fn is_mistyped(marker: &str, line: &[u8]) -> bool {
    let start = &line[..line.len().min(2 * marker.len() + 2)];
    !start.is_ascii()
        && matches!(
            after_marker(&start.replace(NO_BREAK_SPACE, " "), marker),
            Some([] | [b' ', ..])
        )
}
