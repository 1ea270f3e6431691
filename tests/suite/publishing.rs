//! A site publishes what is meant, and only that.

use crate::support::{Sandbox, assert_contains, assert_lacks};

const SITE: &str = ". -t html --out-dir site";

#[test]
fn jekyll_is_told_to_keep_every_name() {
    let sandbox = Sandbox::with(&[("_a.md", "A.")]);
    sandbox.run(SITE).clean();
    assert_eq!(sandbox.read("site/.nojekyll"), "");
}

#[test]
fn the_pages_of_a_renamed_folder_leave_the_lists() {
    let sandbox = Sandbox::with(&[("src/a.md", "A."), ("lib/b.md", "B.")]);
    sandbox.run("src lib -t html --out-dir site").clean();
    std::fs::rename(sandbox.path("lib"), sandbox.path("core")).unwrap();
    sandbox.run("src core -t html --out-dir site").succeeded();
    for list in ["site/index.html", "site/codedown-site/pages.js"] {
        assert_contains(&sandbox.read(list), &["core"]);
        assert_lacks(&sandbox.read(list), &["lib/", "\"lib\""]);
    }
}

#[test]
fn a_page_that_is_added_alone_gets_its_place_between_its_neighbours() {
    let sandbox = Sandbox::with(&[("a.md", "A."), ("c.md", "C.")]);
    sandbox.run(SITE).clean();
    sandbox.write("b.md", "B.");
    sandbox.run("b.md -t html --out-dir site").clean();
    sandbox.run(&format!("{SITE} --check")).clean();
}

#[cfg(unix)]
#[test]
fn nothing_is_copied_from_outside_the_inputs_repository() {
    let sandbox = Sandbox::with(&[
        ("clone/.git/HEAD", ""),
        ("clone/README.md", "[a](../other/notes.txt) [b](link.txt)"),
        ("other/notes.txt", "secret"),
    ]);
    sandbox.shell("ln -s ../other/notes.txt clone/link.txt").clean();
    sandbox.run("clone -t html --out-dir site").says(0, &["warning", "repository"]);
    assert!(sandbox.files("site").values().all(|text| text != b"secret"));
}

#[test]
fn under_escape_no_file_that_can_run_a_script_is_copied() {
    let sandbox = Sandbox::with(&[
        ("a.md", "[p](p.html) ![s](s.svg) ![plain](plain.svg)"),
        ("p.html", "<script>alert(1)</script>"),
        ("s.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\" onload=\"alert(1)\"/>"),
        ("plain.svg", "<svg xmlns=\"http://www.w3.org/2000/svg\"/>"),
    ]);
    sandbox.run("a.md -t html --out-dir site --raw-html=escape").says(0, &["p.html", "s.svg"]);
    let is_copied =
        ["p.html", "s.svg", "plain.svg"].map(|name| sandbox.path("site").join(name).exists());
    assert_eq!(is_copied, [false, false, true]);
}

#[test]
fn the_manual_says_what_to_give_for_source_that_is_not_trusted() {
    let manual = std::fs::read_to_string(crate::support::project("docs/sites.md")).unwrap();
    assert_contains(&manual, &["do not trust", "--raw-html=escape"]);
}

#[test]
fn each_image_of_a_srcset_is_copied() {
    let images = ["a.png", "b.png", "c,d.png"];
    let sandbox = Sandbox::with(&images.map(|name| (name, "image")));
    sandbox.write("a.md", "<img src=\"a.png\" srcset=\"a.png 1x,b.png 2x, c,d.png\">");
    sandbox.run(SITE).clean();
    assert!(images.iter().all(|name| sandbox.path("site").join(name).exists()));
}

#[test]
fn links_to_chosen_ids_and_to_githubs_anchors_are_alive() {
    let headings = "## First steps {#setup}\n## :thumbsup: Good\n## The $x$ case\n";
    let links = "[a](#setup) [b](#thumbsup-good) [c](#the-x-case) [d](#first-steps) [e](#first-steps-setup)\n\n";
    Sandbox::with(&[("a.md", &[links, headings].concat())]).run(SITE).clean();
}

#[test]
fn the_search_has_words_without_accents_parts_of_names_thai_and_examples() {
    let sandbox = Sandbox::with(&[(
        "a.md",
        "Canción. verify_lamp_state ดูเอกสารนี้\n\n```\nonly_here()\n```\n",
    )]);
    sandbox.run(SITE).clean();
    let words = sandbox.read("site/codedown-site/words-0.js");
    assert_contains(&words, &["\"cancion\"", "\"lamp\"", "\"เอก\"", "\"only_here\""]);
}

#[cfg(unix)]
#[test]
fn each_of_very_many_dead_links_gets_its_line() {
    let links: String = (1..=150_000).map(|line| format!("[a](#n{line})\n")).collect();
    let sandbox = Sandbox::with(&[("a.md", &links)]);
    // One search of the file for each link would take minutes. The limit only ends such a run.
    let run = sandbox.shell(&format!("ulimit -t 20; codedown {SITE}"));
    assert_eq!(run.status, Some(0));
    assert!(run.stderr.contains("a.md:149999: warning: the link to #n149999 "));
}

#[test]
fn a_readme_in_any_format_is_on_the_home_page() {
    for name in ["README", "README.txt", "README.rdoc", "README.rst"] {
        let sandbox = Sandbox::with(&[(name, "Lamps & <more>.\n"), ("a.c", "// // A\n")]);
        sandbox.run(SITE).clean();
        assert_contains(&sandbox.read("site/index.html"), &["Lamps &amp; &lt;more&gt;."]);
    }
}

#[cfg(unix)]
#[test]
fn a_readme_that_is_a_link_into_the_tree_is_on_the_home_page() {
    let sandbox =
        Sandbox::with(&[("docs/about.md", "Lamps.\n\nAll about lamps.\n"), ("a.c", "// // A\n")]);
    sandbox.shell(&format!("ln -s docs/about.md README.md; codedown {SITE}")).clean();
    assert_contains(&sandbox.read("site/index.html"), &["<p>All about lamps.</p>"]);
}

#[test]
fn a_readmes_first_section_does_not_name_the_site() {
    let sandbox =
        Sandbox::with(&[("lamp/README.md", "Description\n===\n\nA.\n\nUsage\n===\n\nB.\n")]);
    sandbox.shell(&format!("cd lamp; codedown {SITE}")).clean();
    assert_contains(&sandbox.read("lamp/site/index.html"), &["<title>lamp"]);
}

#[cfg(unix)]
#[test]
fn each_of_very_many_namesakes_is_found_in_its_module() {
    let sandbox = Sandbox::new();
    for number in 0..3000 {
        let next = (number + 1) % 3000;
        let misses: String = (0..80).map(|other| format!(" [`Type{other}::run`]")).collect();
        sandbox.write(
            format!("m{number}.rs"),
            format!("/// [`m{next}::run`]{misses}\npub fn run() {{}}\n"),
        );
    }
    // A look at every namesake for each reference would take minutes. The limit only ends such a run.
    sandbox.shell(&format!("ulimit -t 30; codedown {SITE} --style=api")).clean();
    assert_contains(&sandbox.read("site/m7.rs.html"), &["\"m8.rs.html#run\""]);
}
