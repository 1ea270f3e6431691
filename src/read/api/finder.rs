//! Follows the scopes of a file, and joins each definition to its documentation.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::comments::{Comment, Comments, Sort as CommentSort};
use super::header::{Access, Header, Kind, Setting};
use super::item::{Documentation, Item};
use super::listing::{Listing, TOP_LEVEL};
use super::parts::Parts;
use super::scope::{OpenType, Scope, Sort};
use super::statement::{Statement, width};
use super::words::{Words, is_in_name};
use super::{declaration, forms, lead};
use crate::language::Language;
use crate::language::definitions::{
    Bodies, Docstring, Headers, Holder, Meaning, Methods, PlainComments,
};
use crate::options::{Options, Visibility};
use crate::read::markup::{CommentKind, Context, Subject, Translator};
use crate::syntax::{Extent, SpanKind};

/// What an opening brace starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Brace {
    /// Statements that are read, up to the closing brace.
    Scope,
    /// A body that is passed over, and ends the statement.
    Body,
    /// A value that is passed over. The statement goes on after it.
    Value,
    /// A part of the declaration, like any other bracket.
    Bracket,
}

pub(super) struct Finder {
    pub words: Words,
    pub comments: Comments,
    pub listing: Listing,
    pub(super) visibility: Visibility,
    pub(super) scopes: Vec<Scope>,
    translator: Translator,
    /// Whether no statement has been read yet, so that a comment may be the file's own.
    pub(super) is_at_top: bool,
    is_at_start_of_scope: bool,
    /// A definition that waits to see whether a docstring follows.
    deferred: Option<(Statement, Header, Option<Comment>)>,
    /// A type that has been closed, and waits for the rest of its statement.
    pub(super) closed: Option<Item>,
}

/// A comment as Markdown, and what its tags said.
pub(super) struct Reading {
    pub documentation: Option<Documentation>,
    pub subject: Subject,
    pub is_private: bool,
}

impl Finder {
    pub fn new(language: &'static Language, options: &Options, listing: Listing) -> Self {
        Self {
            words: Words::new(language),
            comments: Comments::new(&language.definitions),
            listing,
            visibility: options.visibility,
            scopes: Vec::new(),
            translator: Translator::new(language, options),
            is_at_top: true,
            is_at_start_of_scope: false,
            deferred: None,
            closed: None,
        }
    }

    pub fn comment(
        &mut self,
        text: &[u8],
        kind: SpanKind,
        newlines: usize,
        line: impl FnOnce() -> u64,
    ) {
        let displaced = self.comments.add(text, kind, newlines, line);
        self.unattached(displaced);
    }

    /// A comment after a field stays with it, as typed.
    pub fn trailing_comment(&mut self, text: &[u8], kind: SpanKind) {
        let is_start = !matches!(kind, SpanKind::BlockComment(_, Extent::Middle | Extent::End));
        if let Some(scope) = self.scopes.last_mut().filter(|scope| scope.is_after_field) {
            scope.add_field(&[if is_start { &b" "[..] } else { b"" }, text].concat());
        }
    }

    /// Lets go of a comment that is too far above the statement to be about it.
    pub fn start_statement(&mut self, newlines: usize) {
        self.is_at_start_of_scope = false;
        let is_strict = self.words.row.plain_comments == PlainComments::Ignored;
        let may_be_files = self.is_at_top && !is_strict;
        let is_apart = |last: &mut Comment| match last.sort {
            CommentSort::Inner => true,
            CommentSort::Plain => newlines > 1,
            CommentSort::Special => {
                newlines > 1 && may_be_files && !last.text.windows(6).any(|word| word == b"@param")
            }
        };
        let apart = self.comments.last.take_if(is_apart);
        self.unattached(apart);
    }

    pub fn statement(&mut self, statement: &Statement) {
        if self.read_docstring(statement) || self.read_tail(statement) {
            return;
        }
        if self.words.row.bodies == Bodies::Indentation {
            self.close_scopes_from(width(&statement.indent));
        }
        let comment = self.comments.last.take();
        if self.words.row.bodies == Bodies::Forms {
            self.read_form(statement, comment);
        } else if !self.scopes.last().is_some_and(|scope| matches!(scope.sort, Sort::Opaque))
            && !self.is_of_no_interest(&comment)
        {
            let statement = self.with_keyword_of_group(statement);
            let header = self.header(&statement, false);
            if self.words.row.docstrings == Docstring::Below && header.name().is_some() {
                self.deferred = Some((statement.into_owned(), header, comment));
            } else {
                self.define(&statement, header, comment, Ending::Complete);
            }
        }
        self.is_at_top = false;
    }

    /// A statement that is undocumented and opens nothing matters only as a field.
    fn is_of_no_interest(&self, comment: &Option<Comment>) -> bool {
        let row = self.words.row;
        comment.is_none()
            && row.bodies == Bodies::Braces
            && self.scopes.iter().all(|scope| matches!(scope.sort, Sort::Transparent))
            && row.methods == Methods::InsideType
    }

    /// Says what the brace after `statement` starts, and acts on the statement if it ends there.
    pub fn brace(&mut self, statement: &Statement) -> Brace {
        self.finish_closed();
        let own = self.with_keyword_of_group(statement);
        let header = self.header(&own, true);
        let last_word = statement
            .masked
            .trim_ascii_end()
            .rsplit(|&byte| !is_in_name(byte))
            .next()
            .unwrap_or_default();
        let follows_type_keyword =
            matches!(self.words.meaning(last_word), Some(Meaning::Holder(_)));
        let holder = self.direct_type().filter(|open| !open.is_object).map(|open| open.holder);
        let is_object = statement.last_byte() == Some(b'=')
            && self.words.row.headers == Headers::NamedAndMethods
            && holder.is_none();
        let brace = match header.kind {
            Kind::Holder(_)
                if header.path.is_empty()
                    && holder.is_some()
                    && !statement.masked.starts_with(b"typedef")
                    && self.words.row.headers != Headers::Typed =>
            {
                Brace::Bracket
            }
            Kind::Function if follows_type_keyword => Brace::Bracket,
            Kind::Alias => Brace::Bracket,
            Kind::Constant | Kind::Variable | Kind::Assignment
                if is_object && !header.path.is_empty() =>
            {
                Brace::Scope
            }
            Kind::Constant | Kind::Variable | Kind::Assignment if follows_type_keyword => {
                Brace::Bracket
            }
            Kind::Variable if holder == Some(Holder::Enumeration) && !self.words.row.is_typed() => {
                Brace::Bracket
            }
            Kind::Constant | Kind::Variable | Kind::Assignment => Brace::Value,
            _ => Brace::Scope,
        };
        if brace != Brace::Scope {
            return brace;
        }
        let (comment, depth) = (self.comments.last.take(), self.scopes.len());
        self.define(&own, header, comment, if is_object { Ending::Object } else { Ending::Brace });
        (self.is_at_top, self.is_at_start_of_scope) = (false, self.scopes.len() > depth);
        if self.scopes.len() > depth { Brace::Scope } else { Brace::Body }
    }

    pub fn close_scope(&mut self) {
        let left = self.comments.last.take();
        self.unattached(left);
        self.finish_closed();
        self.is_at_start_of_scope = false;
        self.close_innermost();
    }

    /// Whether a `(` after `statement` starts a group of definitions, as in `const (`. If so, opens it.
    pub fn opens_group(&mut self, statement: &Statement) -> bool {
        let keyword = statement.masked.trim_ascii_end();
        let is_group = keyword.len() < statement.masked.len()
            && keyword.len() < 8
            && self.scopes.is_empty()
            && !self.words.row.is_typed()
            && matches!(self.words.meaning(keyword), Some(Meaning::Constant | Meaning::Alias));
        if is_group {
            let documentation = self
                .comments
                .last
                .take()
                .and_then(|comment| self.read(&comment, TOP_LEVEL).documentation);
            let item = documentation.map(|own| Item {
                declaration: keyword.to_vec(),
                line: statement.line,
                documentation: Some(own),
                ..Item::default()
            });
            self.scopes.push(Scope::new(
                Sort::Group(keyword.to_vec(), item.map(Box::new)),
                &statement.indent,
                Access::Unstated,
            ));
        }
        is_group
    }

    pub fn is_in_group(&self) -> bool {
        self.scopes.last().is_some_and(|scope| matches!(scope.sort, Sort::Group(..)))
    }

    pub fn has_commas(&self) -> bool {
        self.closed.is_none()
            && self.scopes.last().and_then(Scope::open_type).is_some_and(|open| open.has_commas)
    }

    pub fn is_in_object(&self) -> bool {
        self.scopes.last().and_then(Scope::open_type).is_some_and(|open| open.is_object)
    }

    pub fn is_at_start_of_scope(&self) -> bool {
        self.is_at_start_of_scope
            && self.scopes.last().is_some_and(|scope| matches!(scope.sort, Sort::Transparent))
    }

    /// Whether `statement`, which ends in a colon, is a label such as `public:`.
    pub fn is_label(&self, statement: &Statement) -> bool {
        let code = &statement.masked;
        self.words.row.headers == Headers::TypedWithMacros
            && code.len() < 24
            && (self.words.starts(Meaning::Public, code)
                || self.words.starts(Meaning::Private, code))
    }

    pub fn wants_directive(&self) -> bool {
        self.comments.last.is_some()
            || self.is_at_top
            || self.scopes.last().is_some_and(|scope| !scope.fields.is_empty())
    }

    /// A line of the preprocessor. A doc comment reaches past a condition to its definition.
    pub fn directive(&mut self, directive: &Statement) {
        self.start_statement(directive.newlines_above);
        let mut words =
            directive.masked[1..].split(|&byte| !is_in_name(byte)).filter(|word| !word.is_empty());
        match (words.next().unwrap_or_default(), words.next()) {
            (b"define", Some(name)) => {
                let name_start = name.as_ptr().addr() - directive.masked.as_ptr().addr();
                let header = Header {
                    path: vec![String::from_utf8_lossy(name).into_owned()],
                    name_start,
                    ..Header::of_kind(Kind::Function)
                };
                let (comment, scopes) =
                    (self.comments.last.take(), std::mem::take(&mut self.scopes));
                self.add_item(directive, &header, comment, || {
                    declaration::of_macro(directive, name_start + name.len())
                });
                self.scopes = scopes;
            }
            (word, _) => {
                let is_condition = matches!(word, [b'i', b'f', ..] | [b'e', b'l' | b'n', ..]);
                let is_at_top = self.is_at_top;
                let passed = self.comments.last.take_if(|last| {
                    last.sort != CommentSort::Special || is_at_top || word == b"include"
                });
                self.unattached(passed);
                let shows_fields =
                    self.direct_type().is_some_and(|open| open.holder.shows_every_field());
                if let Some(scope) = self.scopes.last_mut().filter(|_| is_condition && shows_fields)
                {
                    scope.add_field(&[b"\n", &directive.text[..]].concat());
                }
            }
        }
        self.is_at_top = false;
    }

    pub fn finish(&mut self) {
        self.define_deferred(None);
        let left = self.comments.last.take();
        self.unattached(left);
        while !self.scopes.is_empty() || self.closed.is_some() {
            self.close_scope();
        }
        self.listing.release();
    }

    fn header(&self, statement: &Statement, has_brace: bool) -> Header {
        let open = self.direct_type();
        let parts = Parts::of(statement, &self.words);
        let first = lead::first_part(&parts);
        // Before its semicolon, all that an enumeration holds are its members, whatever they look like.
        if open.is_some_and(|open| open.holder == Holder::Enumeration && open.has_commas)
            && (self.words.row.is_typed() || !parts.is_word(first + 1))
        {
            return Header {
                access: Access::Public,
                ..Header::named(Kind::Variable, &parts, first)
            };
        }
        lead::read(&parts, Setting { holder: open.map(|open| &open.item.name[..]), has_brace })
    }

    /// The type that the next statement is a member of.
    pub(super) fn direct_type(&self) -> Option<&OpenType> {
        self.scopes.iter().rfind(|scope| !matches!(scope.sort, Sort::Transparent))?.open_type()
    }

    fn with_keyword_of_group<'s>(&self, statement: &'s Statement) -> Cow<'s, Statement> {
        let Some(Scope { sort: Sort::Group(keyword, _), .. }) = self.scopes.last() else {
            return Cow::Borrowed(statement);
        };
        let lead = |text: &[u8]| [keyword, &b" "[..], text].concat();
        let strings = statement
            .strings
            .iter()
            .map(|string| string.start + keyword.len() + 1..string.end + keyword.len() + 1);
        Cow::Owned(Statement {
            text: lead(&statement.text),
            masked: lead(&statement.masked),
            strings: strings.collect(),
            ..statement.clone()
        })
    }

    /// Returns whether `statement` was documentation.
    fn read_docstring(&mut self, statement: &Statement) -> bool {
        let string = || {
            statement
                .strings
                .first()
                .map(|range| Comment::of_docstring(&statement.text[range.clone()], statement.line))
        };
        let is_alone = statement.lone_string().is_some();
        let is_deferreds = self.deferred.as_ref().is_some_and(|(above, header, _)| {
            let has_body = matches!(header.kind, Kind::Function | Kind::Holder(_));
            width(&statement.indent).cmp(&width(&above.indent))
                == if has_body { Ordering::Greater } else { Ordering::Equal }
        });
        self.define_deferred(if is_alone && is_deferreds { string() } else { None });
        match self.words.row.docstrings {
            Docstring::Below if is_alone && self.is_at_top => self.unattached(string()),
            Docstring::Above if is_alone => self.comments.last = string(),
            _ if is_alone => {}
            _ if self.words.starts(Meaning::DocAbove, &statement.masked) => {
                let hidden = || {
                    statement
                        .masked
                        .trim_ascii_end()
                        .ends_with(b"false")
                        .then(|| Comment::of_docstring(b"\"@private\"", statement.line))
                };
                let is_text = |_: &Comment| !statement.masked.contains(&b':');
                self.comments.last =
                    string().filter(is_text).or_else(hidden).or(self.comments.last.take());
            }
            _ if self.words.starts(Meaning::DocInside, &statement.masked) => self.unattached(
                string().map(|comment| Comment { sort: CommentSort::Inner, ..comment }),
            ),
            _ => return false,
        }
        self.is_at_top &= self.words.row.docstrings == Docstring::Above;
        true
    }

    fn define_deferred(&mut self, docstring: Option<Comment>) {
        if let Some((statement, header, comment)) = self.deferred.take() {
            self.define(&statement, header, docstring.or(comment), Ending::Complete);
        }
    }

    fn read_form(&mut self, statement: &Statement, comment: Option<Comment>) {
        let Some((header, declaration, docstring)) = forms::read(statement, &self.words) else {
            return self.unattached(comment);
        };
        let comment = docstring
            .map(|range| Comment::of_docstring(&statement.text[range], statement.line))
            .or(comment);
        match header.kind {
            Kind::Package => self
                .unattached(comment.map(|comment| Comment { sort: CommentSort::Inner, ..comment })),
            _ => self.add_item(statement, &header, comment, || declaration),
        }
    }

    /// `level` is that of the heading that the comment will stand under.
    pub(super) fn read(&mut self, comment: &Comment, level: usize) -> Reading {
        let kind = if comment.sort == CommentSort::Plain {
            CommentKind::Ordinary
        } else {
            CommentKind::Doc
        };
        let translation = self
            .translator
            .translate(&comment.text, Context { below_level: level.min(6) as u8, kind });
        let has_text = !translation.is_licence && !translation.markdown.is_empty();
        let documentation = has_text.then(|| Documentation {
            markdown: translation.markdown.clone(),
            references: translation.references.clone(),
            line: comment.line,
        });
        Reading {
            documentation,
            subject: translation.subject.clone(),
            is_private: translation.is_private && self.visibility == Visibility::Public,
        }
    }

    /// A comment that documents no statement may be the file's own, a section, or about a name.
    pub(super) fn unattached(&mut self, comment: Option<Comment>) {
        let Some(comment) =
            comment.filter(|comment| self.is_at_top || comment.sort != CommentSort::Plain)
        else {
            return;
        };
        if self.scopes.last().is_some_and(|scope| matches!(scope.sort, Sort::Opaque)) {
            return;
        }
        let is_inner = comment.sort == CommentSort::Inner;
        let level = self.level() - 1;
        let Reading { documentation: Some(documentation), subject, is_private: false } =
            self.read(&comment, level)
        else {
            return;
        };
        let item = match (subject, self.scopes.last_mut().and_then(Scope::open_type_mut)) {
            (_, Some(open)) if is_inner => return open.item.documentation = Some(documentation),
            (Subject::Named(name), None) if !self.is_at_top => Item {
                name,
                line: comment.line,
                documentation: Some(documentation),
                ..Item::default()
            },
            (Subject::File | Subject::Section(_), _) => Item::of_text(documentation),
            _ if self.is_at_top || is_inner => Item::of_text(documentation),
            _ => return,
        };
        self.listing.size += item.size();
        self.listing.add(item);
    }

    /// The level of the heading of a definition that stands here.
    pub(super) fn level(&self) -> usize {
        TOP_LEVEL + self.scopes.iter().filter(|scope| scope.open_type().is_some()).count()
    }
}

/// How the statement of a definition ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Complete,
    Brace,
    /// With `= {`, in a language whose objects have methods.
    Object,
}
