//! The library style as a command: its outlines, its pages and its site.

use std::collections::{BTreeMap, HashSet};

use crate::repository_cases::cases_in;
use crate::support::{
    Sandbox, assert_contains, assert_lacks, attributes, files_under, pipe, project, text_of,
};

pub fn shop() -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, text) in files_under(&project("tests/cases/shop")) {
        sandbox.write(name, text);
    }
    sandbox
}

fn shop_site() -> Sandbox {
    let sandbox = shop();
    sandbox.run("--site").clean();
    sandbox
}

/// The local links of the pages under `folder` that lead to no file or to no anchor.
fn dead_links(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let files = sandbox.files(folder);
    let pages = files.iter().filter(|(name, _)| name.ends_with(".html"));
    let pages: BTreeMap<_, _> =
        pages.map(|(name, text)| (name, str::from_utf8(text).unwrap())).collect();
    let mut dead = Vec::new();
    for (name, html) in &pages {
        for link in attributes(html, "href").into_iter().filter(|link| !link.contains("://")) {
            let decoded =
                |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut target: Vec<_> = name.split('/').map(str::to_owned).collect();
            if !file.is_empty() {
                target.pop();
                file.split('/').for_each(|step| {
                    if step == ".." { drop(target.pop()) } else { target.push(decoded(step)) }
                });
            }
            let target = target.join("/");
            let is_anchor =
                |id: &&str| text_of(id) == text_of(&decoded(anchor).replace('<', "&lt;"));
            let has_anchor = || {
                pages.get(&target).is_some_and(|page| attributes(page, "id").iter().any(is_anchor))
            };
            if !files.contains_key(&target) || !(anchor.is_empty() || has_anchor()) {
                dead.push(format!("{name}: {link}"));
            }
        }
    }
    dead
}

#[test]
fn an_outline_has_a_line_for_each_public_definition() {
    assert_eq!(shop().run(". -t outline").clean(), include_str!("../cases/shop.outline"));
}

#[test]
fn moving_wrapping_and_documenting_leave_an_outline_as_it_is() {
    let outline = |source| pipe("-f python -t outline", source);
    let changed = "class B:\n    \"\"\"Text.\"\"\"\n\n    x: int\n\ndef a(\n    one,  # first\n    two=2,\n):\n    pass\n";
    assert_eq!(outline("def a(one, two=2): pass\nclass B:\n    x: int\n"), outline(changed));
    assert_eq!(
        outline(changed),
        "B\tclass\tclass B\nB.x\tfield\tx: int\na\tfunction\tdef a(one, two=2)\n"
    );
}

#[test]
fn a_check_of_an_outline_fails_when_the_api_changes() {
    let sandbox = shop();
    sandbox.run(". -t outline -o API.txt").clean();
    sandbox.append("shop/_cart.py", "\ndef _helper(): pass\n");
    sandbox.run(". -t outline -o API.txt --check").clean();
    sandbox.append("shop/prices.py", "\ndef refund(): pass\n");
    sandbox.run(". -t outline -o API.txt --check").says(1, &["API.txt"]);
}

#[test]
fn a_json_line_has_every_key() {
    let sandbox = Sandbox::with(&[(
        "queue.py",
        "class Queue:\n    def put(self, other: 'Queue'):\n        \"Adds.\"\n",
    )]);
    let expected = concat!(
        r#"{"path":"queue.Queue.put","also":[],"kind":"method","parent":"queue.Queue","public":true,"#,
        r#""deprecated":false,"language":"python","file":"queue.py","line":2,"#,
        r#""declaration":"def put(self, other: 'Queue')","links":[{"name":"Queue","path":"queue.Queue"}],"doc":"Adds."}"#
    );
    assert_eq!(sandbox.run("queue.py -t jsonl").clean().lines().last(), Some(expected));
}

#[test]
fn options_that_do_not_fit_an_outline_are_refused() {
    shop().run(". -t outline --style=api").says(2, &["need the library style"]);
    shop().run(". -t jsonl --out-dir out").says(2, &["--output"]);
}

#[test]
fn a_run_that_finds_nothing_public_says_what_it_left_out() {
    let sandbox = Sandbox::with(&[("tests/a.py", "def f(): pass\n")]);
    sandbox.run("--site").says(0, &["found no public definitions; left out: 1 file of tests"]);
    assert!(!sandbox.path("site").exists());
}

#[test]
fn site_is_short_for_the_library_style_in_html() {
    let sandbox = shop_site();
    sandbox.run(". --style=library -t html --out-dir long").clean();
    assert_eq!(sandbox.files("site"), sandbox.files("long"));
}

#[test]
fn a_folder_after_site_without_an_equals_sign_gets_a_hint() {
    shop().run("--site out").says(1, &["write --site=out"]);
}

#[test]
fn a_site_has_pages_for_modules_types_with_methods_and_guides() {
    let mut pages = shop_site().names("site");
    pages.retain(|name| name.ends_with(".html"));
    let expected = [
        "docs/start.md.html",
        "index.html",
        "shop/Cart.html",
        "shop/GiftCart.html",
        "shop/index.html",
        "shop/prices/index.html",
    ];
    assert_eq!(pages, expected);
}

#[test]
fn the_home_page_has_the_readme_and_leads_to_modules_and_guides() {
    let home = shop_site().read("site/index.html");
    assert_contains(
        &home,
        &[
            "Sells things.",
            "href=\"shop/index.html\"",
            "<a href=\"docs/start.md.html\">Getting started</a>",
        ],
    );
}

#[test]
fn a_modules_page_has_its_import_its_text_and_first_sentences() {
    let text = text_of(&shop_site().read("site/shop/index.html"));
    assert_contains(
        &text,
        &["import shop", "A small shop.", "CartHolds items.\n", "def checkout("],
    );
    assert_lacks(&text, &["It starts empty"]);
}

#[test]
fn names_in_declarations_and_comments_are_links() {
    let page = shop_site().read("site/shop/Cart.html");
    assert_contains(
        &page,
        &[
            "<a href=\"index.html#Item\">Item</a>",
            "<a href=\"index.html#checkout\"><code>checkout</code></a>",
        ],
    );
}

#[test]
fn a_parameter_in_a_comment_is_no_link_to_its_namesake() {
    assert_contains(
        &shop_site().read("site/shop/Cart.html"),
        &["Adds so many, as <code>count</code> says."],
    );
}

#[test]
fn a_type_variable_in_a_comment_is_no_link_to_its_namesake() {
    let source = "pub struct Queue;\n/// Takes a [`Queue`].\npub fn f<Queue>() {}\n";
    assert_contains(&pipe("-f rust --style=library", source), &["\nTakes a `Queue`.\n"]);
}

#[test]
fn naming_a_folder_brings_its_files_back() {
    assert_contains(&shop().run(". tests -t outline").clean(), &["tests.test_cart.test_cart\t"]);
}

#[test]
fn the_copies_in_an_earlier_site_are_no_sources() {
    let sandbox = shop();
    sandbox.append("README.md", "\n[The source](shop/_cart.py)\n");
    let before = sandbox.run(". --private -t outline").clean();
    sandbox.run("--site").clean();
    assert_eq!(sandbox.run(". --private -t outline").clean(), before);
}

#[test]
fn what_is_deprecated_or_not_exported_looks_it() {
    let page = shop_site().read("site/shop/index.html");
    assert_contains(
        &page,
        &[
            "id=\"pay\" class=\"item deprecated\"",
            "<code>_Receipt</code></a> <span class=\"badge\">not exported",
        ],
    );
}

#[test]
fn a_member_below_a_label_says_that_it_is_protected() {
    let sandbox = Sandbox::new();
    sandbox.write("cart.hpp", "struct Cart {\n  void add();\nprotected:\n  void grow();\n};\n");
    sandbox.run("--site").clean();
    let (html, markdown) =
        (sandbox.read("site/cart.hpp/Cart.html"), sandbox.run("cart.hpp --style=library").clean());
    assert_eq!(html.matches(">protected</span>").count(), 1);
    assert_contains(&markdown, &["*Protected.* Source: `cart.hpp:4`", "\nSource: `cart.hpp:2`"]);
}

#[test]
fn a_readme_without_a_heading_is_listed_by_its_folder() {
    let sandbox = shop();
    sandbox.write("recipes/README.md", "Some recipes.\n");
    sandbox.run("--site").clean();
    assert_contains(&sandbox.read("site/index.html"), &[">recipes</a>"]);
}

#[test]
fn a_base_lists_its_heirs_and_lends_its_text() {
    let sandbox = shop_site();
    assert_contains(
        &sandbox.read("site/shop/Cart.html"),
        &["Inherited by <a href=\"GiftCart.html\">"],
    );
    assert_contains(&sandbox.read("site/shop/GiftCart.html"), &["Adds so many"]);
}

#[test]
fn overloads_share_a_heading_and_each_has_an_anchor() {
    let source = "package a;\npublic class Q {\n  public void put(int n) {}\n  /** As {@link #put(int)}. */\n  public void put(String s) {}\n}\n";
    let sandbox = Sandbox::with(&[("Q.java", source)]);
    sandbox.run("--site").clean();
    let page = sandbox.read("site/a/Q.html");
    assert_eq!(page.matches("<h3").count(), 1);
    assert_contains(
        &page,
        &["id=\"put\"", "id=\"put(int)\"", "id=\"put(String)\"", "href=\"#put%28int%29\""],
    );
}

#[test]
fn each_item_names_its_line_and_links_to_it() {
    let sandbox = shop();
    sandbox.run("--site --source-url=https://forge.example/{path}#L{line}").clean();
    assert_contains(
        &sandbox.read("site/shop/prices/index.html"),
        &["<a href=\"https://forge.example/shop/prices.py#L3\">shop/prices.py:3</a>"],
    );
}

#[test]
fn no_two_addresses_differ_only_in_case() {
    let class = |name: &str| format!("class {name}:\n    def f(self): pass\n");
    let sandbox = Sandbox::with(&[("a.py", &["URL", "Url", "url", "Index"].map(class).concat())]);
    sandbox.run("--site").clean();
    let names = sandbox.names("site/a");
    assert!(names.contains(&"Url.html".to_owned()));
    assert_eq!(names.iter().map(|name| name.to_lowercase()).collect::<HashSet<_>>().len(), 5);
}

#[test]
fn a_dead_link_of_a_guide_is_a_warning_and_is_left_as_text() {
    let sandbox = shop();
    sandbox.append("README.md", "\n[gone](gone.md) [nowhere](docs/start.md#nowhere)\n");
    sandbox
        .run("--site")
        .says(0, &["README.md:5: warning: the link to gone.md", "#nowhere is dead"]);
    assert_eq!(dead_links(&sandbox, "site"), [""; 0]);
}

#[test]
fn no_case_gives_a_dead_link_or_depends_on_the_jobs() {
    for case in cases_in("library") {
        let sandbox = case.sandbox();
        sandbox.run("--site=one -j1").succeeded();
        sandbox.run("--site=four -j4").succeeded();
        assert_eq!(dead_links(&sandbox, "one"), [""; 0], "{}", case.title);
        assert!(sandbox.files("one") == sandbox.files("four"), "{}", case.title);
    }
}

#[test]
fn the_markdown_has_the_same_pages_with_relative_links() {
    let sandbox = shop();
    sandbox.run(". --style=library --out-dir docs/api").clean();
    assert_eq!(
        sandbox.names("docs/api"),
        ["index.md", "shop/Cart.md", "shop/GiftCart.md", "shop/index.md", "shop/prices/index.md"]
    );
    assert_eq!(
        sandbox.read("docs/api/shop/Cart.md").split("[//]").next(),
        Some(include_str!("../cases/shop.Cart.md"))
    );
}

#[test]
fn the_markdown_has_nothing_that_mdx_takes_for_code() {
    let readme = "<p>Hi <b>there</b></p>\n\n<!-- x -->\n\n    a{b}\n\nSee [c][] and [d](e.md).\n\n[c]: https://c.example\n";
    let source = "\"\"\"import it, with {a}, 1 <2 and <https://a.example>.\"\"\"\n";
    let sandbox = Sandbox::with(&[("README.md", readme), ("a.py", source)]);
    sandbox.run(". --style=library --out-dir out").clean();
    assert_contains(
        &sandbox.read("out/index.md"),
        &["Hi there\n", "```\na{b}\n```\n", "See [c](https://c.example) and d."],
    );
    assert_contains(
        &sandbox.read("out/a/index.md"),
        &["&#105;mport it, with \\{a\\}, 1 \\<2 and [https://a.example](https://a.example)."],
    );
}

#[test]
fn pages_in_markdown_are_no_guides_of_a_later_site() {
    let sandbox = shop_site();
    sandbox.run(". --style=library --out-dir docs/api").clean();
    sandbox.run("--site --check").clean();
}

#[test]
fn the_page_of_a_type_that_is_gone_fails_a_check_until_it_is_pruned() {
    for (options, page) in [
        ("--site", "site/shop/GiftCart.html"),
        (". --style=library --out-dir api", "api/shop/GiftCart.md"),
    ] {
        let sandbox = shop();
        sandbox.run(options).clean();
        sandbox
            .write("shop/__init__.py", sandbox.read("shop/__init__.py").replace("GiftCart, ", ""));
        sandbox.run(options).says(0, &["--prune deletes it"]);
        sandbox.run(&format!("{options} --check")).says(1, &["GiftCart"]);
        sandbox.run(&format!("{options} --prune")).clean();
        assert!(!sandbox.path(page).exists());
    }
}

#[test]
fn a_file_of_the_users_is_kept_when_a_page_needs_its_name() {
    let sandbox = shop();
    sandbox.write("docs/index.md", "Mine.\n");
    sandbox.run(". --style=library --out-dir docs").says(0, &["its old text is kept"]);
    assert_eq!(sandbox.read(&sandbox.copies()[0]), "Mine.\n");
}

#[test]
fn one_document_has_all_the_pages_and_links_between_them() {
    let sandbox = shop();
    for options in ["-o out/all.html", "-s -o out/all.html"] {
        sandbox.write("out/all.html", "");
        sandbox.run(&format!(". --style=library {options}")).clean();
        assert_contains(&sandbox.read("out/all.html"), &["shop.Cart.add", "href=\"#shopitem\""]);
        assert_eq!(dead_links(&sandbox, "out"), [""; 0]);
    }
}

#[test]
fn an_include_never_leads_outside_the_inputs() {
    let source = "#![doc = include_str!(\"../../secret.md\")]\n#[path = \"../../secret.rs\"]\npub mod a;\npub fn f() {}\n";
    let sandbox = Sandbox::with(&[
        ("secret.md", "Secret.\n"),
        ("secret.rs", "pub fn secret() {}\n"),
        ("own/Cargo.toml", "[package]\nname = \"own\"\n"),
        ("own/src/lib.rs", source),
    ]);
    let run = sandbox.run("own -t jsonl");
    run.says(0, &["own/src/lib.rs:1: note", "own/src/lib.rs:3: note"]);
    assert_lacks(&run.text().to_lowercase(), &["secret"]);
}
