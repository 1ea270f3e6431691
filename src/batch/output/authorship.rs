//! Tells from a file's contents whether some run of codedown wrote it.

use std::fs::File;
use std::hash::BuildHasher;
use std::io::{Read, Seek};
use std::path::Path;

use bstr::ByteSlice;
use foldhash::quality::FixedState;

use super::seal;
use crate::document::page::{GENERATOR, STYLESHEET};
use crate::input::LineReader;
use crate::language::{self, Language, Pair};
use crate::marker::{self, Lexer, LineKind, Region, Toggle, Token};
use crate::options::Margin;
use crate::scan;

/// In releases without seals, the last line of a page that Pandoc wrote with no `<body>`.
const PAGE_MARK: &str = "<!-- Written by codedown. -->";

/// The folder of a site's scripts and data.
pub(crate) const SITE_FOLDER: &str = "codedown-site";

/// The first line of a site's scripts and data.
pub(crate) const SITE_FILE_MARK: &str = "/* A part of a site that codedown wrote. */";

/// What a site puts after `<body>` in any other page that Pandoc wrote.
const BREADCRUMBS: &str = "<body><nav class=\"breadcrumbs\" aria-label=\"Breadcrumbs\">";

/// Whether `path` is a page, a stylesheet or a script of a site.
pub(crate) fn is_generated(path: &Path) -> bool {
    let has_later_mark = |text: Vec<u8>| {
        seal::split(&text).is_some()
            || text.trim_ascii_end().ends_with_str(PAGE_MARK)
            || text.contains_str(BREADCRUMBS)
    };
    starts_as_generated(path) || std::fs::read(path).is_ok_and(has_later_mark)
}

/// The same as far as its first bytes tell, which is for all but Pandoc's pages.
pub(crate) fn starts_as_generated(path: &Path) -> bool {
    let text = start_of(path);
    (text.starts_with(b"<!DOCTYPE html>") && text.contains_str(GENERATOR))
        || text.starts_with_str(SITE_FILE_MARK)
        || STYLESHEET.lines().next().is_some_and(|first| text.starts_with_str(first))
}

pub(super) fn start_of(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    start
}

/// How much of an old file a new text has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Likeness {
    /// The old file has several lines, and less than a quarter of them stay.
    Unrelated,
    /// At most half stays, or lines only go. An edit of the book could explain that too.
    Doubtful,
    Related,
}

pub(super) fn likeness(old: &Path, new: &mut File) -> Likeness {
    /// One edit can change every line of a shorter file, so there the characters are compared.
    const FEWEST_LINES: usize = 3;
    const CHARACTERS_COMPARED: usize = 500;
    let mut text = Vec::new();
    let reading = new.rewind().and_then(|()| new.read_to_end(&mut text));
    let Ok(old) = reading.and_then(|_| std::fs::read(old)) else { return Likeness::Doubtful };
    let [old_lines, new_lines]: [foldhash::HashSet<_>; 2] =
        [&old, &text].map(|text| text.lines().map(<[u8]>::trim_ascii).collect());
    let lines = || {
        old.lines()
            .map(<[u8]>::trim_ascii)
            .filter(|line| line.iter().any(u8::is_ascii_alphanumeric))
    };
    let (all, kept) = (lines().count(), lines().filter(|line| new_lines.contains(line)).count());
    let start = |text: &[u8]| text.chars().take(CHARACTERS_COMPARED).collect::<String>();
    let is_similar = || strsim::normalized_levenshtein(&start(&old), &start(&text)) >= 0.5;
    if all >= FEWEST_LINES && 4 * kept < all {
        Likeness::Unrelated
    } else if kept < all && text.lines().all(|line| old_lines.contains(line.trim_ascii())) {
        Likeness::Doubtful
    } else if kept == all || 2 * kept > all || (all < FEWEST_LINES && is_similar()) {
        Likeness::Related
    } else {
        Likeness::Doubtful
    }
}

/// Whether `path` may be source that some run wrote, all of which ends in a marked line.
pub(crate) fn ends_in_marker(path: &Path, language: &'static Language) -> bool {
    let last_kind = |text: Vec<u8>| marker::lines(&text, language).last().map(|line| line.kind);
    std::fs::read(path).ok().and_then(last_kind).is_some_and(|kind| kind != LineKind::Code)
}

/// How much of a file the markers account for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Marking {
    OnlyProse,
    /// Every line is marked, blank, or one that codedown puts above the markers.
    ProseAndCode,
    SomeUnmarked,
}

pub(super) fn marking(path: &Path, language: &'static Language, margin: Margin) -> Marking {
    let with_toggle = |toggle| {
        full_marking(File::open(path).ok()?, language, Lexer::new(language, toggle, margin))
    };
    [Toggle::Prose, Toggle::Marker]
        .into_iter()
        .find_map(with_toggle)
        .unwrap_or(Marking::SomeUnmarked)
}

/// Whether some line of `file` is a marker of `language`.
pub(super) fn has_markers(file: &mut File, language: &'static Language) -> bool {
    let (mut lexer, mut buffer) = (Lexer::new(language, Toggle::Prose, Margin::Flush), Vec::new());
    let _ = file.rewind();
    let mut reader = LineReader::new(file, None, &mut buffer);
    while let Ok(Some(chunk)) = reader.next_chunk() {
        if scan::lines(chunk.text).any(|line| lexer.classify(line) != Token::Unmarked) {
            return true;
        }
    }
    false
}

/// Whether `old` has unmarked code and `new` has all of it, in order, as after `--lossless`.
pub(super) fn keeps_unmarked_lines(
    old: &Path,
    new: &mut File,
    language: &'static Language,
    margin: Margin,
) -> bool {
    let fingerprints = |file: &mut File| {
        let (mut lexer, mut buffer, mut found) =
            (Lexer::new(language, Toggle::Prose, margin), Vec::new(), Vec::new());
        file.rewind().ok()?;
        let mut reader = LineReader::new(file, None, &mut buffer);
        while let Some(chunk) = reader.next_chunk().ok()? {
            // The code of a block is shown, and so may have been edited. Text after a marker is not.
            let is_hidden = |line: &&[u8]| match lexer.classify(line) {
                Token::Unmarked | Token::MistypedDocLine | Token::StrayEnd => {
                    !line.trim_ascii().is_empty()
                }
                Token::LiteralBegin(note) => !note.is_empty(),
                _ => false,
            };
            found.extend(
                scan::lines(chunk.text)
                    .filter(is_hidden)
                    .map(|line| FixedState::default().hash_one(line)),
            );
        }
        Some(found)
    };
    let Some((old, new)) =
        File::open(old).ok().and_then(|mut old| fingerprints(&mut old).zip(fingerprints(new)))
    else {
        return false;
    };
    let mut new = new.iter();
    !old.is_empty() && old.iter().all(|line| new.any(|other| other == line))
}

/// `None` at the first text that the way through Markdown would lose.
fn full_marking(file: File, language: &'static Language, mut lexer: Lexer) -> Option<Marking> {
    let (mut buffer, mut marking) = (Vec::new(), Marking::OnlyProse);
    let mut reader = LineReader::new(file, None, &mut buffer);
    let host = language.syntax.host;
    let ends_with_marker = |line: &[u8], closers: &[Pair]| {
        closers
            .iter()
            .any(|pair| line.trim_ascii_end().ends_with_str(language.comment_of(*pair).close))
    };
    // Unmarked lines may only open the file, and the first literal block must then claim them.
    let (mut number, mut unclaimed, mut is_at_top) = (0, 0, true);
    while let Some(chunk) = reader.next_chunk().ok()? {
        for line in scan::lines(chunk.text) {
            number += 1;
            let token = lexer.classify(line);
            let is_kept = match token {
                Token::Unmarked if line.trim_ascii().is_empty() => true,
                Token::Unmarked
                    if is_at_top && host.is_some_and(|host| line == host.enter.as_bytes()) =>
                {
                    true
                }
                Token::Unmarked => {
                    unclaimed = number;
                    is_at_top && number <= language::MOST_FIRST_LINES
                }
                Token::LiteralBegin(note) => {
                    marking = Marking::ProseAndCode;
                    let (moved, note) = (language::moved_lines(note), note.trim_ascii());
                    let is_ours = moved > 0
                        || note.is_empty()
                        || host.is_some_and(|host| note == host.leave.as_bytes());
                    is_ours && moved >= std::mem::take(&mut unclaimed)
                }
                Token::LiteralEnd => {
                    let mut closers = language
                        .markers
                        .literals
                        .iter()
                        .map(|pair| pair.close)
                        .chain([lexer.literal_closer()]);
                    closers.any(|closer| line.trim_ascii() == closer.as_bytes())
                }
                Token::BlockCloser(_) => ends_with_marker(line, language.markers.blocks),
                Token::MistypedDocLine => false,
                _ => true,
            };
            is_at_top &= token == Token::Unmarked;
            if !is_kept {
                return None;
            }
        }
    }
    (unclaimed == 0 && matches!(lexer.region(), Region::Unmarked)).then_some(marking)
}
