//! The languages that a user's own rows outrank. Users may have added them before they were built in.

use super::families::*;
use super::strings::{self, short_raw};
use super::words;
use crate::language::CommentMarkup as Comments;
use crate::language::CommentStart::{
    Anywhere, AtWord, BetweenBlanks, FirstColumn, FirstOnLine, Unpaired,
};
use crate::language::FirstLine::{Shebang, Starting};
use crate::language::LineDirective;
use crate::language::Quote::{Char, Custom, Long, Raw, Regex, Short};
use crate::language::hazard::{
    CONTROLS, DOC_TAG, LINE_SEPARATORS, SPLICE, UNICODE_ESCAPE, at_end, split,
};
use crate::language::table::definitions;
use crate::language::{
    BlockComment, InsideComments, Language, Markers, Markup, Ownership, RarerNames, Spacing,
    Syntax, Terminator, Text,
};

const TWO_QUOTES: Syntax = Syntax { quotes: &[Short("\""), Short("'")], ..SLASH_SYNTAX };

/// A block comment would be copied into the compiled style sheet, so prose goes into lines.
const STYLESHEET_FAMILY: Language = Language {
    syntax: Syntax { quotes: strings::STYLESHEET, ..SLASH_SYNTAX },
    vocabulary: words::CSS,
    block_hazards: &[split("#", "{")],
    first_lines: &[Starting("@charset")],
    ..DOC_SLASH_FAMILY
};

/// Most of a component is its script, so the script's comments are the file's own.
const COMPONENT_FAMILY: Language = Language {
    markers: Markers { blocks: &[HTML_BLOCK], ..MARKUP_FAMILY.markers },
    syntax: Syntax {
        markup: Some(Markup::Document { embedded: &script_and_style(Ownership::File) }),
        ..MARKUP_FAMILY.syntax
    },
    block_hazards: &[split("--!", ">")],
    first_lines: &[],
    ..MARKUP_FAMILY
};

/// Files whose extension is in capitals go through the C preprocessor first.
const FORTRAN_FAMILY: Language = Language {
    markers: doc_lines("! !", &[pair("!!!BEGIN!!!", "!!!END!!!")]),
    syntax: Syntax {
        line_comments: &["!", "!>", "!<"],
        quotes: &[short_raw("\""), short_raw("'")],
        decoys: &["!$", "!DIR$", "!dir$", "!DEC$", "!GCC$"],
        ..Syntax::NONE
    },
    vocabulary: words::FORTRAN,
    line_hazards: &[split("/", "*"), SPLICE],
    ..Language::BLANK
};

pub static LANGUAGES: &[Language] = &[
    Language {
        name: "objectivec",
        title: "Objective-C",
        definitions: definitions::C,
        aliases: &["objective-c", "objc", "obj-c"],
        extensions: &["m", "mm"],
        shared_extensions: &["h"],
        rarer: RarerNames(":objective-c++ :objc++ :objcpp"),
        vocabulary: words::OBJECTIVE_C,
        line_directive: Some(LineDirective::C),
        comment_markups: &[Comments::Tags, Comments::Doxygen, Comments::Html],
        ..C_FAMILY
    },
    Language {
        name: "groovy",
        title: "Groovy",
        definitions: definitions::GROOVY,
        extensions: &["groovy", "gradle", "gvy"],
        file_names: &["Jenkinsfile"],
        interpreters: &["groovy"],
        rarer: RarerNames(":jenkinsfile"),
        syntax: Syntax { quotes: strings::GROOVY, ..SLASH_SYNTAX },
        vocabulary: words::GROOVY,
        line_hazards: &[UNICODE_ESCAPE],
        block_hazards: &[DOC_TAG, UNICODE_ESCAPE],
        first_lines: &[Shebang],
        comment_markups: &[Comments::Tags, Comments::Html, Comments::Javadoc],
        ..SLASH_FAMILY
    },
    Language {
        name: "protobuf",
        title: "Protocol Buffers",
        definitions: definitions::PROTOBUF,
        aliases: &["proto"],
        extensions: &["proto"],
        rarer: RarerNames(":proto3 ~thrift"),
        syntax: TWO_QUOTES,
        vocabulary: words::PROTOBUF,
        block_hazards: &[split("/", "*")],
        ..SLASH_FAMILY
    },
    Language {
        name: "fsharp",
        title: "F#",
        definitions: definitions::FSHARP,
        aliases: &["f#"],
        extensions: &["fs", "fsi", "fsx"],
        markers: Markers { blocks: &[], ..DOC_SLASH_FAMILY.markers },
        syntax: Syntax {
            line_comments: &["//"],
            inside_comments: InsideComments::Strings,
            quotes: strings::FSHARP,
            decoys: &["(*)"],
            ..ML_FAMILY.syntax
        },
        vocabulary: words::FSHARP,
        first_lines: &[Shebang],
        comment_markups: &[Comments::Xml, Comments::Html],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "scss",
        title: "SCSS",
        definitions: definitions::STYLESHEET,
        extensions: &["scss"],
        rarer: RarerNames("~sass ~stylus ~postcss"),
        comment_markups: &[Comments::Tags],
        ..STYLESHEET_FAMILY
    },
    Language {
        name: "less",
        title: "Less",
        definitions: definitions::STYLESHEET,
        extensions: &["less"],
        comment_markups: &[Comments::Tags],
        ..STYLESHEET_FAMILY
    },
    Language {
        name: "vue",
        title: "Vue",
        definitions: definitions::JAVASCRIPT,
        extensions: &["vue"],
        comment_markups: &[Comments::Tags, Comments::Html, Comments::JsDoc],
        ..COMPONENT_FAMILY
    },
    Language {
        name: "svelte",
        title: "Svelte",
        definitions: definitions::JAVASCRIPT,
        extensions: &["svelte"],
        comment_markups: &[Comments::Tags, Comments::Html, Comments::JsDoc],
        ..COMPONENT_FAMILY
    },
    Language {
        name: "coffeescript",
        title: "CoffeeScript",
        definitions: definitions::COFFEESCRIPT,
        aliases: &["coffee", "coffee-script"],
        extensions: &["coffee", "cson", "iced"],
        file_names: &["Cakefile"],
        interpreters: &["coffee"],
        // `###` opens a block comment, which would be copied into the compiled program.
        markers: doc_lines("# #", &[pair("# ###BEGIN###", "# ###END###")]),
        syntax: Syntax {
            line_comments: &["#", "####"],
            block_comments: &[BlockComment::flat("###", "###")],
            quotes: strings::COFFEESCRIPT,
            ..Syntax::NONE
        },
        vocabulary: words::COFFEESCRIPT,
        line_hazards: &[LINE_SEPARATORS],
        comment_markups: &[Comments::Tags, Comments::Html, Comments::JsDoc],
        ..HASH_FAMILY
    },
    Language {
        name: "hcl",
        title: "HCL",
        definitions: definitions::HCL,
        aliases: &["terraform"],
        extensions: &["tf", "hcl", "tfvars", "tofu", "nomad"],
        syntax: Syntax {
            line_comments: &["#", "//"],
            quotes: &[
                here_document("<<", Spacing::Never, Terminator::First),
                Custom(Text::short("\"", strings::DOLLAR_BRACE)),
            ],
            ..SLASH_SYNTAX
        },
        vocabulary: words::HCL,
        first_lines: &[],
        ..HASH_FAMILY
    },
    Language {
        name: "nix",
        title: "Nix",
        definitions: definitions::NIX,
        extensions: &["nix"],
        syntax: Syntax { line_comments: &["#"], quotes: strings::NIX, ..SLASH_SYNTAX },
        vocabulary: words::NIX,
        first_lines: &[Shebang, Starting("#!")],
        comment_markups: &[Comments::Tags],
        ..HASH_FAMILY
    },
    Language {
        name: "graphql",
        title: "GraphQL",
        definitions: definitions::GRAPHQL,
        extensions: &["graphql", "gql", "graphqls"],
        syntax: Syntax { quotes: &[Long("\"\"\""), Short("\"")], ..HASH_SYNTAX },
        vocabulary: words::GRAPHQL,
        line_hazards: &[CONTROLS],
        first_lines: &[],
        comment_markups: &[Comments::Markdown],
        ..HASH_FAMILY
    },
    Language {
        name: "awk",
        title: "AWK",
        definitions: definitions::AWK,
        aliases: &["gawk"],
        extensions: &["awk", "gawk", "mawk", "nawk"],
        interpreters: &["awk", "gawk", "mawk", "nawk"],
        syntax: Syntax { quotes: &[Short("\""), Regex], ..HASH_SYNTAX },
        vocabulary: words::AWK,
        ..HASH_FAMILY
    },
    Language {
        name: "meson",
        title: "Meson",
        rarer: RarerNames("/meson.build /meson.options /meson_options.txt"),
        extensions: &["meson"],
        syntax: Syntax { quotes: &[Raw("'''", "'''"), Short("'")], ..HASH_SYNTAX },
        vocabulary: words::MESON,
        first_lines: &[],
        ..HASH_FAMILY
    },
    Language {
        name: "fortran",
        title: "Fortran",
        definitions: definitions::FORTRAN,
        extensions: &["f90", "f95", "f03", "f08"],
        comment_markups: &[Comments::Tags, Comments::Doxygen, Comments::Html],
        ..FORTRAN_FAMILY
    },
    Language {
        name: "fortranfixed",
        title: "fixed-form Fortran",
        definitions: definitions::FORTRAN,
        aliases: &["fortran77"],
        extensions: &["f", "for", "f77", "ftn"],
        syntax: Syntax {
            guarded_comments: &[("C", FirstColumn), ("c", FirstColumn), ("*", FirstColumn)],
            decoys: &["!$", "C$", "c$", "*$"],
            ..FORTRAN_FAMILY.syntax
        },
        comment_markups: &[Comments::Tags, Comments::Doxygen, Comments::Html],
        ..FORTRAN_FAMILY
    },
    Language {
        name: "asm",
        title: "assembly",
        definitions: definitions::ASSEMBLY,
        aliases: &["assembly", "nasm"],
        extensions: &["asm", "nasm"],
        rarer: RarerNames(":x86asm :masm"),
        syntax: Syntax {
            line_comments: &[";"],
            guarded_comments: &[("//", BetweenBlanks), ("#", BetweenBlanks)],
            quotes: &[short_raw("\""), short_raw("'"), Short("`")],
            ..Syntax::NONE
        },
        vocabulary: words::ASSEMBLY,
        line_hazards: &[SPLICE],
        first_lines: &[],
        ..SEMICOLON_FAMILY
    },
    // Each processor has its own line comments, so only block comments are written.
    Language {
        name: "gas",
        title: "GNU assembly",
        definitions: definitions::ASSEMBLY,
        extensions: &["s"],
        rarer: RarerNames(":armasm :gnuassembler"),
        syntax: Syntax {
            guarded_comments: &[
                ("//", Anywhere),
                ("#", BetweenBlanks),
                ("@", BetweenBlanks),
                (";", FirstOnLine),
                ("!", BetweenBlanks),
            ],
            quotes: &[Short("\""), Char],
            decoys: &[
                "# if",
                "# el",
                "# endif",
                "# define",
                "# undef",
                "# include",
                "# error",
                "#  if",
                "#  el",
                "#  endif",
                "#  define",
                "#  undef",
                "#  include",
            ],
            ..STAR_FAMILY.syntax
        },
        vocabulary: words::ASSEMBLY,
        block_hazards: &[at_end("*\\"), at_end("/\\")],
        ..STAR_FAMILY
    },
    Language {
        name: "vim",
        title: "Vim script",
        definitions: definitions::VIM,
        aliases: &["vimscript", "viml"],
        extensions: &["vim"],
        file_names: &[".vimrc", "_vimrc", ".gvimrc"],
        rarer: RarerNames("/vimrc /gvimrc :vimrc"),
        markers: doc_lines("\" \"", &[pair("\"\"\"BEGIN\"\"\"", "\"\"\"END\"\"\"")]),
        syntax: Syntax {
            line_comments: &["\""],
            comment_start: Unpaired,
            guarded_comments: &[("#", FirstOnLine)],
            quotes: &[Short("\""), short_raw("'")],
            ..Syntax::NONE
        },
        vocabulary: words::VIM,
        first_lines: &[Shebang],
        ..Language::BLANK
    },
    Language {
        name: "batch",
        title: "batch files",
        definitions: definitions::BATCH,
        aliases: &["bat", "batchfile", "dosbatch"],
        extensions: &["bat", "cmd"],
        markers: doc_lines("REM REM", &[pair("REM ---BEGIN---", "REM ---END---")]),
        syntax: Syntax {
            line_comments: &["REM", "rem", "Rem", "@REM", "@rem", "@Rem", "::"],
            comment_start: FirstOnLine,
            guarded_comments: &[("& REM", AtWord), ("& rem", AtWord)],
            quotes: &[short_raw("\"")],
            decoys: &["\\"],
            ..Syntax::NONE
        },
        vocabulary: words::BATCH,
        // Arguments are expanded even in a remark, and a malformed one stops the script.
        line_hazards: &[split("%", "~")],
        // Remarks above this line would be printed.
        first_lines: &[Starting("@echo off")],
        ..Language::BLANK
    },
];
