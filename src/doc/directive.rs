//! Comments that speak to a tool, not to the reader. They stay code.

use bstr::ByteSlice;
use memchr::arch::all::is_prefix;

use crate::language::BlockComment;
use crate::markdown::run_length;
use crate::scan;

/// How a directive starts, after the comment token and any blanks.
#[rustfmt::skip]
const STARTS: &[&str] = &[
    "-*-", ":stopdoc:", ":startdoc:", ":enddoc:", "+build ", "<reference ", "<amd-", "@flow", "@formatter:", "@jsx", "@ts-", "@__PURE__",
    "#__PURE__", "# sourceMappingURL=", "#region", "#endregion", "biome-ignore", "c8 ignore",
    "checkov:", "clang-format o", "coding:", "coding=", "cppcheck-suppress", "credo:", "cspell:",
    "deno-lint-", "encoding: ", "eslint-", "eslint ", "flake8:", "fmt: o", "fmt: skip",
    "frozen_string_literal:", "hadolint ", "ignore_for_file:", "isort:", "istanbul ignore",
    "IWYU pragma:", "jshint ", "jslint ", "ktlint-", "LCOV_EXCL", "lint:", "luacheck:", "mypy:",
    "noinspection ", "NOLINT", "nolint:", "noqa", "nosec", "NOSONAR", "phpcs:", "pragma: no",
    "prettier-ignore", "pylint:", "pyre-", "pyright:", "rubocop:", "ruff:", "shellcheck ",
    "stylelint-", "swift-tools-version", "swiftlint:", "CHECKSTYLE", "#cgo ", "#include ", "[if ",
    "syntax=", "escape=", "tslint:", "type: ignore", "typed: ", "v8 ignore", "vim:", "vi:",
    "yaml-language-server:", "yamllint ", "yapf:",
];

/// For each byte, a bit for each of [`STARTS`] that begins with it: `-` has bit 0, for `-*-`.
static STARTS_BY_INITIAL: [u128; 256] = {
    let (mut table, mut index) = ([0; 256], 0);
    while index < STARTS.len() {
        table[STARTS[index].as_bytes()[0] as usize] |= 1 << index;
        index += 1;
    }
    table
};

/// Directives that count only when they touch the token, as in `//go:build`.
const ATTACHED_STARTS: &[&str] = &[
    "go:",
    "global ",
    "globals ",
    "export ",
    "line ",
    "sys\t",
    "sys ",
    "nolint",
    "Requires -",
    "requires -",
    "region",
    "endregion",
];

const LICENCE_TAGS: &[&str] = &["SPDX-License-Identifier", "SPDX-FileCopyrightText"];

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
    (has_licence_tag(lines) && outer_lines().into_iter().any(has_licence_tag))
        || declares_globals(&lines[comment.open.len()..lines.len() - comment.close.len()])
        || starts_directive(&lines[comment.open.len()..], comment.open)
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
    starts.any(|at| starts_with_any(&text[at..], LICENCE_TAGS))
}

fn starts_directive(text: &[u8], token: &str) -> bool {
    let fill = token.bytes().next_back().unwrap_or(b' ');
    let words = text[run_length(text, fill)..].trim_ascii_start();
    has_listed_start(words) || starts_with_any(text, ATTACHED_STARTS)
}

/// Every comment is asked this, so only the starts with the right initial are compared.
fn has_listed_start(words: &[u8]) -> bool {
    let mut candidates = words.first().map_or(0, |&first| STARTS_BY_INITIAL[usize::from(first)]);
    while candidates != 0 {
        if is_prefix(words, STARTS[candidates.trailing_zeros() as usize].as_bytes()) {
            return true;
        }
        candidates &= candidates - 1;
    }
    false
}

#[inline]
fn starts_with_any(text: &[u8], starts: &[&str]) -> bool {
    // All of them have two bytes or more, and few share those with a sentence.
    let head = text.first_chunk::<2>();
    starts.iter().any(|start| start.as_bytes().first_chunk() == head && text.starts_with_str(start))
}
