//! The way back: takes lossless Markdown apart into comments, prose and code.

use std::io::Write;

use bstr::ByteSlice;

use super::HOLD;
use super::anchor::{self, Anchor};
use super::comment::{CLOSER, Item, OpenComment};
use super::header::Header;
use super::output::Product;
use super::rebuild::Rebuilder;
use super::spelling::{is_like_comment, is_piece_of_comment};
use crate::diagnostic::{Error, Fault};
use crate::input::Chunk;
use crate::markdown::own_comment::{self, OPENER};
use crate::markdown::{Blocks, Role, is_blank, run_length};
use crate::options::{LineDirectives, Options};
use crate::scan::{self, QUOTE_PREFIX};
use crate::write::{Directives, Ends, Notation};

pub(crate) struct Restorer {
    notation: Notation<'static>,
    rebuilder: Rebuilder,
    /// The structure of the Markdown, which says where a comment can start.
    blocks: Blocks,
    comment: Option<OpenComment>,
    /// The last comment's items that belong further down, each with its line.
    anchored: Vec<(Anchor, Vec<(Item, u64)>)>,
    /// The lines below that comment, which wait until the places of those items are known.
    waiting: Vec<Shown>,
    waiting_size: usize,
    fence: Option<Fence>,
    above: Above,
    /// The blank lines since `above`.
    blank_lines: u64,
    /// Whether the last line that was shown looks like a hidden one.
    is_below_bar: bool,
    /// Whether it was a bare `<!--` that the source did not have.
    is_below_opener: bool,
    last_number: u64,
}

/// A line outside the comments.
struct Shown {
    text: Vec<u8>,
    number: u64,
    block_kind: BlockKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockKind {
    Ordinary,
    /// In a fence or an HTML block at the top level.
    Raw,
    /// It opens a fence that would be code, if a user had added it.
    CodeFence,
}

/// The last thing that was not a blank line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Above {
    Prose,
    Code,
    /// Hidden lines, which hold the source's own blank lines. Those in the Markdown are padding.
    Hidden,
}

/// The open fence of a literal block.
struct Fence {
    margin: Vec<u8>,
    character: u8,
    length: usize,
}

impl Restorer {
    /// `first_line` is the first of our comments, which must be the header.
    pub fn new(
        first_line: &[u8],
        product: Product,
        options: &Options,
        ends: &Ends,
    ) -> Result<Self, Fault> {
        let header = Header::read(first_line, &options.languages)?;
        if let Product::Source(Some(target)) = product
            && target.markers != header.language.markers
        {
            return Err(Fault::OtherSourceLanguage { name: header.language.name });
        }
        let directives = if let LineDirectives::Written(_) = options.line_directives {
            Directives::new(header.language, ends)
        } else {
            None
        };
        Ok(Self {
            notation: header.notation(),
            rebuilder: Rebuilder::new(header, product, options.line_ending, directives),
            blocks: Blocks::default(),
            comment: None,
            anchored: Vec::new(),
            waiting: Vec::new(),
            waiting_size: 0,
            fence: None,
            above: Above::Hidden,
            blank_lines: 0,
            is_below_bar: false,
            is_below_opener: false,
            last_number: 0,
        })
    }

    /// For output that already has the text above the header.
    pub fn displace_top(&self) -> Result<(), Fault> {
        self.rebuilder.displace_top()
    }

    /// Reads lines that follow the header.
    pub fn read(&mut self, chunk: &Chunk<'_>, destination: &mut dyn Write) -> Result<(), Error> {
        let reading =
            scan::lines(chunk.text).zip(chunk.first_line()..).try_for_each(|(line, number)| {
                self.last_number = number;
                self.line(line, number)
            });
        self.rebuilder.send(destination)?;
        reading
    }

    pub fn finish(mut self, destination: &mut dyn Write) -> Result<(), Error> {
        if let Some(comment) = self.comment {
            return Err(comment.unclosed());
        }
        self.place_anchored()?;
        self.rebuilder.finish(destination).map_err(|fault| fault.at_input_line(self.last_number))
    }

    fn line(&mut self, line: &[u8], number: u64) -> Result<(), Error> {
        if let Some(comment) = self.comment {
            return self.comment_line(comment, line, number);
        }
        let is_raw = self.blocks.is_raw_at_top_level();
        if !is_raw && let Some(rest) = own_comment::after(OPENER, line) {
            self.place_anchored()?;
            self.blocks = Blocks::default();
            return self.comment_line(OpenComment { first_line: number }, rest, number);
        }
        let block_kind = match self.blocks.read(line) {
            Role::Opener { margin, info }
                if is_blank(margin)
                    && self.rebuilder.speller.fences.takes(&info.to_str_lossy()) =>
            {
                BlockKind::CodeFence
            }
            _ if is_raw => BlockKind::Raw,
            _ => BlockKind::Ordinary,
        };
        if self.anchored.is_empty() {
            return self.shown(line, block_kind, number).map_err(|fault| fault.at(number));
        }
        self.waiting.push(Shown { text: line.to_vec(), number, block_kind });
        self.waiting_size += line.len() + 1;
        if self.waiting_size > HOLD + HOLD / 4 { self.place_anchored() } else { Ok(()) }
    }

    fn comment_line(
        &mut self,
        comment: OpenComment,
        line: &[u8],
        number: u64,
    ) -> Result<(), Error> {
        let mut take = |item| {
            match (item, self.anchored.last_mut()) {
                (Item::At(anchor), _) => self.anchored.push((anchor, Vec::new())),
                (item, Some((_, items))) => items.push((item, number)),
                (item, None) => return self.item(item, number),
            }
            Ok(())
        };
        let still_open = comment.read(line, number, &mut take)?;
        self.comment = still_open;
        if still_open.is_none() && self.above != Above::Hidden {
            // The blank lines above a comment that hides no lines are the prose's own.
            self.write_blank_lines().map_err(|fault| fault.at(number))?;
            self.above = Above::Hidden;
        }
        Ok(())
    }

    fn item(&mut self, item: Item, number: u64) -> Result<(), Error> {
        match item {
            Item::Line(_) | Item::NoLastLineEnd => self.above = Above::Hidden,
            // These are about the next line that is shown, and not the blank ones before it.
            Item::Indent(_) | Item::Spelling(_) if self.above == Above::Prose => {
                self.write_blank_lines().map_err(|fault| fault.at(number))?
            }
            _ => {}
        }
        self.rebuilder.item(item, number).map_err(|fault| fault.at(number))
    }

    /// Goes through the waiting lines, with each anchored item at its place among them.
    fn place_anchored(&mut self) -> Result<(), Error> {
        let lines = std::mem::take(&mut self.waiting);
        self.waiting_size = 0;
        let places =
            anchor::neighbours(&lines.iter().map(|line| &line.text[..]).collect::<Vec<_>>());
        let (mut done, mut last_stated) = (0, 0);
        let show = |restorer: &mut Self, lines: &[Shown]| {
            lines.iter().try_for_each(|line| {
                restorer
                    .shown(&line.text, line.block_kind, line.number)
                    .map_err(|fault| fault.at(line.number))
            })
        };
        for (anchor, items) in std::mem::take(&mut self.anchored) {
            let place = anchor.find(&places, done, done + anchor.lines.saturating_sub(last_stated));
            show(self, &lines[done..place])?;
            (done, last_stated) = (place, anchor.lines);
            items.into_iter().try_for_each(|(item, number)| self.item(item, number))?;
        }
        show(self, &lines[done..])
    }

    fn shown(&mut self, line: &[u8], block_kind: BlockKind, number: u64) -> Result<(), Fault> {
        let (expects_code, is_spelled) =
            (self.rebuilder.expects_code(), self.rebuilder.has_spelling());
        if let Some(fence) = &self.fence {
            let Some(code) = fence.content(line) else {
                self.fence = None;
                return Ok(());
            };
            return if !is_spelled && is_like_comment(code) {
                Err(misplaced_comment())
            } else {
                self.code(code, number)
            };
        }
        let is_below_bar =
            std::mem::replace(&mut self.is_below_bar, matches!(line, [b'|' | b'"', ..]));
        let is_below_opener = std::mem::replace(
            &mut self.is_below_opener,
            !is_spelled && line.trim_ascii_end() == b"<!--",
        );
        let may_be_code = expects_code || (!is_spelled && block_kind != BlockKind::Raw);
        let continues_quote = self.above == Above::Code && self.blank_lines == 0;
        let code = match (line.strip_prefix(QUOTE_PREFIX), self.notation) {
            (_, Notation::Indented) if expects_code && line.starts_with(b"    ") => {
                Some(&line[4..])
            }
            (Some(code), _) if may_be_code => Some(code),
            _ if (expects_code || continues_quote) && line.trim_ascii_end() == b">" => {
                Some(&line[..0])
            }
            _ => None,
        };
        if let Some(code) = code {
            return self.code(code, number);
        }
        let is_fenced = matches!(self.notation, Notation::Fenced { .. });
        if (is_fenced && expects_code) || (may_be_code && block_kind == BlockKind::CodeFence) {
            self.fence = Fence::opened_by(line);
        }
        if self.fence.is_some() {
            (self.above, self.blank_lines) = (Above::Code, 0);
        } else if is_blank(line) {
            self.blank_lines += 1;
        } else if expects_code
            && line.starts_with(b">")
            && matches!(self.notation, Notation::Quoted)
        {
            return Err(Fault::CodeWithoutPrefix);
        } else if !is_spelled
            && (is_piece_of_comment(line)
                || (is_below_opener && line.starts_with(b"codedown:"))
                || (line == CLOSER.as_bytes() && (block_kind != BlockKind::Raw || is_below_bar)))
        {
            return Err(misplaced_comment());
        } else {
            self.write_blank_lines()?;
            self.above = Above::Prose;
            self.rebuilder.prose(line)?;
        }
        Ok(())
    }

    fn code(&mut self, code: &[u8], number: u64) -> Result<(), Fault> {
        // An editor may have stripped the blanks that made these lines indented code.
        if self.above == Above::Code && matches!(self.notation, Notation::Indented) {
            for _ in 0..self.blank_lines {
                self.rebuilder.code(b"", number)?;
            }
        }
        (self.above, self.blank_lines) = (Above::Code, 0);
        self.rebuilder.code(code, number)
    }

    /// Padding counts only where the paragraphs on its two sides would otherwise join.
    fn write_blank_lines(&mut self) -> Result<(), Fault> {
        let count = match std::mem::take(&mut self.blank_lines) {
            count if self.above == Above::Prose => count,
            count => count.min(u64::from(self.rebuilder.touches_prose)),
        };
        (0..count).try_for_each(|_| self.rebuilder.prose(b""))
    }
}

impl Fence {
    fn opened_by(line: &[u8]) -> Option<Self> {
        let (margin, rest) = line.split_at(line.len() - line.trim_ascii_start().len());
        let character = *rest.first().filter(|first| b"`~".contains(first))?;
        let length = run_length(rest, character);
        (length >= 3).then(|| Self { margin: margin.to_vec(), character, length })
    }

    /// `line` without the fence's margin, or `None` if it closes the fence.
    fn content<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let bare = line.trim_ascii();
        let is_closer = bare.len() >= self.length && run_length(bare, self.character) == bare.len();
        (!is_closer)
            .then(|| &line[self.margin.iter().zip(line).take_while(|(a, b)| a == b).count()..])
    }
}

fn misplaced_comment() -> Fault {
    Fault::Damaged(
        "it must start at the margin and outside any fence, with its first line unchanged"
            .to_owned(),
    )
}
