//! Which lines of a file an include takes.

use std::path::Path;

use super::line::{Line, numbered};
use super::section::{self, Form};
use crate::diagnostic::with_nearest;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    Whole,
    /// Each must have its first line. MkDocs and mdBook let it end beyond the last, and books rely on that.
    Lines(Vec<LineRange>),
    /// It must have all its lines.
    Exactly(LineRange),
    Section(Form, String),
}

/// Both ends count from 1 and belong to it. A negative one counts from the end, as in MkDocs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LineRange {
    pub first: Option<i64>,
    pub last: Option<i64>,
}

impl Selection {
    /// The lines that it takes of `text`, which is that of `path`, or why it cannot.
    pub fn of<'a>(&self, path: &Path, text: &'a str) -> Result<Vec<Line<'a>>, String> {
        let (lines, file) = (numbered(text), path.display());
        match self {
            Self::Whole => Ok(lines),
            Self::Exactly(LineRange { last: Some(last), .. }) if *last > lines.len() as i64 => {
                Err(format!("{file} has no line {last}; its last is {}", lines.len()))
            }
            Self::Exactly(range) => Self::Lines(vec![*range]).of(path, text),
            Self::Lines(ranges) => {
                let taken = ranges.iter().map(|range| range.of(&lines));
                let parts: Result<Vec<_>, _> = taken.collect();
                parts.map(|parts| parts.concat()).map_err(|lack| format!("{file} has {lack}"))
            }
            Self::Section(form, name) => match section::find(&lines, *form, name) {
                Some(found) => found.map_err(|lack| format!("{file} has {lack}")),
                None => Err(with_nearest(
                    format!("{file} has no section `{name}`"),
                    name,
                    section::names(&lines, *form),
                )),
            },
        }
    }
}

impl LineRange {
    fn of<'l, 'a>(self, lines: &'l [Line<'a>]) -> Result<&'l [Line<'a>], String> {
        let count = lines.len() as i64;
        // To MkDocs, the end of the last line starts one more, which is empty.
        let from_start = |number: i64| if number < 0 { count + 2 + number } else { number };
        let first = self.first.map_or(1, from_start).max(1);
        match self.last.map_or(count, from_start).min(count) {
            _ if first > count => Err(format!("no line {first}; its last is {count}")),
            last if last < first => Err(format!("no lines from {first} to {last}")),
            last => Ok(&lines[first as usize - 1..last as usize]),
        }
    }
}
