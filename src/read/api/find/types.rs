//! Opens and closes the types that hold members.

use super::declaration;
use super::finder::{Definition, Finder};
use super::scope::{OpenType, Scope, Sort};
use crate::language::definitions::{Bodies, Holder, Meaning};
use crate::read::api::header::{Ending, Kind, name_of};
use crate::read::api::item::{Item, Role};
use crate::read::api::parts::Parts;
use crate::read::api::statement::Statement;

impl Finder {
    pub(super) fn open_type(&mut self, definition: Definition<'_>) {
        let Definition { statement, ref header, ending, .. } = definition;
        let (holder, access) = match header.kind {
            Kind::Holder(holder) => (holder, holder.access_of_members()),
            Kind::Extension(access) => (Holder::Class, access),
            _ => (Holder::Class, Holder::Class.access_of_members()),
        };
        let item = self.item_of_type(&definition);
        self.listing.size += item.size();
        let has_commas = match ending {
            Ending::Object => true,
            Ending::Brace => matches!(holder, Holder::CommaRecord | Holder::Enumeration),
            Ending::Complete => false,
        };
        let open = OpenType { item, holder, ending, has_commas };
        self.scopes.open(Sort::Type(Box::new(open)), &statement.indent, access);
    }

    fn item_of_type(&mut self, definition: &Definition<'_>) -> Item {
        let Definition { statement, header, ending, .. } = definition;
        let reading = self.read_own(definition);
        let role = match header.kind {
            // A private object says nothing of the methods that are added to it later.
            _ if *ending == Ending::Object => Role::Type,
            _ if reading.is_hidden => Role::Hidden,
            Kind::Extension(_) => Role::StandIn,
            _ if self.can_be_joined() => Role::Type,
            _ => Role::Definition,
        };
        Item {
            name: match reading.subject {
                Some(name) if header.path.is_empty() => name,
                _ => header.path.join("."),
            },
            role,
            declaration: match role {
                Role::StandIn => Vec::new(),
                _ => declaration::of_item(statement, header),
            },
            line: statement.line_at(header.name_start),
            documentation: reading.documentation,
            fields: if reading.is_hidden {
                Vec::new()
            } else {
                self.read_inner_comments(definition)
            },
            ..Item::default()
        }
    }

    /// After a semicolon in an enumeration, its methods follow.
    pub(super) fn end_variants(&mut self) {
        let open = self.scopes.innermost().and_then(Scope::open_type_mut);
        if let Some(open) = open.filter(|open| open.holder == Holder::Enumeration) {
            open.has_commas &= !self.words.row.is_typed();
        }
    }

    pub(super) fn close_innermost(&mut self) {
        let Some(scope) = self.scopes.0.pop() else { return };
        let mut body = self.body_of(&scope);
        match scope.sort {
            Sort::Type(open) => self.close_type(*open, body),
            Sort::Group(_, Some(mut group)) => {
                let members = std::mem::take(&mut group.members);
                if !group.name.is_empty() {
                    group.declaration.append(&mut body);
                    self.listing.size += group.size();
                    self.place(*group);
                }
                members.into_iter().for_each(|member| self.place(member));
            }
            _ => {}
        }
    }

    /// What follows the header in the declaration.
    fn body_of(&self, scope: &Scope) -> Vec<u8> {
        match (&scope.sort, self.words.row.bodies) {
            (Sort::Group(..), _) => scope.body(" (", ")"),
            (Sort::Type(open), _) if open.holder == Holder::Unbraced => scope.body("", ""),
            (_, Bodies::Braces) => scope.body(" {", "}"),
            _ if self.words.starts(Meaning::BlockStart, b"{") => scope.body(" {", "}"),
            _ if self.words.starts(Meaning::BodyStart, b":") => scope.body(":", ""),
            _ => scope.body("", ""),
        }
    }

    fn close_type(&mut self, open: OpenType, mut body: Vec<u8>) {
        let OpenType { mut item, holder, ending, .. } = open;
        // Without their braces, `typedef struct name;` and `const name =` would mislead.
        if body.is_empty() && (ending == Ending::Object || self.is_named_by_tail(&item)) {
            body = " { … }".into();
        }
        if !matches!(item.role, Role::Continued | Role::StandIn) {
            self.listing.size += body.len();
            item.declaration.append(&mut body);
        }
        if self.words.row.has_macros() && holder != Holder::Unbraced {
            self.finish_closed();
            self.closed = Some(item);
        } else if !item.name.is_empty() {
            self.place(item);
        }
    }

    /// As in `typedef struct {...} name;`.
    fn is_named_by_tail(&self, item: &Item) -> bool {
        self.words.row.has_macros() && self.words.starts(Meaning::Alias, &item.declaration)
    }

    /// Returns whether `statement` was the rest of a type's definition, after its closing brace.
    pub(super) fn read_tail(&mut self, statement: &Statement) -> bool {
        let Some(mut item) = self.closed.take() else { return false };
        let is_tail = statement.last_byte() == Some(b';') && statement.newlines_above <= 1;
        if is_tail {
            self.add_tail(&mut item, statement);
        }
        self.closed = Some(item);
        self.finish_closed();
        is_tail
    }

    fn add_tail(&self, item: &mut Item, tail: &Statement) {
        let parts = Parts::of(tail, self.words);
        if let Some(name) = name_in_tail(&parts)
            && (item.name.is_empty() || self.is_named_by_tail(item))
        {
            item.name = name_of(name);
        }
        if item.declaration.ends_with(b"}") {
            let space: &[u8] = if parts.count() > 1 { b" " } else { b"" };
            item.declaration.extend([space, tail.text_before(tail.text.len())].concat());
        }
    }

    pub(super) fn finish_closed(&mut self) {
        if let Some(item) = self.closed.take().filter(|item| !item.name.is_empty()) {
            self.place(item);
        }
    }
}

/// The first name that is no decoration such as `__packed`, or else the last.
fn name_in_tail<'a>(parts: &Parts<'a>) -> Option<&'a [u8]> {
    let end = parts.find_assignment(0).unwrap_or(parts.count());
    let is_name = |&at: &usize| parts.is_word(at) && !parts.is_group(at + 1, b"(");
    let mut names = (0..end).filter(is_name).map(|at| parts.text(at));
    names.clone().find(|name| !name.starts_with(b"__")).or(names.next_back())
}
