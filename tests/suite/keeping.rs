//! A user's own text is never destroyed, and an ordinary run leaves no copy.

use crate::support::Sandbox;

const QUEUE: &str =
    "// // # Queue\n#include <stdio.h>\n///BEGIN///\nint x;\n///END///\nint main() {}\n";

#[test]
fn source_with_unmarked_lines_is_copied_before_the_way_back_replaces_it() {
    let sandbox = Sandbox::with(&[("queue.c", QUEUE)]);
    sandbox.run("queue.c -o q.md").clean();
    sandbox.run("q.md -o queue.c").says(0, &["queue.c: warning:", "unmarked", "queue.c~"]);
    assert_eq!(sandbox.read("queue.c~"), QUEUE);
    assert_eq!(sandbox.read("queue.c"), sandbox.run("q.md -t c").clean());
}

#[test]
fn the_same_holds_under_an_output_folder() {
    let sandbox = Sandbox::with(&[("q.c", QUEUE), ("q.c.md", ">     int x;\n")]);
    sandbox.run("q.c.md -t c --out-dir .").says(0, &["q.c~"]);
    assert_eq!(sandbox.read("q.c~"), QUEUE);
}

#[test]
fn an_unmarked_first_line_is_the_users_own() {
    let sandbox = Sandbox::with(&[
        ("a.sh", "#!/bin/sh\n###BEGIN###\nls\n###END###\n"),
        ("a.md", ">     ls\n"),
    ]);
    sandbox.run("a.md -o a.sh").says(0, &["a.sh~"]);
}

#[test]
fn no_other_format_silently_replaces_source() {
    for (options, name, old) in [
        ("-t markdown", "queue.c", QUEUE),
        ("-t html", "plain.py", "x = 1\n"),
        ("-t code", "queue.c", QUEUE),
        ("", "run", "#!/bin/sh\nls\n"),
        ("", "page.html", "<!-- --\nText\n-- -->\n<p>unmarked</p>\n"),
    ] {
        let sandbox = Sandbox::with(&[("a.md", "a\n\n>     x\n"), (name, old)]);
        sandbox.run(&format!("a.md {options} -o {name}")).says(0, &["is source code"]);
        assert_eq!(sandbox.read(&format!("{name}~")), old);
    }
}

#[test]
fn code_after_a_marker_is_unmarked() {
    for (name, old) in
        [("a.c", "/***\nDoc\n*/ int keep;\n"), ("a.ml", "(***BEGIN***)\nx\n(***END***) keep\n")]
    {
        let sandbox = Sandbox::with(&[("a.md", ">     x\n"), (name, old)]);
        sandbox.run(&format!("a.md -o {name}")).says(0, &["unmarked lines"]);
    }
}

#[test]
fn source_of_prose_alone_is_regenerated_without_a_copy() {
    let sandbox = Sandbox::with(&[("a.md", "New.\n"), ("a.c", "/***\nOld.\n***/\n")]);
    sandbox.run("a.md -o a.c").says(0, &["no code"]);
    assert_eq!(sandbox.names(""), ["a.c", "a.md"]);
}

#[test]
fn a_copy_that_is_named_beside_its_original_is_no_input() {
    let sandbox =
        Sandbox::with(&[("a.c", "// // new\n"), ("a.c~", "// // old\n"), ("a.c.~1~", "")]);
    assert_eq!(sandbox.run("a.c a.c.~1~ a.c~").clean(), "new\n");
    assert_eq!(sandbox.run("a.c~ -f c").clean(), "old\n");
}

#[test]
fn a_run_that_finds_nothing_keeps_what_it_replaces() {
    for (arguments, name, old, mistake) in [
        ("plain.c -o README.md", "README.md", "Mine.\n", "no documentation"),
        ("plain.c -s -o a.html", "a.html", "<p>Mine.</p>\n", "no documentation"),
        (". -o hello.c", "hello.c", "// // Hi\n///BEGIN///\nx\n///END///\n", "no documentation"),
        ("fences.txt -f md -o a.py", "a.py", "###BEGIN###\nx\n###END###\n", "no code"),
        ("fences.txt -f md -t code -o a.py", "a.py", "x\n", "no code"),
        (
            "fences.txt -f md -t py --out-dir .",
            "fences.py",
            "###BEGIN###\nx\n###END###\n",
            "no code",
        ),
    ] {
        let sandbox = Sandbox::with(&[
            ("plain.c", "int x;\n"),
            ("fences.txt", "```py\nx\n```\n"),
            (name, old),
        ]);
        sandbox.run(arguments).says(0, &[&format!("{name}: warning: the run found {mistake}")]);
        assert_eq!(sandbox.read(&format!("{name}~")), old, "{arguments}");
    }
}

#[test]
fn a_site_keeps_the_users_own_pages() {
    let own = ["docs/codedown.css", "docs/index.html", "docs/src/a.c.html"];
    let sandbox = Sandbox::with(&own.map(|name| (name, "Mine.\n")));
    sandbox.write("src/a.c", "// // a\n");
    sandbox.run("src -t html --out-dir docs").says(0, &["did not write", "docs/index.html~"]);
    assert_eq!(sandbox.copies(), own.map(|name| format!("{name}~")));
    sandbox.run("src -t html --out-dir docs --check").clean();
}

#[test]
fn a_site_keeps_the_users_own_image() {
    let sandbox =
        Sandbox::with(&[("a.md", "![a](a.png)"), ("a.png", "new"), ("site/a.png", "Mine.")]);
    sandbox.run("a.md -t html --out-dir site").says(0, &["did not write", "site/a.png~"]);
}

#[test]
fn a_copy_never_replaces_another_and_is_not_made_twice() {
    let sandbox = Sandbox::with(&[("q.md", ">     x\n")]);
    for (old, copy) in [("1", "q.c~"), ("2", "q.c.~1~"), ("3", "q.c.~2~"), ("2", "q.c.~1~")] {
        sandbox.write("q.c", old);
        sandbox.run("q.md -o q.c").says(0, &[copy]);
        assert_eq!(sandbox.read(copy), old);
    }
    assert_eq!(sandbox.copies().len(), 3);
}

#[test]
fn check_makes_no_copy() {
    let sandbox = Sandbox::with(&[("q.md", ">     x\n"), ("q.c", QUEUE)]);
    sandbox.run("q.md -o q.c --check").says(1, &["out of date"]);
    assert_eq!(sandbox.names(""), ["q.c", "q.md"]);
}

#[test]
fn copies_are_neither_inputs_nor_orphans() {
    let script = "#!/bin/sh\n# # old\n";
    let sandbox = Sandbox::with(&[
        ("in/a.md", ">     all:\n"),
        ("in/run~", script),
        ("in/Makefile.~1~", script),
        ("out/in/Makefile.~1~", script),
    ]);
    sandbox.run("in -t make --out-dir out").clean();
    assert_eq!(sandbox.names("out/in"), ["Makefile.~1~", "a.mk"]);
    sandbox.run("in -t make --out-dir out --check").clean();
}

#[test]
fn a_file_that_an_option_names_is_refused_as_the_output() {
    let rows = "[[language]]\nname = \"c\"\n";
    let sandbox = Sandbox::with(&[("a.c", "// // a\n"), ("own.html", rows), ("a.c.md", rows)]);
    sandbox.write("d.yaml", "template: ${.}/own.html\n");
    for option in [
        "--languages own.html",
        "--template own.html",
        "--template own",
        "-H own.html",
        "--pandoc-arg=--metadata-file=own.html",
        "--css own.html",
        "-d d.yaml",
    ] {
        sandbox.run(&format!("a.c {option} -o ./own.html")).says(2, &["names this file"]);
    }
    sandbox.run("a.c --languages a.c.md --out-dir .").says(1, &["names this file"]);
    assert_eq!([sandbox.read("own.html"), sandbox.read("a.c.md")], [rows, rows]);
}

#[test]
fn regenerating_a_hundred_times_leaves_no_copy_and_no_temporary_file() {
    let sandbox = Sandbox::new();
    for round in 0..100 {
        let first = ["#!/bin/sh", "<?php", "# coding: utf-8", "x"][round % 4];
        sandbox.write("in/a.md", format!("Round {round}.\n\n>     {first}\n>     y\n"));
        sandbox.write("in/b.c", format!("// // Round {round}.\n"));
        for arguments in [
            "in/a.md -o a.py",
            "in/a.md -o a.php",
            "in/a.md -o a.rb --style=elephantmark --eol=crlf",
            "in/a.md -t code -o bare.sh",
            "in -o all.md",
            "in -t html -o page.php",
            "in -t html --out-dir site",
        ] {
            sandbox.run(arguments).clean();
        }
    }
    assert_eq!(sandbox.copies(), [""; 0]);
}
