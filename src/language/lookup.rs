//! Finds a language by its name, a fence's label, a file's name or a `#!` line.

use std::ffi::OsStr;
use std::path::Path;

use super::row::{Language, contains};
use super::table;

impl Language {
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
}

/// The built-in languages, behind those that a user added.
#[derive(Clone, Debug, Default)]
pub(crate) struct Languages {
    pub(super) added: Vec<&'static Language>,
}

/// The rows of one rank, in the order in which their claims count.
#[derive(Clone)]
struct Rows<'a> {
    added: std::slice::Iter<'a, &'static Language>,
    built_in: table::Rows,
    /// Added rows hide built-in rows of the same name.
    hiding: &'a [&'static Language],
}

impl Iterator for Rows<'_> {
    type Item = &'static Language;

    fn next(&mut self) -> Option<Self::Item> {
        let is_shown = |row: &&Language| self.hiding.iter().all(|added| added.name != row.name);
        self.added.next().copied().or_else(|| self.built_in.find(is_shown))
    }
}

impl Languages {
    /// Added rows come first.
    pub fn iter(&self) -> impl Iterator<Item = &'static Language> + '_ {
        self.first_rank().chain(self.second_rank())
    }

    /// The user's rows and those of the first release.
    fn first_rank(&self) -> Rows<'_> {
        Rows { added: self.added.iter(), built_in: table::original(), hiding: &self.added }
    }

    /// The rows added in later releases. A user's file may predate them, so its rows take priority.
    fn second_rank(&self) -> Rows<'_> {
        Rows { added: [].iter(), built_in: table::newer(), hiding: &self.added }
    }

    fn find_by_rank(
        &self,
        find: impl Fn(&mut Rows<'_>) -> Option<&'static Language>,
    ) -> Option<&'static Language> {
        find(&mut self.first_rank()).or_else(|| find(&mut self.second_rank()))
    }

    pub fn named(&self, name: &str) -> Option<&'static Language> {
        self.iter().find(|row| row.has_name(name))
    }

    /// Like [`Self::named`], but without the rows of [`Self::second_rank`].
    pub(super) fn named_in_first_rank(&self, name: &str) -> Option<&'static Language> {
        self.first_rank().find(|row| row.has_name(name))
    }

    pub fn labelled(&self, label: &str) -> Option<&'static Language> {
        self.find_by_rank(|rows| {
            rows.clone()
                .find(|row| row.has_name(label))
                .or_else(|| rows.find(|row| row.has_label(label)))
        })
    }

    /// The row that colours a fence with this label. It may be a format that only fences have.
    ///
    /// The label may be a file's name, and may have options after it, as in `rust,no_run`.
    pub fn coloured_as(&self, label: &str) -> Option<&'static Language> {
        let with_label = |label: &str| {
            let mut rows = self.iter().chain(table::fence_formats());
            let colours = |row: &&Language| row.has_name(label) || row.rarer.colours_label(label);
            self.labelled(label).or_else(|| rows.find(colours))
        };
        let word = label.split([',', ':', '{', '=']).next().unwrap_or(label);
        (with_label(label).or_else(|| with_label(word)))
            .or_else(|| self.for_path(Path::new(word)))
            .or_else(|| with_label(word.rsplit_once('.')?.1))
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
        self.find_by_rank(|rows| {
            claims.into_iter().find_map(|(part, claim)| {
                let part = part?.to_str()?;
                rows.clone().find(|row| claim(row, part))
            })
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
        self.find_by_rank(|rows| {
            rows.clone()
                .find(runs)
                .or_else(|| rows.find(|row| row.rarer.has_interpreter(unversioned)))
        })
    }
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
    fn every_label_of_a_fence_format_finds_it() {
        for row in table::fence_formats() {
            for label in row.aliases.iter().chain([&row.name]) {
                assert_eq!(
                    Languages::default().coloured_as(label).map(Language::name),
                    Some(row.name)
                );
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
