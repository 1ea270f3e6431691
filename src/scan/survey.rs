//! The one pass that every byte of input gets.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};
use memchr::memchr2;

use super::{WIDTH, count_newlines};

/// What one pass over freshly read bytes tells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Survey {
    pub newlines: usize,
    pub has_cr_or_nul: bool,
    pub has_non_ascii: bool,
}

pub(crate) fn survey(text: &[u8]) -> Survey {
    dispatch!(Level::new(), simd => survey_with(simd, text))
}

/// Each lane keeps the highest byte that it has seen, and the lowest of `byte` and `byte ^ CR`:
///
/// ```text
/// bytes     a    CR   é    NUL
/// highest   61   0d   c3   00      Over 7f: not ASCII.
/// lowest    01   00   01   00      Zero: a CR or a NUL.
/// ```
#[inline(always)]
fn survey_with<S: Simd>(simd: S, text: &[u8]) -> Survey {
    let (blocks, tail) = text.as_chunks::<WIDTH>();
    let mut newlines = 0;
    let mut highest = u8x64::splat(simd, 0);
    let mut lowest = u8x64::splat(simd, 1);
    for block in blocks {
        let bytes = u8x64::from_slice(simd, block);
        newlines += bytes.simd_eq(b'\n').to_bitmask().count_ones() as usize;
        highest = highest.max(bytes);
        lowest = lowest.min(bytes.min(bytes ^ b'\r'));
    }
    Survey {
        newlines: newlines + count_newlines(tail),
        has_cr_or_nul: lowest.simd_eq(0).any_true() || memchr2(b'\r', 0, tail).is_some(),
        has_non_ascii: highest.simd_gt(0x7f).any_true() || !tail.is_ascii(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_agrees_with_a_plain_count() {
        crate::scan::for_each_level_and_text(
            &[b"text", b"\n", b"\t", b"\r", b"\0", b"\x80", b"\x7f"],
            |level, text| {
                let expected = Survey {
                    newlines: text.iter().filter(|&&byte| byte == b'\n').count(),
                    has_cr_or_nul: text.contains(&b'\r') || text.contains(&0),
                    has_non_ascii: !text.is_ascii(),
                };
                assert_eq!(dispatch!(level, simd => survey_with(simd, text)), expected);
            },
        );
    }
}
