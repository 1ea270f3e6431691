//! The definitions of languages whose bodies stand in braces.

use crate::language::definitions::Holder::{
    Class, CommaRecord, Enumeration, Interface, PlainRecord, Record,
};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::{
    Attribute, Bodies, Definitions, Docstring, Ends, Headers, Methods, Names, PlainComments,
    Privacy,
};

pub(super) const BRACES: Definitions = Definitions {
    bodies: Bodies::Braces,
    ends: Ends::Nowhere,
    doc_tokens: &["/**", "///"],
    ..Definitions::NONE
};

pub(super) const BRACES_AND_LINES: Definitions = Definitions { ends: Ends::Line, ..BRACES };

pub const JAVASCRIPT: Definitions = Definitions {
    words: &[
        (Function, "function"),
        (Holder(Class), "class"),
        (Holder(Interface), "interface"),
        (Holder(Enumeration), "enum"),
        (Alias, "type"),
        (Namespace, "namespace module"),
        (Constant, "const"),
        (Variable, "let var"),
        (Transparent, "if else global"),
        (Statement, "import return for while switch try throw new await"),
        (Private, "private"),
        (Assigns, "="),
        (Continues, "extends implements"),
        (Itself, "exports prototype this"),
        (Modifier, "async"),
        (Import, "require"),
        (DefiningCall, "define"),
        (DefaultExport, "default"),
    ],
    headers: Headers::NamedAndMethods,
    attributes: &[Attribute::At],
    privacy: Privacy::Hash,
    doc_tokens: &["/**"],
    methods: Methods::Anywhere,
    ..BRACES_AND_LINES
};

pub const PHP: Definitions = Definitions {
    words: &[
        (Function, "function"),
        (Holder(Class), "class trait"),
        (Holder(Interface), "interface"),
        (Holder(Record), "enum"),
        (Constant, "const"),
        (Variable, "case"),
        (Modifier, "string int float bool array"),
        (Package, "namespace declare"),
        (Transparent, "if else"),
        (Statement, "use return"),
        (Private, "private"),
    ],
    attributes: &[Attribute::Hash],
    doc_tokens: &["/**"],
    ..BRACES
};

pub const RUST: Definitions = Definitions {
    words: &[
        (Function, "fn macro_rules"),
        (Holder(CommaRecord), "struct union"),
        (Holder(Enumeration), "enum"),
        (Holder(Interface), "trait"),
        (Alias, "type"),
        (Namespace, "mod"),
        (Extension, "impl"),
        (ExtensionTarget, "for"),
        (Constant, "const static"),
        (Transparent, "extern"),
        (Statement, "use crate"),
        (Modifier, "mut dyn unsafe async"),
        (Continues, "where"),
        (Public, "pub"),
        (PrivateAttribute, "doc(hidden)"),
        (PublicAttribute, "macro_export"),
        (DocAttribute, "#[doc"),
    ],
    attributes: &[Attribute::Hash],
    privacy: Privacy::Everything,
    inner_doc_tokens: &["//!", "/*!"],
    plain_comments: PlainComments::Ignored,
    methods: Methods::Anywhere,
    ..BRACES
};

pub const GO: Definitions = Definitions {
    words: &[
        (Function, "func"),
        (Holder(PlainRecord), "struct interface"),
        (Alias, "type"),
        (Constant, "const var"),
        (Package, "package"),
        (Statement, "import"),
    ],
    privacy: Privacy::LowerCase,
    doc_tokens: &[],
    methods: Methods::Anywhere,
    ..BRACES_AND_LINES
};

pub const KOTLIN: Definitions = Definitions {
    words: &[
        (Function, "fun constructor"),
        (Constructor, "constructor"),
        (Holder(Class), "class object"),
        (Holder(Interface), "interface"),
        (Holder(Enumeration), "enum"),
        (Alias, "typealias"),
        (Constant, "const"),
        (Variable, "val var"),
        (Package, "package"),
        (Transparent, "companion"),
        (Statement, "import init"),
        (Private, "private internal"),
        (BodyStart, "="),
        (Continues, "where"),
    ],
    attributes: &[Attribute::At],
    ..BRACES_AND_LINES
};

pub const SWIFT: Definitions = Definitions {
    words: &[
        (Function, "func init subscript macro"),
        (Holder(Class), "class struct actor"),
        (Holder(Interface), "protocol"),
        (Holder(Record), "enum"),
        (Alias, "typealias associatedtype"),
        (Extension, "extension"),
        (Variable, "let var case"),
        (Statement, "import"),
        (Private, "private fileprivate internal"),
        (Continues, "where throws async"),
    ],
    attributes: &[Attribute::At],
    methods: Methods::Anywhere,
    ..BRACES_AND_LINES
};

pub const ZIG: Definitions = Definitions {
    words: &[
        (Function, "fn"),
        (Holder(Enumeration), "struct enum union opaque error"),
        (Constant, "const"),
        (Variable, "var"),
        (Statement, "test"),
        (Public, "pub export"),
        (Import, "@import"),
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
    words: &[
        (Function, "function Function filter"),
        (Holder(Class), "class"),
        (Holder(Record), "enum"),
    ],
    doc_tokens: &["<#"],
    headers: Headers::NamedAndMethods,
    ..BRACES_AND_LINES
};

pub const AWK: Definitions =
    Definitions { words: &[(Function, "function func")], doc_tokens: &[], ..BRACES_AND_LINES };

pub const GRAPHQL: Definitions = Definitions {
    words: &[
        (Holder(PlainRecord), "type interface input enum"),
        (Alias, "union scalar"),
        (Function, "query mutation subscription fragment directive"),
    ],
    docstrings: Docstring::Above,
    ..BRACES_AND_LINES
};

pub const HCL: Definitions = Definitions {
    words: &[(Function, "variable output resource data module provider")],
    doc_tokens: &[],
    ..BRACES_AND_LINES
};

pub const STYLESHEET: Definitions = Definitions {
    words: &[(Function, "@mixin @function"), (Assigns, ":")],
    doc_tokens: &["///", "/**"],
    ..BRACES
};
