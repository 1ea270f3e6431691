//! Turns the parts of a comment into blocks, and gathers its entries into labelled lists.

use std::borrow::Cow;

use super::context::Topic;
use super::layout::Layout;
use super::sections::{Entry, Part, RETURNS};
use super::tree::{self, Block, Inline, Marker};
use super::{line, links};

pub(super) fn blocks(parts: &[Part<'_>], layout: &mut Layout<'_>) -> Vec<Block> {
    let mut blocks = Vec::with_capacity(parts.len() + 2);
    // The label of each list, and its index in `blocks`.
    let mut lists: Vec<(&str, usize)> = Vec::new();
    for part in parts {
        match part {
            Part::Text(lines) => blocks.extend(layout.blocks(lines)),
            Part::Heading(title) => {
                lists.clear();
                blocks.push(Block::Heading(1, layout.inlines(title)));
            }
            Part::Title(name, lines) => {
                blocks.extend(tree::led_by(code(name), " - ", layout.blocks(lines)))
            }
            Part::Labelled(label, name, lines) => {
                let text = tree::led_by(code(name), " ", layout.blocks(lines));
                blocks.extend(tree::labelled(label, text));
            }
            Part::Example(lines) => {
                let label = layout.dialect.label.to_owned();
                blocks.push(Block::Code { label, text: line::code_text(lines) });
            }
            Part::Entry(label, entry) => {
                let known = lists.iter().find(|(known, _)| known == label).map(|&(_, index)| index);
                let index = known.unwrap_or_else(|| {
                    blocks.extend(
                        (!label.is_empty()).then(|| Block::Paragraph(vec![Inline::strong(label)])),
                    );
                    lists.push((label, blocks.len()));
                    blocks.push(Block::List(Marker::Bullet('-'), Vec::new()));
                    blocks.len() - 1
                });
                if let Block::List(_, items) = &mut blocks[index] {
                    push_entry(label, entry, layout, items);
                }
            }
        }
    }
    blocks
}

/// Takes off what the place of the blocks says already.
pub(super) fn fitted(mut blocks: Vec<Block>, topic: Topic<'_>) -> Vec<Block> {
    let is_just =
        |inlines: &[Inline], word: &str| matches!(inlines, [only] if only.as_words() == Some(word));
    match (topic, &mut blocks[..]) {
        (Topic::Definition(name), [Block::Heading(_, title), _, ..]) if is_just(title, name) => {
            blocks.remove(0);
        }
        // What a field "returns" is simply what it is.
        (Topic::Field, [Block::Paragraph(label), Block::List(_, results)])
            if matches!(&label[..], [Inline::Styled(_, label)] if is_just(label, RETURNS))
                && results.len() == 1 =>
        {
            return results.remove(0);
        }
        _ => {}
    }
    blocks
}

fn code(text: &str) -> Vec<Inline> {
    // More is put behind it.
    let mut inlines = Vec::with_capacity(4);
    inlines.extend((!text.is_empty()).then(|| Inline::Code(text.to_owned())));
    inlines
}

/// Writes ``- `name` (`type`, in): text``.
fn push_entry(
    label: &str,
    entry: &Entry<'_>,
    layout: &mut Layout<'_>,
    items: &mut Vec<Vec<Block>>,
) {
    let name = entry.name.trim_matches('`');
    let name: Cow<'_, str> =
        if name.contains('\\') { name.replace("\\*", "*").into() } else { name.into() };
    let (name, type_name) = match &name[..] {
        "" => (&entry.type_name[..], ""),
        name => (name, &entry.type_name[..]),
    };
    let shown: Cow<'_, str> = if label == "See also" {
        name.trim_start_matches('#').replace('#', ".").into()
    } else {
        name.into()
    };
    let mut lead = code(&shown);
    if let [first] = &mut lead[..]
        && (label == "See also" || entry.name.is_empty())
    {
        *first = links::reference(&shown, name);
    }
    if !type_name.is_empty() || !entry.direction.is_empty() {
        let comma = if type_name.is_empty() || entry.direction.is_empty() { "" } else { ", " };
        lead.push(Inline::text(" ("));
        lead.extend(code(type_name));
        lead.push(Inline::Text([comma, entry.direction, ")"].concat()));
    }
    let mut text = layout.blocks(&entry.lines);
    match &mut text[..] {
        [] if lead.is_empty() => {}
        // A result that is described by a list of cases needs no item around that list.
        [Block::List(Marker::Bullet(_), cases)] if lead.is_empty() => items.append(cases),
        _ => items.push(tree::led_by(lead, ": ", text)),
    }
}
