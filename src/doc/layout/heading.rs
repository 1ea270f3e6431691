//! Headings and rulers.

use super::drawing;
use crate::doc::dialect::Dialect;
use crate::doc::licence;
use crate::doc::line::{Line, first_word, split_while};
use crate::language::CommentMarkup::{Haddock, Markdown, RDoc};

/// After `# `, these words make a count or a line for a preprocessor.
const NO_TITLES: &[&str] =
    &["of", "define", "include", "if", "ifdef", "ifndef", "else", "endif", "undef", "is", "="];

/// The sign that `text` is a row of.
pub(crate) fn ruler(text: &str) -> Option<u8> {
    let sign = *text.as_bytes().first()?;
    let least = match sign {
        b'-' | b'=' | b'*' | b'_' | b'~' => 3,
        b'#' | b'+' | b'^' | b'/' => 4,
        _ => return None,
    };
    let is_row = text.bytes().all(|byte| byte == sign || byte == b' ') && !text.contains("  ");
    (is_row && text.bytes().filter(|&byte| byte == sign).count() >= least).then_some(sign)
}

/// The level and the title of `## Title`, or of RDoc's and Haddock's `== Title`.
pub(super) fn marked<'a>(lines: &[Line<'a>], dialect: &Dialect) -> Option<(u8, &'a str)> {
    let sign = *lines[0].text.as_bytes().first()?;
    if sign != b'#' && !(sign == b'=' && (dialect.has(RDoc) || dialect.has(Haddock))) {
        return None;
    }
    let (marks, title) = split_while(lines[0].text, |byte| byte == sign);
    let title = title.strip_prefix(' ')?.trim_ascii_start();
    let unclosed = title.trim_end_matches(char::from(sign));
    let title = if unclosed.ends_with(' ') { unclosed.trim_ascii_end() } else { title };
    let stands_alone = lines.get(1).is_none_or(Line::is_blank);
    let is_sentence = title.len() > 80 || title.ends_with([',', ';']) || drawing::has_gap(title);
    let is_meant = title.contains(char::is_alphanumeric)
        && !NO_TITLES.contains(&first_word(title).0)
        && !is_sentence
        && (stands_alone || marks.len() > 1 || !title.starts_with(char::is_lowercase));
    let is_heading =
        marks.len() <= 6 && (is_meant || dialect.has(Markdown)) && !licence::is_notice(title);
    is_heading.then_some((marks.len() as u8, title))
}

/// The level of a title that has a ruler below it.
pub(super) fn underlined(lines: &[Line<'_>]) -> Option<u8> {
    let [title, below, ..] = lines else { return None };
    let is_wide = below.text.len() >= title.text.chars().count();
    let level = match ruler(below.text)? {
        b'=' => 1,
        b'-' => 2,
        b'~' if is_wide && below.text.len() > 3 && !title.text.ends_with(':') => 2,
        b'^' if is_wide && below.indent == title.indent => 3,
        _ => return None,
    };
    let is_title = title.text.contains(char::is_alphanumeric)
        && !below.text.contains(' ')
        && !drawing::is_drawn(title.text)
        && !licence::is_notice(title.text);
    is_title.then_some(level)
}

/// The title in the second of `lines`, if it is a heading as Go wrote them before it had `#`: a
/// capitalised line without the signs of a sentence, alone between two paragraphs.
pub(super) fn bare<'a>(lines: &[Line<'a>]) -> Option<&'a str> {
    let [above, title, below, next, ..] = lines else { return None };
    let is_alone =
        above.is_blank() && below.is_blank() && !next.is_blank() && next.indent == title.indent;
    let is_title = title.text.starts_with(char::is_uppercase)
        && title.text.ends_with(char::is_alphanumeric)
        && !title.text.contains(|c| ";:!?+*/=[]{}_^&~%#@<>\"\\".contains(c))
        && !title.text.contains(". ")
        && title.text.matches('\'').count() == title.text.matches("'s").count()
        && !licence::is_notice(title.text);
    (is_alone && is_title).then_some(title.text)
}
