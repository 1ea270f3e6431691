//! The attributes of Ruby's `Struct.new(:a, :b)` and `Data.define(:a, :b)`.

use super::member::Member;
use crate::extract::family::ruby::maker;
use crate::extract::lists;
use crate::extract::record::Read;
use crate::model::Kind;

pub(super) fn attributes<'a>(read: &Read<'a>) -> Vec<Member<'a>> {
    let Some((b"Struct" | b"Data", arguments)) = maker(&read.parts) else { return Vec::new() };
    let symbol =
        |code: &'a [u8]| Some(Member::new(code, vec![code.strip_prefix(b":")?], Kind::Property));
    lists::split_without_angles(arguments, b",").filter_map(symbol).collect()
}
