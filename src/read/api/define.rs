//! What the finder does with a definition: makes it an item or a field, and opens its scope.

use super::comments::{Comment, Sort as CommentSort};
use super::declaration;
use super::finder::{Ending, Finder, Reading};
use super::header::{Access, Header, Kind, name_of};
use super::item::{Item, Role};
use super::listing::TOP_LEVEL;
use super::parts::{Parts, Shape};
use super::scope::{OpenType, Scope, Sort, is_private};
use super::statement::{Statement, width};
use super::words::is_in_capitals;
use crate::language::definitions::{Bodies, Headers, Holder, Meaning, Methods, Privacy};
use crate::options::Visibility;
use crate::read::markup::Subject;

/// The bodies of deeper types are passed over.
const DEEPEST: usize = 64;

impl Finder {
    pub(super) fn define(
        &mut self,
        statement: &Statement,
        header: Header,
        comment: Option<Comment>,
        ending: Ending,
    ) {
        let is_indented = self.words.row.bodies == Bodies::Indentation;
        let opens = (ending != Ending::Complete || is_indented) && self.scopes.len() < DEEPEST;
        let (is_hidden, is_member) = (self.is_hidden(&header), self.direct_type().is_some());
        self.scopes.last_mut().into_iter().for_each(|scope| scope.is_after_field = false);
        if let Some(Scope { sort: Sort::Group(..), .. }) =
            self.scopes.last().filter(|_| !is_hidden && ending == Ending::Complete)
        {
            self.add_to_group(statement, &header);
        }
        let inner = match header.kind {
            Kind::Holder(_) | Kind::Extension(_) if opens => {
                Some(self.open_type(statement, &header, comment, ending))
            }
            Kind::Constant | Kind::Variable | Kind::Assignment if ending == Ending::Object => {
                Some(self.open_type(statement, &header, comment, ending))
            }
            Kind::Variable | Kind::Assignment
                if is_member && !(is_indented && is_constant_in_class(&header, self)) =>
            {
                self.add_field(statement, &header, comment);
                None
            }
            Kind::Section(access) => {
                self.scopes.last_mut().into_iter().for_each(|scope| scope.access = access);
                None
            }
            Kind::Package => {
                self.is_at_top = true;
                self.unattached(comment);
                (ending == Ending::Brace).then_some(Sort::Transparent)
            }
            Kind::Transparent | Kind::Nothing => {
                self.unattached(comment);
                (header.kind == Kind::Transparent).then_some(Sort::Transparent)
            }
            // An assignment under an ordinary comment is most likely a step of a script.
            Kind::Assignment
                if !comment.as_ref().is_some_and(|own| own.sort == CommentSort::Special)
                    && !header.name().is_some_and(|name| {
                        is_in_capitals(name.as_bytes()) && header.path.len() == 1
                    }) =>
            {
                self.unattached(comment);
                None
            }
            kind => {
                self.add_item(statement, &header, comment, || {
                    declaration::of_item(statement, &header)
                });
                match kind {
                    Kind::Namespace if !is_hidden => Some(Sort::Transparent),
                    Kind::Function | Kind::Namespace => Some(Sort::Opaque),
                    _ => None,
                }
            }
        };
        let access = match (header.kind, &inner) {
            (Kind::Extension(access), _) => access,
            (_, Some(Sort::Type(open))) => open.holder.access_of_members(),
            _ => Access::Unstated,
        };
        let inner = inner.filter(|sort| opens && (is_indented || !matches!(sort, Sort::Opaque)));
        self.scopes.extend(inner.map(|sort| Scope::new(sort, &statement.indent, access)));
        if let Some(open) = self
            .scopes
            .last_mut()
            .and_then(Scope::open_type_mut)
            .filter(|_| statement.last_byte() == Some(b';'))
        {
            open.has_commas &= open.holder != Holder::Enumeration
                || !self.words.row.is_typed() && self.words.row.privacy == Privacy::Everything;
        }
    }

    fn is_hidden(&self, header: &Header) -> bool {
        let inherited = self.scopes.last().map_or(Access::Unstated, |scope| scope.access);
        let privacy = self.words.row.privacy;
        // A namespace needs no word to be public, unless it is a module among the other definitions.
        let is_open = header.kind == Kind::Namespace && self.words.row.is_typed()
            || matches!(header.kind, Kind::Extension(_)) && header.access != Access::Private;
        self.visibility == Visibility::Public && !is_open && is_private(header, inherited, privacy)
    }

    fn read_own(&mut self, header: &Header, comment: Option<Comment>) -> Reading {
        let level =
            self.level() + usize::from(header.path.len() > 1 && header.kind == Kind::Function);
        let reading = comment.as_ref().map(|comment| self.read(comment, level));
        match reading {
            Some(reading) if !matches!(reading.subject, Subject::File | Subject::Section(_)) => {
                reading
            }
            other => {
                self.unattached(comment.filter(|_| other.is_some()));
                Reading { documentation: None, subject: Subject::Unstated, is_private: false }
            }
        }
    }

    /// Adds a definition without members, if it has documentation.
    pub(super) fn add_item(
        &mut self,
        statement: &Statement,
        header: &Header,
        comment: Option<Comment>,
        declaration: impl FnOnce() -> Vec<u8>,
    ) {
        // Where methods are assigned to things, any function or variable can have some.
        let is_assignable = self.words.with(Meaning::Assigns).next().is_some()
            && header.path.len() == 1
            && comment.is_some();
        let may_own = (matches!(header.kind, Kind::Alias | Kind::Holder(_)) || is_assignable)
            && self.words.row.methods == Methods::Anywhere
            && self.level() == TOP_LEVEL;
        let is_hidden = self.is_hidden(header);
        if !may_own && (is_hidden || comment.is_none()) {
            return;
        }
        let Reading { documentation, subject, is_private } =
            self.read_own(header, comment.filter(|_| !is_hidden));
        let mut path = header.path.clone();
        if let (Subject::Named(name), []) = (subject, &path[..]) {
            path.push(name);
        }
        let Some(name) = path.pop().filter(|_| may_own || (documentation.is_some() && !is_private))
        else {
            return;
        };
        let role = match may_own {
            true if is_assignable
                && (is_hidden || is_private)
                && !matches!(header.kind, Kind::Alias | Kind::Holder(_)) =>
            {
                return;
            }
            true if is_hidden || is_private => Role::Hidden,
            true => Role::Type,
            false => Role::Definition,
        };
        let line = statement.line_at(header.name_start);
        let mut item =
            Item { name, role, declaration: declaration(), line, documentation, ..Item::default() };
        self.listing.size += item.size();
        if header.kind == Kind::Namespace || self.direct_type().is_some() {
            // `Name.method` inside the type `Name` is just its method.
            path.retain(|owner| self.direct_type().is_none_or(|open| open.item.name != *owner));
            path.push(item.name);
            item.name = path.join(".");
        } else if !path.is_empty() {
            item = Item {
                name: path.join("."),
                role: Role::StandIn,
                line,
                members: vec![item],
                ..Item::default()
            };
        }
        self.place(item);
    }

    /// Puts a finished item into the type around it, or else into the file's listing.
    fn place(&mut self, item: Item) {
        match self.scopes.iter_mut().rev().find_map(Scope::open_type_mut) {
            Some(open) if item.is_shown() => open.item.members.push(item),
            None if item.is_shown() || matches!(item.role, Role::Type | Role::Hidden) => {
                self.listing.add(item)
            }
            _ => {}
        }
        if self.listing.is_full() {
            self.release_all();
        }
    }

    /// Lets all that is held be written, the open types so far included, to bound the memory.
    fn release_all(&mut self) {
        self.listing.release();
        let open_types = self.scopes.iter_mut().rev().filter_map(Scope::open_type_mut);
        let so_far = open_types.fold(None, |inner: Option<Item>, open| {
            let rest =
                Item { name: open.item.name.clone(), role: open.item.role, ..Item::default() };
            let mut item = std::mem::replace(&mut open.item, rest);
            item.members.extend(inner);
            if item.is_shown() {
                open.item.role = Role::Continued;
            }
            Some(item)
        });
        so_far.into_iter().for_each(|item| self.listing.add_ready(item));
    }

    fn open_type(
        &mut self,
        statement: &Statement,
        header: &Header,
        comment: Option<Comment>,
        ending: Ending,
    ) -> Sort {
        let is_hidden = self.is_hidden(header) && !header.path.is_empty();
        let Reading { documentation, subject, is_private } =
            self.read_own(header, comment.filter(|_| !is_hidden));
        let can_be_joined =
            self.words.row.methods == Methods::Anywhere && self.level() == TOP_LEVEL;
        let (holder, role) = match header.kind {
            Kind::Holder(holder) => {
                (holder, if can_be_joined { Role::Type } else { Role::Definition })
            }
            Kind::Extension(_) => (Holder::Class, Role::StandIn),
            _ => (Holder::Class, Role::Type),
        };
        let name = match (subject, &header.path[..]) {
            (Subject::Named(name), []) => name,
            (_, []) if !self.words.row.is_typed() => "default".to_owned(),
            (_, path) => path.join("."),
        };
        // A private object's tag says nothing of the methods that are added to it later.
        let is_hidden = is_hidden || (is_private && ending != Ending::Object);
        let item = Item {
            name,
            role: if is_hidden { Role::Hidden } else { role },
            declaration: if role == Role::StandIn {
                Vec::new()
            } else {
                declaration::of_item(statement, header)
            },
            line: statement.line_at(header.name_start),
            documentation: documentation.filter(|_| !is_private),
            ..Item::default()
        };
        self.listing.size += item.size();
        let is_object = ending == Ending::Object;
        let has_commas = is_object
            || (ending == Ending::Brace
                && matches!(holder, Holder::CommaRecord | Holder::Enumeration));
        let has_tail = self.words.row.headers == Headers::TypedWithMacros;
        Sort::Type(Box::new(OpenType { item, holder, has_commas, is_object, has_tail }))
    }

    fn add_field(&mut self, statement: &Statement, header: &Header, comment: Option<Comment>) {
        let Some(holder) = self
            .direct_type()
            .filter(|open| open.item.role != Role::Hidden)
            .map(|open| open.holder)
        else {
            return;
        };
        let is_hidden = self.is_hidden(header)
            && !(holder == Holder::Enumeration && statement.last_byte() != Some(b';'));
        let Reading { documentation, is_private, .. } =
            self.read_own(header, comment.filter(|_| !is_hidden));
        let Some(scope) = self.scopes.iter_mut().rfind(|scope| scope.open_type().is_some()) else {
            return;
        };
        let is_stray =
            statement.masked.trim_ascii() == b";" || statement.masked.trim_ascii() == b",";
        if is_hidden
            || is_private
            || is_stray
            || !(documentation.is_some() || holder.shows_every_field())
        {
            return;
        }
        if statement.newlines_above > 1 && !scope.fields.is_empty() {
            scope.add_field(b"\n");
        }
        scope.add_field(&declaration::of_field(statement, header, &scope.indent));
        if let (Some(open), Some(name), Some(documentation)) =
            (scope.open_type_mut(), header.name(), documentation)
        {
            self.listing.size += documentation.markdown.len() + name.len();
            open.item.fields.push((name.to_owned(), documentation));
        }
        if self.listing.is_full() {
            self.release_all();
        }
    }

    /// A documented group is one item, which shows all its members and has the name of the first.
    fn add_to_group(&mut self, statement: &Statement, header: &Header) {
        let Some(scope) = self.scopes.last_mut() else { return };
        let Sort::Group(keyword, Some(item)) = &mut scope.sort else { return };
        if item.name.is_empty() {
            item.name = header.name().unwrap_or_default().to_owned();
        }
        let mut field = declaration::of_field(statement, header, &scope.indent);
        let start = field.len() - field.trim_ascii_start().len();
        field.drain(start..field.len().min(start + keyword.len() + 1));
        scope.add_field(&field);
    }

    pub(super) fn close_scopes_from(&mut self, indent: usize) {
        while self.scopes.last().is_some_and(|scope| width(&scope.indent) >= indent) {
            self.close_innermost();
        }
    }

    pub(super) fn close_innermost(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        let mut body = match (&scope.sort, self.words.row.bodies) {
            (Sort::Group(..), _) => scope.body(" (", ")"),
            (_, Bodies::Braces) => scope.body(" {", "}"),
            _ => scope.body(if self.words.starts(Meaning::BodyStart, b":") { ":" } else { "" }, ""),
        };
        match scope.sort {
            Sort::Type(open) => {
                let OpenType { mut item, is_object, has_tail, .. } = *open;
                if body.is_empty() && (is_object || item.declaration.starts_with(b"typedef")) {
                    body = " { … }".into();
                }
                if !matches!(item.role, Role::Continued | Role::StandIn) {
                    item.declaration.append(&mut body);
                }
                if has_tail { self.closed = Some(item) } else { self.place(item) }
            }
            Sort::Group(_, Some(mut item)) if !item.name.is_empty() => {
                item.declaration.append(&mut body);
                self.place(*item);
            }
            _ => {}
        }
    }

    /// Returns whether `statement` was the rest of a type's definition, after its closing brace.
    pub(super) fn read_tail(&mut self, statement: &Statement) -> bool {
        let is_tail = statement.last_byte() == Some(b';') && statement.newlines_above <= 1;
        let Some(item) = self.closed.as_mut().filter(|_| is_tail) else {
            self.finish_closed();
            return false;
        };
        let parts = Parts::of(statement, &self.words);
        let is_name =
            |&at: &usize| parts.is_word(at) && parts.shape(at + 1) != Some(Shape::Group(b'('));
        let mut names = (0..parts.all.len()).filter(is_name).map(|at| parts.text(at));
        let name = names.clone().find(|name| !name.starts_with(b"__")).or(names.next_back());
        if let Some(name) = name.filter(|_| item.declaration.starts_with(b"typedef")) {
            item.name = name_of(name);
        } else if item.name.is_empty() {
            // An enumeration without a name goes by its first member.
            let members = item.declaration.split(|&byte| byte == b'{').nth(1).unwrap_or_default();
            let first =
                members.split(|byte| b",= \t\n".contains(byte)).find(|word| !word.is_empty());
            item.name = name_of(name.or(first).unwrap_or_default());
        }
        if item.declaration.ends_with(b"}") {
            item.declaration.extend(
                b" ".iter()
                    .take(usize::from(parts.all.len() > 1))
                    .chain(&statement.text[..statement.code_length()]),
            );
        }
        self.finish_closed();
        true
    }

    pub(super) fn finish_closed(&mut self) {
        if let Some(item) = self.closed.take().filter(|item| !item.name.is_empty()) {
            self.place(item);
        }
    }
}

/// In a class that shows only its documented fields, a name in capitals is a constant.
fn is_constant_in_class(header: &Header, finder: &Finder) -> bool {
    header.kind == Kind::Assignment
        && header.name().is_some_and(|name| is_in_capitals(name.as_bytes()))
        && finder.direct_type().is_some_and(|open| !open.holder.shows_every_field())
}
