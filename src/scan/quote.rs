//! Copies lines of code into and out of Markdown's literal notation.
//!
//! The lengths of lines are random to the processor, so little here branches on them. Text goes
//! 64 bytes at a time, and a mask says where its newlines are. For each newline, the 64 bytes after
//! it are copied again, a little further on or back. A copy of a fixed size is two or three
//! instructions at any level of vector support, and what it writes too much the next one covers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};

use super::{WIDTH, load, newlines, window};

/// What precedes each line of a literal block in Markdown.
pub(crate) const PREFIX: &[u8; 6] = b">     ";

/// So many copies are made before anything asks whether there are more newlines. Those that have
/// no newline land past the end of the step, and do no harm.
const COPIES: usize = 3;

/// One step, and what a copy after its last newline reads.
type Window = [u8; 2 * WIDTH + PREFIX.len()];

/// Appends whole lines of `code`, each behind `prefix`.
#[inline]
pub(crate) fn prefix_lines<const N: usize>(prefix: &[u8; N], code: &[u8], out: &mut Vec<u8>) {
    dispatch!(Level::new(), simd => prefix_with(simd, prefix, code, out))
}

/// Appends the leading whole lines of `text` that have the prefix, without it. Returns the rest.
pub(crate) fn unquote_lines<'a>(text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    dispatch!(Level::new(), simd => unquote_with(simd, text, out))
}

/// With the prefix `|`, and `$` for a newline:
///
/// ```text
/// the step         ab$c$def
/// first copy       ab$c$def
/// after newline 1  ab$|c$def
/// after newline 2  ab$|c$|def
/// ```
#[inline(always)]
fn prefix_with<S: Simd, const N: usize>(
    simd: S,
    prefix: &[u8; N],
    code: &[u8],
    sink: &mut Vec<u8>,
) {
    // A local vector keeps its length in a register.
    let (mut out, mut padded): (_, Window) = (std::mem::take(sink), [0; _]);
    // Every newline gets the next line's prefix, and the last one's is taken back.
    out.extend_from_slice(prefix);
    for at in (0..code.len()).step_by(WIDTH) {
        let window = window(&code[at..], &mut padded);
        let mut ends = newlines(simd, window, 0);
        let mut base = out.len();
        let end = base + WIDTH.min(code.len() - at) + ends.count_ones() as usize * N;
        out.extend_from_slice(&window[..WIDTH]);
        loop {
            for _ in 0..COPIES {
                let next = (ends << 1).trailing_zeros() as usize;
                ends &= ends.wrapping_sub(1);
                out.truncate(base + next);
                out.extend_from_slice(prefix);
                out.extend_from_slice(&window[next..next + WIDTH]);
                base += N;
            }
            if ends == 0 {
                break;
            }
        }
        out.truncate(end);
    }
    out.truncate(out.len() - N);
    *sink = out;
}

/// With the prefix `>.`, and `$` for a newline:
///
/// ```text
/// the step         ab$>.c$>.de$xy
/// first copy       ab$>.c$>.de$xy
/// after newline 1  ab$c$>.de$xy
/// after newline 2  ab$c$de$xy       No prefix follows newline 3, so the text ends there.
/// ```
#[inline(always)]
fn unquote_with<'a, S: Simd>(simd: S, text: &'a [u8], sink: &mut Vec<u8>) -> &'a [u8] {
    let Some(text) = text.strip_prefix(PREFIX) else { return text };
    let (mut out, mut padded): (_, Window) = (std::mem::take(sink), [0; _]);
    // How much of a step is the end of a prefix that began in the step before.
    let (mut carried, mut rest) = (0, &text[text.len()..]);
    for at in (0..text.len()).step_by(WIDTH) {
        let window = window(&text[at..], &mut padded);
        let mut unlike = u8x64::splat(simd, 0);
        for (index, &byte) in PREFIX.iter().enumerate() {
            unlike |= load(simd, window, 1 + index) ^ byte;
        }
        let all = newlines(simd, window, 0);
        let stops = all & !unlike.simd_eq(0).to_bitmask();
        let mut ends = all & stops.wrapping_sub(1) & !stops;
        let length = (stops << 1).trailing_zeros() as usize;
        let overhang = (WIDTH - ends.leading_zeros() as usize + PREFIX.len()).saturating_sub(WIDTH);
        let end =
            out.len() + length + overhang - carried - ends.count_ones() as usize * PREFIX.len();
        // `out` is cut where the byte at this offset of the window would stand.
        let mut from = carried.min(PREFIX.len());
        out.extend_from_slice(&window[from..from + WIDTH]);
        while ends != 0 {
            let next = ends.trailing_zeros() as usize + 1;
            ends &= ends - 1;
            out.truncate(out.len() - WIDTH + next - from);
            from = next + PREFIX.len();
            out.extend_from_slice(&window[from..from + WIDTH]);
        }
        out.truncate(end);
        carried = overhang;
        if stops != 0 {
            rest = &text[at + length..];
            break;
        }
    }
    *sink = out;
    rest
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
                dispatch!(level, simd => prefix_with(simd, PREFIX, &code, &mut out));
                assert_eq!(out, quoted);
                let (input, mut out) = ([&quoted[..], &rest].concat(), Vec::new());
                assert_eq!(dispatch!(level, simd => unquote_with(simd, &input, &mut out)), rest);
                assert_eq!(out, code);
            },
        );
    }
}
