//! The loops that touch every byte. Vector code is chosen at run time, with a portable fallback.

mod finder;
mod prose;
mod quote;
mod shuffle;
mod survey;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x64};
use memchr::{memchr, memchr2, memchr3, memrchr};

pub(crate) use finder::MarkerFinder;
pub(crate) use prose::{Clues, SignSearch, Signs, clues};
pub(crate) use quote::{prefix_lines, unquote_lines};
pub(crate) use survey::survey;

/// What precedes each line of a literal block in Markdown.
pub(crate) const QUOTE_PREFIX: &[u8; 6] = b">     ";

const WIDTH: usize = 64;

/// Whether `byte` is an ASCII letter or digit, or `_`.
#[inline]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    static IS_IN_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IS_IN_WORD[usize::from(byte)]
}

/// The offset of the start of the line that holds `at`.
pub(crate) fn line_start(text: &[u8], at: usize) -> usize {
    memrchr(b'\n', &text[..at]).map_or(0, |newline| newline + 1)
}

/// The first line of `text` without its newline, and the rest.
#[inline]
pub(crate) fn split_line(text: &[u8]) -> (&[u8], &[u8]) {
    // Most lines end within two vectors. Looking at both costs less than a branch between them.
    let near = text.first_chunk::<{ 2 * WIDTH }>().map_or(0, |window| {
        dispatch!(Level::new(), simd => {
            let (low, high) = (newlines(simd, window, 0), newlines(simd, window, WIDTH));
            u128::from(low) | u128::from(high) << WIDTH
        })
    });
    match (near != 0).then(|| near.trailing_zeros() as usize).or_else(|| memchr(b'\n', text)) {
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

/// The lines of `text`, with their newlines.
#[inline]
pub(crate) fn whole_lines(mut text: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let rest = (!text.is_empty()).then(|| split_line(text).1)?;
        text.split_off(..text.len() - rest.len())
    })
}

/// The length of the first `count` lines of `text`.
pub(crate) fn length_of_lines(text: &[u8], count: u64) -> usize {
    whole_lines(text).take(count as usize).map(<[u8]>::len).sum()
}

/// The length of the leading lines of `text[..length]` that surely neither end an HTML comment nor end in
/// something that an editor might strip. It stops at `--` before `>` or `!`, and at a line whose
/// last byte is a blank, a control or not ASCII.
pub(crate) fn lines_safe_in_comment(text: &[u8], length: usize) -> usize {
    let found = dispatch!(Level::new(), simd => find_unsafe_in_comment(simd, text, length));
    found.filter(|&at| at < length).map_or(length, |at| line_start(text, at))
}

/// ```text
/// text                       a $b-->c$
/// a blank before a newline   .1.......
/// `--` before `>` or `!`     ....1....     The first of either is the result.
/// ```
#[inline(always)]
fn find_unsafe_in_comment<S: Simd>(simd: S, text: &[u8], length: usize) -> Option<usize> {
    let mut padded = [0; WIDTH + 2];
    for at in (0..length).step_by(WIDTH) {
        let window = window(&text[at..], &mut padded);
        let [first, second, third] =
            [load(simd, window, 0), load(simd, window, 1), load(simd, window, 2)];
        let is_frail =
            (first - b'!').simd_gt(b'~' - b'!') & !first.simd_eq(b'\n') & second.simd_eq(b'\n');
        let closes = first.simd_eq(b'-')
            & second.simd_eq(b'-')
            & (third.simd_eq(b'>') | third.simd_eq(b'!'));
        let hits = (is_frail | closes).to_bitmask();
        if hits != 0 {
            return Some(at + hits.trailing_zeros() as usize);
        }
    }
    None
}

/// The start of `text`, with zeros after it where it is too short.
#[inline(always)]
fn window<'a, const N: usize>(text: &'a [u8], padded: &'a mut [u8; N]) -> &'a [u8; N] {
    text.first_chunk().unwrap_or_else(|| {
        *padded = [0; N];
        padded[..text.len()].copy_from_slice(text);
        padded
    })
}

/// `line` without `marker`. Unlike `strip_prefix` it makes no call, which shows on short markers.
#[inline]
pub(crate) fn after_marker<'a>(line: &'a [u8], marker: &str) -> Option<&'a [u8]> {
    memchr::arch::all::is_prefix(line, marker.as_bytes()).then(|| &line[marker.len()..])
}

/// The length of the leading lines of `text` that start with an ASCII letter. It may fall short.
pub(crate) fn lettered_run(text: &[u8]) -> usize {
    let starts_run = text.first().is_some_and(u8::is_ascii_alphabetic);
    if starts_run { dispatch!(Level::new(), simd => lettered_run_with(simd, text)) } else { 0 }
}

/// ```text
/// text               ab$cd$- e$
/// a newline          ..1..1...1
/// a letter follows   1.11...1..     The first newline with none ends the run.
/// ```
#[inline(always)]
fn lettered_run_with<S: Simd>(simd: S, text: &[u8]) -> usize {
    let mut at = 0;
    while let Some(window) = text[at..].first_chunk::<{ WIDTH + 1 }>() {
        let is_letter = ((load(simd, window, 1) | 0x20) - b'a').simd_lt(26);
        let ends = newlines(simd, window, 0) & !is_letter.to_bitmask();
        if ends != 0 {
            return at + ends.trailing_zeros() as usize + 1;
        }
        at += WIDTH;
    }
    line_start(text, at)
}

/// The length of some leading lines of `text` that start with `#d`, as `#define` does, and that no
/// backslash continues. The last line's newline is not counted.
pub(crate) fn run_of_defines(text: &[u8]) -> usize {
    let starts_run = text.starts_with(b"#d");
    if starts_run { dispatch!(Level::new(), simd => run_of_defines_with(simd, text)) } else { 0 }
}

/// ```text
/// text                    #d a$#d b$#d c\$
/// a newline follows       ...1....1.....1.
/// `#d` follows that       ...1....1.......
/// a backslash             ..............1.     The run ends at the newline before this one.
/// ```
#[inline(always)]
fn run_of_defines_with<S: Simd>(simd: S, text: &[u8]) -> usize {
    let (mut at, mut length) = (0, 0);
    while let Some(window) = text[at..].first_chunk::<{ WIDTH + 3 }>() {
        let goes_on = load(simd, window, 2).simd_eq(b'#')
            & load(simd, window, 3).simd_eq(b'd')
            & !load(simd, window, 0).simd_eq(b'\\');
        let ends = newlines(simd, window, 1);
        let stops = ends & !goes_on.to_bitmask();
        let taken = ends & !stops & stops.wrapping_sub(1);
        if taken != 0 {
            length = at + WIDTH - taken.leading_zeros() as usize;
        }
        if stops != 0 {
            break;
        }
        at += WIDTH;
    }
    length
}

pub(crate) fn count_newlines(text: &[u8]) -> usize {
    count_newlines_before(text, text.len())
}

/// Those in `text[..length]`. Most spans are short, and what follows one saves a copy of its end.
#[inline]
pub(crate) fn count_newlines_before(text: &[u8], length: usize) -> usize {
    dispatch!(Level::new(), simd => count_newlines_with(simd, text, length))
}

#[inline(always)]
fn count_newlines_with<S: Simd>(simd: S, text: &[u8], length: usize) -> usize {
    let (blocks, tail) = text[..length].as_chunks::<WIDTH>();
    let mut padded = [0; WIDTH];
    let last = window(&text[length - tail.len()..], &mut padded);
    let mut count = (newlines(simd, last, 0) & ((1 << tail.len()) - 1)).count_ones() as usize;
    for block in blocks {
        count += newlines(simd, block, 0).count_ones() as usize;
    }
    count
}

#[inline(always)]
fn load<S: Simd>(simd: S, bytes: &[u8], at: usize) -> u8x64<S> {
    u8x64::from_slice(simd, &bytes[at..at + WIDTH])
}

/// One bit for each newline among the [`WIDTH`] bytes from `at`.
#[inline(always)]
fn newlines<S: Simd>(simd: S, bytes: &[u8], at: usize) -> u64 {
    load(simd, bytes, at).simd_eq(b'\n').to_bitmask()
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

/// Runs `check` on seeded texts, at each level of vector support that this machine has.
#[cfg(test)]
fn for_each_level_and_text(pieces: &[&[u8]], check: impl Fn(Level, &[u8])) {
    let best = Level::new();
    let mut levels = vec![best, Level::baseline(), Level::fallback()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(
        best.as_avx2().map(Simd::level).into_iter().chain(best.as_sse4_2().map(Simd::level)),
    );
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let some: Vec<_> = pieces.iter().filter(|_| rng.u8(..4) > 0).chain([&pieces[0]]).collect();
        let text: Vec<u8> =
            (0..rng.usize(..400)).flat_map(|_| *some[rng.usize(..some.len())]).copied().collect();
        levels.iter().for_each(|&level| check(level, &text));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn at_every_level_a_run_of_defines_is_whole_lines_that_are_not_continued() {
        for_each_level_and_text(&[b" A 1\n#define", b"\n#if", b"\\", b"\n#d"], |level, text| {
            let text = [b"#define", text].concat();
            let is_define = |line: &&[u8]| line.starts_with(b"#d") && !line.ends_with(b"\\");
            let longest: usize =
                lines(&text).take_while(is_define).map(|line| line.len() + 1).sum();
            let run = dispatch!(level, simd => run_of_defines_with(simd, &text));
            assert!(run == 0 || (run < longest && text[run] == b'\n'));
            assert!(run + 3 * WIDTH > longest);
        });
    }

    #[test]
    fn at_every_level_only_the_newlines_before_the_end_count() {
        for_each_level_and_text(&[b"some words", b"\n"], |level, text| {
            for length in [text.len() / 3, text.len()] {
                let expected = text[..length].iter().filter(|&&byte| byte == b'\n').count();
                assert_eq!(
                    dispatch!(level, simd => count_newlines_with(simd, text, length)),
                    expected
                );
            }
        });
    }

    #[test]
    fn at_every_level_a_lettered_run_is_whole_lines_that_start_with_letters() {
        let pieces: &[&[u8]] =
            &[b" some words\nand", b"\nZ", b"\n@", b"\n[", b"\n`", b"\n{", b"\n\xc3"];
        for_each_level_and_text(pieces, |level, text| {
            let text = [b"a", text, b"\n"].concat();
            let lettered = lines(&text).take_while(|line| line[0].is_ascii_alphabetic());
            let longest: usize = lettered.map(|line| line.len() + 1).sum();
            let run = dispatch!(level, simd => lettered_run_with(simd, &text));
            assert!(run <= longest && run == line_start(&text, run));
            assert!(run == longest || longest + WIDTH > text.len());
        });
    }
}
