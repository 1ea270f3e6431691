//! The bodies whose statements are read: those of types, namespaces and the like.

use crate::language::definitions::Holder;
use crate::read::api::header::{Access, Ending};
use crate::read::api::item::Item;
use crate::read::api::listing::TOP_LEVEL;

/// So many bytes of a type's fields are shown.
const MOST_FIELDS: usize = 256 * 1024;

/// Deeper bodies are passed over.
const DEEPEST: usize = 64;

/// The open scopes, outermost first.
#[derive(Default)]
pub(super) struct Scopes(pub Vec<Scope>);

pub(super) struct Scope {
    pub sort: Sort,
    /// The indentation of the line that opened it.
    pub indent: Vec<u8>,
    /// What the last label said, or else what holds for members that say nothing.
    pub access: Access,
    /// The fields so far, as they will stand in the declaration.
    pub fields: Vec<u8>,
    /// Whether the last statement was a field that is shown, so that a comment after it is too.
    pub is_after_field: bool,
}

pub(super) enum Sort {
    /// A namespace, or the block of an `if`: what is inside counts as if it stood outside. A
    /// namespace without a comment keeps its item here, in case its body starts with one.
    Transparent(Option<Box<Item>>),
    /// A function that only wraps a module. It is transparent too, but only to doc comments, since
    /// the others may be about the steps of a script.
    Wrapper,
    /// A function whose body is indented. Nothing inside counts.
    Opaque,
    Type(Box<OpenType>),
    /// `const (...)`: each statement is read as if it began with this keyword.
    Group(Vec<u8>, Option<Box<Item>>),
}

pub(super) struct OpenType {
    pub item: Item,
    pub holder: Holder,
    /// How its header ended. The fields of an object are data, and only its methods matter.
    pub ending: Ending,
    /// Whether commas part its statements. An enumeration's methods come after a semicolon.
    pub has_commas: bool,
}

impl Scopes {
    pub fn innermost(&mut self) -> Option<&mut Scope> {
        self.0.last_mut()
    }

    pub fn sort(&self) -> Option<&Sort> {
        self.0.last().map(|scope| &scope.sort)
    }

    pub fn has_room(&self) -> bool {
        self.0.len() < DEEPEST
    }

    pub fn open(&mut self, sort: Sort, indent: &[u8], access: Access) {
        let room = if let Sort::Type(_) = sort { 512 } else { 0 };
        let (indent, fields) = (indent.to_vec(), Vec::with_capacity(room));
        self.0.push(Scope { sort, indent, access, fields, is_after_field: false });
    }

    /// What holds for a definition here that says nothing of its own access.
    pub fn access(&self) -> Access {
        self.0.last().map_or(Access::Unstated, |scope| scope.access)
    }

    pub fn is_in_function(&self) -> bool {
        matches!(self.sort(), Some(Sort::Opaque))
    }

    pub fn is_in_wrapper(&self) -> bool {
        self.0.iter().any(|scope| matches!(scope.sort, Sort::Wrapper))
    }

    /// Whether a statement here is a member of nothing.
    pub fn is_outside_all(&self) -> bool {
        self.0.iter().all(Scope::is_transparent)
    }

    /// The type whose own body is the innermost scope.
    pub fn innermost_type(&self) -> Option<&OpenType> {
        self.0.last()?.open_type()
    }

    /// The type that the next statement is a member of.
    pub fn holder(&self) -> Option<&OpenType> {
        self.0.iter().rfind(|scope| !scope.is_transparent())?.open_type()
    }

    pub fn scope_of_holder(&mut self) -> Option<&mut Scope> {
        self.0.iter_mut().rfind(|scope| scope.open_type().is_some())
    }

    /// The open types, innermost first.
    pub fn types(&mut self) -> impl Iterator<Item = &mut OpenType> {
        self.0.iter_mut().rev().filter_map(Scope::open_type_mut)
    }

    /// The level of the heading of a definition that stands here.
    pub fn level(&self) -> usize {
        TOP_LEVEL + self.0.iter().filter_map(Scope::open_type).count()
    }
}

impl Scope {
    fn is_transparent(&self) -> bool {
        matches!(self.sort, Sort::Transparent(_) | Sort::Wrapper)
    }

    pub fn open_type(&self) -> Option<&OpenType> {
        if let Sort::Type(open) = &self.sort { Some(open) } else { None }
    }

    pub fn open_type_mut(&mut self) -> Option<&mut OpenType> {
        if let Sort::Type(open) = &mut self.sort { Some(open) } else { None }
    }

    /// Adds all of `text` to the fields, or nothing if they are long enough.
    pub fn add_field(&mut self, text: &[u8]) {
        let start = self.fields.len();
        self.fields.extend_from_slice(text);
        self.end_field(start);
    }

    /// Takes back what was put into the fields from `start` on, if they have grown too long.
    pub fn end_field(&mut self, start: usize) {
        self.is_after_field = self.fields.len() <= MOST_FIELDS;
        if !self.is_after_field {
            self.fields.truncate(start);
        }
    }

    /// Adds the lines of a comment that fit. It may come in parts, which must not matter.
    pub fn add_remark(&mut self, text: &[u8]) {
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            if self.is_after_field {
                self.add_field(line);
            }
        }
    }

    /// The fields between their brackets, or without any below a line that ends in `opener`.
    pub fn body(&self, opener: &str, closer: &str) -> Vec<u8> {
        let space: &[u8] = match closer {
            _ if self.fields.is_empty() => return Vec::new(),
            "" => b"",
            _ if self.fields.contains(&b'\n') => b"\n",
            _ => b" ",
        };
        [opener.as_bytes(), &self.fields, space, closer.as_bytes()].concat()
    }
}

impl Holder {
    pub(super) fn shows_every_field(self) -> bool {
        !matches!(self, Self::Class | Self::PrivateClass | Self::Unbraced)
    }

    pub(super) fn access_of_members(self) -> Access {
        match self {
            Self::Interface => Access::Public,
            Self::PrivateClass => Access::Private,
            _ => Access::Unstated,
        }
    }
}
