//! `--prune` deletes only what codedown wrote, nobody edited, and `--check` names as left over.

use crate::support::{Sandbox, assert_contains, assert_lacks};

const SITE: &str = ". -t html --out-dir site";
const NOTES: &str = "src --out-dir notes";

const SOURCES: [(&str, &str); 5] = [
    ("src/a.c", "// // A ![logo](logo.png)\n"),
    ("src/b.c", "// // B [data](data.txt)\n"),
    ("src/deep/c.c", "// // C\n"),
    ("src/logo.png", "an image"),
    ("src/data.txt", "some data"),
];

fn after(command: &str) -> Sandbox {
    let sandbox = Sandbox::with(&SOURCES);
    sandbox.run(command).clean();
    sandbox
}

/// The files that `command` deletes under `--prune`.
#[track_caller]
fn pruned(sandbox: &Sandbox, command: &str) -> Vec<String> {
    let before = sandbox.names("");
    sandbox.run(&format!("{command} --prune")).succeeded();
    before.into_iter().filter(|name| !sandbox.path(name).exists()).collect()
}

#[test]
fn a_page_that_is_left_out_is_named_noted_and_pruned() {
    type Change = fn(&Sandbox);
    let leave_out: [(&str, Change); 4] = [
        ("--exclude b.c", |_| {}),
        ("", |sandbox| sandbox.write(".ignore", "b.c\n")),
        ("", |sandbox| sandbox.remove("src/b.c")),
        ("", |sandbox| sandbox.write("src/b.c", "int undocumented;\n")),
    ];
    for (options, change) in leave_out {
        let (sandbox, command) = (after(SITE), format!("{SITE} {options}"));
        change(&sandbox);
        sandbox.run(&command).says(0, &["b.c.html: note", "data.txt: note", "--prune"]);
        sandbox.run(&format!("{command} --check")).says(1, &["b.c.html: error", "data.txt: error"]);
        assert_eq!(pruned(&sandbox, &command), ["site/src/b.c.html", "site/src/data.txt"]);
        sandbox.run(&format!("{command} --check")).clean();
    }
}

#[test]
fn the_copy_of_a_deleted_file_is_named_and_pruned() {
    let sandbox = after(SITE);
    sandbox.remove("src/data.txt");
    sandbox.run(&format!("{SITE} --check")).says(1, &["site/src/data.txt: error"]);
    assert_eq!(pruned(&sandbox, SITE), ["site/src/data.txt"]);
}

#[test]
fn a_pruned_site_is_that_of_a_first_run_even_in_a_clone() {
    let clone = after(SITE).cloned();
    ["src/a.c", "src/deep/c.c"].into_iter().for_each(|name| clone.remove(name));
    clone.run(&format!("{SITE} --prune")).clean();
    clone.run(". -t html --out-dir fresh --exclude site").clean();
    assert_eq!(clone.files("site"), clone.files("fresh"));
    assert!(!clone.path("site/src/deep").exists());
}

#[test]
fn converted_files_are_pruned_too() {
    let sandbox = after(NOTES);
    sandbox.remove("src/deep/c.c");
    assert_eq!(
        pruned(&sandbox, &format!("{NOTES} --exclude b.c")),
        ["notes/src/b.c.md", "notes/src/deep/c.c.md"]
    );
}

#[test]
fn programs_are_pruned_too() {
    let sandbox = Sandbox::with(&[("in/a.md", ">     x\n"), ("in/b.md", ">     y\n")]);
    sandbox.run("in -t c --out-dir out").clean();
    sandbox.remove("in/b.md");
    assert_eq!(pruned(&sandbox, "in -t c --out-dir out"), ["out/in/b.c"]);
}

#[test]
fn an_edited_file_stays() {
    for (command, output) in
        [(SITE, "site/src/b.c.html"), (SITE, "site/src/data.txt"), (NOTES, "notes/src/b.c.md")]
    {
        for edit in [|text| format!("{text}Mine.\n"), |text: String| text.replacen(' ', "  ", 1)] {
            let sandbox = after(command);
            sandbox.write(output, edit(sandbox.read(output)));
            sandbox.remove("src/b.c");
            sandbox
                .run(&format!("{command} --prune"))
                .says(0, &[&format!("{output}: note"), "stays"]);
            assert!(sandbox.path(output).exists());
        }
    }
}

#[test]
fn the_users_own_files_stay() {
    for (command, folder) in [(SITE, "site"), (NOTES, "notes")] {
        let sandbox = after(command);
        for name in [
            "CNAME",
            "own.html",
            "src/own.c.html",
            "src/own.c.md",
            "src/own.png",
            "src/x/index.html",
            "src/b.c.md~",
            "codedown-site/own.js",
        ] {
            sandbox.write(format!("{folder}/{name}"), "Mine.\n");
        }
        assert_eq!(pruned(&sandbox, command), [""; 0]);
    }
}

#[test]
fn an_output_that_the_user_copied_to_another_name_stays() {
    let sandbox = after(NOTES);
    sandbox.write("notes/src/kept.c.md", sandbox.read("notes/src/b.c.md"));
    assert_eq!(pruned(&sandbox, NOTES), [""; 0]);
}

#[test]
fn a_file_that_was_in_the_site_before_it_was_linked_stays() {
    let sandbox = Sandbox::with(&SOURCES);
    sandbox.write("site/src/data.txt", "some data");
    sandbox.run(SITE).clean();
    sandbox.remove("src/b.c");
    assert_eq!(pruned(&sandbox, SITE), ["site/src/b.c.html"]);
}

#[test]
fn in_a_site_among_its_sources_only_pages_go() {
    let sandbox = after(". -t html --out-dir .");
    sandbox.remove("src/b.c");
    assert_eq!(pruned(&sandbox, ". -t html --out-dir ."), ["src/b.c.html"]);
}

#[test]
fn without_a_record_no_converted_file_goes() {
    let clone = after(NOTES).cloned();
    clone.remove("src/b.c");
    assert_eq!(pruned(&clone, NOTES), [""; 0]);
}

#[test]
fn a_source_stays_when_its_lossless_markdown_is_gone() {
    let sandbox = after("src --lossless --out-dir .");
    sandbox.remove("src/b.c.md");
    assert_eq!(pruned(&sandbox, "src -f markdown -t c --out-dir ."), [""; 0]);
}

#[test]
fn a_run_over_a_part_leaves_the_rest() {
    for (whole, target) in [(SITE, "-t html --out-dir site"), (NOTES, "--out-dir notes")] {
        let sandbox = after(whole);
        for part in ["src/a.c", "src/deep", "src --include a.c"] {
            assert_eq!(pruned(&sandbox, &format!("{part} {target}")), [""; 0], "{part}");
        }
    }
}

#[test]
fn a_copy_stays_while_any_page_needs_it() {
    let sandbox = after(SITE);
    sandbox.write("src/d.c", "// // ![same](logo.png)\n");
    sandbox.run("src/d.c -t html --out-dir site").clean();
    sandbox.write("src/a.c", "// // No image.\n");
    assert_eq!(pruned(&sandbox, "src/a.c -t html --out-dir site"), [""; 0]);
}

#[test]
fn outputs_of_another_target_or_site_stay() {
    let sandbox = after("src --out-dir site");
    sandbox.run("src -t html --out-dir site/v1").clean();
    sandbox.remove("src/b.c");
    assert_eq!(pruned(&sandbox, SITE), [""; 0]);
}

#[test]
fn a_run_that_fails_deletes_nothing() {
    for (command, output) in [(SITE, "site/src/b.c.html"), (NOTES, "notes/src/b.c.md")] {
        let sandbox = after(command);
        sandbox.remove("src/b.c");
        sandbox.write("src/a.c", "/***\nnever closed\n");
        let before = sandbox.names("");
        sandbox.run(&format!("{command} --prune")).says(1, &[output, "the run failed"]);
        assert_eq!(sandbox.names(""), before);
    }
}

#[test]
fn a_misspelled_input_deletes_nothing() {
    for (whole, target) in [(SITE, "-t html --out-dir site"), (NOTES, "--out-dir notes")] {
        let sandbox = after(whole);
        let before = sandbox.files("");
        sandbox.run(&format!("scr {target} --prune")).says(1, &["scr: error"]);
        assert_eq!(sandbox.files(""), before);
    }
}

#[test]
fn with_check_nothing_is_deleted() {
    let sandbox = after(SITE);
    sandbox.remove("src/b.c");
    let before = sandbox.files("");
    sandbox.run(&format!("{SITE} --prune --check")).says(1, &["b.c.html"]);
    assert_eq!(sandbox.files(""), before);
}

#[test]
fn an_edited_inventory_cannot_reach_outside_the_site() {
    let (sandbox, inventory) = (after(SITE), "site/codedown-site/inventory.js");
    assert_contains(&sandbox.read(inventory), &["\"src/data.txt\""]);
    sandbox.write(
        inventory,
        sandbox.read(inventory).replace("\"src/data.txt\"", "\"../src/data.txt\""),
    );
    sandbox.remove("src/b.c");
    assert_lacks(&pruned(&sandbox, SITE).join(" "), &["data.txt"]);
}

#[cfg(unix)]
#[test]
fn nothing_is_deleted_through_a_symbolic_link() {
    let sandbox = after(SITE);
    sandbox
        .shell("mv site/src/deep .elsewhere; ln -s ../../.elsewhere site/src/deep; rm -r src/deep")
        .clean();
    assert_eq!(pruned(&sandbox, SITE), [""; 0]);
}

#[test]
fn it_needs_an_output_folder() {
    Sandbox::with(&SOURCES).run("src -o all.md --prune").says(2, &["--prune", "--out-dir"]);
}

#[test]
fn a_page_that_the_user_copied_to_another_place_stays() {
    let sandbox = after(SITE);
    for copy in ["site/v1/src/b.c.html", "site/src/old.c.html"] {
        sandbox.write(copy, sandbox.read("site/src/b.c.html"));
    }
    assert_eq!(pruned(&sandbox, SITE), [""; 0]);
}

#[test]
fn the_home_page_stays_when_its_readme_cannot_be_read() {
    let sandbox = after(SITE);
    sandbox.write("README.txt", "Hello.\n");
    sandbox.run(SITE).clean();
    sandbox.write("README.txt", "H\0e\0");
    assert_eq!(pruned(&sandbox, SITE), ["site/README.txt.html"]);
}
