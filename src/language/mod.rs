//! Languages as data. The engine knows the types here and never a language's name.

mod first_line;
pub(crate) mod hazard;
mod note;
#[cfg(feature = "cli")]
mod pattern;
mod rarer;
mod syntax;
mod table;
#[cfg(feature = "cli")]
mod user;
mod vocabulary;

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

pub(crate) use first_line::{FirstLine, FirstLines, MOST_FIRST_LINES, Rank};
use hazard::Hazard;
pub(crate) use note::moved_lines;
use rarer::RarerNames;
pub(crate) use syntax::{
    BlockComment, Casts, CommentStart, CommentToken, Embedded, Escapes, HereDocument, Hole,
    HoleEnd, Host, InsideComments, Lines, Markup, Nesting, Ownership, Quote, Spacing, Syntax, Tag,
    Terminator,
};
pub(crate) use vocabulary::{Capitals, Case, Shape, TokenKind, Vocabulary};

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
    pub(crate) interpreters: &'static [&'static str],
    /// Names that count only where no other row claims them.
    pub(crate) rarer: RarerNames,
    /// The highlighter's name for the language, where its own name does not find it.
    pub(crate) grammar: Option<&'static str>,
    pub(crate) markers: Markers,
    pub(crate) syntax: Syntax,
    pub(crate) vocabulary: Vocabulary,
    /// What a doc line cannot hold as it is.
    pub(crate) line_hazards: &'static [Hazard],
    /// What a doc block cannot hold as it is, besides the comment's own tokens.
    pub(crate) block_hazards: &'static [Hazard],
    pub(crate) first_lines: &'static [FirstLine],
}

/// The comments that carry Markdown. Of each list the first is written, and all are read.
#[derive(Clone, Copy, Debug)]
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

/// The two kinds of comment that hold prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Line,
    Block,
}

impl Language {
    /// What a row starts from.
    const BLANK: Language = Language {
        name: "",
        title: "",
        aliases: &[],
        extensions: &[],
        shared_extensions: &[],
        file_names: &[],
        interpreters: &[],
        rarer: RarerNames::NONE,
        grammar: None,
        markers: Markers { line: None, blocks: &[], literals: &[], prose: Form::Line },
        syntax: Syntax::NONE,
        vocabulary: Vocabulary::NONE,
        line_hazards: &[],
        block_hazards: &[],
        first_lines: &[],
    };

    /// Every built-in language, in no promised order.
    pub fn all() -> impl Iterator<Item = &'static Language> {
        table::languages()
    }

    /// The built-in language with this name or alias, in any case.
    pub fn named(name: &str) -> Option<&'static Language> {
        Languages::default().named(name)
    }

    /// The built-in language that a file's name or extension stands for.
    pub fn for_path(path: impl AsRef<Path>) -> Option<&'static Language> {
        Languages::default().for_path(path.as_ref())
    }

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

    fn has_name(&self, name: &str) -> bool {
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

/// The built-in languages, behind those that a user added.
#[derive(Clone, Debug, Default)]
pub(crate) struct Languages {
    added: Vec<&'static Language>,
}

impl Languages {
    /// Added rows come first, and hide built-in rows of the same name.
    pub fn iter(&self) -> impl Iterator<Item = &'static Language> + '_ {
        let is_hidden = |row: &Language| self.added.iter().any(|added| added.name == row.name);
        self.added.iter().copied().chain(Language::all().filter(move |row| !is_hidden(row)))
    }

    pub fn named(&self, name: &str) -> Option<&'static Language> {
        self.iter().find(|row| row.has_name(name))
    }

    pub fn labelled(&self, label: &str) -> Option<&'static Language> {
        self.named(label).or_else(|| self.iter().find(|row| row.has_label(label)))
    }

    /// The row that colours a fence with this label.
    pub fn coloured_as(&self, label: &str) -> Option<&'static Language> {
        self.labelled(label)
    }

    /// Looks at the whole name, then the extension, then the stem (`Dockerfile.dev`).
    pub fn for_path(&self, path: &Path) -> Option<&'static Language> {
        type Claim = fn(&Language, &str) -> bool;
        let by_name: Claim = |row, name| contains(row.file_names, name);
        let claims: [(Option<&OsStr>, Claim); 5] = [
            (path.file_name(), by_name),
            (path.extension(), Language::has_extension),
            (path.file_stem(), by_name),
            (path.file_name(), |row, name| row.rarer.has_file_name(name)),
            (path.extension(), |row, extension| row.rarer.has_extension(extension)),
        ];
        claims.into_iter().find_map(|(part, claim)| {
            let part = part?.to_str()?;
            self.iter().find(|row| claim(row, part))
        })
    }

    /// The language that the `#!` line at the start of `text` names.
    pub fn for_script(&self, text: &[u8]) -> Option<&'static Language> {
        let line = text.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
        let line = String::from_utf8_lossy(line);
        let is_for_env =
            |word: &&str| *word == "env" || word.starts_with('-') || word.contains('=');
        let program = (line.split_ascii_whitespace())
            .map(|word| word.rsplit('/').next().unwrap_or(word))
            .find(|word| !is_for_env(word))?;
        let unversioned =
            program.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
        let runs = |row: &&Language| {
            contains(row.interpreters, program) || contains(row.interpreters, unversioned)
        };
        (self.iter().find(runs))
            .or_else(|| self.iter().find(|row| row.rarer.has_interpreter(unversioned)))
    }
}

fn contains(names: &[&str], wanted: &str) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(wanted))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_languages_share_a_name_or_an_extension() {
        for row in Language::all() {
            for name in row.aliases.iter().chain([&row.name]) {
                assert_eq!(Language::named(name).map(Language::name), Some(row.name));
            }
            for extension in row.extensions.iter().copied().chain(row.rarer.extensions()) {
                let found = Language::for_path(format!("x.{}", extension.to_uppercase()));
                assert_eq!(found.map(Language::name), Some(row.name));
            }
        }
    }

    #[test]
    fn scripts_are_found_by_their_interpreter() {
        for (line, expected) in [
            ("#!/bin/sh -e", Some("bash")),
            ("#! /usr/bin/python3.11\nperl", Some("python")),
            ("#!/usr/bin/env -S LANG=C node --trace", Some("javascript")),
            ("#!/usr/bin/guile-3.0 -s", Some("scheme")),
            ("#!/usr/bin/env", None),
            ("# !/bin/sh", None),
        ] {
            let found = Languages::default().for_script(line.as_bytes());
            assert_eq!(found.map(Language::name), expected, "{line}");
        }
    }
}
