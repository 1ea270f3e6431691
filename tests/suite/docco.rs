//! The docco style.

use codedown::{Converter, Docstrings, SourceFormat, Style, TargetFormat};

use crate::laws;
use crate::support::{assert_contains, assert_lacks, language, pipe, text_of};

fn docco(language: &str, source: &str) -> String {
    pipe(&format!("--style=docco -f {language}"), source)
}

#[test]
fn comments_that_stand_alone_are_prose() {
    let source = "//! One\n/// two\nint a; // stays\n\n\nint b;\n\n    // - x\n    //   - y\n\n/* Three */\n";
    assert_eq!(
        docco("c", source),
        "One\ntwo\n\n```c\nint a; // stays\n\n\nint b;\n```\n\n- x\n  - y\n\nThree\n"
    );
}

#[test]
fn tokens_gutters_and_rulers_come_off() {
    for (name, source, prose) in [
        ("c", "/**\n * a\n *\n * * b\n *   * c\n */\n", "a\n\n* b\n  * c\n"),
        ("c", "/*********\n *  a    *\n *********/\n", "a\n"),
        ("c", "/* a\n   b\n     c */\n", "a\nb\nc\n"),
        ("c", "/*\n List:\n * a\n * b\n*/\n", "List:\n\n* a\n* b\n"),
        ("c", "/*\n *\tTabbed char *\n */\n", "Tabbed char *\n"),
        ("c", "////////\n// a\n////////\n// b\n", "a\n\nb\n"),
        ("python", "### a ###\n# # B\n", "a\n\n# B\n"),
        ("lisp", ";;; a\n#| b #| c |# |#\n", "a\n\nb #| c |#\n"),
        ("haskell", "-- | a\n{- b -}\n", "a\n\nb\n"),
        ("lua", "--[[\na\n]]\n--- b\n", "a\n\nb\n"),
        ("ruby", "=begin\na =end\n=end\n", "a =end\n"),
        ("ocaml", "(** a *)\n", "a\n"),
        ("c", "///< a\n/**< b */\n", "a\n\nb\n"),
        ("haskell", "{- | a -}\n", "a\n"),
        (
            "c",
            "/*\n * a\n * SPDX-License-Identifier: MIT\n */\n",
            "```c\n * SPDX-License-Identifier: MIT\n```\n\na\n",
        ),
        ("xml_code", "<!-- a\n     b -->\n", "a\nb\n"),
        ("powershell", "<#\n  a\n#>\n", "a\n"),
    ] {
        assert_eq!(docco(name, source), prose, "{source}");
    }
}

#[test]
fn strings_directives_and_doubtful_lines_stay_code() {
    for (name, source) in [
        ("c", "// SPDX-License-Identifier: MIT\n/* SPDX-License-Identifier: MIT */\n"),
        (
            "c",
            "int a; /* starts after code\n// and goes on\n*/\n/* before */ int b;\n/* ends\nbefore */ int c;\n",
        ),
        ("c", "#define A \\\n  /* continued */\nchar q = '\"';\n/* never closed\n"),
        ("cpp", "s = R\"x(\n// a )\"\n// b\n)x\";\n"),
        ("go", "//go:build linux\ns := `\\`+`\n// a\n`\n"),
        ("rust", "fn f<'a>(c: &'a str) { r#\"\n// \"a\n\"#; \"\n// b\n\" }\n"),
        ("java", "s = \"\"\"\n// a\n\"\"\";\n"),
        ("csharp", "s = @\"\\\"\"\n// a\n\";\n"),
        ("swift", "s = #\"\"\"\n// a\n\"\"\"#\n"),
        (
            "javascript",
            "#!/usr/bin/env node\n// eslint-disable-next-line\n/* eslint-env node */\ns = `${`}`}\n// a\n`\n",
        ),
        ("php", "<?php\n#[Attribute]\n$s = <<<E\n  // a\n  E;\n?>\n// text\n<?php\n"),
        ("python", "# -*- coding: utf-8 -*-\n# pylint: disable=x\ns = r'''\\'''\n# a\n'''\n"),
        ("ruby", "f(<<~A, <<B)\n  # a\n  A\n# b\nB\ns = %q(\n# (c)\n)\n__END__\n# d\n"),
        ("perl", "print << \"E\";\n# a\nE\n$s = qq{\n# b\n};\n__END__\n# c\n"),
        ("bash", "cat << EOF\n EOF\n# a\nEOF\necho 'a\\' '\n# b\n'\n"),
        ("yaml", "run: |\n  # a\n\n  # b\nkey: \"x\n  # c\"\n"),
        ("ruby", "R = /a\n  # b\n/x\n"),
        ("toml", "s = '''\n# a\n'''\n"),
        ("lua", "s = [==[\n-- a ]]\n-- b\n]==]\n"),
        ("sql", "SELECT $f$\n-- a\n$f$, '\n-- b\n';\n"),
        ("haskell", "{-# LANGUAGE CPP #-}\n"),
        ("haskell", "x = a\n  --| b\n"),
        ("cpp", "s = R\"-~(\n// a\n)-~\";\n"),
        ("go", "/*\n#include <stdio.h>\n*/\nimport \"C\"\n"),
        ("make", "define X\n# a\nendef\n"),
        ("html_code", "<script>\n<!-- a -->\n</script>\n"),
    ] {
        let label = name.trim_end_matches("_code");
        assert_eq!(docco(name, source), format!("```{label}\n{source}```\n"));
    }
}

#[test]
fn lookalikes_of_strings_do_not_hide_the_comment_below() {
    for (name, line, comment) in [
        ("rust", "let c = '\"'; fn f<'a>() {}", "//"),
        ("javascript", "x = a / b; r = /[/`]/; <p>it's</p>", "//"),
        ("bash", "echo ${#x} $((1 << n)) \"$(echo \"it's\")\" \\' <<< x # it's", "#"),
        ("perl", "s/'/\"/g; $h{s} = $#a << 2; y => $\";", "#"),
        ("ruby", "a << b; c = x % 2; class << self; \"#{h[\"'\"]}\"", "#"),
        ("perl", "die \\\"text\"; $a = $b.q(\");", "#"),
        ("yaml", "a: it's 5\" > x", "#"),
        ("lisp", "(f #\\\" #\\;)", ";"),
    ] {
        assert!(
            docco(name, &format!("{line}\n{comment} prose\n")).ends_with("```\n\nprose\n"),
            "{line}"
        );
    }
}

#[test]
fn a_comment_never_swallows_what_follows() {
    for broken in [
        "Title\n// ~~~",
        "```",
        "- ```",
        "<!-- a",
        "a <!-- b",
        "<pre>",
        "a <script>",
        "<p>\n// ```",
    ] {
        let source = format!("// {broken}\nint a;\n// after\nint b;\n");
        laws::assert_docco_shows_all_code(&source, language("c"), &["int a;", "int b;"]);
        for mode in ["keep", "escape"] {
            let html = pipe(&format!("--style=docco -f c -t html --raw-html={mode}"), &source);
            assert_contains(&html, &["<p>after</p>"]);
            assert_lacks(&html, &["<!--", "<script", "<pre>\n"]);
        }
    }
    assert_eq!(docco("c", "// ```\n// `<pre>`\n// ```\n"), "```\n`<pre>`\n```\n");
    assert_eq!(
        docco("c", "// One\n// ~~~~\n// a\n//\n// Two\n// ~~~~\n"),
        "## One\n\na\n\n## Two\n"
    );
}

#[test]
fn comment_text_survives_into_html() {
    let html = pipe(
        "--style=docco -f c -t html",
        "// Vec<T> in C:\\dir, see [it]\n// @name <script>\nint a;\n// [it]: https://a.b\n",
    );
    assert_contains(&text_of(&html), &["Vec<T> in C:\\dir", "@name <script>"]);
    assert_contains(&html, &["href=\"https://a.b\""]);
}

#[test]
fn neither_a_licence_nor_a_late_subheading_is_the_title() {
    let page = |source: &str| pipe("--style=docco -f rust -t html -s", source);
    assert_contains(
        &page(
            "// Copyright 2020 Example\n// ------\n// Licensed under\n// these terms\n// =====\n\n// # Real\n",
        ),
        &["<title>Real</title>"],
    );
    assert_contains(
        &page("use a;\n/// Adds.\n/// # Examples\nfn f() {}\n"),
        &["<title>Untitled</title>"],
    );
}

#[test]
fn code_is_set_beside_the_comment_just_above_it() {
    let html = pipe(
        "--style=docco -f c -t html --layout=side-by-side",
        "// Licence\n//\n// Terms\n\n// Adds.\nint add;\n",
    );
    let rows: Vec<_> =
        html.split("<section").skip(1).map(|row| text_of(&format!("<section{row}"))).collect();
    let words: Vec<_> =
        rows.iter().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(words, ["Licence Terms", "Adds. int add;"]);
}

#[test]
fn drawings_and_tables_keep_their_lines_in_a_document() {
    let html =
        |comment: &str| pipe("--style=docco -f c -t html -s", format!("/*\n{comment}*/\nint x;\n"));
    assert_contains(
        &html("+---+\n|<a>|\n+---+\n"),
        &["<pre><code>+---+\n|&lt;a&gt;|\n+---+\n</code></pre>"],
    );
    assert_contains(&html("| a   | b |\n|-----|---|\n| 1   | 2 |\n"), &["<table>"]);
}

#[test]
fn docstrings_do_not_depend_on_the_size_of_reads() {
    let source = "\"\"\"One.\n\nTwo.\n\"\"\"\nx = (\n\"\"\"a\nb\"\"\"\n)\n\"\"\"c\nd\"\"\".strip()\n\"\"\"open\n";
    let converter =
        Converter::new(SourceFormat::Source(language("python")), TargetFormat::Markdown)
            .style(Style::Docco)
            .docstrings(Docstrings::Prose);
    laws::assert_reads_do_not_matter(&converter, source.as_bytes(), 1);
}

#[test]
fn kept_html_is_markup_unless_it_is_never_closed() {
    let html =
        pipe("--style=docco -f c -t html --raw-html=keep", "// A <b>bold</b> <script> word.\n");
    assert_eq!(html, "<p>A <b>bold</b> &lt;script&gt; word.</p>\n");
}
