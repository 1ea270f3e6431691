//! Puts a backslash before each sign that a Markdown reader would take for markup, and no other.

use crate::doc::element::entity_length;
use crate::doc::line::split_while;
use crate::scan::Signs;

/// The signs that are markup only in pairs.
const PAIRED: [u8; 4] = *b"*_~$";

const SIGNS: Signs = Signs::of(b"*_~$`\\<&[](@");

/// What the whole of a paragraph holds, which decides if a sign in it is a danger.
#[derive(Default)]
pub(super) struct Dangers {
    /// For each of [`PAIRED`], whether a run of it that could open a span has been seen.
    is_opened: [bool; 4],
    is_paired: [bool; 4],
    has_at_sign: bool,
    has_signs: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Brackets {
    Free,
    /// The text is the label of a link, which a bracket could end.
    Escaped,
}

impl Dangers {
    /// Takes note of the next text of the paragraph.
    pub fn survey(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let (mut search, mut at) = (SIGNS.search(bytes), 0);
        while let Some(sign) = search.next_from(at) {
            (at, self.has_signs) = (sign, true);
            self.has_at_sign |= bytes[at] == b'@';
            let Some(index) = PAIRED.iter().position(|&sign| sign == bytes[at]) else {
                at += 1;
                continue;
            };
            let run = Run::at(bytes, at);
            self.is_paired[index] |= self.is_opened[index] && run.can_close;
            self.is_opened[index] |= run.can_open;
            at += run.length;
        }
    }

    /// Takes note that the writer itself will use `sign`.
    pub fn reserve(&mut self, sign: u8) {
        let index = PAIRED.iter().position(|&paired| paired == sign);
        index.into_iter().for_each(|index| self.is_paired[index] = true);
    }

    pub fn push_escaped(&self, text: &str, brackets: Brackets, out: &mut String) {
        let (bytes, mut copied, mut at) = (text.as_bytes(), 0, 0);
        let mut search = SIGNS.search(if self.has_signs { bytes } else { &[] });
        while let Some(sign) = search.next_from(at) {
            at = sign;
            let (is_danger, length) = match PAIRED.iter().position(|&sign| sign == bytes[at]) {
                Some(index) => {
                    let run = Run::at(bytes, at);
                    (self.is_paired[index] && (run.can_open || run.can_close), run.length)
                }
                None if at == 0 && bytes[0] == b'(' => (out.ends_with(']'), 1),
                None => (self.is_danger(text, at, brackets), 1),
            };
            if is_danger {
                for sign in at..at + length {
                    out.extend([&text[copied..sign], "\\"]);
                    copied = sign;
                }
            }
            at += length;
        }
        out.push_str(&text[copied..]);
    }

    fn is_danger(&self, text: &str, at: usize, brackets: Brackets) -> bool {
        match text.as_bytes()[at..] {
            [b'\\', b' ', next, ..] => next.is_ascii_whitespace(),
            [b'\\', next, ..] => next.is_ascii_punctuation() || next <= b' ',
            [b'<', next, ..] => {
                next.is_ascii_alphabetic()
                    || matches!(next, b'/' | b'!' | b'?')
                    || (self.has_at_sign && !next.is_ascii_whitespace())
            }
            [b'&', ..] => entity_length(&text[at..]).is_some(),
            [b'[', b'^', ..] => true,
            [b'[' | b']', ..] => brackets == Brackets::Escaped,
            [b'@', ..] => false,
            [b'(', ..] => text[..at].ends_with(']'),
            _ => true,
        }
    }
}

/// A run of one character. At either end of the text, it is assumed to open or close a span.
struct Run {
    length: usize,
    can_open: bool,
    can_close: bool,
}

impl Run {
    fn at(text: &[u8], at: usize) -> Self {
        let length = crate::markdown::run_length(&text[at..], text[at]);
        let before = at.checked_sub(1).map_or(b'.', |before| text[before]);
        let after = text.get(at + length).copied().unwrap_or(b'.');
        let needs_word_edge = matches!(text[at], b'_' | b'$');
        let is_barred = |inner: u8, outer: u8| {
            matches!(inner, b' ' | b'\t' | b'\n')
                || (needs_word_edge && outer.is_ascii_alphanumeric())
        };
        Self { length, can_open: !is_barred(after, before), can_close: !is_barred(before, after) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LinePlace {
    First,
    Later,
}

/// Where a backslash must go so that a line of a paragraph starts no other block.
pub(super) fn block_sign(line: &str, place: LinePlace) -> Option<usize> {
    let first = *line.as_bytes().first()?;
    let ends_marker = |rest: &str| rest.bytes().next().is_none_or(|byte| byte <= b' ');
    let is_all = |signs: &[u8]| line.bytes().all(|byte| signs.contains(&byte));
    let is_markup = match first {
        b'0'..=b'9' => {
            let (digits, rest) = split_while(line, |byte| byte.is_ascii_digit());
            let can_start = place == LinePlace::First || digits.trim_start_matches('0') == "1";
            let is_marker = rest.strip_prefix(['.', ')']).is_some_and(ends_marker);
            return (can_start && is_marker).then_some(digits.len());
        }
        b'>' => true,
        b'#' => ends_marker(line.trim_start_matches('#')),
        b'-' | b'+' | b'*' if ends_marker(&line[1..]) => true,
        b'-' | b'|' | b':' => is_all(b"-|: \t"),
        b'=' | b'*' | b'_' => is_all(&[first, b' ', b'\t']),
        b'~' => line.starts_with("~~~"),
        b'[' => place == LinePlace::First && opens_definition(line),
        _ => false,
    };
    is_markup.then_some(0)
}

/// A label that is not closed on its line may be closed on the next.
fn opens_definition(line: &str) -> bool {
    let inside = line[1..].replace("\\\\", "").replace("\\]", "").replace("\\[", "");
    inside.find(['[', ']']).is_none_or(|at| inside[at..].starts_with("]:"))
}
