//! The blocks of Go's doc comments, in which all that is indented is a list or code.

use super::fence::{self, Fences};
use super::{heading, list, paragraph};
use crate::doc::dialect::Dialect;
use crate::doc::inline;
use crate::doc::line::{self, Line, split_while};
use crate::doc::links::{self, Links, Need};
use crate::doc::tree::{Block, Marker};

pub(super) fn blocks(lines: &[Line<'_>], dialect: &Dialect, links: &mut Links) -> Vec<Block> {
    let mut reader = Reader {
        dialect,
        links,
        margin: line::margin(lines),
        fences: Fences::default(),
        blocks: Vec::new(),
    };
    let mut at = 0;
    while at < lines.len() {
        at += if lines[at].is_blank() { 1 } else { reader.read(lines, at) };
    }
    reader.blocks
}

struct Reader<'r> {
    dialect: &'r Dialect,
    links: &'r mut Links,
    margin: usize,
    fences: Fences,
    blocks: Vec<Block>,
}

impl Reader<'_> {
    /// Reads what starts at the line `at`, and returns how many lines it takes.
    fn read(&mut self, lines: &[Line<'_>], at: usize) -> usize {
        let rest = &lines[at..];
        // Go has no fences, but there is no doubt what their author meant.
        if let Some(length) = self.fences.length(rest, self.dialect) {
            self.blocks.push(fence::block(&rest[..length], self.dialect));
            return length;
        }
        let is_text = |&index: &usize| {
            let line = &rest[index];
            !line.is_blank()
                && line.indent == self.margin
                && self.fences.length(&rest[index..], self.dialect).is_none()
        };
        let flush = (0..rest.len()).take_while(is_text).count();
        // Go reads unindented bullets as text, but several of them are clearly a list.
        let is_bullet = |line: &Line<'_>| line.text.starts_with("- ");
        let is_whole = rest.get(flush).is_none_or(Line::is_blank);
        if is_whole
            && let Some(first) = rest[..flush].iter().position(is_bullet)
            && (first == 0 || rest[first - 1].text.ends_with(':'))
            && rest[first + 1..flush].iter().any(is_bullet)
        {
            let lead = if first > 0 { self.paragraph(&rest[..first]) } else { Vec::new() };
            self.blocks.extend(lead);
            self.indented(&rest[first..flush]);
            return flush;
        }
        let is_above_indented =
            rest.get(flush).is_some_and(|line| !line.is_blank() && line.indent > self.margin);
        let text = if is_above_indented {
            flush - lead_count(&rest[..flush], &rest[flush])
        } else {
            flush
        };
        if text == 1
            && let Some(title) = title(lines, at)
        {
            self.blocks.push(Block::Heading(1, inline::read(title, self.dialect, self.links)));
        } else if text > 0 {
            let blocks = self.paragraph(&rest[..text]);
            self.blocks.extend(blocks);
        }
        if !is_above_indented {
            return text;
        }
        let mut end = flush + line::indented_count(&rest[flush..], self.margin + 1);
        if text < flush && item(rest[text].text).is_some() {
            // The list has its markers at the margin, and only an empty line ends it.
            let is_listed = |line: &&Line<'_>| {
                !line.is_blank() && (line.indent > self.margin || item(line.text).is_some())
            };
            end = flush + rest[flush..].iter().take_while(is_listed).count();
        } else if rest.get(end).is_some_and(|line| line.text.starts_with('}')) {
            end += 1;
        }
        self.indented(&rest[text..end]);
        end
    }

    fn indented(&mut self, lines: &[Line<'_>]) {
        if item(lines[0].text).is_none() {
            let label = self.dialect.guessed_label(lines.iter().map(|line| line.text));
            return self.blocks.push(Block::code(label, lines));
        }
        let mut open: Option<(Marker, Vec<Vec<Block>>)> = None;
        for lines in lines.chunk_by(|_, next| item(next.text).is_none()) {
            let Some((marker, first)) = item(lines[0].text) else { continue };
            let mut text: Vec<_> = lines.iter().map(|line| Line::at(0, line.text)).collect();
            text[0] = Line::at(0, first);
            let paragraphs = text.split(Line::is_blank).filter(|lines| !lines.is_empty());
            let blocks = paragraphs.flat_map(|lines| self.paragraph(lines)).collect();
            // Markdown renumbers items, so a number out of sequence starts another list.
            let ended = open.take_if(|(first, items)| !list::follows(*first, items.len(), marker));
            self.blocks.extend(ended.map(|(first, items)| Block::List(first, items)));
            open.get_or_insert((marker, Vec::new())).1.push(blocks);
        }
        self.blocks.extend(open.map(|(first, items)| Block::List(first, items)));
    }

    /// A paragraph, unless all its lines define links.
    fn paragraph(&mut self, lines: &[Line<'_>]) -> Vec<Block> {
        let definitions: Option<Vec<_>> =
            lines.iter().map(|line| links::definition(line.text, self.dialect)).collect();
        let Some(mut definitions) =
            definitions.filter(|all| all.iter().all(|(_, url)| links::is_url(url)))
        else {
            let text = paragraph::joined(lines, self.dialect);
            return vec![Block::Paragraph(inline::read(&text, self.dialect, self.links))];
        };
        definitions.retain(|(label, url)| !matches!(self.links.need_for(label, url), Need::Met));
        definitions
            .iter()
            .map(|&(label, url)| Block::Definition { label: label.into(), url: url.into() })
            .collect()
    }
}

/// How many of the last lines of `text` belong to the indented block that starts with `below`,
/// because their author did not indent the markers of a list, or the head of some code.
fn lead_count(text: &[Line<'_>], below: &Line<'_>) -> usize {
    match text.iter().rev().take_while(|line| item(line.text).is_some()).count() {
        _ if item(below.text).is_some() => 0,
        0 => usize::from(text.last().is_some_and(|last| last.text.ends_with(['{', '\\']))),
        items => items,
    }
}

/// The title in the line `at`, which is a paragraph of its own.
fn title<'a>(lines: &[Line<'a>], at: usize) -> Option<&'a str> {
    let marked = lines[at].text.strip_prefix("# ").map(str::trim_ascii_start);
    marked.or_else(|| heading::bare(&lines[at.checked_sub(1)?..]))
}

/// The marker that starts `text`, and the rest.
fn item(text: &str) -> Option<(Marker, &str)> {
    let (marker, rest) = match split_while(text, |byte| byte.is_ascii_digit()) {
        ("", _) => (Marker::Bullet('-'), text.strip_prefix(['-', '*', '+', '•'])?),
        (digits, _) if digits.len() > 8 => return None,
        (digits, rest) => {
            (Marker::Number(digits.parse().ok()?, '.'), rest.strip_prefix(['.', ')'])?)
        }
    };
    rest.starts_with([' ', '\t']).then(|| (marker, rest.trim_ascii_start()))
}
