//! Folders that were written for MkDocs or mdBook, in a site. Their syntax is in `tests/cases/guides`.

use crate::refresh::{SECRETS, with_secrets};
use crate::repository_cases::check_all;
use crate::support::{Sandbox, assert_contains, assert_lacks, attributes, text_of};

const SITES: [&str; 2] = ["--site", ". --style=api -t html --out-dir site"];

fn between<'a>(html: &'a str, start: &str, end: &str) -> &'a str {
    html.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// A case gives what the run says, and the content of the page of `docs/a.md` if there is one.
#[test]
fn each_page_is_read_as_its_tool_reads_it() {
    check_all("guides", |case, sandbox| {
        let run = sandbox.run(&format!("--site {}", case.arguments));
        let page = std::fs::read_to_string(sandbox.path("site/docs/a.md.html")).ok();
        assert_eq!(page.is_some(), run.status == Some(0), "{}", case.title);
        run.stderr.replace('\\', "/")
            + page.as_ref().map_or("", |own| between(own, "<main>\n", "</main>"))
    });
}

fn with_pages(settings: &[(&str, &str)], folder: &str) -> Sandbox {
    let sandbox = Sandbox::with(settings);
    for name in ["index", "a", "z", "part/b"] {
        sandbox.write(format!("{folder}/{name}.md"), format!("# Page {name}\n"));
    }
    sandbox
}

/// The lists of guides on the home page, with a bracket around each that is nested.
fn contents(sandbox: &Sandbox) -> String {
    sandbox.run("--site").clean();
    let home = sandbox.read("site/index.html");
    let lists = between(&home, "Guides</h2>", "</main>").replace("<ul>", "[").replace("</ul>", "]");
    text_of(&lists).lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

const NAV: (&str, &str) = (
    "mkdocs.yml",
    "nav:\n  - Last: z.md\n  - Part:\n    - part/b.md\n    - Home: https://example.org/\n  - index.md\n",
);

#[test]
fn nav_gives_the_order_and_the_titles_and_other_pages_follow() {
    let expected = "Last Part [ Page part/b Home ] Page index More [ Page a ] ]";
    assert_eq!(contents(&with_pages(&[NAV], "docs")), expected);
}

#[test]
fn without_nav_the_index_comes_first_and_folders_last() {
    let expected = "Page index Page a Page z Part [ Page part/b ] ]";
    assert_eq!(contents(&with_pages(&[("mkdocs.yml", "site_name: A\n")], "docs")), expected);
}

#[test]
fn a_summary_gives_the_order_the_parts_and_the_pages() {
    let summary = "# Summary\n\n[First](index.md)\n\n# Part\n\n- [Z](z.md)\n  - [B](part/b.md)\n- [Draft]()\n";
    let sandbox = with_pages(&[("book.toml", ""), ("src/SUMMARY.md", summary)], "src");
    assert_eq!(contents(&sandbox), "First Part [ Z [ B ] ] ]");
    assert_eq!(sandbox.names("site/src"), ["index.md.html", "part/b.md.html", "z.md.html"]);
}

#[test]
fn pages_that_mkdocs_excludes_are_left_out() {
    let sandbox =
        with_pages(&[("mkdocs.yml", "exclude_docs: |\n  part/\n  z.md # a draft\n")], "docs");
    assert_eq!(contents(&sandbox), "Page index Page a ]");
}

#[test]
fn each_page_leads_to_the_next_in_its_book() {
    let sandbox = with_pages(&[NAV], "docs");
    sandbox.run("--site").clean();
    let page = sandbox.read("site/docs/part/b.md.html");
    let steps = between(&page, "class=\"steps\"", "</nav>");
    assert_eq!(attributes(steps, "href"), ["../z.md.html", "../index.md.html"]);
}

#[test]
fn a_site_of_files_keeps_the_order_when_only_one_file_is_converted_again() {
    let sandbox = with_pages(&[NAV, ("a.py", "\"\"\"A.\"\"\"\n")], "docs");
    sandbox.write("docs/index.md", "!!! note\n    Text.\n");
    sandbox.run(SITES[1]).clean();
    let whole = sandbox.files("site");
    assert_contains(
        &sandbox.read("site/codedown-site/pages.js"),
        &[r#"["z.md.html","index.md.html","a.md.html"]"#],
    );
    sandbox.run("a.py --style=api -t html --out-dir site").clean();
    assert_eq!(sandbox.files("site"), whole);
}

#[test]
fn a_site_of_files_shows_items_too() {
    let files = [
        NAV,
        ("docs/z.md", "::: shop.buy\n"),
        ("shop/__init__.py", "def buy():\n    'Buys one.'\n"),
    ];
    let sandbox = Sandbox::with(&files);
    sandbox.run(SITES[1]).clean();
    assert_contains(&sandbox.read("site/docs/z.md.html"), &["id=\"shop.buy\"", "Buys one."]);
}

#[cfg(unix)]
#[test]
fn a_chapter_may_be_a_symbolic_link() {
    let sandbox = Sandbox::with(&[
        ("mkdocs.yml", "nav: [a.md, news.md]\n"),
        ("docs/a.md", "# A\n"),
        ("NEWS", "# News\n"),
    ]);
    std::os::unix::fs::symlink("../NEWS", sandbox.path("docs/news.md")).unwrap();
    assert_eq!(contents(&sandbox), "A News ]");
}

#[test]
fn a_link_without_its_extension_leads_to_the_page_anywhere() {
    for command in SITES {
        let sandbox = Sandbox::with(&[("docs/a.md", "[b](b#top)\n"), ("docs/b.md", "B.\n")]);
        sandbox.run(command).clean();
        assert_contains(&sandbox.read("site/docs/a.md.html"), &["href=\"b.md.html#top\""]);
    }
}

#[test]
fn one_page_or_a_fragment_is_read_as_plain_markdown() {
    let sandbox = Sandbox::with(&[NAV, ("docs/a.md", "!!! note\n\n--8<-- \"gone\"\n")]);
    for options in ["", "-s"] {
        assert_contains(
            &sandbox.run(&format!("docs/a.md {options}")).clean(),
            &["!!! note", "--8&lt;--"],
        );
    }
}

#[test]
fn books_among_the_tests_are_not_read() {
    let sandbox = Sandbox::with(&[
        ("tests/bad/book.toml", ""),
        ("tests/bad/src/a.md", "{{#include a.md}}\n"),
    ]);
    sandbox.run(". -t html --out-dir site").succeeded();
    assert_contains(&sandbox.read("site/tests/bad/src/a.md.html"), &["{{#include a.md}}"]);
}

/// The settings of each tool for the folder `docs`, and how a page there includes a file from the top.
const TOOLS: [(&str, &str, &str); 2] = [
    ("mkdocs.yml", "site_name: A\n", "--8<-- \"docs/FILE\"\n"),
    ("book.toml", "[book]\nsrc = \"docs\"\n", "{{#include FILE}}\n"),
];

#[test]
fn a_file_that_a_site_would_not_copy_is_refused_and_nothing_is_written() {
    for ((name, settings, include), (path, reason)) in
        TOOLS.into_iter().flat_map(|own| SECRETS.map(|secret| (own, secret)))
    {
        let sandbox = with_secrets();
        sandbox.write(format!("inner/{name}"), settings);
        sandbox.write("inner/docs/a.md", include.replace("FILE", &format!("../{path}")));
        sandbox.write("inner/docs/b.md", "B.\n");
        let run = sandbox.run("inner --site");
        assert_lacks(
            &run.says(1, &["a.md:1: error:", "cannot be included", reason]).stderr,
            &["secret"],
        );
        assert!(!sandbox.path("site").exists());
    }
}

#[test]
fn includes_that_never_end_are_refused_and_nothing_is_written() {
    for ((name, settings, include), command) in
        TOOLS.into_iter().flat_map(|own| SITES.map(|site| (own, site)))
    {
        for (last, reason) in [
            ("Text.\n", "includes too much"),
            ("", "includes too much"),
            (&include.replace("FILE", "0.md"), "cycle"),
        ] {
            let sandbox = Sandbox::with(&[(name, settings), ("docs/50.md", last)]);
            for level in 0..50 {
                sandbox.write(
                    format!("docs/{level}.md"),
                    include.replace("FILE", &format!("{}.md", level + 1)).repeat(2),
                );
            }
            sandbox.run(command).says(1, &[reason]);
            assert!(!sandbox.path("site").exists());
        }
    }
}

#[test]
fn a_check_sees_that_an_included_file_has_changed() {
    let sandbox = Sandbox::with(&[
        ("mkdocs.yml", "site_name: A\n"),
        ("docs/a.md", "--8<-- \"a.txt\"\n"),
        ("a.txt", "Old.\n"),
    ]);
    sandbox.run("--site").clean();
    sandbox.write("a.txt", "New.\n");
    sandbox.run("--site --check").says(1, &["a.md.html: error: this output is out of date"]);
}
