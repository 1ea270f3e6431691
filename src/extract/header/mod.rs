//! What a statement defines.
//!
//! `lead` reads the first words. By them the rest goes to `keyword` (`fn name`), to `declarator`
//! (`int name()`) or to `named` (`name = function`). A language of forms needs only `lisp`, and none of those.

mod callable;
mod declarator;
mod forms;
mod function;
mod keyword;
pub(super) mod lead;
pub(super) mod lisp;
mod name;
mod named;
pub(super) mod signature;
mod targets;
mod value;
mod wider;

pub(super) use forms::is_macro_name;
pub(super) use name::name_of_next_field;
pub(super) use targets::Targets;
pub(super) use wider::widen;

use crate::extract::parts::Parts;
use crate::language::definitions::{Holder, Kind};
use crate::model::Binding;
use crate::scan::is_word_byte;

/// The rest of a longer name is left out, since each member's heading repeats that of its type.
const LONGEST_NAME: usize = 256;

/// What a statement does to the scopes and the definitions around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Function,
    Holder(Holder),
    Alias,
    Namespace,
    /// With whether its members are public whatever their own words say.
    Extension(Stated),
    Constant,
    /// A variable that a keyword introduces, or a field.
    Variable,
    /// A name that is simply given a value, which may be no more than a step of a script.
    Assignment,
    /// Its path is the name of what the file belongs to.
    Package,
    Transparent,
    /// A label such as `private:`, for the members below it.
    Label(Stated),
    /// A statement such as `private :name`. Its path lists the members that it hides.
    Hiding,
    /// The word that closes a type which has no braces.
    End,
    /// It only brings in names from another module, or hands them on.
    Import,
    Nothing,
}

/// What a definition's own words say of its privacy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stated {
    Nothing,
    Public,
    Protected,
    Private,
}

/// How a statement ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Complete,
    Brace,
    /// With `= {`, in a language whose objects have methods.
    Object,
}

/// Where a statement stands, and how it ended.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    /// The name of the type that it stands directly in.
    pub holder: Option<&'a str>,
    /// Whether that is an object, in which a colon precedes a value and not a type.
    pub is_in_object: bool,
    pub ending: Ending,
}

impl Setting<'_> {
    fn has_brace(self) -> bool {
        self.ending != Ending::Complete
    }

    /// What a name with no parameters is here.
    fn role_of_variable(self) -> Role {
        if self.holder.is_some() { Role::Variable } else { Role::Assignment }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub role: Role,
    /// The types that the name says it belongs to, and then its own name. Empty if it has none.
    pub path: Vec<String>,
    pub access: Stated,
    /// The kind that its keyword or its form states, where the role leaves that open.
    pub kind: Option<Kind>,
    /// Where the name stands in the statement.
    pub name_start: usize,
    /// Where the declaration ends, if the statement goes on into the body.
    pub end: Option<usize>,
    pub has_value: bool,
    pub binding: Binding,
}

impl Header {
    pub fn of_role(role: Role) -> Self {
        Self {
            role,
            path: Vec::new(),
            access: Stated::Nothing,
            kind: None,
            name_start: 0,
            end: None,
            has_value: false,
            binding: Binding::Instance,
        }
    }

    /// A definition whose name is the part at `index` alone.
    pub fn named(role: Role, parts: &Parts<'_>, index: usize) -> Self {
        let name_start = parts.all.get(index).map_or(0, |part| part.start);
        let name = name_of(parts.text(index));
        let path = if name.is_empty() { Vec::new() } else { vec![name] };
        Self { path, name_start, ..Self::of_role(role) }
    }

    /// The same definition under another name.
    pub fn called(self, name: &[u8]) -> Self {
        Self { path: vec![name_of(name)], ..self }
    }

    /// The same definition, with its declaration cut off before the part at `index`, if any.
    fn ending_before(self, parts: &Parts<'_>, index: Option<usize>) -> Self {
        Self { end: index.map(|index| parts.offset(index)), ..self }
    }

    pub fn name(&self) -> Option<&str> {
        self.path.last().map(String::as_str)
    }
}

/// A name without the quotes or the colon that make it a string or a symbol.
pub(super) fn name_of(text: &[u8]) -> String {
    let text = &text[..text.len().min(LONGEST_NAME)];
    if text.iter().all(|&byte| is_word_byte(byte))
        && let Ok(name) = str::from_utf8(text)
    {
        return name.to_owned();
    }
    let text = String::from_utf8_lossy(text);
    // A quote at the end alone is a part of the name, as in Haskell's `on'`.
    let quotes = ['"', '\'', '`'];
    let bare = if text.trim_start().starts_with(quotes) {
        text.trim().trim_matches(quotes)
    } else {
        &text
    };
    let words: Vec<_> = bare
        .strip_prefix(':')
        .filter(|name| !name.starts_with([':', '=']))
        .unwrap_or(bare)
        .split_whitespace()
        .collect();
    words.join(" ")
}
