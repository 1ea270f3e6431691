//! Books as they are written for Entangled, MkDocs and Quarto.

use crate::support::{Sandbox, assert_contains};

const TANGLE: &str = ". -t files --out-dir out";

/// Each file that the book gives, as `name: text`.
fn tangled(book: &[(&str, &str)]) -> Vec<String> {
    let sandbox = Sandbox::with(book);
    sandbox.run(TANGLE).clean();
    let shown = |name: String| format!("{name}: {}", sandbox.read(&format!("out/{name}")));
    sandbox.names("out").into_iter().map(shown).collect()
}

/// A document with a chunk `setup` that holds `name`, and a file `name` that refers to `wanted`.
fn document(settings: &str, name: &str, wanted: &str) -> String {
    format!(
        "---\nentangled: {settings}\n---\n\n```py #setup\n{name}\n```\n```py file={name}\n<<{wanted}>>\n```\n"
    )
}

#[test]
fn each_namespace_has_its_own_chunks() {
    for (first, second) in [
        ("{namespace: a}", "\n  version: \"2.4\"\n  languages: [{name: x}]\n  namespace: b"),
        ("{namespace_default: private}", "{namespace_default: private}"),
        ("{namespace: a}", "{}"),
    ] {
        let (a, b) = (document(first, "a", "setup"), document(second, "b", "setup"));
        assert_eq!(tangled(&[("a.md", &a), ("b.md", &b)]), ["a: a\n", "b: b\n"]);
    }
}

#[test]
fn a_whole_name_reaches_into_another_namespace() {
    let a = document("{namespace: a}", "a", "b::setup");
    let b = document("{namespace: b}", "b", "a::setup");
    assert_eq!(tangled(&[("a.md", &a), ("b.md", &b)]), ["a: b\n", "b: a\n"]);
}

#[test]
fn a_name_that_only_one_namespace_has_needs_no_prefix() {
    let (a, b) = (document("{namespace: a}", "a", "setup"), "```py file=b\n<<setup>>\n```\n");
    assert_eq!(tangled(&[("a.md", &a), ("b.md", b)]), ["a: a\n", "b: a\n"]);
}

#[test]
fn a_fence_is_taken_from_a_tab_a_note_or_below_a_tag() {
    for book in [
        "=== \"Tab\"\n\n    ```py file=a\n    x\n      y\n    ```\n",
        "!!! note\n    ```py file=a\n    x\n      y\n    ```\n",
        "???+ tip \"Why\"\n\n    === \"Tab\"\n\n        ```py file=a\n        x\n          y\n        ```\n",
        "<details>\n<summary>Code</summary>\n```py file=a\nx\n  y\n```\n</details>\n",
    ] {
        assert_eq!(tangled(&[("b.md", book)]), ["a: x\n  y\n"], "{book}");
    }
}

#[test]
fn a_fence_in_indented_code_or_in_a_comment_stays_an_example() {
    let book = "Text.\n\n    ```py file=b\n    ```\n\n<!--\n```py file=c\n```\n-->\n<div>\n<!--\n```py file=d\n```\n-->\n</div>\n\n```py file=a\nx\n```\n";
    assert_eq!(tangled(&[("b.md", book)]), ["a: x\n"]);
}

#[test]
fn a_files_name_is_read_whole_and_no_further() {
    for (start, name) in [
        ("{.py file=a,b.py}", "a,b.py"),
        ("py,file=a.py,no_run", "a.py"),
        ("{py, file=a.py,title=b.py}", "a.py"),
        ("py\n#| file: a.py # main", "a.py"),
        ("py\n#| file: \"a #1.py\"", "a #1.py"),
        ("{py, file = \"a.py\"}", "a.py"),
    ] {
        assert_eq!(
            tangled(&[("b.md", &format!("```{start}\nx\n```\n"))]),
            [format!("{name}: x\n")]
        );
    }
}

#[test]
fn the_home_folder_is_refused() {
    let sandbox = Sandbox::with(&[("b.md", "```sh file=~/.rc\nx\n```\n")]);
    sandbox.run(TANGLE).says(1, &["b.md:1: error", "home folder"]);
    assert_eq!(sandbox.names(""), ["b.md"]);
}

#[test]
fn an_empty_fence_does_not_empty_a_file() {
    for name in ["./hi.js", "./hi.js#L1-L2"] {
        let book = format!("```js file={name}\n```\n```js file=other.js\nx\n```\n");
        let sandbox = Sandbox::with(&[("b.md", &book), ("hi.js", "mine\n")]);
        let before = sandbox.files("");
        sandbox.run("b.md -t files --out-dir .").says(1, &["b.md:1: error", "`ignore`"]);
        assert_eq!(sandbox.files(""), before);
    }
}

#[test]
fn the_manual_says_that_a_renamed_file_goes_unnoticed() {
    let manual = std::fs::read_to_string(crate::support::project("docs/literate.md")).unwrap();
    assert_contains(&manual, &["rename a `file=`"]);
}

const GO: &str = "```go file=cmd/app/main.go\npackage app\n\n// Run starts it.\n<<run>>\n```\n\n\
                  ```go #run\nfunc Run() {\n\tmissing()\n}\n```\n";

#[test]
fn a_go_directive_leaves_a_doc_comment_attached_and_leads_to_the_book() {
    let sandbox = Sandbox::with(&[("lit/b.md", GO)]);
    sandbox.run("lit -t files --out-dir . --line-directives").clean();
    let expected = "// Run starts it.\nfunc Run() {\n//line ../../lit/b.md:10\n";
    assert_contains(&sandbox.read("cmd/app/main.go"), &[expected]);
}

#[test]
fn a_go_directive_leads_to_the_book_from_any_output() {
    let sandbox = Sandbox::with(&[("lit/b.go.md", ">     package b\n")]);
    for (options, output, path) in [
        ("-o lit/b.go", "lit/b.go", "b.go.md"),
        ("--out-dir out", "out/lit/b.go", "../../lit/b.go.md"),
    ] {
        sandbox.run(&format!("lit/b.go.md -t code --line-directives {options}")).clean();
        assert_eq!(sandbox.read(output), format!("//line {path}:1\npackage b\n"));
    }
}

#[test]
#[ignore = "needs Go"]
fn the_go_tools_agree() {
    let sandbox = Sandbox::with(&[("lit/b.md", GO), ("go.mod", "module example.com/m\n")]);
    sandbox.run("lit -t files --out-dir . --line-directives").clean();
    let go = |command| sandbox.shell(&format!("GOCACHE=$PWD/.cache GOFLAGS= go {command}"));
    assert_contains(&go("doc ./cmd/app Run").succeeded(), &["Run starts it."]);
    let report = go("vet ./...").stderr;
    assert!(report.contains("lit/b.md:10") && !report.contains("app/lit"), "{report}");
}
