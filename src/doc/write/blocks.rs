//! Writes blocks as lines of Markdown.

use std::borrow::Cow;

use super::escape::{self, LinePlace};
use super::shape::{self, Shape};
use super::spans::{self, CodeSpans};
use crate::doc::tree::{Block, Inline, Marker};

/// Appends `blocks`, with the highest of their headings just below `below_level` unless that is 0.
pub(super) fn write(
    blocks: &[Block],
    below_level: u8,
    scratch: &mut String,
    code_spans: &mut CodeSpans,
    out: &mut Vec<u8>,
) {
    let blocks = &shape::shapes(blocks);
    let levels = blocks.iter().filter_map(|block| match block {
        Shape::Heading(level, _) => Some(*level),
        _ => None,
    });
    let top_level = if below_level == 0 { 1 } else { levels.min().unwrap_or(1) };
    let (prefix, markers) = (String::new(), String::new());
    Writer { out, scratch, code_spans, prefix, markers, below_level, top_level }
        .blocks(blocks, Holder::Other);
}

struct Writer<'w> {
    out: &'w mut Vec<u8>,
    scratch: &'w mut String,
    code_spans: &'w mut CodeSpans,
    /// What the open lists and quotations put before each line.
    prefix: String,
    /// Replaces the prefix on the first line of an item. Empty on other lines.
    markers: String,
    below_level: u8,
    top_level: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    Item,
    Other,
}

impl Writer<'_> {
    fn blocks(&mut self, blocks: &[Shape<'_>], holder: Holder) {
        let is_text = |block: &Shape<'_>| !matches!(block, Shape::Rule) && !block.is_empty();
        let end = blocks.iter().rposition(is_text).map_or(0, |last| last + 1);
        let (mut last, mut last_sign): (Option<&Shape<'_>>, _) = (None, None);
        for block in blocks[..end].iter().filter(|block| !block.is_empty()) {
            match (last, block) {
                // A rule is redundant at the start, and after a heading or another rule.
                (None | Some(Shape::Rule | Shape::Heading(..)), Shape::Rule) => continue,
                (None, _) => {}
                (
                    Some(Shape::Paragraph { .. }),
                    Shape::List(Marker::Bullet(_) | Marker::Number(1, _), _),
                ) if holder == Holder::Item => {}
                _ => self.line(&[]),
            }
            last_sign = self.block(block, last_sign);
            last = Some(block);
        }
    }

    /// Returns the sign in the markers of a list. `last_sign` is that of the block above.
    fn block(&mut self, block: &Shape<'_>, last_sign: Option<char>) -> Option<char> {
        match block {
            Shape::List(marker, items) => return Some(self.list(*marker, items, last_sign)),
            Shape::Paragraph { lead, text } => self.paragraph(&[lead, text]),
            Shape::Heading(level, inlines) => self.heading(*level, inlines),
            Shape::Code { label, text } => self.code(label, text),
            Shape::Quote(blocks) => self.inside("> ", "> ", blocks, Holder::Other),
            Shape::Table { alignments, rows } => self.table(alignments, rows),
            Shape::Rule => self.line(&["---"]),
            Shape::Definition { label, url } => {
                let mut target = String::new();
                spans::push_url(url, &mut target);
                self.line(&["[", label, "]: ", &target]);
            }
        }
        None
    }

    fn line(&mut self, parts: &[&str]) {
        let prefix = if self.markers.is_empty() { &self.prefix } else { &self.markers };
        let is_empty = parts.iter().all(|part| part.is_empty());
        self.out.extend_from_slice(if is_empty { prefix.trim_end() } else { prefix }.as_bytes());
        parts.iter().for_each(|part| self.out.extend_from_slice(part.as_bytes()));
        self.out.push(b'\n');
        self.markers.clear();
    }

    fn paragraph(&mut self, runs: &[&[Inline]]) {
        let mut text = std::mem::take(self.scratch);
        text.clear();
        spans::write(runs, self.code_spans, &mut text);
        let (mut place, mut is_broken, mut start) = (LinePlace::First, false, 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]) {
            let line = text[start..end].trim_ascii();
            start = end + 1;
            if !line.is_empty() {
                if std::mem::take(&mut is_broken) && place == LinePlace::Later {
                    self.break_last_line();
                }
                match escape::block_sign(line, place) {
                    Some(at) => self.line(&[&line[..at], "\\", &line[at..]]),
                    None => self.line(&[line]),
                }
                place = LinePlace::Later;
            }
            is_broken |= text[end..].starts_with('\r');
        }
        *self.scratch = text;
    }

    fn break_last_line(&mut self) {
        self.out.pop();
        self.out.extend_from_slice(b"\\\n");
    }

    fn heading(&mut self, level: u8, inlines: &[Inline]) {
        let level =
            self.below_level.saturating_add(level.saturating_sub(self.top_level) + 1).min(6);
        let mut text = self.on_one_line(inlines);
        if text.trim_end_matches('#').ends_with([' ', '\t'])
            || text.bytes().all(|byte| byte == b'#')
        {
            text.insert(text.trim_end_matches('#').len(), '\\');
        }
        self.line(&[&"######"[..usize::from(level)], " ", &text]);
    }

    fn code(&mut self, label: &str, text: &str) {
        let ticks = |line: &str| line.trim_ascii_start().bytes().take_while(|&b| b == b'`').count();
        let fence = "`".repeat(text.lines().map(ticks).max().unwrap_or(0).max(2) + 1);
        self.line(&[&fence, label]);
        text.lines().for_each(|line| self.line(&[line]));
        self.line(&[&fence]);
    }

    /// Two lists in a row stay apart only if their markers differ.
    fn list(&mut self, marker: Marker, items: &[Vec<Shape<'_>>], last_sign: Option<char>) -> char {
        let (Marker::Bullet(sign) | Marker::Number(_, sign)) = marker;
        let sign = match sign {
            _ if last_sign != Some(sign) => sign,
            '.' => ')',
            ')' => '.',
            '-' => '*',
            _ => '-',
        };
        let is_compact =
            |item: &Vec<Shape<'_>>| matches!(item[..], [] | [_] | [_, Shape::List(..)]);
        let is_loose = !items.iter().all(is_compact);
        for (item, index) in items.iter().zip(0..) {
            if is_loose && index > 0 {
                self.line(&[]);
            }
            let marker: Cow<'_, str> = match marker {
                Marker::Bullet(_) if sign == '-' => "- ".into(),
                Marker::Bullet(_) => format!("{sign} ").into(),
                Marker::Number(first, _) => format!("{}{sign} ", first + index).into(),
            };
            self.inside(&marker, &"            "[..marker.len()], item, Holder::Item);
        }
        sign
    }

    fn inside(&mut self, marker: &str, indent: &str, blocks: &[Shape<'_>], holder: Holder) {
        let outer = self.prefix.len();
        if self.markers.is_empty() {
            self.markers.push_str(&self.prefix);
        }
        self.markers.push_str(marker);
        self.prefix.push_str(indent);
        self.blocks(blocks, holder);
        if !self.markers.is_empty() {
            self.line(&[]);
        }
        self.prefix.truncate(outer);
    }

    fn on_one_line(&mut self, inlines: &[Inline]) -> String {
        let mut text = String::new();
        spans::write(&[inlines], self.code_spans, &mut text);
        text.trim_ascii().replace(['\n', '\r'], " ")
    }

    fn table(&mut self, alignments: &[&str], rows: &[Vec<Vec<Inline>>]) {
        for (index, row) in rows.iter().enumerate() {
            let cells: Vec<_> =
                row.iter().map(|cell| self.on_one_line(cell).replace('|', "\\|")).collect();
            self.line(&["| ", &cells.join(" | "), " |"]);
            if index == 0 {
                self.line(&["| ", &alignments.join(" | "), " |"]);
            }
        }
    }
}
