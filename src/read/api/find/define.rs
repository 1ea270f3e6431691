//! What is done with a definition: it becomes an item or a field, and may open a scope.

use super::comments::Sort as CommentSort;
use super::declaration;
use super::finder::{Definition, Finder};
use super::scope::{Scope, Sort};
use crate::language::definitions::{Bodies, Holder, Meaning, Methods};
use crate::read::api::header::{Access, Ending, Header, Kind};
use crate::read::api::item::{Item, Role};
use crate::read::api::listing::TOP_LEVEL;
use crate::read::api::words::is_in_capitals;

impl Finder {
    pub(super) fn define(&mut self, definition: Definition<'_>) {
        let Definition { statement, ref header, ending, .. } = definition;
        if let Some(scope) = self.scopes.innermost() {
            scope.is_after_field = false;
        }
        self.add_to_group(&definition);
        let has_body = self.has_body(&definition);
        self.add_to_outline(&definition, has_body);
        match header.kind {
            Kind::Holder(_) | Kind::Extension(_) if has_body => self.open_type(definition),
            _ if has_body && ending == Ending::Object => self.open_type(definition),
            Kind::Variable | Kind::Assignment if self.is_field(header) => {
                self.add_field(definition)
            }
            Kind::Section(access) => self.start_section(access, definition.comment),
            Kind::Hiding => self.hide_members(&header.path),
            Kind::End => self.close_innermost(),
            Kind::Package | Kind::Transparent | Kind::Nothing => self.pass(definition),
            Kind::Assignment if self.is_step_of_script(&definition) => self.pass(definition),
            Kind::Namespace if has_body => self.open_namespace(definition),
            kind => {
                self.add_item(&definition, || declaration::of_item(statement, header));
                if kind == Kind::Function && has_body {
                    self.open_function(&statement.indent);
                }
            }
        }
        if statement.last_byte() == Some(b';') {
            self.end_variants();
        }
    }

    fn add_to_outline(
        &mut self,
        Definition { statement, header, comment, .. }: &Definition<'_>,
        has_body: bool,
    ) {
        let Some(outline) = &mut self.outline else { return };
        // What has neither a body nor a comment only announces a definition.
        let is_definition = has_body || comment.is_some() || !self.words.row.has_macros();
        if matches!(header.kind, Kind::Function | Kind::Holder(_) | Kind::Alias)
            && is_definition
            && !header.path.is_empty()
        {
            let mut names: Vec<_> = self.scopes.types().map(|open| &open.item.name[..]).collect();
            names.reverse();
            names.extend(header.path.iter().map(String::as_str));
            names.retain(|name| !name.is_empty());
            outline.push((names.join("."), statement.line_at(header.name_start)));
        }
    }

    /// An assignment under an ordinary comment is most likely one, unless it looks like a constant.
    fn is_step_of_script(&self, definition: &Definition<'_>) -> bool {
        let Definition { statement, header, comment, .. } = definition;
        let has_doc_comment = comment.as_ref().is_some_and(|own| own.sort == CommentSort::Special);
        let is_in_branch = !statement.indent.is_empty() && self.scopes.sort().is_none();
        let is_constant = matches!(&header.path[..], [name] if is_in_capitals(name.as_bytes()));
        !has_doc_comment && (is_in_branch || !is_constant)
    }

    fn has_body(&self, definition: &Definition<'_>) -> bool {
        // `@protocol Name;` only announces a type.
        let is_unbraced = definition.header.kind == Kind::Holder(Holder::Unbraced)
            && definition.statement.last_byte() != Some(b';');
        let is_indented = self.words.row.bodies == Bodies::Indentation;
        (definition.ending != Ending::Complete || is_indented || is_unbraced)
            && self.scopes.has_room()
    }

    /// A body in braces never reaches the finder, so only an indented one needs a scope.
    fn open_function(&mut self, indent: &[u8]) {
        if self.words.row.bodies == Bodies::Indentation {
            self.scopes.open(Sort::Opaque, indent, Access::Unstated);
        }
    }

    fn open_namespace(&mut self, definition: Definition<'_>) {
        let Definition { statement, ref header, .. } = definition;
        if self.is_hidden(header) {
            return self.open_function(&statement.indent);
        }
        let declaration = || declaration::of_item(statement, header);
        self.add_item(&definition, declaration);
        let waiting = definition.comment.is_none().then(|| Item {
            name: header.path.join("."),
            declaration: declaration(),
            line: statement.line_at(header.name_start),
            ..Item::default()
        });
        self.scopes.open(
            Sort::Transparent(waiting.map(Box::new)),
            &statement.indent,
            Access::Unstated,
        );
    }

    /// For a statement that defines nothing. The comment of a package is that of the file.
    fn pass(&mut self, definition: Definition<'_>) {
        let opens_scope = match definition.header.kind {
            Kind::Package => definition.ending == Ending::Brace,
            kind => kind == Kind::Transparent,
        };
        let opens_scope = opens_scope && self.has_body(&definition);
        self.is_at_top |= definition.header.kind == Kind::Package;
        self.add_loose(definition.comment);
        if opens_scope {
            self.scopes.open(
                Sort::Transparent(None),
                &definition.statement.indent,
                Access::Unstated,
            );
        }
    }

    /// Adds a definition without a body of members, if it has documentation or may get members.
    pub(super) fn add_item(
        &mut self,
        definition: &Definition<'_>,
        declaration: impl FnOnce() -> Vec<u8>,
    ) {
        let Definition { statement, header, .. } = definition;
        let is_type = matches!(header.kind, Kind::Alias | Kind::Holder(_)) && self.can_be_joined();
        if !is_type && definition.comment.is_none() {
            return;
        }
        let reading = self.read_own(definition);
        let role = match (is_type, reading.is_hidden) {
            (true, true) => Role::Hidden,
            (true, false) => Role::Type,
            (false, _) if reading.documentation.is_none() => return,
            (false, _) if self.may_be_given_methods(header) => Role::Type,
            (false, _) => Role::Definition,
        };
        let (name, owners) = match (header.path.split_last(), reading.subject) {
            (Some((name, owners)), _) => (name.clone(), owners),
            (None, Some(name)) => (name, &[][..]),
            (None, None) => return,
        };
        let (line, documentation) = (statement.line_at(header.name_start), reading.documentation);
        let fields =
            if reading.is_hidden { Vec::new() } else { self.read_inner_comments(definition) };
        let item = Item {
            name,
            role,
            declaration: declaration(),
            line,
            documentation,
            fields,
            ..Item::default()
        };
        self.listing.size += item.size();
        let item = self.under_owners(item, owners, header.kind);
        self.place(item);
    }

    /// Whether a type here can get members from elsewhere in the file.
    pub(super) fn can_be_joined(&self) -> bool {
        self.words.row.methods == Methods::Anywhere && self.scopes.level() == TOP_LEVEL
    }

    /// Where methods are assigned to things, any function or variable can have some.
    fn may_be_given_methods(&self, header: &Header) -> bool {
        header.path.len() == 1 && self.words.has(Meaning::Assigns) && self.can_be_joined()
    }

    /// Puts `item` with the types that its name says it belongs to.
    fn under_owners(&self, mut item: Item, owners: &[String], kind: Kind) -> Item {
        let holder = self.scopes.holder().map(|open| &open.item.name);
        if holder.is_none() && kind != Kind::Namespace && !owners.is_empty() {
            return Item::stand_in(owners.join("."), item);
        }
        // `Name.method` inside the type `Name` is just its method.
        for owner in owners.iter().rev().filter(|&owner| Some(owner) != holder) {
            item.name = format!("{owner}.{}", item.name);
        }
        item
    }

    /// Puts a finished item into the type around it, or else into the file's listing.
    pub(super) fn place(&mut self, item: Item) {
        let may_get_members = matches!(item.role, Role::Type | Role::Hidden);
        // The item of a group is complete only at its end, but goes above those of its members.
        if let Some(Scope { sort: Sort::Group(_, Some(group)), .. }) = self.scopes.innermost()
            && !self.listing.is_full()
        {
            return group.members.push(item);
        }
        match self.scopes.types().next() {
            Some(open) if item.is_shown() => open.item.members.push(item),
            None if item.is_shown() || may_get_members => self.listing.add(item),
            _ => self.listing.size = self.listing.size.saturating_sub(item.size()),
        }
        self.release_if_full();
    }

    /// Lets all that is held be written, the open types so far included, to bound the memory.
    pub(super) fn release_if_full(&mut self) {
        if !self.listing.is_full() {
            return;
        }
        self.listing.release();
        let mut so_far = None;
        for open in self.scopes.types() {
            let rest =
                Item { name: open.item.name.clone(), role: open.item.role, ..Item::default() };
            let mut item = std::mem::replace(&mut open.item, rest);
            item.members.extend(so_far);
            if item.is_shown() {
                open.item.role = Role::Continued;
            } else if item.role != Role::Hidden {
                // Nothing of it is written yet, so it keeps its declaration.
                (open.item.declaration, open.item.line) =
                    (std::mem::take(&mut item.declaration), item.line);
            }
            so_far = Some(item);
        }
        if let Some(item) = so_far {
            self.listing.add_ready(item);
        }
    }
}
