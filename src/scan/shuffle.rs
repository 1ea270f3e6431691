//! The copies of `quote.rs` for AVX-512, where one instruction spreads or squeezes a whole
//! vector of text by a mask. That beats a copy for each line. Other levels emulate the instruction,
//! and are faster with the copies.

use fearless_simd::prelude::*;
use fearless_simd::{mask8x64, u8x64};

use super::{QUOTE_PREFIX as PREFIX, WIDTH, load, newlines, window};

/// A vector has room for the prefixes of so many lines, beside its text.
const LINES_AT_ONCE: usize = 4;

#[inline(always)]
pub(super) fn is_fast<S: Simd>(simd: S) -> bool {
    cfg_select! {
        any(target_arch = "x86", target_arch = "x86_64") => simd.level().as_avx512().is_some(),
        _ => { let _ = simd; false }
    }
}

/// Each newline gets the next line's prefix, and the last one is taken back. With the prefix `>.`,
/// and `$` for a newline:
///
/// ```text
/// text           ab$c$d
/// heads          ...1...1..     Each is moved on by the prefixes before it.
/// the prefixes   ...11..11.     The text is spread over the other places.
/// result         ab$>.c$>.d
/// ```
#[inline(always)]
pub(super) fn prefix_with<S: Simd, const N: usize>(
    simd: S,
    prefix: &[u8; N],
    text: &[u8],
    length: usize,
    out: &mut Vec<u8>,
) {
    let (step, mut padded, mut at) = (WIDTH - LINES_AT_ONCE * N, [0; WIDTH], 0);
    out.extend_from_slice(prefix);
    while at < length {
        let window = window(&text[at..], &mut padded);
        let ends = newlines(simd, window, 0) & ((1 << step) - 1);
        let (mut heads, mut later, mut last) = (0, ends, 0);
        for line in 0..LINES_AT_ONCE {
            last = later & later.wrapping_neg();
            later ^= last;
            heads |= last << (1 + line * N);
        }
        let prefixes = mask8x64::from_bitmask(simd, heads)
            .select(u8x64::splat(simd, prefix[0]), u8x64::splat(simd, b' '));
        let places = mask8x64::from_bitmask(simd, !heads.wrapping_mul((1 << N) - 1));
        let spread = load(simd, window, 0).expand_merge(places, prefixes);
        // The usual step is a constant, so that the next load need not wait for this one.
        if later == 0 && at + step <= length {
            push(spread, step + ends.count_ones() as usize * N, out);
            at += step;
            continue;
        }
        let most = if later == 0 { step } else { last.trailing_zeros() as usize + 1 };
        let taken = most.min(length - at);
        push(spread, taken + (ends << (WIDTH - taken)).count_ones() as usize * N, out);
        at += taken;
    }
    out.truncate(out.len() - N);
}

/// With the prefix `>.`, and `$` for a newline:
///
/// ```text
/// text               a$>.b$>c
/// a newline          .1...1..
/// a prefix follows   .1......     The first newline with none ends the run.
/// kept               11..11
/// ```
#[inline(always)]
pub(super) fn unquote_with<'a, S: Simd>(simd: S, text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    let Some(mut text) = text.strip_prefix(PREFIX) else { return text };
    let mut padded = [0; WIDTH + PREFIX.len()];
    // The part of a prefix that the last vector had no room for.
    let mut carried = 0;
    while !text.is_empty() {
        let window = window(text, &mut padded);
        let mut unlike = u8x64::splat(simd, 0);
        for (index, &byte) in PREFIX.iter().enumerate() {
            unlike |= load(simd, window, 1 + index) ^ byte;
        }
        let (ends, quoted) = (newlines(simd, window, 0), unlike.simd_eq(0).to_bitmask());
        let prefixes = (u128::from(ends & quoted) * (((1 << PREFIX.len()) - 1) << 1)) | carried;
        let kept = !(prefixes as u64);
        let squeezed = load(simd, window, 0).compress(mask8x64::from_bitmask(simd, kept));
        let stops = ends & !quoted;
        if stops != 0 {
            let length = stops.trailing_zeros() as usize + 1;
            push(squeezed, (kept << (WIDTH - length)).count_ones() as usize, out);
            return &text[length..];
        }
        push(squeezed, kept.count_ones() as usize, out);
        carried = prefixes >> WIDTH;
        text = &text[text.len().min(WIDTH)..];
    }
    text
}

/// Appends the first `length` bytes. Storing them all and cutting back takes no branch.
#[inline(always)]
fn push<S: Simd>(bytes: u8x64<S>, length: usize, out: &mut Vec<u8>) {
    let end = out.len() + length;
    out.extend_from_slice(bytes.as_slice());
    out.truncate(end);
}
