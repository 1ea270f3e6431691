//! Whether a statement goes on past the end of its line.

use super::lead::first_part;
use super::parts::{Parts, Shape};
use super::statement::{Statement, width};
use super::words::{Words, is_in_capitals, is_in_name};
use crate::language::definitions::{Bodies, Ends, Headers, Meaning};

/// Attributes are short. The bound keeps a long statement from being read again at each line.
const LONGEST_ATTRIBUTES: usize = 4096;

/// What starts the next line that is not blank.
pub(super) struct NextLine<'a> {
    pub indent: &'a [u8],
    /// Its code. Empty if it starts with a comment or a string.
    pub code: &'a [u8],
    pub is_after_blank_line: bool,
}

/// `statement` has no bracket open.
pub(super) fn goes_on(statement: &Statement, next: &NextLine<'_>, words: &Words) -> bool {
    let code = statement.masked.trim_ascii_end();
    let is_continued = match words.row.ends {
        // A macro may stand alone with no semicolon: `Q_OBJECT`.
        Ends::Nowhere => {
            !((next.is_after_blank_line || next.code.is_empty() || starts_label(next, words))
                && is_only_macros(statement, words))
        }
        Ends::EveryLine => code.ends_with(b"\\"),
        Ends::Dedent => {
            let last_word =
                &code[code.iter().rposition(|&byte| !is_in_name(byte)).map_or(0, |at| at + 1)..];
            width(next.indent) > width(&statement.indent)
                && !words.starts(Meaning::BlockStart, last_word)
        }
        Ends::Line if words.row.bodies == Bodies::Braces => {
            matches!(
                code,
                [.., b',' | b'=' | b'.' | b'|' | b'&' | b'\\' | b':']
                    | [.., b'=' | b'-', b'>']
                    | [.., b'<', b'-']
                    | [.., b' ', b'+']
            ) || matches!(
                next.code,
                [b'{' | b'.' | b':' | b'|' | b'&' | b'=' | b'?' | b'>', ..] | [b'-', b'>', ..]
            ) || words.starts(Meaning::Continues, next.code)
                || code.ends_with(b"<")
        }
        Ends::Line => {
            words.row.bodies != Bodies::Forms && matches!(code, [.., b',' | b'\\' | b'&'])
        }
    };
    is_continued || is_only_attributes(statement, words)
}

/// Whether the statement so far is only what stands between a comment and its definition.
pub(super) fn is_only_attributes(statement: &Statement, words: &Words) -> bool {
    let may_be = matches!(statement.masked[..], [b'@' | b'#' | b'[', ..])
        || statement.masked.starts_with(b"template")
        || words.starts(Meaning::Preamble, &statement.masked);
    // `#![...]` belongs to what is around it.
    may_be
        && statement.masked.len() <= LONGEST_ATTRIBUTES
        && !statement.masked.starts_with(b"#![")
        && {
            let parts = Parts::of(statement, words);
            first_part(&parts) >= parts.all.len()
        }
}

fn starts_label(next: &NextLine<'_>, words: &Words) -> bool {
    words.starts(Meaning::Public, next.code) || words.starts(Meaning::Private, next.code)
}

fn is_only_macros(statement: &Statement, words: &Words) -> bool {
    if statement.masked.starts_with(b"#![") {
        return true;
    }
    words.row.headers == Headers::TypedWithMacros
        && statement.masked.len() <= LONGEST_ATTRIBUTES
        && {
            let parts = Parts::of(statement, words);
            let is_call = parts.all.len() == 2 && parts.shape(1) == Some(Shape::Group(b'('));
            is_call
                || (0..parts.all.len()).all(|at| match parts.shape(at) {
                    Some(Shape::Word) => is_in_capitals(parts.text(at)),
                    shape => shape == Some(Shape::Group(b'(')),
                })
        }
}
