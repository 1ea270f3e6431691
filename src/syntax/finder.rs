//! The search that lets plain code go by unread.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

const WIDTH: usize = 64;

/// Finds the bytes at which one of a set of tokens may start.
///
/// Each first byte owns a bit in three tables, which are indexed by the low and the high half of
/// that byte and by the low half of the next one. For `/*`, which is 2F 2A, the bit is set at F, at
/// 2 and at A. A byte is a candidate if some bit survives all three look-ups, so `a / b` does not
/// stop the search. The caller has the last word.
#[derive(Clone, Debug)]
pub(crate) struct StartFinder {
    halves: [[u8; 16]; 3],
    /// The bit of each first byte, and zero for other bytes.
    bits: [u8; 256],
}

impl StartFinder {
    pub fn new<T: AsRef<[u8]>>(tokens: impl IntoIterator<Item = T>) -> Self {
        let (mut halves, mut bits, mut next_bit) = ([[0; 16]; 3], [0; 256], 1u8);
        for token in tokens {
            let [first, rest @ ..] = token.as_ref() else { continue };
            let bit = &mut bits[usize::from(*first)];
            if *bit == 0 {
                (*bit, next_bit) = (next_bit, next_bit.rotate_left(1));
            }
            halves[0][usize::from(first & 15)] |= *bit;
            halves[1][usize::from(first >> 4)] |= *bit;
            match rest.first() {
                Some(second) => halves[2][usize::from(second & 15)] |= *bit,
                None => halves[2].iter_mut().for_each(|entry| *entry |= *bit),
            }
        }
        Self { halves, bits }
    }

    /// Whether a token may start at `at`.
    #[inline]
    pub fn is_candidate(&self, text: &[u8], at: usize) -> bool {
        let bit = self.bits[usize::from(text[at])];
        bit != 0
            && text.get(at + 1).is_none_or(|next| bit & self.halves[2][usize::from(next & 15)] != 0)
    }

    /// The offset of the first candidate from `at` on, or else the length of `text`.
    #[inline]
    pub fn find(&self, text: &[u8], at: usize) -> usize {
        dispatch!(Level::new(), simd => self.find_with(simd, text, at))
    }

    #[inline(always)]
    fn find_with<S: Simd>(&self, simd: S, text: &[u8], mut at: usize) -> usize {
        let low = u8x64::block_splat(u8x16::from_slice(simd, &self.halves[0]));
        let high = u8x64::block_splat(u8x16::from_slice(simd, &self.halves[1]));
        let next = u8x64::block_splat(u8x16::from_slice(simd, &self.halves[2]));
        while let Some(window) = text[at..].first_chunk::<{ WIDTH + 1 }>() {
            let firsts = u8x64::from_slice(simd, &window[..WIDTH]);
            let seconds = u8x64::from_slice(simd, &window[1..]);
            let bits = low.swizzle_dyn_within_blocks(firsts & 15)
                & high.swizzle_dyn_within_blocks(firsts >> 4)
                & next.swizzle_dyn_within_blocks(seconds & 15);
            let mut hits = !bits.simd_eq(0).to_bitmask();
            while hits != 0 {
                let hit = at + hits.trailing_zeros() as usize;
                if self.is_candidate(text, hit) {
                    return hit;
                }
                hits &= hits - 1;
            }
            at += WIDTH;
        }
        (at..text.len()).find(|&at| self.is_candidate(text, at)).unwrap_or(text.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_stops_at_the_first_candidate() {
        let finder = StartFinder::new("// /* \" ' r# << qq =b \\ « %w".split(' '));
        let mut rng = fastrand::Rng::with_seed(1);
        for level in [Level::new(), Level::baseline(), Level::fallback()] {
            for _ in 0..500 {
                let text: Vec<u8> = (0..rng.usize(..300)).map(|_| rng.u8(..)).collect();
                let expected = (0..text.len()).find(|&at| finder.is_candidate(&text, at));
                let found = dispatch!(level, simd => finder.find_with(simd, &text, 0));
                assert_eq!(found, expected.unwrap_or(text.len()));
            }
        }
    }
}
