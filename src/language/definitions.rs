//! The few facts about a language by which its definitions are found, with no parser.

/// What a row says of its language's definitions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Definitions {
    pub family: Family,
    pub bodies: Bodies,
    pub ends: Ends,
    /// Words and signs with blanks between them, by what they mean. Of two meanings of a word, the
    /// second counts only where it is asked for.
    pub words: &'static [(Meaning, &'static str)],
    /// The keywords that say more of a definition's kind than their meaning does.
    pub kinds: &'static [(Kind, &'static str)],
    /// The name of a constructor, where that is not the name of its type.
    pub constructor: &'static str,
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
    /// How those start that document the definition before them.
    pub trailing_doc_tokens: &'static [&'static str],
    pub plain_comments: PlainComments,
    pub docstrings: Docstring,
}

/// Languages whose definitions need code of their own, beyond the words of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// With C++ and Objective-C.
    C,
    CSharp,
    Dart,
    Elixir,
    FSharp,
    Go,
    Haskell,
    Hcl,
    /// With TypeScript. PowerShell writes its classes in the same way.
    JavaScript,
    Julia,
    Kotlin,
    Lua,
    /// OCaml and Standard ML.
    Ml,
    Perl,
    Php,
    Python,
    Ruby,
    Rust,
    Scala,
    Swift,
    Zig,
    Other,
}

/// What a language's users would call a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Also a namespace.
    Module,
    Class,
    /// Also a union.
    Struct,
    Interface,
    Trait,
    Enum,
    /// An alias, or any other type without members of its own.
    Type,
    Function,
    Method,
    Constructor,
    Property,
    Field,
    Variant,
    Constant,
    Variable,
    Macro,
    /// A block that adds members to a type, such as Rust's `impl`. It has that type's name.
    Extension,
    /// Definitions that share a keyword, as in Go's `const (...)`. It has no name.
    Group,
    /// Only a comment tells of it. Without a name, it is a section of text between definitions.
    #[default]
    Comment,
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
    /// With its type: `int *f(void)`.
    Typed,
}

/// What dots and colons in a name mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    /// They separate it from the names of the enclosing types.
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

/// What the token of a doc comment says that it is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DocToken {
    /// The definition beside it.
    Outer,
    /// The file or the module around it.
    Inner,
    /// The definition before it.
    Trailing,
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
pub(crate) enum Meaning {
    Function,
    Holder(Holder),
    /// A type that is shown whole.
    Alias,
    /// Holds definitions without being part of their names.
    Namespace,
    /// Adds members to a type that is defined elsewhere.
    Extension,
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
    /// Starts a statement that brings in names from another module.
    Import,
    /// In a type, starts a statement that gives it the members of others.
    Mixin,
    /// Before a type's name, makes members of all its parameters.
    Record,
    /// Before a parameter of a type or a constructor, makes a member of it.
    Promotes,
    Private,
    Public,
    /// Text in a definition's attributes that makes it private.
    PrivateAttribute,
    /// Starts a statement that belongs to the next definition, such as a specification.
    Preamble,
    /// Starts a statement whose string documents the next definition.
    DocAbove,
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
    /// Starts a value that is only fetched from another module.
    Require,
}

/// What a keyword says of a type that holds members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Holder {
    pub kind: Kind,
    pub members: Members,
}

/// How a type's body is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Members {
    /// As statements. Its fields are mostly its own business, so only documented ones are shown.
    Statements,
    /// The same without braces, up to Objective-C's `@end`.
    UntilEnd,
    /// As statements. Its fields are what it is, so all are shown, as in the forms below.
    Fields,
    /// As fields alone, which start with their names.
    NamedFields,
    /// As fields with commas between them.
    CommaFields,
    /// As names with commas between them, which are all public. Methods may follow.
    CommaNames,
}

/// The meaning of a keyword that starts such a type.
pub(crate) const fn holder(kind: Kind, members: Members) -> Meaning {
    Meaning::Holder(Holder { kind, members })
}

impl Definitions {
    /// For a language without definitions. Its files can still have a comment of their own.
    pub const NONE: Self = Self {
        family: Family::Other,
        bodies: Bodies::Indentation,
        ends: Ends::EveryLine,
        words: &[],
        kinds: &[],
        constructor: "",
        headers: Headers::Named,
        names: Names::Qualified,
        has_directives: false,
        attributes: &[],
        privacy: Privacy::Nothing,
        doc_tokens: &[],
        inner_doc_tokens: &[],
        trailing_doc_tokens: &[],
        plain_comments: PlainComments::Count,
        docstrings: Docstring::Nowhere,
    };

    /// The whole token of a line comment that starts with `token`. The colon of `#:` is a part of it.
    pub fn whole_token<'a>(&self, comment: &[u8], token: &'a str) -> &'a str {
        let is_own = |own: &&&str| {
            own.ends_with(':') && comment.trim_ascii_start().starts_with(own.as_bytes())
        };
        self.doc_tokens.iter().find(is_own).unwrap_or(&token)
    }

    /// `None` if `comment`, which starts with its token, is an ordinary one.
    pub fn doc_token(&self, comment: &[u8]) -> Option<DocToken> {
        // This runs on every comment, and comparing the token's last byte rules most of them out.
        let after = |token: &&str| {
            let may_start = comment.get(token.len() - 1) == token.as_bytes().last();
            if may_start { comment.strip_prefix(token.as_bytes()) } else { None }
        };
        let starts = |token: &&str| match after(token) {
            // These are empty: `/**/` and `(**)`.
            None | Some([b'/' | b')']) => false,
            // RDoc's `##` stands alone on its line.
            Some(rest) if *token == "##" => rest.trim_ascii().is_empty(),
            // A row of the token's own sign, as in `/*****`, is a banner.
            Some(rest) => rest.first() != token.as_bytes().last() && !rest.starts_with(b"< "),
        };
        // In `///<summary>` the sign starts a tag.
        let is_tag = |rest: &[u8]| {
            rest.iter().find(|&&byte| !byte.is_ascii_alphabetic() && byte != b'/') == Some(&b'>')
        };
        if self.trailing_doc_tokens.iter().filter_map(after).any(|rest| !is_tag(rest)) {
            Some(DocToken::Trailing)
        } else if self.inner_doc_tokens.iter().any(starts) {
            Some(DocToken::Inner)
        } else {
            self.doc_tokens.iter().any(starts).then_some(DocToken::Outer)
        }
    }

    pub fn is_typed(&self) -> bool {
        self.headers == Headers::Typed
    }

    pub fn is(&self, family: Family) -> bool {
        self.family == family
    }
}
