//! The comment of an override, made from its own and that of its base.

use super::facts::{INHERITS, is_deprecation, words_of};
use super::tree::{Block, Body, Doc, Entry, Inline, Section};

impl Doc {
    /// Whether it has `@inheritDoc` or the like, for all of it or for one parameter.
    pub fn asks_to_inherit(&self) -> bool {
        has_request(self.blocks())
    }

    /// Replaces each `@inheritDoc` with the matching part of `base`, and adds the lists that `own` lacks.
    /// Deprecation is not inherited.
    pub fn inheriting(own: Option<&Self>, base: &Self) -> Self {
        let (mut lists, mut text): (Vec<_>, Vec<_>) = base
            .to_blocks()
            .into_iter()
            .partition(|block| matches!(block, Block::Entries(..) | Block::Labelled(..)));
        lists.retain(|block| !is_deprecation(block));
        text.retain(|block| !is_deprecation(block));
        let mut blocks = own.map_or_else(|| text.clone(), |own| filled(own.to_blocks(), &text));
        for block in &mut blocks {
            let Block::Entries(section, entries) = block else { continue };
            for entry in entries {
                let inherited =
                    entry_like(&lists, *section, entry).map_or(&[][..], |own| &own.text);
                entry.text = filled(std::mem::take(&mut entry.text), inherited);
            }
        }
        lists.retain(|list| !blocks.iter().any(|own| is_same_list(own, list)));
        blocks.append(&mut lists);
        let is_undecoded = matches!(own.unwrap_or(base).body, Body::Undecoded(_));
        Self {
            body: if is_undecoded { Body::Undecoded(blocks) } else { Body::Blocks(blocks) },
            ..Self::default()
        }
    }
}

fn is_request(inline: &Inline) -> bool {
    matches!(inline, Inline::Styled(_, inside) if words_of(inside).strip_suffix('.') == Some(INHERITS))
}

fn has_request(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| match block {
        Block::Labelled(label, _) => label == INHERITS,
        Block::Paragraph(inlines) => inlines.iter().any(is_request),
        Block::Entries(_, entries) => entries.iter().any(|entry| has_request(&entry.text)),
        _ => false,
    })
}

/// `blocks` with `inherited` in the place of each request at their top level.
fn filled(blocks: Vec<Block>, inherited: &[Block]) -> Vec<Block> {
    let mut all = Vec::new();
    for block in blocks {
        match (block, inherited) {
            (Block::Labelled(label, more), _) if label == INHERITS => {
                all.extend(inherited.iter().cloned().chain(more))
            }
            // One paragraph fits into the sentence around the request.
            (Block::Paragraph(inlines), [Block::Paragraph(words)]) => {
                let filled =
                    |inline: Inline| if is_request(&inline) { words.clone() } else { vec![inline] };
                all.push(Block::Paragraph(inlines.into_iter().flat_map(filled).collect()));
            }
            (Block::Paragraph(inlines), _) => {
                for (index, run) in inlines.split(is_request).enumerate() {
                    all.extend(inherited.iter().filter(|_| index > 0).cloned());
                    all.push(Block::Paragraph(run.to_vec()));
                }
            }
            (other, _) => all.push(other),
        }
    }
    all
}

fn entry_like<'b>(lists: &'b [Block], section: Section, entry: &Entry) -> Option<&'b Entry> {
    let entries = lists.iter().find_map(|list| match list {
        Block::Entries(own, entries) if *own == section => Some(entries),
        _ => None,
    })?;
    let is_same = |other: &&Entry| {
        other.name == entry.name
            && (!entry.name.is_empty()
                || section == Section::Returns
                || other.type_name == entry.type_name)
    };
    entries.iter().find(is_same)
}

fn is_same_list(own: &Block, other: &Block) -> bool {
    match (own, other) {
        (Block::Entries(own, _), Block::Entries(other, _)) => own == other,
        (Block::Labelled(own, _), Block::Labelled(other, _)) => own == other,
        _ => false,
    }
}
