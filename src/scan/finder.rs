//! The search that lets unmarked code go by unread.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::{WIDTH, load, newlines};

/// Finds lines that may start with one of a few markers, without splitting the text into lines.
///
/// Each marker owns a bit in three tables, indexed by the low half of three of its bytes. A line
/// is a candidate if some bit survives all three look-ups; the caller has the last word.
#[derive(Clone, Debug)]
pub(crate) struct MarkerFinder {
    tables: [[u8; 16]; 3],
}

/// The bytes looked at. The second is left out: it is the same in `//`, `///` and `// //`.
const PROBES: [usize; 3] = [0, 2, 3];

impl MarkerFinder {
    pub fn new<'a>(markers: impl IntoIterator<Item = &'a str>) -> Self {
        let mut tables = [[0; 16]; 3];
        for (index, marker) in markers.into_iter().enumerate() {
            let bit = 1 << (index % 8);
            for (table, probe) in tables.iter_mut().zip(PROBES) {
                match marker.as_bytes().get(probe) {
                    Some(byte) => table[usize::from(byte & 15)] |= bit,
                    None => table.iter_mut().for_each(|entry| *entry |= bit),
                }
            }
        }
        Self { tables }
    }

    /// The offset of the first candidate among the lines of `text`, or else its length.
    #[inline]
    pub fn find(&self, text: &[u8]) -> usize {
        if self.is_candidate(text) {
            0
        } else {
            dispatch!(Level::new(), simd => self.find_after_newline(simd, text))
        }
    }

    #[inline(always)]
    pub(super) fn probe<S: Simd>(&self, simd: S) -> Probe<S> {
        let [first, second, third] = &self.tables;
        let tables = [
            u8x64::block_splat(u8x16::from_slice(simd, first)),
            u8x64::block_splat(u8x16::from_slice(simd, second)),
            u8x64::block_splat(u8x16::from_slice(simd, third)),
        ];
        Probe { simd, tables }
    }

    #[inline(always)]
    fn find_after_newline<S: Simd>(&self, simd: S, text: &[u8]) -> usize {
        const REACH: usize = 1 + PROBES[2] + WIDTH;
        let probe = self.probe(simd);
        let mut at = 0;
        // The last window is moved back to end with the text, over bytes that had no hit.
        let last = text.len().checked_sub(REACH);
        while let Some(start) = last.filter(|&last| at < last + WIDTH).map(|last| at.min(last)) {
            let window = &text[start..start + REACH];
            let hits = newlines(simd, window, 0) & probe.candidates_after(window);
            if hits != 0 {
                return start + hits.trailing_zeros() as usize + 1;
            }
            at = start + WIDTH;
        }
        let mut starts = (at + 1..text.len()).filter(|&start| text[start - 1] == b'\n');
        starts.find(|&start| self.is_candidate(&text[start..])).unwrap_or(text.len())
    }

    /// Whether `line`, which may run on past its newline, can start with a marker.
    #[inline]
    pub fn is_candidate(&self, line: &[u8]) -> bool {
        let look_up = |index: usize| {
            self.tables[index][usize::from(line.get(PROBES[index]).unwrap_or(&0) & 15)]
        };
        look_up(0) & look_up(1) & look_up(2) != 0
    }
}

/// A finder's tables, as vectors.
pub(super) struct Probe<S: Simd> {
    simd: S,
    tables: [u8x64<S>; 3],
}

impl<S: Simd> Probe<S> {
    /// One bit for each byte of `window`'s first vector that a candidate would follow.
    #[inline(always)]
    pub fn candidates_after(&self, window: &[u8]) -> u64 {
        let mut bits = u8x64::splat(self.simd, u8::MAX);
        for (table, probe) in self.tables.iter().zip(PROBES) {
            bits &= table.swizzle_dyn_within_blocks(load(self.simd, window, 1 + probe) & 15);
        }
        !bits.simd_eq(0).to_bitmask()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_stops_at_the_first_candidate_and_misses_no_marker() {
        let markers = ["// //", "/***", "#"];
        let finder = MarkerFinder::new(markers);
        let pieces: &[&[u8]] =
            &[b"some code here", b"\nint x;", b";\n\n ", b"// //", b"/***", b"#", b"\n", b"/* "];
        crate::scan::for_each_level_and_text(pieces, |level, text| {
            let starts = || (1..text.len()).filter(|&start| text[start - 1] == b'\n');
            let found = dispatch!(level, simd => finder.find_after_newline(simd, text));
            assert_eq!(
                found,
                starts().find(|&start| finder.is_candidate(&text[start..])).unwrap_or(text.len())
            );
            let is_marker = |start: usize| {
                markers.iter().any(|marker| text[start..].starts_with(marker.as_bytes()))
            };
            assert!(!starts().take_while(|&start| start < found).any(is_marker));
        });
    }
}
