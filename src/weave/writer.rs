//! Writes prose and code as Markdown, with one empty line between pieces that do not touch.

use memchr::memchr_iter;

use super::nesting::Nesting;
use crate::markdown::run_length;
use crate::scan::{self, MarkerFinder};

/// A fence is held back until it ends or grows this large, so that it can be made longer than
/// any run of backticks in its code.
const FENCE_HOLD: usize = 1 << 20;

/// How literal blocks are written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Notation<'a> {
    Quoted,
    Indented,
    Fenced { label: &'a str },
}

/// The start of a literal block in the Markdown, or of prose that touches none above it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    pub offset: usize,
    /// For a literal block, its line in the source.
    pub source_line: Option<u64>,
}

pub(crate) struct Writer<'a> {
    out: &'a mut Vec<u8>,
    /// How many bytes have left `out`.
    consumed: usize,
    notation: Notation<'a>,
    last: Last,
    /// Something lay between the last piece and the next.
    has_gap: bool,
    fence: Fence,
    marks: Option<Vec<Mark>>,
    nesting: Option<Nesting>,
    has_ended_in_item: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// Nothing yet, or an empty line: either way no separator is due.
    Empty,
    Text,
    /// A line of a literal block that is still open.
    Code,
}

#[derive(Default)]
struct Fence {
    length: usize,
    /// Where the opening line starts in `out`, while it can still be changed.
    held_from: Option<usize>,
    held_code: usize,
}

impl<'a> Writer<'a> {
    pub fn new(out: &'a mut Vec<u8>, notation: Notation<'a>) -> Self {
        out.clear();
        Self {
            out,
            consumed: 0,
            notation,
            last: Last::Empty,
            has_gap: false,
            fence: Fence::default(),
            marks: None,
            nesting: None,
            has_ended_in_item: false,
        }
    }

    /// For prose that was written as Markdown, around its code.
    pub fn keep_fences_in_items(&mut self) {
        self.nesting = matches!(self.notation, Notation::Fenced { .. }).then(Nesting::default);
    }

    /// Makes all that was held back ready.
    pub fn finish(&mut self) {
        self.end_code();
        self.has_ended_in_item = self.nesting.take().is_some_and(|nesting| nesting.is_in_item());
    }

    /// Whether prose that came next could have changed how the last fence is written.
    pub fn has_ended_in_item(&self) -> bool {
        self.has_ended_in_item
    }

    pub fn record_marks(&mut self) {
        self.marks = Some(Vec::new());
    }

    pub fn take_marks(&mut self) -> Vec<Mark> {
        self.marks.take().unwrap_or_default()
    }

    /// Lends the lines that are final to `receive`, and then forgets them.
    pub fn drain<T>(&mut self, receive: impl FnOnce(&[u8]) -> T) -> T {
        let waiting = self.nesting.as_ref().and_then(|nesting| nesting.waiting_from);
        let ready = waiting.or(self.fence.held_from).unwrap_or(self.out.len());
        let result = receive(&self.out[..ready]);
        self.out.drain(..ready);
        self.consumed += ready;
        self.fence.held_from = self.fence.held_from.map(|from| from - ready);
        if let Some(nesting) = &mut self.nesting {
            nesting.waiting_from = waiting.map(|_| 0);
        }
        result
    }

    #[inline]
    pub fn gap(&mut self) {
        self.has_gap = true;
    }

    /// Whole lines of prose.
    #[inline]
    pub fn prose(&mut self, lines: &[u8]) {
        if self.nesting.is_some() {
            scan::lines(lines).for_each(|line| self.prose_line(line));
        } else if !lines.is_empty() {
            self.separate(lines);
            self.out.extend_from_slice(lines);
            self.last = if matches!(lines, [b'\n'] | [.., b'\n', b'\n']) {
                Last::Empty
            } else {
                Last::Text
            };
        }
    }

    /// One line of prose, without its newline.
    #[inline]
    pub fn prose_line(&mut self, line: &[u8]) {
        if let Some(nesting) =
            self.nesting.as_mut().filter(|_| self.has_gap && self.last == Last::Text)
        {
            nesting.part();
        }
        if self.nesting.as_mut().is_some_and(|nesting| nesting.read(line, self.out)) {
            self.last = Last::Empty;
        }
        self.separate(line);
        self.out.extend_from_slice(line);
        self.out.push(b'\n');
        self.last = if line.is_empty() { Last::Empty } else { Last::Text };
    }

    pub fn is_in_code(&self) -> bool {
        self.last == Last::Code
    }

    /// Whole lines of code. They open a literal block, at `source_line`, if none is open.
    #[inline]
    pub fn code(&mut self, lines: &[u8], source_line: impl FnOnce() -> u64) {
        match self.notation {
            Notation::Fenced { label } if self.is_in_code() => self.fenced_code(lines, label),
            _ => self.code_until(lines, &MarkerFinder::NONE, source_line),
        };
    }

    /// Like `code`, for the lines of `text` before the first that `stop` finds. Returns them.
    #[inline]
    pub fn code_until<'t>(
        &mut self,
        text: &'t [u8],
        stop: &MarkerFinder,
        source_line: impl FnOnce() -> u64,
    ) -> &'t [u8] {
        if text.is_empty() || stop.is_candidate(text) {
            return &[];
        }
        if self.last != Last::Code {
            self.open_code(source_line);
        }
        let lines = || &text[..stop.find(text)];
        match self.notation {
            // Searching while copying saves a pass over the code.
            Notation::Quoted => &text[..text.len() - scan::quote_lines(text, stop, self.out).len()],
            Notation::Fenced { label } => self.fenced_code(lines(), label),
            Notation::Indented => self.indented_code(lines()),
        }
    }

    /// Closes the literal block, if one is open.
    #[inline]
    pub fn end_code(&mut self) {
        self.has_gap = true;
        if self.last == Last::Code {
            self.last = Last::Text;
            if let Notation::Fenced { .. } = self.notation {
                self.fence_line("");
                self.fence.held_from = None;
            }
        }
    }

    #[inline]
    fn separate(&mut self, next: &[u8]) {
        if std::mem::take(&mut self.has_gap) {
            if self.last == Last::Text && !matches!(next, [] | [b'\n', ..]) {
                self.out.push(b'\n');
            }
            if let Some(marks) = &mut self.marks {
                marks.push(Mark { offset: self.consumed + self.out.len(), source_line: None });
            }
        }
    }

    fn open_code(&mut self, source_line: impl FnOnce() -> u64) {
        self.has_gap = true;
        if let Some(nesting) = &mut self.nesting {
            nesting.open_fence(self.out.len());
        }
        // Even an empty line of code is written as some text.
        self.separate(b">");
        self.last = Last::Code;
        if let Some(mark) = self.marks.as_mut().and_then(|marks| marks.last_mut()) {
            mark.source_line = Some(source_line());
        }
        if let Notation::Fenced { label } = self.notation {
            self.fence = Fence { length: 3, held_from: Some(self.out.len()), held_code: 0 };
            self.fence_line(label);
        }
    }

    fn indented_code<'t>(&mut self, lines: &'t [u8]) -> &'t [u8] {
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            self.out.extend_from_slice(b"    ");
            self.out.extend_from_slice(line);
        }
        lines
    }

    fn fenced_code<'t>(&mut self, lines: &'t [u8], label: &str) -> &'t [u8] {
        if lines.is_empty() {
            return lines;
        }
        let mut copied = 0;
        for (start, backticks) in fence_like_lines(lines) {
            if backticks < self.fence.length {
                continue;
            }
            self.copy_into_fence(&lines[copied..start]);
            copied = start;
            // Doubling keeps the number of insertions small, and so the time linear.
            let length =
                if backticks < 16 { backticks + 1 } else { (backticks + 1).next_power_of_two() };
            if let Some(opener) = self.fence.held_from {
                self.out
                    .splice(opener..opener, std::iter::repeat_n(b'`', length - self.fence.length));
                self.fence.length = length;
            } else {
                self.fence_line("");
                self.fence.length = length;
                self.fence_line(label);
            }
        }
        self.copy_into_fence(&lines[copied..]);
        lines
    }

    fn copy_into_fence(&mut self, lines: &[u8]) {
        self.out.extend_from_slice(lines);
        self.fence.held_code += lines.len();
        self.nesting.iter_mut().for_each(|nesting| nesting.count_code(lines.len()));
        if self.fence.held_code > FENCE_HOLD {
            self.fence.held_from = None;
        }
    }

    fn fence_line(&mut self, label: &str) {
        self.out.resize(self.out.len() + self.fence.length, b'`');
        self.out.extend_from_slice(label.as_bytes());
        self.out.push(b'\n');
    }
}

/// The lines that start with backticks, blanks aside: where each starts, and how many it has.
fn fence_like_lines(lines: &[u8]) -> impl Iterator<Item = (usize, usize)> + '_ {
    memchr_iter(b'`', lines).filter_map(|at| {
        let start =
            at - lines[..at].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        (start == 0 || lines[start - 1] == b'\n').then(|| (start, run_length(&lines[at..], b'`')))
    })
}
