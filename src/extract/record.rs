//! Adds what one statement defines to the draft: its definitions, and its line in a type's body.

use bstr::ByteSlice;

use super::declaration;
use super::describe::{self, Around};
use super::draft::{Definition, Draft, Id};
use super::header::{Ending, Header, Role, Stated, signature};
use super::parts::Parts;
use super::scopes::{Inside, Scopes};
use super::statement::Statement;
use super::words::is_in_capitals;
use crate::language::definitions::Family;
use crate::model::{Access, Binding, Documentation, Item, Kind, Position};

/// A statement whose header has been read.
pub(super) struct Read<'a> {
    pub parts: Parts<'a>,
    pub header: Header,
    pub ending: Ending,
}

impl<'a> Read<'a> {
    pub fn of(statement: &'a Statement, ending: Ending, scopes: &Scopes, draft: &Draft) -> Self {
        let parts = Parts::of(statement, draft.words);
        let mut header = describe::header(&parts, around(scopes, draft), ending);
        // In ML, `and` starts one more definition like the last.
        let follows_type = || draft.definitions.last().is_some_and(|last| last.role == Role::Alias);
        if draft.words.row.is(Family::Ml) && statement.first_word() == b"and" && follows_type() {
            (header.role, header.end) = (Role::Alias, None);
        }
        if draft.words.row.is(Family::Rust)
            && scopes.innermost().is_some_and(|scope| scope.definition.is_none())
            && !is_wrapped_item(&parts, &header, ending)
        {
            header = Header::of_role(Role::Nothing);
        }
        Self { header, parts, ending }
    }

    /// Whether `item`, which it defines, is shown as a line of its type or its group.
    pub fn is_line(&self, item: &Item, scopes: &Scopes) -> bool {
        item.position == Position::InHolder
            || (scopes.is_in_group() && self.ending == Ending::Complete)
    }
}

/// Whether a statement among the arguments of a macro of Rust is a whole item, or holds more of them.
fn is_wrapped_item(parts: &Parts<'_>, header: &Header, ending: Ending) -> bool {
    let is_whole =
        ending != Ending::Complete || header.has_value || parts.statement.last_byte() == Some(b';');
    let has_keyword =
        parts.meaning(parts.past_attributes(0)).is_some() && header.role != Role::Variable;
    header.role == Role::Transparent
        || (has_keyword && (is_whole || header.access == Stated::Public))
}

fn around<'a>(scopes: &Scopes, draft: &'a Draft) -> Option<Around<'a>> {
    scopes.holder().map(|open| Around { open, name: &draft[open.id].item.name })
}

pub(super) fn definition(read: &Read<'_>, scopes: &Scopes, draft: &mut Draft) -> Id {
    let Read { parts, header, ending } = read;
    let (statement, words, around) = (parts.statement, parts.words, around(scopes, draft));
    let stated = describe::stated(header, scopes, words);
    let (name, owner) = header
        .path
        .split_last()
        .map(|(name, owner)| (name.clone(), owner.to_vec()))
        .unwrap_or_default();
    let line = statement.line_at(header.name_start);
    let mut item = Item {
        name,
        owner,
        kind: describe::kind(header, around, words),
        access: describe::access(header, stated, words),
        binding: if scopes.is_in_static_block() { Binding::Type } else { header.binding },
        position: if *ending == Ending::Object {
            Position::Apart
        } else {
            describe::position(header, around, words)
        },
        line,
        lines_above: (line - statement.line) as u32,
        declaration: declaration::of_item(statement, header),
        ..Item::default()
    };
    if item.kind == Kind::Method
        && words.row.is(Family::Python)
        && is_property(&statement.masked[..header.name_start])
    {
        item.kind = Kind::Property;
    }
    if item.kind.is_callable() {
        item.parameters = Some(signature::parameters(parts, header));
    } else if matches!(header.role, Role::Holder(_) | Role::Extension(_)) {
        item.bases = signature::bases(parts, header);
    }
    if statement.has_documented_parts
        && header.end.is_none()
        && matches!(words.row.family, Family::Haskell | Family::Ml)
    {
        item.documentation = Some(Documentation::in_declaration(item.line));
    }
    // The union inside a struct of C, whose members have comments.
    if item.position == Position::InHolder
        && words.row.is(Family::C)
        && statement.has_comments_in_braces()
    {
        item.documentation = Some(Documentation::in_declaration(item.line));
    }
    let is_in_branch = !statement.indent.is_empty() && scopes.depth() == 0;
    let is_constant = item.owner.is_empty() && is_in_capitals(item.name.as_bytes());
    let is_assignment = header.role == Role::Assignment
        && *ending != Ending::Object
        && statement.first_word() != b"extern";
    let needs_doc_comment = draft.is_forward_declaration(&item)
        || (is_assignment && item.position == Position::Apart && (is_in_branch || !is_constant));
    draft.add(Definition {
        item,
        parent: scopes.parent(),
        role: header.role,
        stated,
        needs_doc_comment,
    })
}

/// Adds a definition like that at `first` for each further name of `int a, b;`.
pub(super) fn further_names(first: Id, read: &Read<'_>, draft: &mut Draft) {
    let has_list = matches!(
        read.header.role,
        Role::Constant | Role::Variable | Role::Assignment | Role::Alias
    );
    if !has_list || draft[first].item.kind == Kind::Method {
        return;
    }
    // Each has a copy of the declaration, so their number is limited.
    for (name, offset) in signature::further_names(&read.parts, &read.header).into_iter().take(256)
    {
        let Definition { ref item, parent, role, stated, .. } = draft[first];
        let header = Header { path: vec![name.clone()], ..read.header.clone() };
        let item = Item {
            name,
            kind: item.kind,
            access: describe::access(&header, stated, draft.words),
            binding: item.binding,
            position: item.position,
            line: read.parts.statement.line_at(offset),
            declaration: item.declaration.clone(),
            ..Item::default()
        };
        draft.add(Definition { item, parent, role, stated, needs_doc_comment: true });
    }
}

/// Adds a field to the body of its type or its group. `field` is `None` if it has not been read.
pub(super) fn line(
    statement: &Statement,
    header: &Header,
    field: Option<Id>,
    scopes: &Scopes,
    draft: &mut Draft,
) {
    let (Some(innermost), Some(scope)) = (scopes.innermost(), scopes.scope_of_holder()) else {
        return;
    };
    let Some(holder) = scope.definition else { return };
    // A block such as `companion object` is not shown, so its fields move out to where it stood.
    let shift = if innermost.is_block() {
        statement.indent.len().saturating_sub(innermost.indent.len())
    } else {
        0
    };
    let outer = if shift > 0 { statement.indent.get(..scope.indent.len() + shift) } else { None };
    let line = draft.start_line(holder, field);
    line.is_optional =
        matches!(scope.inside, Inside::Type(open) if !open.holder.shows_every_field());
    line.access = if scopes.access() == Stated::Private { Access::Private } else { Access::Public };
    let (start, text, keyword) = (line.start, &mut draft.line_text, scopes.group_keyword());
    if statement.newlines_above > 1 && keyword.is_none() {
        text.push(b'\n');
    }
    declaration::push_field(statement, header, outer.unwrap_or(&scope.indent), text);
    // The statement was read as if it began with the keyword of its group.
    if let Some(keyword) = keyword {
        let word = text.len() - text[start..].trim_ascii_start().len();
        text.drain(word..text.len().min(word + keyword.len() + 1));
    }
}

/// Whether the decorators before the name of a method in Python make a property of it.
fn is_property(decorators: &[u8]) -> bool {
    let mut names = decorators.lines().filter_map(|line| line.trim_ascii().strip_prefix(b"@"));
    names.any(|name| {
        ["property", ".setter", ".getter", ".deleter"].iter().any(|end| name.ends_with_str(end))
    })
}
