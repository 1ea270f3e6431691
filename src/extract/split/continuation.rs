//! Whether a statement goes on past the end of its line.

use bstr::ByteSlice;

use crate::extract::family::fsharp;
use crate::extract::header::lead::first_part;
use crate::extract::parts::Parts;
use crate::extract::statement::{Statement, width};
use crate::extract::words::{Words, is_in_capitals, is_in_name};
use crate::language::definitions::{Bodies, Ends, Family, Holder, Meaning, Members};
use crate::scan;

/// What starts the next line that is not blank.
pub(super) struct NextLine<'a> {
    pub indent: &'a [u8],
    /// Its code. Empty if it starts with a comment, a string or a directive.
    pub code: &'a [u8],
    pub is_after_blank_line: bool,
}

/// What is known of the statement so far, so that it is not read again at each of its lines.
#[derive(Default)]
pub(super) struct Continuation {
    /// The code before this offset is only attributes.
    attributes_end: usize,
    has_more_than_attributes: bool,
    has_more_than_macros: bool,
    starts_type: bool,
}

impl Continuation {
    /// `statement` has no bracket open.
    pub fn goes_on(&mut self, statement: &Statement, next: &NextLine<'_>, words: &Words) -> bool {
        let code = statement.code();
        let is_continued = match (words.row.ends, words.row.bodies) {
            (Ends::Nowhere, _) => !self.ends_without_semicolon(statement, next, words),
            (Ends::EveryLine, _) => code.ends_with(b"\\"),
            (Ends::Dedent, _) => {
                (width(next.indent) > width(&statement.indent)
                    || (words.starts(Meaning::Continues, next.code)
                        && !next.code.starts_with(b"[@@@")))
                    && !words.starts(Meaning::BlockStart, statement.last_word())
            }
            (Ends::Line, Bodies::Braces) => {
                leads_on(code)
                    || (words.row.is(Family::JavaScript) && ends_in_operator(statement))
                    || follows_on(next.code, words)
                    || awaits_constructor(statement, next, words)
                    || (next.code.is_empty() && awaits_body(statement, words))
            }
            (Ends::Line, _) if words.row.is(Family::Python) => code.ends_with(b"\\"),
            // In Ruby's `alias both &` the sign is a name.
            (Ends::Line, _) if words.row.is(Family::Ruby) && code.ends_with(b" &") => false,
            (Ends::Line, _)
                if words.row.is(Family::Elixir)
                    && matches!(code, [.., b':', b':'] | [.., b' ', b'|']) =>
            {
                true
            }
            (Ends::Line, _) if words.row.is(Family::Elixir) && next.code.starts_with(b"| ") => true,
            (Ends::Line, _)
                if words.row.is(Family::FSharp)
                    && width(next.indent) > width(&statement.indent)
                    && fsharp::awaits_body(statement, words) =>
            {
                true
            }
            (Ends::Line, Bodies::Indentation) => {
                matches!(code, [.., b',' | b'\\' | b'&'])
                    || words.starts(Meaning::Continues, next.code)
                    || words.starts(Meaning::BlockStart, next.code)
            }
            (Ends::Line, Bodies::Forms) => false,
        };
        // The text in Elixir's `@impl true` and then `@doc "..."` must not be taken for a part of that.
        if words.starts(Meaning::DocAbove, next.code) && words.row.is(Family::Elixir) {
            return false;
        }
        is_continued || self.is_only_attributes(statement, words)
    }

    pub fn is_only_attributes(&mut self, statement: &Statement, words: &Words) -> bool {
        let end = statement.code().len();
        if !self.has_more_than_attributes && self.attributes_end < end {
            self.has_more_than_attributes =
                !is_attributes_from(self.attributes_end, statement, words);
            self.attributes_end = end;
        }
        end > 0 && !self.has_more_than_attributes
    }

    /// Whether the statement is the start of a type's header, whose body is still to come.
    pub fn starts_type(&mut self, statement: &Statement, words: &Words) -> bool {
        if !self.starts_type {
            let parts = Parts::of(statement, words);
            self.starts_type =
                matches!(parts.meaning(first_part(&parts)), Some(Meaning::Holder(_)));
        }
        self.starts_type
    }

    fn ends_without_semicolon(
        &mut self,
        statement: &Statement,
        next: &NextLine<'_>,
        words: &Words,
    ) -> bool {
        let code = statement.code();
        if code.starts_with(b"@") && is_line_of_its_own(code, words) {
            return !next.code.starts_with(b"{");
        }
        let starts_afresh = || {
            let is_label = |meaning| words.starts(meaning, next.code);
            let is_keyword =
                next.code.starts_with(b"@") || words.starts(Meaning::Namespace, next.code);
            next.is_after_blank_line
                || next.code.is_empty()
                || is_keyword
                || is_label(Meaning::Public)
                || is_label(Meaning::Private)
        };
        words.row.is(Family::C) && starts_afresh() && self.is_only_macros(statement, words)
    }

    /// A macro may stand alone with no semicolon: `Q_OBJECT`, `DEFINE_LOCK(name)`.
    fn is_only_macros(&mut self, statement: &Statement, words: &Words) -> bool {
        if !self.has_more_than_macros {
            let parts = Parts::of(statement, words);
            let is_call = (0..parts.count()).step_by(2).all(|at| parts.is_group(at + 1, b"("));
            let is_macro = |at| parts.is_group(at, b"(") || is_in_capitals(parts.text(at));
            self.has_more_than_macros = !is_call && !(0..parts.count()).all(is_macro);
        }
        !self.has_more_than_macros
    }
}

/// Whether a line that ends like `code` needs another.
fn leads_on(code: &[u8]) -> bool {
    matches!(
        code,
        [.., b',' | b'=' | b'.' | b'|' | b'&' | b'\\' | b':' | b'<']
            | [.., b'=' | b'-', b'>']
            | [.., b'<', b'-']
            | [.., b' ', b'+']
    )
}

/// Whether the line ends in a word or a sign of TypeScript that a type has to follow.
fn ends_in_operator(statement: &Statement) -> bool {
    let word = statement.last_word();
    let is_after_blank = statement.code()[..statement.code().len() - word.len()]
        .last()
        .is_some_and(u8::is_ascii_whitespace);
    (is_after_blank && matches!(word, b"extends" | b"implements" | b"keyof"))
        || statement.code().ends_with(b" ?")
}

/// Whether a line that starts like `code` needs the one above it.
fn follows_on(code: &[u8], words: &Words) -> bool {
    matches!(code, [b'{' | b'.' | b':' | b'|' | b'&' | b'=' | b'?' | b'>', ..] | [b'-', b'>', ..])
        || words.starts(Meaning::Continues, code)
}

/// In JavaScript a class always has a body, so a comment cannot be the end of its header.
fn awaits_body(statement: &Statement, words: &Words) -> bool {
    const REACH: usize = 64;
    let code = statement.code();
    let start = code[..code.len().min(REACH)].split(u8::is_ascii_whitespace);
    let is_header = |pair: (&[u8], &[u8])| matches!(pair, (b"class" | b"interface", &[first, ..]) if is_in_name(first));
    words.row.is(Family::JavaScript)
        && !code.ends_with(b"}")
        && start.clone().zip(start.skip(1)).any(is_header)
}

/// Whether `statement` is just Kotlin's `class Name`, and the next line has its constructor, or has a
/// comment that may be about that.
fn awaits_constructor(statement: &Statement, next: &NextLine<'_>, words: &Words) -> bool {
    const REACH: usize = 256;
    if !words.row.is(Family::Kotlin) {
        return false;
    }
    let line = scan::split_line(&next.code[..next.code.len().min(REACH)]).0;
    let is_next =
        !next.is_after_blank_line && (line.is_empty() || line.contains_str("constructor"));
    let code = statement.code();
    let mut last_words =
        code[code.len().saturating_sub(REACH)..].rsplit(|byte| b" \n<".contains(byte));
    is_next
        && !code.ends_with(b")")
        && last_words.any(|word| matches!(words.meaning(word), Some(Meaning::Holder(_))))
}

/// Objective-C's `@interface Name`, `@optional` and `@end` have no semicolon.
fn is_line_of_its_own(code: &[u8], words: &Words) -> bool {
    let word = &code[..=code[1..].iter().take_while(|&&byte| is_in_name(byte)).count()];
    match words.meaning(word) {
        Some(Meaning::Holder(Holder { members: Members::UntilEnd, .. }) | Meaning::Public) => true,
        _ => word == b"@end" && words.row.is(Family::C),
    }
}

/// Whether the statement's code from `offset` on is only attributes and preambles.
fn is_attributes_from(offset: usize, statement: &Statement, words: &Words) -> bool {
    let code = &statement.code()[offset..];
    let first = code.trim_ascii_start();
    if offset > 0 && words.has(Meaning::Preamble) {
        // A preamble goes on in the lines that are indented further.
        let blanks = &code[..code.len() - first.len()];
        let indent = blanks.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        if width(indent) > width(&statement.indent) {
            return true;
        }
    }
    let may_be = matches!(first, [b'@' | b'#' | b'[', ..])
        || (words.row.is(Family::C) && first.starts_with(b"template"))
        || words.starts(Meaning::Preamble, first);
    if !may_be {
        return false;
    }
    let parts = Parts::from_offset(statement, offset, words);
    first_part(&parts) >= parts.count()
}
