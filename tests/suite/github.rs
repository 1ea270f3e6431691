//! What pages take from GitHub's Markdown, and fragments do not.

use crate::support::{assert_contains, assert_lacks, pipe};

fn page(markdown: &str) -> String {
    let page = pipe("-f markdown -t html -s", markdown);
    page[page.find("<title>").unwrap()..].to_owned()
}

#[test]
fn a_bare_address_is_a_link_without_the_signs_after_it() {
    let html =
        page("See https://example.com/c_d_e. Or (www.example.com), but not `https://example.org`.");
    assert_contains(
        &html,
        &[
            "<a href=\"https://example.com/c_d_e\">https://example.com/c_d_e</a>.",
            "<a href=\"http://www.example.com\">www.example.com</a>)",
        ],
    );
    assert_lacks(&html, &["href=\"https://example.org"]);
}

#[test]
fn an_alert_has_its_title_in_place_of_its_marker() {
    for end in ["", "  ", "\\"] {
        let html = page(&format!("> [!WARNING]{end}\n> Hot."));
        assert_contains(&html, &[">Warning<", "<p>Hot.</p>"]);
        assert_lacks(&html, &["[!WARNING]"]);
    }
}

#[test]
fn only_known_emoji_codes_outside_code_are_replaced() {
    assert_contains(
        &page(":tada: :no_such: `:tada:` 10:30:45"),
        &["🎉 :no_such: <code>:tada:</code> 10:30:45"],
    );
}

#[test]
fn a_badge_is_in_neither_the_title_nor_the_anchor() {
    assert_contains(
        &page("# Kit [![Build status](b.svg)](c)"),
        &["<title>Kit</title>", "id=\"kit\""],
    );
}

#[test]
fn mathematics_is_kept_intact() {
    assert_contains(
        &page("$a_1 * b_1 * c$ and\n\n$$\n\\{x\\} \\\\ y_*\n$$"),
        &["$a_1 * b_1 * c$", "\\{x\\} \\\\ y_*"],
    );
}

#[test]
fn a_fragment_stays_commonmark() {
    let expected = "<blockquote>\n<p>[!NOTE]\n:tada: https://a.b</p>\n</blockquote>\n";
    assert_eq!(pipe("-f markdown -t html", "> [!NOTE]\n> :tada: https://a.b"), expected);
}

#[test]
fn a_single_page_has_no_script() {
    assert_lacks(&page("# A"), &["<script"]);
}

#[test]
fn a_bare_url_keeps_its_underscores() {
    let page = crate::support::pipe(
        "-f markdown -t html -s",
        "See https://a.example/__init__.py, *here*.",
    );
    assert_contains(&page, &["href=\"https://a.example/__init__.py\"", ", <em>here</em>.</p>"]);
}

#[test]
fn a_swallowing_tag_that_nothing_closes_is_text() {
    for (markdown, html) in [
        ("It wraps a <textarea> for you.", "a &lt;textarea&gt; for"),
        ("<TITLE> is set.\n\nMore.", "&lt;TITLE> is set."),
        ("A <script> tag: <script>f()</script>", "A &lt;script&gt; tag: <script>f()</script>"),
        ("<iframe src=a></iframe>", "<iframe src=a></iframe>"),
        ("A <plaintext>b</plaintext>", "A &lt;plaintext&gt;b"),
    ] {
        assert_contains(&page(markdown), &[html]);
    }
}

#[test]
fn a_heading_takes_the_id_that_its_author_chose() {
    let html =
        page("## Setup\n\n## First steps {#setup .wide}\n\n## Sets {a} \\{#b}\n\n## ${#list}");
    assert_contains(
        &html,
        &["<h2 id=\"setup-1\">Setup", "<h2 id=\"setup\">", "Sets {a} {#b}", "${#list}"],
    );
    assert_lacks(&html, &["{#setup"]);
}

#[test]
fn an_anchor_is_made_of_what_was_typed() {
    let html = page("## :thumbsup: Good\n\n## The $x$ case\n\n## 🚀 Fast");
    assert_contains(
        &html,
        &["<h2 id=\"thumbsup-good\"", "<h2 id=\"the-x-case\"", "<h2 id=\"-fast\""],
    );
}

#[test]
fn no_heading_takes_the_id_of_an_element() {
    for markdown in ["<div id=\"test\"></div>\n\n## Test", "## Test\n\n<div id=\"test\"></div>"] {
        assert_eq!(page(markdown).matches("id=\"test\"").count(), 1, "{markdown}");
    }
}
