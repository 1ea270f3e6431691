//! Lays out labels and entries, which Markdown lacks, as paragraphs and lists.

use crate::doc::links;
use crate::doc::tree::{Block, Entry, Inline, Marker, Section, Style};

/// A block as Markdown has it. It borrows the text of the tree.
pub(super) enum Shape<'d> {
    Paragraph {
        /// A label or a term, with what parts it from the text.
        lead: Vec<Inline>,
        text: &'d [Inline],
    },
    Heading(u8, &'d [Inline]),
    Code {
        label: &'d str,
        text: &'d str,
    },
    List(Marker, Vec<Vec<Shape<'d>>>),
    Quote(Vec<Shape<'d>>),
    Table {
        alignments: &'d [&'static str],
        rows: &'d [Vec<Vec<Inline>>],
    },
    Rule,
    Definition {
        label: &'d str,
        url: &'d str,
    },
}

impl Shape<'_> {
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Paragraph { lead, text } => lead.iter().chain(*text).all(Inline::is_blank),
            Self::Heading(_, title) => title.iter().all(Inline::is_blank),
            Self::Code { text, .. } => text.is_empty(),
            Self::List(_, items) => items.iter().flatten().all(Self::is_empty),
            _ => false,
        }
    }
}

pub(super) fn shapes(blocks: &[Block]) -> Vec<Shape<'_>> {
    let mut shapes = Vec::with_capacity(blocks.len());
    blocks.iter().for_each(|block| push(block, &mut shapes));
    shapes
}

/// Which of the printed paragraphs at the top level is the first that belongs to no label.
pub(super) fn first_plain_paragraph(blocks: &[Block]) -> Option<usize> {
    // An author may also type a label, as in `**Warning:** It locks.`.
    let is_label = |text: &[Inline]| match text {
        [Inline::Styled(Style::Strong, label), rest @ ..] => {
            rest.is_empty()
                || label.last().and_then(Inline::as_words).is_some_and(|words| words.ends_with(':'))
        }
        _ => false,
    };
    let is_plain = |block: &Block| {
        matches!(block, Block::Paragraph(text) if !is_label(text)) && !block.is_empty()
    };
    let above = shapes(&blocks[..blocks.iter().position(is_plain)?]);
    let is_printed =
        |shape: &&Shape<'_>| matches!(shape, Shape::Paragraph { .. }) && !shape.is_empty();
    Some(above.iter().filter(is_printed).count())
}

fn push<'d>(block: &'d Block, out: &mut Vec<Shape<'d>>) {
    let shape = match block {
        Block::Paragraph(text) => Shape::Paragraph { lead: Vec::new(), text },
        Block::Heading(level, title) => Shape::Heading(*level, title),
        Block::Code { label, text } => Shape::Code { label, text },
        Block::List(marker, items) => {
            Shape::List(*marker, items.iter().map(|item| shapes(item)).collect())
        }
        Block::Quote(blocks) => Shape::Quote(shapes(blocks)),
        Block::Table { alignments, rows } => Shape::Table { alignments, rows },
        Block::Rule => Shape::Rule,
        Block::Definition { label, url } => Shape::Definition { label, url },
        Block::Labelled(label, blocks) => {
            let text = shapes(blocks);
            let colon = if matches!(text[..], [Shape::Paragraph { .. }, ..]) { ":" } else { "" };
            return out.extend(led_by(strong([label, colon].concat()), " ", text));
        }
        Block::Entries(section, entries) => {
            if let Some(title) = section.title() {
                out.push(Shape::Paragraph { lead: strong(title.to_owned()), text: &[] });
            }
            Shape::List(Marker::Bullet('-'), items(*section, entries))
        }
    };
    out.push(shape);
}

fn strong(text: String) -> Vec<Inline> {
    vec![Inline::Styled(Style::Strong, vec![Inline::Text(text)])]
}

fn items(section: Section, entries: &[Entry]) -> Vec<Vec<Shape<'_>>> {
    let mut items = Vec::with_capacity(entries.len());
    for entry in entries {
        let (term, mut text) = (term(section, entry), shapes(&entry.text));
        match &mut text[..] {
            [] if term.is_empty() => {}
            // A result that is described by a list of cases needs no item around that list.
            [Shape::List(Marker::Bullet(_), cases)] if term.is_empty() => items.append(cases),
            _ => items.push(led_by(term, ": ", text)),
        }
    }
    items
}

/// What stands before the text of an entry: `` `name` (`type`, in) ``.
pub(in crate::doc) fn term(section: Section, entry: &Entry) -> Vec<Inline> {
    let (name, type_name) = match &entry.name[..] {
        "" => (&entry.type_name[..], ""),
        name => (name, &entry.type_name[..]),
    };
    let mut term = Vec::with_capacity(5);
    term.extend(match section {
        _ if name.is_empty() => None,
        Section::SeeAlso => {
            Some(links::reference(&name.trim_start_matches('#').replace('#', "."), name))
        }
        _ if entry.name.is_empty() => Some(links::reference(name, name)),
        _ => Some(Inline::Code(name.to_owned())),
    });
    if !type_name.is_empty() || !entry.direction.is_empty() {
        let comma = if type_name.is_empty() || entry.direction.is_empty() { "" } else { ", " };
        term.extend([
            Inline::text(" ("),
            Inline::Code(type_name.to_owned()),
            Inline::Text([comma, &entry.direction, ")"].concat()),
        ]);
    }
    term
}

/// Puts `new` and `separator` in front of the first paragraph, or `new` alone above the shapes.
fn led_by<'d>(mut new: Vec<Inline>, separator: &str, mut shapes: Vec<Shape<'d>>) -> Vec<Shape<'d>> {
    match shapes.first_mut() {
        _ if new.is_empty() => {}
        Some(Shape::Paragraph { lead, .. }) => {
            new.push(Inline::text(separator));
            new.append(lead);
            *lead = new;
        }
        _ => shapes.insert(0, Shape::Paragraph { lead: new, text: &[] }),
    }
    shapes
}
