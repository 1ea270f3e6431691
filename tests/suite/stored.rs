//! The promise that what users stored with a release opens whole in every later one.

use crate::support::{Sandbox, files_under, project};

/// A copy of one folder of `tests/stored/v1`.
fn stored(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, bytes) in files_under(&project("tests/stored/v1").join(folder)) {
        sandbox.write(name, bytes);
    }
    sandbox
}

/// The names of the stored source files, each with its language.
fn sources(sandbox: &Sandbox) -> Vec<(String, &'static str)> {
    let names = sandbox.names("").into_iter().filter(|name| !name.ends_with(".md"));
    names.map(|name| (name.clone(), codedown::Language::for_path(name).unwrap().name())).collect()
}

#[test]
fn each_escape_is_undone_and_written_again() {
    let sandbox = stored("escapes");
    assert_eq!(sources(&sandbox).len(), 15);
    for (name, language) in sources(&sandbox) {
        assert_eq!(sandbox.run(&format!("{name} -f {language}")).clean(), sandbox.read("prose.md"));
        assert_eq!(sandbox.run(&format!("prose.md -t {language}")).clean(), sandbox.read(&name));
    }
}

#[test]
fn each_note_brings_its_lines_back() {
    let sandbox = stored("notes");
    assert_eq!(sources(&sandbox).len(), 4);
    for (name, language) in sources(&sandbox) {
        let markdown = sandbox.read(&format!("{name}.md"));
        assert_eq!(sandbox.run(&format!("{name} -f {language}")).clean(), markdown);
    }
}

#[test]
fn literate_markdown_gives_the_same_program() {
    let sandbox = stored("literate");
    for (options, result) in [
        ("-t code", "quoted.txt"),
        ("-t code --lang=python", "fenced.txt"),
        ("-t python --fenced", "book.py"),
    ] {
        assert_eq!(sandbox.run(&format!("book.md {options}")).clean(), sandbox.read(result));
    }
}

#[test]
fn a_languages_file_means_what_it_did() {
    let sandbox = stored("languages");
    let run = |arguments| sandbox.run(&format!("--languages languages.toml {arguments}")).clean();
    assert_eq!(run("in --fenced"), sandbox.read("marked.md"));
    assert_eq!(run("in/script --style=docco"), sandbox.read("docco.md"));
}

#[test]
fn folders_of_markdown_and_of_source_are_still_up_to_date() {
    let sandbox = stored("project");
    sandbox.run("src --out-dir markdown --check").clean();
    sandbox.run("src/lib -t python --out-dir python --check").clean();
}

#[test]
fn an_old_site_is_refreshed_as_our_own() {
    let sandbox = stored("project");
    sandbox.write("src/lib/a.c", "// // # Changed\n");
    sandbox.run("src -t html --out-dir site").clean();
    sandbox.run("src -t html --out-dir site --check").clean();
    assert!(sandbox.read("site/src/lib/a.c.html").contains("Changed"));
    assert!(!sandbox.names("site").iter().any(|name| name.ends_with('~')));
}
