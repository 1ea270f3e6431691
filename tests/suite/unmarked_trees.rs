//! Trees of source that has no markers: the hints, and what the api and docco styles take.

use crate::support::{Sandbox, assert_contains, assert_lacks};

const PYTHON: &str = "def run():\n    \"\"\"Runs.\"\"\"\n";

#[test]
fn the_hint_names_the_api_style_and_the_commonest_language() {
    let sandbox = Sandbox::with(&[("a.c", "int x;\n"), ("b.py", PYTHON), ("c.py", PYTHON)]);
    sandbox.run(".").says(0, &["warning", "--style=api", "--help=python"]);
}

#[test]
fn the_hint_is_given_when_only_markdown_made_pages_but_fails_no_run() {
    let sandbox = Sandbox::with(&[("README.md", "# A"), ("b.py", PYTHON)]);
    sandbox
        .run(". -t html --out-dir site --fail-if-warnings")
        .says(0, &["--style=api", "--help=python"]);
}

#[test]
fn the_api_style_takes_tests_only_when_they_are_named() {
    let sandbox = Sandbox::with(&[("a.py", PYTHON), ("test_a.py", PYTHON), ("tests/b.py", PYTHON)]);
    let output = |arguments: &str| sandbox.run(&format!("--style=api {arguments}")).clean();
    assert_lacks(&output("."), &["test_a.py", "b.py"]);
    assert_lacks(&output(". --include *.py"), &["test_a.py", "b.py"]);
    assert_contains(&output(". --include tests/**"), &["tests/b.py"]);
    assert_contains(&output("a.py test_a.py"), &["test_a.py"]);
}

#[test]
fn the_api_style_passes_over_files_of_settings() {
    let sandbox = Sandbox::with(&[("a.py", PYTHON), ("rustfmt.toml", "# Defaults are used\n")]);
    assert_lacks(&sandbox.run(". --style=api").clean(), &["Defaults"]);
}

#[test]
fn joined_output_heads_each_file_with_its_path() {
    let sandbox = Sandbox::with(&[("in/a.py", PYTHON), ("in/b.py", PYTHON)]);
    for style in ["api", "docco"] {
        let output = sandbox.run(&format!("in --style={style}")).clean();
        let headings: Vec<_> = output.lines().filter(|line| line.starts_with("# ")).collect();
        assert_eq!(headings, ["# `in/a.py`", "# `in/b.py`"], "{style}");
    }
}

#[test]
fn a_page_folds_a_licence_away() {
    let sandbox = Sandbox::with(&[(
        "a.c",
        "/* Copyright 2020 Example. All rights reserved. */\n\n// Text\nint x;\n",
    )]);
    let page = sandbox.run("a.c --style=docco -t html -s").clean();
    let folded = &page[page.find("<details").unwrap()..page.find("</details>").unwrap()];
    assert_contains(folded, &["Copyright 2020"]);
    assert_lacks(folded, &["Text"]);
}

#[test]
fn a_site_links_a_reference_to_the_page_that_defines_it() {
    let sandbox = Sandbox::with(&[
        ("A.java", "/** Uses {@link B#go} and {@link Unknown}. */\npublic class A {}\n"),
        ("B.java", "/** Goes. */\npublic class B {\n  /** Go. */\n  public void go() {}\n}\n"),
    ]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    let page = sandbox.read("site/A.java.html");
    assert_contains(&page, &["href=\"B.java.html#B.go\"", " and <code>Unknown</code>"]);
}
