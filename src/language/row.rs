//! One row of the language table.

use std::fmt;

use super::comment_markup::{CommentMarkup, LoneDocstring};
use super::definitions::Definitions;
use super::first_line::FirstLine;
use super::hazard::Hazard;
use super::rarer::RarerNames;
use super::syntax::{BlockComment, Syntax};
use super::vocabulary::{Shape, Vocabulary};
use crate::scan;

/// A programming language: its names, its markers, and what its comments cannot hold.
///
/// ```
/// use codedown::Language;
///
/// assert_eq!(Language::named("C++").map(Language::name), Some("cpp"));
/// assert_eq!(Language::for_path("src/Makefile").map(Language::name), Some("make"));
/// ```
pub struct Language {
    pub(crate) name: &'static str,
    /// The name as a sentence spells it.
    pub(crate) title: &'static str,
    pub(crate) aliases: &'static [&'static str],
    /// In lower case. The first is the one that output files get.
    pub(crate) extensions: &'static [&'static str],
    /// Extensions that stand for another language, and that this one uses too.
    pub(crate) shared_extensions: &'static [&'static str],
    pub(crate) file_names: &'static [&'static str],
    /// Programs that a `#!` line may name, without a version number.
    pub(super) interpreters: &'static [&'static str],
    /// Names that count only where no other row claims them.
    pub(crate) rarer: RarerNames,
    pub(crate) markers: Markers,
    pub(crate) syntax: Syntax,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) definitions: Definitions,
    pub(crate) comment_markups: &'static [CommentMarkup],
    pub(crate) lone_docstring: Option<LoneDocstring>,
    /// What a doc line cannot hold as it is.
    pub(crate) line_hazards: &'static [Hazard],
    /// What a doc block cannot hold as it is, besides the comment's own tokens.
    pub(crate) block_hazards: &'static [Hazard],
    pub(crate) first_lines: &'static [FirstLine],
    pub(crate) line_directive: Option<LineDirective>,
}

/// The comments that carry Markdown. Of each list the first is written, and all are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Markers {
    /// The doc line marker, without the space that follows it.
    pub line: Option<&'static str>,
    pub blocks: &'static [Pair],
    pub literals: &'static [Pair],
    /// The form in which ordinary prose is written.
    pub prose: Form,
}

/// An opening marker and its closing one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pair {
    pub open: &'static str,
    pub close: &'static str,
}

/// How a compiler is told the file and the line that the next line came from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LineDirective {
    C,
    /// Like C's, but a backslash in the path stands for itself.
    WithoutEscapes,
    Go,
    Haskell,
    Ocaml,
}

/// The two kinds of comment that hold prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Line,
    Block,
}

impl Markers {
    /// The marker that starts each line of prose in this form. The lines of a doc block have none.
    #[inline]
    pub fn line_for(&self, form: Form) -> Option<&'static str> {
        match form {
            Form::Line => self.line,
            Form::Block => None,
        }
    }
}

impl Language {
    /// What a row starts from.
    pub(super) const BLANK: Language = Language {
        name: "",
        title: "",
        aliases: &[],
        extensions: &[],
        shared_extensions: &[],
        file_names: &[],
        interpreters: &[],
        rarer: RarerNames::NONE,
        markers: Markers { line: None, blocks: &[], literals: &[], prose: Form::Line },
        syntax: Syntax::NONE,
        vocabulary: Vocabulary::NONE,
        definitions: Definitions::NONE,
        comment_markups: &[],
        lone_docstring: None,
        line_hazards: &[],
        block_hazards: &[],
        first_lines: &[],
        line_directive: None,
    };

    /// The name that `--from` and `--to` take.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The label of a fence that holds this language.
    pub(crate) fn label(&self) -> &'static str {
        self.name.strip_suffix("_code").unwrap_or(self.name)
    }

    /// Whether a fence's label means this language.
    pub(crate) fn has_label(&self, label: &str) -> bool {
        self.has_name(label)
            || self.label().eq_ignore_ascii_case(label)
            || self.has_extension(label)
            || self.rarer.has_label(label)
    }

    /// The extension that output files get.
    pub(crate) fn extension(&self) -> &'static str {
        self.extensions.first().unwrap_or(&self.name)
    }

    pub(crate) fn has_extension(&self, extension: &str) -> bool {
        contains(self.extensions, extension)
    }

    pub(crate) fn is_for_settings(&self) -> bool {
        matches!(self.vocabulary.shape, Shape::Settings | Shape::Mappings)
    }

    pub(super) fn has_name(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name) || contains(self.aliases, name)
    }

    /// The line that both opens and closes a literal block in the elephantmark style.
    pub(crate) fn toggle(&self) -> Option<String> {
        self.syntax.line_comments.first().map(|&token| [token; 3].join(" "))
    }

    /// The language's own comment that a doc block is made of.
    pub(crate) fn comment_of(&self, block: Pair) -> BlockComment {
        let mut comments = self.syntax.block_comments.iter().copied();
        let whole_markers = BlockComment::flat(block.open, block.close);
        comments
            .find(|comment| scan::after_marker(block.open.as_bytes(), comment.open).is_some())
            .unwrap_or(whole_markers)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.name).finish()
    }
}

pub(super) fn contains(names: &[&str], wanted: &str) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(wanted))
}
