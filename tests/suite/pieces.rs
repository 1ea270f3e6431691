//! What a reader knows reaches the writer, and is not guessed again from Markdown.

use crate::pandoc::both_versions;
use crate::support::{Sandbox, assert_contains, assert_lacks, attributes, pipe, project};

#[test]
fn a_comment_never_becomes_a_command() {
    assert_eq!(pipe("--style=docco -f sh -t code", "# >     echo BOOM\nls\n"), "ls\n");
    assert_eq!(pipe("--style=docco -f sh -t code --fenced", "# ```\n# BOOM\n# ```\nls\n"), "ls\n");
    assert_eq!(pipe("-f sh -t code", "# # >     BOOM\n###BEGIN###\nls\n###END###\n"), "ls\n");
}

#[test]
fn a_literal_block_is_code_whatever_the_prose_leaves_open() {
    for opener in ["```", "<!--", "> quoted"] {
        assert_eq!(
            pipe("-f c -t code", format!("// // {opener}\n///BEGIN///\nx\n///END///\n")),
            "x\n"
        );
    }
}

#[test]
fn fences_in_marked_comments_are_code_on_request() {
    assert_eq!(pipe("-f c -t code --lang=sh", "// // ```sh\n// // make\n// // ```\n"), "make\n");
}

#[test]
fn a_licence_tag_inside_a_comment_is_no_part_of_the_program() {
    let source = "/*\n * SPDX-License-Identifier: MIT\n */\nint x;\n";
    assert_eq!(pipe("--style=docco -f c -t code", source), "int x;\n");
    assert_contains(
        &pipe("--style=docco -f c -t go", source),
        &["// //  * SPDX-License-Identifier"],
    );
}

#[test]
fn a_page_and_the_program_agree_on_the_fences() {
    let markdown = "```py\na\n```\n\n```sh\nb\n```\n\n- ```py\n  c\n  ```\n\n> Said:\n>\n>     d\n";
    for (options, listings) in [("--lang=py", 2), ("--fenced", 3)] {
        let code = pipe(&format!("-f md -t code {options}"), markdown);
        let page = pipe(&format!("-f md -s {options}"), markdown);
        assert_eq!(
            (code.lines().count(), page.matches("<div class=\"literal\">").count()),
            (listings, listings)
        );
    }
}

fn joined_inputs(sandbox: &Sandbox) {
    for name in ["a", "b"] {
        let text = format!("[x][1] [1] c[^n] ![](p.png)\n\n[1]: /{name}\n\n[^n]: Note {name}.\n");
        sandbox.write(format!("{name}/in.md"), text);
        sandbox.write(format!("{name}/p.png"), std::fs::read(project("docs/page.png")).unwrap());
    }
}

fn assert_each_keeps_its_own(html: &str, images: [&str; 2]) {
    let links: Vec<_> =
        attributes(html, "href").into_iter().filter(|url| url.starts_with('/')).collect();
    assert_eq!(links, ["/a", "/a", "/b", "/b"]);
    assert_eq!(attributes(html, "src"), images);
    assert_contains(html, &["Note a.", "Note b."]);
    let ids = attributes(html, "id");
    assert!(ids.iter().all(|id| ids.iter().filter(|other| id == *other).count() == 1), "{ids:?}");
}

#[test]
fn joined_inputs_keep_their_own_links_notes_and_images() {
    let sandbox = Sandbox::with(&[("out/.keep", "")]);
    joined_inputs(&sandbox);
    assert_each_keeps_its_own(&sandbox.run("a/in.md b/in.md").clean(), ["a/p.png", "b/p.png"]);
    sandbox.run("a/in.md b/in.md -s -o out/all.html").clean();
    assert_each_keeps_its_own(&sandbox.read("out/all.html"), ["../a/p.png", "../b/p.png"]);
}

#[test]
#[ignore = "needs Pandoc 2 and 3"]
fn the_same_holds_through_pandoc() {
    for bridge in both_versions() {
        joined_inputs(&bridge.sandbox);
        let html = bridge.run("a/in.md b/in.md -t html5 --wrap=none").clean();
        assert_each_keeps_its_own(&html, ["a/p.png", "b/p.png"]);
    }
}

#[test]
fn an_input_can_use_a_link_that_only_another_defines() {
    let sandbox = Sandbox::with(&[("a.md", "[shared]\n"), ("links.md", "[shared]: /url\n")]);
    assert_eq!(attributes(&sandbox.run("a.md links.md").clean(), "href"), ["/url"]);
}

#[test]
fn an_open_fence_ends_with_its_input() {
    let sandbox = Sandbox::with(&[("a.md", "````\nopen\n"), ("b.md", "# Next\n")]);
    assert_contains(&sandbox.run("a.md b.md").clean(), &["<h1>Next</h1>"]);
}

#[test]
fn the_style_does_not_touch_markdown_files() {
    let markdown = "![badge](b.svg)\n\n# License checker\n\na\n@b\n";
    let page = pipe("-f md -s --style=docco", markdown);
    assert_contains(&page, &["<title>License checker</title>"]);
    assert_eq!(page, pipe("-f md -s", markdown));
}

#[test]
fn code_that_is_slow_for_a_grammar_is_highlighted_to_its_end() {
    let code = format!("{}\n", "a::".repeat(100)).repeat(1500) + "return;\n";
    assert_contains(&pipe("-f code --lang=c++ -t html -s", code), &["hl-keyword\">return"]);
}

#[test]
fn a_page_too_large_to_hold_is_like_a_small_one() {
    let section = format!(
        "# Same\n\n{}\n\n```c\n/*\n{}*/ int x;\n```\n\n",
        "Text. ".repeat(100),
        "a\n".repeat(40_000)
    );
    let page = |sections: usize| pipe("-f md --toc", section.repeat(sections));
    let (small, large) = (page(1), page(20));
    let main = |page: &str| {
        page.split_once("<main>\n").unwrap().1.split_once("</main>").unwrap().0.to_owned()
    };
    assert!(main(&large).starts_with(&main(&small)));
    assert_contains(&large, &["<li><a href=\"#same-19\">", "<h1 id=\"same-19\">"]);
    assert_lacks(&large, &["\na\n"]);
}
