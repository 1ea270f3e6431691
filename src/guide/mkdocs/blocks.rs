//! Rewrites notes and tabs as quotations, and `::: item` as that item's entry.

use std::borrow::Cow;

use super::inline;
use super::opener::{Body, Opener};
use super::yaml::{Node, Value};
use crate::document::{Fold, Panel, front_matter};
use crate::guide::reference::{Reference, Wanted};
use crate::guide::translation::Translation;
use crate::input::whole::into_utf8;
use crate::markdown::{Blocks, Role, run_length};

/// Deeper notes stay as they are typed.
const DEEPEST: usize = 16;

/// A line that starts with none of these is plain Markdown.
const SIGNS: [char; 7] = ['!', '?', '=', '/', ':', '#', '>'];

pub(in crate::guide) fn translated(text: &str, reference: &mut dyn Reference) -> Translation {
    let (header, body) = text.split_at(front_matter::read(text).map_or(0, |(_, length)| length));
    let mut writer = Writer {
        reference,
        out: Translation::default(),
        lines: 0,
        heading_level: 1,
        is_after_marker: false,
    };
    header.lines().for_each(|line| writer.push("", line));
    writer.blocks(&body.lines().collect::<Vec<_>>(), "", 0);
    let markdown = inline::rewritten(&writer.out.markdown, writer.reference);
    Translation { markdown, ..writer.out }
}

struct Writer<'a> {
    reference: &'a mut dyn Reference,
    out: Translation,
    lines: usize,
    /// That of the last heading.
    heading_level: u8,
    /// Whether the last line is a bare marker of a list, whose item an empty line would end.
    is_after_marker: bool,
}

/// A note or a tab.
struct Block<'a> {
    opener: Opener,
    /// Its body, without the indentation.
    lines: Vec<&'a str>,
    /// How many lines it takes as typed.
    length: usize,
}

impl Writer<'_> {
    fn push(&mut self, margin: &str, line: &str) {
        if line.is_empty() && self.is_after_marker {
            return;
        }
        let margin = if line.is_empty() { margin.trim_end() } else { margin };
        self.out.markdown.extend([margin, line, "\n"]);
        (self.lines, self.is_after_marker) = (self.lines + 1, false);
    }

    /// Each line that is written starts with `margin`, which keeps it in the quotations around it.
    fn blocks(&mut self, mut lines: &[&str], margin: &str, depth: usize) {
        let (mut blocks, mut above) = (Blocks::default(), "");
        while let Some(&line) = lines.first() {
            let item = blocks.margin_continued_by(line.as_bytes()).map(into_utf8);
            let is_free = !blocks.is_in_open_ended_block() && (item.is_some() || columns(line) < 4);
            let (item, line) = (
                item.unwrap_or_default(),
                if is_free { as_common_mark(line) } else { line.into() },
            );
            let own = |writer: &mut Self| {
                let inner = &[margin, &item].concat();
                (writer.panels(lines, inner, depth))
                    .or_else(|| writer.entry(lines, inner))
                    .or_else(|| writer.quotation(lines, inner, depth))
            };
            let may_start = is_free && depth < DEEPEST;
            let length = if may_start
                && line.trim_start().starts_with(SIGNS)
                && let Some(length) = own(self)
            {
                // What follows is outside the lists that this line has left.
                blocks.read([&item, "***"].concat().as_bytes());
                length
            } else {
                let is_text = blocks.read(line.as_bytes()) == Role::Outside && is_free;
                if is_text && let Some(start) = blocks.heading_in(line.as_bytes()) {
                    self.heading_level = run_length(&line.as_bytes()[start..], b'#') as u8;
                }
                may_start
                    .then(|| self.item_with_note(&line, &lines[1..], margin, depth))
                    .flatten()
                    .unwrap_or_else(|| {
                        self.push(margin, &line);
                        if is_text && opens_markdown(&line, above, lines.get(1).unwrap_or(&"")) {
                            blocks.read(b"");
                            self.push(margin, "");
                        }
                        1
                    })
            };
            (above, lines) = (lines[length - 1], &lines[length..]);
        }
    }

    /// Writes the quotation that `lines` start with, whose notes and tabs count too. Like the functions
    /// below, it returns how many lines it has taken.
    fn quotation(&mut self, lines: &[&str], margin: &str, depth: usize) -> Option<usize> {
        let quoted = lines.iter().take_while(|line| columns(line) == columns(lines[0]));
        let inside: Vec<_> = quoted
            .map_while(|line| line.trim_start().strip_prefix('>'))
            .map(|rest| past_columns(rest, 1))
            .collect();
        if inside.is_empty() {
            return None;
        }
        self.blocks(&inside, &format!("{margin}> "), depth + 1);
        Some(inside.len())
    }

    /// Writes the item that `first` starts, if a note follows its marker at once.
    fn item_with_note(
        &mut self,
        first: &str,
        below: &[&str],
        margin: &str,
        depth: usize,
    ) -> Option<usize> {
        let text =
            first.trim_start().strip_prefix(['-', '*', '+'])?.strip_prefix(' ')?.trim_start();
        Opener::read(text.trim_end())?;
        let rest = indented(below, columns(first) + 4);
        let inside = rest.iter().map(|line| past_columns(line, columns(first) + 4));
        let marker = first[..first.len() - text.len()].trim_end();
        // Right below a paragraph, a lone `-` would make a heading of that.
        self.push(margin, "");
        self.push(margin, marker);
        self.is_after_marker = true;
        let inner = format!("{margin}{}", " ".repeat(columns(first) + 2));
        self.blocks(&[text].into_iter().chain(inside).collect::<Vec<_>>(), &inner, depth + 1);
        Some(1 + rest.len())
    }

    /// Writes the note or the set of tabs that `lines` start with.
    fn panels(&mut self, lines: &[&str], margin: &str, depth: usize) -> Option<usize> {
        let mut set = vec![Block::read(lines)?];
        let (mut length, mut margin) = (set[0].length, margin.to_owned());
        self.push(&margin, "");
        let outer = margin.clone();
        if let Panel::Tab(_) = set[0].opener.panel {
            loop {
                let gap = lines[length..].iter().take_while(|line| line.trim().is_empty()).count();
                let rest = &lines[length + gap..];
                let Some(tab) = Block::read(rest).filter(|own| {
                    matches!(own.opener.panel, Panel::Tab(_))
                        && !own.opener.starts_set
                        && columns(rest[0]) == columns(lines[0])
                }) else {
                    break;
                };
                length += gap + tab.length;
                set.push(tab);
            }
            let shown = set.iter().rposition(|own| own.opener.panel == Panel::Tab(Fold::Open));
            set.iter_mut().for_each(|own| own.opener.panel = Panel::Tab(Fold::Closed));
            set[shown.unwrap_or(0)].opener.panel = Panel::Tab(Fold::Open);
            self.out.panels.push((self.lines, Panel::Tabs));
            margin += "> ";
        }
        let inner = format!("{margin}> ");
        for (index, Block { opener, lines, .. }) in set.iter().enumerate() {
            if index > 0 {
                self.push(&margin, "");
            }
            let panel = match opener.panel {
                Panel::Note(tone, None) if opener.title.trim().is_empty() => Panel::Untitled(tone),
                panel => panel,
            };
            self.out.panels.push((self.lines, panel));
            if !matches!(panel, Panel::Untitled(_)) {
                self.push(&inner, &as_paragraph(&opener.title));
            }
            self.push(&inner, "");
            self.blocks(lines, &inner, depth + 1);
        }
        self.push(&outer, "");
        Some(length)
    }

    /// Writes the item that `lines` start with, which its options follow.
    fn entry(&mut self, lines: &[&str], margin: &str) -> Option<usize> {
        let typed = lines[0].trim();
        let marks = run_length(typed.as_bytes(), b'#');
        let name = typed[marks..].trim_start().strip_prefix(":::")?.trim();
        // Pandoc's `::: warning` has one word, and is closed by a line of its own.
        let is_division = || {
            let mut below = lines[1..].iter().map(|line| line.trim());
            !name.contains('.') && below.find(|line| line.starts_with(":::")) == Some(":::")
        };
        if !name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            || !name.chars().all(|c| c.is_alphanumeric() || "_.:/-".contains(c))
            || is_division()
        {
            return None;
        }
        let below = indented(&lines[1..], columns(lines[0]) + 1);
        let typed_options = below.join("\n");
        let yaml = Node::parse(&typed_options).unwrap_or_default();
        let option = |key| yaml.get("options").unwrap_or(&yaml).get(key);
        let level = option("heading_level").and_then(|own| own.text()?.parse().ok());
        let members = match option("members").map(|own| (own, &own.value)) {
            Some((_, Value::Text(text))) if text.eq_ignore_ascii_case("false") => Some(Vec::new()),
            Some((list, Value::List(_))) => Some(list.names().map(str::to_owned).collect()),
            // mkautodoc lists them on one line.
            _ => below
                .iter()
                .find_map(|line| line.trim().strip_prefix(":members: "))
                .map(|names| names.split_whitespace().map(str::to_owned).collect()),
        };
        let level =
            if marks > 0 { marks.min(6) as u8 } else { level.unwrap_or(self.heading_level + 1) };
        let entry = self.reference.entry(&Wanted { name, level: level.max(1), members });
        [""].into_iter().chain(entry.lines()).chain([""]).for_each(|line| self.push(margin, line));
        Some(1 + below.len())
    }
}

impl<'a> Block<'a> {
    fn read(lines: &[&'a str]) -> Option<Self> {
        let (first, below) = lines.split_first()?;
        let (opener, margin) = (Opener::read(first.trim())?, columns(first));
        let (body, margin, length) = match opener.body {
            Body::Indented => {
                let body = indented(below, margin + 4);
                (body, margin + 4, body.len())
            }
            Body::UntilSlashes(count) => {
                // Another opener of the same length shows that this one has no end.
                let has_as_many = |line: &&str| {
                    columns(line) == margin
                        && run_length(line.trim_start().as_bytes(), b'/') == count
                };
                let end = below
                    .iter()
                    .position(has_as_many)
                    .filter(|&at| below[at].trim().len() == count)?;
                let is_option =
                    |line: &&&str| columns(line) >= margin + 4 && !line.trim().is_empty();
                (&below[below[..end].iter().take_while(is_option).count()..end], margin, end + 1)
            }
        };
        let lines = body.iter().map(|line| past_columns(line, margin)).collect();
        Some(Self { opener, lines, length: 1 + length })
    }
}

/// How far `line` is indented, with a tab as four columns.
fn columns(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |column, byte| if byte == b'\t' { column / 4 * 4 + 4 } else { column + 1 })
}

fn past_columns(line: &str, count: usize) -> &str {
    let (mut column, mut rest) = (0, line);
    while column < count
        && let Some(after) = rest.strip_prefix([' ', '\t'])
    {
        column = if rest.starts_with('\t') { column / 4 * 4 + 4 } else { column + 1 };
        rest = after;
    }
    rest
}

/// The first of `lines` that are empty or indented so far, less the empty ones at their end.
fn indented<'l, 'a>(lines: &'l [&'a str], margin: usize) -> &'l [&'a str] {
    let is_empty = |line: &&str| line.trim().is_empty();
    let length = lines.iter().take_while(|line| is_empty(line) || columns(line) >= margin).count();
    &lines[..lines[..length].iter().rposition(|line| !is_empty(line)).map_or(0, |last| last + 1)]
}

/// `line`, respelled where CommonMark would read it otherwise than MkDocs does.
fn as_common_mark(line: &str) -> Cow<'_, str> {
    let title = line.trim_start_matches('#');
    match line.trim_start() {
        // Each page has its table of contents beside it.
        "[TOC]" => "".into(),
        // As an item, a definition keeps what is indented below it from being code.
        text if text.starts_with(":   ") => line.replacen(':', "-", 1).into(),
        text if text.starts_with("##") && title.starts_with(char::is_alphabetic) => {
            format!("{} {title}", &line[..line.len() - title.len()]).into()
        }
        _ => line.into(),
    }
}

/// Whether Markdown follows `line` at once, as after `<div markdown>`. CommonMark needs an empty line there.
fn opens_markdown(line: &str, above: &str, below: &str) -> bool {
    let has_attribute = |line: &str| {
        let tag = line.trim().strip_prefix('<').and_then(|own| own.strip_suffix('>')).unwrap_or("");
        let is_on = |word: &str| word.split('=').next() == Some("markdown") && !word.contains('0');
        !tag.contains('>') && tag.split_whitespace().any(is_on)
    };
    (has_attribute(line) || (line.ends_with("</summary>") && has_attribute(above)))
        && !below.trim().is_empty()
        && columns(below) < columns(line) + 4
}

/// `title` with an escape for what would make another block of it, as `1. Install` would.
fn as_paragraph(title: &str) -> String {
    let title = title.trim();
    let digits = title.bytes().take_while(u8::is_ascii_digit).count();
    match title.as_bytes()[digits..] {
        [] if digits == 0 => "&nbsp;".to_owned(),
        [b'.' | b')', ..] | [b'#' | b'>' | b'+' | b'-' | b'~', ..] | [b'*', b' ', ..] => {
            format!("{}\\{}", &title[..digits], &title[digits..])
        }
        _ => title.to_owned(),
    }
}
