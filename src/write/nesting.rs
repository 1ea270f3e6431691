//! Puts a fence back into the list item that it came from.
//!
//! Source does not record that a block stood in an item. At the margin its fence would end the
//! item, and the item's further paragraphs, indented as they are, would turn into code. So while an
//! item is open, fences wait for the next prose. If that continues the item, they go inside it.

use crate::markdown::{Blocks, is_blank, run_length};
use crate::scan;

/// The most code that waits. Past this it stays at the margin.
const HOLD: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Nesting {
    /// The structure of the prose so far.
    blocks: Blocks,
    /// Where the waiting fences start in the output, with the empty line that was put above them.
    pub waiting_from: Option<usize>,
    waiting_code: usize,
}

impl Nesting {
    pub fn is_in_item(&self) -> bool {
        self.blocks.is_in_item()
    }

    /// A fence is about to be written at `offset`.
    pub fn open_fence(&mut self, offset: usize) {
        if !self.blocks.is_in_item() {
            self.give_up();
        } else if self.waiting_from.is_none() {
            (self.waiting_from, self.waiting_code) = (Some(offset), 0);
        }
    }

    /// An empty line is about to be put between two pieces.
    pub fn part(&mut self) {
        if self.waiting_from.is_none() {
            self.blocks.read(b"");
        }
    }

    pub fn count_code(&mut self, length: usize) {
        self.waiting_code += length;
        if self.waiting_code > HOLD && self.waiting_from.is_some() {
            self.give_up();
        }
    }

    /// Leaves the waiting fences at the margin, where they end every container.
    pub fn give_up(&mut self) {
        (self.blocks, self.waiting_from) = (Blocks::default(), None);
    }

    /// Takes in the next line of prose. Returns whether it moved the fences in `out` into an item.
    ///
    /// `pins` are offsets among those fences, counted from `sent` bytes before `out`. They move along.
    pub fn read(
        &mut self,
        line: &[u8],
        out: &mut Vec<u8>,
        (sent, pins): (usize, &mut [usize]),
    ) -> bool {
        let Some(start) = self.waiting_from else {
            self.blocks.read(line);
            return false;
        };
        if is_blank(line) {
            self.count_code(line.len() + 1);
            return false;
        }
        // With a `>` before them, blank lines around a pin could not be told from text.
        let margin = self
            .blocks
            .margin_continued_by(line)
            .filter(|margin| pins.is_empty() || is_blank(margin));
        if let Some(margin) = &margin {
            let fences = out.split_off(start);
            let mut old = sent + start + run_length(&fences, b'\n');
            let mut pins = pins.iter_mut().peekable();
            for line in scan::lines(&fences).skip_while(|line| line.is_empty()) {
                let start = out.len();
                while let Some(pin) = pins.next_if(|pin| **pin <= old) {
                    *pin = sent + start;
                }
                old += line.len() + 1;
                out.extend_from_slice(if line.is_empty() {
                    margin.trim_ascii_end()
                } else {
                    margin
                });
                out.extend_from_slice(line);
                self.blocks.read(&out[start..]);
                out.push(b'\n');
            }
            pins.for_each(|pin| *pin = sent + out.len());
            self.waiting_from = None;
        } else {
            self.give_up();
        }
        self.blocks.read(line);
        margin.is_some()
    }
}
