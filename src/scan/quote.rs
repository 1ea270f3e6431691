//! Copies lines of code into and out of Markdown's literal notation.
//!
//! The lengths of lines are random to the processor, so nothing here branches on them. A mask of
//! newlines says where prefixes go, and one shuffle spreads or squeezes a whole vector of text.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x64, u8x64};

use super::{WIDTH, load, newlines};

/// What precedes each line of a literal block in Markdown.
pub(crate) const PREFIX: &[u8; 6] = b">     ";
/// Multiplying a lone bit by this gives the mask of a prefix that starts there.
const PREFIX_BITS: u64 = (1 << PREFIX.len()) - 1;

/// So many bytes, with the prefixes for so many newlines, fill one vector.
const STEP: usize = WIDTH - STEP_LINES * PREFIX.len();
const STEP_LINES: usize = 4;

/// A vector, and what its last newline needs to see of the next line.
type Window = [u8; WIDTH + PREFIX.len()];

/// Appends whole lines of `code`, each behind the prefix.
pub(crate) fn quote_lines(code: &[u8], out: &mut Vec<u8>) {
    dispatch!(Level::new(), simd => quote_with(simd, code, out))
}

/// Appends the leading whole lines of `text` that have the prefix, without it. Returns the rest.
pub(crate) fn unquote_lines<'a>(text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    dispatch!(Level::new(), simd => unquote_with(simd, text, out))
}

#[inline(always)]
fn quote_with<S: Simd>(simd: S, mut code: &[u8], out: &mut Vec<u8>) {
    let mut padded = [0; _];
    out.extend_from_slice(PREFIX);
    // Every newline gets the next line's prefix, and the last one's is taken back.
    while !code.is_empty() {
        let window = window(code, &mut padded);
        let ends = newlines(simd, window, 0) & ((1 << STEP) - 1);
        let (mut heads, mut later, mut last) = (0, ends, 0);
        for line in 0..STEP_LINES {
            last = later & later.wrapping_neg();
            later ^= last;
            heads |= last << (1 + line * PREFIX.len());
        }
        let prefixes = mask8x64::from_bitmask(simd, heads)
            .select(u8x64::splat(simd, PREFIX[0]), u8x64::splat(simd, PREFIX[1]));
        let spread = load(simd, window, 0)
            .expand_merge(mask8x64::from_bitmask(simd, !heads.wrapping_mul(PREFIX_BITS)), prefixes);

        if later == 0 && code.len() > STEP {
            push(spread, STEP + ends.count_ones() as usize * PREFIX.len(), out);
            code = &code[STEP..];
            continue;
        }
        let cut = if later == 0 { 0 } else { last };
        let length = code.len().min(cut.trailing_zeros() as usize + 1);
        push(spread, length + (ends << (WIDTH - length)).count_ones() as usize * PREFIX.len(), out);
        code = &code[length..];
    }
    out.truncate(out.len() - PREFIX.len());
}

#[inline(always)]
fn unquote_with<'a, S: Simd>(simd: S, text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    let Some(mut text) = text.strip_prefix(PREFIX) else { return text };
    let mut padded = [0; _];
    // The part of a prefix that the last vector had no room for.
    let mut carried = 0;
    while !text.is_empty() {
        let window = window(text, &mut padded);
        let mut unlike = u8x64::splat(simd, 0);
        for (index, &byte) in PREFIX.iter().enumerate() {
            unlike |= load(simd, window, 1 + index) ^ byte;
        }
        let (ends, quoted) = (newlines(simd, window, 0), unlike.simd_eq(0).to_bitmask());
        let prefixes = (u128::from(ends & quoted) * u128::from(PREFIX_BITS << 1)) | carried;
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

/// The start of `text`, with zeros after it where it is too short.
#[inline(always)]
fn window<'a>(text: &'a [u8], padded: &'a mut Window) -> &'a Window {
    text.first_chunk().unwrap_or_else(|| {
        *padded = [0; _];
        padded[..text.len()].copy_from_slice(text);
        padded
    })
}

/// Appends the first `length` bytes. Storing them all and cutting back takes no branch.
#[inline(always)]
fn push<S: Simd>(bytes: u8x64<S>, length: usize, out: &mut Vec<u8>) {
    let end = out.len() + length;
    out.extend_from_slice(bytes.as_slice());
    out.truncate(end);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_level_copies_as_a_plain_loop_does() {
        let long = [b'x'; 45];
        crate::scan::for_each_level_and_text(
            &[b"int x;", b"\n", b"\n\n\n", &long, b"\n "],
            |level, text| {
                let code = [text, b"\n"].concat();
                let lines = code.split_inclusive(|&byte| byte == b'\n');
                let quoted: Vec<u8> = lines.flat_map(|line| [PREFIX, line].concat()).collect();
                let rest = [b"///END///\n", text].concat();

                let mut out = Vec::new();
                dispatch!(level, simd => quote_with(simd, &code, &mut out));
                assert_eq!(out, quoted);
                let (input, mut out) = ([&quoted[..], &rest].concat(), Vec::new());
                assert_eq!(dispatch!(level, simd => unquote_with(simd, &input, &mut out)), rest);
                assert_eq!(out, code);
            },
        );
    }
}
