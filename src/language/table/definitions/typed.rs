//! The definitions of languages in which a type comes before the name: `int size(void)`.

use super::braces::{BRACES, BRACES_AND_LINES};
use crate::language::definitions::Kind::{Class, Enum, Interface, Struct, Trait};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::Members::*;
use crate::language::definitions::{
    Attribute, Definitions, Family, Headers, PlainComments, Privacy, holder,
};

const C_OPERATORS: &str = "__attribute__ __declspec alignas _Alignas decltype noexcept throw \
    explicit requires sizeof typeof __typeof__ asm __asm__ @property";

/// It has the words of C++ and Objective-C too, since all three share the ending of their headers.
pub const C: Definitions = Definitions {
    family: Family::C,
    words: &[
        (holder(Struct, Fields), "struct union"),
        (holder(Enum, CommaNames), "enum"),
        (holder(Class, Statements), "class"),
        (Alias, "typedef"),
        (Constant, "const constexpr"),
        (Namespace, "namespace"),
        (Transparent, "extern"),
        (Statement, "return _Static_assert static_assert @class @synthesize @import"),
        (Private, "private"),
        (Public, "public protected @optional @required"),
        (holder(Class, UntilEnd), "@interface @implementation"),
        (holder(Interface, UntilEnd), "@protocol"),
        (NotCalled, C_OPERATORS),
        (Static, "static"),
        (Modifier, "final"),
        (Operator, "operator"),
    ],
    headers: Headers::Typed,
    has_directives: true,
    attributes: &[Attribute::Square],
    doc_tokens: &["/**", "/*!", "///", "//!"],
    trailing_doc_tokens: &["/**<", "/*!<", "///<", "//!<"],
    ..BRACES
};

pub const JAVA: Definitions = Definitions {
    words: &[
        (holder(Class, Statements), "class record"),
        (holder(Interface, Fields), "interface @interface"),
        (holder(Enum, CommaNames), "enum"),
        (ReadOnly, "final"),
        (Static, "static"),
        (Record, "record"),
        (Package, "package module"),
        (Import, "import"),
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
    family: Family::CSharp,
    words: &[
        (holder(Class, Statements), "class record"),
        (holder(Struct, Statements), "struct"),
        (holder(Interface, Fields), "interface"),
        (holder(Enum, CommaNames), "enum"),
        (Constant, "const"),
        (ReadOnly, "readonly"),
        (Static, "static"),
        (Namespace, "namespace"),
        (Import, "using"),
        (Record, "record"),
        (Private, "private"),
        (Public, "public protected"),
        (BodyStart, "=>"),
        (NotCalled, "new"),
        (Continues, "where"),
        (Operator, "operator"),
    ],
    has_directives: true,
    headers: Headers::Typed,
    attributes: &[Attribute::Square],
    privacy: Privacy::Everything,
    plain_comments: PlainComments::Ignored,
    ..BRACES
};

pub const GROOVY: Definitions = Definitions {
    words: &[
        (holder(Class, Statements), "class record"),
        (holder(Trait, Statements), "trait"),
        (holder(Interface, Fields), "interface @interface"),
        (holder(Enum, CommaNames), "enum"),
        (ReadOnly, "final"),
        (Static, "static"),
        (Package, "package"),
        (Import, "import"),
        (Record, "record"),
        (Statement, "if for while return new println"),
        (Private, "private"),
        (PrivateAttribute, "@PackageScope"),
        (Continues, "extends implements throws"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::At],
    ..BRACES_AND_LINES
};

pub const DART: Definitions = Definitions {
    family: Family::Dart,
    words: &[
        (holder(Class, Statements), "class mixin extension"),
        (holder(Enum, CommaNames), "enum"),
        (Alias, "typedef"),
        (Constant, "const"),
        (ReadOnly, "final"),
        (Static, "static"),
        (Operator, "operator"),
        (Package, "library"),
        (Import, "import export part"),
        (BodyStart, "=>"),
        (NotCalled, "Function"),
        (PrivateAttribute, "@internal"),
    ],
    headers: Headers::Typed,
    attributes: &[Attribute::At],
    privacy: Privacy::Underscore,
    ..BRACES
};

pub const PROTOBUF: Definitions = Definitions {
    words: &[
        (holder(Struct, Fields), "message"),
        (holder(Enum, NamedFields), "enum"),
        (holder(Interface, Fields), "service"),
        (Function, "rpc"),
        (Package, "syntax edition package"),
        (Transparent, "oneof"),
        (Import, "import"),
        (Statement, "option reserved"),
    ],
    headers: Headers::Typed,
    ..BRACES
};
