//! The parameters of a record or a constructor that are members of its type too.

use super::member::Member;
use crate::extract::header::{Role, name_of_next_field, signature};
use crate::extract::lists;
use crate::extract::record::Read;
use crate::language::definitions::{Family, Meaning};
use crate::model::{Access, Item, Kind};

/// `item` is what the statement defines.
pub(super) fn members<'a>(read: &Read<'a>, item: &Item) -> Vec<Member<'a>> {
    let (parts, words) = (&read.parts, read.parts.words);
    let has_list = match words.row.family {
        Family::JavaScript | Family::Php => item.kind == Kind::Constructor,
        _ => matches!(read.header.role, Role::Holder(_)),
    };
    let mut members = Vec::new();
    if !has_list {
        return members;
    }
    let name = parts.index_at(read.header.name_start);
    let mut takes_all = (0..name).any(|at| words.starts(Meaning::Record, parts.text(at)));
    let is_before_bases =
        |&at: &usize| !parts.is_sign(at, b":") && !parts.means(at, Meaning::Continues);
    let is_list = |&at: &usize| parts.is_group(at, b"(") && !parts.text(at - 1).starts_with(b"@");
    let is_property = matches!(words.row.family, Family::CSharp | Family::Kotlin);
    let kind = if is_property { Kind::Property } else { Kind::Field };
    for list in (name + 1..parts.count()).take_while(is_before_bases).filter(is_list) {
        for code in lists::split(lists::inside(parts.masked(list)), b',') {
            let head = lists::split(code, b'=').next().unwrap_or(code);
            let modifiers = || lists::split(head, b' ').take_while(|word| !word.ends_with(b":"));
            let has = |meaning| {
                modifiers().any(|word| words.starts(meaning, word) && !word.ends_with(b"(set)"))
            };
            if !takes_all && !has(Meaning::Promotes) {
                continue;
            }
            let name = if words.row.is_typed() || words.row.is(Family::Php) {
                signature::name_after_type(head)
            } else {
                name_of_next_field(head)
            };
            let access = match modifiers().any(|word| word == b"protected") {
                _ if has(Meaning::Private) => Access::Private,
                true => Access::Protected,
                false => Access::Public,
            };
            members.push(Member { access, ..Member::new(code, vec![&head[name]], kind) });
        }
        takes_all = false;
    }
    members
}
