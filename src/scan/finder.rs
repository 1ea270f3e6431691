//! The search that lets unmarked code go by unread.

use std::ops::RangeInclusive;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::{WIDTH, line_start, load, window};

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
            return 0;
        }
        let hit =
            dispatch!(Level::new(), simd => self.find_after(simd, text, b'\n'..=b'\n', |_| true));
        hit.unwrap_or(text.len())
    }

    /// Like `find`, but a line also counts if `marker_start` follows a blank somewhere in it.
    #[inline]
    pub fn find_even_indented(&self, text: &[u8], marker_start: u8) -> usize {
        if self.is_candidate(text) {
            return 0;
        }
        let is_wanted = |at: usize| text[at - 1] == b'\n' || text.get(at) == Some(&marker_start);
        let hit =
            dispatch!(Level::new(), simd => self.find_after(simd, text, b'\t'..=b' ', is_wanted));
        hit.map_or(text.len(), |at| if text[at - 1] == b'\n' { at } else { line_start(text, at) })
    }

    /// The first candidate that follows a byte in the range `before`, and that is wanted.
    ///
    /// For the one marker `// //`, the tables have a bit at the low halves of `/`, ` ` and `/`:
    ///
    /// ```text
    /// text             x;$// // a$o p_
    /// a newline        ..1.......1....
    /// byte 0 fits      ..11.11...1..1.     Each row is set at the byte before the candidate.
    /// bytes 2, 3 fit   ..1.......1....     So `o p_` is one too, and the caller turns it down.
    /// ```
    #[inline(always)]
    fn find_after<S: Simd>(
        &self,
        simd: S,
        text: &[u8],
        before: RangeInclusive<u8>,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let [first, second, third] = &self.tables;
        let tables = [
            u8x64::block_splat(u8x16::from_slice(simd, first)),
            u8x64::block_splat(u8x16::from_slice(simd, second)),
            u8x64::block_splat(u8x16::from_slice(simd, third)),
        ];
        let (mut padded, mut at) = ([0; 1 + PROBES[2] + WIDTH], 0);
        while at < text.len() {
            let window = window(&text[at..], &mut padded);
            let mut bits = u8x64::splat(simd, u8::MAX);
            for (table, probe) in tables.iter().zip(PROBES) {
                bits &= table.swizzle_dyn_within_blocks(load(simd, window, 1 + probe) & 15);
            }
            let is_before = match (*before.start(), *before.end()) {
                (only, last) if only == last => load(simd, window, 0).simd_eq(only),
                (first, last) => (load(simd, window, 0) - first).simd_le(last - first),
            };
            let mut hits = (is_before & !bits.simd_eq(0)).to_bitmask();
            while hits != 0 {
                let start = at + hits.trailing_zeros() as usize + 1;
                if is_wanted(start) {
                    return Some(start);
                }
                hits &= hits - 1;
            }
            at += WIDTH;
        }
        None
    }

    /// Whether `line`, which may run on past its newline, can start with a marker.
    #[inline]
    fn is_candidate(&self, line: &[u8]) -> bool {
        let look_up = |index: usize| {
            self.tables[index][usize::from(line.get(PROBES[index]).unwrap_or(&0) & 15)]
        };
        look_up(0) & look_up(1) & look_up(2) != 0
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
            let found =
                dispatch!(level, simd => finder.find_after(simd, text, b'\n'..=b'\n', |_| true))
                    .unwrap_or(text.len());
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
