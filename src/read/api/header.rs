//! What a statement defines.

use super::parts::{Parts, Shape};
use crate::language::definitions::{Holder, Meaning};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Function,
    Holder(Holder),
    Alias,
    Namespace,
    /// With whether its members are public whatever their own words say.
    Extension(Access),
    Constant,
    /// A variable that a keyword introduces, or a field.
    Variable,
    /// A name that is simply given a value, which may be no more than a step of a script.
    Assignment,
    Package,
    Transparent,
    /// A label such as `private:`, for the members below it.
    Section(Access),
    Nothing,
}

/// What a definition's own words say of its privacy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Unstated,
    Public,
    Private,
}

/// Where a statement stands, and how it ended.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    /// The name of the type that it stands directly in.
    pub holder: Option<&'a str>,
    pub has_brace: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub kind: Kind,
    /// The types that the name says it belongs to, and then its own name. Empty if it has none.
    pub path: Vec<String>,
    pub access: Access,
    /// Where the name stands in the statement.
    pub name_start: usize,
    /// Where the declaration ends, if the statement goes on into the body.
    pub end: Option<usize>,
    pub has_value: bool,
}

impl Header {
    pub fn of_kind(kind: Kind) -> Self {
        Self {
            kind,
            path: Vec::new(),
            access: Access::Unstated,
            name_start: 0,
            end: None,
            has_value: false,
        }
    }

    /// A definition whose name is the part at `index` alone.
    pub fn named(kind: Kind, parts: &Parts<'_>, index: usize) -> Self {
        let name_start = parts.all.get(index).map_or(0, |part| part.start);
        let path = Some(name_of(parts.text(index))).filter(|name| !name.is_empty());
        Self { path: path.into_iter().collect(), name_start, ..Self::of_kind(kind) }
    }

    /// A definition whose name starts at `index` and may have dots or colons in it. Also returns the
    /// index of the part after the name.
    pub fn qualified(kind: Kind, parts: &Parts<'_>, mut index: usize) -> (Self, usize) {
        let mut header = Self::named(kind, parts, index);
        index += 1;
        loop {
            let generics = usize::from(parts.shape(index) == Some(Shape::Group(b'<')));
            let separator = match parts.rest(index + generics) {
                _ if !parts.is_attached(index + generics) => break,
                [b':', b':', ..] if parts.is_word(index + generics + 1) => 1,
                [b':', b':', ..] => 2,
                [b'.', ..] => 1,
                // Only a function's name can have a single colon, as in Lua. Elsewhere a type follows.
                [b':', ..]
                    if kind == Kind::Function
                        && parts.shape(index + 2) == Some(Shape::Group(b'(')) =>
                {
                    1
                }
                _ => break,
            };
            let next = index + generics + separator;
            if !parts.is_word(next) || !parts.is_attached(next) {
                break;
            }
            header.path.push(name_of(parts.text(next)));
            index = next + 1;
        }
        (header, index)
    }

    /// Drops the parts of the name that only say "this thing", unless nothing else is there.
    pub fn drop_self_references(&mut self, parts: &Parts<'_>) {
        let is_itself =
            |name: &String| parts.words.with(Meaning::Itself).any(|word| word == name.as_bytes());
        if !self.path.iter().all(is_itself) {
            self.path.retain(|name| !is_itself(name));
        }
    }

    pub fn name(&self) -> Option<&str> {
        self.path.last().map(String::as_str)
    }
}

/// A name without the quotes or the colon that make it a string or a symbol.
pub(super) fn name_of(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    let words: Vec<_> =
        text.trim_matches(['"', '\'', '`']).trim_start_matches(':').split_whitespace().collect();
    words.join(" ")
}
