//! Which lines the scanner takes for comments, and how users' languages meet the built-in ones.

use codedown::Language;

use crate::support::{Sandbox, assert_contains, assert_lacks, pipe, project, text_of};

/// The cases in a file of `tests/cases`: each one's language, heading and text.
pub fn cases(file: &str) -> Vec<(String, String, String)> {
    let text = std::fs::read_to_string(project("tests/cases").join(file)).unwrap();
    let case = |case: &str| {
        let (heading, text) = case.split_once('\n').unwrap();
        (
            heading.split(':').next().unwrap().to_owned(),
            heading.to_owned(),
            format!("{}\n", text.trim_end()),
        )
    };
    format!("\n{text}").split("\n=== ").skip(1).map(case).collect()
}

#[test]
fn only_the_lines_that_say_so_are_prose() {
    for (language, heading, source) in cases("scanner.txt") {
        let code = pipe(&format!("--style=docco -f {language} -t code"), &source);
        let found: Vec<_> = code.lines().filter(|line| !line.is_empty()).collect();
        let expected: Vec<_> = source.lines().filter(|line| !line.contains("PROSE")).collect();
        assert_eq!(found, expected, "{heading}");
    }
}

#[test]
fn a_long_line_of_openers_comes_out_whole() {
    for (language, unit) in [
        ("javascript", "(/["),
        ("javascript", "<a {"),
        ("javascript", "`${"),
        ("php", "// ?><?"),
        ("bash", "<<a "),
        ("sql", "'\\' "),
        ("haskell", "[a"),
        ("html_code", "<script type='"),
        ("css", "a:"),
        ("yaml", "[a, "),
        ("markdown", "[**"),
    ] {
        let fence = format!("```{language}\n{}\n```\n", unit.repeat(20_000));
        let page = text_of(&pipe("-f markdown -t html -s", fence));
        assert!(page.contains(unit.repeat(20_000).trim_end()), "{unit} in {language}");
    }
}

#[test]
fn formats_that_only_fences_have_are_no_languages() {
    for name in ["json", "ini", "diff", "markdown", "console"] {
        assert!(
            Language::named(name).is_none() && Language::for_path(format!("a.{name}")).is_none()
        );
    }
}

fn with_table(table: &str) -> Sandbox {
    Sandbox::with(&[("rows.toml", &format!("[[language]]\n{table}\n"))])
}

#[test]
fn a_table_with_a_newly_built_in_name_inherits_nothing() {
    let sandbox = with_table("name = 'groovy'\nline_comment = '!'");
    let markdown =
        sandbox.pipe("--languages rows.toml -f groovy --style=docco", "! a\n/* b */\n").clean();
    assert_eq!(markdown, "a\n\n```groovy\n/* b */\n```\n");
}

#[test]
fn a_table_with_a_newly_built_in_alias_keeps_its_own_name() {
    let sandbox = with_table("name = 'objc'\nline_comment = '!'");
    assert_eq!(
        sandbox.pipe("--languages rows.toml -f objc --style=docco", "x\n").clean(),
        "```objc\nx\n```\n"
    );
}

#[test]
fn a_users_extension_outranks_a_newly_built_in_file_name() {
    let sandbox = with_table("name = 'mine'\nextensions = ['build']\nline_comment = '!'");
    sandbox.write("meson.build", "! ! mine\n# # theirs\n");
    assert_eq!(sandbox.run("--languages rows.toml meson.build").clean(), "mine\n");
}

#[test]
fn a_users_extension_outranks_a_newly_built_in_name_as_a_label() {
    let sandbox = with_table("name = 'mine'\nextensions = ['vue']\nline_comment = '!'");
    assert_eq!(
        sandbox.pipe("--languages rows.toml -f md -t code --lang=vue", "```mine\nx\n```\n").clean(),
        "x\n"
    );
}

#[test]
fn a_table_without_tokens_changes_a_newly_built_in_language() {
    let sandbox = with_table("name = 'groovy'\nextensions = ['nf']");
    sandbox.write("a.nf", "// // a\n");
    assert_eq!(sandbox.run("--languages rows.toml a.nf").clean(), "a\n");
}

#[test]
fn a_table_gives_keywords() {
    let sandbox = with_table("name = 'mine'\nline_comment = '#'\nkeywords = ['end-if']");
    let html = sandbox
        .pipe("--languages rows.toml -f code --lang=mine -t html -s", "end-if end\n")
        .clean();
    assert_contains(&html, &["<span class=\"hl-keyword\">end-if</span>"]);
    assert_lacks(&html, &["end</span>"]);
}

#[test]
fn a_keyword_must_be_a_word() {
    let sandbox = with_table("name = 'c'\nkeywords = ['a b']");
    sandbox.run("--languages rows.toml -f c").says(2, &["rows.toml:3: error:", "a keyword is"]);
}
