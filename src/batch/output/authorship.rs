//! Tells from a file's contents whether some run of codedown wrote it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use bstr::ByteSlice;

use crate::document::page::{GENERATOR, STYLESHEET};
use crate::input::LineReader;
use crate::language::{self, Language};
use crate::options::{Options, Style};
use crate::scan;
use crate::weave::{self, Lexer, LineKind, Region, Token};

/// The last line of a site's page that Pandoc wrote from a template with no `<body>`.
pub(in crate::batch) const PAGE_MARK: &str = "<!-- Written by codedown. -->";

/// What a site puts after `<body>` in any other page that Pandoc wrote.
const BREADCRUMBS: &str = "<body><nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\">";

/// Whether `path` is a page or the stylesheet of a site.
pub(in crate::batch) fn is_generated(path: &Path) -> bool {
    let Ok(mut file) = File::open(path) else { return false };
    let mut text = Vec::new();
    let _ = file.by_ref().take(256).read_to_end(&mut text);
    if (text.starts_with(b"<!DOCTYPE html>") && text.contains_str(GENERATOR))
        || STYLESHEET.lines().next().is_some_and(|first| text.starts_with_str(first))
    {
        return true;
    }
    file.read_to_end(&mut text).is_ok()
        && (text.trim_ascii_end().ends_with_str(PAGE_MARK) || text.contains_str(BREADCRUMBS))
}

/// Whether `path` may be source that some run wrote, all of which ends in a marked line.
pub(in crate::batch) fn ends_in_marker(path: &Path, language: &'static Language) -> bool {
    let last_kind = |text: Vec<u8>| weave::lines(&text, language).last().map(|line| line.kind);
    std::fs::read(path).ok().and_then(last_kind).is_some_and(|kind| kind != LineKind::Code)
}

/// Whether every line of `path` is marked, blank, or one that codedown puts above the markers.
pub(super) fn is_all_marked(path: &Path, language: &'static Language, options: &Options) -> bool {
    [Style::Codedown, Style::Elephantmark].into_iter().any(|style| {
        File::open(path).is_ok_and(|file| has_only_marked_lines(file, language, style, options))
    })
}

fn has_only_marked_lines(
    file: File,
    language: &'static Language,
    style: Style,
    options: &Options,
) -> bool {
    let (mut lexer, mut buffer) = (Lexer::new(language, style, options.margin), Vec::new());
    let mut reader = LineReader::new(file, None, &mut buffer);
    let entry = language.syntax.host.map(|host| host.enter.as_bytes());
    // Unmarked lines may only open the file, and the first literal block must then claim them.
    let (mut number, mut unclaimed, mut is_at_top) = (0, 0, true);
    loop {
        let chunk = match reader.next_chunk() {
            Ok(Some(chunk)) => chunk,
            Ok(None) => return unclaimed == 0 && matches!(lexer.region(), Region::Unmarked),
            Err(_) => return false,
        };
        for line in scan::lines(chunk.text) {
            number += 1;
            match lexer.classify(line) {
                Token::Unmarked if line.trim_ascii().is_empty() => {}
                Token::Unmarked if is_at_top && entry == Some(line) => {}
                Token::Unmarked if is_at_top && number <= language::MOST_FIRST_LINES => {
                    unclaimed = number
                }
                Token::Unmarked | Token::MistypedDocLine => return false,
                Token::LiteralBegin(note) if language::moved_lines(note) < unclaimed => {
                    return false;
                }
                Token::LiteralBegin(_) => (unclaimed, is_at_top) = (0, false),
                _ => is_at_top = false,
            }
        }
    }
}
