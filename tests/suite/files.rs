//! `--to=files`, `--line-directives`, and named fences in pages.

use crate::support::{Sandbox, assert_contains, assert_lacks, pipe, project};

const TANGLE: &str = "book.md -t files --out-dir out";

/// A fence for each `(info, code)`.
fn book(fences: &[(&str, &str)]) -> String {
    fences.iter().map(|(info, code)| format!("```{info}\n{code}\n```\n")).collect()
}

fn sandbox(fences: &[(&str, &str)]) -> Sandbox {
    Sandbox::with(&[("book.md", &book(fences))])
}

/// The file `a` that the fences give.
fn tangled(fences: &[(&str, &str)]) -> String {
    let sandbox = sandbox(fences);
    sandbox.run(TANGLE).clean();
    assert_eq!(sandbox.names("out"), ["a"]);
    sandbox.read("out/a")
}

#[test]
fn a_file_is_named_in_each_notation() {
    for info in [
        "c file=a",
        "{.c file=a}",
        " {.c #main file=\"a\"}",
        "c title='x y' file='./b/../a'",
        "file=a",
    ] {
        assert_eq!(tangled(&[(info, "x")]), "x\n", "{info}");
    }
    for (info, option) in [
        ("python", "#| file: a"),
        ("c", "//| file: \"a\""),
        ("css", "/*| file: a */"),
        ("{.haskell}", "--| id: b\n--| file: a"),
    ] {
        assert_eq!(tangled(&[(info, &format!("{option}\nx"))]), "x\n", "{info}");
    }
}

#[test]
fn options_for_other_tools_stay_in_the_code() {
    assert_eq!(tangled(&[("julia", "#| creates: a.png\n#| file: a\nx")]), "#| creates: a.png\nx\n");
}

#[test]
fn other_fences_are_prose() {
    let fences = [
        ("c", "no"),
        ("c title=a", "no"),
        ("c file=a ignore", "no"),
        ("c", "x\n//| file: a"),
        ("c file=a", "yes"),
    ];
    assert_eq!(tangled(&fences), "yes\n");
}

#[test]
fn fences_of_one_file_or_name_are_appended_in_order() {
    let fences = [
        ("c #main file=a", "1"),
        ("c file=a", "2"),
        ("c #main", "3\n<<b>>"),
        ("c #b", "4"),
        ("c #b", "5"),
    ];
    assert_eq!(tangled(&fences), "1\n2\n3\n4\n5\n");
}

#[test]
fn indentation_goes_before_each_line_that_is_not_empty() {
    let fences =
        [("make file=a", "\t<<b>>  "), ("make #b", "1\n\n  <<c>>\n4"), ("make #c", "2\n3")];
    assert_eq!(tangled(&fences), "\t1\n\n\t  2\n\t  3\n\t4\n");
}

#[test]
fn a_reference_that_is_not_alone_is_code() {
    assert_eq!(
        tangled(&[("c file=a", "x = <<b>>\n<<b>>;\n<<1, 2>>")]),
        "x = <<b>>\n<<b>>;\n<<1, 2>>\n"
    );
}

#[test]
fn inputs_share_names_in_the_order_of_the_arguments_and_then_by_path() {
    let part = |text| book(&[("c #b", text)]);
    let main = book(&[("c file=a", "<<b>>")]);
    let sandbox = Sandbox::with(&[
        ("z.md", &part("1")),
        ("in/a.md", &part("2")),
        ("in/b.md", &(main + &part("3"))),
    ]);
    sandbox.run("z.md in -t files --out-dir out").clean();
    assert_eq!(sandbox.read("out/a"), "1\n2\n3\n");
}

#[test]
fn a_mistake_is_an_error_with_its_line_and_nothing_is_written() {
    for (info, code, message) in [
        (
            "c file=b",
            "<<gret>>",
            "book.md:8: error: no fence is named `gret`; did you mean `greet`?",
        ),
        (
            "c #greet",
            "<<main>>",
            "book.md:8: error: this chunk includes itself: main -> greet -> main",
        ),
        ("c file=/tmp/b", "", "book.md:7: error: the file `/tmp/b` has an absolute path"),
        ("c file=x/../../b", "", "book.md:7: error"),
        ("c file=x/.GIT/config", "", "book.md:7: error"),
        ("c file=book.md", "", "book.md:7: error: the file `book.md` is an input"),
        ("c file=a/b", "", "book.md:1: error"),
        ("c file=b mode=rwx", "", "book.md:7: error"),
    ] {
        let sandbox = sandbox(&[("c #main file=a", "<<greet>>"), ("c #greet", "x"), (info, code)]);
        sandbox.run("book.md -t files --out-dir .").says(1, &[message]);
        assert_eq!(sandbox.names(""), ["book.md"]);
    }
}

#[test]
fn an_unused_chunk_is_a_warning() {
    sandbox(&[("c file=a", "x"), ("c #b", "y")])
        .run(TANGLE)
        .says(0, &["book.md:4: warning", "`b`"]);
}

#[test]
fn an_expansion_that_doubles_and_doubles_is_refused() {
    for last in ["```c #n99\nx\n```\n", "```c #n99\n```\n"] {
        let doubling =
            |level| book(&[(&format!("c #n{level}"), &format!("<<n{0}>>\n<<n{0}>>", level + 1))]);
        let text =
            book(&[("c file=a", "<<n0>>")]) + &(0..99).map(doubling).collect::<String>() + last;
        Sandbox::with(&[("book.md", &text)]).run(TANGLE).says(1, &["book.md:1: error", "256 MiB"]);
    }
}

#[test]
fn a_long_chain_of_chunks_is_followed() {
    let link = |level| book(&[(&format!("c #n{level}"), &format!("<<n{}>>", level + 1))]);
    let text: String = (0..50_000)
        .map(link)
        .chain([book(&[("c file=a", "<<n0>>"), ("c #n50000", "x")])])
        .collect();
    let sandbox = Sandbox::with(&[("book.md", &text)]);
    sandbox.run(TANGLE).clean();
    assert_eq!(sandbox.read("out/a"), "x\n");
}

#[test]
fn an_empty_fence_gives_an_empty_file() {
    let sandbox = Sandbox::with(&[("book.md", "```python file=__init__.py\n```\n")]);
    sandbox.run(TANGLE).clean();
    assert_eq!(sandbox.read("out/__init__.py"), "");
}

#[test]
fn check_finds_a_file_that_differs() {
    let sandbox = sandbox(&[("c file=a", "x")]);
    sandbox.run(TANGLE).clean();
    sandbox.run(&format!("{TANGLE} --check")).clean();
    sandbox.write("out/a", "y\n");
    sandbox.run(&format!("{TANGLE} --check")).says(1, &["out/a: error", "+x"]);
}

#[test]
fn without_a_folder_the_files_are_listed() {
    sandbox(&[("c file=src/a.c", "x"), ("c file=b.h", "y")])
        .run("book.md -t files")
        .says(2, &["--out-dir", "b.h\n  src/a.c"]);
}

#[cfg(unix)]
#[test]
fn a_mode_is_kept_up_and_only_a_new_script_is_made_executable() {
    let sandbox = sandbox(&[
        ("sh file=a mode=600", "x"),
        ("sh file=b", "#!/bin/sh"),
        ("sh file=c", "#!/bin/sh"),
    ]);
    let script = format!(
        "umask 027; mkdir out; echo x >out/a; echo old >out/c; codedown {TANGLE}; ls -l out/? | cut -c-10"
    );
    let run = sandbox.shell(&script);
    assert_eq!(run.succeeded(), "-rw-------\n-rwxr-x---\n-rw-r-----\n");
    assert_eq!(run.says(0, &["out/c: note", "out/c~"]).stderr.lines().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_out_of_the_folder() {
    let sandbox = sandbox(&[("c file=a", "x"), ("c file=link/b", "y")]);
    sandbox
        .shell(&format!("mkdir out; ln -s .. out/link; codedown {TANGLE}"))
        .says(1, &["book.md:4: error", "symbolic link"]);
    assert!(!sandbox.path("b").exists() && !sandbox.path("out/a").exists());
}

#[test]
fn other_targets_expand_nothing() {
    assert_eq!(
        pipe("-f markdown -t code --fenced", book(&[("c file=a", "<<b>>"), ("c #b", "x")])),
        "<<b>>\nx\n"
    );
}

#[test]
fn each_language_gets_its_directive() {
    for (name, directive) in [
        ("a.c", "#line 2 \"book.md\"\n"),
        ("a.cs", "#line 2 \"book.md\"\n"),
        ("a.pl", "#line 2 \"book.md\"\n"),
        ("a.go", "//line book.md:2\n"),
        ("a.hs", "{-# LINE 2 \"book.md\" #-}\n"),
        ("a.ml", "# 2 \"book.md\"\n"),
        ("a.py", ""),
    ] {
        let sandbox = sandbox(&[(&format!("file={name}"), "x\ny")]);
        sandbox.run("book.md -t files --out-dir . --line-directives").clean();
        sandbox.run(&format!("book.md -t code --fenced --line-directives -o b{name}")).clean();
        assert_eq!(
            [sandbox.read(name), sandbox.read(&format!("b{name}"))],
            [(); 2].map(|()| format!("{directive}x\ny\n"))
        );
    }
}

#[test]
fn a_directive_waits_for_a_place_where_it_is_no_part_of_the_code() {
    let sandbox = sandbox(&[
        ("perl file=a.pl", "#!/usr/bin/perl\nprint <<END;\n<<text>>\nEND\nexit;"),
        ("#text", "Text"),
    ]);
    sandbox.run(&format!("{TANGLE} --line-directives")).clean();
    assert_eq!(
        sandbox.read("out/a.pl"),
        "#!/usr/bin/perl\n#line 3 \"book.md\"\nprint <<END;\nText\nEND\nexit;\n"
    );
    let code = pipe(
        "-f markdown -t code --fenced --line-directives",
        book(&[("c", "#define A \\"), ("c", "1\nint x;")]),
    );
    assert_eq!(code, "#line 2 \"<stdin>\"\n#define A \\\n1\n#line 6 \"<stdin>\"\nint x;\n");
}

#[test]
fn a_directive_is_repeated_after_a_branch_that_may_be_skipped() {
    let code = pipe(
        "-f markdown -t code --fenced --line-directives",
        book(&[("c", "#if A"), ("c", "#endif\nx")]),
    );
    assert!(code.ends_with("#endif\n#line 6 \"<stdin>\"\nx\n"), "{code}");
}

#[test]
#[ignore = "needs gcc"]
fn the_book_in_the_corpus_is_tangled_compiled_and_run() {
    let sandbox = Sandbox::new();
    sandbox.write("book.md", std::fs::read(project("corpus/book/tally.md")).unwrap());
    let run = sandbox
        .shell(&format!("codedown {TANGLE} && out/build && printf 'a b\\n c\\n' | out/tally"));
    assert_eq!(run.clean(), "2 lines, 3 words\n");
}

#[test]
#[ignore = "needs gcc and Go"]
fn compilers_name_the_line_in_the_markdown() {
    for (name, main, command) in [
        ("a.c", "\nint main(void) {\n    <<b>>\n}", "gcc -c a.c"),
        ("a.go", "package main\nfunc main() {\n\t<<b>>\n}", "GOCACHE=$PWD/cache go build a.go"),
    ] {
        let sandbox = sandbox(&[(&format!("file={name}"), main), ("#b", "\nplanted = 1;")]);
        sandbox
            .shell(&format!("codedown {TANGLE} --line-directives && cd out && ! {command}"))
            .says(0, &["book.md:9"]);
    }
}

#[test]
fn a_page_captions_named_fences_and_links_references() {
    let text = book(&[
        ("c file=a<b>.c", "  <<b>>\n<<none>>"),
        ("c #b", "x"),
        ("c title=\"A title\"", "<<b>>"),
    ]);
    let page = pipe("-f markdown -t html -s", &text);
    assert_contains(&page, &[">a&lt;b&gt;.c</div>", "id=\"chunk-b\">«b»</div>", ">A title</div>"]);
    assert_eq!(page.matches("<a class=\"chunk\"").count(), 1);
    assert_contains(&page, &["  <a class=\"chunk\" href=\"#chunk-b\">&lt;&lt;b&gt;&gt;</a>\n"]);
    assert_lacks(&pipe("-f markdown -t html", &text), &["chunk"]);
}

#[test]
fn a_site_links_a_reference_to_another_page() {
    let sandbox = Sandbox::with(&[
        ("a.md", &book(&[("c file=a", "<<b>>")])),
        ("b.md", &book(&[("c", "//| id: b\nx")])),
    ]);
    sandbox.run(". -t html --out-dir site").clean();
    assert_contains(&sandbox.read("site/a.md.html"), &["href=\"b.md.html#chunk-b\""]);
    assert_contains(&sandbox.read("site/b.md.html"), &["id=\"chunk-b\""]);
}

#[test]
fn a_file_that_the_book_did_not_write_is_kept_as_a_copy() {
    let own = "int a;\nint b;\nint c;\nint d;\nint e;\n";
    let sandbox = Sandbox::with(&[("book.md", "```c file=a.c\nint x;\n```\n"), ("out/a.c", own)]);
    sandbox.run(TANGLE).says(0, &["warning", "a.c~"]);
    assert_eq!(sandbox.read("out/a.c~"), own);
}

#[test]
fn an_edit_of_the_book_makes_no_copy() {
    let sandbox = sandbox(&[("c file=a.c", "int a;\nint b;\nint c;\nint x;\nint y;")]);
    sandbox.write("out/a.c", "int a;\nint b;\nint c;\nint d;\nint e;\n");
    sandbox.run(TANGLE).clean();
    assert_eq!(sandbox.names("out"), ["a.c"]);
}

#[test]
fn no_directive_joins_a_comment_that_go_compiles() {
    let markdown = book(&[("go", "// int a;"), ("go", "// int b;\nimport \"C\"\nvar x int")]);
    assert_eq!(
        pipe("-f markdown -t code --fenced --line-directives", markdown),
        "//line <stdin>:1\n\n// int a;\n// int b;\nimport \"C\"\n//line <stdin>:7\nvar x int\n"
    );
}
