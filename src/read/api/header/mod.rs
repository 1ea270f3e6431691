//! What a statement defines.
//!
//! `lead` reads the first words. By them the rest goes to `keyword` (`fn name`), to `declarator`
//! (`int name()`) or to `named` (`name = function`). A language of `forms` needs none of those.

mod callable;
mod declarator;
pub(super) mod forms;
mod function;
mod keyword;
pub(super) mod lead;
mod name;
mod named;
mod value;

pub(super) use name::name_of_next_field;

use crate::language::definitions::Holder;
use crate::read::api::parts::Parts;
use crate::scan::is_word_byte;

/// The rest of a longer name is left out, since each member's heading repeats that of its type.
const LONGEST_NAME: usize = 256;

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
    /// A statement such as `private :name`. Its path lists the members that it hides.
    Hiding,
    /// The word that closes a type which has no braces.
    End,
    Nothing,
}

/// What a definition's own words say of its privacy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Access {
    Unstated,
    Public,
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
    fn kind_of_variable(self) -> Kind {
        if self.holder.is_some() { Kind::Variable } else { Kind::Assignment }
    }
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
    if let Some(name) =
        str::from_utf8(text).ok().filter(|_| text.iter().all(|&byte| is_word_byte(byte)))
    {
        return name.to_owned();
    }
    let text = String::from_utf8_lossy(text);
    let words: Vec<_> =
        text.trim_matches(['"', '\'', '`']).trim_start_matches(':').split_whitespace().collect();
    words.join(" ")
}
