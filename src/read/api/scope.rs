//! A body whose statements are read: that of a type, a namespace or the like.

use super::header::{Access, Header, Kind};
use super::item::Item;
use crate::language::definitions::{Holder, Privacy};

/// So much of a type's fields is shown.
const MOST_FIELDS: usize = 256 * 1024;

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
    /// A namespace, or the block of an `if`: what is inside counts as if it stood outside.
    Transparent,
    /// A function whose body is indented. Nothing inside counts.
    Opaque,
    Type(Box<OpenType>),
    /// `const (...)`: each statement is read as if it began with this keyword.
    Group(Vec<u8>, Option<Box<Item>>),
}

pub(super) struct OpenType {
    pub item: Item,
    pub holder: Holder,
    /// Whether commas part its statements. An enumeration's methods come after a semicolon.
    pub has_commas: bool,
    /// It is the value of a variable, so its fields are data and only its methods matter.
    pub is_object: bool,
    /// Whether its name may still come after the body, as in `typedef struct {...} name;`.
    pub has_tail: bool,
}

impl Scope {
    pub fn new(sort: Sort, indent: &[u8], access: Access) -> Self {
        Self { sort, indent: indent.to_vec(), access, fields: Vec::new(), is_after_field: false }
    }

    pub fn open_type(&self) -> Option<&OpenType> {
        if let Sort::Type(open) = &self.sort { Some(open) } else { None }
    }

    pub fn open_type_mut(&mut self) -> Option<&mut OpenType> {
        if let Sort::Type(open) = &mut self.sort { Some(open) } else { None }
    }

    pub fn add_field(&mut self, text: &[u8]) {
        self.is_after_field = self.fields.len() + text.len() <= MOST_FIELDS;
        if self.is_after_field {
            self.fields.extend_from_slice(text);
        }
    }

    /// The fields between their brackets, or without any below a line that ends in `opener`.
    pub fn body(&self, opener: &str, closer: &str) -> Vec<u8> {
        let space: &[u8] = match closer {
            "" => b"",
            _ if self.fields.contains(&b'\n') => b"\n",
            _ => b" ",
        };
        if self.fields.is_empty() {
            Vec::new()
        } else {
            [opener.as_bytes(), &self.fields, space, closer.as_bytes()].concat()
        }
    }
}

impl Holder {
    pub(super) fn shows_every_field(self) -> bool {
        !matches!(self, Self::Class | Self::PrivateClass)
    }

    pub(super) fn access_of_members(self) -> Access {
        match self {
            Self::Interface => Access::Public,
            Self::PrivateClass => Access::Private,
            _ => Access::Unstated,
        }
    }
}

/// `inherited` is what the scope says of members that say nothing themselves.
pub(super) fn is_private(header: &Header, inherited: Access, privacy: Privacy) -> bool {
    let is_field = matches!(header.kind, Kind::Variable | Kind::Assignment);
    let has_private_name = |name: &String| match privacy {
        Privacy::Nothing | Privacy::Everything => false,
        Privacy::Underscore => {
            name.starts_with('_') && (is_field || !(name.starts_with("__") && name.ends_with("__")))
        }
        Privacy::Hash => name.starts_with('#'),
        Privacy::LowerCase => !name.starts_with(char::is_uppercase),
    };
    match if header.access == Access::Unstated { inherited } else { header.access } {
        Access::Private => true,
        Access::Unstated if privacy == Privacy::Everything => true,
        _ => header.path.iter().any(has_private_name),
    }
}
