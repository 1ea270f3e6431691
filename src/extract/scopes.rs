//! The bodies whose statements are read: those of types, namespaces and the like.

use super::draft::Id;
use super::header::Stated;
use super::statement::width;
use crate::language::definitions::{Holder, Kind, Members};

/// Deeper bodies are passed over, since each statement looks at the scopes around it.
const DEEPEST: usize = 64;

#[derive(Default)]
pub(super) struct Scopes {
    /// Outermost first.
    open: Vec<Scope>,
    /// A namespace that has no body, and holds the rest of the file or all up to the next.
    pub namespace: Option<Id>,
}

pub(super) struct Scope {
    pub inside: Inside,
    /// The definition whose body it is.
    pub definition: Option<Id>,
    /// The indentation of the line that opened it.
    pub indent: Vec<u8>,
    /// What the last label said, or else what holds for members that say nothing.
    access: Stated,
}

pub(super) enum Inside {
    /// A namespace, or the block of an `if`: its statements are read as if they stood outside.
    Block,
    /// Such a block whose methods are the type's own, as in Ruby's `class << self`.
    StaticBlock,
    /// A function that only wraps a module. It is such a block too, but only doc comments count in
    /// it, since the others may be about the steps of a script.
    Wrapper,
    /// Nothing inside is a definition, with a few exceptions that `family` knows.
    Function,
    Type(OpenType),
    /// `const (...)`: each statement is read as if it began with this keyword.
    Group(Vec<u8>),
}

#[derive(Clone, Copy)]
pub(super) struct OpenType {
    pub id: Id,
    pub holder: Holder,
    /// Whether it is a JavaScript object, whose fields are only data.
    pub is_object: bool,
    /// Whether commas separate its statements. An enumeration's methods come after a semicolon.
    pub has_commas: bool,
}

/// Where a comment stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Place {
    pub parent: Option<Id>,
    pub is_in_function: bool,
    pub is_in_type: bool,
}

impl Scopes {
    pub fn innermost(&self) -> Option<&Scope> {
        self.open.last()
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn has_room(&self) -> bool {
        self.open.len() < DEEPEST
    }

    pub fn open(&mut self, inside: Inside, definition: Option<Id>, indent: &[u8], access: Stated) {
        self.open.push(Scope { inside, definition, indent: indent.to_vec(), access });
    }

    pub fn close(&mut self) -> Option<Scope> {
        self.open.pop()
    }

    /// Closes the scopes that a line with this indentation stands outside of.
    pub fn close_outside(&mut self, indent: &[u8]) {
        while self.open.pop_if(|scope| width(&scope.indent) >= width(indent)).is_some() {}
    }

    /// Closes the scopes that are indented further, and then a function's.
    pub fn close_inside(&mut self, indent: &[u8]) {
        self.close_outside(&[indent, b" "].concat());
        if self.is_in_function() {
            self.close();
        }
    }

    /// What holds for a definition here that says nothing of its own access.
    pub fn access(&self) -> Stated {
        self.open.last().map_or(Stated::Nothing, |scope| scope.access)
    }

    pub fn set_access(&mut self, access: Stated) {
        if let Some(scope) = self.open.last_mut() {
            scope.access = access;
        }
    }

    /// After a semicolon in an enumeration, its methods follow.
    pub fn end_variants(&mut self) {
        if let Some(Scope { inside: Inside::Type(open), .. }) = self.open.last_mut() {
            open.has_commas &= open.holder.members != Members::CommaNames;
        }
    }

    /// The definition that the next one is a member of.
    pub fn parent(&self) -> Option<Id> {
        self.open.iter().rev().find_map(|scope| scope.definition).or(self.namespace)
    }

    /// The indentation of the line that opened the body of `definition`.
    pub fn indent_of(&self, definition: Id) -> &[u8] {
        self.open
            .iter()
            .find(|scope| scope.definition == Some(definition))
            .map_or(&[], |scope| &scope.indent)
    }

    pub fn place(&self) -> Place {
        let is_in_type = self.holder().is_some();
        Place { parent: self.parent(), is_in_function: self.is_in_function(), is_in_type }
    }

    pub fn is_in_function(&self) -> bool {
        matches!(self.open.last(), Some(Scope { inside: Inside::Function, .. }))
    }

    pub fn is_in_static_block(&self) -> bool {
        matches!(self.open.last(), Some(Scope { inside: Inside::StaticBlock, .. }))
    }

    pub fn is_in_wrapper(&self) -> bool {
        self.open.iter().any(|scope| matches!(scope.inside, Inside::Wrapper))
    }

    pub fn is_in_group(&self) -> bool {
        self.group_keyword().is_some()
    }

    pub fn group_keyword(&self) -> Option<&[u8]> {
        if let Inside::Group(keyword) = &self.open.last()?.inside { Some(keyword) } else { None }
    }

    pub fn is_in_object(&self) -> bool {
        self.innermost_type().is_some_and(|open| open.is_object)
    }

    pub fn has_commas(&self) -> bool {
        self.innermost_type().is_some_and(|open| open.has_commas)
    }

    /// Whether a statement here is a member of no type.
    pub fn is_outside_all(&self) -> bool {
        self.open.iter().all(Scope::is_block)
    }

    /// The type whose own body is the innermost scope.
    pub fn innermost_type(&self) -> Option<OpenType> {
        self.open.last()?.open_type()
    }

    /// The innermost scope that is more than a block.
    pub fn scope_of_holder(&self) -> Option<&Scope> {
        self.open.iter().rfind(|scope| !scope.is_block())
    }

    /// The type that the next statement is a member of.
    pub fn holder(&self) -> Option<OpenType> {
        self.scope_of_holder()?.open_type()
    }
}

impl Scope {
    pub fn is_block(&self) -> bool {
        matches!(self.inside, Inside::Block | Inside::StaticBlock | Inside::Wrapper)
    }

    fn open_type(&self) -> Option<OpenType> {
        if let Inside::Type(open) = self.inside { Some(open) } else { None }
    }
}

impl Holder {
    /// How the body of an object or of an extension is read.
    pub(super) const CLASS: Self = Self { kind: Kind::Class, members: Members::Statements };

    pub(super) fn shows_every_field(self) -> bool {
        !matches!(self.members, Members::Statements | Members::UntilEnd)
    }
}
