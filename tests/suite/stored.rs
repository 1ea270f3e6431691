//! The promise that what users stored with a release opens whole in every later one.

use crate::support::{Sandbox, assert_contains, files_under, project};

/// A copy of one folder of `tests/stored`.
fn stored(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for (name, bytes) in files_under(&project("tests/stored").join(folder)) {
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
    let sandbox = stored("v1/escapes");
    assert_eq!(sources(&sandbox).len(), 15);
    for (name, language) in sources(&sandbox) {
        assert_eq!(sandbox.run(&format!("{name} -f {language}")).clean(), sandbox.read("prose.md"));
        assert_eq!(sandbox.run(&format!("prose.md -t {language}")).clean(), sandbox.read(&name));
    }
}

#[test]
fn each_note_brings_its_lines_back() {
    let sandbox = stored("v1/notes");
    assert_eq!(sources(&sandbox).len(), 4);
    for (name, language) in sources(&sandbox) {
        let markdown = sandbox.read(&format!("{name}.md"));
        assert_eq!(sandbox.run(&format!("{name} -f {language}")).clean(), markdown);
    }
}

#[test]
fn literate_markdown_gives_the_same_program() {
    let sandbox = stored("v1/literate");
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
    let sandbox = stored("v1/languages");
    let run = |arguments| sandbox.run(&format!("--languages languages.toml {arguments}")).clean();
    assert_eq!(run("in --fenced"), sandbox.read("marked.md"));
    assert_eq!(run("in/script --style=docco"), sandbox.read("docco.md"));
}

#[test]
fn folders_of_markdown_and_of_source_are_still_up_to_date() {
    let sandbox = stored("v1/project");
    sandbox.run("src --out-dir markdown --check").clean();
    sandbox.run("src/lib -t python --out-dir python --check").clean();
}

#[test]
fn an_old_site_is_refreshed_as_our_own() {
    let sandbox = stored("v1/project");
    sandbox.write("src/lib/a.c", "// // # Changed\n");
    sandbox.run("src -t html --out-dir site").clean();
    sandbox.run("src -t html --out-dir site --check").clean();
    assert!(sandbox.read("site/src/lib/a.c.html").contains("Changed"));
    assert!(!sandbox.names("site").iter().any(|name| name.ends_with('~')));
}

#[test]
fn lossless_markdown_gives_its_source_back() {
    let sandbox = stored("v2/lossless");
    assert_eq!(sources(&sandbox).len(), 3);
    for (name, _) in sources(&sandbox) {
        assert_eq!(sandbox.run(&format!("{name}.md -t source")).clean(), sandbox.read(&name));
    }
}

#[test]
fn a_book_gives_the_same_files() {
    stored("v2/book").run("book -t files --out-dir out --line-directives --check").clean();
}

#[test]
fn the_files_of_an_old_book_are_refreshed_without_a_copy() {
    let sandbox = stored("v2/book");
    sandbox.write("book/two.md", sandbox.read("book/two.md").replace("hello", "goodbye"));
    sandbox.run("book -t files --out-dir out --line-directives").clean();
    assert!(sandbox.read("out/src/main.c").contains("goodbye"));
}

#[test]
fn regions_are_still_up_to_date() {
    let sandbox = stored("v2/region");
    sandbox.run("a.c -o README.md --region --check").clean();
    sandbox.run("a.c -o README.md --region=deep --shift-heading-level-by=2 --check").clean();
    sandbox.run("a.c -o page.html --region --check").clean();
}

const API_SITE: &str = "--style=api -t html --out-dir site";

#[test]
fn a_later_run_adds_to_a_stored_site() {
    let sandbox = stored("v2/site");
    sandbox.write("src/new.py", "\"\"\"The new module.\"\"\"\n");
    sandbox.run(&format!("src/new.py {API_SITE}")).clean();
    let search = sandbox.read("site/codedown-site/text-0.js");
    assert_contains(&search, &["The new module.", "Turns the lamp on.", "Opens the door."]);
    assert_contains(&sandbox.read("site/src/index.html"), &["new.py", "lamp.py", "door.py"]);
    assert_eq!(sandbox.copies(), [""; 0]);
}

#[test]
fn a_stored_site_is_refreshed_as_our_own() {
    let sandbox = stored("v2/site");
    sandbox.write("src/logo.svg", "<svg/>");
    sandbox.run(&format!("src {API_SITE}")).clean();
    sandbox.run(&format!("src {API_SITE} --check")).clean();
    assert_eq!(sandbox.copies(), [""; 0]);
}

#[test]
fn a_stored_sites_copy_is_pruned_if_it_equals_its_original() {
    let sandbox = stored("v2/site");
    sandbox.write("src/README.md", "# House\n");
    sandbox.run(&format!("src {API_SITE} --prune")).clean();
    assert!(!sandbox.path("site/src/logo.svg").exists());
}
