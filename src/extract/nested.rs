//! Fields that stand inside the brackets of one statement, as in TypeScript's `type A = {b: B}`,
//! Rust's `Square { side: f32 }` and the `union {...};` inside a struct of C.

use std::collections::HashSet;

use bstr::ByteSlice;

use super::comment::Comment;
use super::draft::{Definition, Draft, Id};
use super::header::{Role, name_of, name_of_next_field, signature};
use super::record::Read;
use super::words::is_in_name;
use super::{declaration, lists};
use crate::language::definitions::Family;
use crate::model::{Item, Kind, Position};

/// Braces are followed so deep.
const DEEPEST: usize = 8;

/// Adds the fields that have doc comments in the header of the type `holder`. Returns those comments.
pub(super) fn documented_fields(holder: Id, read: &Read<'_>, draft: &mut Draft) -> Vec<Comment> {
    let statement = read.parts.statement;
    let mut comments = Vec::new();
    // Lines are counted from one comment to the next, since there may be very many.
    let (mut offset, mut line) = (0, statement.line);
    for inner in declaration::inner_comments(statement, &read.header) {
        let (start, name) =
            (inner.range.end, name_of_next_field(&statement.masked[inner.range.end..]));
        line += statement.newlines_between(offset, start + name.start);
        offset = offset.max(start + name.start);
        // Only the signature of a call has no name.
        let name = name_of(if name.is_empty() { b"()" } else { &statement.text[start..][name] });
        let field = draft.add(field(name, Kind::Field, line, holder));
        comments.push(
            Comment::of_block(&statement.text[inner.range.clone()], inner.tokens, line)
                .following(field),
        );
    }
    comments
}

/// Adds the fields of `holder` that have no such comment.
pub(super) fn other_fields(holder: Id, read: &Read<'_>, draft: &mut Draft) {
    let (parts, statement, family) = (&read.parts, read.parts.statement, draft.words.row.family);
    let has_fields = match family {
        Family::JavaScript => read.header.role == Role::Alias,
        Family::C | Family::Go | Family::Rust => draft[holder].item.position == Position::InHolder,
        _ => false,
    };
    let first = if family == Family::JavaScript {
        parts.find_assignment(0).unwrap_or(parts.count())
    } else {
        0
    };
    let is_enum = family == Family::C && statement.masked.starts_with(b"enum");
    let mut names = Vec::new();
    for part in (first..parts.count())
        .filter(|&at| has_fields && parts.is_group(at, b"{"))
        .map(|at| parts.all[at])
    {
        let group = &statement.masked[part.start..part.end];
        if is_enum {
            names.extend(
                lists::split(lists::inside(group), b',')
                    .map(|entry| &entry[name_of_next_field(entry)]),
            );
        } else {
            gather(group, family, DEEPEST, &mut names);
        }
    }
    let known: HashSet<_> = draft.definitions[holder + 1..]
        .iter()
        .map(|own| (own.item.line, own.item.name.clone()))
        .collect();
    let (mut offset, mut line) = (0, statement.line);
    for name in names.into_iter().filter(|name| !name.is_empty()) {
        let start = name.as_ptr().addr() - statement.masked.as_ptr().addr();
        line += statement.newlines_between(std::mem::replace(&mut offset, start), start);
        let name = name_of(&statement.text[start..start + name.len()]);
        if !known.contains(&(line, name.clone())) {
            draft.add(field(name, if is_enum { Kind::Variant } else { Kind::Field }, line, holder));
        }
    }
}

/// Adds the names that the members in `group` declare, in their order and as slices of it.
fn gather<'a>(group: &'a [u8], family: Family, depth: usize, names: &mut Vec<&'a [u8]>) {
    let separators: &[u8] = match family {
        Family::C => b";",
        Family::Rust => b",",
        Family::Go => b";\n",
        _ => b";,\n",
    };
    for member in lists::split_at_any(lists::inside(group), separators) {
        if family != Family::C {
            let member = lists::split(member, b' ')
                .find(|word| !word.starts_with(b"#["))
                .map_or(member, |word| &member[word.as_ptr().addr() - member.as_ptr().addr()..]);
            let name = match family {
                Family::Go => 0..member.iter().take_while(|&&byte| is_in_name(byte)).count(),
                _ => name_of_next_field(member),
            };
            // In TypeScript, a line may also go on with a type.
            if family == Family::Go
                || matches!(member[name.end..].trim_ascii_start(), [b':' | b'?' | b'(', ..])
                    && !member.starts_with(b"[")
            {
                names.push(&member[name]);
            }
            continue;
        }
        let mut declarators = member;
        if let Some((open, close)) = member
            .find_byte(b'{')
            .zip(member.rfind_byte(b'}'))
            .filter(|(open, close)| open < close && depth > 0)
        {
            gather(&member[open..=close], family, depth - 1, names);
            declarators = &member[close + 1..];
        }
        for declarator in lists::split(declarators, b',') {
            // A colon leads to the width of a field, but two are part of its type.
            let colon = declarator.rfind_byte(b':').filter(|&at| !declarator[..at].ends_with(b":"));
            let head = declarator[..colon.unwrap_or(declarator.len())].trim_ascii_end();
            names.push(&head[signature::name_after_type(head)]);
        }
    }
}

fn field(name: String, kind: Kind, line: u64, holder: Id) -> Definition {
    Definition::of_item(
        Item { name, kind, position: Position::InHolder, line, ..Item::default() },
        Some(holder),
    )
}
