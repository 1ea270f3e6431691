//! The named fields of a table of Lua.

use bstr::ByteSlice;

use super::member::Member;
use crate::extract::lists;
use crate::extract::parts::Parts;
use crate::extract::words::{leading_name, names_in};
use crate::model::{Kind, Position};

/// The fields in `local M = {a = 1, b = function() end}`, or in `return {...}`.
pub(super) fn fields<'a>(parts: &Parts<'a>) -> Vec<Member<'a>> {
    let (last, mut members) = (parts.count().saturating_sub(1), Vec::new());
    let before = last.wrapping_sub(1);
    if !parts.is_group(last, b"{") || !matches!(parts.text(before), b"=" | b"return") {
        return members;
    }
    // The commas in the body of a function do not separate fields.
    let mut depth = 0_usize;
    for code in lists::split_without_angles(lists::inside(parts.rest(last)), b",;") {
        if depth == 0 {
            members.extend(field(code));
        }
        for word in names_in(code) {
            match word {
                b"function" | b"if" | b"do" | b"repeat" => depth += 1,
                b"end" | b"until" => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
    }
    members
}

fn field(code: &[u8]) -> Option<Member<'_>> {
    let (name, rest) = code.split_at(leading_name(code).len());
    let value =
        rest.trim_ascii_start().strip_prefix(b"=").filter(|rest| !rest.starts_with(b"="))?;
    let is_function = value.trim_ascii_start().strip_prefix(b"function");
    let (code, kind) = match is_function.map(<[u8]>::trim_ascii_start) {
        Some([b'(', ..]) => (&code[..=code.find_byte(b')')?], Kind::Function),
        _ if code.contains(&b'\n') => (name, Kind::Variable),
        _ => (code, Kind::Variable),
    };
    Some(Member { position: Position::Apart, ..Member::new(code, vec![name], kind) })
}
