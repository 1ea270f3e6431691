//! The built-in HTML.

use crate::support::{Run, Sandbox, assert_contains, assert_lacks, attributes, pipe, text_of};

fn title_of(arguments: &str, markdown: &str) -> String {
    let html = Sandbox::with(&[("in.md", markdown)]).run(&format!("-s in.md {arguments}")).clean();
    html.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0.to_owned()
}

#[test]
fn a_fragment_is_plain_commonmark_with_extensions() {
    let source = "// // # \"T\"\n///BEGIN///\na < b\n///END///\n";
    assert_eq!(
        pipe("-f c -t html", source),
        "<h1>&quot;T&quot;</h1>\n<blockquote>\n<pre><code>a &lt; b\n</code></pre>\n</blockquote>\n"
    );
    let html = pipe("-f md", "|a|\n|-|\n|b|\n\n- [x] ~~c~~[^n] ![\"](p)\n\n[^n]: d\n");
    assert_contains(
        &html,
        &["<table>", "type=\"checkbox\"", "<del>", "footnote-definition", "alt=\"&quot;\""],
    );
}

#[test]
fn html_needs_no_other_program() {
    let sandbox = Sandbox::with(&[("a.c", "// // # T\n")]);
    let html = Run::of(sandbox.command("a.c -t html --toc").env("PATH", ""), "").clean();
    assert_contains(&html, &["<style>", "prefers-color-scheme"]);
    assert_lacks(&html, &["http:", "https:", "<script", "<link", "@import", "url("]);
}

#[test]
fn the_title_comes_from_the_first_source_that_has_one() {
    assert_eq!(title_of("-M title=One --metadata title:Given", "% Block\n\n# Heading\n"), "Given");
    assert_eq!(title_of("", "% The *block*\n% Ann; Bo\n\n# Heading\n"), "The block");
    assert_eq!(
        title_of(
            "",
            "---\ntags: [a, b]\nmeta: {title: no}\ntitle: \"1. Yaml: yes\"\n---\n# Heading\n"
        ),
        "1. Yaml: yes"
    );
    assert_eq!(title_of("", "---\nno yaml\n---\n"), "no yaml");
    assert_eq!(title_of("", "text\n\n## A `Vec<T>`\n"), "A Vec&lt;T&gt;");
    assert_eq!(title_of("", "text\n"), "in.md");
    assert_eq!(pipe("-f md", "---\ntitle: é\n---\ntext\n"), "<p>text</p>\n");
}

#[test]
fn anchors_are_unique_and_match_githubs() {
    let html = pipe(
        "-f md --toc",
        "# Hello, World!\n## Hello world\n## hello-world-1\n### `a_b` & Ünï — x\n# note\n[^note]\n\n[^note]: n\n",
    );
    let ids =
        ["hello-world", "hello-world-1", "hello-world-1-1", "a_b--ünï--x", "note", "note:note"];
    assert_eq!(attributes(&html, "id"), ids);
    assert!(attributes(&html, "href").iter().all(|href| ids.contains(&&href[1..])));
}

#[test]
fn headings_are_numbered_by_nesting() {
    assert_eq!(
        text_of(&pipe("-f md -N", "## a\n#### b\n### c\n## d\n")),
        "1 a\n1.1 b\n1.2 c\n2 d\n"
    );
}

#[test]
fn linked_stylesheets_replace_the_built_in_one() {
    let html = pipe("-f md -c a.css --css b\".css", "x");
    assert_eq!(attributes(&html, "href"), ["a.css", "b&quot;.css"]);
    assert_lacks(&html, &["<style>"]);
}

#[test]
fn code_is_highlighted_and_the_program_differs_from_examples() {
    let sandbox = Sandbox::with(&[
        ("a.py", "# # ```c\n# # int x;\n# # ```\n###BEGIN###\ndef f(): pass\n###END###\n"),
        ("q.c.md", ">     return 1;\n"),
    ]);
    let html = sandbox.run("a.py q.c.md -s -t html").clean();
    assert_contains(
        &html,
        &[
            "<main>\n<pre><code class=\"language-c\"><span class=\"hl-keyword\">int</span>",
            "<div class=\"literal\"><blockquote><pre><code class=\"language-python\"><span class=\"hl-keyword\">def</span>",
            "<span class=\"hl-keyword\">return</span>",
        ],
    );
}

#[test]
fn titles_names_and_code_stay_text() {
    let code = "if (a<b && c>\"</code><script>\") {}";
    let sandbox = Sandbox::with(&[("a.c", &format!("///BEGIN///\n{code}\n///END///\n"))]);
    let html = sandbox.run("a.c -s -t html --metadata title=</title><script>").clean();
    assert_lacks(&html, &["<script>"]);
    assert_contains(&text_of(&html), &["</title><script>", code]);
    #[cfg(unix)]
    {
        sandbox.write("<b>.c", "// // x\n");
        sandbox.run("<b>.c -t html --out-dir out").clean();
        assert_lacks(&(sandbox.read("out/index.html") + &sandbox.read("out/<b>.c.html")), &["<b>"]);
    }
}

#[test]
fn raw_html_is_kept_or_escaped() {
    let markdown = "<div>\n*a* `<b>` <std::x> <https://a.b>\n\n[x](JaVa&#9;Script:f()) ![y](data:text/html,z) [z](<a b>)\n";
    assert_contains(&pipe("-f md", markdown), &["<div>"]);
    let expected = "<p>&lt;div&gt;\n<em>a</em> <code>&lt;b&gt;</code> &lt;std::x&gt; <a href=\"https://a.b\">https://a.b</a></p>\n\
        <p><a href=\"\">x</a> <img src=\"\" alt=\"y\" /> <a href=\"a%20b\">z</a></p>\n";
    assert_eq!(pipe("-f md --raw-html=escape", markdown), expected);
    assert_lacks(
        &pipe("-f md --raw-html=escape", "](<script> <a title=x://y>\n\n<img/src=x@y>\n"),
        &["<script", "<a title", "<img"],
    );
}

#[test]
fn side_by_side_has_sections_and_the_sources_line_numbers() {
    let source = "x = 0\n# # One\n###BEGIN###\n\ns = '''\n###END###\n# # Two\n###BEGIN###\nif\n'''\n###END###\n";
    for (options, source, lines) in [
        ("", source.to_owned(), vec!["5", "9", "10"]),
        ("--fenced", source.to_owned(), vec!["4", "5", "9", "10"]),
        (
            "--style=elephantmark",
            source.replace("###BEGIN###", "# # #").replace("###END###", "# # #"),
            vec!["5", "9", "10"],
        ),
    ] {
        let html = pipe(&format!("-f python -t html --layout=side-by-side {options}"), source);
        assert_eq!(attributes(&html, "id"), ["section-1", "section-2"]);
        assert_eq!(attributes(&html, "data-line"), lines);
        assert_contains(&html, &["<span class=\"hl-string\">if</span>"]);
    }
    let html = pipe(
        "-f c -t html --layout=side-by-side --style=docco",
        "a;\n/* Vec<T>\n */\n\nb;\n\nc;\n",
    );
    assert_eq!(attributes(&html, "data-line"), ["1", "5", "6", "7"]);
    assert_eq!(
        attributes(
            &pipe("-f md --layout=side-by-side --fenced", "a\n\n>     b\n\n```\nc\n```\n"),
            "data-line"
        ),
        ["3", "6"]
    );
}

#[test]
fn the_contents_list_has_three_levels_unless_told_otherwise() {
    let entries = |options: &str| {
        pipe(&format!("-f md --toc {options}"), "# a\n## b\n### c\n#### d\n")
            .matches("<li>")
            .count()
    };
    assert_eq!((entries(""), entries("--toc-depth=1")), (3, 1));
}

#[test]
fn a_repeated_line_is_highlighted_by_where_it_stands() {
    let html = pipe("-f code --lang=c -t html -s", "return;\n/*\nreturn;\n*/\nreturn;\n");
    let class_of = |(at, _): (usize, &str)| html[..at].rsplit('"').nth(1).unwrap();
    let classes: Vec<_> = html.match_indices("return").map(class_of).collect();
    assert_eq!(classes, ["hl-keyword", "hl-comment", "hl-keyword"]);
}

#[test]
fn null_in_front_matter_is_no_value() {
    let html = pipe(
        "-f md -s",
        "---\nauthor: null\ndate: ~\ntitle: NULL\nsubtitle: 'null'\n---\n# Real\n",
    );
    assert_contains(&html, &["<title>Real</title>", "<p class=\"subtitle\">null</p>"]);
    assert_lacks(&html, &["\"author\"", "\"date\""]);
}
