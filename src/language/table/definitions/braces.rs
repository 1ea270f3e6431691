//! The definitions of languages whose bodies stand in braces.

use crate::language::definitions::Kind::{self, Class, Enum, Interface, Struct, Trait};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::Members::*;
use crate::language::definitions::{
    Attribute, Bodies, Definitions, Docstring, Ends, Family, Names, PlainComments, Privacy, holder,
};

pub(super) const BRACES: Definitions = Definitions {
    bodies: Bodies::Braces,
    ends: Ends::Nowhere,
    doc_tokens: &["/**", "///"],
    ..Definitions::NONE
};

pub(super) const BRACES_AND_LINES: Definitions = Definitions { ends: Ends::Line, ..BRACES };

pub const JAVASCRIPT: Definitions = Definitions {
    family: Family::JavaScript,
    constructor: "constructor",
    words: &[
        (Function, "function"),
        (holder(Class, Statements), "class"),
        (holder(Interface, Fields), "interface"),
        (holder(Enum, CommaNames), "enum"),
        (Alias, "type"),
        (Namespace, "namespace module"),
        (Constant, "const"),
        (Variable, "let var"),
        (Transparent, "if else global"),
        (Import, "import"),
        (Statement, "return for while switch try throw new await"),
        (Private, "private"),
        (Assigns, "="),
        (Continues, "extends implements"),
        (Itself, "exports prototype this"),
        (Modifier, "async"),
        (Require, "require"),
        (Promotes, "public protected private readonly"),
    ],
    attributes: &[Attribute::At],
    privacy: Privacy::Hash,
    doc_tokens: &["/**"],
    ..BRACES_AND_LINES
};

pub const PHP: Definitions = Definitions {
    family: Family::Php,
    kinds: &[(Kind::Variant, "case")],
    constructor: "__construct",
    words: &[
        (Function, "function"),
        (holder(Class, Statements), "class"),
        (holder(Trait, Statements), "trait"),
        (holder(Interface, Fields), "interface"),
        (holder(Enum, Fields), "enum"),
        (Constant, "const"),
        (Variable, "case"),
        (Modifier, "string int float bool array"),
        (Package, "namespace declare"),
        (Transparent, "if else"),
        (Import, "use"),
        (Mixin, "use"),
        (Statement, "return"),
        (Private, "private"),
        (Promotes, "public protected private readonly"),
    ],
    attributes: &[Attribute::Hash],
    doc_tokens: &["/**"],
    ..BRACES
};

pub const RUST: Definitions = Definitions {
    family: Family::Rust,
    kinds: &[(Kind::Macro, "macro_rules"), (Kind::Variable, "static")],
    words: &[
        (Function, "fn macro_rules"),
        (holder(Struct, CommaFields), "struct union"),
        (holder(Enum, CommaNames), "enum"),
        (holder(Trait, Fields), "trait"),
        (Alias, "type"),
        (Namespace, "mod"),
        (Extension, "impl"),
        (Constant, "const static"),
        (Transparent, "extern if else"),
        (Import, "use"),
        (Statement, "crate"),
        (Modifier, "mut ref dyn unsafe async"),
        (Continues, "where"),
        (Public, "pub"),
        (PrivateAttribute, "doc(hidden) doc(hidden, cfg(test) cfg(doctest) cfg(all(test"),
    ],
    attributes: &[Attribute::Hash],
    privacy: Privacy::Everything,
    inner_doc_tokens: &["//!", "/*!"],
    plain_comments: PlainComments::Ignored,
    ..BRACES
};

pub const GO: Definitions = Definitions {
    family: Family::Go,
    kinds: &[(Kind::Variable, "var")],
    words: &[
        (Function, "func"),
        (holder(Struct, NamedFields), "struct"),
        (holder(Interface, NamedFields), "interface"),
        (Alias, "type"),
        (Constant, "const var"),
        (Package, "package"),
        (Import, "import"),
    ],
    privacy: Privacy::LowerCase,
    doc_tokens: &[],
    ..BRACES_AND_LINES
};

pub const KOTLIN: Definitions = Definitions {
    family: Family::Kotlin,
    kinds: &[(Kind::Constructor, "constructor"), (Kind::Property, "val var")],
    words: &[
        (Function, "fun constructor"),
        (holder(Class, Statements), "class object"),
        (holder(Interface, Fields), "interface"),
        (holder(Enum, CommaNames), "enum"),
        (Alias, "typealias"),
        (Constant, "const"),
        (Variable, "val var"),
        (Package, "package"),
        (Transparent, "companion"),
        (Import, "import"),
        (Statement, "init"),
        (Private, "private internal"),
        (Promotes, "val var"),
        (BodyStart, "="),
        (Continues, "where"),
    ],
    attributes: &[Attribute::At],
    ..BRACES_AND_LINES
};

pub const SWIFT: Definitions = Definitions {
    family: Family::Swift,
    kinds: &[
        (Kind::Constructor, "init"),
        (Kind::Macro, "macro"),
        (Kind::Variant, "case"),
        (Kind::Property, "let var"),
    ],
    words: &[
        (Function, "func init subscript macro"),
        (holder(Class, Statements), "class actor"),
        (holder(Struct, Statements), "struct"),
        (holder(Interface, Fields), "protocol"),
        (holder(Enum, Fields), "enum"),
        (Alias, "typealias associatedtype"),
        (Extension, "extension"),
        (Variable, "let var case"),
        (Import, "import"),
        (Private, "private fileprivate internal"),
        (Public, "public open"),
        (Continues, "where throws async"),
    ],
    has_directives: true,
    attributes: &[Attribute::At],
    ..BRACES_AND_LINES
};

pub const ZIG: Definitions = Definitions {
    family: Family::Zig,
    words: &[
        (Function, "fn"),
        (holder(Struct, CommaNames), "struct union opaque"),
        (holder(Enum, CommaNames), "enum error"),
        (Constant, "const"),
        (Variable, "var"),
        (Statement, "test"),
        (Public, "pub export"),
        (Require, "@import"),
    ],
    privacy: Privacy::Everything,
    inner_doc_tokens: &["//!"],
    ..BRACES
};

pub const BASH: Definitions = Definitions {
    words: &[(Function, "function"), (Constant, "readonly"), (Assigns, "="), (Defines, "{")],
    names: Names::Whole,
    doc_tokens: &[],
    ..BRACES_AND_LINES
};

pub const PERL: Definitions = Definitions {
    family: Family::Perl,
    words: &[
        (Function, "sub method"),
        (Constant, "constant"),
        (Variable, "our"),
        (Package, "package"),
        (Transparent, "BEGIN"),
    ],
    doc_tokens: &[],
    ..BRACES
};

pub const R: Definitions = Definitions {
    words: &[(Function, "function"), (Assigns, "<- =")],
    names: Names::Whole,
    doc_tokens: &["#'"],
    ..BRACES_AND_LINES
};

pub const POWERSHELL: Definitions = Definitions {
    family: Family::JavaScript,
    words: &[
        (Function, "function Function filter"),
        (holder(Class, Statements), "class"),
        (holder(Enum, Fields), "enum"),
    ],
    doc_tokens: &["<#"],
    ..BRACES_AND_LINES
};

pub const AWK: Definitions =
    Definitions { words: &[(Function, "function func")], doc_tokens: &[], ..BRACES_AND_LINES };

pub const GRAPHQL: Definitions = Definitions {
    words: &[
        (holder(Struct, NamedFields), "type input"),
        (holder(Interface, NamedFields), "interface"),
        (holder(Enum, NamedFields), "enum"),
        (Alias, "union scalar"),
        (Function, "query mutation subscription fragment directive"),
    ],
    docstrings: Docstring::Above,
    ..BRACES_AND_LINES
};

pub const HCL: Definitions = Definitions {
    family: Family::Hcl,
    kinds: &[(Kind::Variable, "variable output resource data provider"), (Kind::Module, "module")],
    words: &[(Function, "variable output resource data module provider")],
    doc_tokens: &[],
    ..BRACES_AND_LINES
};

pub const STYLESHEET: Definitions = Definitions {
    words: &[(Function, "@mixin @function"), (Assigns, ":")],
    doc_tokens: &["///", "/**"],
    ..BRACES
};
