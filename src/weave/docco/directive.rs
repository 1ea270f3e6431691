//! Comments that speak to a tool, not to the reader. They stay code.

use bstr::ByteSlice;

use crate::language::BlockComment;

/// How a directive starts, after the comment token and any blanks.
#[rustfmt::skip]
const STARTS: &[&str] = &[
    "-*-", "+build ", "<reference ", "<amd-", "@flow", "@formatter:", "@jsx", "@ts-", "@__PURE__", "#__PURE__",
    "# sourceMappingURL=", "#region", "#endregion", "biome-ignore", "c8 ignore", "checkov:", "clang-format o",
    "coding:", "coding=", "cppcheck-suppress", "credo:", "cspell:", "deno-lint-", "encoding: ", "eslint-", "eslint ",
    "flake8:", "fmt: o", "fmt: skip", "frozen_string_literal:", "hadolint ", "ignore_for_file:", "isort:",
    "istanbul ignore", "IWYU pragma:", "jshint ", "jslint ", "ktlint-", "LCOV_EXCL", "lint:", "luacheck:", "mypy:",
    "noinspection ", "NOLINT", "nolint:", "noqa", "nosec", "NOSONAR", "phpcs:", "pragma: no", "prettier-ignore",
    "pylint:", "pyre-", "pyright:", "rubocop:", "ruff:", "shellcheck ", "stylelint-", "swift-tools-version",
    "swiftlint:", "syntax=", "escape=", "tslint:", "type: ignore", "typed: ", "v8 ignore", "vim:", "vi:",
    "yaml-language-server:", "yamllint ", "yapf:",
];

/// Directives that count only when they touch the token, as in `//go:build`.
const ATTACHED_STARTS: &[&str] = &[
    "go:",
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

pub(super) fn is_line_directive(line: &[u8], token: &str) -> bool {
    is_directive(&line.trim_ascii_start()[token.len()..], token)
}

pub(super) fn is_block_directive(lines: &[u8], comment: BlockComment) -> bool {
    is_directive(&lines.trim_ascii_start()[comment.open.len()..], comment.open)
}

fn is_directive(text: &[u8], token: &str) -> bool {
    let fill = token.bytes().next_back().unwrap_or(b' ');
    let words = text[crate::markdown::run_length(text, fill)..].trim_ascii_start();
    let starts = |text: &[u8], starts: &[&str]| {
        text.first().is_some_and(|&first| {
            starts.iter().any(|start| start.as_bytes()[0] == first && text.starts_with_str(start))
        })
    };
    let has_licence_tag =
        memchr::memchr_iter(b'S', text).any(|at| starts(&text[at..], LICENCE_TAGS));
    has_licence_tag || starts(words, STARTS) || starts(text, ATTACHED_STARTS)
}
