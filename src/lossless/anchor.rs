//! Names a place below a comment, so that it is found again after the text around it is edited.

use std::fmt;

use crate::markdown::{is_blank, past_markers};

/// How many lines to search on each side of the expected position.
const REACH: usize = 256;

/// A place between two lines of the Markdown.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    /// How many lines lie between the comment and the place.
    pub lines: usize,
    pub neighbours: Neighbours,
}

/// Hashes of the nearest lines that are not blank. Past the comments around them, there is none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Neighbours {
    above: u16,
    below: u16,
}

/// FNV-1a of the line without the blanks at its ends, with its two halves combined. The marker of an
/// item is left out too, since a list is renumbered as a whole.
fn hash(line: &[u8]) -> u16 {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let hash = line[past_markers(line).unwrap_or(0)..].trim_ascii().iter().fold(0x811c_9dc5, step);
    (hash ^ (hash >> 16)) as u16
}

/// The neighbours of the place above each of `lines`, and of that below the last.
pub(super) fn neighbours(lines: &[&[u8]]) -> Vec<Neighbours> {
    let none = hash(b"");
    let mut places = vec![Neighbours { above: none, below: none }; lines.len() + 1];
    for (index, line) in lines.iter().enumerate() {
        places[index + 1].above = if is_blank(line) { places[index].above } else { hash(line) };
    }
    for (index, line) in lines.iter().enumerate().rev() {
        places[index].below =
            if is_blank(line) { places[index + 1].below } else { places[index + 1].above };
    }
    places
}

impl Anchor {
    pub fn read(word: &str) -> Option<Self> {
        let (lines, hashes) = word.strip_prefix('@')?.split_once(':')?;
        let (above, below) = hashes.split_once(':')?;
        let hash = |digits: &str| {
            if digits.len() == 4 { u16::from_str_radix(digits, 16).ok() } else { None }
        };
        let lines = lines.parse::<u32>().ok()? as usize;
        Some(Self { lines, neighbours: Neighbours { above: hash(above)?, below: hash(below)? } })
    }

    /// The index in `places` that fits best, from `first` on. `likely` is where it would be if
    /// nothing had changed since the last anchor.
    pub fn find(self, places: &[Neighbours], first: usize, likely: usize) -> usize {
        let (wanted, likely) = (self.neighbours, likely.clamp(first, places.len() - 1));
        let nearest = |fits: &dyn Fn(Neighbours) -> bool| {
            let around = (0..=REACH)
                .flat_map(|distance| [likely.checked_add(distance), likely.checked_sub(distance)]);
            around.flatten().find(|&index| {
                index >= first && places.get(index).is_some_and(|&place| fits(place))
            })
        };
        (nearest(&|place| place == wanted))
            .or_else(|| nearest(&|place| place.below == wanted.below))
            .or_else(|| nearest(&|place| place.above == wanted.above))
            .unwrap_or(likely)
    }
}

impl fmt::Display for Anchor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{}:{:04x}:{:04x}", self.lines, self.neighbours.above, self.neighbours.below)
    }
}
