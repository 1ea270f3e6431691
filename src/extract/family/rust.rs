//! Rust's attributes that hold documentation.

use std::ops::Range;

use bstr::ByteSlice;

use crate::extract::statement::Statement;

pub(in crate::extract) struct DocAttribute {
    pub start: usize,
    /// `None` for the fallback of a condition, such as `cfg_attr(not(unix), doc = "...")`.
    pub string: Option<Range<usize>>,
}

/// The attribute that `statement` ends in but for its `]`, if that is like `#[doc = "Text."`.
pub(in crate::extract) fn doc_attribute(statement: &Statement) -> Option<DocAttribute> {
    let string = statement.strings.last()?.clone();
    let before = statement.masked[..string.start].trim_ascii_end().strip_suffix(b"=")?;
    let before = before.trim_ascii_end().strip_suffix(b"doc")?;
    match statement.masked[string.end..].trim_ascii() {
        b"" => {
            Some(DocAttribute { start: before.strip_suffix(b"#[")?.len(), string: Some(string) })
        }
        b")" => {
            let start = before.rfind("#[")?;
            let condition = before[start..].strip_prefix(b"#[cfg_attr(")?.trim_ascii_start();
            Some(DocAttribute {
                start,
                string: (!condition.starts_with(b"not(")).then_some(string),
            })
        }
        _ => None,
    }
}
