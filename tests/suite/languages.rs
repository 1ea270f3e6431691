//! `--languages`. These files are a stored format: each must keep working as it stands.

use crate::support::{Sandbox, assert_contains};

const ROWS: &str = r##"
[[language]]
name = "Nim"
aliases = ["nimrod"]
extensions = [".nim"]
file_names = ["nimfile"]
interpreters = ["nimr"]
line_comment = "#"
block_comment = ["#[", "]#"]
nested = true
multiline_strings = [['"""', '"""']]

[[language]]
name = "pascal"
extensions = ["pas", "pl"]
block_comment = ["{", "}"]

[[language]]
name = "wolfram"
block_comment = ["(*", "*)"]
nested = true

[[language]]
name = "batch"
line_comment = "REM"
doc_line = "REM: "
literal_block = ["REM {{{", "REM }}}"]

[[language]]
name = "c++"
extensions = ["h"]
doc_block = ["/*md", "*/"]
"##;

fn run(arguments: &str, input: &str) -> String {
    Sandbox::with(&[("rows.toml", ROWS)])
        .pipe(&format!("--languages rows.toml {arguments}"), input)
        .clean()
}

#[test]
fn markers_follow_the_pattern_or_are_spelled_out() {
    let markdown = "a *)\n>     x\n";
    for (name, source) in [
        ("nimrod", "# # a *)\n###BEGIN###\nx\n###END###\n"),
        ("pascal", "{**\na *)\n**}\n{**BEGIN**}\nx\n{**END**}\n"),
        ("wolfram", "(***\na *\\)\n***)\n(***BEGIN***)\nx\n(***END***)\n"),
        ("batch", "REM: a *)\nREM {{{\nx\nREM }}}\n"),
        ("cpp", "/*md\na *)\n*/\n///BEGIN///\nx\n///END///\n"),
    ] {
        assert_eq!(run(&format!("-f md -t {name}"), markdown), source);
        assert_eq!(run(&format!("-f {name}"), source), "a *)\n\n>     x\n");
    }
}

#[test]
fn a_row_works_wherever_a_built_in_one_does() {
    assert_contains(&run("--help=nim", ""), &["Markdown document lines in NIM:", "###BEGIN###"]);
    assert_contains(&run("--help=symbols", ""), &["pascal"]);
    assert_eq!(
        run("-f batch --style=docco", "REM a\nREMOVE x\n"),
        "a\n\n```batch\nREMOVE x\n```\n"
    );
    assert_eq!(run("", "#!/bin/nimr\n# # a\n"), "a\n");
    assert_eq!(
        run("-f nim --style=docco", "#[ a ]#\n\"\"\"\n# b\n\"\"\"\n"),
        "a\n\n```nim\n\"\"\"\n# b\n\"\"\"\n```\n"
    );
    assert_eq!(run("-f md -t code --lang=nim", "```nimrod\nx\n```\n"), "x\n");
    let sandbox = Sandbox::with(&[
        ("rows.toml", ROWS),
        ("in/a.pl", "{**\na\n**}\n"),
        ("in/b.h", "/*md\nb\n*/\n"),
        ("in/nimfile", "# # c\n"),
    ]);
    assert_eq!(sandbox.run("--languages rows.toml in").clean(), "a\n\nb\n\nc\n");
    sandbox
        .pipe("--languages rows.toml -f md -t pascal", "a\n{b}\n")
        .says(1, &[":2: error:", "`}`"]);
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    for (row, line, words) in [
        ("name = \"x\"\nline_coment = \"#\"", 3, "line_coment"),
        ("name = \"x\"\nline_comment = 5", 3, "string"),
        ("name = \"x\"\nline_comment = \"", 3, "string"),
        ("name = \"x\"", 2, "needs a `line_comment`"),
        ("name = \"x\"\n\nline_comment = \" \"", 4, "token"),
        ("name = \"x\"\nblock_comment = [\"(\"]", 3, "two strings"),
        ("name = \"x\"\nline_comment = \"#\"\ndoc_line = \"//\"", 4, "no comment"),
        ("name = \"c\"\nliteral_block = [\"// x\", \"// x end\"]", 3, "starts like another"),
        ("name = \"json\"\nline_comment = \"#\"", 2, "json_code"),
    ] {
        let sandbox = Sandbox::with(&[("rows.toml", &format!("[[language]]\n{row}\n"))]);
        sandbox
            .run("--languages rows.toml -f c")
            .says(2, &[&format!("rows.toml:{line}: error:"), words]);
    }
}
