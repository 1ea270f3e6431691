//! Source to Markdown, rule by rule.

use crate::support::{Sandbox, pipe};

#[test]
fn the_manuals_example() {
    let source =
        "// // # Title\n#include <stdio.h>\n///BEGIN///\nint x;\n///END///\n/***\nDone.\n***/\n";
    assert_eq!(pipe("-f c", source), "# Title\n\n>     int x;\n\nDone.\n");
}

#[test]
fn pieces_are_parted_by_one_empty_line_unless_they_touch_or_bring_one() {
    assert_eq!(pipe("-f c", "// // a\n/***\nb\n***/\n// // c\n"), "a\nb\nc\n");
    assert_eq!(pipe("-f c", "// // a\n\n// // b\n"), "a\n\nb\n");
    assert_eq!(
        pipe("-f c", "// // a\n// //\nx\n// // b\nx\n// //\n// // c\n// //\n// //\n"),
        "a\n\nb\n\nc\n"
    );
    assert_eq!(
        pipe("-f c", "///BEGIN///\na\n\n///END///\n///BEGIN///\nb\n///END///"),
        ">     a\n>     \n\n>     b\n"
    );
}

#[test]
fn banners_and_indented_markers_are_code() {
    let source = "/*****\nno\n*****/\n/*** no\nno\n***/\n // // no\n// //no\n/*** \t\nyes\n***/\n";
    assert_eq!(pipe("-f c", source), "yes\n");
}

#[test]
fn a_block_ends_where_the_language_ends_its_comment() {
    assert_eq!(pipe("-f c", "/***\na\n */\nint x;\n/***\nb */ int y;\nint z;\n"), "a\n\nb\n");
    assert_eq!(pipe("-f c", "/***\n**bold** ***/\n/***\nc\n ******/\nint x;\n"), "**bold**\nc\n");
    assert_eq!(pipe("-f c", "/***\n/* a */\nint x;\n"), "/* a\n");
    assert_eq!(
        pipe("-f rust", "/***\n/* a\n*/ b\n/***\nc\n***/\n */\nx\n"),
        "/* a\n*/ b\n/***\nc\n***/\n"
    );
    assert_eq!(pipe("-f sql", "/***\nsrc/*.sql\n***/\nx\n"), "src/*.sql\n");
    assert_eq!(pipe("-f xml_code", "<!-- --\na\n-- -->\n<!--***\nb -->\n<x/>\n"), "a\nb\n");
}

#[test]
fn an_open_block_is_an_error_at_its_opening_line() {
    let sandbox = Sandbox::with(&[
        ("a.c", "// // kept\nx\n/***\nopen\n"),
        ("b.py", "\n\n\n###BEGIN###\nx\n"),
    ]);
    assert_eq!(sandbox.run("a.c").says(1, &["a.c:3: error:", "`***/`"]).text(), "kept\n\nopen\n");
    sandbox.run("b.py").says(1, &["b.py:4: error:", "`###END###`"]);
    sandbox.write("far.c", "x\n".repeat(200_000) + "///BEGIN///\n" + &"y\n".repeat(200_000));
    sandbox.run("far.c").says(1, &["far.c:200001: error:"]);
}

#[test]
fn misplaced_markers_are_warnings() {
    let sandbox = Sandbox::with(&[("a.c", "///END///\n///BEGIN///\n///BEGIN///\n///END///\n")]);
    assert_eq!(
        sandbox.run("a.c").says(0, &["a.c:1: warning:", "a.c:3: warning:"]).text(),
        ">     ///BEGIN///\n"
    );
    sandbox.run("a.c --quiet").clean();
    sandbox.run("a.c --quiet --fail-if-warnings").says(1, &["--fail-if-warnings"]);
    assert_eq!(
        sandbox
            .pipe("-f c", "// // x\n".to_owned() + &"///END///\n".repeat(5000))
            .stderr
            .lines()
            .count(),
        101
    );
}

#[test]
fn inputs_are_joined_in_order_and_each_starts_afresh() {
    let sandbox = Sandbox::with(&[
        ("a.c", "// // a"),
        ("none.c", "x"),
        ("b.py", "# # b\n# #\n"),
        ("open.c", "///BEGIN///\nc\n"),
    ]);
    assert_eq!(sandbox.run("b.py none.c a.c a.c").clean(), "b\n\na\n\na\n");
    assert_eq!(sandbox.run("open.c a.c").says(1, &["open.c:1:"]).text(), ">     c\n\na\n");
}

#[test]
fn plain_code_is_one_literal_block() {
    assert_eq!(pipe("-f code", "a\n\n///END///"), ">     a\n>     \n>     ///END///\n");
    assert_eq!(pipe("-f code --fenced --lang=sh", "ls\n"), "```sh\nls\n```\n");
}

#[test]
fn indented_markers_lose_their_indentation() {
    let source =
        "f() {\n  // // a\n  /***\n    b\n c\n  ***/\n\t///BEGIN///\n\t\tx\n\n\t///END///\n}\n";
    assert_eq!(pipe("-f c --indented", source), "a\n  b\nc\n\n>     \tx\n>     \n");
}

#[test]
fn elephantmark_toggles_on_a_tripled_token() {
    let source = "<?php\n// // Text\n// // //\necho 1;\n// // x\n// // // \n/***\nMore\n***/\n";
    assert_eq!(
        pipe("-f php --style=elephantmark", source),
        "Text\n\n    echo 1;\n    // // x\n\nMore\n"
    );
    assert_eq!(pipe("-f py --style=elephantmark -t code", "# # #\nx\n# # #\n"), "x\n");
    Sandbox::new()
        .pipe("-f py --style=elephantmark", "\n# # #\nx\n")
        .says(1, &[":2: error:", "`# # #`"]);
    Sandbox::new().pipe("-f css --style=elephantmark", "").says(1, &["needs a line comment"]);
}

/// That segments are used at all, and where they stop, is tested beside their code.
#[test]
fn a_large_file_gives_the_same_result_on_one_core_and_on_several() {
    let section = format!(
        "/***\n{}***/\nint hidden;\n///BEGIN///\n{}///END///\n",
        "Some prose.\n".repeat(20),
        "int shown;\n".repeat(20)
    );
    let half = section.repeat(5000);
    let markers_in_prose = format!("/***\n{}***/\n", "///END///\n".repeat(100_000));
    let sandbox = Sandbox::new();
    for middle in ["", &markers_in_prose, "///END///\n"] {
        sandbox.write("big.c", [&half, middle, &half].concat());
        let (one, several) = (sandbox.run("big.c -j1"), sandbox.run("big.c -j3"));
        assert!(
            one.succeeded() == several.succeeded()
                && one.stderr == several.stderr
                && one.stdout.len() > 5_000_000
        );
    }
    let half = format!("{}\n{}\n", "Some prose.\n".repeat(20), ">     int shown;\n".repeat(20))
        .repeat(4000);
    let literals_in_fence = format!("```\n{}```\n", ">     example\n\n".repeat(80_000));
    for middle in ["", &literals_in_fence, ">     ///END///\n"] {
        sandbox.write("big.md", [&half, middle, &half].concat());
        let (one, several) = (sandbox.run("big.md -t c -j1"), sandbox.run("big.md -t c -j3"));
        assert!(
            (one.status, &one.stdout, &one.stderr)
                == (several.status, &several.stdout, &several.stderr)
                && one.stdout.len() > 1_000_000
        );
    }
}

#[test]
fn an_end_marker_that_closes_a_doc_block_is_no_place_to_cut() {
    let sandbox =
        Sandbox::with(&[("a.css", &"/***\none\n/***END***/\n/***\ntwo\n***/\n".repeat(200_000))]);
    assert!(sandbox.run("a.css -j1").clean() == sandbox.run("a.css -j2").clean());
}

#[test]
fn markers_that_a_formatter_indented_are_pointed_out() {
    let source = "// ///BEGIN///\nfunc f() {\n\t// ///END///\n\n\t// // Prose.\n\t// ///BEGIN///\n}\n// ///END///\n";
    Sandbox::new().pipe("-f go", source).says(0, &[":3: warning:", "--indented"]);
    assert_eq!(pipe("-f go --indented -t code", source), "func f() {\n}\n");
}

#[test]
fn an_indented_example_of_markers_draws_no_warning() {
    let source = "###BEGIN###\ns = f(\n  ###BEGIN###\n  x\n  ###END###\n)\n###END###\n";
    assert_eq!(pipe("-f py -t code", source).lines().count(), 5);
}
