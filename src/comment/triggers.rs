//! A quick filter: a line of prose can have a hazard only if it has one of its trigger bytes.

use super::trap::is_control;
use crate::language::hazard::{After, Escape, Hazard, Trap};

impl Hazard {
    /// Calls `add` with bytes of which every line that has this hazard holds at least one.
    pub(super) fn trigger_bytes(self, mut add: impl FnMut(u8)) {
        let first_byte = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
        match self {
            Self::Escaped(escape) => escape.trigger_bytes(add),
            Self::Unfit(Trap::Text(text) | Trap::Start(text) | Trap::End(text)) => {
                add(rarest_byte(text))
            }
            Self::Unfit(Trap::Tag) => add(b'@'),
            Self::Unfit(Trap::Directive) => add(b'#'),
            Self::Unfit(Trap::Characters(first, last)) => {
                (first_byte(first)..=first_byte(last)).for_each(add)
            }
            Self::Unfit(Trap::Controls) => {
                (0..=0x7f).filter(|&byte| is_control(byte)).for_each(add)
            }
            Self::Unfit(Trap::BidiControls) => add(first_byte('\u{202a}')),
        }
    }
}

impl Escape {
    fn trigger_bytes(self, mut add: impl FnMut(u8)) {
        match self {
            Self::Gap { after: After::Assignment, .. } => b":=".iter().copied().for_each(add),
            Self::Gap { before, after: After::Text(after), .. } => {
                add(rarest_byte(&[before, after].concat()))
            }
            Self::Gap { before, .. } => add(rarest_byte(before)),
            Self::Splice | Self::Unicode => add(b'\\'),
            Self::Quotes => add(b'"'),
        }
    }
}

/// The byte of `token` that Markdown is least likely to hold.
fn rarest_byte(token: &str) -> u8 {
    token.bytes().rfind(|byte| !b"*-()?".contains(byte)).or(token.bytes().next()).unwrap_or(b'\n')
}
