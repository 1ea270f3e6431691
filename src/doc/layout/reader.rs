//! Reads lines into blocks, asking the other modules what starts at each line.

use std::ops::Range;

use super::fence::{self, Fences};
use super::indentation::{self, Indentation};
use super::sphinx::{self, Directive};
use super::{admonition, drawing, go, heading, list, paragraph, table};
use crate::doc::context::Purpose;
use crate::doc::dialect::Dialect;
use crate::doc::inline;
use crate::doc::line::{self, Line};
use crate::doc::links::{self, Links, Need};
use crate::doc::tree::{self, Block, Inline};
use crate::language::CommentMarkup::{
    Documenter, GoDoc, Haddock, KernelDoc, Markdown, RDoc, Rustdoc, Sphinx,
};

/// The markers of lists and quotations nested deeper than this are read as text.
const DEEPEST: usize = 8;

pub(crate) struct Layout<'r> {
    pub dialect: &'r Dialect,
    pub links: &'r mut Links,
    depth: usize,
}

/// The state of one pass over the lines of a comment, an item or a quotation.
struct Pass<'l, 'a> {
    lines: &'l [Line<'a>],
    at: usize,
    indentation: Indentation,
    fences: Fences,
    /// The lines above this one have been searched for a drawing.
    searched: usize,
    drawing: Range<usize>,
    blocks: Vec<Block>,
}

/// A block, if one is to be shown, and how many lines it takes.
type Found = Option<(Option<Block>, usize)>;

impl<'r> Layout<'r> {
    pub fn new(dialect: &'r Dialect, links: &'r mut Links) -> Self {
        Self { dialect, links, depth: 0 }
    }

    pub fn inlines(&mut self, text: &str) -> Vec<Inline> {
        inline::read(text, self.dialect, self.links)
    }

    pub fn blocks(&mut self, lines: &[Line<'_>]) -> Vec<Block> {
        let lines = line::trimmed(lines);
        if let [line] = lines
            && is_just_words(line.text)
        {
            return vec![Block::Paragraph(self.inlines(line.text))];
        }
        if self.dialect.has(GoDoc) && self.dialect.purpose == Purpose::Reference {
            return go::blocks(lines, self.dialect, self.links);
        }
        // Julia's docstrings open with code, so their first line does not show where the text starts.
        let opens_with_code = self.dialect.has(Documenter) && self.depth == 0;
        let mut pass = Pass {
            lines,
            at: 0,
            indentation: Indentation::new(line::margin(if opens_with_code {
                lines
            } else {
                &lines[..lines.len().min(1)]
            })),
            fences: Fences::default(),
            searched: 0,
            drawing: 0..0,
            blocks: Vec::new(),
        };
        self.depth += 1;
        while pass.at < lines.len() {
            let (block, length) = match lines[pass.at].is_blank() {
                true => (None, 1),
                false => self.block(&mut pass).unwrap_or_else(|| self.paragraph(&mut pass)),
            };
            pass.blocks.extend(block);
            pass.at += length;
        }
        self.depth -= 1;
        pass.blocks
    }

    fn block(&mut self, pass: &mut Pass<'_, '_>) -> Found {
        let rest = &pass.lines[pass.at..];
        if let Some(length) = pass.fences.length(rest, self.dialect) {
            return Some((Some(fence::block(&rest[..length], self.dialect)), length));
        }
        (self.definition(rest))
            .or_else(|| self.list(rest))
            .or_else(|| self.directive(rest, &mut pass.blocks))
            .or_else(|| self.admonition(rest))
            .or_else(|| self.table(rest))
            .or_else(|| self.indented_prose(pass))
            .or_else(|| self.indented_code(pass))
            .or_else(|| self.transcript(rest))
            .or_else(|| self.heading(rest))
            .or_else(|| self.bare_heading(pass))
            .or_else(|| self.quotation(rest))
            .or_else(|| self.drawing(pass))
            .or_else(|| heading::ruler(rest[0].text).map(|_| (Some(Block::Rule), 1)))
    }

    fn definition(&mut self, lines: &[Line<'_>]) -> Found {
        let (label, url) = links::definition(lines[0].text, self.dialect)?;
        match self.links.need_for(label, url) {
            Need::Met => Some((None, 1)),
            Need::Earlier => {
                Some((Some(Block::Definition { label: label.into(), url: url.into() }), 1))
            }
            Need::None => {
                let text = lines[0].text;
                let (lead, rest) =
                    text.split_at(label.as_ptr().addr() - text.as_ptr().addr() + label.len());
                let mut inlines = vec![Inline::text(lead.trim_start_matches(".. _"))];
                inlines.extend(self.inlines(rest));
                Some((Some(Block::Paragraph(inlines)), 1))
            }
        }
    }

    fn list(&mut self, lines: &[Line<'_>]) -> Found {
        if self.depth >= DEEPEST {
            return None;
        }
        let (marker, _) = list::item(&lines[0], self.dialect)?;
        let (mut items, length) = list::items(lines, marker, self.dialect);
        let read_item = |item: &mut Vec<Line<'_>>| {
            let checkbox = list::take_checkbox(item).map(Inline::text);
            tree::led_by(Vec::from_iter(checkbox), " ", self.blocks(item))
        };
        let items = items.iter_mut().map(read_item).collect();
        Some((Some(Block::List(marker, items)), length))
    }

    fn has_directives(&self) -> bool {
        (self.dialect.has(Sphinx) || self.dialect.has(KernelDoc)) && self.depth < DEEPEST
    }

    fn directive(&mut self, lines: &[Line<'_>], blocks: &mut Vec<Block>) -> Found {
        if !self.has_directives() {
            return None;
        }
        match sphinx::directive(lines, self.dialect)? {
            (Directive::Code { label, lines }, length) => {
                Some((Some(Block::code(label, &lines)), length))
            }
            (Directive::Labelled { label, lines }, length) => {
                Some((Some(Block::Labelled(label, self.blocks(&lines))), length))
            }
            (Directive::Hidden, length) => Some((None, length)),
            (Directive::Note { label, lines }, length) => {
                blocks.extend(tree::led_by(vec![Inline::text(label)], " ", self.blocks(&lines)));
                Some((None, length))
            }
        }
    }

    fn admonition(&mut self, lines: &[Line<'_>]) -> Found {
        if self.depth >= DEEPEST {
            return None;
        }
        let admonition::Admonition { label, lines, length } =
            admonition::read(lines, self.dialect)?;
        Some((Some(Block::Labelled(label, self.blocks(&lines))), length))
    }

    fn table(&mut self, lines: &[Line<'_>]) -> Found {
        let table::Table { alignments, rows } = table::read(lines)?;
        let mut read_row = |row: &Vec<String>| row.iter().map(|cell| self.inlines(cell)).collect();
        let rows: Vec<_> = rows.iter().map(&mut read_row).collect();
        let length = rows.len() + 1;
        Some((Some(Block::Table { alignments, rows }), length))
    }

    /// In reStructuredText, indented lines that use its own markup are prose.
    fn indented_prose(&mut self, pass: &mut Pass<'_, '_>) -> Found {
        if !self.dialect.has(Sphinx) || self.depth >= DEEPEST {
            return None;
        }
        let rest = &pass.lines[pass.at..];
        let lines = &rest[..line::indented_count(rest, pass.indentation.code_column(self.dialect))];
        let is_marked = |line: &Line<'_>| {
            line.text.contains("``") || line.text.contains(":`") || line.text.ends_with("::")
        };
        if !lines.iter().any(is_marked) {
            return None;
        }
        pass.blocks.extend(self.blocks(lines));
        Some((None, lines.len()))
    }

    fn indented_code(&self, pass: &Pass<'_, '_>) -> Found {
        let (above, rest) = pass.lines.split_at(pass.at);
        let length = pass.indentation.code_count(above, rest, self.dialect);
        if length == 0 {
            return None;
        }
        let block = match self.dialect.has(Rustdoc)
            && rest[0].indent >= pass.indentation.code_column(self.dialect)
        {
            true => fence::example(&rest[..length], self.dialect),
            false => self.code_below(above, &rest[..length]),
        };
        Some((Some(block), length))
    }

    /// Indented code gets the language's label only where it is known to be an example.
    fn code_below(&self, above: &[Line<'_>], lines: &[Line<'_>]) -> Block {
        let title = above.iter().rfind(|line| !line.is_blank()).map_or("", |line| line.text);
        let first = line::trimmed(lines).first().map_or("", |line| line.text);
        let is_announced = ["Example", "Examples"].contains(&title.trim_end_matches(':'));
        let is_example = self.dialect.has(Rustdoc)
            || (self.dialect.has(Documenter) && above.is_empty())
            || first.starts_with(">>> ")
            || (is_announced && first.contains('('));
        let guessed = || self.dialect.guessed_label(lines.iter().map(|line| line.text));
        Block::code(if is_example { self.dialect.label } else { guessed() }, lines)
    }

    fn transcript(&self, lines: &[Line<'_>]) -> Found {
        let first = lines[0];
        if !drawing::starts_transcript(first.text) {
            return None;
        }
        let length =
            lines.iter().take_while(|line| !line.is_blank() && line.indent >= first.indent).count();
        let guessed = || self.dialect.guessed_label([first.text].into_iter());
        let label = if first.text.starts_with(">>> ") { self.dialect.label } else { guessed() };
        Some((Some(Block::code(label, &lines[..length])), length))
    }

    fn heading(&mut self, lines: &[Line<'_>]) -> Found {
        let (level, title, length) = match heading::marked(lines, self.dialect) {
            Some((level, title)) => (level, title, 1),
            None => (heading::underlined(lines)?, lines[0].text, 2),
        };
        Some((Some(Block::Heading(level, self.inlines(title))), length))
    }

    fn bare_heading(&mut self, pass: &Pass<'_, '_>) -> Found {
        if !self.dialect.has(GoDoc) || self.depth > 1 {
            return None;
        }
        let title = heading::bare(&pass.lines[pass.at.checked_sub(1)?..])?;
        Some((Some(Block::Heading(1, self.inlines(title))), 1))
    }

    /// `> 0 on success` is a comparison, so a quotation must start with a word.
    fn quotation(&mut self, lines: &[Line<'_>]) -> Found {
        let first = lines[0].text.strip_prefix("> ")?;
        let is_code = self.dialect.has(Haddock);
        let is_text = first.starts_with(|c: char| c.is_alphabetic() || "*_[\"`".contains(c));
        if self.depth >= DEEPEST || !(is_code || is_text || self.dialect.has(Markdown)) {
            return None;
        }
        let quoted = lines.iter().map_while(|line| line.text.strip_prefix('>'));
        let inside: Vec<_> = quoted
            .take_while(|text| text.is_empty() || text.starts_with(' '))
            .map(Line::new)
            .collect();
        let block = match is_code {
            true => Block::code(self.dialect.label, &inside),
            false => Block::Quote(self.blocks(&inside)),
        };
        Some((Some(block), inside.len()))
    }

    /// Searches each run of lines once, and gives its drawing when the pass has come to it.
    fn drawing(&self, pass: &mut Pass<'_, '_>) -> Found {
        if pass.at >= pass.searched && !self.dialect.has_odoc_blocks() {
            let rest = &pass.lines[pass.at..];
            let is_same_run = |&index: &usize| {
                let line = &rest[index];
                !line.is_blank()
                    && !fence::may_open(line.text, self.dialect)
                    && !list::interrupts(&rest[index - 1], &rest[index..], self.dialect)
                    && table::head(&rest[index..]).is_none()
            };
            let length = 1 + (1..rest.len()).take_while(is_same_run).count();
            let found = drawing::find(&rest[..length]).unwrap_or(0..0);
            pass.searched = pass.at + length;
            pass.drawing = pass.at + found.start..pass.at + found.end;
        }
        if !pass.drawing.contains(&pass.at) {
            return None;
        }
        let below = &pass.lines[pass.drawing.end..];
        let end = pass.drawing.end
            + drawing::later_parts_count(below, pass.indentation.code_column(self.dialect));
        Some((Some(Block::code("", &pass.lines[pass.at..end])), end - pass.at))
    }

    fn paragraph(&mut self, pass: &mut Pass<'_, '_>) -> (Option<Block>, usize) {
        let rest = &pass.lines[pass.at..];
        let mut length = 1;
        while length < rest.len() && !self.interrupts(pass, pass.at + length) {
            length += 1;
        }
        let (lines, below) = rest.split_at(length);
        let last = lines[length - 1];
        pass.indentation.note_paragraph(lines);
        let mut text = paragraph::joined(lines, self.dialect);
        let announced = self.announced_count(&last, below);
        if announced > 0
            && let Some(shown) = sphinx::announcement(last.text)
        {
            text.truncate(text.len() - (last.text.len() - shown.len()));
        }
        pass.blocks.push(Block::Paragraph(self.inlines(&text)));
        ((announced > 0).then(|| self.code_below(lines, &below[..announced])), length + announced)
    }

    /// How many of the lines `below` a paragraph are code because it ends with `::`.
    fn announced_count(&self, last: &Line<'_>, below: &[Line<'_>]) -> usize {
        let is_announced = last.text.ends_with("::") && !self.dialect.has(RDoc);
        if is_announced { line::indented_count(below, last.indent + 1) } else { 0 }
    }

    /// Whether the line at `at` ends the paragraph above it.
    fn interrupts(&self, pass: &mut Pass<'_, '_>, at: usize) -> bool {
        let (above, rest) = (&pass.lines[at - 1], &pass.lines[at..]);
        let (line, is_strict) = (&rest[0], self.dialect.has(Markdown));
        let is_introduced = above.text.ends_with(':');
        if line.is_blank()
            || pass.drawing.contains(&at)
            || (is_introduced
                && line.indent >= above.indent + indentation::introduced_step(self.dialect))
            || ((is_introduced || line.text.starts_with(">>>"))
                && drawing::starts_transcript(line.text))
            || table::head(rest).is_some()
        {
            return true;
        }
        if line.text.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return drawing::starts_transcript(line.text) && !line.text.starts_with('u');
        }
        let is_heading = |(level, title): (u8, &str)| {
            is_strict || level > 1 || !title.starts_with(char::is_lowercase)
        };
        let starts_sublist = self.depth > 1
            && list::item(line, self.dialect).is_some_and(|(_, rest)| {
                line.text.starts_with(['-', '*']) && rest.text.starts_with(char::is_alphabetic)
            });
        list::interrupts(above, rest, self.dialect)
            || starts_sublist
            || (is_strict
                && (line.text.starts_with("> ")
                    || line.text.starts_with("- ")
                    || line.text.starts_with("* ")))
            || (self.dialect.has(Haddock) && line.text.starts_with("> "))
            || heading::ruler(line.text).is_some()
            || heading::marked(rest, self.dialect).is_some_and(is_heading)
            || links::definition(line.text, self.dialect).is_some()
            || admonition::may_start(rest, self.dialect)
            || (self.has_directives() && sphinx::starts_directive(line.text))
            || pass.fences.length(rest, self.dialect).is_some()
    }
}

/// Whether a line that stands alone is surely a paragraph, as that of most parameters is.
fn is_just_words(text: &str) -> bool {
    matches!(text.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', .., last] if *last != b';')
        && !drawing::starts_transcript(text)
}
