//! The members between the braces of TypeScript's `type A = {b: B}`, of Rust's
//! `Square { side: f32 }`, and of a struct or a union that is the type of a field in C or Go.

use bstr::ByteSlice;

use super::member::Member;
use crate::extract::header::{Role, name_of_next_field, signature};
use crate::extract::lists;
use crate::extract::record::Read;
use crate::extract::statement::Statement;
use crate::extract::words::{is_in_name, leading_name};
use crate::language::definitions::{Definitions, Family};
use crate::model::{Item, Kind, Position};

/// Braces are followed so deep.
const DEEPEST: usize = 8;

/// `item` is what the statement defines.
pub(super) fn members<'a>(read: &Read<'a>, item: &Item) -> Vec<Member<'a>> {
    let (parts, statement, row) = (&read.parts, read.parts.statement, read.parts.words.row);
    // `T extends U ? A : B` has the members of only one branch.
    let is_conditional = (0..parts.count()).any(|at| parts.text(at) == b"extends");
    let holds_members = |&at: &usize| match row.family {
        _ if !parts.is_group(at, b"{") => false,
        Family::JavaScript => {
            read.header.role == Role::Alias
                && !is_conditional
                && parts.is_sign(at.wrapping_sub(1), b"=|&")
        }
        Family::C | Family::Go | Family::Rust => {
            item.position == Position::InHolder && !read.header.has_value
        }
        _ => false,
    };
    let mut members = Vec::new();
    for group in (0..parts.count()).filter(holds_members) {
        let list = lists::inside(parts.masked(group));
        let with_name = |kind| move |code: &'a [u8]| Member::new(code, vec![name_in(code)], kind);
        match row.family {
            Family::C if statement.first_word() == b"enum" => {
                members.extend(lists::split(list, b',').map(with_name(Kind::Variant)))
            }
            Family::C => add_declarators(list, DEEPEST, &mut members),
            Family::Go => members.extend(lists::split_without_angles(list, b";\n").map(go_field)),
            Family::Rust => members.extend(lists::split(list, b',').map(with_name(Kind::Field))),
            _ => add_signatures(list, statement, row, &mut members),
        }
    }
    members
}

/// The name that `code` starts with, after attributes and modifiers.
fn name_in(code: &[u8]) -> &[u8] {
    let first = lists::split(code, b' ').find(|word| !word.starts_with(b"#[")).unwrap_or(code);
    let code = &code[first.as_ptr().addr() - code.as_ptr().addr()..];
    code[name_of_next_field(code)].trim_ascii_end()
}

fn go_field(code: &[u8]) -> Member<'_> {
    Member::new(code, lists::split(code, b',').map(leading_name).collect(), Kind::Field)
}

/// Adds the members of a TypeScript type. A line may also continue the type above it.
fn add_signatures<'a>(
    list: &'a [u8],
    statement: &'a Statement,
    row: &Definitions,
    members: &mut Vec<Member<'a>>,
) {
    let (mut is_open, mut awaits_type) = (false, false);
    for code in lists::split_at_any(list, b";,\n") {
        let name = name_in(code);
        let (before, after) = code.split_at(name.as_ptr().addr() - code.as_ptr().addr());
        let after = after[name.len()..].trim_start_with(|sign| "? ".contains(sign));
        let is_named =
            !name.is_empty() && before.iter().all(|&byte| is_in_name(byte) || byte == b' ');
        let previous = if is_open { members.last_mut() } else { None };
        let goes_on = awaits_type || b"|&?:=".contains(&code[0]);
        awaits_type = matches!(code, [.., b':' | b'|' | b'&'] | [.., b'=', b'>']);
        match (previous, after) {
            (Some(previous), _) if goes_on => {
                let start = statement.range_of(previous.code).start;
                previous.code =
                    statement.masked[start..statement.range_of(code).end].trim_ascii_end();
                continue;
            }
            (None, _) if goes_on => continue,
            (_, [b':', ..]) if is_named => members.push(Member::new(code, vec![name], Kind::Field)),
            (_, [b'(' | b'<', ..]) if is_named => {
                let head = lists::split(after, b':').next().unwrap_or(after);
                let list =
                    if head.starts_with(b"<") { head.find(">(").map_or(0, |at| at + 1) } else { 0 };
                let parameters = Some(signature::parameters_in(lists::inside(&head[list..]), row));
                members.push(Member { parameters, ..Member::new(code, vec![name], Kind::Method) });
            }
            _ => {
                is_open = false;
                continue;
            }
        }
        is_open = true;
    }
}

/// Adds the fields of a C struct or union.
fn add_declarators<'a>(list: &'a [u8], depth: usize, members: &mut Vec<Member<'a>>) {
    for code in lists::split(list, b';') {
        let mut declarators = code;
        if let (Some(open), Some(close)) = (code.find_byte(b'{'), code.rfind_byte(b'}'))
            && open < close
            && depth > 0
        {
            add_declarators(&code[open + 1..close], depth - 1, members);
            declarators = &code[close + 1..];
        }
        let name = |declarator: &'a [u8]| {
            // A colon leads to the width of a field, but two are part of its type.
            let colon = declarator.rfind_byte(b':').filter(|&at| !declarator[..at].ends_with(b":"));
            let head = declarator[..colon.unwrap_or(declarator.len())].trim_ascii_end();
            &head[signature::name_after_type(head)]
        };
        members.push(Member::new(
            code,
            lists::split(declarators, b',').map(name).collect(),
            Kind::Field,
        ));
    }
}
