//! Which definitions the api style finds, and how it shows them.

use std::collections::BTreeSet;

use codedown::{Converter, Language, SourceFormat, Style, TargetFormat};

use crate::scanner::cases;
use crate::support::{Sandbox, assert_contains, assert_lacks, language, pipe};

pub struct Case {
    pub language: &'static Language,
    pub heading: String,
    pub source: String,
    pub expected: String,
}

/// In the files, a line of `--- gives` parts each source from what it must give.
pub fn cases_in(file: &str) -> Vec<Case> {
    let case = |(name, heading, text): (String, String, String)| {
        let (source, expected) = text.split_once("--- gives\n").expect(&heading);
        Case {
            language: language(&name),
            heading,
            source: source.into(),
            expected: expected.into(),
        }
    };
    cases(file).into_iter().map(case).collect()
}

pub fn all_cases() -> Vec<Case> {
    ["api.txt", "api_languages.txt", "api_owners.txt"].into_iter().flat_map(cases_in).collect()
}

pub fn converter(language: &'static Language) -> Converter {
    Converter::new(SourceFormat::Source(language), TargetFormat::Markdown).style(Style::Api)
}

fn reference(converter: &Converter, source: &str) -> String {
    crate::laws::convert(converter, source.as_bytes()).output
}

#[test]
fn each_case_gives_its_markdown() {
    for Case { language, heading, source, expected } in all_cases() {
        assert_eq!(reference(&converter(language), &source), expected, "{heading}");
    }
}

#[test]
fn every_language_with_definitions_has_a_case_with_an_item() {
    let with_items = all_cases().into_iter().filter(|case| case.expected.contains("## `"));
    let covered: BTreeSet<_> = with_items.map(|case| case.language.name()).collect();
    let mut others: Vec<_> = Language::all().map(Language::name).collect();
    others.retain(|name| !covered.contains(name));
    others.sort_unstable();
    assert_eq!(others, ["css", "dockerfile", "html_code", "meson", "toml", "xml_code", "yaml"]);
}

#[test]
fn the_path_heads_the_reference() {
    let converter = converter(language("python")).path("src/queue.py");
    assert_eq!(reference(&converter, "'''A queue.'''\n"), "# `src/queue.py`\n\nA queue.\n");
}

#[test]
fn a_file_without_documentation_gives_nothing() {
    assert_eq!(reference(&converter(language("c")).path("a.c"), "int a(void) {}\n"), "");
}

#[test]
fn private_shows_what_the_cases_hide() {
    for case in all_cases().iter().filter(|case| case.source.contains("Hidden")) {
        let shown =
            pipe(&format!("--style=api --private -f {}", case.language.name()), &case.source);
        let count = |text: &str| text.matches("Hidden").count();
        assert_eq!(count(&shown), count(&case.source), "{}\n{shown}", case.heading);
    }
}

#[test]
fn a_link_leads_to_the_line_of_the_name() {
    let converter = converter(language("rust")).path("a b.rs").source_url("/{path}#L{line}");
    let markdown = reference(&converter, "#[inline]\n/// One,\n/// two.\n#[cold]\npub fn a() {}\n");
    assert_contains(&markdown, &["## [`a`](/a%20b.rs#L5)\n"]);
}

#[test]
fn a_long_value_is_left_out() {
    let source = format!("/// A table.\npub const A: [u8; 40] = [\n{}];\n", "    1,\n".repeat(40));
    let markdown = reference(&converter(language("rust")), &source);
    assert_contains(&markdown, &["\npub const A: [u8; 40] = …\n"]);
}

fn with_a_test_file() -> Sandbox {
    Sandbox::with(&[("a.py", "'''Library.'''\n"), ("test_a.py", "'''Checks.'''\n")])
}

#[test]
fn a_walk_skips_test_files() {
    let markdown = with_a_test_file().run("--style=api .").succeeded();
    assert_contains(&markdown, &["Library."]);
    assert_lacks(&markdown, &["Checks."]);
}

#[test]
fn include_brings_test_files_back() {
    let markdown = with_a_test_file().run("--style=api --include test_*.py .").succeeded();
    assert_contains(&markdown, &["Checks."]);
}

#[test]
fn a_module_of_a_library_that_is_called_test_is_no_test() {
    let source = "defmodule App.Test do\n  @moduledoc \"Helpers.\"\nend\n";
    let markdown = Sandbox::with(&[("lib/app/test.ex", source)]).run("--style=api .").succeeded();
    assert_contains(&markdown, &["Helpers."]);
}

#[test]
fn a_comment_of_several_megabytes_is_whole() {
    let lines = "One more line of it.\n".repeat(150_000);
    for (name, source) in [
        ("c", format!("/**\n{lines}End. */\nint a(void);\n")),
        ("rust", format!("{}/// End.\npub fn a() {{}}\n", lines.replace("One", "/// One"))),
        ("python", format!("def a():\n    \"\"\"\n{lines}End.\"\"\"\n")),
    ] {
        let markdown = reference(&converter(language(name)), &source);
        assert!(markdown.ends_with(&format!("```\n\n{lines}End.\n")), "{name}");
    }
}

#[test]
fn a_reference_in_a_site_leads_to_its_own_overload() {
    let source = "public class Jar {\n/** By count. */ public void fill(int n) {}\n\
        /** By name. */ public void fill(String name) {}\n\
        /** See {@link #fill(String)}. */ public void top() {}\n}\n";
    let sandbox = Sandbox::with(&[("Jar.java", source)]);
    sandbox.run("--style=api -t html Jar.java --out-dir site").succeeded();
    let page = sandbox.read("site/Jar.java.html");
    assert_contains(&page, &["href=\"#Jar.fill(String)\"><code>fill(String)"]);
    let (above, below) = page.split_once("id=\"Jar.fill(String)\"").unwrap();
    assert!(above.contains("By count.") && below.contains("By name."));
}

#[test]
fn a_walk_takes_terraform_but_no_other_settings() {
    let sandbox = Sandbox::with(&[
        ("variables.tf", "variable \"zone\" {\n  description = \"Where to run.\"\n}\n"),
        ("settings.toml", "# Settings.\n\nsize = 1\n"),
    ]);
    let markdown = sandbox.run("--style=api .").succeeded();
    assert_contains(&markdown, &["Where to run."]);
    assert_lacks(&markdown, &["Settings."]);
}
