//! Searches in the text of comments, which is short, and mostly has nothing to find.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::{WIDTH, load, window};

/// A set of ASCII bytes. The low half of a byte picks an entry, and the high half a bit in it: `*`
/// is 2A, so it is bit 2 of entry A.
#[derive(Clone, Copy)]
pub(crate) struct Signs([u8; 16]);

const LETTERS_AND_DIGITS: Signs =
    Signs::of(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

impl Signs {
    pub const fn of(bytes: &[u8]) -> Self {
        Self([0; 16]).and(bytes)
    }

    pub const fn and(mut self, mut bytes: &[u8]) -> Self {
        while let [byte, rest @ ..] = bytes {
            self.0[(*byte & 15) as usize] |= 1 << (*byte >> 4);
            bytes = rest;
        }
        self
    }

    #[inline]
    pub fn search<'a>(&'a self, text: &'a [u8]) -> SignSearch<'a> {
        SignSearch { signs: self, text, end: 0, hits: 0 }
    }

    #[inline(always)]
    fn members<S: Simd>(&self, simd: S, bytes: u8x64<S>) -> u64 {
        const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        let entries = u8x64::block_splat(u8x16::from_slice(simd, &self.0));
        let bits = u8x64::block_splat(u8x16::from_slice(simd, &BITS));
        let found = entries.swizzle_dyn_within_blocks(bytes & 15)
            & bits.swizzle_dyn_within_blocks(bytes >> 4);
        !found.simd_eq(0).to_bitmask()
    }

    /// One bit for each sign among the first [`WIDTH`] bytes of `text`.
    ///
    /// ```text
    /// text                   a_b _c*
    /// a sign                 .1..1.1
    /// `_` inside a word      .1.....     These are taken out.
    /// ```
    #[inline(always)]
    fn hits<S: Simd>(&self, simd: S, text: &[u8]) -> u64 {
        let mut padded = [0; WIDTH];
        let bytes = load(simd, window(text, &mut padded), 0);
        let in_word = LETTERS_AND_DIGITS.members(simd, bytes);
        let is_inner = bytes.simd_eq(b'_').to_bitmask() & (in_word << 1) & (in_word >> 1);
        self.members(simd, bytes) & !is_inner
    }
}

/// Finds the signs of a text from left to right. It passes over most underscores of `snake_case`,
/// which are by far the commonest sign and are never markup. The set must not hold NUL.
pub(crate) struct SignSearch<'a> {
    signs: &'a Signs,
    text: &'a [u8],
    /// `hits` has a bit for each of the [`WIDTH`] bytes before `end`.
    end: usize,
    hits: u64,
}

impl SignSearch<'_> {
    /// `at` must not be less than in the call before.
    #[inline]
    pub fn next_from(&mut self, mut at: usize) -> Option<usize> {
        while at < self.text.len() {
            if at >= self.end {
                self.look_at(at);
            }
            match self.hits >> (at + WIDTH - self.end) {
                0 => at = self.end,
                hits => return Some(at + hits.trailing_zeros() as usize),
            }
        }
        None
    }

    fn look_at(&mut self, at: usize) {
        // Near the end, going back is quicker than padding.
        let start = self.text.len().checked_sub(WIDTH).map_or(at, |last| last.min(at));
        self.hits = dispatch!(Level::new(), simd => self.signs.hits(simd, &self.text[start..]));
        self.end = start + WIDTH;
    }
}

/// What a text may hold. Each is true in case of doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Clues {
    /// `icen` or `opyr` in any case, or `©`.
    pub has_licence: bool,
    /// A tab, three spaces, or the first byte of a box-drawing character.
    pub has_layout: bool,
    /// `www.` in any case.
    pub has_host: bool,
}

pub(crate) fn clues(text: &[u8]) -> Clues {
    dispatch!(Level::new(), simd => clues_with(simd, text))
}

/// Four loads, each a byte further on, put the four bytes of a word into one lane:
///
/// ```text
/// from byte 0    Licen     `i` in lane 1
/// from byte 1    icens     `c` in lane 1, and so on
/// ```
#[inline(always)]
fn clues_with<S: Simd>(simd: S, text: &[u8]) -> Clues {
    let (mut clues, mut padded) = (Clues::default(), [0; WIDTH + 3]);
    for at in (0..text.len()).step_by(WIDTH) {
        let window = window(&text[at..], &mut padded);
        let bytes = [load(simd, window, 0), load(simd, window, 1), load(simd, window, 2)];
        // Setting bit 5 makes a letter lower case, and keeps a dot.
        let lower =
            [bytes[0] | 0x20, bytes[1] | 0x20, bytes[2] | 0x20, load(simd, window, 3) | 0x20];
        macro_rules! is {
            ($word:literal) => {
                lower[0].simd_eq($word[0])
                    & lower[1].simd_eq($word[1])
                    & lower[2].simd_eq($word[2])
                    & lower[3].simd_eq($word[3])
            };
        }
        let is_sign = bytes[0].simd_eq(0xc2) & bytes[1].simd_eq(0xa9);
        let is_gap = bytes[0].simd_eq(b' ') & bytes[1].simd_eq(b' ') & bytes[2].simd_eq(b' ');
        clues.has_licence |= (is!(b"icen") | is!(b"opyr") | is_sign).any_true();
        clues.has_layout |= (is_gap | bytes[0].simd_eq(b'\t') | bytes[0].simd_eq(0xe2)).any_true();
        clues.has_host |= is!(b"www.").any_true();
    }
    clues
}

#[cfg(test)]
mod tests {
    use bstr::ByteSlice;

    use super::*;
    use crate::scan::for_each_level_and_text;

    #[test]
    fn every_level_finds_each_sign_but_for_underscores_inside_words() {
        let signs = Signs::of(b"*_\n");
        for_each_level_and_text(
            &[b"word", b"_", b"*", b" ", b"\n", b"\xaa", b"J"],
            |level, text| {
                let hits = dispatch!(level, simd => signs.hits(simd, text));
                let is_in_word =
                    |at: usize| text.get(at).is_some_and(u8::is_ascii_alphanumeric) && at < WIDTH;
                for (at, byte) in text.iter().enumerate().take(WIDTH) {
                    let is_inner =
                        *byte == b'_' && is_in_word(at.wrapping_sub(1)) && is_in_word(at + 1);
                    assert_eq!(hits >> at & 1 == 1, b"*_\n".contains(byte) && !is_inner);
                }
            },
        );
    }

    #[test]
    fn a_search_stops_at_each_sign_of_a_text_of_any_length() {
        let signs = Signs::of(b"*");
        for_each_level_and_text(&[b"some words", b"*", b" "], |_, text| {
            let (mut search, mut at) = (signs.search(text), 0);
            let found = std::iter::from_fn(|| search.next_from(at).inspect(|hit| at = hit + 1));
            assert!(found.eq(text.find_iter("*")));
        });
    }

    #[test]
    fn every_level_finds_the_clues_that_a_plain_search_does() {
        let pieces: &[&[u8]] =
            &[b"text ", b"Ic", b"eN", b"op", b"yr", b" ", b"\xc2\xa9", b"ww", b"."];
        for_each_level_and_text(pieces, |level, text| {
            let has = |part: &str| text.to_ascii_lowercase().contains_str(part);
            let expected = Clues {
                has_licence: has("icen") || has("opyr") || has("©"),
                has_layout: has("   "),
                has_host: has("www."),
            };
            assert_eq!(dispatch!(level, simd => clues_with(simd, text)), expected);
        });
    }
}
