//! Runs the commands of the README and of `docs/`.
//!
//! A fence's label says what it is for. `sh` is run, in a folder that holds `corpus/`. With
//! `needs=TOOL` it is run only by the ignored test, and with `ci` it must stand in `.ci/run`.
//! `--to=files` writes the fences with `file=NAME` there first, and `output` is what the last one printed.

use std::fs;

use crate::laws::fences;
use crate::support::{Sandbox, files_under, has_word, project};

#[derive(Clone, Copy, PartialEq)]
enum Tools {
    None,
    All,
}

fn pages() -> Vec<(String, String)> {
    let docs = files_under(&project("docs")).into_iter().filter(|(name, _)| name.ends_with(".md"));
    let docs = docs.map(|(name, text)| (format!("docs/{name}"), String::from_utf8(text).unwrap()));
    docs.chain([("README.md".to_owned(), fs::read_to_string(project("README.md")).unwrap())])
        .collect()
}

/// Returns how many blocks of commands ran.
fn run_pages(tools: Tools) -> usize {
    let mut count = 0;
    for (name, page) in pages() {
        let (sandbox, mut printed) = (Sandbox::new(), None);
        files_under(&project("corpus"))
            .into_iter()
            .for_each(|(name, text)| sandbox.write(format!("corpus/{name}"), text));
        sandbox.pipe("-f markdown -t files --out-dir .", &page).succeeded();
        for (label, text) in fences(&page) {
            let words: Vec<_> = label.split(' ').collect();
            match words[..] {
                [_, "output"] => assert_eq!(printed.take(), Some(text), "{name}"),
                ["sh", "ci"] => {}
                ["sh", _] if tools == Tools::None => {}
                ["sh", ..] => {
                    let run = sandbox.shell(&text);
                    assert_eq!(run.status, Some(0), "{name}:\n{text}{}{}", run.stderr, run.text());
                    (printed, count) = (Some(run.text()), count + 1);
                }
                _ => {}
            }
        }
    }
    count
}

#[cfg(unix)]
#[test]
fn the_commands_work_and_print_what_is_shown() {
    assert!(run_pages(Tools::None) > 10);
}

#[test]
#[ignore = "needs Pandoc, a PDF engine, Python, make, git, pre-commit and MkDocs"]
fn the_commands_that_need_other_tools_work() {
    assert!(run_pages(Tools::All) > 15);
}

#[test]
fn ci_runs_the_commands_that_build_or_test_the_project() {
    let script = fs::read_to_string(project(".ci/run")).unwrap();
    let blocks: Vec<_> = pages()
        .iter()
        .flat_map(|(_, page)| fences(page))
        .filter(|(label, _)| label == "sh ci")
        .collect();
    assert!(!blocks.is_empty());
    for command in blocks.iter().flat_map(|(_, text)| text.lines()) {
        let command = command.split('#').next().unwrap().trim();
        assert!(script.lines().any(|line| line.starts_with(command)), "{command}");
    }
}

#[test]
fn links_between_the_pages_lead_somewhere() {
    for (name, page) in pages() {
        for event in pulldown_cmark::Parser::new_ext(&page, pulldown_cmark::Options::all()) {
            use pulldown_cmark::{Event::Start, Tag};
            if let Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
                let file = dest_url.split('#').next().unwrap();
                assert!(
                    file.contains("://") || project(&name).with_file_name(file).exists(),
                    "{name}: {dest_url}"
                );
            }
        }
    }
}

#[test]
fn the_reference_names_every_option_and_language() {
    let page = |name: &str| fs::read_to_string(project(name)).unwrap();
    let help = crate::support::pipe("--help", "");
    let options: Vec<_> = help
        .split_whitespace()
        .filter(|word| word.starts_with("--") && !word.contains('='))
        .collect();
    for option in options {
        assert!(has_word(&page("docs/command-line.md"), option), "{option}");
    }
    let markers = page("docs/markers.md");
    let first_cells = markers.lines().filter_map(|row| row.strip_prefix('|')?.split('|').next());
    let listed: Vec<_> = first_cells.flat_map(str::split_whitespace).collect();
    for language in codedown::Language::all() {
        assert!(listed.contains(&language.name()), "{language:?}");
    }
}
