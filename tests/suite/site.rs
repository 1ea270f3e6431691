//! `--out-dir` with HTML.

use crate::support::{Sandbox, assert_contains, assert_lacks, attributes};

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

#[test]
fn a_site_has_indexes_one_stylesheet_and_its_images() {
    let sandbox = sources();
    sandbox.run("src -t html --out-dir site -M title=Manual").clean();
    let expected = "codedown.css|index.html|src/README.md.html|src/img/logo.svg|src/index.html|src/index.js.html|\
        src/lib/deep/a b.c.html|src/lib/deep/index.html|src/lib/index.html|src/lib/index.source.html";
    assert_eq!(sandbox.names("site").join("|"), expected);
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
fn a_link_to_a_file_without_a_page_is_left_alone() {
    let sandbox =
        Sandbox::with(&[("a.md", "[x](plain.c) [y](https://a.b/a.md)"), ("plain.c", "int x;\n")]);
    sandbox.run(". -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/a.md.html"), &["\"plain.c\"", "\"https://a.b/a.md\""]);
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
    assert_eq!(sandbox.names("work/site"), ["a.md.html", "codedown.css", "index.html"]);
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
    assert_eq!(large - medium, medium - small);
}

#[test]
fn the_docco_style_escapes_html_in_comments_but_not_in_markdown_files() {
    let sandbox = Sandbox::with(&[("README.md", "<b>bold</b>"), ("a.c", "// <b>text</b>\n")]);
    let expected = "<p><b>bold</b></p>\n<p>&lt;b&gt;text&lt;/b&gt;</p>\n";
    assert_eq!(sandbox.run(". --style=docco -t html").clean(), expected);
    assert_lacks(&sandbox.run(". --style=docco -t html --raw-html=escape").clean(), &["<b>"]);
}
