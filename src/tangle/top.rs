//! Gathers the first lines of the program, to learn which of them must open the file.

use bstr::ByteSlice;

use crate::context::Tracker;
use crate::language::{FirstLines, Language, Rank};
use crate::options::{Margin, Style};
use crate::scan;
use crate::weave::{Lexer, Token};

pub(super) struct Top {
    language: &'static Language,
    ranks: FirstLines,
    /// The lines gathered, with their newlines.
    lines: Vec<u8>,
    /// How much of `lines` must move.
    required: usize,
}

impl Top {
    pub fn new(language: &'static Language) -> Self {
        Self {
            language,
            ranks: FirstLines::new(language.first_lines),
            lines: Vec::new(),
            required: 0,
        }
    }

    /// Keeps `line` unless it is ordinary, in which case the top is complete.
    pub fn offer(&mut self, line: &[u8]) -> Rank {
        let rank = self.ranks.rank(line);
        if rank == Rank::Ordinary || !self.can_stand_above_comments(line) {
            return Rank::Ordinary;
        }
        self.lines.extend(line.iter().chain(b"\n"));
        if rank == Rank::Required {
            self.required = self.lines.len();
        }
        rank
    }

    /// The lines that move to the top, and those that stay in their block.
    pub fn split(&self) -> (&[u8], &[u8]) {
        self.lines.split_at(self.required)
    }

    /// What must follow the moved lines to enter the program, if they do not do so themselves.
    pub fn missing_entry(&self) -> Option<&'static str> {
        let enter = self.language.syntax.host?.enter;
        (!self.split().0.to_ascii_lowercase().contains_str(enter)).then_some(enter)
    }

    /// It must not read as a marker there, nor leave the program.
    fn can_stand_above_comments(&self, line: &[u8]) -> bool {
        let stays_in_program = || {
            let mut tracker = Tracker::new(&self.language.syntax);
            scan::lines(&self.lines).chain([line]).for_each(|line| _ = tracker.read(line));
            tracker.is_in_plain_code()
        };
        Lexer::new(self.language, Style::Codedown, Margin::Indented).classify(line)
            == Token::Unmarked
            && (self.language.syntax.host.is_none() || stays_in_program())
    }
}
