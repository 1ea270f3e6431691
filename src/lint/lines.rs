//! Finds the line of a word in a comment. The model knows only where each comment starts.

use std::fmt::Display;
use std::sync::OnceLock;

use crate::batch::{Diagnostic, Input, Job};
use crate::extract::Extents;
use crate::language::Language;

/// No comment is searched further.
const LONGEST_COMMENT: usize = 2000;

/// The text of one source, which is read again only when a check needs it.
pub(super) struct SourceText<'a> {
    job: &'a Job,
    pub input: &'a Input,
    text: OnceLock<(String, Vec<usize>)>,
    extents: OnceLock<Extents>,
}

impl<'a> SourceText<'a> {
    pub fn new(job: &'a Job, input: &'a Input) -> Self {
        Self { job, input, text: OnceLock::new(), extents: OnceLock::new() }
    }

    /// The text, and where each of its lines starts.
    fn text(&self) -> &(String, Vec<usize>) {
        self.text.get_or_init(|| {
            let text = self.job.text_of(self.input).unwrap_or_default();
            let starts =
                [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
            (text, starts)
        })
    }

    pub fn extents(&self, language: &'static Language) -> &Extents {
        self.extents.get_or_init(|| Extents::of(&self.text().0, language))
    }

    pub fn warning(&self, line: u64, message: impl Display) -> Diagnostic {
        Diagnostic::warning(message).about(self.input.name()).at(Some(line))
    }

    /// The lines from `start` on that have `word`, each with what stands before and after it.
    fn places(&self, start: u64, word: &str) -> impl Iterator<Item = (u64, &str, &str)> {
        let (text, starts) = self.text();
        let offset = starts.get(start.saturating_sub(1) as usize).copied().unwrap_or(text.len());
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        (start..).zip(text[offset..].lines().take(LONGEST_COMMENT)).flat_map(
            move |(number, line)| {
                let around = line
                    .match_indices(word)
                    .map(move |(at, _)| (number, &line[..at], &line[at + word.len()..]));
                around.filter(move |(_, before, after)| {
                    !before.ends_with(is_in_word) && !after.starts_with(is_in_word)
                })
            },
        )
    }

    pub fn line_of(&self, start: u64, word: &str) -> Option<u64> {
        self.places(start, word).next().map(|(line, ..)| line)
    }

    /// The line on which a comment names `name` as a member of `holder`, or of its own type if that is empty.
    pub fn line_of_member(&self, start: u64, holder: &str, name: &str) -> u64 {
        let follows_holder = |before: &str| {
            let bare = before.trim_end_matches(['#', '.', ':', '-', '>', '\\', '$']);
            match holder {
                "" => before.ends_with('#') || before.ends_with("Self::"),
                _ => bare.len() < before.len() && bare.ends_with(holder),
            }
        };
        let mut places = self.places(start, name);
        places.find(|(_, before, _)| follows_holder(before)).map_or(start, |(line, ..)| line)
    }

    /// The lines from `start` on that have the form of an entry for `name` in a comment's list.
    pub fn lines_of_entries(&self, start: u64, name: &str) -> impl Iterator<Item = u64> {
        let entries = self.places(start, name).filter(|(_, before, after)| is_entry(before, after));
        entries.map(|(line, ..)| line)
    }
}

/// Whether the word between these two is the name of an entry, as in `@param name` or `name: text`.
fn is_entry(before: &str, after: &str) -> bool {
    let before = before.trim_start_matches(|c: char| c.is_whitespace() || "/*#!-\"'`".contains(c));
    if matches!(before, "" | "@") {
        let (rest, signs): (_, &[&str]) = match after.strip_prefix('`') {
            Some(rest) => (rest, &[" -"]),
            None => (after, &[",", " ("]),
        };
        return rest.is_empty()
            || rest.trim_start().starts_with(':')
            || signs.iter().any(|sign| rest.starts_with(sign));
    }
    let tag = before.split_whitespace().next().unwrap_or_default().to_ascii_lowercase();
    let lead = before.trim_end_matches(|c: char| " \t$&.*[<\"".contains(c));
    let follows_type =
        lead.ends_with(['}', ']', '=']) || before.ends_with('$') || tag.starts_with(':');
    ["param", "arg", "key", "template"].iter().any(|word| tag.contains(word))
        && (!lead.contains([' ', '\t']) || follows_type)
}
