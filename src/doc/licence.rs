//! Finds the lines of a comment that are about copyright or a licence.

use std::sync::LazyLock;

use memchr::memmem::Finder;

use super::line::Line;

/// A paragraph with one of these phrases is licence text.
#[rustfmt::skip]
const TERMS: &[&str] = &[
    "licensed to the apache", "licensed to you", "is free software", "is hereby granted",
    "permission to use, copy", "without any warranty", "provided \"as is\"", "provided 'as-is'",
    "redistribution and use", "redistributions of source", "redistributions in binary",
    "above copyright notice", "apache.org/licenses", "required by applicable law", "gnu.org/licenses",
    "full copyright and license", "endorse or promote", "this file is provided under",
    "in no event shall", "received a copy of the gnu",
];

/// A description may hold these too. They state terms only beside a notice or one of [`WITNESSES`].
#[rustfmt::skip]
const LIKELY_TERMS: &[&str] = &[
    "licensed under", "licenced under", "licensed to the", "is licensed", "dual licensed", "dual-licensed",
    "mit licensed", "permission is granted", "any warranty", "general public licen", "under the terms of the",
    "is governed by a", "license file", "file license", "released under", "distributed under",
    "subject to the terms", "copyright and license", "license information", "choice of one of two",
    "terms and conditions of",
];

/// The names of licences, and the phrases with which they refer to the licensed work.
#[rustfmt::skip]
const WITNESSES: &[&str] = &[
    " mit ", "bsd", "gpl", " gnu ", "apache", "mozilla", " isc ", "boost software", "creative commons",
    "same terms as", "this source", "this software", "this file is", "this code is", "this program is",
    "this library is", "this work is", "license file in", "license file for", "file license for",
];

/// After licence text, a paragraph with one of these phrases continues it.
#[rustfmt::skip]
const SEQUELS: &[&str] = &[
    "the licen", "this licen", "public licen", "/licen", "warrant", "copyright notice", "copyright holder",
    " liable", " liability", "redistribut", "written permission", "additional permission", "this software",
    "misrepresent", "this notice", "special exception", "copyright 19", "copyright 20", "copyright (c)",
    "gpl license", "bsd license", "compatible license",
];

static LIKELY_TERM_FINDERS: LazyLock<Vec<Finder<'static>>> =
    LazyLock::new(|| finders(LIKELY_TERMS));
static WITNESS_FINDERS: LazyLock<Vec<Finder<'static>>> = LazyLock::new(|| finders(WITNESSES));
static TERM_FINDERS: LazyLock<Vec<Finder<'static>>> = LazyLock::new(|| finders(TERMS));
static SEQUEL_FINDERS: LazyLock<Vec<Finder<'static>>> = LazyLock::new(|| finders(SEQUELS));

/// A line that starts with one of these, in any case, is a notice by itself.
#[rustfmt::skip]
const NOTICES: &[&str] = &[
    "spdx-license-identifier:", "spdx-filecopyrighttext:",
    "@license", "@licence", "@copyright", "\\copyright", ":copyright:", ":license:",
    "©", "all rights reserved", "portions copyright", "%copyrightbegin%", "%copyrightend%",
];

/// How the first sentence of terms may start, where a description runs into it.
const OPENINGS: &[&str] =
    &["This ", "Licen", "Use of", "Permission", "Distributed", "Released", "For the full", "MIT "];

const CREDITS: &[&str] = &["Author", "@author", "Written by", "This file is part of"];

/// For each line, whether it is licence matter. `None` if no line is.
pub(super) fn find(lines: &[Line<'_>]) -> Option<Vec<bool>> {
    let (mut flags, mut is_below_terms) = (Vec::with_capacity(lines.len()), false);
    let mut words = Vec::with_capacity(512);
    let has_notice = lines.iter().any(|line| is_notice(line.text));
    for paragraph in lines.chunk_by(|a, b| a.is_blank() == b.is_blank()) {
        if paragraph[0].is_blank() {
            flags.resize(flags.len() + paragraph.len(), false);
            continue;
        }
        gather_words(paragraph, &mut words);
        let holds =
            |phrases: &[Finder<'_>]| phrases.iter().any(|phrase| phrase.find(&words).is_some());
        let is_sequel = is_below_terms && holds(&SEQUEL_FINDERS);
        let is_terms = is_sequel
            || holds(&TERM_FINDERS)
            || (holds(&LIKELY_TERM_FINDERS) && (has_notice || holds(&WITNESS_FINDERS)));
        let opens = |line: &Line<'_>| {
            is_notice(line.text) || OPENINGS.iter().any(|start| line.text.starts_with(start))
        };
        let start = if is_sequel { 0 } else { paragraph.iter().position(opens).unwrap_or(0) };
        let mut is_in_notice = false;
        for (index, line) in paragraph.iter().enumerate() {
            let goes_on = line.indent > paragraph[0].indent || line.text.ends_with('>');
            is_in_notice = is_notice(line.text) || (is_in_notice && goes_on);
            flags.push(is_in_notice || (is_terms && index >= start));
        }
        is_below_terms = is_terms;
    }
    flags.contains(&true).then_some(flags)
}

fn finders(phrases: &[&'static str]) -> Vec<Finder<'static>> {
    phrases.iter().map(|&phrase| Finder::new(phrase)).collect()
}

/// Replaces `words` with those of the paragraph, in lower case and each between two spaces.
fn gather_words(paragraph: &[Line<'_>], words: &mut Vec<u8>) {
    words.clear();
    words.push(b' ');
    for word in paragraph.iter().flat_map(|line| line.text.split_ascii_whitespace()) {
        words.extend_from_slice(word.as_bytes());
        words.push(b' ');
    }

    words.make_ascii_lowercase();
}

/// Whether what is left beside a licence is no more than a name and credits.
pub(super) fn is_all(lines: &[Line<'_>], flags: &[bool]) -> bool {
    let others = lines.iter().zip(flags).filter(|(_, is_licence)| !**is_licence);
    let is_credit = |text: &str| {
        CREDITS.iter().any(|credit| text.starts_with(credit))
            || (text.ends_with('>') && text.contains('@'))
    };
    let others = others.map(|(line, _)| line.text).filter(|text| !is_credit(text));
    let words = others.flat_map(str::split_ascii_whitespace);
    words.filter(|word| word.contains(char::is_alphanumeric)).nth(1).is_none()
}

/// Whether the line claims a copyright, or names a licence in a field.
pub(super) fn is_notice(text: &str) -> bool {
    // Each of the starts below has one of these initials.
    if !matches!(
        text.bytes().next().map(|first| first.to_ascii_lowercase()),
        Some(b's' | b'l' | b'a' | b'p' | b'c' | b'@' | b'\\' | b':' | b'(' | b'%' | 0xc2)
    ) {
        return false;
    }
    let after = |start: &str| {
        text.get(..start.len())
            .filter(|head| head.eq_ignore_ascii_case(start))
            .map(|_| text[start.len()..].trim_ascii_start())
    };
    let names_holder = |rest: &str| {
        rest.starts_with(|c: char| c.is_ascii_digit() || c.is_uppercase() || "(©".contains(c))
    };
    let is_dated = |rest: &str| rest.starts_with(['1', '2']) || rest.starts_with("Copyright");
    // A field of this name that goes on in lower case describes a value.
    let is_field = |rest: &str| {
        rest.strip_prefix(':').is_some_and(|value| {
            !value.trim_start().starts_with(char::is_lowercase) || value.matches(' ').count() < 3
        })
    };
    NOTICES.iter().any(|start| after(start).is_some())
        || after("copyright").is_some_and(names_holder)
        || after("(c)").is_some_and(is_dated)
        || ["copyright", "license", "licence"].iter().any(|key| after(key).is_some_and(is_field))
}
