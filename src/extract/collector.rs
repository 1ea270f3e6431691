//! Takes in the comments and statements of a file, in order, and records what they define.

use std::borrow::Cow;

use super::braces::{self, Brace};
use super::comments::{Comment, Comments, Sort, Typed};
use super::declaration;
use super::describe::{self, Around};
use super::detail::Detail;
use super::docstrings::{self, Awaited, Said};
use super::draft::{Definition, Draft, Id, Line};
use super::family::c::{self, Directive};
use super::family::javascript;
use super::header::{Ending, Header, Role, Stated, lisp, name_of, name_of_next_field};
use super::parts::Parts;
use super::scopes::{Inside, OpenType, Scopes};
use super::statement::Statement;
use super::words::{Words, is_in_capitals};
use crate::doc;
use crate::language::definitions::{Bodies, Docstring, Family, Holder, Meaning, Members};
use crate::model::{Access, Body, BodyLine, Item, Kind, Position};

pub(super) struct Collector {
    pub words: &'static Words,
    pub scopes: Scopes,
    pub comments: Comments,
    detail: Detail,
    draft: Draft,
    last: Last,
}

/// What the last statement leaves for the next statement or comment to complete.
#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Nothing,
    /// The brace that opened the innermost scope.
    Opening,
    /// A field, whose line in its type's body takes a comment after it.
    Field,
    /// A definition that a docstring may follow.
    Header(Awaited),
    /// The closing brace of a type in C, which its name may follow.
    Closing(Id),
}

impl Collector {
    pub fn new(words: &'static Words, detail: Detail) -> Self {
        let (comments, draft) = (Comments::new(words.row), Draft::new(words));
        Self { words, scopes: Scopes::default(), comments, detail, draft, last: Last::Nothing }
    }

    pub fn finish(mut self) -> (Draft, Vec<Comment>) {
        self.comments.release();
        (self.draft, self.comments.all)
    }

    /// Takes in a comment that stands alone.
    pub fn comment(&mut self, comment: Typed<'_>) {
        self.comments.add(comment, self.scopes.place());
    }

    /// Takes in a comment on the last line of a statement. After a field it stays there, as typed.
    pub fn trailing_comment(&mut self, comment: Typed<'_>) {
        if let (Last::Field, Some(Line { line, .. })) = (self.last, self.draft.lines.last_mut()) {
            line.text.extend(b" ".iter().chain(comment.text));
            line.is_documented |= self.comments.points_back(comment.text);
        }
    }

    /// Whether a comment on the line of the last brace is about what follows it.
    pub fn is_about_first_member(&self, comment: &[u8]) -> bool {
        let is_in_block = || self.scopes.innermost().is_some_and(|scope| scope.is_block());
        matches!(self.last, Last::Opening) && (is_in_block() || self.comments.is_special(comment))
    }

    pub fn start_statement(&mut self, newlines: usize) {
        if let Last::Opening = self.last {
            self.last = Last::Nothing;
        }
        self.comments.start_statement(newlines, || self.scopes.is_in_wrapper());
    }

    /// Takes in a statement that has ended without a body in braces.
    pub fn statement(&mut self, statement: &Statement) {
        let last = std::mem::take(&mut self.last);
        if let Last::Closing(id) = last
            && c::is_tail(statement)
        {
            return c::add_tail(&mut self.draft[id].item, statement, self.words);
        }
        if let Some(said) = docstrings::read(statement, self.words) {
            return self.docstring(said, statement, last);
        }
        if self.words.row.bodies == Bodies::Indentation {
            self.scopes.close_outside(&statement.indent);
        }
        if self.words.row.bodies == Bodies::Forms {
            self.form(statement);
        } else if self.scopes.is_in_function() {
            self.comments.end_statement(None);
        } else if self.can_skip()
            && self.scopes.is_outside_all()
            && !statement.masked.starts_with(b"@")
        {
            self.comments.end_statement(None);
        } else if self.can_skip() && self.is_plain_field(statement) {
            self.add_line(statement, &Header::of_role(Role::Variable), None);
        } else {
            let statement = &*self.with_keyword_of_group(statement);
            let header = describe::header(
                &Parts::of(statement, self.words),
                self.around(),
                Ending::Complete,
            );
            self.define(statement, header, Ending::Complete);
        }
    }

    /// Most statements of C have no comment, and reading them would take most of the time.
    fn can_skip(&self) -> bool {
        self.words.row.is(Family::C)
            && self.detail != Detail::Everything
            && self.comments.open.is_none()
    }

    /// Tells the commonest member of a struct or an enumeration without reading its header.
    fn is_plain_field(&self, statement: &Statement) -> bool {
        self.scopes.holder().is_some_and(|open| {
            let is_plain = match open.holder.members {
                Members::CommaNames => true,
                Members::Fields => {
                    statement.last_byte() == Some(b';') && !statement.masked.contains(&b'(')
                }
                _ => false,
            };
            is_plain
                && !self.draft[open.id].item.name.is_empty()
                && self.words.row.methods == crate::language::definitions::Methods::InsideType
        })
    }

    /// Says what the brace after `statement` starts, and acts on the statement if it ends there.
    pub fn brace(&mut self, statement: &Statement) -> Brace {
        self.last = Last::Nothing;
        let is_function =
            || self.detail != Detail::Outline && c::is_surely_function(statement, self.words);
        if self.can_skip()
            && self.scopes.is_outside_all()
            && (statement.last_byte() == Some(b'=') || is_function())
        {
            self.comments.end_statement(None);
            return Brace::Body;
        }
        let statement = &*self.with_keyword_of_group(statement);
        let header =
            describe::header(&Parts::of(statement, self.words), self.around(), Ending::Brace);
        let is_object = self.words.row.is(Family::JavaScript)
            && javascript::starts_object(statement, &header, &self.scopes);
        if !is_object
            && let Some(brace) = braces::within(statement, &header, &self.scopes, self.words)
        {
            return brace;
        }
        let depth = self.scopes.depth();
        let has_members_after =
            matches!(header.role, Role::Holder(Holder { members: Members::UntilEnd, .. }));
        self.define(statement, header, if is_object { Ending::Object } else { Ending::Brace });
        if self.scopes.depth() == depth || has_members_after {
            return Brace::Body;
        }
        self.last = Last::Opening;
        Brace::Scope
    }

    /// Opens the function that `statement` ends in if it only wraps a module. Returns whether it does.
    pub fn open_wrapper(&mut self, statement: &Statement) -> bool {
        let is_wrapper = self.words.row.is(Family::JavaScript)
            && self.scopes.is_outside_all()
            && self.scopes.has_room()
            && javascript::wraps_module(statement, self.words);
        if is_wrapper {
            self.statement(statement);
            self.scopes.open(Inside::Wrapper, None, &statement.indent, Stated::Nothing);
        }
        is_wrapper
    }

    /// Opens a group if a `(` after `statement` starts one, as in Go's `const (`. Returns whether it does.
    pub fn open_group(&mut self, statement: &Statement) -> bool {
        let keyword = statement.code();
        let is_group = self.words.row.is(Family::Go)
            && self.scopes.depth() == 0
            && matches!(self.words.meaning(keyword), Some(Meaning::Constant | Meaning::Alias));
        if is_group {
            let body = Some(Box::new(Body { opener: " (", closer: ")", ..Body::default() }));
            let (declaration, line) = (keyword.to_vec(), statement.line);
            let item = Item { kind: Kind::Group, declaration, line, body, ..Item::default() };
            let id = self.draft.add(Definition::of_item(item, None));
            self.comments.end_statement(Some(id));
            self.scopes.open(
                Inside::Group(keyword.to_vec()),
                Some(id),
                &statement.indent,
                Stated::Nothing,
            );
        }
        is_group
    }

    fn with_keyword_of_group<'s>(&self, statement: &'s Statement) -> Cow<'s, Statement> {
        self.scopes
            .group_keyword()
            .map_or(Cow::Borrowed(statement), |keyword| Cow::Owned(statement.after(keyword)))
    }

    pub fn close_scope(&mut self) {
        self.comments.release();
        self.last = match self.scopes.close().map(|scope| scope.inside) {
            Some(Inside::Type(open))
                if self.words.row.is(Family::C) && open.holder.members != Members::UntilEnd =>
            {
                Last::Closing(open.id)
            }
            _ => Last::Nothing,
        };
    }

    /// Whether a comma ends a statement here.
    pub fn has_commas(&self) -> bool {
        !matches!(self.last, Last::Closing(_)) && self.scopes.has_commas()
    }

    /// Most lines of a preprocessor cannot matter, and need not be copied.
    pub fn wants_directive(&self) -> bool {
        self.comments.open.is_some()
            || self.comments.is_at_top
            || self.is_among_fields()
            || self.detail == Detail::Everything
    }

    fn is_among_fields(&self) -> bool {
        self.words.row.is(Family::C)
            && self.scopes.innermost_type().is_some_and(|open| open.holder.shows_every_field())
    }

    pub fn directive(&mut self, statement: &Statement) {
        self.start_statement(statement.newlines_above);
        let directive = c::directive(statement);
        if let Directive::Define(item) = directive {
            // A macro belongs to no type, even where it stands in the body of one.
            let id = self.draft.add(Definition::of_item(*item, None));
            return self.comments.end_statement(Some(id));
        }
        // A doc comment reaches past a condition to its definition.
        let is_special = self.comments.open.as_ref().is_some_and(|open| open.sort == Sort::Special);
        if !is_special || self.comments.is_at_top || matches!(directive, Directive::Include) {
            self.comments.end_statement(None);
        }
        if let (Directive::Condition, Some(open)) = (directive, self.scopes.innermost_type())
            && self.is_among_fields()
        {
            let text = [b"\n", &statement.text[..]].concat();
            let line = BodyLine { text, access: Access::Public, is_documented: false };
            self.draft.lines.push(Line { holder: open.id, field: None, is_optional: false, line });
        }
    }

    fn docstring(&mut self, said: Said, statement: &Statement, last: Last) {
        let place = self.scopes.place();
        match said {
            Said::OfPrevious(comment) => match last {
                Last::Header(header) if let Some(id) = header.documented_by(statement) => {
                    self.comments.all.push(comment.following(id))
                }
                _ if self.comments.is_at_top => {
                    self.comments.all.push(Comment { is_at_top: true, ..comment })
                }
                _ => {}
            },
            Said::OfNext(comment) => self.comments.open = Some(Comment { place, ..comment }),
            Said::OfHolder(comment) => {
                self.comments.all.push(Comment { sort: Sort::Inner, place, ..comment })
            }
            Said::NextHasNone => self.comments.open = None,
            Said::HolderIsHidden => {
                place.parent.into_iter().for_each(|id| self.draft[id].item.access = Access::Private)
            }
            Said::Nothing => {}
        }
        self.comments.is_at_top &= self.words.row.docstrings == Docstring::Above;
    }

    fn form(&mut self, statement: &Statement) {
        let Some(lisp::Form { header, declaration, docstring }) = lisp::read(statement, self.words)
        else {
            return self.comments.end_statement(None);
        };
        if let Some(range) = docstring {
            self.comments.open = Some(Comment::of_string(&statement.text[range], statement.line));
        }
        if header.role == Role::Package {
            self.comments.open.iter_mut().for_each(|open| open.sort = Sort::Inner);
            self.draft.module.package = header.path.into_iter().next();
            return self.comments.end_statement(None);
        }
        let id = self.add(statement, header, Ending::Complete);
        self.draft[id].item.declaration = declaration;
    }

    fn around(&self) -> Option<Around<'_>> {
        self.scopes.holder().map(|open| Around { open, name: &self.draft[open.id].item.name })
    }

    fn define(&mut self, statement: &Statement, header: Header, ending: Ending) {
        let (role, indent) = (header.role, &statement.indent);
        // `@protocol Name;` only announces a type.
        let is_unbraced = matches!(role, Role::Holder(Holder { members: Members::UntilEnd, .. }))
            && statement.last_byte() != Some(b';');
        let is_indented = self.words.row.bodies == Bodies::Indentation;
        let has_body =
            (ending != Ending::Complete || is_indented || is_unbraced) && self.scopes.has_room();
        match role {
            Role::Label(access) => {
                self.scopes.set_access(access);
                self.comments.end_label();
            }
            Role::Package
            | Role::Transparent
            | Role::Hiding
            | Role::End
            | Role::Import
            | Role::Nothing => {
                // The comment of a package is that of the file.
                self.comments.is_at_top |= role == Role::Package;
                self.comments.end_statement(None);
                match role {
                    Role::Hiding => {
                        let parent = self.scopes.parent();
                        self.draft
                            .made_private
                            .extend(header.path.into_iter().map(|name| (parent, name)))
                    }
                    Role::End => _ = self.scopes.close(),
                    Role::Package if ending != Ending::Brace => {}
                    Role::Package | Role::Transparent if has_body => {
                        self.scopes.open(Inside::Block, None, indent, Stated::Nothing)
                    }
                    _ => {}
                }
            }
            _ => {
                let id = self.add(statement, header, ending);
                if has_body {
                    self.open_body(id, statement, ending);
                }
            }
        }
        if statement.last_byte() == Some(b';') && self.words.row.is_typed() {
            self.scopes.end_variants();
        }
    }

    fn open_body(&mut self, id: Id, statement: &Statement, ending: Ending) {
        let (words, Definition { item, role, .. }) = (self.words, &mut self.draft[id]);
        let is_hidden = item.access == Access::Private && !self.detail.wants_private();
        let (holder, access) = match *role {
            _ if ending == Ending::Object => (Holder::CLASS, Stated::Nothing),
            Role::Holder(holder) => (holder, describe::access_of_members(holder, words)),
            Role::Extension(access) => (Holder::CLASS, access),
            Role::Namespace if !is_hidden => {
                return self.scopes.open(
                    Inside::Block,
                    Some(id),
                    &statement.indent,
                    Stated::Nothing,
                );
            }
            // A body in braces never reaches the collector, so only an indented one needs a scope.
            Role::Namespace | Role::Function if words.row.bodies == Bodies::Indentation => {
                return self.scopes.open(
                    Inside::Function,
                    Some(id),
                    &statement.indent,
                    Stated::Nothing,
                );
            }
            _ => return,
        };
        let is_object = ending == Ending::Object;
        let is_list = matches!(holder.members, Members::CommaFields | Members::CommaNames);
        let open = OpenType {
            id,
            holder,
            is_object,
            has_commas: is_object || (is_list && ending == Ending::Brace),
        };
        item.body = Some(Box::new(describe::body(statement, open, words)));
        self.scopes.open(Inside::Type(open), Some(id), &statement.indent, access);
    }

    fn add(&mut self, statement: &Statement, mut header: Header, ending: Ending) -> Id {
        let (words, around) = (self.words, self.around());
        let position = if ending == Ending::Object {
            Position::Apart
        } else {
            describe::position(&header, around, words)
        };
        let stated = describe::stated(&header, &self.scopes, words);
        let mut item = Item {
            kind: describe::kind(&header, around, words),
            access: describe::access(&header, stated, words),
            position,
            line: statement.line_at(header.name_start),
            declaration: declaration::of_item(statement, &header),
            ..Item::default()
        };
        let is_in_branch = !statement.indent.is_empty() && self.scopes.depth() == 0;
        let is_constant = matches!(&header.path[..], [name] if is_in_capitals(name.as_bytes()));
        let needs_doc_comment = header.role == Role::Assignment
            && ending != Ending::Object
            && position == Position::Apart
            && (is_in_branch || !is_constant);
        (item.name, item.owner) =
            (header.path.pop().unwrap_or_default(), std::mem::take(&mut header.path));
        let (parent, role) = (self.scopes.parent(), header.role);
        let id = self.draft.add(Definition { item, parent, role, stated, needs_doc_comment });
        if position == Position::InHolder
            || (self.scopes.is_in_group() && ending == Ending::Complete)
        {
            self.add_line(statement, &header, Some(id));
        }
        self.add_comments(id, statement, &header);
        id
    }

    fn add_comments(&mut self, id: Id, statement: &Statement, header: &Header) {
        if let Some(open) = &mut self.comments.open
            && let Some(value) = declaration::value(statement, header)
            && let Some(filled) = doc::with_value(&open.text, value)
        {
            open.text = filled;
        }
        self.comments.end_statement(Some(id));
        if self.words.row.docstrings == Docstring::Below {
            self.comments
                .all
                .extend(docstrings::on_same_line(statement, header).map(|own| own.following(id)));
            self.last = Last::Header(Awaited::new(id, statement, header.role));
        }
        for inner in declaration::inner_comments(statement, header) {
            let (name, line) = (
                name_of_next_field(&statement.masked[inner.range.end..]),
                statement.line_at(inner.range.end),
            );
            // Only the signature of a call has no name.
            let name = name_of(if name.is_empty() {
                b"()"
            } else {
                &statement.text[inner.range.end..][name]
            });
            let item = Item {
                name,
                kind: Kind::Field,
                position: Position::InHolder,
                line,
                ..Item::default()
            };
            let field = self.draft.add(Definition::of_item(item, Some(id)));
            let comment =
                Comment::of_block(&statement.text[inner.range.clone()], inner.tokens, line);
            self.comments.all.push(comment.following(field));
        }
    }

    /// Adds a field to the body of its type or its group. `field` is `None` if it has not been read.
    fn add_line(&mut self, statement: &Statement, header: &Header, field: Option<Id>) {
        let (Some(innermost), Some(scope)) =
            (self.scopes.innermost(), self.scopes.scope_of_holder())
        else {
            return;
        };
        let Some(holder) = scope.definition.filter(|_| !matches!(statement.code(), b";" | b","))
        else {
            return;
        };
        // A block such as `companion object` is not shown, so its fields move out to where it stood.
        let shift = if innermost.is_block() {
            statement.indent.len().saturating_sub(innermost.indent.len())
        } else {
            0
        };
        let outer = statement.indent.get(..scope.indent.len() + shift).filter(|_| shift > 0);
        let mut text = declaration::of_field(statement, header, outer.unwrap_or(&scope.indent));
        match &scope.inside {
            Inside::Group(keyword) => {
                let start = text.len() - text.trim_ascii_start().len();
                text.drain(start..text.len().min(start + keyword.len() + 1));
            }
            _ if statement.newlines_above > 1 => text.insert(0, b'\n'),
            _ => {}
        }
        let is_optional =
            matches!(scope.inside, Inside::Type(open) if !open.holder.shows_every_field());
        let access =
            if self.scopes.access() == Stated::Private { Access::Private } else { Access::Public };
        let line = BodyLine { text, access, is_documented: false };
        self.draft.lines.push(Line { holder, field, is_optional, line });
        self.last = Last::Field;
    }
}
