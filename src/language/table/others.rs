//! The Lisps, the MLs, markup and the rest.

use super::families::*;
use super::{strings, words};
use crate::language::CommentMarkup as Comments;
use crate::language::FirstLine::{Declaration, Shebang, Starting};
use crate::language::LineDirective;
use crate::language::LoneDocstring;
use crate::language::Quote::{Char, Long, Quasi, Raw, Short, Tagged};
use crate::language::RarerNames;
use crate::language::hazard::{
    CODING_IN_TWO_LINES, CODING_NEAR_TOP, CONTROLS, DIRECTIVE, NON_CHARACTERS, QUOTED_STRING,
    QUOTES, SPLICE, at_end, at_start, split,
};
use crate::language::table::definitions;
use crate::language::{
    BlockComment, Form, InsideComments, Language, Markers, Markup, Ownership, Syntax, Tag,
};

pub static LANGUAGES: &[Language] = &[
    Language {
        name: "scheme",
        title: "Scheme",
        definitions: definitions::LISP,
        aliases: &["scm", "racket", "guile"],
        extensions: &["scm", "ss", "sld", "rkt"],
        rarer: RarerNames(".sps .rktl !gosh !bigloo"),
        interpreters: &["guile", "racket", "csi", "chez", "scheme"],
        line_hazards: &[CODING_NEAR_TOP],
        first_lines: &[Shebang, Starting("!#"), Declaration(";")],
        vocabulary: words::SCHEME,
        lone_docstring: Some(LoneDocstring::InForm(&["def", "cl-def", "ns"])),
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "clojure",
        title: "Clojure",
        definitions: definitions::LISP,
        aliases: &["clj"],
        extensions: &["clj", "cljs", "cljc", "edn"],
        rarer: RarerNames(".cljx .boot"),
        interpreters: &["bb", "clojure"],
        syntax: Syntax { block_comments: &[], ..SEMICOLON_FAMILY.syntax },
        vocabulary: words::CLOJURE,
        lone_docstring: Some(LoneDocstring::InForm(&["def", "cl-def", "ns"])),
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "elisp",
        title: "Emacs Lisp",
        definitions: definitions::LISP,
        aliases: &["emacs-lisp"],
        extensions: &["el"],
        rarer: RarerNames("/_emacs /.spacemacs /Cask /Eask"),
        file_names: &[".emacs"],
        interpreters: &["emacs"],
        syntax: Syntax { block_comments: &[], decoys: &["?\"", "?;"], ..SEMICOLON_FAMILY.syntax },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration(";")],
        vocabulary: words::ELISP,
        lone_docstring: Some(LoneDocstring::InForm(&["def", "cl-def", "ns"])),
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "lisp",
        title: "Lisp",
        definitions: definitions::LISP,
        aliases: &["commonlisp", "common-lisp", "cl"],
        extensions: &["lisp", "lsp", "cl", "asd"],
        rarer: RarerNames(".sexp !ccl !ecl"),
        interpreters: &["sbcl", "clisp"],
        markers: Markers {
            blocks: &[pair("#|||", "|||#")],
            prose: Form::Block,
            ..SEMICOLON_FAMILY.markers
        },
        vocabulary: words::LISP,
        lone_docstring: Some(LoneDocstring::InForm(&["def", "cl-def", "ns"])),
        ..SEMICOLON_FAMILY
    },
    Language {
        name: "latex_code",
        title: "LaTeX",
        definitions: definitions::TEX,
        aliases: &["tex_code"],
        extensions: &["tex", "sty", "cls", "ltx"],
        rarer: RarerNames(".dtx .ins .bbx .cbx .lbx .mkiv"),
        syntax: Syntax {
            quotes: &[
                Raw("\\begin{verbatim}", "\\end{verbatim}"),
                Raw("\\begin{lstlisting}", "\\end{lstlisting}"),
                Raw("\\begin{minted}", "\\end{minted}"),
            ],
            ..PERCENT_FAMILY.syntax
        },
        first_lines: &[Starting("%&")],
        vocabulary: words::TEX,
        ..PERCENT_FAMILY
    },
    Language {
        name: "erlang",
        title: "Erlang",
        definitions: definitions::ERLANG,
        aliases: &["erl"],
        extensions: &["erl", "hrl", "escript"],
        rarer: RarerNames(".xrl .yrl /rebar.config /Emakefile"),
        interpreters: &["escript"],
        syntax: Syntax {
            quotes: &[Raw("\"\"\"", "\"\"\""), Long("\""), Short("'")],
            decoys: &["$\"", "$'", "$%"],
            ..PERCENT_FAMILY.syntax
        },
        line_hazards: &[CODING_IN_TWO_LINES],
        first_lines: &[Shebang, Declaration("%"), Starting("%%!")],
        vocabulary: words::ERLANG,
        comment_markups: &[Comments::Tags],
        ..PERCENT_FAMILY
    },
    Language {
        name: "haskell",
        title: "Haskell",
        definitions: definitions::HASKELL,
        aliases: &["hs"],
        extensions: &["hs"],
        rarer: RarerNames(
            ".hsc .hs-boot !runhugs \
            ~elm ~purescript ~idris",
        ),
        interpreters: &["runghc", "runhaskell", "stack", "cabal"],
        markers: Markers {
            blocks: &[pair("{---", "---}")],
            prose: Form::Block,
            ..DASH_FAMILY.markers
        },
        syntax: Syntax {
            line_comments: &["--", "-- |", "-- ^"],
            block_comments: &[BlockComment::nested("{-", "-}")],
            quotes: &[Short("\""), Char, Quasi],
            // With a symbol after them, the dashes are an operator.
            decoys: &[
                "{-#", "-->", "--|", "--$", "--+", "--*", "--<", "--.", "--=", "--&", "--~", "--^",
            ],
            ..Syntax::NONE
        },
        // GHC reads preprocessor lines inside comments, and with CPP on it reads C's comments too.
        line_hazards: &[split("/", "*"), SPLICE],
        block_hazards: &[
            at_start("#!"),
            at_start("#pragma"),
            at_start("#line"),
            DIRECTIVE,
            at_end("-\\"),
            at_end("{\\"),
            at_end("/\\"),
            split("/", "*"),
        ],
        vocabulary: words::HASKELL,
        line_directive: Some(LineDirective::Haskell),
        comment_markups: &[Comments::Haddock, Comments::Tags],
        ..DASH_FAMILY
    },
    Language {
        name: "lua",
        title: "Lua",
        definitions: definitions::LUA,
        extensions: &["lua"],
        rarer: RarerNames(".rockspec .nse .wlua .luau /.luacheckrc"),
        interpreters: &["lua", "luajit"],
        syntax: Syntax {
            line_comments: &["--"],
            block_comments: &[
                BlockComment::flat("--[[", "]]"),
                BlockComment::flat("--[=[", "]=]"),
                BlockComment::flat("--[==[", "]==]"),
                BlockComment::flat("--[===[", "]===]"),
            ],
            quotes: &[LONG_BRACKET, Short("\""), Short("'")],
            ..Syntax::NONE
        },
        vocabulary: words::LUA,
        comment_markups: &[Comments::Tags, Comments::LDoc, Comments::Html],
        ..DASH_FAMILY
    },
    Language {
        name: "sml",
        title: "SML",
        definitions: definitions::ML,
        aliases: &["standardml"],
        extensions: &["sml", "sig", "fun"],
        interpreters: &["poly"],
        first_lines: &[Shebang],
        vocabulary: words::SML,
        ..ML_FAMILY
    },
    Language {
        name: "ocaml",
        title: "OCaml",
        definitions: definitions::ML,
        aliases: &["ml"],
        extensions: &["ml", "mli"],
        rarer: RarerNames(".mll .eliom .eliomi !ocamlrun"),
        interpreters: &["ocaml"],
        syntax: Syntax {
            quotes: &[
                Long("\""),
                Char,
                Tagged { open: ("{", "|"), tag: Tag::Word, close: ("|", "}") },
            ],
            inside_comments: InsideComments::Strings,
            ..ML_FAMILY.syntax
        },
        // OCaml lexes strings inside comments.
        block_hazards: &[QUOTED_STRING, QUOTES],
        first_lines: &[Shebang],
        vocabulary: words::OCAML,
        line_directive: Some(LineDirective::Ocaml),
        comment_markups: &[Comments::Tags, Comments::Odoc],
        ..ML_FAMILY
    },
    Language {
        name: "sql",
        title: "SQL",
        definitions: definitions::SQL,
        aliases: &["sqlite", "postgresql", "mysql"],
        extensions: &["sql"],
        rarer: RarerNames(".ddl .pgsql .plsql .mysql .pks .pkb :psql :plpgsql :postgres :tsql"),
        markers: Markers { line: Some("-- --"), ..STAR_FAMILY.markers },
        syntax: Syntax {
            line_comments: &["--"],
            block_comments: &[BlockComment::nested("/*", "*/")],
            quotes: strings::SQL,
            decoys: &["/*!", "/*+"],
            inside_comments: InsideComments::Paths,
            ..Syntax::NONE
        },
        vocabulary: words::SQL,
        ..STAR_FAMILY
    },
    Language {
        name: "css",
        title: "CSS",
        extensions: &["css"],
        syntax: Syntax { quotes: strings::STYLESHEET, ..STAR_FAMILY.syntax },
        first_lines: &[Starting("@charset")],
        vocabulary: words::CSS,
        comment_markups: &[Comments::Tags],
        ..STAR_FAMILY
    },
    Language {
        name: "html_code",
        title: "HTML",
        extensions: &["html", "htm"],
        rarer: RarerNames(
            ".hta \
            ~erb ~ejs ~jinja ~jinja2 ~django ~twig ~liquid ~handlebars ~hbs ~astro",
        ),
        markers: Markers { blocks: &[HTML_BLOCK], ..MARKUP_FAMILY.markers },
        syntax: Syntax {
            quotes: &[],
            markup: Some(Markup::Document { embedded: &script_and_style(Ownership::Guest) }),
            ..MARKUP_FAMILY.syntax
        },
        block_hazards: &[split("--!", ">")],
        ..MARKUP_FAMILY
    },
    Language {
        name: "xml_code",
        title: "XML",
        extensions: &["xml", "xsl", "xslt", "xsd", "xhtml"],
        rarer: RarerNames(
            ".csproj .fsproj .vbproj .vcxproj .props .targets .nuspec .resx .xaml .wsdl \
            .wxs .plist .xlf .xliff .rss .kml .gpx .fxml :svg",
        ),
        block_hazards: &[CONTROLS, NON_CHARACTERS, split("-", "-")],
        ..MARKUP_FAMILY
    },
];
