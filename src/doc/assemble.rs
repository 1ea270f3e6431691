//! Reads the text of the blocks that a comment was cut into, and gathers its entries into lists.

use super::context::Topic;
use super::layout::Layout;
use super::sections::{UnreadBlock, UnreadEntry};
use super::tree::{self, Block, Entry, Inline, Section};
use super::write::term;

pub(super) fn blocks(unread: &[UnreadBlock<'_>], layout: &mut Layout<'_>) -> Vec<Block> {
    let mut blocks = Vec::with_capacity(unread.len());
    // Each list that still takes entries, and its index in `blocks`.
    let mut lists: Vec<(Section, usize)> = Vec::new();
    for block in unread {
        match block {
            UnreadBlock::Text(lines) => blocks.extend(layout.blocks(lines)),
            UnreadBlock::Heading(title) => {
                lists.clear();
                blocks.push(Block::Heading(1, layout.inlines(title)));
            }
            UnreadBlock::Title(name, lines) => {
                blocks.extend(tree::led_by(code(name), " - ", layout.blocks(lines)))
            }
            UnreadBlock::Labelled(label, name, lines) => {
                let text = tree::led_by(code(name), " ", layout.blocks(lines));
                blocks.push(Block::Labelled(label.clone(), text));
            }
            UnreadBlock::PrivateRemarks(lines) => {
                blocks.push(Block::Labelled("Private remarks".to_owned(), layout.blocks(lines)))
            }
            UnreadBlock::EndOfLists => lists.clear(),
            UnreadBlock::Example(lines) => blocks.push(Block::code(layout.dialect.label, lines)),
            UnreadBlock::Entry(section, unread) => {
                let entry = entry(unread, layout);
                if entry.text.is_empty() && term(*section, &entry).is_empty() {
                    continue;
                }
                let known = lists.iter().find(|(known, _)| known == section);
                if let Some(Block::Entries(_, entries)) = known.map(|&(_, at)| &mut blocks[at]) {
                    entries.push(entry);
                } else {
                    lists.push((*section, blocks.len()));
                    blocks.push(Block::Entries(*section, vec![entry]));
                }
            }
        }
    }
    blocks
}

/// Removes what the context makes redundant, such as a heading that repeats the name.
pub(super) fn fitted(mut blocks: Vec<Block>, topic: Topic<'_>) -> Vec<Block> {
    match (topic, &mut blocks[..]) {
        (Topic::Definition(name), [Block::Heading(_, title), _, ..]) if matches!(&title[..], [only] if only.as_words() == Some(name)) =>
        {
            blocks.remove(0);
        }
        // What a field "returns" is simply what it is.
        (Topic::Field, [Block::Entries(Section::Returns, results)]) if results.len() == 1 => {
            let result = results.remove(0);
            return tree::led_by(term(Section::Returns, &result), ": ", result.text);
        }
        _ => {}
    }
    blocks
}

fn code(text: &str) -> Vec<Inline> {
    if text.is_empty() { Vec::new() } else { vec![Inline::Code(text.to_owned())] }
}

fn entry(unread: &UnreadEntry<'_>, layout: &mut Layout<'_>) -> Entry {
    Entry {
        name: unread.name.trim_matches('`').replace("\\*", "*"),
        type_name: unread.type_name.clone(),
        direction: unread.direction.to_owned(),
        text: layout.blocks(&unread.lines),
    }
}
