//! F#, where one keyword starts many kinds of type, and another many kinds of member.

use bstr::ByteSlice;

use crate::extract::draft::{Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Header, Role, Stated, lead, name_of};
use crate::extract::members;
use crate::extract::parts::Parts;
use crate::extract::record::{self, Read};
use crate::extract::scopes::Scopes;
use crate::extract::statement::Statement;
use crate::extract::words::Words;
use crate::language::definitions::{Holder, Meaning, Members};
use crate::model::{Access, Binding, Kind};

/// The words before a definition's name.
struct Lead<'a> {
    /// The first that is more than a modifier.
    keyword: &'a [u8],
    access: Stated,
    binding: Binding,
    /// The index of the part after them.
    name: usize,
}

impl<'a> Lead<'a> {
    fn of(parts: &Parts<'a>) -> Self {
        let (access, binding) = (Stated::Nothing, Binding::Instance);
        let mut lead = Self { keyword: b"", access, binding, name: lead::first_part(parts) };
        loop {
            let word = parts.text(lead.name);
            match (parts.meaning(lead.name), word) {
                (Some(Meaning::Private), _) => lead.access = Stated::Private,
                (_, b"static") => lead.binding = Binding::Type,
                (Some(Meaning::Modifier), _) | (_, b"public") => {}
                (_, b"val" | b"member") if !lead.keyword.is_empty() => {}
                (Some(Meaning::Itself | Meaning::BodyStart), _) => return lead,
                (Some(_), _) | (_, b"and" | b"default" | b"new") if lead.keyword.is_empty() => {
                    lead.keyword = word
                }
                _ => return lead,
            }
            lead.name = parts.past_attributes(lead.name + 1);
        }
    }
}

/// Whether `statement` is a header that has not come to its body yet.
pub(in crate::extract) fn awaits_body(statement: &Statement, words: &Words) -> bool {
    // It is read again at each of its lines.
    const LONGEST_HEADER: usize = 2048;
    if statement.code().len() > LONGEST_HEADER || statement.last_word() == b"with" {
        return false;
    }
    let parts = Parts::of(statement, words);
    let keyword = Lead::of(&parts).keyword;
    !matches!(keyword, b"" | b"module" | b"namespace" | b"open" | b"inherit" | b"interface")
        && body_sign(&parts).is_none()
}

fn body_sign(parts: &Parts<'_>) -> Option<usize> {
    (0..parts.count()).find(|&at| parts.is_sign(at, b"="))
}

pub(in crate::extract) fn header(parts: &Parts<'_>, scopes: &Scopes, draft: &Draft) -> Header {
    let (lead, is_in_type) = (Lead::of(parts), scopes.holder().is_some());
    let mut header = match lead.keyword {
        b"open" => return Header::of_role(Role::Import),
        b"namespace" | b"module" => module(parts, lead.name),
        b"type" => of_type(parts, lead.name),
        b"and" if follows_type(scopes, draft) => of_type(parts, lead.name),
        b"exception" => Header::named(Role::Alias, parts, lead.name),
        b"new" => {
            let header = Header::named(Role::Function, parts, lead.name - 1);
            up_to_body(Header { kind: Some(Kind::Constructor), ..header }, parts)
        }
        b"val" if is_in_type => Header::named(Role::Variable, parts, lead.name),
        b"" if is_in_type && parts.is_sign(lead.name, b"|") => {
            let header = Header::named(Role::Variable, parts, parts.past_attributes(lead.name + 1));
            Header { kind: Some(Kind::Variant), ..header }
        }
        b"" | b"default" | b"inherit" | b"interface" => Header::of_role(Role::Nothing),
        _ => value(parts, lead.name, scopes),
    };
    let is_local = is_in_type && matches!(lead.keyword, b"let" | b"and");
    header.access = if is_local { Stated::Private } else { lead.access };
    Header { binding: lead.binding, ..header }
}

/// `and` starts one more definition like the last one beside it.
fn follows_type(scopes: &Scopes, draft: &Draft) -> bool {
    let last = draft.definitions.len().checked_sub(1);
    let mut chain = std::iter::successors(last, |&id| draft[id].parent);
    chain.find(|&id| draft[id].parent == scopes.parent()).is_some_and(|id| {
        matches!(draft[id].role, Role::Holder(_) | Role::Alias | Role::Extension(_))
    })
}

fn up_to_body(header: Header, parts: &Parts<'_>) -> Header {
    Header { end: body_sign(parts).map(|sign| parts.offset(sign)), ..header }
}

/// A definition with a name such as `A.B`, and the index of the part after that.
fn dotted(role: Role, parts: &Parts<'_>, mut at: usize) -> (Header, usize) {
    let mut header = Header::named(role, parts, at);
    while parts.is_sign(at + 1, b".") && parts.is_word(at + 2) {
        at += 2;
        header.path.push(name_of(parts.text(at)));
    }
    (header, at + 1)
}

fn module(parts: &Parts<'_>, name: usize) -> Header {
    // `module A = B.C` is an abbreviation for this file alone.
    let is_abbreviation = body_sign(parts)
        .is_some_and(|sign| parts.text(sign + 1).first().is_some_and(u8::is_ascii_uppercase));
    let role = if is_abbreviation { Role::Nothing } else { Role::Namespace };
    up_to_body(dotted(role, parts, name).0, parts)
}

fn of_type(parts: &Parts<'_>, name: usize) -> Header {
    // As in `type 'a Tree`.
    let name = (name..parts.count())
        .find(|&at| {
            parts.is_word(at)
                && !parts.statement.masked[..parts.offset(at)].ends_with(b"'")
                && !parts.text(at).starts_with(b"'")
        })
        .unwrap_or(name);
    let (header, next) = dotted(Role::Alias, parts, name);
    let Some(sign) = body_sign(parts) else {
        let is_extension = parts.statement.last_word() == b"with";
        let role = if is_extension { Role::Extension(Stated::Nothing) } else { Role::Alias };
        return Header { role, ..header };
    };
    let attributes = &parts.statement.masked[..header.name_start];
    let has = |name| attributes.split(|byte| !byte.is_ascii_alphabetic()).any(|own| own == name);
    let first = sign + 1 + usize::from(parts.means(sign + 1, Meaning::Private));
    let holder = |kind| Role::Holder(Holder { kind, members: Members::Fields });
    let role = match parts.text(first) {
        _ if members::fsharp::has_cases(parts, first) => holder(Kind::Enum),
        [b'{', second, ..] if *second != b'|' => holder(Kind::Struct),
        b"struct" => holder(Kind::Struct),
        b"interface" => holder(Kind::Interface),
        b"" if has(b"Struct") => holder(Kind::Struct),
        b"" | b"class" => holder(Kind::Class),
        _ if (next..sign).any(|at| parts.is_group(at, b"(")) => holder(Kind::Class),
        _ => Role::Alias,
    };
    let is_shown_whole = first == sign + 1 && first < parts.count();
    let header = Header { role, ..header };
    if is_shown_whole { header } else { up_to_body(header, parts) }
}

/// What `let`, `val` or `member` defines.
fn value(parts: &Parts<'_>, name: usize, scopes: &Scopes) -> Header {
    // The word before the dot stands for the object, and may be any.
    let name = if parts.is_sign(name + 1, b".") { name + 2 } else { name };
    let is_operator = parts.is_group(name, b"(")
        && !parts.text(name).contains(&b',')
        && parts.text(name).get(1).is_some_and(|&next| !next.is_ascii_alphabetic() && next != b')');
    if !is_operator && (!parts.is_word(name) || parts.text(name) == b"_") {
        return Header::of_role(Role::Nothing);
    }
    let (sign, next) = (body_sign(parts), name + 1 + usize::from(parts.is_group(name + 1, b"<")));
    let end = sign.unwrap_or(parts.count());
    let is_callable = match parts.text(next) {
        b"with" => false,
        b":" => (next..end).any(|at| parts.rest(at).starts_with(b"->")),
        _ => next < end || matches!(parts.text(end + 1), b"fun" | b"function"),
    };
    let header = Header::named(Role::Function, parts, name);
    let kind = match scopes.holder() {
        _ if is_callable => None,
        Some(_) => Some(Kind::Property),
        None if parts.statement.masked[..header.name_start].contains_str("Literal") => {
            return Header { role: Role::Constant, has_value: true, ..header };
        }
        None => Some(Kind::Variable),
    };
    up_to_body(Header { kind, ..header }, parts)
}

/// Acts on what a statement says of the type or the file around it. `id` is what it has defined.
pub(in crate::extract) fn complete(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    let (parts, lead) = (&read.parts, Lead::of(&read.parts));
    let holder = findings.scopes.innermost_type().map(|open| open.id);
    match (read.header.role, id, holder) {
        // With no `=`, it holds the rest of the file.
        (Role::Namespace, Some(id), _) if body_sign(parts).is_none() => {
            let Findings { scopes, draft, .. } = findings;
            (draft[id].parent, scopes.namespace) = (None, Some(id));
            draft[id].needs_doc_comment = true;
            let item = &draft[id].item;
            let name = if lead.keyword == b"module" {
                item.owner.join(".")
            } else {
                item.qualified_name()
            };
            draft.module.package.get_or_insert(name);
        }
        (Role::Holder(_), Some(id), _) => {
            if body_sign(parts).is_some_and(|sign| parts.means(sign + 1, Meaning::Private)) {
                findings.pending.opaque_type = Some(id);
            } else if let Some(sign) = body_sign(parts) {
                members::record(
                    members::fsharp::members(parts, sign + 1),
                    Some(id),
                    read,
                    findings,
                );
            }
        }
        (_, _, Some(holder)) if lead.keyword.is_empty() => {
            let is_record = parts.is_group(lead.name, b"{");
            if is_record || id.is_some() {
                findings.draft[holder].item.kind =
                    if is_record { Kind::Struct } else { Kind::Enum };
            }
            if lead.access == Stated::Private {
                findings.pending.opaque_type = Some(holder);
            }
            if findings.pending.opaque_type == Some(holder) {
                if let Some(id) = id {
                    findings.draft[id].item.access = Access::Private;
                }
                return;
            }
            if is_record {
                let Findings { scopes, draft, .. } = findings;
                record::line(parts.statement, &read.header, None, scopes, draft);
            }
            let mut members = members::fsharp::members(parts, lead.name);
            // The first case is the statement's own definition.
            members.drain(..members.len().min(usize::from(id.is_some())));
            members::record(members, Some(holder), read, findings);
        }
        _ => {}
    }
}

/// A type with no constructor is an interface if all its members are abstract.
pub(in crate::extract) fn find_interfaces(draft: &mut Draft) {
    let mut is_abstract = vec![None; draft.definitions.len()];
    for (id, own) in draft.definitions.iter_mut().enumerate().rev() {
        let declaration = &own.item.declaration;
        let is_class = declaration.ends_with(b")") || declaration.contains_str("AbstractClass");
        if own.item.kind == Kind::Class && is_abstract[id] == Some(true) && !is_class {
            own.item.kind = Kind::Interface;
        }
        if let Some(parent) = own.parent {
            *is_abstract[parent].get_or_insert(true) &= declaration.contains_str("abstract ");
        }
    }
}
