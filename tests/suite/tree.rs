//! Directories, `--out-dir` and `--check`.

use std::fs;
use std::time::{Duration, SystemTime};

use crate::support::{Run, Sandbox, assert_lacks};

fn project() -> Sandbox {
    Sandbox::with(&[
        ("src/a/m.c", "// // a\n"),
        ("src/b/m.c", "// // b\n"),
        ("src/q.c", "// // q.c\n"),
        ("src/q.h", "// // q.h\n"),
        ("src/run", "#!/bin/sh\n# # run\n"),
        ("src/plain.c", "int x;\n"),
        ("src/README.md", "# Read me\n"),
        ("src/data.xyz", "// // unknown\n"),
        ("src/blob.c", "// // binary\n\0"),
    ])
}

#[test]
fn a_walk_is_in_path_order_and_skips_what_it_cannot_read() {
    assert_eq!(project().run("src").clean(), "a\n\nb\n\nq.c\n\nq.h\n\nrun\n");
    assert!(project().run("src -t html").clean().starts_with("<h1>Read me</h1>"));
    assert_eq!(project().run("src -f bash").clean(), "run\n");
}

#[test]
fn ignore_files_hidden_entries_and_globs_are_respected() {
    let files = [
        (".git/HEAD", ""),
        (".gitignore", "made.c\n"),
        ("made.c", "// // made"),
        (".dot/h.c", "// // hidden"),
        ("a/x.c", "// // x"),
        ("a/y.py", "# # y"),
    ];
    let sandbox = Sandbox::with(&files);
    for (arguments, expected) in [
        (".", "x y"),
        (". --hidden", "hidden x y"),
        (". --no-ignore", "x y made"),
        (". --include *.c", "x"),
        (". --include a/** --exclude x.c", "y"),
        ("a --exclude a/y.py", "x"),
        (". --exclude a made.c", "made"),
    ] {
        assert_eq!(
            sandbox.run(arguments).clean().split_whitespace().collect::<Vec<_>>().join(" "),
            expected,
            "{arguments}"
        );
    }
}

#[test]
fn each_documented_input_gets_its_own_file() {
    let sandbox = project();
    sandbox.run("src src/q.c --out-dir out").clean();
    assert_eq!(
        sandbox.names("out"),
        ["src/a/m.c.md", "src/b/m.c.md", "src/q.c.md", "src/q.h.md", "src/run.md"]
    );
    assert_eq!(sandbox.read("out/src/b/m.c.md"), "b\n");
}

#[test]
fn inputs_from_elsewhere_start_from_their_last_name() {
    let sandbox = project();
    let run = |input: &str| {
        Run::of(sandbox.command("--out-dir out").arg(input).current_dir(sandbox.path("src/a")), "")
            .clean()
    };
    run("../b");
    run(sandbox.path("src/q.c").to_str().unwrap());
    run(sandbox.path("src/a/m.c").to_str().unwrap());
    assert_eq!(sandbox.names("src/a/out"), ["b/m.c.md", "m.c.md", "q.c.md"]);
}

#[test]
fn the_way_back_takes_the_extension_off() {
    let sandbox = Sandbox::with(&[
        ("in/q.c.md", ">     a"),
        ("in/q.h.md", ">     b"),
        ("in/r.md", ">     c"),
        ("in/s.py.md", ">     d"),
    ]);
    sandbox.run("in -t c --out-dir out").clean();
    assert_eq!(sandbox.names("out/in"), ["q.c", "q.h", "r.c", "s.py.c"]);
    sandbox.run("in -t code --out-dir bare").clean();
    assert_eq!(sandbox.names("bare/in"), ["q.c", "q.h", "r.txt", "s.py"]);

    sandbox.write("in/q.md", ">     e");
    sandbox.run("in -t c --out-dir clash").says(1, &["in/q.md: error:", "in/q.c.md"]);
    assert_eq!(sandbox.names("clash/in"), ["q.h", "r.c", "s.py.c"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let sandbox = Sandbox::with(&[
        ("q.c", "int precious;\n"),
        ("q.c.md", ">     a\n"),
        ("index.html", "<p>mine</p>"),
    ]);
    sandbox.run(". -t c --out-dir .").says(1, &["would overwrite the input"]);
    sandbox.run(". -t html --out-dir .").says(1, &["would overwrite this input"]);
    assert_eq!(
        (sandbox.read("q.c"), sandbox.read("index.html")),
        ("int precious;\n".to_owned(), "<p>mine</p>".to_owned())
    );
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let sandbox = project();
    sandbox.write("src/a/open.c", "// // new\n/***\n");
    sandbox.write("src/a/odd.c", b"\xff\xfe/\0\x00\xd8");
    sandbox.write("out/src/a/open.c.md", "old");
    sandbox.run("src --out-dir out").says(1, &["odd.c:1: error:", "open.c:2: error:"]);
    assert_eq!(
        (sandbox.read("out/src/a/open.c.md"), sandbox.names("out").len()),
        ("old".to_owned(), 6)
    );
}

#[test]
fn a_second_run_touches_nothing_even_with_the_output_inside_the_input() {
    for arguments in [
        "src --out-dir src/out",
        "src -t html --style=docco --out-dir src/out",
        ". -t html --style=docco --out-dir .",
    ] {
        let sandbox = project();
        sandbox.run(arguments).clean();
        let (first, long_ago) =
            (sandbox.files(""), SystemTime::UNIX_EPOCH + Duration::from_secs(1000));
        first.keys().for_each(|name| {
            fs::File::options()
                .write(true)
                .open(sandbox.path(name))
                .unwrap()
                .set_modified(long_ago)
                .unwrap()
        });
        sandbox.run(arguments).clean();
        sandbox.run(&format!("{arguments} --check")).clean();
        assert!(sandbox.files("") == first, "{arguments}");
        assert!(
            first
                .keys()
                .all(|name| sandbox.path(name).metadata().unwrap().modified().unwrap() == long_ago)
        );
    }
}

#[test]
fn a_changed_output_is_rewritten_wherever_it_differs() {
    let sandbox = Sandbox::new();
    for lines in [30_000, 40_000, 20_000] {
        sandbox.write("a.c", "// // line\n".repeat(lines));
        sandbox.run("a.c --out-dir out").clean();
        assert!(sandbox.read("out/a.c.md") == "line\n".repeat(lines));
    }
}

#[test]
fn the_joined_output_is_not_read_back() {
    let sandbox = project();
    sandbox.run("src --style=docco -o src/all.html").clean();
    let first = sandbox.read("src/all.html");
    sandbox.run("src --style=docco -o src/all.html").clean();
    assert_eq!(sandbox.read("src/all.html"), first);
}

#[cfg(unix)]
#[test]
fn links_are_not_followed_in_or_out() {
    let sandbox = project();
    sandbox.write("elsewhere/secret.c", "// // secret\n");
    sandbox
        .shell(
            "ln -s .. src/a/loop; ln -s ../elsewhere src/away; ln -s ../elsewhere/secret.c src/s.c",
        )
        .clean();
    assert_lacks(&sandbox.run("src").clean(), &["secret"]);
    sandbox
        .shell("mkdir -p out/src; ln -s ../../elsewhere out/src/a; codedown src --out-dir out")
        .says(1, &["leads out of the output folder"]);
    assert_eq!(sandbox.names("elsewhere"), ["secret.c"]);
}

#[test]
fn any_number_of_jobs_gives_the_same_bytes() {
    let sandbox = Sandbox::new();
    for number in 0..60 {
        let lines = if number % 20 == 3 { 40_000 } else { number };
        let ending = ["", "///END///\n", "/***\n"][number % 3];
        sandbox.write(
            format!("in/d{}/f{number}.c", number % 7),
            format!("// // this is file {number}\n").repeat(lines) + ending,
        );
    }
    let run = |jobs: usize| {
        let (joined, mirrored) = (
            sandbox.run(&format!("in -j{jobs}")),
            sandbox.run(&format!("in -j{jobs} --out-dir out{jobs}")),
        );
        (
            joined.says(1, &["warning", "error"]).stdout.clone(),
            joined.stderr,
            mirrored.stderr,
            sandbox.files(&format!("out{jobs}")),
        )
    };
    let one = run(1);
    assert!(one == run(2) && one == run(9));
}

#[test]
fn check_names_what_is_missing_different_or_orphaned_and_writes_nothing() {
    let sandbox = project();
    sandbox
        .run("src --out-dir docs --check")
        .says(1, &["docs/src/q.c.md: error: this output is missing"]);
    assert!(!sandbox.path("docs").exists());
    sandbox.run("src --out-dir docs").clean();
    sandbox.write("docs/guide.md", "Written by hand.\n");
    sandbox.run("src --out-dir docs --check").clean();
    sandbox.run("src/q.c --out-dir docs --check").clean();

    sandbox.write("src/q.c", "// // changed\n");
    sandbox.write("src/run", "#!/bin/sh\n");
    fs::remove_file(sandbox.path("src/a/m.c")).unwrap();
    let before = sandbox.files("");
    sandbox.run("src --check --out-dir docs").says(
        1,
        &[
            "docs/src/q.c.md: error: this output is out of date",
            "-q.c\n  +changed",
            "docs/src/a/m.c.md: error: this output has lost its source",
            "docs/src/run.md: error: this output has lost its source",
            "run: codedown src --out-dir docs\n",
        ],
    );
    assert!(sandbox.files("") == before);
}

#[test]
fn check_finds_orphans_of_every_target() {
    for (target, orphan) in [
        ("html", "out/in/old/index.html"),
        ("html", "out/in/old/b.md.html"),
        ("c", "out/in/old/b.c"),
    ] {
        let sandbox = Sandbox::with(&[
            ("in/a.md", ">     a\n"),
            ("in/old/b.md", ">     b\n"),
            ("out/own.c", "int x;\n"),
            ("out/own.html", ""),
        ]);
        sandbox.run(&format!("in -t {target} --out-dir out")).clean();
        fs::remove_dir_all(sandbox.path("in/old")).unwrap();
        assert_lacks(
            &sandbox
                .run(&format!("in -t {target} --out-dir out --check"))
                .says(1, &[orphan])
                .stderr,
            &["out/own"],
        );
    }
}

#[test]
fn check_works_on_one_output() {
    let sandbox = project();
    sandbox
        .run("src -o all.md --check")
        .says(1, &["all.md: error: this output is missing", "codedown src -o all.md"]);
    sandbox.run("src -o all.md").clean();
    sandbox.run("src -o all.md --check").clean();
    sandbox.run("src -o all.md --check --eol=crlf").says(1, &["line ends"]);
}

#[test]
fn an_output_does_not_replace_code_that_the_walk_finds() {
    let sandbox = project();
    sandbox.run("src -o src/plain.c").says(1, &["src/plain.c: error:", "would be lost"]);
    assert_eq!(sandbox.read("src/plain.c"), "int x;\n");
    for _ in 0..2 {
        sandbox.run("src -o src/all.c --quiet").clean();
    }
}

#[test]
fn check_in_place_minds_only_the_directories_named() {
    let sandbox = project();
    sandbox.write("notes/Vue.js.md", "Written by hand.\n");
    sandbox.run("src --out-dir .").clean();
    sandbox.run("src --out-dir . --check").clean();
}

#[test]
fn a_file_that_turns_out_binary_is_a_warning() {
    let sandbox =
        Sandbox::with(&[("in/a.c", &("// // a\n".repeat(30_000) + "\0")), ("in/b.c", "// // b\n")]);
    for target in ["markdown", "html"] {
        let arguments = format!("in -t {target} --out-dir out --fail-if-warnings");
        sandbox.run(&arguments).says(1, &["in/a.c:30001: warning:", "NUL"]);
    }
}

#[test]
fn a_bad_line_in_a_parents_ignore_file_is_a_warning() {
    let sandbox = project();
    sandbox.write(".git/HEAD", "");
    sandbox.write(".gitignore", "bin\\\nq.*\n");
    sandbox.run("src -o o.md").says(0, &[".gitignore:1: warning:"]);
    assert_eq!(sandbox.read("o.md"), "a\n\nb\n\nrun\n");
}

#[test]
fn globs_may_be_absolute_paths() {
    let sandbox =
        Sandbox::with(&[("[x]/a.c", "// // a"), ("[x]/b.py", "# # b"), ("c.c", "// // c")]);
    for (option, glob, expected) in [
        ("--exclude", "[x]", "c\n"),
        ("--exclude", "[x]/*.py", "a\n\nc\n"),
        ("--include", "[x]/", "a\n\nb\n"),
    ] {
        let run = Run::of(sandbox.command(".").arg(option).arg(sandbox.path(glob)), "");
        assert_eq!(run.clean(), expected, "{glob}");
    }
    assert_eq!(sandbox.run(". --exclude /c.c").clean(), "a\n\nb\n");
}

#[test]
fn rarer_extensions_and_names_are_walked() {
    for name in
        ["a.ino", "a.inl", "a.tpp", "a.cppm", "a.cu", "a.bats", "config.ru", "Podfile", "a.t"]
    {
        let sandbox = Sandbox::with(&[(name, "// // a\n# # a\n")]);
        assert_eq!(sandbox.run(".").clean(), "a\n", "{name}");
    }
}

#[test]
fn the_other_extensions_of_markdown_are_markdown() {
    for name in ["a.Rmd", "a.qmd", "a.mdx", "a.mkdn"] {
        let sandbox = Sandbox::with(&[(name, ">     x\n")]);
        assert_eq!(sandbox.run(&format!(". {name} -t code")).clean(), "x\nx\n");
    }
}
