//! `--region`, and `--shift-heading-level-by`, which fits the text into its place.

use crate::support::{Sandbox, assert_contains, pipe};

const SOURCE: (&str, &str) = ("a.c", "// // # New\n");

fn filled(readme: &str, options: &str) -> String {
    let sandbox = Sandbox::with(&[SOURCE, ("README.md", readme)]);
    sandbox.run(&format!("a.c -o README.md {options}")).clean();
    sandbox.read("README.md")
}

#[test]
fn only_the_lines_between_the_markers_change() {
    let readme =
        |text: &str| format!("Top  \n<!-- codedown:begin -->\n{text}<!-- codedown:end -->\nEnd");
    assert_eq!(filled(&readme("Old\n\nlines\n"), "--region"), readme("# New\n"));
}

#[test]
fn a_name_picks_one_of_several_regions() {
    let readme = |text: &str| {
        format!(
            "<!-- codedown:begin a -->\nA\n<!-- codedown:end -->\n<!-- codedown:begin b -->\n{text}<!-- codedown:end -->\n"
        )
    };
    assert_eq!(filled(&readme(""), "--region=b"), readme("# New\n"));
}

#[test]
fn the_text_takes_the_line_ends_of_its_file() {
    let readme = |text: &str| format!("<!-- codedown:begin -->\r\n{text}<!-- codedown:end -->\r\n");
    assert_eq!(filled(&readme(""), "--region"), readme("# New\r\n"));
}

#[test]
fn markers_in_code_are_an_example() {
    let pair = |text: &str| format!("<!-- codedown:begin -->\n{text}<!-- codedown:end -->\n");
    let readme = |text: &str| format!("```\n{}```\n\n{}", pair(""), pair(text));
    assert_eq!(filled(&readme(""), "--region"), readme("# New\n"));
}

#[test]
fn a_missing_open_or_repeated_region_is_an_error_and_the_file_stays() {
    let pair = "<!-- codedown:begin -->\n<!-- codedown:end -->\n";
    for (readme, message) in [
        ("Text\n", "README.md: error: there is no such region"),
        ("Text\n\n<!-- codedown:begin -->\nMine\n", "README.md:3: error"),
        (&pair.repeat(2), "README.md:3: error"),
    ] {
        let sandbox = Sandbox::with(&[SOURCE, ("README.md", readme)]);
        sandbox.run("a.c -o README.md --region").says(1, &[message]);
        assert_eq!(sandbox.read("README.md"), readme);
    }
}

#[test]
fn check_compares_the_region_alone() {
    let sandbox = Sandbox::with(&[
        SOURCE,
        ("README.md", "Mine\n<!-- codedown:begin -->\n<!-- codedown:end -->\n"),
    ]);
    sandbox.run("a.c -o README.md --region --check").says(1, &["+# New"]);
    sandbox.run("a.c -o README.md --region").clean();
    sandbox.run("a.c -o README.md --region --check").clean();
}

#[test]
fn headings_are_shifted_without_pandoc_and_code_is_not() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("-f markdown -t markdown --shift-heading-level-by=2");
    let run = crate::support::Run::of(
        command.env("CODEDOWN_PANDOC", "none"),
        "# A\n\nB\n-\n\n```\n# c\n```\n",
    );
    assert_eq!(run.clean(), "### A\n\n#### B\n\n\n```\n# c\n```\n");
}

#[test]
fn a_heading_goes_no_deeper_than_six() {
    assert_eq!(pipe("-f c --shift-heading-level-by=3", "// // ##### A\n"), "###### A\n");
}

#[test]
fn a_region_in_a_list_keeps_its_indentation() {
    let readme = |text: &str| {
        format!("1.  Item\n\n    <!-- codedown:begin -->\n{text}    <!-- codedown:end -->\n")
    };
    assert_eq!(filled(&readme(""), "--region"), readme("    # New\n"));
}

#[test]
fn the_end_of_another_region_closes_nothing() {
    let readme = "<!-- codedown:begin a -->\nMine\n<!-- codedown:end b -->\n";
    let sandbox = Sandbox::with(&[SOURCE, ("README.md", readme)]);
    sandbox.run("a.c -o README.md --region=a").says(1, &["README.md:1", "not closed"]);
    assert_eq!(sandbox.read("README.md"), readme);
}

#[test]
fn lines_inside_pre_are_not_indented() {
    let host = "<div>\n  <!-- codedown:begin -->\n  <!-- codedown:end -->\n</div>\n";
    let sandbox = Sandbox::with(&[("a.md", "```\none\ntwo\n```\n\nText.\n"), ("a.html", host)]);
    sandbox.run("a.md -o a.html --region").clean();
    assert_contains(&sandbox.read("a.html"), &["  <pre><code>one\ntwo\n</code></pre>\n  <p>"]);
}

#[test]
fn a_file_in_utf_16_stays_so() {
    let readme = |text: &str| -> Vec<u8> {
        let text = format!("\u{feff}É\n<!-- codedown:begin -->\n{text}<!-- codedown:end -->\n");
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let sandbox = Sandbox::with(&[SOURCE]);
    sandbox.write("README.md", readme(""));
    sandbox.run("a.c -o README.md --region").clean();
    assert_eq!(sandbox.files("")["README.md"], readme("# New\n"));
}

#[test]
fn empty_lines_that_a_formatter_put_inside_the_markers_stay() {
    let readme =
        |text: &str| format!("<!-- codedown:begin -->\n\n{text}\n\n<!-- codedown:end -->\n");
    assert_eq!(filled(&readme("# New"), "--region --check"), readme("# New"));
    assert_eq!(filled(&readme("# Old"), "--region"), readme("# New"));
}

#[test]
fn a_name_after_a_space_gets_a_hint() {
    Sandbox::with(&[SOURCE]).run("a.c -o README.md --region usage").says(1, &["--region=usage"]);
}
