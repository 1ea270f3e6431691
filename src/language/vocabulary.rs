//! The words of a language, and the habits of its code by which other words get their colour.

/// Each list is words with blanks between them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vocabulary {
    /// Several lists, so that a language can add to those of another.
    pub keywords: &'static [&'static str],
    /// Keywords that the name of a function follows, or a command.
    pub function_keywords: &'static str,
    /// Keywords that the name of a type follows.
    pub type_keywords: &'static str,
    pub types: &'static str,
    pub constants: &'static str,
    /// Functions that are always there, and may be called without brackets.
    pub builtins: &'static str,
    pub case: Case,
    /// The signs that a name may hold after its first byte, besides `_`.
    pub name_signs: &'static str,
    /// Signs that join the name after them, and the kind that they give it.
    pub sigils: &'static [(u8, TokenKind)],
    pub capitals: Capitals,
    pub shape: Shape,
}

/// What a token of code is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Keyword,
    /// A keyword that the name of a function follows, such as `def`.
    FunctionKeyword,
    /// A keyword that the name of a type follows, such as `class`.
    TypeKeyword,
    Type,
    Constant,
    Builtin,
    Number,
    Name,
    /// A name with a sigil, such as `$name`.
    Variable,
    /// A name such as `@Override`.
    Annotation,
    /// A word such as `#include`.
    Directive,
    /// `(`, `[` or `{`.
    Open,
    Close,
    /// Any other single byte.
    Sign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Sensitive,
    Ignored,
}

/// What capital letters in a name mean by custom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capitals {
    Nothing,
    /// `NAME` is a constant.
    Constants,
    /// `NAME` is a constant, and `Name` a type.
    TypesAndConstants,
    /// The same, but functions and members are capitalised too, and are no types.
    Public,
}

/// How text in a language is laid out, which decides what its plain names are taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A name before a bracket is a function.
    Calls,
    /// A name after a bracket is a function.
    Lists,
    /// The first word of a statement is a command, and the rest are its arguments.
    Commands,
    /// Only the listed words and those with sigils stand out from running text.
    Text,
    /// Keys before a colon, and values that need no quotes.
    Mappings,
    /// Headings in square brackets, and keys before an equals sign.
    Settings,
    /// Targets before a colon, variables before an equals sign, and recipes after a tab.
    Rules,
    /// Selectors, and properties with their values in braces.
    Stylesheet,
    /// Lines that are added and removed.
    Changes,
    /// Code in the language with this name, after one of these prompts, and its output.
    Session(&'static str, &'static [&'static str]),
    /// Headings, lists, links and fences.
    Prose,
}

impl Vocabulary {
    pub const NONE: Self = Self {
        keywords: &[],
        function_keywords: "",
        type_keywords: "",
        types: "",
        constants: "",
        builtins: "",
        case: Case::Sensitive,
        name_signs: "",
        sigils: &[],
        capitals: Capitals::Nothing,
        shape: Shape::Calls,
    };

    /// Every listed word. Where one is listed twice, its first kind counts.
    pub fn words(&self) -> impl Iterator<Item = (&'static str, TokenKind)> {
        let special = [
            (self.function_keywords, TokenKind::FunctionKeyword),
            (self.type_keywords, TokenKind::TypeKeyword),
        ];
        let others = [
            (self.types, TokenKind::Type),
            (self.constants, TokenKind::Constant),
            (self.builtins, TokenKind::Builtin),
        ];
        let keywords = self.keywords.iter().map(|&list| (list, TokenKind::Keyword));
        (special.into_iter().chain(keywords).chain(others))
            .flat_map(|(list, kind)| list.split_ascii_whitespace().map(move |word| (word, kind)))
    }
}
