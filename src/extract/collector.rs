//! Takes in the comments and statements of a file, in order, and hands each to what acts on it.

use std::borrow::Cow;

use super::braces::{self, Brace};
use super::comment::{Comment, Typed};
use super::detail::Detail;
use super::docstrings::{self, Awaited};
use super::draft::{Draft, Id};
use super::family::perl::Pod;
use super::family::{c, functional, go, javascript, lisp, python, swift};
use super::findings::Findings;
use super::header::{Ending, Header, Role, Stated};
use super::parts::Parts;
use super::preprocessor::Preprocessor;
use super::record;
use super::scopes::Inside;
use super::statement::{Statement, TrailingComment};
use super::words::Words;
use super::{beside, bodies, define, whole};
use crate::language::definitions::{Bodies, Docstring, Family, Members};
use crate::model::Kind;

pub(super) struct Collector {
    pub words: &'static Words,
    pub findings: Findings,
    pub pod: Pod,
    preprocessor: Preprocessor,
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
        let (pod, preprocessor, last, unread) = Default::default();
        Self { words, findings: Findings::new(words, detail), pod, preprocessor, last, unread }
    }

    pub fn finish(self) -> (Draft, Vec<Comment>) {
        let Findings { mut comments, mut draft, pending, .. } = self.findings;
        comments.release();
        whole::finish(&mut draft, &pending);
        match self.words.row.family {
            Family::Perl => comments.all.extend(self.pod.comments(&draft)),
            Family::Swift => swift::hide_internal(&mut draft),
            _ => {}
        }
        (draft, comments.all)
    }

    /// Takes in a comment that stands alone.
    pub fn comment(&mut self, comment: Typed<'_>) {
        if comment.newlines_above == 1 || self.findings.comments.points_back(comment) {
            self.read_unread();
        } else if let Last::Unread(_) = self.last {
            self.last = Last::Nothing;
        }
        self.preprocessor.interrupt(&mut self.findings);
        self.findings.comments.add(comment, self.findings.scopes.place());
    }

    /// Takes in a comment on the last line of a statement. Beside a field it stays there, as typed.
    pub fn trailing_comment(&mut self, comment: Typed<'_>) {
        if let Last::Field | Last::Unread(Unread::Field) = self.last {
            self.findings.draft.line_text.extend(b" ".iter().chain(comment.text));
        }
        if self.findings.comments.points_back(comment) {
            self.read_unread();
            self.findings.comments.add_following(comment);
        } else {
            let Findings { comments, draft, .. } = &mut self.findings;
            if let (Some(id), false) = (comments.previous, comments.has_remark) {
                beside::add(comment, id, draft);
            }
            comments.has_remark = true;
        }
    }

    /// Whether a comment on the line of the last brace is about what follows it.
    pub fn is_about_first_member(&self, comment: &[u8]) -> bool {
        let Findings { scopes, comments, .. } = &self.findings;
        let is_in_block = || scopes.innermost().is_some_and(|scope| scope.is_block());
        matches!(self.last, Last::Opening) && (is_in_block() || comments.is_special(comment))
    }

    pub fn start_statement(&mut self, newlines: usize) {
        if let Last::Opening | Last::Unread(_) = self.last {
            self.last = Last::Nothing;
        }
        self.preprocessor.interrupt(&mut self.findings);
        self.findings.comments.start_statement(newlines, || self.findings.scopes.is_in_wrapper());
    }

    /// Whether a statement here can stay unread. Most of those in C have no comment, and reading
    /// them would take most of the time.
    pub fn can_skip(&self) -> bool {
        self.words.row.is(Family::C)
            && self.findings.draft.detail != Detail::Everything
            && self.findings.comments.is_idle()
            && self.preprocessor.is_idle()
    }

    fn leave_unread(&mut self, statement: &mut Statement, sort: Unread) {
        std::mem::swap(statement, &mut self.unread);
        // The next statement on the same line has the same indentation.
        statement.indent.clone_from(&self.unread.indent);
        self.findings.comments.skip_statement();
        self.last = Last::Unread(sort);
    }

    fn read_unread(&mut self) {
        let Last::Unread(sort) = self.last else { return };
        let (statement, findings) = (&self.unread, &mut self.findings);
        let read = || whole::read(statement, Ending::Complete, findings);
        let has_remark = findings.comments.has_remark;
        self.last = Last::Nothing;
        match sort {
            Unread::Directive => self.preprocessor.read(statement, findings),
            Unread::Statement => _ = define::statement(&read(), findings),
            Unread::Field => {
                let field = record::definition(&read(), &findings.scopes, &mut findings.draft);
                if let Some(line) = findings.draft.lines.last_mut() {
                    line.field = Some(field);
                }
                findings.end_definition(field);
                self.last = Last::Field;
            }
        }
        findings.comments.has_remark = has_remark;
    }

    /// Takes in a statement that has ended without a body in braces. It is left in any state.
    pub fn statement(&mut self, statement: &mut Statement) {
        let last = std::mem::take(&mut self.last);
        if let Last::Closing(id) = last
            && c::is_tail(statement)
        {
            return c::add_tail(id, &Parts::of(statement, self.words), &mut self.findings);
        }
        if let Some(said) = docstrings::read(statement, self.words) {
            let awaited = if let Last::Header(awaited) = last { Some(awaited) } else { None };
            return docstrings::apply(said, statement, awaited, &mut self.findings);
        }
        if self.can_skip() && statement.trailing.is_empty() {
            let Findings { scopes, draft, comments, .. } = &mut self.findings;
            // The keywords of a type that has no braces start with `@`.
            if scopes.is_outside_all()
                && !statement.masked.starts_with(b"@")
                && !comments.has_followers
            {
                return self.leave_unread(statement, Unread::Statement);
            }
            if c::is_plain_field(statement, scopes, draft) {
                record::line(statement, &Header::of_role(Role::Variable), None, scopes, draft);
                return self.leave_unread(statement, Unread::Field);
            }
        }
        if self.words.row.is(Family::Go) && go::cannot_matter(statement, &self.findings) {
            return self.findings.comments.end_statement(None);
        }
        let trailing = if functional::ends_in_documented_part(statement, &self.findings) {
            statement.has_documented_parts = true;
            Vec::new()
        } else {
            std::mem::take(&mut statement.trailing)
        };
        self.read_statement(statement);
        self.add_trailing(&trailing, &statement.text);
    }

    fn read_statement(&mut self, statement: &Statement) {
        let findings = &mut self.findings;
        match (self.words.row.bodies, self.words.row.family) {
            (Bodies::Forms, _) => return lisp::read_form(statement, findings),
            (Bodies::Braces, _) => {}
            (_, Family::Ml) if statement.first_word() == b"end" => {
                return functional::end_module(statement, findings);
            }
            // These stand level with the `def` whose body they go on with.
            (_, Family::Ruby) if matches!(statement.first_word(), b"rescue" | b"ensure") => {}
            // These may stand level with their class.
            (_, Family::Ruby)
                if matches!(statement.code(), b"private" | b"protected" | b"public") =>
            {
                findings.scopes.close_inside(&statement.indent)
            }
            // As in `trait A { self =>`, it follows the brace that has opened the scope.
            (_, Family::Scala) if !statement.starts_line => {}
            _ => findings.scopes.close_outside(&statement.indent),
        }
        let lines = findings.draft.lines.len();
        let (id, role) = if findings.scopes.is_in_function() {
            (read_in_function(statement, findings), Role::Assignment)
        } else {
            let statement = &*with_keyword_of_group(statement, findings);
            let read = whole::read(statement, Ending::Complete, findings);
            (define::statement(&read, findings), read.header.role)
        };
        self.last = match id {
            Some(id) if self.words.row.docstrings == Docstring::Below => {
                Last::Header(Awaited::new(id, statement, role))
            }
            _ if findings.draft.lines.len() > lines => Last::Field,
            _ => Last::Nothing,
        };
    }

    /// `text` is that of the statement which they followed.
    fn add_trailing(&mut self, trailing: &[TrailingComment], text: &[u8]) {
        let Findings { scopes, comments, .. } = &mut self.findings;
        for comment in trailing.iter().map(|own| Typed::of(own, text)) {
            if comment.newlines_above > 1 && !comments.points_back(comment) {
                comments.add(comment, scopes.place());
            } else {
                comments.add_following(comment);
            }
        }
    }

    /// Says what the brace after `statement` starts, and acts on the statement if it ends there.
    pub fn brace(&mut self, statement: &Statement) -> Brace {
        let (last, can_skip) = (std::mem::take(&mut self.last), self.can_skip());
        let findings = &mut self.findings;
        let is_table = statement.last_byte() == Some(b'=');
        if let Last::Closing(id) = last
            && is_table
            && statement.newlines_above == 0
        {
            c::add_tail(id, &Parts::of(statement, self.words), findings);
            return Brace::Body;
        }
        let is_function = || {
            findings.draft.detail != Detail::Outline && c::is_surely_function(statement, self.words)
        };
        if can_skip && findings.scopes.is_outside_all() && (is_table || is_function()) {
            findings.comments.end_statement(None);
            return Brace::Body;
        }
        if findings.scopes.is_in_function() {
            findings.comments.end_statement(None);
            return bodies::open_returned_type(statement, &mut findings.scopes, self.words);
        }
        let statement = &*with_keyword_of_group(statement, findings);
        let mut read = whole::read(statement, Ending::Brace, findings);
        if self.words.row.is(Family::JavaScript)
            && javascript::starts_object(statement, &read.header, &findings.scopes)
        {
            read.ending = Ending::Object;
        } else if let Some(brace) =
            braces::within(statement, &read.header, &findings.scopes, self.words)
        {
            return brace;
        }
        if read.header.role == Role::Function && findings.is_function_unwanted() {
            findings.comments.end_statement(None);
            return Brace::Body;
        }
        let depth = findings.scopes.depth();
        define::statement(&read, findings);
        findings.comments.previous = None;
        if findings.scopes.depth() == depth || bodies::has_no_braces(read.header.role) {
            return Brace::Body;
        }
        self.last = Last::Opening;
        Brace::Scope
    }

    /// Opens the function that `statement` ends in if it only wraps a module. Returns whether it does.
    pub fn open_wrapper(&mut self, statement: &mut Statement) -> bool {
        let is_wrapper = self.words.row.is(Family::JavaScript)
            && self.findings.scopes.is_outside_all()
            && self.findings.scopes.has_room()
            && javascript::wraps_module(statement, self.words);
        if is_wrapper {
            self.statement(statement);
            self.findings.comments.previous = None;
            self.findings.scopes.open(Inside::Wrapper, None, &statement.indent, Stated::Nothing);
        }
        is_wrapper
    }

    pub fn close_scope(&mut self) {
        let Findings { scopes, comments, .. } = &mut self.findings;
        comments.release();
        comments.previous = None;
        self.last = match scopes.close().map(|scope| scope.inside) {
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
        !matches!(self.last, Last::Closing(_)) && self.findings.scopes.has_commas()
    }

    /// Takes in a line of a preprocessor. It is left in any state.
    pub fn directive(&mut self, statement: &mut Statement) {
        self.last = Last::Nothing;
        self.findings.comments.start_statement(statement.newlines_above, || false);
        // A backslash may join an empty line to the macro, so that the next comment does not touch it.
        let has_remark = statement.has_remark || statement.last_byte() == Some(b'\\');
        if self.can_skip() && statement.trailing.is_empty() && statement.masked.starts_with(b"#d") {
            self.leave_unread(statement, Unread::Directive);
        } else if let Some(first) = statement.trailing.first() {
            let (start, trailing, text) = (
                first.range.start,
                std::mem::take(&mut statement.trailing),
                statement.text.clone(),
            );
            statement.truncate(start);
            self.preprocessor.read(statement, &mut self.findings);
            self.add_trailing(&trailing, &text);
        } else {
            self.preprocessor.read(statement, &mut self.findings);
        }
        self.findings.comments.has_remark = has_remark;
    }
}

fn with_keyword_of_group<'s>(statement: &'s Statement, findings: &Findings) -> Cow<'s, Statement> {
    let keyword = findings.scopes.group_keyword();
    keyword.map_or(Cow::Borrowed(statement), |keyword| Cow::Owned(statement.with_start(0, keyword)))
}

/// Returns the field that the statement sets, if it is in a constructor of Python.
fn read_in_function(statement: &Statement, findings: &mut Findings) -> Option<Id> {
    let Some(function) = findings.scopes.parent() else {
        findings.comments.end_statement(None);
        return None;
    };
    let mut field = None;
    match findings.draft.words.row.family {
        Family::Python if findings.draft[function].item.kind == Kind::Constructor => {
            field = python::read_in_constructor(statement, function, findings);
            if let Some(id) = field {
                beside::add_last(statement, id, &mut findings.draft);
            }
        }
        Family::Hcl => findings
            .comments
            .all
            .extend(docstrings::description(statement).map(|own| own.following(function))),
        _ => {}
    }
    findings.comments.end_statement(field);
    field
}
