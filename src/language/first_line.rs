//! Lines that only work at the very top of a file, above any comment of ours.

use bstr::ByteSlice;

/// No language needs more lines than this at its top.
pub(crate) const MOST_FIRST_LINES: usize = 8;

/// A kind of line that must come first.
#[derive(Clone, Copy, Debug)]
pub(crate) enum FirstLine {
    /// `#!`, but not the attribute `#![`.
    Shebang,
    /// Starts with this, in any case.
    Starting(&'static str),
    /// Starts with the one token, and goes on to the line that holds the other.
    Enclosed(&'static str, &'static str),
    /// A comment with this token that declares an encoding or an editor mode.
    Declaration(&'static str),
    /// A comment of the form `# key=value`, with one of these keys.
    Directive(&'static [&'static str]),
}

/// Whether a line must stay at the top of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    /// It must stay at the top, and so must the lines above it.
    Required,
    /// It need not be at the top, but a line that must can still follow.
    Neutral,
    /// The top of the program is over.
    Ordinary,
}

/// Ranks a program's lines from the first on. Both directions use it, so they agree.
#[derive(Debug)]
pub(crate) struct FirstLines {
    kinds: &'static [FirstLine],
    seen: usize,
    unfinished: Option<Unfinished>,
}

#[derive(Clone, Copy, Debug)]
enum Unfinished {
    Backslash,
    Until(&'static str),
}

impl FirstLines {
    pub fn new(kinds: &'static [FirstLine]) -> Self {
        Self { kinds, seen: 0, unfinished: None }
    }

    pub fn rank(&mut self, line: &[u8]) -> Rank {
        self.seen += 1;
        if self.kinds.is_empty() || self.seen > MOST_FIRST_LINES {
            return Rank::Ordinary;
        }
        if let Some(unfinished) = self.unfinished.take() {
            self.unfinished = match unfinished {
                Unfinished::Until(end) if !line.contains_str(end) => Some(unfinished),
                _ => None,
            };
            return Rank::Required;
        }
        let Some(&kind) = self.kinds.iter().find(|kind| kind.matches(line, self.seen)) else {
            let may_precede_declaration = |kind: &FirstLine| match kind {
                FirstLine::Declaration(token) => self.seen == 1 && line.starts_with_str(token),
                _ => false,
            };
            let is_neutral =
                line.trim_ascii().is_empty() || self.kinds.iter().any(may_precede_declaration);
            return if is_neutral { Rank::Neutral } else { Rank::Ordinary };
        };
        self.unfinished = match kind {
            FirstLine::Shebang if line.ends_with(b"\\") => Some(Unfinished::Backslash),
            FirstLine::Enclosed(_, end) if !line.contains_str(end) => Some(Unfinished::Until(end)),
            _ => None,
        };
        Rank::Required
    }
}

impl FirstLine {
    fn matches(self, line: &[u8], number: usize) -> bool {
        match self {
            Self::Shebang => number == 1 && line.starts_with(b"#!") && !line.starts_with(b"#!["),
            Self::Starting(start) | Self::Enclosed(start, _) => line
                .get(..start.len())
                .is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes())),
            Self::Declaration(token) => {
                let line = line.trim_ascii_start().to_ascii_lowercase();
                let declares =
                    ["coding:", "coding=", "-*-"].iter().any(|word| line.contains_str(word));
                number <= 2 && line.starts_with_str(token) && declares
            }
            Self::Directive(keys) => {
                let key = line.strip_prefix(b"#").and_then(|rest| rest.split_once_str("="));
                key.is_some_and(|(key, _)| {
                    keys.iter().any(|known| key.trim_ascii().eq_ignore_ascii_case(known.as_bytes()))
                })
            }
        }
    }
}
