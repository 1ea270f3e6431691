//! Joins the lines of a paragraph.

use super::{drawing, list};
use crate::doc::dialect::Dialect;
use crate::doc::licence;
use crate::doc::line::Line;
use crate::language::CommentMarkup::{GoDoc, Markdown};

/// The text of a paragraph, with a carriage return where a line must not run on from the last.
pub(super) fn joined(lines: &[Line<'_>], dialect: &Dialect) -> String {
    let mut text = String::with_capacity(lines.iter().map(|line| line.text.len() + 1).sum());
    let is_entry = |line: &Line<'_>| {
        // Go does not read these as list items, but they still keep their line breaks.
        let is_item = dialect.has(GoDoc) && list::item(line, dialect).is_some();
        is_item
            || drawing::starts_entry(line.text)
            || (line.text.starts_with(['C', '(']) && licence::is_notice(line.text))
    };
    let has_entries = lines.len() > 1
        && !dialect.has(Markdown)
        && lines.iter().filter(|line| is_entry(line)).nth(1).is_some();
    for (index, line) in lines.iter().enumerate() {
        if index > 0 {
            let ends_hanging = index > 1
                && line.indent == lines[0].indent
                && lines[index - 1].indent > line.indent + 1;
            text.push(if ends_hanging || (has_entries && is_entry(line)) { '\r' } else { '\n' });
        }
        text.push_str(line.text);
    }
    text
}
