//! Gathers the first lines of the program, to learn which of them must open the file.

use bstr::ByteSlice;

use crate::language::{FirstLines, Host, Language, Rank};
use crate::marker::{Lexer, Toggle, Token};
use crate::options::Margin;
use crate::scan;
use crate::syntax::Scanner;

/// How much of the first block is searched for a sign that it starts outside the program.
const LOOK_AHEAD: usize = 4096;

pub(super) struct ProgramStart {
    language: &'static Language,
    /// Present until a line turns out to be ordinary.
    ranks: Option<FirstLines>,
    /// The lines gathered, with their newlines.
    lines: Vec<u8>,
    /// How much of `lines` must move.
    required: usize,
}

/// Which side of a [`Host`]'s boundary a place in the code is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Program,
    Outside,
}

impl ProgramStart {
    pub fn new(language: &'static Language) -> Self {
        Self {
            language,
            ranks: Some(FirstLines::new(language.first_lines)),
            lines: Vec::new(),
            required: 0,
        }
    }

    /// Keeps `line`, and says whether it has to move.
    pub fn add(&mut self, line: &[u8]) -> Rank {
        self.lines.extend(line.iter().chain(b"\n"));
        let rank = self.ranks.as_mut().map_or(Rank::Ordinary, |ranks| ranks.rank(line));
        if rank == Rank::Ordinary || !self.can_stand_above_comments(line) {
            self.ranks = None;
            return Rank::Ordinary;
        }
        if rank == Rank::Required {
            self.required = self.lines.len();
        }
        rank
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    /// Whether further lines could change nothing.
    pub fn is_complete(&self) -> bool {
        let is_undecided = |host: Host| {
            self.lines.len() < LOOK_AHEAD && !self.lines.contains_str(host.enter_prefix)
        };
        self.ranks.is_none() && !self.language.syntax.host.is_some_and(is_undecided)
    }

    /// The lines that move to the top, and those that stay in their block.
    pub fn split(&self) -> (&[u8], &[u8]) {
        self.lines.split_at(self.required)
    }

    /// Where the program's first byte is: outside, if the author enters it before any string.
    pub fn first_side(&self) -> Side {
        let Some(host) = self.language.syntax.host else { return Side::Program };
        let code = if self.lines.starts_with(b"#!") {
            scan::split_line(&self.lines).1
        } else {
            &self.lines
        };
        let is_entry = |&at: &usize| {
            let (before, after) = (&code[scan::line_start(code, at)..at], &code[at..]);
            let enters = after.starts_with_str(host.enter)
                || after[host.enter_prefix.len()..].starts_with(b"=");
            enters
                && before.find_byteset("\"'#/").is_none()
                && !code[..at].contains_str(host.leave)
                && !code[..at].contains(&b'$')
        };
        let starts_outside = code.trim_ascii_start().starts_with(b"<")
            || code.find(host.enter_prefix).filter(is_entry).is_some();
        if starts_outside { Side::Outside } else { Side::Program }
    }

    /// The last line must not read as a marker there, nor leave a string or a comment open.
    fn can_stand_above_comments(&self, line: &[u8]) -> bool {
        let leaves_nothing_open = || {
            let mut scanner = Scanner::new(self.language);
            scanner.scan(&self.lines, &mut Vec::new());
            scanner.is_in_plain_code() || scanner.is_outside_program()
        };
        Lexer::new(self.language, Toggle::Prose, Margin::Indented).classify(line) == Token::Unmarked
            && (self.language.syntax.host.is_none() || leaves_nothing_open())
    }
}
