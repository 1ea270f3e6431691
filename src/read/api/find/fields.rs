//! Fields and the members of enumerations, which are shown in the declaration of their type.

use super::declaration;
use super::finder::{Definition, Finder};
use crate::language::definitions::{Bodies, Holder, Meaning, Methods};
use crate::read::api::header::{Header, Kind};
use crate::read::api::item::Role;
use crate::read::api::statement::Statement;
use crate::read::api::words::is_in_capitals;
use crate::syntax::{Extent, SpanKind};

impl Finder {
    /// Whether a variable here is a field. In a class of a script, a name in capitals is a constant.
    pub(super) fn is_field(&self, header: &Header) -> bool {
        let is_constant = header.kind == Kind::Assignment
            && self.words.row.bodies == Bodies::Indentation
            && header.name().is_some_and(|name| is_in_capitals(name.as_bytes()));
        self.scopes.holder().is_some_and(|open| !is_constant || open.holder.shows_every_field())
    }

    /// Tells the commonest member of a record without reading its header, whose name is not needed.
    pub(super) fn is_plain_field(&self, statement: &Statement) -> bool {
        let row = self.words.row;
        let is_plain = |holder| match holder {
            Holder::Enumeration => true,
            Holder::Record => {
                statement.last_byte() == Some(b';') && !statement.masked.contains(&b'(')
            }
            _ => false,
        };
        row.has_macros()
            && row.methods == Methods::InsideType
            && self.comments.last.is_none()
            && self
                .scopes
                .holder()
                .is_some_and(|open| !open.item.name.is_empty() && is_plain(open.holder))
    }

    pub(super) fn add_plain_field(&mut self, statement: &Statement) {
        let header = Header::of_kind(Kind::Variable);
        let is_shown = !self.is_hidden(&header)
            && !is_stray(statement)
            && self.outline.is_none()
            && self.scopes.holder().is_some_and(|open| open.item.role != Role::Hidden);
        self.scopes.innermost().into_iter().for_each(|scope| scope.is_after_field = false);
        if is_shown {
            self.show_field(statement, &header);
        }
    }

    pub(super) fn add_field(&mut self, definition: Definition<'_>) {
        let Definition { statement, ref header, .. } = definition;
        let Some(open) = self.scopes.holder().filter(|open| open.item.role != Role::Hidden) else {
            return;
        };
        let shows_every_field = open.holder.shows_every_field();
        let reading = self.read_own(&definition);
        if reading.is_hidden
            || is_stray(statement)
            || !(shows_every_field || reading.documentation.is_some())
        {
            return;
        }
        self.show_field(statement, header);
        let (Some(open), Some(name)) = (self.scopes.types().next(), header.name()) else { return };
        // An enumeration without a name goes by its first member.
        if open.item.name.is_empty() && open.holder == Holder::Enumeration {
            open.item.name = name.to_owned();
            if !self.words.starts(Meaning::Alias, &open.item.declaration) {
                open.item.line = statement.line;
            }
        }
        if let Some(documentation) = reading.documentation {
            self.listing.size += size_of_val(&documentation) + documentation.size + name.len();
            open.item.is_enumeration = open.holder == Holder::Enumeration;
            open.item.fields.push((name.to_owned(), documentation));
            self.release_if_full();
        }
    }

    fn show_field(&mut self, statement: &Statement, header: &Header) {
        // A block such as `companion object` is not shown, so its fields move out to where it stood.
        let block = self.scopes.0.last().filter(|scope| scope.open_type().is_none());
        let shift =
            block.map_or(0, |block| statement.indent.len().saturating_sub(block.indent.len()));
        let Some(scope) = self.scopes.scope_of_holder() else { return };
        let outer = statement.indent.get(..scope.indent.len() + shift).filter(|_| shift > 0);
        let start = scope.fields.len();
        scope.fields.extend((statement.newlines_above > 1 && start > 0).then_some(b'\n'));
        declaration::push_field(
            statement,
            header,
            outer.unwrap_or(&scope.indent),
            &mut scope.fields,
        );
        scope.end_field(start);
    }

    /// A comment after a field stays with it, as typed.
    pub fn trailing_comment(&mut self, text: &[u8], kind: SpanKind) {
        let Some(scope) = self.scopes.innermost() else { return };
        if !matches!(kind, SpanKind::BlockComment(_, Extent::Middle | Extent::End)) {
            scope.add_remark(b" ");
            let is_documentation = scope.is_after_field && self.comments.points_back(text);
            if let Some(open) = scope.open_type_mut() {
                open.item.has_trailing_documentation |= is_documentation;
            }
        }
        scope.add_remark(text);
    }
}

fn is_stray(statement: &Statement) -> bool {
    matches!(statement.code(), b";" | b",")
}
