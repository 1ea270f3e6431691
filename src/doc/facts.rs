//! What a comment says that matters beyond its own text.

use super::tree::{Block, Body, Doc, Inline};

/// What `@inheritDoc` and its like are read as, where no base is known.
pub(super) const INHERITS: &str = "Inherits its documentation";

impl Doc {
    pub(super) fn blocks(&self) -> &[Block] {
        if let Body::Blocks(blocks) | Body::Undecoded(blocks) = &self.body { blocks } else { &[] }
    }

    /// A copy of its blocks. Plain text becomes paragraphs.
    pub(super) fn to_blocks(&self) -> Vec<Block> {
        let Body::Plain(text) = &self.body else { return self.blocks().to_vec() };
        let paragraph = |words: &str| Block::Paragraph(vec![Inline::text(words.trim_end())]);
        String::from_utf8_lossy(text).split("\n\n").map(paragraph).collect()
    }

    pub fn says_deprecated(&self) -> bool {
        matches!(&self.body, Body::Plain(text) if text.starts_with(b"DEPRECATED"))
            || self.blocks().iter().any(is_deprecation)
    }

    /// Adds the blocks of a comment that follows it.
    pub fn append(&mut self, other: &Self) {
        self.body = Body::Blocks([self.to_blocks(), other.to_blocks()].concat());
    }

    /// The words of each heading, in order.
    pub fn headings(&self) -> Vec<String> {
        let mut headings = Vec::new();
        add_headings(self.blocks(), &mut headings);
        headings
    }
}

pub(super) fn is_deprecation(block: &Block) -> bool {
    match block {
        Block::Labelled(label, _) => label.starts_with("Deprecated") || label == "deprecated",
        Block::Paragraph(inlines) => {
            let start = words_of(&inlines[..inlines.len().min(1)]);
            start.starts_with("Deprecated:") || start.starts_with("DEPRECATED")
        }
        _ => false,
    }
}

fn add_headings(blocks: &[Block], headings: &mut Vec<String>) {
    for block in blocks.iter().filter(|block| !block.is_empty()) {
        match block {
            Block::Heading(_, inlines) => {
                headings.push(words_of(inlines).trim().replace('\n', " "))
            }
            Block::Labelled(_, inside) | Block::Quote(inside) => add_headings(inside, headings),
            Block::List(_, items) => items.iter().for_each(|item| add_headings(item, headings)),
            Block::Entries(_, entries) => {
                entries.iter().for_each(|entry| add_headings(&entry.text, headings))
            }
            _ => {}
        }
    }
}

pub(super) fn words_of(inlines: &[Inline]) -> String {
    let words = |inline: &Inline| match inline {
        Inline::Styled(_, inside) | Inline::Link { label: inside, .. } => words_of(inside),
        Inline::Address(address) => address.clone(),
        _ => inline.as_words().unwrap_or_default().to_owned(),
    };
    inlines.iter().map(words).collect()
}
