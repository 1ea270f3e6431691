//! Tells where in Markdown a comment would change nothing.

use crate::markdown::Blocks;

/// What lies above the next line.
#[derive(Default)]
pub(super) struct Context {
    pub blocks: Blocks,
    pub last: Last,
    pub has_blank: bool,
}

/// The last line that was not blank.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Last {
    #[default]
    None,
    Ordinary,
    /// It may be indented code, which goes on past blank lines.
    Indented,
    InItem,
    /// It is in a literal block that started at a site, and so cannot leave anything open.
    Code,
}

impl Context {
    /// Ends the literal block that has gone by unread, if there is one.
    pub fn leave_code(&mut self) {
        if self.last == Last::Code {
            *self = Self { last: Last::Ordinary, ..Self::default() };
        }
    }

    /// Whether a comment above `next` would change nothing. The end of the text is an empty `next`.
    pub fn allows_comment(&self, next: &[u8]) -> bool {
        let continues = match (self.last, next.first()) {
            (Last::InItem, Some(first)) => b" \t-+*0123456789".contains(first),
            (Last::Indented, Some(first)) => b" \t".contains(first),
            _ => false,
        };
        !continues && self.can_hide_comment() && (self.has_blank || self.blocks.is_between_blocks())
    }

    pub fn can_hide_comment(&self) -> bool {
        !self.blocks.is_in_open_ended_block()
    }

    pub fn read_blank(&mut self) {
        self.blocks.read(b"");
        self.has_blank = true;
    }

    pub fn read(&mut self, line: &[u8]) {
        self.blocks.read(line);
        self.has_blank = false;
        self.last = match line[0] {
            _ if self.blocks.is_in_item() => Last::InItem,
            b' ' | b'\t' => Last::Indented,
            _ => Last::Ordinary,
        };
    }
}
