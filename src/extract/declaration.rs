//! The text that is shown for a definition.

use std::borrow::Cow;
use std::ops::Range;

use crate::extract::header::{Header, Role};
use crate::extract::statement::{InnerComment, Statement, indent_at};
use crate::scan;

/// A longer value is a table, and says nothing in a reference.
const MOST_LINES_OF_VALUE: usize = 12;
const LONGEST_VALUE: usize = 1000;

/// As typed, without the body and without the indentation of the first line.
pub(super) fn of_item(statement: &Statement, header: &Header) -> Vec<u8> {
    let text = match header.end {
        // What is left of them is about a part of the declaration.
        None if !statement.trailing.is_empty() => statement.text.trim_ascii_end(),
        end => statement.text_before(end.unwrap_or(statement.text.len())),
    };
    let text = without_inner_comments(text, statement, header);
    let text = shortened(&text, header);
    // The colon that leads into an indented body.
    let bare = if let Role::Holder(_) = header.role { text.strip_suffix(b":") } else { None };
    let mut out = Vec::with_capacity(text.len() + 1);
    push_without_indent(bare.unwrap_or(&text).trim_ascii_end(), &statement.indent, &mut out);
    if header.role == Role::Function && !statement.accessors.is_empty() {
        out.extend(b" ".iter().chain(&statement.accessors));
    }
    out
}

/// The doc comments in the header of a type, which are shown below it and not in it.
pub(super) fn inner_comments<'a>(
    statement: &'a Statement,
    header: &'a Header,
) -> impl Iterator<Item = &'a InnerComment> {
    let is_type = matches!(header.role, Role::Alias | Role::Holder(_));
    let shown = header.name_start..header.end.unwrap_or(statement.code_length());
    statement.inner_comments.iter().filter(move |inner| is_type && shown.contains(&inner.range.end))
}

fn without_inner_comments<'a>(
    text: &'a [u8],
    statement: &Statement,
    header: &Header,
) -> Cow<'a, [u8]> {
    let (mut kept, mut copied) = (Vec::new(), 0);
    for InnerComment { range, .. } in inner_comments(statement, header) {
        let Some(after) = text.get(range.end..) else { break };
        kept.extend_from_slice(text.get(copied..range.start).unwrap_or_default());
        // What follows the comment takes its place, and so has its indentation.
        copied = text.len() - after.trim_ascii_start().len();
    }
    if copied == 0 { text.into() } else { [&kept, &text[copied..]].concat().into() }
}

/// What follows the `=` of a constant, as typed.
pub(super) fn value<'a>(statement: &'a Statement, header: &Header) -> Option<&'a [u8]> {
    if !header.has_value {
        return None;
    }
    let rest = statement.text_before(statement.text.len()).get(header.name_start..)?;
    let value = rest[rest.iter().position(|&byte| byte == b'=')? + 1..].trim_ascii();
    Some(value.strip_suffix(b";").unwrap_or(value))
}

/// Appends a field as it follows the one above it in its type, whose own line is indented by `outer`.
pub(super) fn push_field(statement: &Statement, header: &Header, outer: &[u8], out: &mut Vec<u8>) {
    if statement.starts_line {
        out.push(b'\n');
        out.extend(without_start(&statement.indent, outer));
    } else {
        out.push(b' ');
    }
    push_without_indent(&shortened(statement.text.trim_ascii_end(), header), outer, out);
}

/// A macro without its replacement, unless that is a value on the same line.
pub(super) fn of_macro(directive: &Statement, name_end: usize) -> Vec<u8> {
    let (text, rest) = (&directive.text[..], &directive.masked[name_end..]);
    let end = match rest {
        [b'(', ..] => rest.iter().position(|&byte| byte == b')').map_or(0, |at| at + 1) + name_end,
        _ if text.contains(&b'\n') => name_end,
        // The whole model has the comment beside it as its documentation.
        _ => match directive.comments.last() {
            Some(last) if last.range.end >= text.trim_ascii_end().len() => last.range.start,
            _ => text.len(),
        },
    };
    text[..end].trim_ascii_end().to_vec()
}

/// `text` with an ellipsis in place of a long value.
fn shortened<'a>(text: &'a [u8], header: &Header) -> Cow<'a, [u8]> {
    let rest = &text[header.name_start.min(text.len())..];
    let is_data = header.has_value && !matches!(header.role, Role::Alias | Role::Function);
    let is_long = || rest.len() > LONGEST_VALUE || scan::count_newlines(rest) > MOST_LINES_OF_VALUE;
    if is_data
        && is_long()
        && let Some(sign) = rest.iter().position(|&byte| byte == b'=')
    {
        return [&text[..=header.name_start + sign], " …".as_bytes()].concat().into();
    }
    text.into()
}

/// Takes `indent` off each line but the first.
fn push_without_indent(text: &[u8], indent: &[u8], out: &mut Vec<u8>) {
    if indent.is_empty() {
        return out.extend_from_slice(text);
    }
    for (index, line) in text.split_inclusive(|&byte| byte == b'\n').enumerate() {
        out.extend_from_slice(if index > 0 { without_start(line, indent) } else { line });
    }
}

/// `line` without as much of `indent` as it has.
fn without_start<'a>(line: &'a [u8], indent: &[u8]) -> &'a [u8] {
    &line[line.iter().zip(indent).take_while(|(a, b)| a == b).count()..]
}

/// A part of the statement, without the indentation of the line that it starts on.
pub(super) fn of_part(statement: &Statement, range: Range<usize>) -> Vec<u8> {
    let indent = indent_at(&statement.text, range.start);
    let mut out = Vec::new();
    push_without_indent(&statement.text[range], indent, &mut out);
    out
}
