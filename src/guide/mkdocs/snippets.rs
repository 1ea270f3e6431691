//! `--8<-- "file"`, and lists of files between two lines of just `--8<--`. They count in fences too.

use std::path::{Path, PathBuf};

use super::settings::{Base, Settings};
use crate::document::url;
use crate::include::section::{self, Form, around_scissors};
use crate::include::{Cause, Includer, Line, LineRange, Place, Selection, dedented, numbered};

pub(in crate::guide) fn with_snippets(
    settings: &Settings,
    page: &Path,
    text: &str,
    includer: &mut Includer<'_>,
) -> String {
    Snippets { settings, page }.expanded(page, &numbered(text), includer)
}

struct Snippets<'a> {
    settings: &'a Settings,
    page: &'a Path,
}

impl Snippets<'_> {
    fn expanded(&self, file: &Path, lines: &[Line<'_>], includer: &mut Includer<'_>) -> String {
        let (mut out, mut is_in_list) = (String::new(), false);
        for &(number, line) in lines {
            let margin = &line[..line.len() - line.trim_start().len()];
            let name = match around_scissors(line) {
                // A semicolon makes text of a snippet, and of the marker of a section.
                Some((before, _)) if before.ends_with(';') && !is_in_list => {
                    out.extend([&before[..before.len() - 1], &line[before.len()..], "\n"]);
                    continue;
                }
                Some((before, "")) if before == margin => {
                    is_in_list = !is_in_list;
                    continue;
                }
                Some(_) if section::is_marker(line, Form::MkDocs) => continue,
                Some((before, after)) if before == margin => quoted(after),
                _ => Some(line.trim()).filter(|name| is_in_list && !name.is_empty()),
            };
            match name {
                Some(name) if name.starts_with(';') => {}
                Some(name) => {
                    let place = Place { file, line: number };
                    let text = self.snippet(name, place, includer);
                    let text = text.strip_suffix('\n').unwrap_or(&text);
                    out.extend([margin, &includer.continued(place, text, margin), "\n"]);
                }
                None => out.extend([line, "\n"]),
            }
        }
        out
    }

    fn snippet(&self, name: &str, place: Place<'_>, includer: &mut Includer<'_>) -> String {
        // Nothing is fetched, so the reader gets the address.
        if name.contains("://") && url::split_local(name).is_none() {
            return name.to_owned();
        }
        let (path, selection) = match name.split_once(':') {
            Some((path, part)) => (path, selection(part)),
            None => (name, Selection::Whole),
        };
        let candidates: Vec<_> =
            self.settings.bases.iter().map(|base| self.below(base, path)).collect();
        let found = candidates.iter().find(|own| includer.files.has(own)).or(candidates.first());
        let text = includer.include(
            place,
            found.map_or(path.as_ref(), |own| own),
            &selection,
            |includer, file, text| {
                let mut lines = selection.of(file, text).map_err(Cause::Missing)?;
                if self.settings.dedents && selection != Selection::Whole {
                    lines = dedented(&lines);
                }
                Ok(self.expanded(file, &lines, includer))
            },
        );
        text.unwrap_or_default()
    }

    fn below(&self, base: &Base, path: &str) -> PathBuf {
        match base {
            // A base may also be the one file that it allows.
            Base::Folder(file) if file.ends_with(path) => file.clone(),
            Base::Folder(folder) => folder.join(path),
            Base::Page => self.page.with_file_name(path),
        }
    }
}

fn quoted(text: &str) -> Option<&str> {
    let inside =
        |mark| text.strip_prefix([' ', '\t'])?.trim().strip_prefix(mark)?.strip_suffix(mark);
    inside('"').or_else(|| inside('\'')).map(str::trim).filter(|name| !name.is_empty())
}

/// `4:6`, `:6`, `4` for all from there on, several of those with commas, or the name of a section.
fn selection(part: &str) -> Selection {
    let number = |text: &str| match text {
        "" => Some(None),
        _ => text.parse::<i32>().ok().map(|own| Some(own.into())),
    };
    let range = |text: &str| {
        let (first, last) = text.split_once(':').unwrap_or((text, ""));
        Some(LineRange { first: number(first)?, last: number(last)? })
    };
    match part.split(',').map(range).collect() {
        Some(ranges) => Selection::Lines(ranges),
        None => Selection::Section(Form::MkDocs, part.to_owned()),
    }
}
