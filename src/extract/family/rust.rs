//! Rust's attributes that hold documentation, or hide a module.

use std::ops::Range;

use bstr::ByteSlice;

use crate::extract::comment::Sort;
use crate::extract::draft::{Draft, Id};
use crate::extract::header::{Role, name_of};
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::extract::statement::Statement;
use crate::model::{Access, IncludedText, Item, Kind};

/// Lines are counted anew for each file that a statement includes, so only so many count.
const MOST_INCLUDED: usize = 32;

pub(in crate::extract) struct DocAttribute {
    pub start: usize,
    pub sort: Sort,
    /// `None` for the fallback of a condition, such as `cfg_attr(not(unix), doc = "...")`.
    pub string: Option<Range<usize>>,
}

/// The attribute that `statement` ends in but for its `]`, if that is like `#[doc = "Text."`.
pub(in crate::extract) fn doc_attribute(statement: &Statement) -> Option<DocAttribute> {
    let string = statement.strings.last()?.clone();
    let before = statement.masked[..string.start].trim_ascii_end().strip_suffix(b"=")?;
    let before = before.trim_ascii_end().strip_suffix(b"doc")?;
    let (start, is_fallback) = match statement.masked[string.end..].trim_ascii() {
        b"" => (before.strip_suffix(b"#[").or_else(|| before.strip_suffix(b"#!["))?.len(), false),
        b")" => {
            let start = before.rfind_byte(b'#')?;
            let rest = before[start..].trim_start_with(|sign| "#!".contains(sign));
            (start, rest.strip_prefix(b"[cfg_attr(")?.trim_ascii_start().starts_with(b"not("))
        }
        _ => return None,
    };
    let sort = if before[start..].starts_with(b"#!") { Sort::Inner } else { Sort::Special };
    Some(DocAttribute { start, sort, string: (!is_fallback).then_some(string) })
}

/// A variant is as public as its enumeration, unless an attribute hides it.
pub(in crate::extract) fn hide_variant(parts: &Parts<'_>, item: &mut Item) {
    let is_hiding = |at| matches!(parts.text(at), b"[doc(hidden)]" | b"[cfg(test)]");
    if item.kind == Kind::Variant && (0..parts.past_attributes(0)).any(is_hiding) {
        item.access = Access::Private;
    }
}

/// Acts on `#![doc(hidden)]` and on `#[doc = include_str!("a.md")]`, in the body of `parent`.
pub(in crate::extract) fn read_attributes(read: &Read<'_>, parent: Option<Id>, draft: &mut Draft) {
    let (statement, header) = (read.parts.statement, &read.header);
    let is_inner = statement.masked.starts_with(b"#![");
    if ["#![doc(hidden)]", "#![cfg(test)]"].iter().any(|own| statement.masked.starts_with_str(own))
    {
        match parent {
            Some(parent) => draft[parent].item.access = Access::Private,
            None => draft.module.access = Access::Private,
        }
    }
    if !is_inner && matches!(header.role, Role::Nothing | Role::Import | Role::Transparent) {
        return;
    }
    let end = if is_inner { statement.text.len() } else { header.name_start };
    let is_included = |string: &&Range<usize>| {
        let mut before = Some(&statement.masked[..string.start]);
        for word in ["(", "include_str!", "=", "doc"] {
            before = before.and_then(|code| code.trim_ascii_end().strip_suffix(word.as_bytes()));
        }
        string.end <= end && before.is_some()
    };
    for string in statement.strings.iter().filter(is_included).take(MOST_INCLUDED) {
        let item_line = match is_inner {
            true => parent.map(|parent| draft[parent].item.line),
            false => Some(statement.line_at(header.name_start)),
        };
        let path = name_of(statement.text[string.clone()].trim_with(|sign| "r#".contains(sign)));
        let line = statement.line_at(string.start);
        draft.module.included_texts.push(IncludedText { path, item_line, line });
    }
}
