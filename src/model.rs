//! What one file of source defines, as plain data.
//!
//! `extract` fills it in. Everything else only reads it, and never looks at the source.

use crate::doc::Doc;
pub(crate) use crate::language::definitions::Kind;

#[derive(Debug, Default)]
pub(crate) struct Module {
    /// The package, namespace or module that the file says it belongs to, as typed.
    pub package: Option<String>,
    /// It is private if the file hides itself, as with Rust's `#![doc(hidden)]`.
    pub access: Access,
    /// The file's own comments.
    pub documentation: Vec<Documentation>,
    /// In the order of the source.
    pub items: Vec<Item>,
    pub imports: Vec<Import>,
    /// `None` if the file has no statement that exports a name.
    pub exports: Option<Vec<Export>>,
    pub included_texts: Vec<IncludedText>,
}

/// Documentation that stands in another file, as with Rust's `#[doc = include_str!("a.md")]`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct IncludedText {
    /// As typed. It counts from the folder of this file.
    pub path: String,
    /// The line of the name of the item that it documents. `None` stands for the file itself.
    pub item_line: Option<u64>,
    pub line: u64,
}

/// A definition outside the body of any function.
#[derive(Debug, Default)]
pub(crate) struct Item {
    /// It is empty for a section of text, a group, and an enumeration or a namespace with no name.
    pub name: String,
    /// The names before its own in its header: a Go method's receiver, or the `A` of C++'s `A::f`.
    pub owner: Vec<String>,
    pub kind: Kind,
    /// Its own. A public member of a private type is still public here.
    pub access: Access,
    pub binding: Binding,
    pub position: Position,
    /// The line of its name.
    pub line: u64,
    /// How many lines it has above that, such as those of its attributes.
    pub lines_above: u32,
    /// As typed, without its indentation and its body.
    pub declaration: Vec<u8>,
    /// Set if its members follow its header.
    pub body: Option<Box<Body>>,
    /// `None` if it cannot be called.
    pub parameters: Option<Vec<Parameter>>,
    /// The types that it extends or implements, as typed.
    pub bases: Vec<String>,
    pub documentation: Option<Box<Documentation>>,
    pub members: Vec<Item>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Access {
    #[default]
    Public,
    Protected,
    /// Also what is internal to a package, and what a tag such as `@private` hides.
    Private,
}

/// What a member is called on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Binding {
    #[default]
    Instance,
    /// The type itself, as a static method is.
    Type,
}

/// Where a definition's declaration is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Position {
    #[default]
    Apart,
    /// In that of its holder, as a field's is.
    InHolder,
}

#[derive(Debug)]
pub(crate) struct Documentation {
    pub doc: Doc,
    pub line: u64,
    /// Whether a declaration shows it as typed already, as it does `int x; /**< Across. */`.
    pub is_in_declaration: bool,
}

/// The part of a type's body that belongs to its declaration.
#[derive(Debug, Default)]
pub(crate) struct Body {
    /// Such as ` {` and `}`.
    pub opener: &'static str,
    pub closer: &'static str,
    /// Its fields, and the conditions of a preprocessor between them.
    pub lines: Vec<BodyLine>,
    /// What stands for it if no line is shown. A `typedef struct` with nothing there would mislead.
    pub ellipsis: &'static str,
    /// What follows the closer, such as the name in `typedef struct {...} name;`.
    pub tail: Vec<u8>,
}

#[derive(Debug)]
pub(crate) struct BodyLine {
    /// As typed, from the whitespace before it to the end of any comment after it.
    pub text: Vec<u8>,
    pub access: Access,
}

/// Either part may be empty.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Parameter {
    pub name: String,
    /// As typed, on one line.
    pub type_name: String,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Import {
    /// The module, as typed. In a plain path such as `a.b.C`, it is all but the last name.
    pub module: String,
    pub name: Imported,
    /// The name that this file knows it by, if that is another.
    pub alias: Option<String>,
    /// The names of the modules or types whose bodies it stands in, outermost first.
    pub within: Vec<String>,
    /// It is public if it hands its names on, as `pub use` and `export ... from` do.
    pub access: Access,
    pub line: u64,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Imported {
    /// The module itself.
    Module,
    Name(String),
    /// All its names, as with `*`.
    All,
    /// All but these, as with Dart's `hide` and Haskell's `hiding`.
    AllBut(Vec<String>),
    /// Its definitions are this file's own, as with Dart's `part`.
    Part,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Export {
    /// A name of this file, which may be an imported one, and the name that others import it by.
    Name { local: String, exported: String },
    /// All the names of this other module.
    All(String),
    /// The statement at this line exports names that only running it would tell.
    Computed(u64),
}

impl Item {
    pub fn first_line(&self) -> u64 {
        self.line.saturating_sub(self.lines_above.into())
    }

    /// Its name after those of its owner, with dots between them.
    pub fn qualified_name(&self) -> String {
        self.owner.iter().flat_map(|name| [name, "."]).chain([&self.name[..]]).collect()
    }
}

impl Documentation {
    /// For a definition whose only comments are those of its parts, which its declaration shows.
    pub fn in_declaration(line: u64) -> Box<Self> {
        Box::new(Self { doc: Doc::default(), line, is_in_declaration: true })
    }
}

impl Kind {
    pub fn is_type(self) -> bool {
        use Kind::*;
        matches!(self, Class | Struct | Interface | Trait | Enum | Type)
    }

    pub fn is_callable(self) -> bool {
        matches!(self, Self::Function | Self::Method | Self::Constructor)
    }
}
