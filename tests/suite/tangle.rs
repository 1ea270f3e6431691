//! Markdown to source, rule by rule.

use crate::support::{Sandbox, pipe};

/// The source for Markdown that has code, which must draw no warning.
fn to(language: &str, markdown: &str) -> String {
    pipe(&format!("-f markdown -t {language}"), markdown)
}

/// The source for Markdown that has no code, which must draw just the warning for that.
fn prose_to(language: &str, markdown: &str) -> String {
    let run = Sandbox::new().pipe(&format!("-f markdown -t {language}"), markdown);
    assert_eq!(run.says(0, &["warning: no code found"]).stderr.lines().count(), 1);
    run.text()
}

#[test]
fn the_manuals_example() {
    let markdown = "# Title\n\n>     int x;\n\nDone.\n";
    assert_eq!(
        to("c", markdown),
        "/***\n# Title\n\n***/\n///BEGIN///\nint x;\n///END///\n/***\n\nDone.\n\n***/\n"
    );
    assert_eq!(
        to("rust", markdown),
        "// // # Title\n// //\n// ///BEGIN///\nint x;\n// ///END///\n// //\n// // Done.\n"
    );
    assert_eq!(to("code", markdown), "int x;\n");
}

#[test]
fn empty_lines_alone_need_no_comment() {
    assert_eq!(
        to("sml", "\n>     a\n\n\n>     b\n\n"),
        "(***BEGIN***)\na\n(***END***)\n(***BEGIN***)\nb\n(***END***)\n"
    );
    assert_eq!(prose_to("php", "\n\n"), "");
}

#[test]
fn a_bare_marker_in_a_literal_block_is_an_empty_line() {
    assert_eq!(to("code", ">\n>     a\n>\n> \t\n>     b\n>       \n"), "\na\n\n\nb\n  \n");
    assert_eq!(prose_to("python", ">\n> text\n"), "# # >\n# # > text\n");
}

#[test]
fn lookalikes_stay_prose() {
    for prose in [
        "```\n>     no\n```\n",
        "> said:\n>\n>     no\n",
        "> said\nlazily\n>     no\n",
        " >     no\n",
        ">    no\n",
    ] {
        assert_eq!(to("code", &format!("{prose}\n>     yes\n")), "yes\n", "{prose}");
    }
    assert_eq!(to("code", "> said\n# Heading\n>     yes\n> said\n>     no\n"), "yes\n");
}

#[test]
fn risky_prose_changes_form_or_is_escaped() {
    for (language, prose, comment) in [
        ("c", "**a**/**b**", "// // **a**/**b**"),
        ("c", "*/ and \\", "// // */ and \\ //"),
        ("c", "a hard break\\", "/***\na hard break\\\n\n***/"),
        ("make", "C:\\", "# # C:\\ #"),
        ("scala", "src/*.rs", "// // src/*.rs"),
        ("java", "C:\\users", "/***\nC:\\\\users\n\n***/"),
        ("java", "@deprecated", "// // @deprecated"),
        ("java", "me@example.org", "/***\nme@example.org\n\n***/"),
        ("sml", "(*)", "(***\n(\\*\\)\n\n***)"),
        ("ocaml", "5\" {a|b}", "(***\n5\"\\\"\" {\\a|b}\n\n***)"),
        ("ocaml", "say \"hi\"", "(***\nsay \"hi\"\n\n***)"),
        ("haskell", "#!/bin/sh", "-- -- #!/bin/sh"),
        ("xml_code", "|---|", "<!--***\n|-\\-\\-|\n\n***-->"),
        ("html_code", "a -- b -> c", "<!-- --\na -- b -> c\n\n-- -->"),
        ("php", "?> */", "<?php\n// // ?\\> */"),
        ("python", "Encoding: a\nb\nEncoding: c", "# # Encoding\\: a\n# # b\n# # Encoding: c"),
    ] {
        assert_eq!(prose_to(language, prose), format!("{comment}\n"));
        assert_eq!(pipe(&format!("-f {language}"), comment), format!("{prose}\n"));
    }
}

#[test]
fn what_cannot_be_made_safe_is_an_error_with_its_line() {
    let sandbox = Sandbox::new();
    sandbox.pipe("-f md -t rust", "a\nb \u{202e}\n").says(1, &["<stdin>:2: error:", "U+202E"]);
    sandbox.pipe("-f md -t zig", "a\n\n\tb\n").says(1, &["<stdin>:3: error:", "U+0009"]);
    sandbox
        .pipe("-f md -t c", "a\n\n>     x\n>     ///END///\n")
        .says(1, &["<stdin>:4: error:", "///END///"]);
    sandbox.pipe("-f c -t toml", "x\nx\n/***\na\n\u{1}\n***/\n").says(1, &["<stdin>:5: error:"]);
}

#[test]
fn first_lines_move_to_the_top_and_back() {
    let markdown = "Text\n\n>     #!/usr/bin/python3\n>     # coding: utf-8\n>     x = 1\n";
    let source = "#!/usr/bin/python3\n# coding: utf-8\n# # Text\n# #\n###BEGIN### # begins with lines 1-2 of this file\nx = 1\n###END###\n";
    assert_eq!(to("python", markdown), source);
    assert_eq!(pipe("", source), markdown);
    assert_eq!(pipe("", "#!/bin/sh\n###BEGIN###\nls\n###END###\n"), ">     ls\n");
    assert!(
        to("xml_code", "a\n\n>     <?xml version=\"1.0\"\n>       ?>\n>     <a/>\n")
            .starts_with("<?xml version=\"1.0\"\n  ?>\n<!--***")
    );
}

#[test]
fn only_so_much_prose_is_held_back() {
    let prose = "Some prose.\n".repeat(100_000);
    Sandbox::new()
        .pipe("-f md -t sh", format!("{prose}>     #!/bin/sh\n"))
        .says(1, &[":100001: error:", "1 MiB"]);
    assert!(to("php", &format!("{prose}>     echo 1;\n")).starts_with("<?php\n/***\n"));
}

#[test]
fn php_is_entered_once_and_again_for_each_comment() {
    assert_eq!(to("php", ">     echo 1;\n"), "<?php\n///BEGIN///\necho 1;\n///END///\n");
    assert_eq!(
        to("php", ">     <p>\n\na\n\n>     <?= '?>';\n"),
        "<?php\n///BEGIN/// ?>\n<p>\n<?php ///END///\n/***\n\na\n\n***/\n///BEGIN/// ?>\n<?= '?>';\n///END///\n"
    );
}

#[test]
fn several_inputs_make_one_program() {
    let sandbox = Sandbox::with(&[
        ("a.md", "```\nopen"),
        ("b.md", ">     <?php\n>     f();"),
        ("c.c", "// // c\n"),
    ]);
    let expected = "<?php\n/***\n```\nopen\n\n***/\n///BEGIN/// // begins with line 1 of this file\nf();\n///END///\n/***\n\nc\n\n***/\n";
    assert_eq!(sandbox.run("a.md b.md c.c -t php").clean(), expected);
}

#[test]
fn source_to_source_equals_the_way_through_markdown() {
    let source = "/***\n# T\n***/\nhidden\n///BEGIN///\nx\n///END///\n// // end\n// //\n";
    assert_eq!(pipe("-f c -t lua", source), to("lua", &pipe("-f c", source)));
}

#[test]
fn a_php_template_starts_outside_the_program() {
    assert_eq!(
        to("php", ">     Dear\n>     <?= $name ?>\n"),
        "<?php\n///BEGIN/// ?>\nDear\n<?= $name ?>\n<?php ///END///\n"
    );
    assert_eq!(
        to("php", ">     echo '<?php';\n"),
        "<?php\n///BEGIN///\necho '<?php';\n///END///\n"
    );
    let source = "<?php declare(strict_types=1); ?>\n<?php\n///BEGIN/// // begins with line 1 of this file ?>\n<p>\n<?php ///END///\n";
    assert_eq!(to("php", ">     <?php declare(strict_types=1); ?>\n>     <p>\n"), source);
    assert!(
        to("php", "a\n>     #!/bin/php\n>     f();\n").starts_with("#!/bin/php\n<?php\n/***\n")
    );
}

#[test]
fn a_data_section_is_a_warning() {
    Sandbox::new()
        .pipe("-f md -t perl", "a\n\n>     print <DATA>;\n>     __DATA__\n")
        .says(0, &[":4: warning:", "--to=code"]);
}

#[test]
fn the_limit_on_held_prose_counts_the_markdown_and_not_its_comments() {
    let markdown = format!("{}>     #!/bin/sh\n", "a\n".repeat(300_000));
    assert!(to("sh", &markdown).starts_with("#!/bin/sh\n# # a\n"));
}

#[test]
fn the_elephantmark_style_writes_its_toggle() {
    let source = pipe("-f md -t py --style=elephantmark", "Text\n\n>     x\n");
    assert_eq!(source, "# # Text\n# #\n# # #\nx\n# # #\n");
}

#[test]
fn the_code_returns_in_the_elephantmark_style() {
    for (language, markdown) in [
        ("py", "Text\n\n>     x\n"),
        ("py", "#\n\n>     #!/bin/python\n>     x\n\n#\n\n>     y\n>     # # #\n>     z\n"),
        ("php", ">     f(); ?>\n>     <p>\n\nText\n\n>     <?php g();\n"),
    ] {
        let source = pipe(&format!("-f md -t {language} --style=elephantmark"), markdown);
        let code = pipe(&format!("-f {language} -t code --style=elephantmark"), source);
        assert_eq!(code, to("code", markdown));
    }
}
