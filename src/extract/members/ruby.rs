//! The attributes of Ruby's `Struct.new(:a, :b)` and `Data.define(:a, :b)`.

use super::member::Member;
use crate::extract::lists;
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::model::Kind;

/// The `A` and the arguments in `Name = A.new(...)` or `Name = Data.define(...)`.
pub(in crate::extract) fn maker<'a>(parts: &Parts<'a>) -> Option<(&'a [u8], &'a [u8])> {
    let value = parts.find_assignment(0)? + 1;
    let dot = (value..parts.count()).find(|&at| !parts.is_word(at) && !parts.is_sign(at, b":"))?;
    if dot == value
        || !parts.is_sign(dot, b".")
        || !matches!(parts.text(dot + 1), b"new" | b"define")
    {
        return None;
    }
    let length = if parts.is_group(dot + 2, b"(") { parts.text(dot + 2).len() } else { 0 };
    // In `Class.new(A).new` the class is only a step.
    if length > 0 && parts.is_sign(dot + 3, b".") || parts.is_sign(dot + 2, b".") {
        return None;
    }
    let receiver = parts.text_of(value, dot - 1);
    Some((
        receiver.strip_prefix(b"::").unwrap_or(receiver),
        lists::inside(&parts.rest(dot + 2)[..length]),
    ))
}

pub(super) fn attributes<'a>(read: &Read<'a>) -> Vec<Member<'a>> {
    let Some((b"Struct" | b"Data", arguments)) = maker(&read.parts) else { return Vec::new() };
    let symbol =
        |code: &'a [u8]| Some(Member::new(code, vec![code.strip_prefix(b":")?], Kind::Property));
    lists::split_without_angles(arguments, b",").filter_map(symbol).collect()
}
