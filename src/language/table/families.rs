//! What related languages share. A row names its family and states where it differs.

use super::strings;
use crate::language::FirstLine::{Enclosed, Shebang};
use crate::language::Quote::{Char, Long, Raw, Short, Tagged};
use crate::language::hazard::{DOC_TAG, LINE_SEPARATORS, SPLICE, at_end, split};
use crate::language::{
    BlockComment, Casts, Embedded, Form, HereDocument, Language, Markers, Markup, Ownership, Pair,
    Quote, Spacing, Syntax, Tag, Terminator,
};

pub const fn pair(open: &'static str, close: &'static str) -> Pair {
    Pair { open, close }
}

pub const fn here_document(token: &'static str, spacing: Spacing, terminator: Terminator) -> Quote {
    Quote::HereDocument(HereDocument { token, spacing, terminator })
}

pub const SHELL_HERE_DOCUMENT: Quote = here_document("<<", Spacing::Always, Terminator::Alone);
const STAR_BLOCK: Pair = pair("/***", "***/");
pub const SLASH_LITERAL: Pair = pair("///BEGIN///", "///END///");
pub const HASH_LITERAL: Pair = pair("###BEGIN###", "###END###");
pub const HTML_BLOCK: Pair = pair("<!-- --", "-- -->");
pub const LONG_BRACKET: Quote =
    Tagged { open: ("[", "["), tag: Tag::Repeated(b'='), close: ("]", "]") };

pub const fn doc_lines(line: &'static str, literals: &'static [Pair]) -> Markers {
    Markers { line: Some(line), blocks: &[], literals, prose: Form::Line }
}

const fn doc_blocks(blocks: &'static [Pair], literals: &'static [Pair]) -> Markers {
    Markers { line: None, blocks, literals, prose: Form::Block }
}

pub const SLASH_SYNTAX: Syntax = Syntax {
    line_comments: &["//", "//!"],
    block_comments: &[BlockComment::flat("/*", "*/")],
    quotes: &[Short("\""), Char],
    ..Syntax::NONE
};

pub const NESTED_SLASH_SYNTAX: Syntax =
    Syntax { block_comments: &[BlockComment::nested("/*", "*/")], ..SLASH_SYNTAX };

pub const HASH_SYNTAX: Syntax = Syntax { line_comments: &["#"], ..Syntax::NONE };

pub const SLASH_FAMILY: Language = Language {
    markers: Markers { line: Some("// //"), ..doc_blocks(&[STAR_BLOCK], &[SLASH_LITERAL]) },
    syntax: SLASH_SYNTAX,
    ..Language::BLANK
};

/// A backslash, or its trigraph, joins a line to the next before comments are seen.
pub const C_FAMILY: Language = Language {
    line_hazards: &[split("??", "/"), SPLICE],
    block_hazards: &[at_end("*\\"), at_end("/\\"), at_end("??/")],
    ..SLASH_FAMILY
};

pub const ECMASCRIPT_FAMILY: Language = Language {
    syntax: Syntax {
        quotes: strings::ECMASCRIPT,
        markup: Some(Markup::Elements(Casts::Absent)),
        ..SLASH_SYNTAX
    },
    line_hazards: &[LINE_SEPARATORS],
    block_hazards: &[DOC_TAG],
    first_lines: &[Shebang],
    ..SLASH_FAMILY
};

/// Languages where `///` starts a doc comment of their own, which must not dangle.
pub const DOC_SLASH_FAMILY: Language = Language {
    markers: Markers {
        blocks: &[STAR_BLOCK],
        ..doc_lines("// //", &[pair("// ///BEGIN///", "// ///END///"), SLASH_LITERAL])
    },
    ..SLASH_FAMILY
};

pub const HASH_FAMILY: Language = Language {
    markers: doc_lines("# #", &[HASH_LITERAL]),
    syntax: HASH_SYNTAX,
    first_lines: &[Shebang],
    ..Language::BLANK
};

pub const SEMICOLON_FAMILY: Language = Language {
    markers: doc_lines("; ;", &[pair(";;;BEGIN;;;", ";;;END;;;")]),
    syntax: Syntax {
        line_comments: &[";"],
        block_comments: &[BlockComment::nested("#|", "|#")],
        quotes: &[Long("\"")],
        decoys: &["#;"],
        ..Syntax::NONE
    },
    first_lines: &[Shebang],
    ..Language::BLANK
};

pub const PERCENT_FAMILY: Language = Language {
    markers: doc_lines("% %", &[pair("%%%BEGIN%%%", "%%%END%%%")]),
    syntax: Syntax { line_comments: &["%"], ..Syntax::NONE },
    ..Language::BLANK
};

pub const DASH_FAMILY: Language = Language {
    markers: doc_lines("-- --", &[pair("---BEGIN---", "---END---")]),
    first_lines: &[Shebang],
    ..Language::BLANK
};

pub const ML_FAMILY: Language = Language {
    markers: doc_blocks(&[pair("(***", "***)")], &[pair("(***BEGIN***)", "(***END***)")]),
    syntax: Syntax {
        block_comments: &[BlockComment::nested("(*", "*)")],
        quotes: &[Short("\"")],
        ..Syntax::NONE
    },
    ..Language::BLANK
};

pub const STAR_FAMILY: Language = Language {
    markers: doc_blocks(&[STAR_BLOCK], &[pair("/***BEGIN***/", "/***END***/")]),
    syntax: Syntax { line_comments: &[], quotes: &[Short("\""), Short("'")], ..SLASH_SYNTAX },
    ..Language::BLANK
};

/// `<!-- --` is not well-formed XML, so XML writes stars.
pub const MARKUP_FAMILY: Language = Language {
    markers: doc_blocks(
        &[pair("<!--***", "***-->"), HTML_BLOCK],
        &[pair("<!--BEGIN-->", "<!--END-->")],
    ),
    syntax: Syntax {
        block_comments: &[BlockComment::flat("<!--", "-->")],
        quotes: &[Raw("<![CDATA[", "]]>")],
        markup: Some(Markup::Document { embedded: &[] }),
        ..Syntax::NONE
    },
    first_lines: &[Enclosed("<?xml", "?>")],
    ..Language::BLANK
};

pub const fn script_and_style(comments: Ownership) -> [Embedded; 3] {
    [
        Embedded { element: "script", language: Some("javascript"), comments },
        Embedded { element: "style", language: Some("css"), comments },
        Embedded { element: "textarea", language: None, comments },
    ]
}
