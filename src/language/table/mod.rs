//! The built-in languages, one row each.

mod families;

use families::*;

use super::FirstLine::{Declaration, Directive, Shebang, Starting};
use super::Quote::{
    Char, Delimited, Escaped, Indented, Long, LongRegex, Raw, Regex, Scalar, Section, Short,
    Tagged, Template, Verbatim,
};
use super::{
    BlockComment, CommentStart, Form, Hole, Host, Language, Markers, Spacing, Syntax, Tag,
    Terminator,
};
use crate::comment::hazard::{
    BIDI_CONTROLS, BYTE_ORDER_MARK, CODING_IN_TWO_LINES, CODING_NEAR_TOP, CONTROLS, DIRECTIVE,
    DOC_TAG, HIGH_CONTROLS, LINE_SEPARATORS, NEXT_LINE, NON_CHARACTERS, QUOTED_STRING, QUOTES,
    SPLICE, TAB, UNICODE_ESCAPE, at_end, at_start, split,
};

#[rustfmt::skip]
pub(super) static LANGUAGES: &[Language] = &[
    Language {
        name: "c", title: "C", extensions: &["c", "h"],
        ..C_FAMILY
    },
    Language {
        name: "cpp", title: "C++", aliases: &["c++", "cxx"],
        extensions: &["cpp", "cc", "cxx", "c++", "hpp", "hh", "hxx", "h++", "ipp"], shared_extensions: &["h"],
        syntax: Syntax {
            quotes: &[Tagged { open: ("R\"", "("), tag: Tag::Free, close: (")", "\"") }, Short("\""), Char],
            ..SLASH_SYNTAX
        },
        ..C_FAMILY
    },
    Language {
        name: "java", title: "Java", extensions: &["java"], interpreters: &["java"],
        syntax: Syntax { quotes: &[Long("\"\"\""), Short("\""), Char], ..SLASH_SYNTAX },
        line_hazards: &[UNICODE_ESCAPE],
        block_hazards: &[DOC_TAG, UNICODE_ESCAPE],
        first_lines: &[Shebang],
        ..SLASH_FAMILY
    },
    Language {
        name: "scala", title: "Scala", extensions: &["scala", "sc", "sbt"], interpreters: &["scala"],
        syntax: Syntax { quotes: &[Raw("\"\"\"", "\"\"\""), Short("\""), Char], ..NESTED_SLASH_SYNTAX },
        line_hazards: &[BIDI_CONTROLS, UNICODE_ESCAPE],
        block_hazards: &[BIDI_CONTROLS, UNICODE_ESCAPE],
        first_lines: &[Shebang, Starting("!#")],
        ..SLASH_FAMILY
    },
    Language {
        name: "javascript", title: "JavaScript", aliases: &["js", "node"],
        extensions: &["js", "mjs", "cjs", "jsx"], interpreters: &["node", "nodejs", "bun"],
        ..ECMASCRIPT_FAMILY
    },
    Language {
        name: "php", title: "PHP", extensions: &["php", "phtml"], interpreters: &["php"],
        grammar: Some("PHP Source"),
        markers: Markers {
            literals: &[SLASH_LITERAL, pair("///BEGIN///", "<?php ///END///")],
            ..SLASH_FAMILY.markers
        },
        syntax: Syntax {
            line_comments: &["//", "#"],
            quotes: &[here_document("<<<", Spacing::Always, Terminator::First), Long("\""), Long("'"), Long("`")],
            decoys: &["#["],
            host: Some(Host { enter: "<?php", enter_prefix: "<?", leave: "?>", end_marker: "<?php ///END///" }),
            ..SLASH_SYNTAX
        },
        line_hazards: &[split("?", ">")],
        first_lines: &[Shebang, Starting("<?php")],
        ..SLASH_FAMILY
    },
    Language {
        name: "typescript", title: "TypeScript", aliases: &["ts"],
        extensions: &["ts", "mts", "cts", "tsx"], interpreters: &["deno", "ts-node", "tsx"],
        ..ECMASCRIPT_FAMILY
    },
    Language {
        name: "kotlin", title: "Kotlin", aliases: &["kt"], extensions: &["kt", "kts"], interpreters: &["kotlin"],
        syntax: Syntax { quotes: &[Raw("\"\"\"", "\"\"\""), Short("\""), Char], ..NESTED_SLASH_SYNTAX },
        first_lines: &[Shebang],
        ..SLASH_FAMILY
    },
    Language {
        name: "rust", title: "Rust", aliases: &["rs"], extensions: &["rs"], interpreters: &["rust-script"],
        syntax: Syntax {
            quotes: &[Tagged { open: ("r", "\""), tag: Tag::Repeated(b'#'), close: ("\"", "") }, Long("\""), Char],
            ..NESTED_SLASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS],
        first_lines: &[Shebang],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "go", title: "Go", aliases: &["golang"], extensions: &["go"],
        syntax: Syntax { quotes: &[Raw("`", "`"), Short("\""), Char], ..SLASH_SYNTAX },
        line_hazards: &[BYTE_ORDER_MARK],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "csharp", title: "C#", aliases: &["c#", "cs"], extensions: &["cs", "csx"],
        syntax: Syntax {
            quotes: &[
                Raw("\"\"\"\"", "\"\"\"\""), Raw("\"\"\"", "\"\"\""), Verbatim("@\""), Verbatim("@$\""),
                Short("\""), Char,
            ],
            ..SLASH_SYNTAX
        },
        line_hazards: &[LINE_SEPARATORS, NEXT_LINE],
        first_lines: &[Shebang],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "swift", title: "Swift", extensions: &["swift"], interpreters: &["swift"],
        syntax: Syntax {
            quotes: &[
                Tagged { open: ("#", "\""), tag: Tag::Repeated(b'#'), close: ("\"#", "") }, Long("\"\"\""), Short("\""),
            ],
            ..NESTED_SLASH_SYNTAX
        },
        first_lines: &[Shebang, Starting("// swift-tools-version")],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "dart", title: "Dart", extensions: &["dart"], interpreters: &["dart"],
        syntax: Syntax {
            quotes: &[
                Raw("r\"\"\"", "\"\"\""), Raw("r'''", "'''"), Long("\"\"\""), Long("'''"), Short("\""), Short("'"),
            ],
            ..NESTED_SLASH_SYNTAX
        },
        first_lines: &[Shebang],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "zig", title: "Zig", extensions: &["zig"],
        markers: Markers { blocks: &[], ..DOC_SLASH_FAMILY.markers },
        syntax: Syntax { block_comments: &[], ..SLASH_SYNTAX },
        line_hazards: &[CONTROLS, TAB, LINE_SEPARATORS, NEXT_LINE],
        ..DOC_SLASH_FAMILY
    },
    Language {
        name: "bash", title: "Bash", aliases: &["sh", "shell", "zsh", "ksh"],
        extensions: &["sh", "bash", "zsh", "ksh"],
        file_names: &[".bashrc", ".bash_profile", ".profile", ".zshrc", "PKGBUILD"],
        interpreters: &["sh", "bash", "dash", "ash", "zsh", "ksh"],
        syntax: Syntax {
            quotes: &[
                SHELL_HERE_DOCUMENT, Template("\"", Hole { open: "$(", close: b')' }),
                Escaped("$'", "'"), Raw("'", "'"),
            ],
            decoys: &["<<<"],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        ..HASH_FAMILY
    },
    Language {
        name: "perl", title: "Perl", aliases: &["pl"], extensions: &["pl", "pm"], interpreters: &["perl"],
        syntax: Syntax {
            quotes: &[
                Section("=", Some("=cut")), Section("format ", Some(".")),
                Section("__END__", None), Section("__DATA__", None),
                here_document("<<", Spacing::BeforeQuote, Terminator::Alone), Long("\""), Long("'"), Long("`"), Regex, LongRegex,
                Delimited("qq", 1), Delimited("qw", 1), Delimited("qr", 1), Delimited("qx", 1), Delimited("q", 1),
                Delimited("m", 1), Delimited("s", 2), Delimited("tr", 2), Delimited("y", 2),
            ],
            // A backslash takes a reference here, and escapes nothing.
            decoys: &["$#", "$'", "$\"", "$`", "$/", "\\"],
            ..HASH_SYNTAX
        },
        ..HASH_FAMILY
    },
    Language {
        name: "python", title: "Python", aliases: &["py", "python3"], extensions: &["py", "pyi", "pyw"],
        file_names: &["SConstruct", "SConscript"], interpreters: &["python", "pypy"],
        syntax: Syntax { quotes: &[Long("\"\"\""), Long("'''"), Short("\""), Short("'")], ..HASH_SYNTAX },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration("#")],
        ..HASH_FAMILY
    },
    Language {
        name: "ruby", title: "Ruby", aliases: &["rb"], extensions: &["rb", "rake", "gemspec"],
        file_names: &["Rakefile", "Gemfile", "Vagrantfile"], interpreters: &["ruby", "jruby"],
        syntax: Syntax {
            block_comments: &[BlockComment::flat("=begin", "=end")],
            quotes: &[
                Section("__END__", None), here_document("<<", Spacing::Never, Terminator::Alone),
                Template("\"", Hole { open: "#{", close: b'}' }), Long("'"), Long("`"), Regex, LongRegex,
                Delimited("%q", 1), Delimited("%Q", 1), Delimited("%w", 1), Delimited("%W", 1),
                Delimited("%i", 1), Delimited("%I", 1), Delimited("%s", 1),
                Delimited("%r", 1), Delimited("%x", 1), Delimited("%", 1),
            ],
            decoys: &["$'", "$\"", "$`", "$/", " ?\"", " ?'", " ?#"],
            ..HASH_SYNTAX
        },
        // Ruby obeys `-*- key: value -*-` in any comment.
        line_hazards: &[CODING_IN_TWO_LINES, split("-*", "-")],
        first_lines: &[Shebang, Declaration("#")],
        ..HASH_FAMILY
    },
    Language {
        name: "r", title: "R", extensions: &["r"], interpreters: &["Rscript"],
        syntax: Syntax {
            line_comments: &["#", "#'"],
            quotes: &[
                Tagged { open: ("r\"", "("), tag: Tag::Repeated(b'-'), close: (")", "\"") },
                Tagged { open: ("R\"", "("), tag: Tag::Repeated(b'-'), close: (")", "\"") },
                Long("\""), Long("'"), Short("`"),
            ],
            ..HASH_SYNTAX
        },
        ..HASH_FAMILY
    },
    Language {
        name: "yaml", title: "YAML", aliases: &["yml"], extensions: &["yaml", "yml"],
        syntax: Syntax {
            quotes: &[Indented, Scalar("\""), Scalar("'")],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        line_hazards: &[CONTROLS, LINE_SEPARATORS, NON_CHARACTERS, BYTE_ORDER_MARK, HIGH_CONTROLS],
        first_lines: &[Shebang, Starting("#cloud-config")],
        ..HASH_FAMILY
    },
    Language {
        name: "toml", title: "TOML", extensions: &["toml"], file_names: &["Pipfile"],
        syntax: Syntax { quotes: &[Long("\"\"\""), Raw("'''", "'''"), Short("\""), Raw("'", "'")], ..HASH_SYNTAX },
        line_hazards: &[CONTROLS],
        first_lines: &[],
        ..HASH_FAMILY
    },
    Language {
        name: "make", title: "Make", aliases: &["makefile"], extensions: &["mk", "mak", "make"],
        file_names: &["Makefile", "GNUmakefile", "Kbuild"], interpreters: &["make"],
        syntax: Syntax { quotes: &[Section("define ", Some("endef"))], ..HASH_SYNTAX },
        line_hazards: &[SPLICE],
        ..HASH_FAMILY
    },
    Language {
        name: "dockerfile", title: "Dockerfile", aliases: &["docker"], extensions: &["dockerfile"],
        file_names: &["Dockerfile", "Containerfile"],
        syntax: Syntax {
            quotes: &[SHELL_HERE_DOCUMENT, Short("\""), Short("'")],
            decoys: &["<<<"],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        first_lines: &[Shebang, Directive(&["syntax", "escape", "check"])],
        ..HASH_FAMILY
    },
    Language {
        name: "cmake", title: "CMake", extensions: &["cmake"], file_names: &["CMakeLists.txt"],
        interpreters: &["cmake"],
        syntax: Syntax {
            block_comments: &[BlockComment::flat("#[[", "]]"), BlockComment::flat("#[=[", "]=]"), BlockComment::flat("#[==[", "]==]")],
            quotes: &[LONG_BRACKET, Long("\"")],
            ..HASH_SYNTAX
        },
        ..HASH_FAMILY
    },
    Language {
        name: "julia", title: "Julia", aliases: &["jl"], extensions: &["jl"], interpreters: &["julia"],
        syntax: Syntax {
            block_comments: &[BlockComment::nested("#=", "=#")],
            quotes: &[Long("\"\"\""), Template("\"", Hole { open: "$(", close: b')' }), Long("`"), Char],
            ..HASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS],
        ..HASH_FAMILY
    },
    Language {
        name: "elixir", title: "Elixir", aliases: &["ex"], extensions: &["ex", "exs"], interpreters: &["elixir"],
        // The formatter rewrites the first pair, and leaves the second alone.
        markers: Markers {
            literals: &[HASH_LITERAL, pair("# ###BEGIN###", "# ###END###")],
            ..HASH_FAMILY.markers
        },
        syntax: Syntax {
            quotes: &[
                Long("\"\"\""), Long("'''"), Template("\"", Hole { open: "#{", close: b'}' }), Long("'"),
                Delimited("~s", 1), Delimited("~S", 1), Delimited("~r", 1), Delimited("~w", 1), Delimited("~c", 1),
            ],
            decoys: &[" ?\"", " ?'", " ?#"],
            ..HASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS, LINE_SEPARATORS],
        ..HASH_FAMILY
    },
    Language {
        name: "powershell", title: "PowerShell", aliases: &["pwsh", "ps1"], extensions: &["ps1", "psm1", "psd1"],
        interpreters: &["pwsh"],
        syntax: Syntax {
            block_comments: &[BlockComment::flat("<#", "#>")],
            quotes: &[Raw("@\"", "\"@"), Raw("@'", "'@"), Raw("\"", "\""), Raw("'", "'")],
            decoys: &["`\"", "`'", "`#"],
            ..HASH_SYNTAX
        },
        ..HASH_FAMILY
    },
    Language {
        name: "scheme", title: "Scheme", aliases: &["scm", "racket", "guile"], extensions: &["scm", "ss", "sld", "rkt"],
        interpreters: &["guile", "racket", "csi", "chez", "scheme"], grammar: Some("Lisp"),
        line_hazards: &[CODING_NEAR_TOP],
        first_lines: &[Shebang, Starting("!#"), Declaration(";")],
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "clojure", title: "Clojure", aliases: &["clj"], extensions: &["clj", "cljs", "cljc", "edn"],
        interpreters: &["bb", "clojure"],
        syntax: Syntax { block_comments: &[], ..SEMICOLON_FAMILY.syntax },
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "elisp", title: "Emacs Lisp", aliases: &["emacs-lisp"], extensions: &["el"], file_names: &[".emacs"],
        interpreters: &["emacs"], grammar: Some("Lisp"),
        syntax: Syntax { block_comments: &[], decoys: &["?\"", "?;"], ..SEMICOLON_FAMILY.syntax },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration(";")],
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "lisp", title: "Lisp", aliases: &["commonlisp", "common-lisp", "cl"],
        extensions: &["lisp", "lsp", "cl", "asd"], interpreters: &["sbcl", "clisp"],
        markers: Markers { blocks: &[pair("#|||", "|||#")], prose: Form::Block, ..SEMICOLON_FAMILY.markers },
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "latex_code", title: "LaTeX", aliases: &["tex_code"], extensions: &["tex", "sty", "cls", "ltx"],
        syntax: Syntax {
            quotes: &[
                Raw("\\begin{verbatim}", "\\end{verbatim}"), Raw("\\begin{lstlisting}", "\\end{lstlisting}"),
                Raw("\\begin{minted}", "\\end{minted}"),
            ],
            ..PERCENT_FAMILY.syntax
        },
        first_lines: &[Starting("%&")],
        ..PERCENT_FAMILY
    },
    Language {
        name: "erlang", title: "Erlang", aliases: &["erl"], extensions: &["erl", "hrl", "escript"],
        interpreters: &["escript"],
        syntax: Syntax {
            quotes: &[Raw("\"\"\"", "\"\"\""), Long("\""), Short("'")],
            decoys: &["$\"", "$'", "$%"],
            ..PERCENT_FAMILY.syntax
        },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration("%"), Starting("%%!")],
        ..PERCENT_FAMILY
    },
    Language {
        name: "haskell", title: "Haskell", aliases: &["hs"], extensions: &["hs"],
        interpreters: &["runghc", "runhaskell", "stack", "cabal"],
        markers: Markers { blocks: &[pair("{---", "---}")], prose: Form::Block, ..DASH_FAMILY.markers },
        syntax: Syntax {
            line_comments: &["--", "-- |", "-- ^"],
            block_comments: &[BlockComment::nested("{-", "-}")],
            quotes: &[Short("\""), Char, Raw("[r|", "|]")],
            // With a symbol after them, the dashes are an operator.
            decoys: &["{-#", "-->", "--|", "--$", "--+", "--*", "--<", "--.", "--=", "--&", "--~", "--^"],
            ..Syntax::NONE
        },
        // GHC reads preprocessor lines inside comments, and with CPP on it reads C's comments too.
        line_hazards: &[split("/", "*"), SPLICE],
        block_hazards: &[
            at_start("#!"), at_start("#pragma"), at_start("#line"), DIRECTIVE,
            at_end("-\\"), at_end("{\\"), at_end("/\\"), split("/", "*"),
        ],
        ..DASH_FAMILY
    },
    Language {
        name: "lua", title: "Lua", extensions: &["lua"], interpreters: &["lua", "luajit"],
        syntax: Syntax {
            line_comments: &["--"],
            block_comments: &[
                BlockComment::flat("--[[", "]]"), BlockComment::flat("--[=[", "]=]"),
                BlockComment::flat("--[==[", "]==]"), BlockComment::flat("--[===[", "]===]"),
            ],
            quotes: &[LONG_BRACKET, Short("\""), Short("'")],
            ..Syntax::NONE
        },
        ..DASH_FAMILY
    },
    Language {
        name: "sml", title: "SML", aliases: &["standardml"], extensions: &["sml", "sig", "fun"],
        interpreters: &["poly"], first_lines: &[Shebang],
        ..ML_FAMILY
    },
    Language {
        name: "ocaml", title: "OCaml", aliases: &["ml"], extensions: &["ml", "mli"], interpreters: &["ocaml"],
        syntax: Syntax {
            quotes: &[Long("\""), Char, Tagged { open: ("{", "|"), tag: Tag::Word, close: ("|", "}") }],
            ..ML_FAMILY.syntax
        },
        // OCaml lexes strings inside comments.
        block_hazards: &[QUOTED_STRING, QUOTES],
        first_lines: &[Shebang],
        ..ML_FAMILY
    },
    Language {
        name: "sql", title: "SQL", aliases: &["sqlite", "postgresql", "mysql"], extensions: &["sql"],
        markers: Markers { line: Some("-- --"), ..STAR_FAMILY.markers },
        syntax: Syntax {
            line_comments: &["--"],
            block_comments: &[BlockComment::nested("/*", "*/")],
            quotes: &[Raw("'", "'"), Raw("\"", "\""), Tagged { open: ("$", "$"), tag: Tag::Word, close: ("$", "$") }],
            decoys: &["/*!", "/*+"],
            ..Syntax::NONE
        },
        ..STAR_FAMILY
    },
    Language {
        name: "css", title: "CSS", extensions: &["css"],
        first_lines: &[Starting("@charset")],
        ..STAR_FAMILY
    },
    Language {
        name: "html_code", title: "HTML", extensions: &["html", "htm"],
        markers: Markers { blocks: &[HTML_BLOCK], ..MARKUP_FAMILY.markers },
        syntax: Syntax {
            quotes: &[Raw("<script", "</script"), Raw("<style", "</style"), Raw("<textarea", "</textarea")],
            ..MARKUP_FAMILY.syntax
        },
        block_hazards: &[split("--!", ">")],
        ..MARKUP_FAMILY
    },
    Language {
        name: "xml_code", title: "XML", extensions: &["xml", "xsl", "xslt", "xsd", "xhtml"],
        block_hazards: &[CONTROLS, NON_CHARACTERS, split("-", "-")],
        ..MARKUP_FAMILY
    },
];
