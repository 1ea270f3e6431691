//! Writes prose and code as Markdown, with one empty line between pieces that do not touch.

use memchr::memchr_iter;

use super::nesting::Nesting;
use crate::diagnostic::{Error, Fault, Warnings};
use crate::markdown::run_length;
use crate::piece::{Landmark, Mark, Piece, Role, Run, Writer};
use crate::scan;

/// A fence is held back until it ends or grows this large, so that it can be made longer than
/// any run of backticks in its code.
const FENCE_HOLD: usize = 1 << 20;

/// Receives whole lines of Markdown, not yet joined to those of other inputs.
pub(crate) type Outlet<'a> = &'a mut dyn FnMut(&[u8]) -> Result<(), Fault>;

/// How blocks of code are written.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Notation<'a> {
    Quoted,
    Indented,
    Fenced { label: &'a str },
}

pub(crate) struct MarkdownWriter<'a> {
    outlet: Outlet<'a>,
    out: &'a mut Vec<u8>,
    /// How many bytes have left `out`.
    sent: usize,
    notation: Notation<'a>,
    last: Last,
    /// Something lay between the last piece and the next.
    has_gap: bool,
    fence: Fence,
    marks: Option<&'a mut Vec<Mark>>,
    /// How many of the last marks wait for the text that they stand for.
    unplaced_marks: usize,
    nesting: Option<Nesting>,
    /// Offsets in the whole output, which follow their text when a fence grows or moves.
    pins: Vec<usize>,
}

/// The last line that was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Last {
    /// Nothing yet, or an empty line: either way no separator is due.
    Empty,
    Text,
    /// A line of a block that is still open.
    Code,
}

impl Last {
    #[inline]
    pub fn of_prose(lines: &[u8]) -> Self {
        if matches!(lines, [b'\n'] | [.., b'\n', b'\n']) { Self::Empty } else { Self::Text }
    }
}

#[derive(Default)]
struct Fence {
    length: usize,
    /// Where the opening line starts in `out`, while it can still be changed.
    held_from: Option<usize>,
    held_code: usize,
}

impl Writer for MarkdownWriter<'_> {
    fn write(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        match piece {
            Piece::Prose(lines) if self.nesting.is_some() => self.prose_around_fences(lines.text),
            Piece::Prose(lines) => self.prose(lines.text),
            Piece::Code(lines, role) => self.code(lines, role),
            Piece::CodeEnd => self.end_code(),
            Piece::Gap => self.has_gap = true,
            Piece::Landmark(landmark, line) => self.mark(landmark, || line),
        }
        Ok(())
    }

    fn flush(&mut self, _: &mut Warnings) -> Result<(), Error> {
        let waiting = self.nesting.as_ref().and_then(|nesting| nesting.waiting_from);
        let ready = waiting.or(self.fence.held_from).unwrap_or(self.out.len());
        (self.outlet)(&self.out[..ready])?;
        self.out.drain(..ready);
        self.sent += ready;
        self.fence.held_from = self.fence.held_from.map(|from| from - ready);
        if let Some(nesting) = &mut self.nesting {
            nesting.waiting_from = waiting.map(|_| 0);
        }
        Ok(())
    }
}

impl<'a> MarkdownWriter<'a> {
    /// `out` is a buffer to work in. `marks`, if given, is filled with the landmarks.
    pub fn new(
        notation: Notation<'a>,
        outlet: Outlet<'a>,
        out: &'a mut Vec<u8>,
        marks: Option<&'a mut Vec<Mark>>,
    ) -> Self {
        out.clear();
        Self {
            outlet,
            out,
            sent: 0,
            notation,
            last: Last::Empty,
            has_gap: false,
            fence: Fence::default(),
            marks,
            unplaced_marks: 0,
            nesting: None,
            pins: Vec::new(),
        }
    }

    /// For prose that its author wrote around the code, perhaps as the items of a list.
    pub fn keep_fences_in_items(&mut self) {
        self.nesting = matches!(self.notation, Notation::Fenced { .. }).then(Nesting::default);
    }

    /// Whether prose that came next could change how the last fence is written.
    pub fn is_in_item(&self) -> bool {
        self.nesting.as_ref().is_some_and(Nesting::is_in_item)
    }

    /// Notes the place below all that has been written.
    pub fn pin(&mut self) {
        self.pins.push(self.sent + self.out.len());
    }

    pub fn unpin(&mut self) {
        self.pins.pop();
    }

    pub fn first_pin(&self) -> Option<usize> {
        self.pins.first().copied()
    }

    pub fn is_pinned_below_text(&self) -> bool {
        self.pins.last().is_some_and(|&pin| pin > 0)
    }

    /// Takes those of the first `most` pins that can no longer move.
    pub fn take_pins(&mut self, most: usize) -> Vec<usize> {
        let count = self.pins[..most].partition_point(|&pin| pin <= self.sent);
        self.pins.drain(..count).collect()
    }

    /// Leaves the fences that wait for the next prose where they are.
    pub fn release_fences(&mut self) {
        if let Some(nesting) = &mut self.nesting {
            nesting.give_up();
        }
    }

    /// Sends on all that was held back.
    pub fn finish(mut self) -> Result<(), Error> {
        self.end_code();
        self.nesting = None;
        self.flush(&mut Warnings::default())
    }

    #[inline]
    fn prose(&mut self, lines: &[u8]) {
        if !lines.is_empty() {
            self.separate(lines);
            self.out.extend_from_slice(lines);
            self.last = Last::of_prose(lines);
        }
    }

    fn prose_around_fences(&mut self, lines: &[u8]) {
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            let Some(nesting) = &mut self.nesting else { return };
            if self.has_gap && self.last == Last::Text {
                nesting.part();
            }
            let waiting_from = nesting.waiting_from.map(|offset| self.sent + offset);
            let moving = self.pins.partition_point(|&pin| Some(pin) <= waiting_from);
            if nesting.read(
                &line[..line.len() - 1],
                self.out,
                (self.sent, &mut self.pins[moving..]),
            ) {
                self.last = Last::Empty;
                // The fences have moved, and a page shows them as part of their item's prose.
                if let (Some(marks), Some(moved)) = (&mut self.marks, waiting_from) {
                    marks.truncate(marks.partition_point(|mark| mark.offset < moved));
                }
            }
            self.prose(line);
        }
    }

    #[inline]
    fn code(&mut self, lines: Run<'_>, role: Role) {
        if self.last != Last::Code {
            self.open_code(lines, role);
        }
        match self.notation {
            Notation::Quoted => {
                scan::prefix_lines(scan::QUOTE_PREFIX, lines.onward(), lines.text.len(), self.out)
            }
            Notation::Fenced { label } => self.fenced_code(lines.text, label),
            Notation::Indented => self.indented_code(lines.text),
        }
    }

    #[inline]
    fn end_code(&mut self) {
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
    fn mark(&mut self, landmark: &Landmark, line: impl FnOnce() -> u64) {
        if let Some(marks) = &mut self.marks {
            let offset = self.sent + self.out.len();
            marks.push(Mark { offset, landmark: landmark.clone(), line: line() });
            self.unplaced_marks += 1;
        }
    }

    /// Writes the empty line that is due above `next`, unless one of the two sides has its own.
    #[inline]
    fn separate(&mut self, next: &[u8]) {
        if std::mem::take(&mut self.has_gap) && self.last == Last::Text && !next.starts_with(b"\n")
        {
            self.out.push(b'\n');
        }
        if let Some(marks) = &mut self.marks {
            let unplaced = marks.iter_mut().rev().take(std::mem::take(&mut self.unplaced_marks));
            unplaced.for_each(|mark| mark.offset = self.sent + self.out.len());
        }
    }

    fn open_code(&mut self, lines: Run<'_>, role: Role) {
        self.has_gap = true;
        if let Some(nesting) = &mut self.nesting {
            nesting.open_fence(self.out.len());
        }
        self.mark(
            if role == Role::Declaration { &Landmark::Declaration } else { &Landmark::Listing },
            || lines.line(),
        );
        // Even an empty line of code is written as some text.
        self.separate(b">");
        self.last = Last::Code;
        if let Notation::Fenced { label } = self.notation {
            self.fence = Fence { length: 3, held_from: Some(self.out.len()), held_code: 0 };
            self.fence_line(label);
        }
    }

    fn indented_code(&mut self, lines: &[u8]) {
        for line in lines.split_inclusive(|&byte| byte == b'\n') {
            self.out.extend_from_slice(b"    ");
            self.out.extend_from_slice(line);
        }
    }

    fn fenced_code(&mut self, lines: &[u8], label: &str) {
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
                let below = self.pins.iter_mut().rev().take_while(|pin| **pin > self.sent + opener);
                below.for_each(|pin| *pin += length - self.fence.length);
                self.fence.length = length;
            } else {
                self.fence_line("");
                self.fence.length = length;
                self.fence_line(label);
            }
        }
        self.copy_into_fence(&lines[copied..]);
    }

    fn copy_into_fence(&mut self, lines: &[u8]) {
        self.out.extend_from_slice(lines);
        self.fence.held_code += lines.len();
        if let Some(nesting) = &mut self.nesting {
            nesting.count_code(lines.len());
        }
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
