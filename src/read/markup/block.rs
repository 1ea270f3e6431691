//! The few blocks that every markup is read into.

#[derive(Debug)]
pub(super) enum Block {
    Paragraph(Vec<Inline>),
    Heading(u8, Vec<Inline>),
    /// `text` is whole lines. `label` may be empty.
    Code {
        label: String,
        text: String,
    },
    List(Marker, Vec<Vec<Block>>),
    Quote(Vec<Block>),
    /// The first row is the head, and no row is longer than `alignments`.
    Table {
        alignments: Vec<&'static str>,
        rows: Vec<Vec<Vec<Inline>>>,
    },
    Rule,
    /// The target of a link that an earlier comment holds.
    Definition {
        label: String,
        url: String,
    },
}

/// What the first item of a list starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Bullet(char),
    /// The number, and the `.` or `)` after it.
    Number(u32, char),
}

#[derive(Debug)]
pub(super) enum Inline {
    /// It is shown as it is, whatever it holds. A newline in it is a space to the reader.
    Text(String),
    Code(String),
    Styled(Style, Vec<Inline>),
    Link {
        label: Vec<Inline>,
        url: String,
    },
    Image {
        label: Vec<Inline>,
        url: String,
    },
    /// A URL or a mail address that is its own label.
    Address(String),
    Break,
    /// HTML or mathematics that the user asked to have passed on.
    Raw(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Emphasis,
    Strong,
    Struck,
}

impl Inline {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn strong(text: &str) -> Self {
        Self::Styled(Style::Strong, vec![Self::text(text)])
    }
}

/// Puts `lead` and `separator` in front of the first paragraph, or `lead` alone above the blocks.
pub(super) fn led_by(mut lead: Vec<Inline>, separator: &str, mut blocks: Vec<Block>) -> Vec<Block> {
    match blocks.first_mut() {
        _ if lead.is_empty() => {}
        Some(Block::Paragraph(inlines)) => {
            lead.push(Inline::text(separator));
            lead.append(inlines);
            *inlines = lead;
        }
        _ => blocks.insert(0, Block::Paragraph(lead)),
    }
    blocks
}

/// Blocks with a label in front: `**Since:** 1.2`.
pub(super) fn labelled(label: &str, blocks: Vec<Block>) -> Vec<Block> {
    let colon = if matches!(blocks.first(), Some(Block::Paragraph(_))) { ":" } else { "" };
    led_by(vec![Inline::strong(&[label, colon].concat())], " ", blocks)
}
