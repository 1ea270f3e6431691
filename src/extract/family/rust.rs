//! Rust's attributes that hold documentation.

use std::ops::Range;

use crate::extract::statement::Statement;

/// If `statement` ends in `#[doc = "Text."`: where that attribute starts, and where its string lies.
pub(in crate::extract) fn doc_attribute(statement: &Statement) -> Option<(usize, Range<usize>)> {
    let string = statement.strings.last().filter(|last| last.end == statement.text.len())?;
    let before = statement.masked[..string.start].trim_ascii_end().strip_suffix(b"=")?;
    Some((before.trim_ascii_end().strip_suffix(b"#[doc")?.len(), string.clone()))
}
