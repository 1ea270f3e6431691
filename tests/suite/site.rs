//! `--out-dir` with HTML.

use crate::support::{Run, Sandbox, assert_contains, assert_lacks, attributes, project};

pub fn sources() -> Sandbox {
    Sandbox::with(&[
        (
            "src/README.md",
            "# The project\n\n[code](lib/deep/a%20b.c#usage), [folder](lib/), <a href='index.js'>entry</a>\n\n![logo](img/logo.svg)\n",
        ),
        (
            "src/img/logo.svg",
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"9\" height=\"9\"/>",
        ),
        ("src/index.js", "// // # The entry\n"),
        ("src/lib/index", "#!/bin/sh\n# # A script\n"),
        (
            "src/lib/deep/a b.c",
            "// // # Deep\n// // ## Usage\n// // [up](../../README.md) <img src=\"../../img/logo.svg\">\n",
        ),
    ])
}

/// A site's files, less its scripts and their data.
pub fn pages_and_copies(sandbox: &Sandbox, site: &str) -> Vec<String> {
    sandbox.names(site).into_iter().filter(|name| !name.starts_with("codedown-site/")).collect()
}

#[test]
fn a_site_has_indexes_one_stylesheet_and_its_images() {
    let sandbox = sources();
    sandbox.run("src -t html --out-dir site -M title=Manual").clean();
    let expected = ".nojekyll|codedown.css|index.html|src/README.md.html|src/img/logo.svg|src/index.html|src/index.js.html|\
        src/lib/deep/a b.c.html|src/lib/deep/index.html|src/lib/index.html|src/lib/index.source.html";
    assert_eq!(pages_and_copies(&sandbox, "site").join("|"), expected);
    assert_contains(&sandbox.read("site/index.html"), &["<title>Manual</title>"]);
    let index = sandbox.read("site/src/index.html");
    assert_contains(
        &index,
        &[
            "<title>The project</title>",
            "<span>The entry</span>",
            "\"lib/deep/a%20b.c.html#usage\"",
            "\"index.js.html\">entry",
        ],
    );
    assert_contains(
        &sandbox.read("site/src/lib/deep/a b.c.html"),
        &["\"../../../codedown.css\"", "class=\"toc\"", "\"../../../index.html\">Manual"],
    );
}

#[test]
fn every_link_leads_somewhere_and_nothing_names_the_machine() {
    let sandbox = sources();
    sandbox.write("theme/own.css", "p {}");
    for (folder, options) in [("plain", ""), ("themed", "--css theme/own.css")] {
        sandbox.run(&format!("src -t html --out-dir {folder} {options}")).clean();
        for name in sandbox.names(folder).iter().filter(|name| name.ends_with(".html")) {
            let page = format!("{folder}/{name}");
            let html = sandbox.read(&page);
            assert_lacks(&html, &[sandbox.path("").to_str().unwrap()]);
            for url in [attributes(&html, "href"), attributes(&html, "src")].concat() {
                let (path, fragment) = url.split_once('#').unwrap_or((url, ""));
                let target = if path.is_empty() {
                    sandbox.path(&page)
                } else {
                    sandbox.path(&page).with_file_name(path.replace("%20", " "))
                };
                let text =
                    std::fs::read_to_string(target).unwrap_or_else(|_| panic!("{page}: {url}"));
                assert!(
                    fragment.is_empty() || attributes(&text, "id").contains(&fragment),
                    "{page}: {url}"
                );
            }
        }
    }
}

#[test]
fn a_linked_file_is_copied_unless_it_is_hidden_or_ignored() {
    let sandbox = Sandbox::with(&[
        ("a.md", "[a](LICENSE) [b](.env) [c](secret.txt) [d](.git/config) [e](https://a.b/a.md)"),
        ("LICENSE", "Terms"),
        ("unlinked.txt", "x"),
        (".env", "x"),
        (".git/config", "x"),
        (".gitignore", "secret.txt"),
        ("secret.txt", "x"),
    ]);
    sandbox.run(". -t html --out-dir site").succeeded();
    assert_eq!(
        pages_and_copies(&sandbox, "site"),
        [".nojekyll", "LICENSE", "a.md.html", "codedown.css", "index.html"]
    );
    assert_contains(&sandbox.read("site/a.md.html"), &["\"LICENSE\"", "\"https://a.b/a.md\""]);
}

#[test]
fn a_link_that_starts_with_a_slash_counts_from_the_root() {
    let sandbox = Sandbox::with(&[
        ("docs/deep/b.md", "[a](/docs/a.md#top-part)"),
        ("docs/a.md", "# Top part"),
    ]);
    sandbox.run(". -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/docs/deep/b.md.html"), &["\"../a.md.html#top-part\""]);
}

#[test]
fn a_dead_link_or_anchor_is_a_warning_with_its_line() {
    let sandbox = Sandbox::with(&[
        (
            "a.md",
            "# A\n\n[x](gone.md)\n\n[y](b.md#none)\n[z](#nor)\n\n[fine](b.md#there) [too](#a)\n",
        ),
        ("b.md", "# There\n"),
        ("c.c", "int x;\n\n// // Text\n// // [x](lost.c)\n"),
    ]);
    let run = sandbox.run(". -t html --out-dir site");
    run.says(0, &["a.md:3: warning", "a.md:5: warning", "a.md:6: warning", "c.c:4: warning"]);
    assert_eq!(run.stderr.lines().count(), 4);
    sandbox.run(". -t html --out-dir site --fail-if-warnings").says(1, &["gone.md"]);
}

#[test]
fn a_link_that_is_right_on_github_fails_no_run() {
    let sandbox = Sandbox::with(&[
        (
            "a.md",
            "# :tada: Party\n\n# Usage\n\n[a](#tada-party) [b](#Usage) [c](#user-content-usage) [d](b.c#L2) [e](bare)",
        ),
        ("b.c", "/** Text. */\nint f(void);\n"),
        ("bare/c.c", "int x;\n"),
    ]);
    sandbox
        .run(". --style=api -t html --out-dir site --fail-if-warnings")
        .says(0, &["a.md:5: note", "no pages"]);
}

#[test]
fn the_home_page_is_named_by_the_option_the_readme_or_the_folder() {
    let title = |readme: &str, options: &str| {
        let sandbox = Sandbox::with(&[("kit/README.md", readme), ("kit/a.md", "# A")]);
        sandbox.shell(&format!("cd kit; codedown . -t html --out-dir ../site {options}")).clean();
        let page = sandbox.read("site/index.html");
        page.split("title>").nth(1).unwrap().trim_end_matches("</").to_owned()
    };
    assert_eq!(title("# Kit", "-M title=Manual"), "Manual");
    assert_eq!(title("# Kit [![build](https://a.b/c.svg)](https://a.b)", ""), "Kit");
    assert_eq!(title("<h1 align=center>The <b>Kit</b></h1>", ""), "The Kit");
    assert_eq!(title("No heading.", ""), "kit");
}

#[test]
fn an_index_gives_the_first_sentence_of_each_file() {
    let sandbox = Sandbox::with(&[(
        "in/a.py",
        "# Copyright 2020 Example. All rights reserved.\n\n\"\"\"Parses input. And more.\"\"\"\n",
    )]);
    sandbox.run("in --style=api -t html --out-dir site").clean();
    let index = sandbox.read("site/in/index.html");
    assert_contains(&index, &["Parses input."]);
    assert_lacks(&index, &["And more", "Copyright"]);
}

#[test]
fn index_md_is_the_page_of_its_folder() {
    let sandbox =
        Sandbox::with(&[("docs/index.md", "# Guide\n\nWelcome."), ("docs/a.md", "[up](index.md)")]);
    sandbox.run("docs -t html --out-dir site").clean();
    assert_contains(
        &sandbox.read("site/docs/index.html"),
        &["<title>Guide</title>", "Welcome.", "a.md.html"],
    );
}

#[test]
fn converting_one_file_again_gives_the_site_that_a_whole_run_gives() {
    let sandbox = sources();
    sandbox.run("src -t html --out-dir site").clean();
    sandbox.write("src/index.js", "// // # Another entry\n// //\n// // New words.\n");
    sandbox.run("src/index.js -t html --out-dir site").clean();
    sandbox.run("src -t html --out-dir site --check").clean();
}

#[test]
fn a_site_is_the_same_for_any_number_of_jobs() {
    let sandbox = Sandbox::new();
    let corpus = project("corpus");
    for style in ["api", "docco"] {
        let site = |jobs: &str| {
            let folder = format!("{style}{jobs}");
            let mut command =
                sandbox.command(&format!("--style={style} -t html -j{jobs} --out-dir {folder}"));
            let run = Run::of(command.arg(&corpus), "");
            (run.stderr, sandbox.files(&folder))
        };
        let one = site("1");
        assert!(one.1.len() > 20 && one == site("7"), "{style}");
    }
}

#[test]
fn the_index_of_a_large_site_has_each_section_of_a_word_once() {
    let (sandbox, filler) = (Sandbox::new(), "a b c d e f g h\n\n".repeat(50_000));
    (0..4).for_each(|page| {
        sandbox.write(format!("{page}.md"), format!("zebra\n\n# Rest\n\n{filler}"))
    });
    sandbox.run(". -t html --out-dir site").clean();
    let all = |start: &str| -> String {
        let names = (0..).map(|shard| format!("site/codedown-site/{start}-{shard}.js"));
        names
            .take_while(|name| sandbox.path(name).exists())
            .map(|name| sandbox.read(&name))
            .collect()
    };
    let (words, text) = (all("words"), all("text"));
    let postings = words.split("[\"zebra\",[").nth(1).unwrap().split(']').next().unwrap();
    let sections: Vec<_> = text.split("\"]").collect();
    let mut number = 0;
    for posting in postings.split(',') {
        number += posting.parse::<usize>().unwrap() / 4;
        assert!(sections[number].ends_with("zebra"), "{number}");
    }
    assert_eq!(postings.split(',').count(), 4);
}

#[test]
fn pages_lead_to_their_neighbours_without_a_script() {
    let sandbox = Sandbox::with(&[("a.md", "A"), ("b.md", "B"), ("c.md", "C")]);
    sandbox.run(". -t html --out-dir site").clean();
    assert_contains(
        &sandbox.read("site/b.md.html"),
        &["rel=\"prev\" href=\"a.md.html\"", "rel=\"next\" href=\"c.md.html\""],
    );
}

#[test]
fn a_docco_page_has_an_anchor_for_each_line() {
    let sandbox = Sandbox::with(&[
        ("a.c", "// One\nint two;\n\n// Four\nint five;\n"),
        ("b.md", "[x](a.c#L2)"),
    ]);
    for layout in ["linear", "side-by-side"] {
        sandbox.run(&format!(". --style=docco --layout={layout} -t html --out-dir site")).clean();
        let page = sandbox.read("site/a.c.html");
        let lines: Vec<_> =
            attributes(&page, "id").into_iter().filter(|id| id.starts_with('L')).collect();
        assert_eq!(lines, ["L1", "L2", "L3", "L4", "L5"]);
    }
}

#[test]
#[ignore = "needs Pandoc"]
fn a_document_that_pandoc_reads_is_converted_when_it_is_included() {
    let sandbox =
        Sandbox::with(&[("in/a.rst", "Guide\n=====\n\nSome *text*.\n"), ("in/b.md", "[a](a.rst)")]);
    sandbox.run("in -t html --out-dir site --include *.{md,rst}").clean();
    assert_contains(&sandbox.read("site/in/a.rst.html"), &["<em>text</em>"]);
    assert_contains(&sandbox.read("site/in/b.md.html"), &["\"a.rst.html\""]);
}

#[cfg(unix)]
#[test]
fn nothing_is_copied_from_outside_the_tree() {
    let page = "![](../secret.png) ![](link.png) ![](key.png) ![](.env) ![](gone.png)";
    let sandbox =
        Sandbox::with(&[("secret.png", "secret"), ("work/a.md", page), ("work/.env", "secret")]);
    let run = sandbox.shell("cd work; ln -s ../secret.png link.png; ln -s .env key.png; codedown . -t html --out-dir site");
    run.says(
        0,
        &["../secret.png lies outside", "link.png lies outside", "gone.png does not exist"],
    );
    assert_eq!(
        pages_and_copies(&sandbox, "work/site"),
        [".nojekyll", "a.md.html", "codedown.css", "index.html"]
    );
}

#[test]
fn a_site_grows_linearly() {
    let size = |files: usize| {
        let sandbox = Sandbox::new();
        (0..files).for_each(|number| sandbox.write(format!("in/f{number:03}.c"), "// // # Page\n"));
        sandbox.run("in -t html --out-dir site").clean();
        sandbox.files("site").values().map(Vec::len).sum::<usize>()
    };
    let [small, medium, large] = [10, 110, 210].map(size);
    assert!((large - medium) * 100 < (medium - small) * 101, "{small}, {medium}, {large}");
}

#[test]
fn the_docco_style_escapes_html_in_comments_but_not_in_markdown_files() {
    let sandbox = Sandbox::with(&[("README.md", "<b>bold</b>"), ("a.c", "// <b>text</b>\n")]);
    let expected =
        "<p><b>bold</b></p>\n<h1><code>a.c</code></h1>\n<p>&lt;b&gt;text&lt;/b&gt;</p>\n";
    assert_eq!(sandbox.run(". --style=docco -t html").clean(), expected);
    assert_lacks(&sandbox.run(". --style=docco -t html --raw-html=escape").clean(), &["<b>"]);
}

#[test]
fn the_first_section_of_a_readme_does_not_name_the_site() {
    for readme in [
        "## Overview\n\n## Usage",
        "A kit.\n\n# Features\n\n# Usage",
        "<h3>Sponsors</h3>\n\n## Usage",
    ] {
        let sandbox = Sandbox::with(&[("kit/README.md", readme)]);
        sandbox.shell("cd kit; codedown . -t html --out-dir ../site").clean();
        assert_contains(&sandbox.read("site/index.html"), &["<title>kit</title>"]);
    }
}

#[test]
fn the_outline_has_definitions_however_deep_they_stand() {
    let source = "module A\n  class B\n    # Runs.\n    def run\n    end\n  end\nend\n";
    let sandbox = Sandbox::with(&[("a.rb", source)]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/a.rb.html"), &["<li><a href=\"#abrun\">"]);
}

#[test]
fn an_index_prefers_the_definition_that_a_file_is_named_after() {
    let source =
        "// Helps.\nfunc Help() {\n\t// A step.\n\tx()\n}\n\n// Holds bytes.\ntype ByteQueue int\n";
    let sandbox = Sandbox::with(&[("byte_queue.go", &format!("package a\n\n{source}"))]);
    for style in ["api", "docco"] {
        sandbox.run(&format!(". --style={style} -t html --out-dir site")).clean();
        assert_contains(&sandbox.read("site/index.html"), &["<p>Holds bytes.</p>"]);
    }
}

#[test]
fn an_index_takes_no_label_and_no_remark_inside_a_function_for_a_sentence() {
    let sandbox = Sandbox::with(&[
        ("a.js", "/** @since 2 */\nfunction f() {}\n"),
        ("b.c", "int f(void) {\n  // A step.\n  return 1;\n}\n"),
    ]);
    for style in ["api", "docco"] {
        sandbox.run(&format!(". --style={style} -t html --out-dir site")).clean();
        assert_lacks(&sandbox.read("site/index.html"), &["Since", "step."]);
    }
}

#[test]
fn an_index_takes_the_paragraph_that_a_comments_reader_chose() {
    let sandbox = Sandbox::with(&[
        ("a.rs", "//! **Not for use on any shared machine:** it locks.\n//!\n//! Counts sheep.\n"),
        ("b.rs", "//! ![ok](https://a.example/b.svg)\n//!\n//! Counts goats.\n"),
        ("c.rs", "use a;\n\n/// Counts cows.\n///\n/// # Errors\n///\n/// None.\npub fn c() {}\n"),
        ("d.md", "**Status:** draft\n\n**Pigs** are counted.\n"),
    ]);
    for style in ["api", "docco"] {
        sandbox.run(&format!(". --style={style} -t html --out-dir site")).clean();
        assert_contains(
            &sandbox.read("site/index.html"),
            &["<p>Counts sheep.", "<p>Counts goats.", "<p>Counts cows.", "<p>Pigs are counted."],
        );
    }
}

#[test]
fn references_that_show_the_same_text_lead_to_their_own_targets() {
    let source = "/// [`go`](A) or [`go`](B).\npub fn f() {}\n/// One.\npub struct A;\n/// Two.\npub struct B;\n";
    let sandbox = Sandbox::with(&[("a.rs", source)]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    assert_contains(
        &sandbox.read("site/a.rs.html"),
        &["<a href=\"#A\"><code>go</code></a> or <a href=\"#B\"><code>go</code></a>."],
    );
}

#[test]
fn a_reference_inside_a_type_leads_to_that_types_member() {
    let class = |name| {
        format!(
            "/** A. */\npublic class {name} {{\n/** Puts. */\npublic void put() {{}}\n/** {name} {{@link #put}}. */\npublic void get() {{}}\n}}\n"
        )
    };
    let sandbox = Sandbox::with(&[("A.java", &(class("Stack") + &class("Queue")))]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    assert_contains(
        &sandbox.read("site/A.java.html"),
        &["Stack <a href=\"#Stack.put\">", "Queue <a href=\"#Queue.put\">"],
    );
}

#[test]
fn a_kept_page_of_the_docco_style_has_no_anchors_for_references() {
    let sandbox = Sandbox::with(&[
        ("a.rs", "pub fn go() {}\n"),
        ("b.rs", "/// See [`go`].\npub fn f() {}\n"),
    ]);
    sandbox.run("a.rs --style=docco -t html --out-dir site").clean();
    sandbox.run("b.rs --style=api -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/b.rs.html"), &["See <code>go</code>."]);
}

#[test]
fn a_package_speaks_for_its_folder() {
    let sandbox =
        Sandbox::with(&[("a.md", "A"), ("kit/__init__.py", "\"\"\"Small tools.\"\"\"\n")]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/index.html"), &["kit/</a> <p>Small tools.</p>"]);
}

#[test]
fn a_link_to_a_page_of_the_forge_fails_no_run() {
    let sandbox = Sandbox::with(&[("a.md", "[a](../../issues/new) [b](a.md?plain=1#L1)")]);
    sandbox.run(". -t html --out-dir site --fail-if-warnings").says(0, &["a.md:1: note"]);
}

#[test]
fn a_second_site_does_not_document_the_first() {
    let sandbox = Sandbox::with(&[("a.c", "/** Text. */\nint f(void);\n")]);
    sandbox.run(". --style=api -t html --out-dir site").clean();
    sandbox.run(". --style=docco -t html --out-dir tour").clean();
    assert_eq!(
        pages_and_copies(&sandbox, "tour"),
        [".nojekyll", "a.c.html", "codedown.css", "index.html"]
    );
}

#[test]
fn the_outline_of_a_docco_page_has_functions_without_a_comment() {
    for (name, source) in
        [("a.c", "int run(void) {}\n"), ("a.go", "func run() {}\n"), ("a.py", "def run(): pass\n")]
    {
        let sandbox = Sandbox::with(&[(name, source)]);
        sandbox.run(". --style=docco -t html --out-dir site").clean();
        assert_contains(
            &sandbox.read(&format!("site/{name}.html")),
            &["<a href=\"#L1\"><code>run</code>"],
        );
    }
}
