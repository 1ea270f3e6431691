//! The definitions of languages in which a type comes before the name: `int size(void)`.

use super::braces::{BRACES, BRACES_AND_LINES};
use crate::language::definitions::Holder::{
    Class, Enumeration, Interface, PlainRecord, PrivateClass, Record, Unbraced,
};
use crate::language::definitions::Meaning::*;
use crate::language::definitions::{
    Attribute, Definitions, Headers, Methods, PlainComments, Privacy,
};

const C_OPERATORS: &str = "__attribute__ __declspec alignas _Alignas decltype noexcept throw \
    explicit requires sizeof typeof __typeof__ asm __asm__ @property";

/// It has the words of C++ and Objective-C too, since all three share the ending of their headers.
pub const C: Definitions = Definitions {
    words: &[
        (Holder(Record), "struct union"),
        (Holder(Enumeration), "enum"),
        (Holder(PrivateClass), "class"),
        (Alias, "typedef"),
        (AliasOrImport, "using concept"),
        (Constant, "const constexpr"),
        (Namespace, "namespace"),
        (Transparent, "extern"),
        (Statement, "return _Static_assert static_assert @class @synthesize @import"),
        (Private, "private"),
        (Public, "public protected @optional @required"),
        (Holder(Unbraced), "@interface @protocol @implementation"),
        (End, "@end"),
        (LabelledMethod, "- +"),
        (NotCalled, C_OPERATORS),
        (Static, "static"),
        (Modifier, "final"),
        (Operator, "operator"),
        (Template, "template"),
    ],
    headers: Headers::TypedWithMacros,
    has_directives: true,
    attributes: &[Attribute::Square],
    doc_tokens: &["/**", "/*!", "///", "//!"],
    ..BRACES
};

pub const CPP: Definitions = Definitions { methods: Methods::Anywhere, ..C };

pub const JAVA: Definitions = Definitions {
    words: &[
        (Holder(Class), "class record"),
        (Holder(Interface), "interface @interface"),
        (Holder(Enumeration), "enum"),
        (ReadOnly, "final"),
        (Static, "static"),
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
        (Constant, "const"),
        (ReadOnly, "readonly"),
        (Static, "static"),
        (Namespace, "namespace"),
        (Statement, "using"),
        (Private, "private"),
        (Public, "public protected"),
        (BodyStart, "=>"),
        (NotCalled, "new"),
        (Accessor, "get set init"),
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
        (Holder(Class), "class trait record"),
        (Holder(Interface), "interface @interface"),
        (Holder(Enumeration), "enum"),
        (ReadOnly, "final"),
        (Static, "static"),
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
        (Constant, "const"),
        (ReadOnly, "final"),
        (Static, "static"),
        (Operator, "operator"),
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
        (Holder(Record), "message"),
        (Holder(PlainRecord), "enum"),
        (Holder(Interface), "service"),
        (Function, "rpc"),
        (Package, "syntax edition package"),
        (Transparent, "oneof"),
        (Statement, "import option reserved"),
    ],
    headers: Headers::Typed,
    ..BRACES
};
