//! Languages whose line comments start with `//`.

use super::families::*;
use super::{strings, words};
use crate::language::CommentMarkup as Comments;
use crate::language::FirstLine::{Shebang, Starting};
use crate::language::LineDirective;
use crate::language::Quote::{Char, Line, Long, Raw, Short, Tagged};
use crate::language::RarerNames;
use crate::language::hazard::{
    BIDI_CONTROLS, BYTE_ORDER_MARK, CONTROLS, DOC_TAG, LINE_SEPARATORS, NEXT_LINE, TAB,
    UNICODE_ESCAPE, split,
};
use crate::language::table::definitions;
use crate::language::{Casts, Host, Language, Markers, Markup, Spacing, Syntax, Tag, Terminator};

const C_MARKUPS: &[Comments] =
    &[Comments::KernelDoc, Comments::Tags, Comments::Doxygen, Comments::Html, Comments::Xml];

pub static LANGUAGES: &[Language] = &[
    Language {
        name: "c",
        title: "C",
        definitions: definitions::C,
        extensions: &["c", "h"],
        rarer: RarerNames(
            ".cats .idc !tcc \
            ~glsl ~hlsl ~opencl ~dts",
        ),
        vocabulary: words::C,
        line_directive: Some(LineDirective::C),
        comment_markups: C_MARKUPS,
        ..C_FAMILY
    },
    Language {
        name: "cpp",
        title: "C++",
        definitions: definitions::C,
        aliases: &["c++", "cxx"],
        extensions: &["cpp", "cc", "cxx", "c++", "hpp", "hh", "hxx", "h++", "ipp"],
        rarer: RarerNames(".ino .inl .tpp .txx .tcc .cppm .ixx .cu .cuh :cuda :arduino"),
        shared_extensions: &["h"],
        syntax: Syntax {
            quotes: &[
                Tagged { open: ("R\"", "("), tag: Tag::Free, close: (")", "\"") },
                Short("\""),
                Char,
            ],
            ..SLASH_SYNTAX
        },
        vocabulary: words::CPP,
        line_directive: Some(LineDirective::C),
        comment_markups: C_MARKUPS,
        ..C_FAMILY
    },
    Language {
        name: "java",
        title: "Java",
        definitions: definitions::JAVA,
        extensions: &["java"],
        rarer: RarerNames(".jav .jsh"),
        interpreters: &["java"],
        syntax: Syntax { quotes: &[Long("\"\"\""), Short("\""), Char], ..SLASH_SYNTAX },
        line_hazards: &[UNICODE_ESCAPE],
        block_hazards: &[DOC_TAG, UNICODE_ESCAPE],
        first_lines: &[Shebang],
        vocabulary: words::JAVA,
        comment_markups: &[Comments::Tags, Comments::Html, Comments::Javadoc, Comments::ItemLinks],
        ..SLASH_FAMILY
    },
    Language {
        name: "scala",
        title: "Scala",
        definitions: definitions::SCALA,
        extensions: &["scala", "sc", "sbt"],
        rarer: RarerNames(".kojo .mill"),
        interpreters: &["scala"],
        syntax: Syntax { quotes: strings::SCALA, ..NESTED_SLASH_SYNTAX },
        line_hazards: &[BIDI_CONTROLS, UNICODE_ESCAPE],
        block_hazards: &[BIDI_CONTROLS, UNICODE_ESCAPE],
        first_lines: &[Shebang, Starting("!#")],
        vocabulary: words::SCALA,
        comment_markups: &[Comments::Tags, Comments::Html, Comments::Scaladoc],
        ..SLASH_FAMILY
    },
    Language {
        name: "javascript",
        title: "JavaScript",
        definitions: definitions::JAVASCRIPT,
        aliases: &["js", "node"],
        extensions: &["js", "mjs", "cjs", "jsx"],
        rarer: RarerNames(
            ".es6 .jsm .jake .pac /Jakefile !gjs !qjs !rhino :ecmascript \
            ~javascriptreact ~flow ~qml ~actionscript",
        ),
        interpreters: &["node", "nodejs", "bun"],
        vocabulary: words::JAVASCRIPT,
        comment_markups: &[Comments::Tags, Comments::Html, Comments::JsDoc],
        ..ECMASCRIPT_FAMILY
    },
    Language {
        name: "php",
        title: "PHP",
        definitions: definitions::PHP,
        extensions: &["php", "phtml"],
        rarer: RarerNames(".php3 .php4 .php5 .phps .ctp /Phakefile"),
        interpreters: &["php"],
        markers: Markers {
            literals: &[SLASH_LITERAL, pair("///BEGIN///", "<?php ///END///")],
            ..SLASH_FAMILY.markers
        },
        syntax: Syntax {
            line_comments: &["//", "#"],
            quotes: &[
                here_document("<<<", Spacing::Always, Terminator::First),
                Long("\""),
                Long("'"),
                Long("`"),
            ],
            decoys: &["#["],
            host: Some(Host {
                language: "html_code",
                enter: "<?php",
                enter_prefix: "<?",
                leave: "?>",
                end_marker: "<?php ///END///",
            }),
            ..SLASH_SYNTAX
        },
        line_hazards: &[split("?", ">")],
        first_lines: &[Shebang, Starting("<?php")],
        vocabulary: words::PHP,
        comment_markups: &[Comments::Tags, Comments::Html, Comments::PhpDoc],
        ..SLASH_FAMILY
    },
    Language {
        name: "typescript",
        title: "TypeScript",
        definitions: definitions::JAVASCRIPT,
        aliases: &["ts"],
        extensions: &["ts", "mts", "cts", "tsx"],
        rarer: RarerNames(":typescriptreact"),
        interpreters: &["deno", "ts-node", "tsx"],
        syntax: Syntax {
            markup: Some(Markup::Elements(Casts::Possible)),
            ..ECMASCRIPT_FAMILY.syntax
        },
        vocabulary: words::TYPESCRIPT,
        comment_markups: &[Comments::Tags, Comments::Html, Comments::JsDoc],
        ..ECMASCRIPT_FAMILY
    },
    Language {
        name: "kotlin",
        title: "Kotlin",
        definitions: definitions::KOTLIN,
        aliases: &["kt"],
        extensions: &["kt", "kts"],
        rarer: RarerNames(".ktm"),
        interpreters: &["kotlin"],
        syntax: Syntax { quotes: strings::KOTLIN, ..NESTED_SLASH_SYNTAX },
        first_lines: &[Shebang],
        vocabulary: words::KOTLIN,
        comment_markups: &[Comments::Markdown, Comments::Tags, Comments::ItemLinks],
        ..SLASH_FAMILY
    },
    Language {
        name: "rust",
        title: "Rust",
        definitions: definitions::RUST,
        aliases: &["rs"],
        extensions: &["rs"],
        rarer: RarerNames("~no_run ~should_panic ~compile_fail ~ron"),
        interpreters: &["rust-script"],
        syntax: Syntax {
            quotes: &[
                Tagged { open: ("r", "\""), tag: Tag::Repeated(b'#'), close: ("\"", "") },
                Long("\""),
                Char,
            ],
            ..NESTED_SLASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS],
        first_lines: &[Shebang],
        vocabulary: words::RUST,
        comment_markups: &[Comments::Markdown, Comments::Rustdoc, Comments::ItemLinks],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "go",
        title: "Go",
        definitions: definitions::GO,
        aliases: &["golang"],
        extensions: &["go"],
        syntax: Syntax { quotes: &[Raw("`", "`"), Short("\""), Char], ..SLASH_SYNTAX },
        line_hazards: &[BYTE_ORDER_MARK],
        vocabulary: words::GO,
        line_directive: Some(LineDirective::Go),
        comment_markups: &[Comments::GoDoc],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "csharp",
        title: "C#",
        definitions: definitions::CSHARP,
        aliases: &["c#", "cs"],
        extensions: &["cs", "csx"],
        rarer: RarerNames(".linq"),
        syntax: Syntax { quotes: strings::CSHARP, ..SLASH_SYNTAX },
        line_hazards: &[LINE_SEPARATORS, NEXT_LINE],
        first_lines: &[Shebang],
        vocabulary: words::CSHARP,
        line_directive: Some(LineDirective::WithoutEscapes),
        comment_markups: &[Comments::Xml, Comments::Html],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "swift",
        title: "Swift",
        definitions: definitions::SWIFT,
        extensions: &["swift"],
        interpreters: &["swift"],
        syntax: Syntax { quotes: strings::SWIFT, ..NESTED_SLASH_SYNTAX },
        first_lines: &[Shebang, Starting("// swift-tools-version")],
        vocabulary: words::SWIFT,
        comment_markups: &[Comments::Markdown, Comments::Callouts],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "dart",
        title: "Dart",
        definitions: definitions::DART,
        extensions: &["dart"],
        interpreters: &["dart"],
        syntax: Syntax { quotes: strings::DART, ..NESTED_SLASH_SYNTAX },
        first_lines: &[Shebang],
        vocabulary: words::DART,
        comment_markups: &[Comments::Markdown, Comments::Tags, Comments::ItemLinks],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "zig",
        title: "Zig",
        definitions: definitions::ZIG,
        extensions: &["zig"],
        rarer: RarerNames(".zon"),
        markers: Markers { blocks: &[], ..DOC_SLASH_FAMILY.markers },
        syntax: Syntax {
            block_comments: &[],
            quotes: &[Line("\\\\"), Short("\""), Char],
            ..SLASH_SYNTAX
        },
        line_hazards: &[CONTROLS, TAB, LINE_SEPARATORS, NEXT_LINE],
        vocabulary: words::ZIG,
        comment_markups: &[Comments::Markdown],
        ..DOC_SLASH_FAMILY
    },
];
