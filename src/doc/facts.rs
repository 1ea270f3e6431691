//! What a comment says that matters beyond its own text.

use super::tree::{Block, Body, Doc, Inline};

/// What `@inheritDoc` and its like are read as, where no base is known.
pub(super) const INHERITS: &str = "Inherits its documentation";

impl Doc {
    fn blocks(&self) -> &[Block] {
        if let Body::Blocks(blocks) | Body::Undecoded(blocks) = &self.body { blocks } else { &[] }
    }

    pub fn says_deprecated(&self) -> bool {
        let says_so =
            |text: &str| text.starts_with("Deprecated:") || text.starts_with("DEPRECATED");
        match &self.body {
            Body::Plain(text) => text.starts_with(b"DEPRECATED"),
            _ => self.blocks().iter().any(|block| match block {
                Block::Labelled(label, _) => {
                    label.starts_with("Deprecated") || label == "deprecated"
                }
                Block::Paragraph(inlines) => says_so(&words_of(&inlines[..inlines.len().min(1)])),
                _ => false,
            }),
        }
    }

    pub fn asks_to_inherit(&self) -> bool {
        self.blocks().iter().any(|block| match block {
            Block::Labelled(label, _) => label == INHERITS,
            Block::Paragraph(inlines) => inlines.iter().any(is_request),
            _ => false,
        })
    }

    /// What it says besides that request, if it makes one.
    pub fn without_request_to_inherit(&self) -> Option<Self> {
        let rest = |block: &Block| match block.clone() {
            Block::Labelled(label, blocks) if label == INHERITS => blocks,
            Block::Paragraph(mut inlines) => {
                inlines.retain(|inline| !is_request(inline));
                vec![Block::Paragraph(inlines)]
            }
            other => vec![other],
        };
        let blocks =
            self.asks_to_inherit().then(|| self.blocks().iter().flat_map(rest).collect())?;
        let body = if let Body::Undecoded(_) = self.body {
            Body::Undecoded(blocks)
        } else {
            Body::Blocks(blocks)
        };
        Some(Self { body, ..Self::default() })
    }

    /// Adds the blocks of a comment that follows it.
    pub fn append(&mut self, other: Self) {
        let blocks = |body| match body {
            Body::Plain(text) => {
                let paragraph = |words: &str| Block::Paragraph(vec![Inline::text(words)]);
                String::from_utf8_lossy(&text).split("\n\n").map(paragraph).collect()
            }
            Body::Blocks(blocks) | Body::Undecoded(blocks) => blocks,
        };
        let mut all: Vec<_> = blocks(std::mem::take(&mut self.body));
        all.extend(blocks(other.body));
        self.body = Body::Blocks(all);
    }

    /// The words of each heading, in order.
    pub fn headings(&self) -> Vec<String> {
        let mut headings = Vec::new();
        add_headings(self.blocks(), &mut headings);
        headings
    }
}

fn is_request(inline: &Inline) -> bool {
    matches!(inline, Inline::Styled(_, inside) if words_of(inside).strip_suffix('.') == Some(INHERITS))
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

fn words_of(inlines: &[Inline]) -> String {
    let words = |inline: &Inline| match inline {
        Inline::Styled(_, inside) | Inline::Link { label: inside, .. } => words_of(inside),
        Inline::Address(address) => address.clone(),
        _ => inline.as_words().unwrap_or_default().to_owned(),
    };
    inlines.iter().map(words).collect()
}
