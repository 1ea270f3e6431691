//! The few facts about a language by which its definitions are found, with no parser.

/// What a row says of its language's definitions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Definitions {
    pub bodies: Bodies,
    pub ends: Ends,
    /// Words and signs with blanks between them, by what they mean. Of two meanings of a word, the
    /// second counts only where it is asked for.
    pub words: &'static [(Meaning, &'static str)],
    pub headers: Headers,
    pub names: Names,
    /// Whether a line that starts with `#` is for a preprocessor.
    pub has_directives: bool,
    pub attributes: &'static [Attribute],
    pub privacy: Privacy,
    /// How the language's special doc comments start.
    pub doc_tokens: &'static [&'static str],
    /// How those start that document the file or the module around them.
    pub inner_doc_tokens: &'static [&'static str],
    pub plain_comments: PlainComments,
    pub docstrings: Docstring,
    pub methods: Methods,
}

/// What holds the body of a function or a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bodies {
    Braces,
    /// Its lines are indented further. That serves for bodies that close with `end` too.
    Indentation,
    /// The whole definition is one form in round brackets.
    Forms,
}

/// Where a statement ends, besides at a semicolon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ends {
    Nowhere,
    /// With its line, unless a bracket is open or a sign leads on to the next.
    Line,
    /// With its line, whatever is open.
    EveryLine,
    /// Before the next line that is not indented further.
    Dedent,
}

/// How a definition starts that has no keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Headers {
    /// With its name, and one of the row's signs after that.
    Named,
    /// The same, and in a type a name with brackets after it is a method.
    NamedAndMethods,
    /// With its type: `int *f(void)`.
    Typed,
    /// The same, among the lines and the macros of a preprocessor.
    TypedWithMacros,
}

/// What dots and colons in a name mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    /// They part it from the names of the types that hold it.
    Qualified,
    /// Nothing. They are part of the name.
    Whole,
}

/// A notation for what may stand between a definition and its comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attribute {
    /// `@name` or `@name(...)`.
    At,
    /// `#[...]`.
    Hash,
    /// `[...]`.
    Square,
}

/// What is private if no word says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Privacy {
    Nothing,
    Everything,
    /// Names that start with `_`, except those like `__init__`.
    Underscore,
    /// Names that start with `#`.
    Hash,
    /// Names that do not start with a capital.
    LowerCase,
}

/// Whether a comment without a special token can document a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PlainComments {
    Count,
    Ignored,
}

/// Where a string is documentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Docstring {
    Nowhere,
    /// As the first statement after the header.
    Below,
    Above,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Methods {
    InsideType,
    /// They may stand anywhere in the file, and are gathered under their type.
    Anywhere,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Function,
    /// Starts a method whose name is all the labels of its parameters: `add:times:`.
    LabelledMethod,
    Holder(Holder),
    /// A type that is shown whole.
    Alias,
    /// The same if a `=` follows. Otherwise it only imports a name.
    AliasOrImport,
    /// Holds definitions without being part of their names.
    Namespace,
    /// Adds members to a type that is defined elsewhere.
    Extension,
    /// In an extension's header, the word that precedes the type: `impl Trait for Type`.
    ExtensionTarget,
    Constant,
    /// Makes a constant, but in a type only together with `Static`.
    ReadOnly,
    Static,
    Variable,
    /// Names what the whole file belongs to, so its comment is the file's.
    Package,
    /// Its block is read as if it were not there, like that of `if`.
    Transparent,
    /// Starts a statement that defines nothing.
    Statement,
    Private,
    Public,
    /// Text in a definition's attributes that makes it private, or public.
    PrivateAttribute,
    PublicAttribute,
    /// Text in a comment after a header that makes the definition private.
    PrivateRemark,
    /// Starts a statement that belongs to the next definition, such as a specification.
    Preamble,
    /// Starts a statement whose string documents the next definition.
    DocAbove,
    /// Starts an attribute whose string is a line of the documentation: `#[doc = "Text."]`.
    DocAttribute,
    /// Starts a statement whose string documents what holds it.
    DocInside,
    /// After a name, makes it a variable.
    Assigns,
    /// After a name, makes it a function.
    Declares,
    /// After a name and its parameters, makes it a function.
    Defines,
    /// Ends a function's declaration.
    BodyStart,
    /// At the end of a line, ends the statement although deeper lines follow. If `{` is one, it is
    /// no bracket.
    BlockStart,
    /// At the start of a line, continues the statement above.
    Continues,
    /// A part of a name that is left out, such as `self`.
    Itself,
    /// Takes brackets in a declaration, but is no function's name.
    NotCalled,
    /// May stand beside a keyword or a name, and is neither.
    Modifier,
    /// Starts the name of a function that goes on with signs.
    Operator,
    /// With the `<...>` after it, stands before a definition as an attribute does.
    Template,
    /// Starts a value that is only fetched from another module.
    Import,
    /// Called, it wraps a module. It also starts the names of calls that add a member to an object.
    DefiningCall,
    /// Stands for the name of what a module exports without one.
    DefaultExport,
    /// May stand alone in the braces of a property, which are then a part of its declaration.
    Accessor,
    /// Starts the parameters of a type, on the line below its name.
    Constructor,
    /// Closes a `Holder::Unbraced`.
    End,
}

/// A kind of type that holds members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    /// Only its documented fields are shown.
    Class,
    /// A class whose members are private until a label says otherwise.
    PrivateClass,
    /// A class whose members follow it without braces, up to a closing word.
    Unbraced,
    /// All its members are public.
    Interface,
    /// Its fields are what it is, so they are shown.
    Record,
    /// The same, and all that it holds are fields, which start with their names.
    PlainRecord,
    /// A record with commas between the fields.
    CommaRecord,
    /// The same, and the fields are public.
    Enumeration,
}

impl Definitions {
    /// For a language without definitions. Its files can still have a comment of their own.
    pub const NONE: Self = Self {
        bodies: Bodies::Indentation,
        ends: Ends::EveryLine,
        words: &[],
        headers: Headers::Named,
        names: Names::Qualified,
        has_directives: false,
        attributes: &[],
        privacy: Privacy::Nothing,
        doc_tokens: &[],
        inner_doc_tokens: &[],
        plain_comments: PlainComments::Count,
        docstrings: Docstring::Nowhere,
        methods: Methods::InsideType,
    };

    /// The whole token of a line comment that starts with `token`. The colon of `#:` is a part of it.
    pub fn whole_token<'a>(&self, comment: &[u8], token: &'a str) -> &'a str {
        let is_own = |own: &&&str| {
            own.ends_with(':') && comment.trim_ascii_start().starts_with(own.as_bytes())
        };
        self.doc_tokens.iter().find(is_own).unwrap_or(&token)
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.headers, Headers::Typed | Headers::TypedWithMacros)
    }

    pub fn has_macros(&self) -> bool {
        self.headers == Headers::TypedWithMacros
    }

    /// Whether a method needs no keyword, and a type can be a value in braces.
    pub fn has_bare_methods(&self) -> bool {
        self.headers == Headers::NamedAndMethods
    }
}
