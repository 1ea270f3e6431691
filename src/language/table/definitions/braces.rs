//! The definitions of languages whose bodies stand in braces.

use crate::language::definitions::Holder::{
    Class, CommaRecord, Enumeration, Interface, PrivateClass, Record,
};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::{
    Attribute, Bodies, Definitions, Docstring, Ends, Headers, Methods, PlainComments, Privacy,
};

const BRACES: Definitions = Definitions {
    bodies: Bodies::Braces,
    ends: Ends::Nowhere,
    doc_tokens: &["/**", "///"],
    ..Definitions::NONE
};

const BRACES_AND_LINES: Definitions = Definitions { ends: Ends::Line, ..BRACES };

const C_OPERATORS: &str = "__attribute__ __declspec alignas _Alignas decltype noexcept throw \
    requires sizeof typeof __typeof__ asm __asm__";

pub const C: Definitions = Definitions {
    words: &[
        (Holder(Record), "struct union"),
        (Holder(Enumeration), "enum"),
        (Alias, "typedef"),
        (Constant, "const constexpr"),
        (Namespace, "namespace"),
        (Holder(PrivateClass), "class"),
        (Transparent, "extern"),
        (Statement, "return _Static_assert static_assert"),
        (Private, "private"),
        (Public, "public protected"),
        (NotCalled, C_OPERATORS),
    ],
    headers: Headers::TypedWithMacros,
    attributes: &[Attribute::Square],
    doc_tokens: &["/**", "/*!", "///", "//!"],
    ..BRACES
};

pub const CPP: Definitions = Definitions {
    words: &[
        (Holder(Record), "struct union"),
        (Holder(Enumeration), "enum"),
        (Alias, "typedef using concept"),
        (Constant, "const constexpr"),
        (Namespace, "namespace"),
        (Holder(PrivateClass), "class"),
        (Transparent, "extern"),
        (Statement, "return static_assert friend"),
        (Private, "private"),
        (Public, "public protected"),
        (NotCalled, C_OPERATORS),
    ],
    methods: Methods::Anywhere,
    ..C
};

pub const OBJECTIVE_C: Definitions = Definitions {
    words: &[
        (Holder(Record), "struct union"),
        (Holder(Enumeration), "enum"),
        (Alias, "typedef"),
        (Constant, "const"),
        (Holder(Class), "@interface @protocol @implementation"),
        (Function, "- +"),
        (Transparent, "extern"),
        (Statement, "@class @synthesize @import"),
        (NotCalled, "@property __attribute__"),
    ],
    ends: Ends::Line,
    ..C
};

pub const JAVA: Definitions = Definitions {
    words: &[
        (Holder(Class), "class record"),
        (Holder(Interface), "interface @interface"),
        (Holder(Enumeration), "enum"),
        (Constant, "final"),
        (Package, "package module"),
        (Statement, "import"),
        (Private, "private"),
        (Public, "public protected"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::At],
    privacy: Privacy::Everything,
    plain_comments: PlainComments::Ignored,
    ..BRACES
};

pub const CSHARP: Definitions = Definitions {
    words: &[
        (Holder(Class), "class record struct"),
        (Holder(Interface), "interface"),
        (Holder(Enumeration), "enum"),
        (Constant, "const readonly"),
        (Namespace, "namespace"),
        (Statement, "using"),
        (Private, "private"),
        (Public, "public protected"),
        (BodyStart, "=>"),
        (NotCalled, "new"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::Square],
    privacy: Privacy::Everything,
    plain_comments: PlainComments::Ignored,
    ..BRACES
};

pub const GROOVY: Definitions = Definitions {
    words: &[
        (Holder(Class), "class trait record"),
        (Holder(Interface), "interface @interface"),
        (Holder(Enumeration), "enum"),
        (Constant, "final"),
        (Package, "package"),
        (Statement, "import if for while return new println"),
        (Private, "private"),
        (Continues, "extends implements throws"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::At],
    ..BRACES_AND_LINES
};

pub const DART: Definitions = Definitions {
    words: &[
        (Holder(Class), "class mixin extension"),
        (Holder(Enumeration), "enum"),
        (Alias, "typedef"),
        (Constant, "const final"),
        (Package, "library"),
        (Statement, "import export part"),
        (BodyStart, "=>"),
        (NotCalled, "Function"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::At],
    privacy: Privacy::Underscore,
    ..BRACES
};

pub const PROTOBUF: Definitions = Definitions {
    words: &[
        (Holder(Record), "message enum"),
        (Holder(Interface), "service"),
        (Function, "rpc"),
        (Package, "syntax edition package"),
        (Transparent, "oneof"),
        (Statement, "import option reserved"),
    ],
    headers: Headers::Typed,
    ..BRACES
};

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
        (Itself, "module exports prototype this"),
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
        (Public, "pub"),
        (PrivateAttribute, "doc(hidden)"),
        (PublicAttribute, "macro_export"),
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
        (Holder(Record), "struct interface"),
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

pub const SCALA: Definitions = Definitions {
    words: &[
        (Function, "def"),
        (Holder(Class), "class object"),
        (Holder(Interface), "trait"),
        (Holder(Record), "enum"),
        (Alias, "type"),
        (Variable, "val var given"),
        (Package, "package"),
        (Statement, "import"),
        (Private, "private"),
        (BodyStart, "="),
        (Continues, "extends with"),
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
        (Private, "private fileprivate"),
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
    ],
    privacy: Privacy::Everything,
    inner_doc_tokens: &["//!"],
    ..BRACES
};

pub const BASH: Definitions = Definitions {
    words: &[(Function, "function"), (Constant, "readonly"), (Assigns, "="), (Defines, "{")],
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
    docstrings: Docstring::Nowhere,
    ..BRACES_AND_LINES
};

pub const AWK: Definitions =
    Definitions { words: &[(Function, "function func")], doc_tokens: &[], ..BRACES_AND_LINES };

pub const GRAPHQL: Definitions = Definitions {
    words: &[
        (Holder(Record), "type interface input enum"),
        (Alias, "union scalar"),
        (Function, "query mutation subscription fragment directive"),
    ],
    docstrings: Docstring::Above,
    ..BRACES_AND_LINES
};

pub const HCL: Definitions = Definitions {
    words: &[(Function, "variable output resource data module provider")],
    ..BRACES_AND_LINES
};

pub const STYLESHEET: Definitions = Definitions {
    words: &[(Function, "@mixin @function"), (Assigns, ":")],
    doc_tokens: &["///", "/**"],
    ..BRACES
};
