//! Tells code from prose by its indentation.

use super::drawing;
use crate::doc::dialect::Dialect;
use crate::doc::line::{self, Line};
use crate::language::CommentMarkup::{GoDoc, Markdown};

/// What the paragraphs so far have shown of their author's habits.
pub(super) struct Indentation {
    /// The column of the last prose.
    text: usize,
    /// The indentation of the latest paragraph opening that was indented, as in a printed book.
    opening: Option<usize>,
}

/// How far past the text code is indented right below a colon.
pub(super) fn introduced_step(dialect: &Dialect) -> usize {
    if dialect.has(GoDoc) { 1 } else { 2 }
}

impl Indentation {
    pub fn new(text: usize) -> Self {
        Self { text, opening: None }
    }

    /// The column from which on a line is code, where no colon introduces it.
    pub fn code_column(&self, dialect: &Dialect) -> usize {
        self.text + if dialect.has(Markdown) { 4 } else { introduced_step(dialect) }
    }

    pub fn note_paragraph(&mut self, lines: &[Line<'_>]) {
        if let [first, second, ..] = lines
            && first.indent >= second.indent + 2
        {
            self.opening = Some(first.indent);
        }
        if let Some(last) = lines.last().filter(|last| self.opening != Some(last.indent)) {
            self.text = last.indent;
        }
    }

    /// How many of the first lines of `rest` are code.
    pub fn code_count(&self, above: &[Line<'_>], rest: &[Line<'_>], dialect: &Dialect) -> usize {
        let is_introduced = above.last().is_some_and(|line| line.text.ends_with(':'));
        let least = if is_introduced {
            self.text + introduced_step(dialect)
        } else {
            self.code_column(dialect)
        };
        let opens_paragraph = |lines| !dialect.has(Markdown) && self.opens_paragraph(lines, least);
        if rest[0].indent < least || (!is_introduced && opens_paragraph(rest)) {
            return 0;
        }
        let starts_other = |at: usize| {
            // A fence that is indented like the text above it is a block of its own.
            let is_fence = rest[at].indent <= rest[0].indent && rest[at].text.starts_with("```");
            rest[at - 1].is_blank()
                && (is_fence || (self.opening.is_some() && opens_paragraph(&rest[at..])))
        };
        let is_code =
            |&at: &usize| rest[at].is_blank() || (rest[at].indent >= least && !starts_other(at));
        let count = line::trimmed(&rest[..1 + (1..rest.len()).take_while(is_code).count()]).len();
        count + drawing::sequel_count(&rest[count..])
    }

    /// Whether the first of `lines` is indented as in a book, though code starts at column `least`.
    /// For a paragraph of one line, only the author's habit can tell.
    fn opens_paragraph(&self, lines: &[Line<'_>], least: usize) -> bool {
        let first = lines[0];
        let is_plain_word = |word: &&str| !word.is_empty() && word.chars().all(char::is_lowercase);
        let is_sentence = first.text.starts_with(char::is_alphabetic)
            && first.text.split(' ').filter(is_plain_word).count() >= 3
            && !drawing::is_statement(first.text)
            && !drawing::is_drawn(first.text);
        let is_habit = self.opening == Some(first.indent);
        match lines.get(1).filter(|next| !next.is_blank()) {
            Some(next) => {
                is_sentence && next.indent < least && (first.indent <= least + 2 || is_habit)
            }
            None => is_sentence && is_habit,
        }
    }
}
