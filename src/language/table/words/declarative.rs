//! The words of data formats, queries, schemas and typesetting.

use crate::language::TokenKind::{Annotation, Constant, Keyword, Variable};
use crate::language::{Capitals, Case, Shape, Vocabulary};

pub const TEXT: Vocabulary = Vocabulary { shape: Shape::Text, ..Vocabulary::NONE };

pub const YAML: Vocabulary = Vocabulary {
    constants: "true false null yes no on off",
    case: Case::Ignored,
    shape: Shape::Mappings,
    ..Vocabulary::NONE
};

pub const HTTP: Vocabulary =
    Vocabulary { keywords: &["GET HEAD POST PUT PATCH DELETE OPTIONS"], ..YAML };

pub const TOML: Vocabulary = Vocabulary {
    constants: "true false inf nan",
    name_signs: "-.",
    shape: Shape::Settings,
    ..Vocabulary::NONE
};

pub const HCL: Vocabulary = Vocabulary {
    keywords: &["data dynamic else endfor endif for if in locals module output provider \
        resource terraform variable"],
    types: "any bool list map number object set string tuple",
    constants: "true false null",
    name_signs: "-",
    shape: Shape::Settings,
    ..Vocabulary::NONE
};

pub const CSS: Vocabulary = Vocabulary {
    keywords: &["and important not only through"],
    name_signs: "-",
    sigils: &[(b'@', Keyword), (b'$', Variable)],
    shape: Shape::Stylesheet,
    ..Vocabulary::NONE
};

pub const SQL: Vocabulary = Vocabulary {
    keywords: &["add all alter and any as asc begin between by cascade case cast check \
        column commit conflict constraint create cross database declare default delete delimiter \
        desc distinct do drop each else elsif end except execute exists explain for foreign from \
        full function grant group having if in index inner insert intersect into is join key \
        language left like limit loop not offset on or order outer over partition primary \
        procedure recursive references replace return returning returns revoke right rollback row \
        schema select sequence set table temporary then to transaction trigger truncate type \
        union unique update using values view when where while window with"],
    types: "bigint bigserial bit blob bool boolean bytea char character date datetime \
        decimal double float int integer interval json jsonb numeric real serial smallint text \
        time timestamp tinyint uuid varchar varchar2",
    constants: "true false null",
    case: Case::Ignored,
    sigils: &[(b'@', Variable)],
    ..Vocabulary::NONE
};

pub const GRAPHQL: Vocabulary = Vocabulary {
    keywords: &["directive extend implements on repeatable schema"],
    function_keywords: "fragment mutation query subscription",
    type_keywords: "enum input interface scalar type union",
    constants: "true false null",
    sigils: &[(b'$', Variable), (b'@', Annotation)],
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const PROTOBUF: Vocabulary = Vocabulary {
    keywords: &["edition extend extensions import map oneof option optional package public \
        repeated required reserved returns stream syntax to"],
    function_keywords: "rpc",
    type_keywords: "enum message service",
    types: "bool bytes double fixed32 fixed64 float int32 int64 sfixed32 sfixed64 \
        sint32 sint64 string uint32 uint64",
    constants: "true false",
    capitals: Capitals::TypesAndConstants,
    ..Vocabulary::NONE
};

pub const TEX: Vocabulary = Vocabulary {
    name_signs: "@",
    sigils: &[(b'\\', Keyword)],
    shape: Shape::Text,
    ..Vocabulary::NONE
};

pub const TROFF: Vocabulary = Vocabulary {
    sigils: &[(b'.', Keyword), (b'\\', Constant)],
    shape: Shape::Text,
    ..Vocabulary::NONE
};

pub const GRAMMAR: Vocabulary =
    Vocabulary { name_signs: "-", shape: Shape::Settings, ..Vocabulary::NONE };

pub const DOT: Vocabulary = Vocabulary {
    keywords: &["digraph edge graph node strict subgraph"],
    shape: Shape::Settings,
    ..Vocabulary::NONE
};
