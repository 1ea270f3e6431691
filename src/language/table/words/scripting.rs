//! The words of scripting languages and shells.

use crate::language::vocabulary::TokenKind::Annotation;
use crate::language::vocabulary::{Capitals, Vocabulary};

pub const PYTHON: Vocabulary = Vocabulary {
    keywords: &["and as assert async await break continue del elif else except finally for from \
        global if import in is lambda nonlocal not or pass raise return try while with yield"],
    function_keywords: "def",
    type_keywords: "class",
    types: "bool bytearray bytes complex dict float frozenset int list object set str tuple",
    constants: "True False None NotImplemented Ellipsis self cls __name__ __file__",
    sigils: &[(b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};
