//! What is hidden at one place of the Markdown.

/// The initial capacity, which is enough for most records.
const ROOM: usize = 512;

/// Items for a comment, all for one place.
pub(super) struct Record {
    /// One item on each line.
    pub text: Vec<u8>,
    pub kind: Kind,
    /// Its first line in the source.
    pub line: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// It holds lines of the source.
    Lines,
    /// The same, and the last of them opens a literal block.
    LinesAboveCode,
    /// It holds only settings, such as a line end or an indentation.
    Words,
    /// It always has an anchor, since it is meant for one line and no other.
    Spelling,
    /// The spelling of code that ends in blanks, in case an editor strips them. If it finds no
    /// place it is left out, since the line returns without it.
    Blanks,
}

impl Record {
    /// About how much memory it takes.
    pub fn size(&self) -> usize {
        size_of::<Self>() + ROOM + self.text.len()
    }

    pub fn new(kind: Kind, line: u64) -> Self {
        Self { text: Vec::with_capacity(ROOM), kind, line }
    }

    pub fn has_lines(&self) -> bool {
        matches!(self.kind, Kind::Lines | Kind::LinesAboveCode)
    }
}
