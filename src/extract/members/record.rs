//! Records the members inside a statement, each with its declaration and its comments.

use std::ops::Range;

use foldhash::HashSet;

use super::member::Member;
use super::{braces, haskell, lua, parameters, ruby};
use crate::extract::comment::Typed;
use crate::extract::declaration;
use crate::extract::draft::{Beside, Definition, Id};
use crate::extract::findings::Findings;
use crate::extract::header::name_of;
use crate::extract::record::Read;
use crate::extract::statement::Statement;
use crate::language::definitions::{Definitions, DocToken, Family, PlainComments, Privacy};
use crate::model::{Access, Item, Kind};

/// Each name has a copy of its declaration, so only so many of one count.
const MOST_NAMES: usize = 64;

/// `id` is what the statement defines. The members of a constructor go to its type.
pub(in crate::extract) fn add(id: Id, read: &Read<'_>, findings: &mut Findings) {
    let Definition { item, parent, .. } = &findings.draft[id];
    let holder = if item.kind == Kind::Constructor { *parent } else { Some(id) };
    let mut members = braces::members(read, item);
    members.extend(parameters::members(read, item));
    match read.parts.words.row.family {
        Family::Haskell => members.extend(haskell::constructors(read)),
        Family::Lua if item.owner.is_empty() => members.extend(lua::fields(&read.parts)),
        Family::Ruby => members.extend(ruby::attributes(read)),
        _ => {}
    }
    record(members, holder, read, findings);
}

pub(in crate::extract) fn record(
    members: Vec<Member<'_>>,
    holder: Option<Id>,
    read: &Read<'_>,
    findings: &mut Findings,
) {
    let (statement, row) = (read.parts.statement, read.parts.words.row);
    if members.is_empty() {
        return;
    }
    let newlines: Vec<_> = memchr::memchr_iter(b'\n', &statement.text).collect();
    let mut known = HashSet::default();
    for mut member in members {
        let range = statement.range_of(member.code);
        for name in member.names.iter().filter(|name| !name.is_empty()).take(MOST_NAMES) {
            let place = statement.range_of(name);
            let name = match &statement.text[place.clone()] {
                // An operator is named as a list of exports names it.
                operator @ [b':', ..] => name_of(&[b"(", operator, b")"].concat()),
                name => name_of(name),
            };
            // The cases of a type may share a field. Methods of one name are overloads.
            if !known.insert(name.clone()) && member.kind != Kind::Method {
                continue;
            }
            let is_private =
                row.privacy == Privacy::LowerCase && !name.starts_with(char::is_uppercase);
            let item = Item {
                name,
                kind: member.kind,
                access: if is_private { Access::Private } else { member.access },
                position: member.position,
                line: statement.line + newlines.partition_point(|&at| at < place.start) as u64,
                declaration: declaration::of_part(statement, range.clone()),
                parameters: member.parameters.take(),
                ..Item::default()
            };
            let id = findings.draft.add(Definition::of_item(item, holder));
            findings.draft.beside.extend(comment_of(id, range.clone(), statement, row));
        }
    }
}

/// The comment above the member at `range`, or else the one after it.
fn comment_of(
    id: Id,
    range: Range<usize>,
    statement: &Statement,
    row: &Definitions,
) -> Option<Beside> {
    let (all, code) = (&statement.comments, &statement.masked);
    let is_gap = |byte: &&u8| byte.is_ascii_whitespace() || b",;|=".contains(byte);
    let start = range.start - code[..range.start].iter().rev().take_while(is_gap).count();
    let end = range.end + code[range.end..].iter().take_while(is_gap).count();
    let between = |from: usize, to: usize| {
        let rest = &all[all.partition_point(|own| own.range.start < from)..];
        let inside = rest.iter().take_while(move |own| own.range.start < to);
        inside.map(|own| Typed::of(own, &statement.text)).filter(|own| !own.is_directive())
    };
    let token = |text| row.doc_token(text);
    let mut chosen: Vec<_> = between(start, range.start)
        .skip_while(|own| token(own.text) != Some(DocToken::Outer))
        .collect();
    if chosen.is_empty() {
        let after =
            between(range.end, end).take_while(|own| token(own.text) != Some(DocToken::Outer));
        chosen.extend(after);
        match chosen.first() {
            Some(first) if token(first.text) == Some(DocToken::Trailing) => {}
            Some(first) if first.newlines_above == 0 => chosen.truncate(1),
            _ => chosen.clear(),
        }
    }
    if chosen.is_empty() && row.plain_comments == PlainComments::Count && !row.is(Family::Haskell) {
        let above = between(start, range.start);
        chosen.extend(above.filter(|own| own.newlines_above > 0 && token(own.text).is_none()));
    }
    let first = chosen.first()?;
    let text = chosen.iter().flat_map(|own| own.stripped(row)).collect();
    Some(Beside { id, text, line: first.line, is_doc_comment: token(first.text).is_some() })
}
