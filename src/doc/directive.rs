//! Comments that speak to a tool, not to the reader. They stay code.

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;

use self::Tail::{Anything, Holding, Settings, Value};
use crate::language::BlockComment;
use crate::markdown::run_length;
use crate::scan;

/// What must follow the start of a directive. A sentence may start with the same letters.
#[derive(Clone, Copy)]
enum Tail {
    /// The tool takes any text here, as a reason, a title or a list of words.
    Anything,
    /// Names and values, perhaps with a reason behind a separator.
    Settings,
    /// One word, in a comment that starts with `#`.
    Value,
    /// Text that has this in it.
    Holding(&'static str),
}

/// How a directive starts, after the comment token and any blanks.
#[rustfmt::skip]
const STARTS: &[(&str, Tail)] = &[
    ("-*-", Holding("-*-")), ("<reference ", Holding("=")), ("<amd-", Holding("=")), ("[if ", Holding("]>")),
    ("#cgo ", Holding(":")), ("#include <", Holding(">")), ("#include \"", Holding("\"")),

    ("coding:", Value), ("coding=", Value), ("encoding:", Value), ("escape=", Value),
    ("frozen_string_literal:", Value), ("syntax=", Value), ("typed:", Value),

    ("+build ", Anything), ("@ts-expect-error", Anything), ("@ts-ignore", Anything), ("@ts-nocheck", Anything),
    ("# sourceMappingURL=", Anything), ("#region", Anything), ("#endregion", Anything), ("c8 ignore", Anything),
    ("checkov:skip", Anything), ("istanbul ignore", Anything), ("lint:ignore", Anything),
    ("lint:file-ignore", Anything), ("NOSONAR", Anything), ("v8 ignore", Anything),

    (":stopdoc:", Settings), (":startdoc:", Settings), (":enddoc:", Settings), ("@flow", Settings),
    ("@formatter:", Settings), ("@jsx", Settings), ("@ts-check", Settings), ("@__PURE__", Settings),
    ("#__PURE__", Settings), ("biome-ignore", Settings), ("clang-format off", Settings),
    ("clang-format on", Settings), ("cppcheck-suppress", Settings), ("credo:", Settings), ("cspell:", Settings),
    ("deno-lint-ignore", Settings), ("eslint-disable", Settings), ("eslint-enable", Settings),
    ("eslint-env", Settings), ("eslint ", Holding(":")), ("flake8:", Settings), ("fmt: off", Settings),
    ("fmt: on", Settings), ("fmt: skip", Settings), ("hadolint ", Holding("=")), ("ignore_for_file:", Settings),
    ("isort:", Settings), ("IWYU pragma:", Settings), ("jshint ", Settings), ("jslint ", Settings),
    ("ktlint-", Settings), ("LCOV_EXCL", Settings), ("luacheck:", Settings), ("mypy:", Settings),
    ("noinspection ", Settings), ("NOLINT", Settings), ("nolint:", Settings), ("noqa", Settings),
    ("nosec", Settings), ("phpcs:", Settings), ("pragma: no ", Settings), ("pragma: nocover", Settings),
    ("prettier-ignore", Settings), ("pylint:", Settings), ("pyre-", Settings), ("pyright:", Settings),
    ("rubocop:", Settings), ("ruff:", Settings), ("shellcheck ", Holding("=")), ("stylelint-", Settings),
    ("swift-tools-version", Settings), ("swiftlint:", Settings), ("CHECKSTYLE", Settings), ("tslint:", Settings),
    ("type: ignore", Settings), ("vim:", Settings), ("vi:", Settings), ("yaml-language-server:", Settings),
    ("yamllint ", Settings), ("yapf:", Settings),
];

/// After the colon of a tool's name, these lead a list whose items may be plain words.
const VERBS: &[&str] = &["disable", "enable", "ignore", "set", "globals", "words"];

/// For each byte, a bit for each of [`STARTS`] that begins with it: `-` has bit 0, for `-*-`.
static STARTS_BY_INITIAL: [u128; 256] = {
    let (mut table, mut index) = ([0; 256], 0);
    while index < STARTS.len() {
        table[STARTS[index].0.as_bytes()[0] as usize] |= 1 << index;
        index += 1;
    }
    table
};

pub(crate) fn is_line_directive(line: &[u8], token: &str) -> bool {
    let text = &line.trim_ascii_start()[token.len()..];
    has_licence_tag(line) || starts_directive(text, token) || (token == "#" && starts_cell(text))
}

/// `# %%` starts a cell of a notebook, and `#+ echo=FALSE` a chunk of a report.
fn starts_cell(text: &[u8]) -> bool {
    text.trim_ascii_start().starts_with(b"%%") || (text.starts_with(b"+ ") && text.contains(&b'='))
}

/// A licence tag makes the whole comment code only on a line that also opens or closes it.
pub(crate) fn is_block_directive(lines: &[u8], comment: BlockComment) -> bool {
    let lines = lines.trim_ascii();
    let outer_lines =
        || [scan::split_line(lines).0, &lines[scan::line_start(lines, lines.len())..]];
    let inside = || &lines[comment.open.len()..lines.len() - comment.close.len()];
    (has_licence_tag(lines) && outer_lines().into_iter().any(has_licence_tag))
        || declares_globals(inside())
        || starts_directive(inside(), comment.open)
}

/// ESLint's `global a, b`, which must not be taken for the start of a sentence.
fn declares_globals(text: &[u8]) -> bool {
    let text = text.trim_ascii();
    let Some(names) = text.strip_prefix(b"global ").or(text.strip_prefix(b"globals ")) else {
        return false;
    };
    let is_name = |part: &[u8]| {
        let name = part.split_str(":").next().unwrap_or(part).trim_ascii();
        name.iter().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte))
    };
    names.split_str(",").all(is_name)
}

pub(crate) fn has_licence_tag(text: &[u8]) -> bool {
    // Of their letters, `X` is the rarest.
    let mut starts = memchr::memchr_iter(b'X', text).filter_map(|at| at.checked_sub("SPD".len()));
    starts.any(|at| {
        let is_quoted = matches!(text[..at], [.., b'"' | b'\'' | b'`']);
        let near = &text[at..text.len().min(at + 200)];
        let names_licence = |names: &[u8]| !is_sentence(scan::split_line(names).0);
        !is_quoted
            && (near.starts_with(b"SPDX-FileCopyrightText:")
                || near.strip_prefix(b"SPDX-License-Identifier:").is_some_and(names_licence))
    })
}

fn starts_directive(text: &[u8], token: &str) -> bool {
    let fill = token.bytes().next_back().unwrap_or(b' ');
    let spaced = text[run_length(text, fill)..].trim_ascii_start();
    has_listed_start(spaced, token) || is_attached_directive(text)
}

/// This runs on every comment, so only the starts with the right first byte are compared.
fn has_listed_start(text: &[u8], token: &str) -> bool {
    let mut candidates = text.first().map_or(0, |&first| STARTS_BY_INITIAL[usize::from(first)]);
    while candidates != 0 {
        let (start, tail) = STARTS[candidates.trailing_zeros() as usize];
        if is_prefix(text, start.as_bytes()) && tail.fits(start, &text[start.len()..], token) {
            return true;
        }
        candidates &= candidates - 1;
    }
    false
}

impl Tail {
    fn fits(self, start: &str, rest: &[u8], token: &str) -> bool {
        let line = scan::split_line(rest).0;
        let is_in_word = start.ends_with(char::is_alphabetic)
            && line.first().is_some_and(u8::is_ascii_lowercase);
        match self {
            _ if is_in_word => false,
            Anything => true,
            Settings if start.ends_with(':') && starts_with_verb(line) => true,
            Settings => are_settings(line),
            Value => {
                token == "#"
                    && is_one_word(line.trim_ascii_end().trim_end_with(|c| "-* ".contains(c)))
            }
            Holding(sign) => {
                rest.contains_str(sign)
                    && (!start.starts_with(char::is_alphabetic) || are_settings(line))
            }
        }
    }
}

/// Directives that count only when they touch the token, as in `//go:build`.
fn is_attached_directive(text: &[u8]) -> bool {
    if !text.first().is_some_and(u8::is_ascii_alphabetic) {
        return false;
    }
    let (word, rest) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
    match (word, scan::split_line(rest).0) {
        (b"go", [b':', b'a'..=b'z', ..]) => true,
        (b"Requires" | b"requires", [b' ', b'-', ..]) => true,
        (b"global" | b"globals", _) => declares_globals(text),
        (b"export", [b' ', name @ ..]) => is_one_word(name),
        (b"line", [b' ', place @ ..]) => is_one_word(place) && place.contains(&b':'),
        (b"sys" | b"sysnb", [b' ' | b'\t', call @ ..]) => first_word(call).contains(&b'('),
        (b"region" | b"endregion", [b' ', b'A'..=b'Z', ..]) => true,
        (b"region" | b"endregion" | b"nolint", rest) => are_settings(rest),
        _ => false,
    }
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn first_word(text: &[u8]) -> &[u8] {
    words(text).next().unwrap_or_default()
}

fn is_one_word(text: &[u8]) -> bool {
    words(text).count() == 1 && !text.trim_ascii_end().ends_with(b".")
}

fn starts_with_verb(text: &[u8]) -> bool {
    VERBS.iter().any(|verb| first_word(text).starts_with_str(verb))
}

/// Whether `text` is settings and not a sentence. A reason after a separator such as ` -- ` is ignored.
fn are_settings(text: &[u8]) -> bool {
    let separators = [" -- ", " - ", " #", " //", ": "].iter().filter_map(|sign| text.find(sign));
    first_word(text).iter().any(|byte| byte.is_ascii_digit() || b"=:([".contains(byte))
        || !is_sentence(&text[..separators.min().unwrap_or(text.len())])
}

/// Whether the text ends with a full stop, or has three plain words with no comma between them.
fn is_sentence(text: &[u8]) -> bool {
    let mut in_a_row = 0;
    matches!(text.trim_ascii_end(), [.., b'a'..=b'z', b'.'])
        || words(text).any(|word| {
            let is_plain = word.iter().all(u8::is_ascii_lowercase);
            in_a_row = if is_plain { in_a_row + 1 } else { 0 };
            in_a_row == 3
        })
}
