//! Formats and languages that are coloured in fences, and are never read or written.

use super::families::{HASH_SYNTAX, SLASH_SYNTAX};
use super::strings::short_raw;
use super::words;
use crate::language::CommentStart::{BetweenBlanks, FirstOnLine};
use crate::language::Quote::{Char, Long, Raw, Short};
use crate::language::{BlockComment, CommentStart, Language, Shape, Syntax, Vocabulary};

const fn format(
    name: &'static str,
    aliases: &'static [&'static str],
    syntax: Syntax,
    vocabulary: Vocabulary,
) -> Language {
    Language { name, title: name, aliases, syntax, vocabulary, ..Language::BLANK }
}

const fn shaped(name: &'static str, aliases: &'static [&'static str], shape: Shape) -> Language {
    format(name, aliases, Syntax::NONE, Vocabulary { shape, ..Vocabulary::NONE })
}

const fn line_comments(line_comments: &'static [&'static str]) -> Syntax {
    Syntax { line_comments, quotes: &[Short("\""), Char], ..Syntax::NONE }
}

const SLASHES: Syntax = Syntax { quotes: &[Short("\""), Short("'")], ..SLASH_SYNTAX };
const HASHES: Syntax =
    Syntax { quotes: SLASHES.quotes, comment_start: CommentStart::AtWord, ..HASH_SYNTAX };

pub static FORMATS: &[Language] = &[
    format(
        "json",
        &["jsonc", "json5", "jsonl", "ndjson", "geojson", "jsonld", "hjson"],
        SLASHES,
        words::YAML,
    ),
    format(
        "ini",
        &[
            "cfg",
            "conf",
            "config",
            "dosini",
            "properties",
            "editorconfig",
            "gitconfig",
            "env",
            "dotenv",
            "systemd",
            "desktop",
            "npmrc",
        ],
        Syntax {
            guarded_comments: &[
                ("#", FirstOnLine),
                (";", FirstOnLine),
                ("#", BetweenBlanks),
                (";", BetweenBlanks),
            ],
            quotes: &[Short("\"")],
            ..Syntax::NONE
        },
        words::TOML,
    ),
    shaped("diff", &["patch", "udiff"], Shape::Changes),
    shaped("markdown", &["md", "mkd", "gfm", "mdx", "commonmark"], Shape::Prose),
    shaped(
        "console",
        &["shell-session", "shellsession", "sh-session", "bash-session", "terminal"],
        Shape::Session("bash", &["$", "%", "#", ">", "❯"]),
    ),
    shaped(
        "pycon",
        &["python-console", "python-repl", "doctest"],
        Shape::Session("python", &[">>>", "..."]),
    ),
    format("http", &[], Syntax { quotes: &[Short("\"")], ..Syntax::NONE }, words::HTTP),
    format(
        "nginx",
        &["apache", "apacheconf", "caddyfile", "ssh_config", "crontab"],
        HASHES,
        words::DIRECTIVES,
    ),
    format(
        "gitignore",
        &["dockerignore", "gitattributes", "requirements"],
        Syntax { quotes: &[], ..HASHES },
        words::TEXT,
    ),
    format(
        "bnf",
        &["ebnf", "abnf", "peg"],
        Syntax { quotes: &[short_raw("\""), short_raw("'")], ..Syntax::NONE },
        words::GRAMMAR,
    ),
    format(
        "troff",
        &["roff", "groff", "nroff", "man"],
        Syntax { line_comments: &["\\\"", ".\\\""], ..Syntax::NONE },
        words::TROFF,
    ),
    format("dot", &["graphviz"], SLASHES, words::DOT),
    format(
        "d",
        &["dlang"],
        Syntax { quotes: &[Long("\""), Raw("`", "`"), Char], ..SLASH_SYNTAX },
        words::D,
    ),
    format("solidity", &["sol"], SLASHES, words::SOLIDITY),
    format(
        "verilog",
        &["systemverilog", "sv"],
        Syntax { quotes: &[Short("\"")], ..SLASH_SYNTAX },
        words::VERILOG,
    ),
    format("vhdl", &[], line_comments(&["--"]), words::ADA_AND_VHDL),
    format("ada", &[], line_comments(&["--"]), words::ADA_AND_VHDL),
    format(
        "pascal",
        &["delphi"],
        Syntax {
            block_comments: &[BlockComment::flat("{", "}"), BlockComment::flat("(*", "*)")],
            quotes: &[short_raw("'")],
            ..SLASH_SYNTAX
        },
        words::PASCAL,
    ),
    format(
        "nim",
        &[],
        Syntax {
            block_comments: &[BlockComment::nested("#[", "]#")],
            quotes: &[Raw("\"\"\"", "\"\"\""), Short("\""), Char],
            ..HASH_SYNTAX
        },
        words::NIM,
    ),
    format("matlab", &["octave"], line_comments(&["%"]), words::MATLAB),
    format("tcl", &[], Syntax { quotes: &[Long("\"")], ..HASHES }, words::TCL),
];
