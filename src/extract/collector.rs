//! Takes in the comments and statements of a file, in order, and hands each to what records it.

use std::borrow::Cow;

use super::braces::{self, Brace};
use super::comments::{Comment, Comments, Hiding, Sort, Typed};
use super::detail::Detail;
use super::docstrings::{self, Awaited, Said};
use super::draft::{Definition, Draft, Id, Line};
use super::family::c::{self, Directive};
use super::family::perl::Pod;
use super::family::{functional, javascript, python, swift};
use super::header::{Ending, Header, Role, Stated, lisp};
use super::parts::Parts;
use super::record::{self, Read};
use super::scopes::{Inside, Scopes};
use super::statement::{Statement, TrailingComment};
use super::words::Words;
use super::{bodies, declaration, imports};
use crate::doc;
use crate::language::definitions::{Bodies, Docstring, Ends, Family, Meaning, Members};
use crate::model::{Access, Binding, Body, BodyLine, Imported, Item, Kind, Position};

pub(super) struct Collector {
    pub words: &'static Words,
    pub scopes: Scopes,
    pub comments: Comments,
    pub pod: Pod,
    detail: Detail,
    draft: Draft,
    last: Last,
    /// The statement of [`Last::Unread`].
    unread: Statement,
}

/// What the last statement leaves for the next statement or comment to complete.
#[derive(Clone, Copy, Default)]
enum Last {
    #[default]
    Nothing,
    /// The brace that opened the innermost scope.
    Opening,
    /// A field, whose line in its type's body takes a comment beside it.
    Field,
    /// A definition that a docstring may follow.
    Header(Awaited),
    /// The closing brace of a type in C, which its name may follow.
    Closing(Id),
    /// `#ifndef`, which a comment reaches past to the `#define` of a default value.
    IfUndefined,
    /// It had no comment, and is read only if one follows it.
    Unread(Unread),
}

#[derive(Clone, Copy)]
enum Unread {
    Statement,
    /// Its line has been added to its type's body.
    Field,
    Directive,
}

impl Collector {
    pub fn new(words: &'static Words, detail: Detail) -> Self {
        let (scopes, pod, last, unread) = Default::default();
        let (comments, draft) = (Comments::new(words.row), Draft::new(words));
        Self { words, scopes, comments, pod, detail, draft, last, unread }
    }

    pub fn finish(mut self) -> (Draft, Vec<Comment>) {
        self.comments.release();
        match self.words.row.family {
            Family::Perl => self.comments.all.extend(self.pod.comments(&self.draft)),
            Family::Swift => swift::hide_internal(&mut self.draft),
            _ => {}
        }
        (self.draft, self.comments.all)
    }

    /// Takes in a comment that stands alone.
    pub fn comment(&mut self, comment: Typed<'_>) {
        if comment.newlines_above == 1 || self.comments.points_back(comment) {
            self.read_unread();
        }
        self.comments.add(comment, self.scopes.place());
    }

    /// Takes in a comment on the last line of a statement. Beside a field it stays there, as typed.
    pub fn trailing_comment(&mut self, comment: Typed<'_>) {
        if self.comments.points_back(comment) {
            self.read_unread();
            self.comments.add_following(comment);
        }
        if let Last::Field | Last::Unread(Unread::Field) = self.last
            && let Some(Line { line, .. }) = self.draft.lines.last_mut()
        {
            line.text.extend(b" ".iter().chain(comment.text));
        }
    }

    /// Whether a comment on the line of the last brace is about what follows it.
    pub fn is_about_first_member(&self, comment: &[u8]) -> bool {
        let is_in_block = || self.scopes.innermost().is_some_and(|scope| scope.is_block());
        matches!(self.last, Last::Opening) && (is_in_block() || self.comments.is_special(comment))
    }

    pub fn start_statement(&mut self, newlines: usize) {
        match self.last {
            Last::IfUndefined => self.pass_condition(),
            Last::Opening | Last::Unread(_) => self.last = Last::Nothing,
            _ => {}
        }
        self.comments.start_statement(newlines, || self.scopes.is_in_wrapper());
    }

    /// Whether a statement here can stay unread. Most of those in C have no comment, and reading
    /// them would take most of the time.
    pub fn can_skip(&self) -> bool {
        self.words.row.is(Family::C) && self.detail != Detail::Everything && self.comments.is_idle()
    }

    fn leave_unread(&mut self, statement: &mut Statement, sort: Unread) {
        std::mem::swap(statement, &mut self.unread);
        // The next statement on the same line has the same indentation.
        statement.indent.clone_from(&self.unread.indent);
        self.comments.end_statement(None);
        self.last = Last::Unread(sort);
    }

    fn read_unread(&mut self) {
        let Last::Unread(sort) = self.last else { return };
        let statement = std::mem::take(&mut self.unread);
        self.last = Last::Nothing;
        match sort {
            Unread::Directive => self.read_directive(&statement, Last::Nothing),
            Unread::Statement => {
                self.define(Read::of(&statement, Ending::Complete, &self.scopes, &self.draft))
            }
            Unread::Field => {
                let read = Read::of(&statement, Ending::Complete, &self.scopes, &self.draft);
                let field = record::definition(&read, &self.scopes, &mut self.draft);
                self.draft.lines.last_mut().into_iter().for_each(|line| line.field = Some(field));
                (self.comments.previous, self.last) = (Some(field), Last::Field);
            }
        }
        self.unread = statement;
    }

    /// Takes in a statement that has ended without a body in braces.
    pub fn statement(&mut self, statement: &mut Statement) {
        let last = std::mem::take(&mut self.last);
        if let Last::Closing(id) = last
            && c::is_tail(statement)
        {
            c::add_tail(&mut self.draft[id].item, &Parts::of(statement, self.words));
            self.comments.previous = Some(id);
            return;
        }
        if let Some(said) = docstrings::read(statement, self.words) {
            return self.docstring(said, statement, last);
        }
        if self.can_skip() && statement.trailing.is_empty() && self.comments.hiding == Hiding::Off {
            if self.scopes.is_outside_all() && !statement.masked.starts_with(b"@") {
                return self.leave_unread(statement, Unread::Statement);
            }
            if self.is_plain_field(statement)
                && record::line(
                    statement,
                    &Header::of_role(Role::Variable),
                    None,
                    &self.scopes,
                    &mut self.draft,
                )
            {
                return self.leave_unread(statement, Unread::Field);
            }
        }
        statement.has_documented_parts |= functional::ends_in_documented_part(statement);
        let trailing = if functional::ends_in_documented_part(statement)
            && self.words.row.bodies == Bodies::Indentation
        {
            Vec::new()
        } else {
            std::mem::take(&mut statement.trailing)
        };
        self.read_statement(statement);
        self.add_trailing(&trailing, statement);
    }

    fn read_statement(&mut self, statement: &Statement) {
        let closed = match self.words.row.bodies {
            Bodies::Forms => return self.form(statement),
            Bodies::Indentation => self.scopes.close_outside(&statement.indent),
            Bodies::Braces => None,
        };
        if self.scopes.is_in_function() {
            return self.statement_in_function(statement);
        }
        let statement = &*self.with_keyword_of_group(statement);
        self.define(Read::of(statement, Ending::Complete, &self.scopes, &self.draft));
        // In ML, a doc comment may follow the `end` of a module.
        if self.words.row.is(Family::Ml) && statement.masked.starts_with(b"end") {
            self.comments.previous = closed.and_then(|scope| scope.definition);
        }
    }

    fn add_trailing(&mut self, trailing: &[TrailingComment], statement: &Statement) {
        for &TrailingComment { ref range, kind, newlines_above, indent, line } in trailing {
            let comment =
                Typed { text: &statement.text[range.clone()], kind, newlines_above, indent, line };
            if newlines_above > 1 && !self.comments.points_back(comment) {
                self.comments.add(comment, self.scopes.place());
            } else {
                self.comments.add_following(comment);
            }
        }
    }

    /// Tells the commonest member of a struct or an enumeration without reading its header.
    fn is_plain_field(&self, statement: &Statement) -> bool {
        self.scopes.holder().is_some_and(|open| match open.holder.members {
            // One without a name goes by its first member.
            Members::CommaNames => {
                !self.draft[open.id].item.name.is_empty()
                    || self.draft.definitions.len() > open.id + 1
            }
            Members::Fields => {
                statement.last_byte() == Some(b';')
                    && memchr::memchr2(b'(', b'=', &statement.masked).is_none()
                    && !self.words.starts(Meaning::Alias, &statement.masked)
                    && !statement.masked.starts_with(b"using ")
            }
            _ => false,
        })
    }

    fn statement_in_function(&mut self, statement: &Statement) {
        let Some(function) = self.scopes.parent() else { return };
        let is_constructor = self.draft[function].item.kind == Kind::Constructor;
        let mut field = None;
        match self.words.row.family {
            Family::Python if is_constructor && python::sets_field(statement) => {
                field = record::field_of_constructor(
                    statement,
                    function,
                    &self.scopes,
                    &mut self.draft,
                );
                self.last = field.map_or(Last::Nothing, |id| {
                    Last::Header(Awaited::new(id, statement, Role::Assignment))
                });
            }
            // What a function inside the constructor sets is no field.
            Family::Python
                if is_constructor
                    && self.words.starts(Meaning::Function, &statement.masked)
                    && self.scopes.has_room() =>
            {
                self.scopes.open(
                    Inside::Function,
                    self.draft[function].parent,
                    &statement.indent,
                    Stated::Nothing,
                )
            }
            Family::Hcl => self
                .comments
                .all
                .extend(docstrings::description(statement).map(|own| own.following(function))),
            _ => {}
        }
        self.comments.end_statement(field);
    }

    /// Says what the brace after `statement` starts, and acts on the statement if it ends there.
    pub fn brace(&mut self, statement: &Statement) -> Brace {
        self.last = Last::Nothing;
        let is_function =
            || self.detail != Detail::Outline && c::is_surely_function(statement, self.words);
        let is_unread = self.can_skip()
            && self.scopes.is_outside_all()
            && (statement.last_byte() == Some(b'=') || is_function());
        if is_unread || self.scopes.is_in_function() {
            self.comments.end_statement(None);
            let is_type = !is_unread
                && self.scopes.has_room()
                && bodies::open_returned_type(statement, &mut self.scopes, self.words);
            return if is_type { Brace::Scope } else { Brace::Body };
        }
        let statement = &*self.with_keyword_of_group(statement);
        let mut read = Read::of(statement, Ending::Brace, &self.scopes, &self.draft);
        if self.words.row.is(Family::JavaScript)
            && javascript::starts_object(statement, &read.header, &self.scopes)
        {
            read.ending = Ending::Object;
        } else if let Some(brace) =
            braces::within(statement, &read.header, &self.scopes, self.words)
        {
            return brace;
        }
        let (depth, role) = (self.scopes.depth(), read.header.role);
        self.define(read);
        self.comments.previous = None;
        if self.scopes.depth() == depth || bodies::has_no_braces(role) {
            self.last = Last::Nothing;
            return Brace::Body;
        }
        self.last = Last::Opening;
        Brace::Scope
    }

    /// Opens the function that `statement` ends in if it only wraps a module. Returns whether it does.
    pub fn open_wrapper(&mut self, statement: &mut Statement) -> bool {
        let is_wrapper = self.words.row.is(Family::JavaScript)
            && self.scopes.is_outside_all()
            && self.scopes.has_room()
            && javascript::wraps_module(statement, self.words);
        if is_wrapper {
            self.statement(statement);
            self.comments.previous = None;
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
        self.comments.previous = None;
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

    pub fn directive(&mut self, statement: &mut Statement) {
        let last = std::mem::take(&mut self.last);
        self.comments.start_statement(statement.newlines_above, || false);
        let is_idle =
            self.can_skip() && self.scopes.is_outside_all() && self.comments.hiding == Hiding::Off;
        if is_idle
            && statement.trailing.is_empty()
            && statement.masked.starts_with(b"#d")
            && !matches!(last, Last::IfUndefined)
        {
            return self.leave_unread(statement, Unread::Directive);
        }
        let (trailing, whole) = (std::mem::take(&mut statement.trailing), statement.clone());
        trailing.first().into_iter().for_each(|first| statement.truncate(first.range.start));
        self.read_directive(statement, last);
        self.add_trailing(&trailing, &whole);
    }

    fn read_directive(&mut self, statement: &Statement, last: Last) {
        let directive = c::directive(statement);
        let is_default = matches!((last, &directive), (Last::IfUndefined, Directive::Define(name)) if !c::is_guard(statement, name));
        if matches!(last, Last::IfUndefined) && !is_default {
            self.pass_condition();
        }
        match directive {
            Directive::Define(name) => {
                // A macro belongs to no type, even where it stands in the body of one.
                let id = self.draft.add(Definition::of_item(c::macro_item(statement, name), None));
                self.hide_if_asked(id);
                let is_guard = matches!(last, Last::IfUndefined) && !is_default;
                return self.comments.end_statement((!is_guard).then_some(id));
            }
            Directive::Include(file) => {
                if self.detail == Detail::Everything {
                    imports::Found {
                        imports: &mut self.draft.module.imports,
                        line: statement.line,
                    }
                    .add(file, Imported::All, None);
                }
                return self.comments.end_statement(None);
            }
            Directive::IfUndefined => {
                (self.last, self.comments.previous) = (Last::IfUndefined, None)
            }
            Directive::Condition | Directive::Other => self.pass_condition(),
        }
        if let Some(open) = self.scopes.innermost_type()
            && matches!(directive, Directive::IfUndefined | Directive::Condition)
            && self.words.row.is(Family::C)
            && open.holder.shows_every_field()
        {
            let line =
                BodyLine { text: [b"\n", &statement.text[..]].concat(), access: Access::Public };
            self.draft.lines.push(Line { holder: open.id, field: None, is_optional: false, line });
        }
    }

    /// Only a doc comment reaches past a condition to its definition, and not at the top of a file.
    fn pass_condition(&mut self) {
        let is_special = self.comments.open.as_ref().is_some_and(|open| open.sort == Sort::Special);
        if !is_special || (self.comments.is_at_top && self.words.row.is(Family::C)) {
            self.comments.end_statement(None);
        }
        (self.last, self.comments.previous) = (Last::Nothing, None);
    }

    fn hide_if_asked(&mut self, id: Id) {
        if self.comments.hiding == Hiding::On {
            self.draft[id].item.access = Access::Private;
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
        self.comments.previous = None;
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
        let read =
            Read { parts: Parts::of(statement, self.words), header, ending: Ending::Complete };
        let id = record::definition(&read, &self.scopes, &mut self.draft);
        (self.draft[id].item.declaration, self.draft[id].item.parameters) = (declaration, None);
        self.comments.end_statement(Some(id));
    }

    fn define(&mut self, read: Read<'_>) {
        let (statement, header) = (read.parts.statement, &read.header);
        let has_body = bodies::follows(&read) && self.scopes.has_room();
        if self.detail == Detail::Everything && self.scopes.is_outside_all() {
            imports::read_exports(&read, &mut self.draft.module);
        }
        match header.role {
            Role::Label(access) => {
                self.scopes.set_access(access);
                return self.comments.end_label();
            }
            Role::Package => self.package(&read),
            Role::Transparent if has_body => {
                let inside = if header.binding == Binding::Type {
                    Inside::StaticBlock
                } else {
                    Inside::Block
                };
                self.scopes.open(inside, None, &statement.indent, Stated::Nothing)
            }
            Role::Hiding => {
                let parent = self.scopes.parent();
                self.draft
                    .made_private
                    .extend(header.path.iter().map(|name| (parent, name.clone())))
            }
            Role::End => _ = self.scopes.close(),
            Role::Import if self.detail == Detail::Everything => {
                imports::read(&read.parts, header, &mut self.draft.module)
            }
            Role::Import | Role::Transparent | Role::Nothing => {}
            _ => return self.add(&read, has_body),
        }
        self.comments.end_statement(None);
        self.end_variants(statement);
    }

    fn end_variants(&mut self, statement: &Statement) {
        if statement.last_byte() == Some(b';') && self.words.row.is_typed() {
            self.scopes.end_variants();
        }
    }

    fn package(&mut self, read: &Read<'_>) {
        // The comment of a package is that of the file.
        self.comments.is_at_top = true;
        let mut id = None;
        if let Some(name) = read.header.name() {
            self.draft.module.package.get_or_insert_with(|| name.to_owned());
            // One file of these languages may hold several.
            if matches!(self.words.row.family, Family::Perl | Family::Php) {
                let (line, declaration) = (
                    read.parts.statement.line,
                    declaration::of_item(read.parts.statement, &read.header),
                );
                let item = Item {
                    name: name.to_owned(),
                    kind: Kind::Module,
                    line,
                    declaration,
                    ..Item::default()
                };
                id = Some(self.draft.add(Definition::of_item(item, None)));
            }
        }
        match read.ending {
            Ending::Brace if self.scopes.has_room() => {
                self.scopes.open(Inside::Block, id, &read.parts.statement.indent, Stated::Nothing)
            }
            _ => self.scopes.namespace = id.or(self.scopes.namespace),
        }
    }

    fn add(&mut self, read: &Read<'_>, has_body: bool) {
        let (statement, header) = (read.parts.statement, &read.header);
        let id = record::definition(read, &self.scopes, &mut self.draft);
        self.hide_if_asked(id);
        let is_line = self.draft[id].item.position == Position::InHolder
            || (self.scopes.is_in_group() && read.ending == Ending::Complete);
        if is_line && record::line(statement, header, Some(id), &self.scopes, &mut self.draft) {
            self.last = Last::Field;
        }
        record::further_names(id, read, &mut self.draft, self.detail);
        if let Some(open) = &mut self.comments.open
            && let Some(value) = declaration::value(statement, header)
            && let Some(filled) = doc::with_value(&open.text, value)
        {
            open.text = filled;
        }
        self.comments.end_statement(Some(id));
        self.comments.all.extend(record::inner_fields(id, read, &mut self.draft));
        if self.words.row.docstrings == Docstring::Below {
            self.comments
                .all
                .extend(docstrings::on_same_line(statement, header).map(|own| own.following(id)));
            self.last = Last::Header(Awaited::new(id, statement, header.role));
        }
        self.end_variants(statement);
        let depth = self.scopes.depth();
        if has_body {
            bodies::open(id, read, &mut self.scopes, &mut self.draft, self.detail);
        } else if header.role == Role::Namespace && self.words.row.is(Family::CSharp) {
            self.draft.module.package = Some(self.draft[id].item.qualified_name());
            self.scopes.namespace = Some(id);
        }
        // A comment below a header is inside the body, unless the statement held that body too.
        let is_whole = self.words.row.ends == Ends::Dedent && header.role == Role::Function;
        if self.scopes.depth() > depth && !is_whole {
            self.comments.previous = None;
        }
    }
}
