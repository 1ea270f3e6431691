//! The loops that touch every byte. Each has a vector body, chosen at run time, and a plain tail.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};
use memchr::{memchr, memchr2, memchr3, memrchr};

const WIDTH: usize = 64;

/// What precedes each line of a literal block in Markdown.
const QUOTE_PREFIX: &[u8; 6] = b">     ";

/// The offset of the start of the line that holds `at`.
pub(crate) fn line_start(text: &[u8], at: usize) -> usize {
    memrchr(b'\n', &text[..at]).map_or(0, |newline| newline + 1)
}

/// The first line of `text` without its newline, and the rest.
#[inline]
pub(crate) fn split_line(text: &[u8]) -> (&[u8], &[u8]) {
    match memchr(b'\n', text) {
        Some(end) => (&text[..end], &text[end + 1..]),
        None => (text, &[]),
    }
}

/// The lines of `text`, without their newlines.
pub(crate) fn lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (line, rest) = (!text.is_empty()).then(|| split_line(text))?;
        text = rest;
        Some(line)
    })
}

pub(crate) fn count_newlines(text: &[u8]) -> usize {
    memchr::memchr_iter(b'\n', text).count()
}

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

#[inline(always)]
fn survey_with<S: Simd>(simd: S, text: &[u8]) -> Survey {
    let (blocks, tail) = text.as_chunks::<WIDTH>();
    let mut newlines = 0;
    let mut highest = u8x64::splat(simd, 0);
    // A lane drops to zero once it has seen a NUL or a CR.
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
    fn find_after_newline<S: Simd>(&self, simd: S, text: &[u8]) -> usize {
        const REACH: usize = 1 + PROBES[2] + WIDTH;
        let first = u8x64::block_splat(u8x16::from_slice(simd, &self.tables[0]));
        let second = u8x64::block_splat(u8x16::from_slice(simd, &self.tables[1]));
        let third = u8x64::block_splat(u8x16::from_slice(simd, &self.tables[2]));
        let mut at = 0;
        while let Some(window) = text[at..].first_chunk::<REACH>() {
            let bits = first.swizzle_dyn_within_blocks(load(simd, window, 1 + PROBES[0]) & 15)
                & second.swizzle_dyn_within_blocks(load(simd, window, 1 + PROBES[1]) & 15)
                & third.swizzle_dyn_within_blocks(load(simd, window, 1 + PROBES[2]) & 15);
            let hits = (load(simd, window, 0).simd_eq(b'\n') & !bits.simd_eq(0)).to_bitmask();
            if hits != 0 {
                return at + hits.trailing_zeros() as usize + 1;
            }
            at += WIDTH;
        }
        let mut starts = memchr::memchr_iter(b'\n', &text[at..]).map(|newline| at + newline + 1);
        starts.find(|&start| self.is_candidate(&text[start..])).unwrap_or(text.len())
    }

    #[inline]
    fn is_candidate(&self, line: &[u8]) -> bool {
        let look_up = |index: usize| {
            line.get(PROBES[index])
                .map_or(u8::MAX, |byte| self.tables[index][usize::from(byte & 15)])
        };
        look_up(0) & look_up(1) & look_up(2) != 0
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &bytes[at..at + WIDTH])
}

/// Appends each line of `code` behind [`QUOTE_PREFIX`].
pub(crate) fn quote_lines(code: &[u8], out: &mut Vec<u8>) {
    dispatch!(Level::new(), simd => quote_lines_with(simd, code, out));
}

#[inline(always)]
fn quote_lines_with<S: Simd>(simd: S, mut code: &[u8], out: &mut Vec<u8>) {
    while !code.is_empty() {
        out.extend_from_slice(QUOTE_PREFIX);
        code = copy_line(simd, code, out);
    }
}

/// Appends the leading lines of `text` that have [`QUOTE_PREFIX`], without it. Returns the rest.
pub(crate) fn unquote_lines<'a>(text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    dispatch!(Level::new(), simd => unquote_lines_with(simd, text, out))
}

#[inline(always)]
fn unquote_lines_with<'a, S: Simd>(simd: S, mut text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    while let Some(code) = text.strip_prefix(QUOTE_PREFIX) {
        text = copy_line(simd, code, out);
    }
    text
}

/// Appends the first line of `text` and returns the rest.
///
/// Copying a fixed window and taking back the excess has no branch on the line's length, which
/// the processor could not predict.
#[inline(always)]
fn copy_line<'a, S: Simd>(simd: S, text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    if let Some(window) = text.first_chunk::<{ 2 * WIDTH }>() {
        let low = load(simd, window, 0).simd_eq(b'\n').to_bitmask();
        let high = load(simd, window, WIDTH).simd_eq(b'\n').to_bitmask();
        let newlines = u128::from(low) | u128::from(high) << WIDTH;
        if newlines != 0 {
            let length = newlines.trailing_zeros() as usize + 1;
            let end = out.len() + length;
            out.extend_from_slice(window);
            out.truncate(end);
            return &text[length..];
        }
    }
    let (_, rest) = split_line(text);
    out.extend_from_slice(&text[..text.len() - rest.len()]);
    rest
}

/// A set of bytes to search for.
#[derive(Clone, Debug)]
pub(crate) struct ByteSet {
    members: Vec<u8>,
    table: [bool; 256],
}

impl Default for ByteSet {
    fn default() -> Self {
        Self { members: Vec::new(), table: [false; 256] }
    }
}

impl ByteSet {
    pub fn insert(&mut self, byte: u8) {
        if !std::mem::replace(&mut self.table[usize::from(byte)], true) {
            self.members.push(byte);
        }
    }

    #[inline]
    pub fn find(&self, text: &[u8]) -> Option<usize> {
        match self.members[..] {
            [] => None,
            [a] => memchr(a, text),
            [a, b] => memchr2(a, b, text),
            [a, b, c] => memchr3(a, b, c, text),
            _ => text.iter().position(|&byte| self.table[usize::from(byte)]),
        }
    }
}
