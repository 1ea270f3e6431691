//! Copies lines of code into and out of Markdown's literal notation.
//!
//! The lengths of lines are random to the processor, so little here branches on them. A first loop
//! turns masks of newlines into a list of offsets. A second copies the same number of bytes for each
//! line, which is a few instructions at any level of vector support. What it copies too much, the
//! next line covers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::{QUOTE_PREFIX as PREFIX, WIDTH, load, newlines, shuffle, window};

/// How much is copied for each line. Few lines of code are longer.
const COPY: usize = 96;
/// So many offsets are noted for each vector before anything asks whether it has more.
const AT_ONCE: usize = 5;
/// The list is used up once it has so many.
const BATCH: usize = 48;

/// Where the next lines end, counted from `start`.
struct LineEnds {
    start: usize,
    ends: [u32; BATCH + WIDTH + AT_ONCE],
    count: usize,
}

impl LineEnds {
    #[inline(always)]
    fn new() -> Self {
        Self { start: 0, ends: [0; _], count: 0 }
    }

    /// Adds the lines that end in the vector at `at`. The mask `0b1001_0100` adds `at + 3`, `at + 5`
    /// and `at + 8`. Two more offsets are written, which mean nothing and are not counted.
    #[inline(always)]
    fn add(&mut self, at: usize, mut newlines: u64) {
        let (mut free, base) = (self.count, (at + 1 - self.start) as u32);
        self.count += newlines.count_ones() as usize;
        loop {
            for end in &mut self.ends[free..free + AT_ONCE] {
                *end = base + newlines.trailing_zeros();
                newlines &= newlines.wrapping_sub(1);
            }
            if newlines == 0 {
                return;
            }
            free += AT_ONCE;
        }
    }

    /// The length of all the lines.
    #[inline(always)]
    fn length(&self) -> usize {
        self.ends[..self.count].last().map_or(0, |&end| end as usize)
    }

    #[inline(always)]
    fn start_anew(&mut self) {
        (self.start, self.count) = (self.start + self.length(), 0);
    }
}

/// Copies `text[from..from + length]` to `room`, and for speed whatever follows it up to
/// [`COPY`] bytes. The small types let the compiler drop the checks for overflow.
#[inline(always)]
fn copy_line(text: &[u8], from: u32, length: u32, room: &mut [u8]) {
    let (from, length) = (from as usize, length as usize);
    match text.get(from..from + COPY) {
        Some(padded) if length <= COPY => room[..COPY].copy_from_slice(padded),
        _ => copy_exactly(&text[from..from + length], room),
    }
}

/// Kept apart, or the compiler would make one call of a varying size out of both copies.
#[cold]
#[inline(never)]
fn copy_exactly(line: &[u8], out: &mut [u8]) {
    out[..line.len()].copy_from_slice(line);
}

/// Appends the whole lines `text[..length]`, each behind `prefix`, which is one byte and then blanks.
/// More of `text` makes it faster.
#[inline]
pub(crate) fn prefix_lines<const N: usize>(
    prefix: &[u8; N],
    text: &[u8],
    length: usize,
    out: &mut Vec<u8>,
) {
    dispatch!(Level::new(), simd => if shuffle::is_fast(simd) {
        shuffle::prefix_with(simd, prefix, text, length, out)
    } else {
        prefix_with(simd, prefix, text, length, out)
    })
}

/// Appends the leading whole lines of `text` that have the prefix, without it. Returns the rest.
pub(crate) fn unquote_lines<'a>(text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    dispatch!(Level::new(), simd => if shuffle::is_fast(simd) {
        shuffle::unquote_with(simd, text, out)
    } else {
        unquote_with(simd, text, out)
    })
}

/// With the prefix `|`, `$` for a newline, and copies of four bytes:
///
/// ```text
/// text     ab$c$def$      ends 3, 5, 9
/// line 1   |ab$c
/// line 2   |ab$|c$de
/// line 3   |ab$|c$|def$
/// ```
#[inline(always)]
fn prefix_with<S: Simd, const N: usize>(
    simd: S,
    prefix: &[u8; N],
    text: &[u8],
    length: usize,
    out: &mut Vec<u8>,
) {
    let (mut lines, mut padded, mut at) = (LineEnds::new(), [0; WIDTH], 0);
    // Eight bytes take one instruction to write, and six take two.
    let wide_prefix: [u8; 8] = std::array::from_fn(|index| prefix[index.min(N - 1)]);
    while at < length {
        while at + WIDTH < length && lines.count < BATCH {
            lines.add(at, newlines(simd, text, at));
            at += WIDTH;
        }
        if lines.count < BATCH {
            let inside = u64::MAX >> (at + WIDTH - length);
            lines.add(at, newlines(simd, window(&text[at..], &mut padded), 0) & inside);
            at = length;
        }
        let (text, mut from, to) = (&text[lines.start..], 0, out.len());
        out.resize(to + lines.length() + lines.count * N + COPY, 0);
        let mut room = &mut out[to..];
        for &end in &lines.ends[..lines.count] {
            assert!(room.len() >= N + COPY);
            room[..wide_prefix.len()].copy_from_slice(&wide_prefix);
            copy_line(text, from, end - from, &mut room[N..]);
            (room, from) = (&mut room[N + (end - from) as usize..], end);
        }
        out.truncate(out.len() - COPY);
        lines.start_anew();
    }
}

/// With the prefix `>.`, `$` for a newline, and copies of four bytes:
///
/// ```text
/// text     >.a$>.bc$>d$e    ends 4, 9, 12, and no `>` follows the last
/// line 1   a$>.
/// line 2   a$bc$>
/// line 3   a$bc$            It has only a part of the prefix, so the rest is `>d$e`.
/// ```
#[inline(always)]
fn unquote_with<'a, S: Simd>(simd: S, text: &'a [u8], out: &mut Vec<u8>) -> &'a [u8] {
    let (mut lines, mut padded, mut at) = (LineEnds::new(), [0; WIDTH + 1], 0);
    // Zero until a line ends that no `>` follows.
    let mut stops = u64::from(!text.starts_with(PREFIX));
    while stops == 0 && at < text.len() {
        while stops == 0 && at < text.len() && lines.count < BATCH {
            let window = window(&text[at..], &mut padded);
            let ends = newlines(simd, window, 0);
            stops = ends & !load(simd, window, 1).simd_eq(PREFIX[0]).to_bitmask();
            lines.add(at, ends & (stops ^ stops.wrapping_sub(1)));
            at += WIDTH;
        }
        let (text, mut from, to) = (&text[lines.start..], 0_u32, out.len());
        out.resize(to + lines.length() + COPY, 0);
        let mut room = &mut out[to..];
        for &end in &lines.ends[..lines.count] {
            if text.get(from as usize..from as usize + PREFIX.len()) != Some(PREFIX) {
                break;
            }
            let code = from + PREFIX.len() as u32;
            copy_line(text, code, end - code, room);
            (room, from) = (&mut room[(end - code) as usize..], end);
        }
        let unused = room.len();
        out.truncate(out.len() - unused);
        if (from as usize) < lines.length() {
            return &text[from as usize..];
        }
        lines.start_anew();
    }
    &text[lines.start..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::for_each_level_and_text;

    const PIECES: &[&[u8]] = &[b"int x;", b"\n", b"\n\n\n", &[b'x'; 45], b"\n "];

    fn prefixed(prefix: &[u8], code: &[u8]) -> Vec<u8> {
        let lines = code.split_inclusive(|&byte| byte == b'\n');
        lines.flat_map(|line| [prefix, line].concat()).collect()
    }

    fn check_prefix<const N: usize>(prefix: &[u8; N]) {
        for_each_level_and_text(PIECES, |level, text| {
            let (text, length) = ([text, b"\n"].concat().repeat(2), text.len() + 1);
            let (mut copied, mut shuffled) = (Vec::new(), Vec::new());
            dispatch!(level, simd => {
                prefix_with(simd, prefix, &text, length, &mut copied);
                shuffle::prefix_with(simd, prefix, &text, length, &mut shuffled);
            });
            assert_eq!(copied, prefixed(prefix, &text[..length]));
            assert_eq!(shuffled, copied);
        });
    }

    #[test]
    fn both_kernels_add_prefixes_as_a_plain_loop_does() {
        check_prefix(PREFIX);
        check_prefix(b"|");
    }

    #[test]
    fn both_kernels_take_prefixes_off_up_to_the_first_line_without() {
        for_each_level_and_text(PIECES, |level, text| {
            let code = [text, b"\n"].concat();
            let stop = [&b"///END///\n"[..], b">    x\n>     y\n"][text.len() % 2];
            let rest = [stop, text].concat();
            let input = [&prefixed(PREFIX, &code)[..], &rest].concat();
            let (mut copied, mut shuffled) = (Vec::new(), Vec::new());
            dispatch!(level, simd => {
                assert_eq!(unquote_with(simd, &input, &mut copied), rest);
                assert_eq!(shuffle::unquote_with(simd, &input, &mut shuffled), rest);
            });
            assert_eq!(copied, code);
            assert_eq!(shuffled, code);
        });
    }
}
