//! Languages whose comments start with `#`.

use super::families::*;
use super::{strings, words};
use crate::language::CommentMarkup as Comments;
use crate::language::FirstLine::{Declaration, Directive, Shebang, Starting};
use crate::language::LineDirective;
use crate::language::LoneDocstring;
use crate::language::Quote::{
    Body, Char, Custom, Delimited, Escaped, Indented, Long, LongRegex, QuestionMark, Raw, Regex,
    Scalar, Section, Short, Tagged,
};
use crate::language::RarerNames;
use crate::language::hazard::{
    BIDI_CONTROLS, BYTE_ORDER_MARK, CODING_IN_TWO_LINES, CONTROLS, HIGH_CONTROLS, LINE_SEPARATORS,
    NON_CHARACTERS, SPLICE, split,
};
use crate::language::table::definitions;
use crate::language::{
    BlockComment, CommentStart, Language, Markers, Spacing, Syntax, Tag, Terminator, Text,
};

pub static LANGUAGES: &[Language] = &[
    Language {
        name: "bash",
        title: "Bash",
        definitions: definitions::BASH,
        aliases: &["sh", "shell", "zsh", "ksh"],
        extensions: &["sh", "bash", "zsh", "ksh"],
        rarer: RarerNames(
            ".bats .command .sbatch .slurm .tmux .zsh-theme .ebuild .eclass \
            /.bash_aliases /.bash_logout /.envrc /.zshenv /.zprofile /.zlogin /.kshrc \
            /APKBUILD !mksh !pdksh !bats :shell-script :shellscript \
            ~fish ~csh ~tcsh",
        ),
        file_names: &[".bashrc", ".bash_profile", ".profile", ".zshrc", "PKGBUILD"],
        interpreters: &["sh", "bash", "dash", "ash", "zsh", "ksh"],
        syntax: Syntax {
            quotes: &[
                SHELL_HERE_DOCUMENT,
                Custom(Text::long("\"", strings::DOLLAR_PARENTHESIS)),
                Escaped("$'", "'"),
                Raw("'", "'"),
            ],
            decoys: &["<<<"],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        vocabulary: words::BASH,
        comment_markups: &[Comments::Tags],
        ..HASH_FAMILY
    },
    Language {
        name: "perl",
        title: "Perl",
        definitions: definitions::PERL,
        aliases: &["pl"],
        extensions: &["pl", "pm"],
        rarer: RarerNames(".t .plx .ph .psgi .perl /cpanfile /Rexfile /latexmkrc :cperl"),
        interpreters: &["perl"],
        syntax: Syntax {
            quotes: &[
                Section("=", Some("=cut")),
                Body("format ", "."),
                Section("__END__", None),
                Section("__DATA__", None),
                here_document("<<", Spacing::BeforeQuote, Terminator::Alone),
                Long("\""),
                Long("'"),
                Long("`"),
                Regex,
                LongRegex,
                Delimited("qq", 1),
                Delimited("qw", 1),
                Delimited("qr", 1),
                Delimited("qx", 1),
                Delimited("q", 1),
                Delimited("m", 1),
                Delimited("s", 2),
                Delimited("tr", 2),
                Delimited("y", 2),
            ],
            // A backslash takes a reference here, and escapes nothing.
            decoys: &["$#", "$'", "$\"", "$`", "$/", "\\"],
            ..HASH_SYNTAX
        },
        vocabulary: words::PERL,
        comment_markups: &[Comments::Pod],
        line_directive: Some(LineDirective::WithoutEscapes),
        ..HASH_FAMILY
    },
    Language {
        name: "python",
        title: "Python",
        definitions: definitions::PYTHON,
        aliases: &["py", "python3"],
        extensions: &["py", "pyi", "pyw"],
        rarer: RarerNames(
            ".py3 .pyx .pxd .pxi .gyp .gypi .wsgi .bzl .bazel /BUILD /BUCK /WORKSPACE \
            /Tiltfile /wscript !uv :py2 :python2 :ipython :ipython3 :cython :starlark",
        ),
        file_names: &["SConstruct", "SConscript"],
        interpreters: &["python", "pypy"],
        syntax: Syntax { quotes: strings::PYTHON, ..HASH_SYNTAX },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration("#")],
        vocabulary: words::PYTHON,
        comment_markups: &[Comments::Sphinx, Comments::Tags],
        lone_docstring: Some(LoneDocstring::Statement(&["r", "u", "R", "U"])),
        ..HASH_FAMILY
    },
    Language {
        name: "ruby",
        title: "Ruby",
        definitions: definitions::RUBY,
        aliases: &["rb"],
        extensions: &["rb", "rake", "gemspec"],
        rarer: RarerNames(
            ".ru .rbi .rbw .builder .jbuilder .podspec .rabl .thor /Appraisals /Berksfile \
            /Brewfile /Capfile /Dangerfile /Fastfile /Guardfile /Podfile /Steepfile \
            /Thorfile /.irbrc /.pryrc !rake :jruby \
            ~crystal ~cr",
        ),
        file_names: &["Rakefile", "Gemfile", "Vagrantfile"],
        interpreters: &["ruby", "jruby"],
        syntax: Syntax {
            block_comments: &[BlockComment::flat("=begin", "=end")],
            quotes: &[
                Section("__END__", None),
                here_document("<<", Spacing::Never, Terminator::Alone),
                Custom(Text::long("\"", strings::HASH_BRACE)),
                Long("'"),
                Custom(Text::long("`", strings::HASH_BRACE)),
                QuestionMark,
                Regex,
                LongRegex,
                Delimited("%q", 1),
                Delimited("%Q", 1),
                Delimited("%w", 1),
                Delimited("%W", 1),
                Delimited("%i", 1),
                Delimited("%I", 1),
                Delimited("%s", 1),
                Delimited("%r", 1),
                Delimited("%x", 1),
                Delimited("%", 1),
            ],
            decoys: &["$'", "$\"", "$`", "$/"],
            ..HASH_SYNTAX
        },
        // Ruby obeys `-*- key: value -*-` in any comment.
        line_hazards: &[CODING_IN_TWO_LINES, split("-*", "-")],
        first_lines: &[Shebang, Declaration("#")],
        vocabulary: words::RUBY,
        comment_markups: &[Comments::RDoc, Comments::Tags, Comments::Yard],
        ..HASH_FAMILY
    },
    Language {
        name: "r",
        title: "R",
        definitions: definitions::R,
        extensions: &["r"],
        rarer: RarerNames("/.Rprofile :rscript :splus"),
        interpreters: &["Rscript"],
        syntax: Syntax {
            line_comments: &["#", "#'"],
            quotes: &[
                Tagged { open: ("r\"", "("), tag: Tag::Repeated(b'-'), close: (")", "\"") },
                Tagged { open: ("R\"", "("), tag: Tag::Repeated(b'-'), close: (")", "\"") },
                Long("\""),
                Long("'"),
                Short("`"),
            ],
            ..HASH_SYNTAX
        },
        vocabulary: words::R,
        comment_markups: &[Comments::Tags, Comments::Rd, Comments::ItemLinks],
        ..HASH_FAMILY
    },
    Language {
        name: "yaml",
        title: "YAML",
        aliases: &["yml"],
        extensions: &["yaml", "yml"],
        rarer: RarerNames(".cff .sublime-syntax /.clang-format /.clang-tidy /.clangd"),
        syntax: Syntax {
            quotes: &[Indented, Scalar("\""), Scalar("'")],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        line_hazards: &[CONTROLS, LINE_SEPARATORS, NON_CHARACTERS, BYTE_ORDER_MARK, HIGH_CONTROLS],
        first_lines: &[Shebang, Starting("#cloud-config")],
        vocabulary: words::YAML,
        ..HASH_FAMILY
    },
    Language {
        name: "toml",
        title: "TOML",
        extensions: &["toml"],
        file_names: &["Pipfile"],
        syntax: Syntax {
            quotes: &[Long("\"\"\""), Raw("'''", "'''"), Short("\""), Raw("'", "'")],
            ..HASH_SYNTAX
        },
        line_hazards: &[CONTROLS],
        first_lines: &[],
        vocabulary: words::TOML,
        ..HASH_FAMILY
    },
    Language {
        name: "make",
        title: "Make",
        definitions: definitions::MAKE,
        aliases: &["makefile"],
        extensions: &["mk", "mak", "make"],
        rarer: RarerNames("/BSDmakefile /mkfile :bsdmake :mf"),
        file_names: &["Makefile", "GNUmakefile", "Kbuild"],
        interpreters: &["make"],
        syntax: Syntax { quotes: &[Body("define ", "endef")], ..HASH_SYNTAX },
        line_hazards: &[SPLICE],
        vocabulary: words::MAKE,
        ..HASH_FAMILY
    },
    Language {
        name: "dockerfile",
        title: "Dockerfile",
        aliases: &["docker"],
        extensions: &["dockerfile"],
        rarer: RarerNames(".containerfile"),
        file_names: &["Dockerfile", "Containerfile"],
        syntax: Syntax {
            quotes: &[SHELL_HERE_DOCUMENT, Short("\""), Short("'")],
            decoys: &["<<<"],
            comment_start: CommentStart::AtWord,
            ..HASH_SYNTAX
        },
        first_lines: &[Shebang, Directive(&["syntax", "escape", "check"])],
        vocabulary: words::DOCKERFILE,
        ..HASH_FAMILY
    },
    Language {
        name: "cmake",
        title: "CMake",
        definitions: definitions::CMAKE,
        extensions: &["cmake"],
        file_names: &["CMakeLists.txt"],
        interpreters: &["cmake"],
        syntax: Syntax {
            block_comments: &[
                BlockComment::flat("#[[", "]]"),
                BlockComment::flat("#[=[", "]=]"),
                BlockComment::flat("#[==[", "]==]"),
            ],
            quotes: &[LONG_BRACKET, Long("\"")],
            ..HASH_SYNTAX
        },
        vocabulary: words::CMAKE,
        comment_markups: &[Comments::Sphinx],
        ..HASH_FAMILY
    },
    Language {
        name: "julia",
        title: "Julia",
        definitions: definitions::JULIA,
        aliases: &["jl"],
        extensions: &["jl"],
        interpreters: &["julia"],
        syntax: Syntax {
            block_comments: &[BlockComment::nested("#=", "=#")],
            quotes: &[
                Long("\"\"\""),
                Custom(Text::long("\"", strings::DOLLAR_PARENTHESIS)),
                Long("`"),
                Char,
            ],
            ..HASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS],
        vocabulary: words::JULIA,
        comment_markups: &[Comments::Markdown, Comments::Documenter],
        lone_docstring: Some(LoneDocstring::Statement(&["raw", "@doc raw", "@doc "])),
        ..HASH_FAMILY
    },
    Language {
        name: "elixir",
        title: "Elixir",
        definitions: definitions::ELIXIR,
        aliases: &["ex"],
        extensions: &["ex", "exs"],
        interpreters: &["elixir"],
        // The formatter rewrites the first pair, and leaves the second alone.
        markers: Markers {
            literals: &[HASH_LITERAL, pair("# ###BEGIN###", "# ###END###")],
            ..HASH_FAMILY.markers
        },
        syntax: Syntax {
            quotes: &[
                Long("\"\"\""),
                Long("'''"),
                Custom(Text::long("\"", strings::HASH_BRACE)),
                Long("'"),
                QuestionMark,
                Delimited("~s", 1),
                Delimited("~S", 1),
                Delimited("~r", 1),
                Delimited("~w", 1),
                Delimited("~c", 1),
            ],
            ..HASH_SYNTAX
        },
        line_hazards: &[BIDI_CONTROLS, LINE_SEPARATORS],
        vocabulary: words::ELIXIR,
        comment_markups: &[Comments::Markdown],
        lone_docstring: Some(LoneDocstring::AfterAttribute(&["@doc", "@moduledoc", "@typedoc"])),
        ..HASH_FAMILY
    },
    Language {
        name: "powershell",
        title: "PowerShell",
        definitions: definitions::POWERSHELL,
        aliases: &["pwsh", "ps1"],
        extensions: &["ps1", "psm1", "psd1"],
        rarer: RarerNames(":posh"),
        interpreters: &["pwsh"],
        syntax: Syntax {
            block_comments: &[BlockComment::flat("<#", "#>")],
            quotes: strings::POWERSHELL,
            decoys: &["`\"", "`'", "`#"],
            ..HASH_SYNTAX
        },
        vocabulary: words::POWERSHELL,
        ..HASH_FAMILY
    },
];
