//! `--watch`.

use std::fs::{self, File};
use std::process::Child;

use crate::support::{Sandbox, wait_until};

/// A running watch, whose standard error goes to the file `log`.
struct Watch<'a>(&'a Sandbox, Child);

impl<'a> Watch<'a> {
    fn start(sandbox: &'a Sandbox, arguments: &str) -> Self {
        let log = File::create(sandbox.path("log")).unwrap();
        let watch =
            Self(sandbox, sandbox.command(arguments).arg("--watch").stderr(log).spawn().unwrap());
        watch.wait_for("log", "watching");
        watch
    }

    #[track_caller]
    fn wait_for(&self, file: &str, text: &str) {
        wait_until(|| {
            fs::read_to_string(self.0.path(file)).is_ok_and(|found| found.contains(text))
        });
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        let _ = self.1.kill().and_then(|()| self.1.wait());
    }
}

#[test]
fn a_file_is_followed_through_changes_and_saves_by_rename() {
    let sandbox = Sandbox::with(&[("a.c", "// // one\n")]);
    let watch = Watch::start(&sandbox, "a.c -o a.md");
    assert_eq!(sandbox.read("a.md"), "one\n");
    for word in ["two", "six"] {
        sandbox.write(".new", format!("// // {word}\n"));
        fs::rename(sandbox.path(".new"), sandbox.path("a.c")).unwrap();
        watch.wait_for("a.md", word);
    }
    sandbox.write("a.c", "// // ten\n");
    watch.wait_for("a.md", "ten");
}

#[test]
fn files_in_new_folders_are_found_and_followed() {
    let sandbox = Sandbox::with(&[("a.md", "one")]);
    let watch = Watch::start(&sandbox, ". -t html --out-dir site");
    for word in ["first", "second"] {
        sandbox.write("new/deep/b.md", word);
        watch.wait_for("site/new/deep/b.md.html", word);
    }
    fs::remove_dir_all(sandbox.path("new")).unwrap();
    for word in ["third", "fourth"] {
        sandbox.write("new/deep/b.md", word);
        watch.wait_for("site/new/deep/b.md.html", word);
    }
}

#[test]
fn an_error_does_not_end_the_watch() {
    let sandbox = Sandbox::with(&[("a.c", "// // one\n")]);
    let watch = Watch::start(&sandbox, "a.c -o a.md");
    fs::remove_file(sandbox.path("a.c")).unwrap();
    watch.wait_for("log", "a.c: error");
    assert_eq!(sandbox.read("a.md"), "one\n");
    sandbox.write("a.c", "// // two\n");
    watch.wait_for("a.md", "two");
}

#[test]
fn neither_the_output_nor_the_log_starts_a_conversion() {
    // Each conversion warns once, of the dead link.
    let sandbox = Sandbox::with(&[("a.md", "[x](gone.md)"), ("b.md", "one")]);
    let watch = Watch::start(&sandbox, ". -t html --out-dir site");
    std::thread::sleep(std::time::Duration::from_millis(400));
    assert_eq!(sandbox.read("log").matches("gone.md").count(), 1);
    sandbox.write("b.md", "two");
    watch.wait_for("site/b.md.html", "two");
}

#[test]
fn a_watch_needs_files_and_an_output() {
    let sandbox = Sandbox::with(&[("a.c", "")]);
    for arguments in ["a.c --watch", "-f c -o a.md --watch", "a.c -o a.md --check --watch"] {
        sandbox.run(arguments).says(2, &["--watch"]);
    }
}

#[test]
fn an_edit_of_a_tangled_file_does_not_start_a_conversion() {
    let book = |code: &str| {
        format!("```sh file=run\n#!/bin/sh\n{code}\n```\n```md file=made.md\nx\n```\n")
    };
    let sandbox = Sandbox::with(&[("book.md", &book("one"))]);
    let watch = Watch::start(&sandbox, ". -t files --out-dir . --exclude made.md");
    sandbox.append("run", "mine\n");
    std::thread::sleep(std::time::Duration::from_millis(400));
    assert!(sandbox.read("run").contains("mine"));
    sandbox.write("book.md", book("two"));
    watch.wait_for("run", "two");
    assert!(sandbox.read("run~").contains("mine"));
}

#[cfg(unix)]
#[test]
fn a_replaced_ancestor_is_followed() {
    for replace in ["mv top/v1 top/old; mv top/v2 top/v1", "rm top/now; ln -s v2 top/now"] {
        let sandbox = Sandbox::with(&[("top/v1/x/src/a.md", "one"), ("top/v2/x/src/a.md", "two")]);
        sandbox.shell("ln -s v1 top/now").clean();
        let watch = Watch::start(&sandbox, "top/now/x/src -o a.html");
        sandbox.shell(replace).clean();
        watch.wait_for("a.html", "two");
        sandbox.write("top/now/x/src/a.md", "six");
        watch.wait_for("a.html", "six");
    }
}

#[test]
fn an_image_outside_the_input_is_followed() {
    let sandbox = Sandbox::with(&[("src/a.md", "![a](../img/a.png)"), ("img/a.png", "one")]);
    let watch = Watch::start(&sandbox, "src -t html --out-dir site");
    sandbox.write("img/a.png", "two");
    watch.wait_for("site/img/a.png", "two");
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_that_is_remade_while_events_are_lost_is_followed() {
    let sandbox = Sandbox::with(&[("src/deep/a.md", "one"), ("src/x", ""), ("src/y", "")]);
    let watch = Watch::start(&sandbox, "src -o a.html");
    let signal = |name| sandbox.shell(&format!("kill -{name} {}", watch.1.id())).clean();
    let room = fs::read_to_string("/proc/sys/fs/inotify/max_queued_events").unwrap();
    signal("STOP");
    // The system merges equal events that follow each other, so two files take turns.
    for name in ["src/x", "src/y"].iter().cycle().take(room.trim().parse().unwrap()) {
        fs::write(sandbox.path(name), "x").unwrap();
    }
    fs::remove_dir_all(sandbox.path("src/deep")).unwrap();
    sandbox.write("src/deep/a.md", "two");
    signal("CONT");
    watch.wait_for("a.html", "two");
    std::thread::sleep(std::time::Duration::from_millis(400));
    sandbox.write("src/deep/a.md", "six");
    watch.wait_for("a.html", "six");
}

#[test]
fn a_librarys_site_follows_its_source_and_its_manifest() {
    let manifest = |name| format!("{{\"name\": \"{name}\"}}");
    let sandbox = Sandbox::with(&[
        ("package.json", &manifest("one")),
        ("index.js", "export function f() {}\n"),
    ]);
    let watch = Watch::start(&sandbox, "--site");
    sandbox.append("index.js", "export function later() {}\n");
    watch.wait_for("site/one/index.html", "later");
    sandbox.write("package.json", manifest("two"));
    watch.wait_for("site/two/index.html", "later");
}

const API_SITE: &str = "src --style=api -t html --out-dir site";

#[test]
fn an_edited_comment_converts_only_its_own_page() {
    let sandbox = Sandbox::with(&[
        ("src/A.java", "/** Old. */ public class A {}"),
        ("src/B.java", "/** B. */ public class B {}"),
    ]);
    let watch = Watch::start(&sandbox, API_SITE);
    sandbox.write("site/src/B.java.html", "untouched");
    for word in ["zebra", "okapi"] {
        sandbox.write("src/.new", format!("/** A {word}. */ public class A {{}}"));
        fs::rename(sandbox.path("src/.new"), sandbox.path("src/A.java")).unwrap();
        watch.wait_for("site/codedown-site/words-0.js", word);
    }
    assert_eq!(sandbox.read("site/src/B.java.html"), "untouched");
}

#[test]
fn a_new_definition_reaches_the_pages_that_refer_to_it() {
    let sandbox = Sandbox::with(&[
        ("src/A.java", "/** A. */ public class A {}"),
        ("src/B.java", "/** See {@link A#put}. */ public class B {}"),
    ]);
    let watch = Watch::start(&sandbox, API_SITE);
    sandbox.write("src/A.java", "/** A. */ public class A {\n/** Adds. */ public void put() {}\n}");
    watch.wait_for("site/src/B.java.html", "A.java.html#A.put");
}

#[test]
fn a_file_that_loses_its_documentation_leaves_the_site() {
    let sandbox = Sandbox::with(&[
        ("src/A.java", "/** A. */ public class A {}"),
        ("src/B.java", "/** B. */ public class B {}"),
    ]);
    let _watch = Watch::start(&sandbox, &format!("{API_SITE} --prune"));
    sandbox.write("src/A.java", "class A {}");
    wait_until(|| sandbox.run(&format!("{API_SITE} --check")).status == Some(0));
}
