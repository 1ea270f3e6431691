//! A hand edit of what codedown wrote survives in a copy, and nothing else makes one.

use crate::support::{Sandbox, assert_contains, assert_lacks};

const SOURCE: &str = "// // One.\nint hidden;\n///BEGIN///\nint x;\n///END///\n";
const README: &str = "Mine.\n\n<!-- codedown:begin api -->\n<!-- codedown:end -->\n";
const BOOK: &str = "```py file=a.py\na = 1\nb = 2\nc = 3\n```\n";

const COMMIT: &str = "git add .; git -c user.name=a -c user.email=a@example.com commit -qm x";
const HIDE: &str = "a.c --lossless -o a.c.md";
const RESTORE: &str = "a.c.md -o a.c";
const TANGLE: &str = "book.md -t files --out-dir .";

fn replace(sandbox: &Sandbox, name: &str, old: &str, new: &str) {
    assert_contains(&sandbox.read(name), &[old]);
    sandbox.write(name, sandbox.read(name).replace(old, new));
}

fn after(command: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("a.c", SOURCE), ("book.md", BOOK), ("README.md", README)]);
    sandbox.run(command).clean();
    sandbox
}

#[test]
fn a_forgotten_region_option_leaves_a_copy() {
    let sandbox = Sandbox::with(&[("a.c", SOURCE), ("README.md", README)]);
    sandbox.run("a.c -o README.md").says(0, &["warning", "--region", "README.md~"]);
    assert_eq!(sandbox.read("README.md~"), README);
}

#[test]
fn check_advises_the_region_option_for_a_file_that_has_a_region() {
    let sandbox = Sandbox::with(&[("a.c", SOURCE), ("README.md", README)]);
    sandbox.run("a.c -o README.md --check").says(1, &["--region=api"]);
}

#[test]
fn an_edit_of_the_source_survives_the_way_back() {
    for is_markdown_edited_later in [false, true] {
        let sandbox = after(HIDE);
        replace(&sandbox, "a.c", "int x;\n", "int x;\nint mine;\n");
        if is_markdown_edited_later {
            replace(&sandbox, "a.c.md", "One.", "Two.");
        }
        sandbox.run(RESTORE).says(0, &["warning", "a.c~"]);
        assert_contains(&sandbox.read("a.c~"), &["int mine;"]);
    }
}

#[test]
fn an_edit_of_lossless_markdown_survives_the_way_there() {
    let sandbox = after(HIDE);
    replace(&sandbox, "a.c.md", "One.", "Mine.");
    sandbox.run(HIDE).says(0, &["warning", "a.c.md~"]);
    assert_contains(&sandbox.read("a.c.md~"), &["Mine."]);
}

#[test]
fn an_edit_survives_though_it_was_carried_into_another_file() {
    let sandbox = after(HIDE);
    replace(&sandbox, "a.c", "int x;", "int mine;");
    sandbox.run("a.c --lossless -o other.md").clean();
    sandbox.run(RESTORE).says(0, &["warning", "a.c~"]);
}

#[test]
fn editing_each_side_in_turn_makes_no_copy() {
    let sandbox = after(HIDE);
    for round in 0..3 {
        replace(&sandbox, "a.c.md", "One.", &format!("One. {round}"));
        sandbox.run(RESTORE).clean();
        replace(&sandbox, "a.c", "int x;", &format!("int x; int y{round};"));
        sandbox.run(HIDE).clean();
    }
    assert_eq!(sandbox.copies(), [""; 0]);
}

#[test]
fn markdown_of_unknown_origin_leaves_a_copy_but_no_warning() {
    let sandbox = after(HIDE);
    sandbox.write("moved.md", sandbox.read("a.c.md").replace("One.", "Two."));
    sandbox.run("moved.md -o a.c --fail-if-warnings").says(0, &["note", "a.c~"]);
}

#[test]
fn an_edit_of_a_tangled_file_survives() {
    for book in [BOOK.to_owned(), BOOK.replace("b = 2", "b = 4")] {
        let sandbox = after(TANGLE);
        sandbox.append("a.py", "mine = 1\n");
        sandbox.write("book.md", book);
        sandbox.run(TANGLE).says(0, &["warning", "a.py~"]);
        assert_contains(&sandbox.read("a.py~"), &["mine = 1"]);
    }
}

#[test]
fn an_edit_of_any_program_survives() {
    for command in ["book.md -t code --fenced -o a.py", "book.md --fenced -o a.py"] {
        let sandbox = after(command);
        replace(&sandbox, "a.py", "b = 2", "mine = 2");
        sandbox.run(command).says(0, &["warning", "a.py~"]);
    }
}

#[test]
fn a_short_hand_written_file_survives_a_book() {
    for own in ["w\nx\ny\nz\n", "a = 1\nb = 2\ny\nz\n", "a = 1\nb = 2\nc = 3\nmine = 4\n"] {
        let sandbox = Sandbox::with(&[("book.md", BOOK), ("a.py", own)]);
        sandbox.run(TANGLE).says(0, &["a.py~"]);
        assert_eq!(sandbox.read("a.py~"), own);
    }
}

#[test]
fn rewriting_a_whole_book_or_changing_an_option_makes_no_copy() {
    let sandbox = after(TANGLE);
    sandbox.write("book.md", "```py file=a.py\nprint('all new')\n```\n");
    for options in ["", "--eol=crlf", "--line-directives"] {
        sandbox.run(&format!("{TANGLE} {options}")).clean();
    }
    assert_eq!(sandbox.copies(), [""; 0]);
}

#[test]
fn an_edit_of_a_sites_stylesheet_survives_even_in_a_clone() {
    let sandbox = after("a.c -t html --out-dir site");
    sandbox.append("site/codedown.css", "p { color: red }\n");
    for sandbox in [sandbox.cloned(), sandbox] {
        sandbox.run("a.c -t html --out-dir site").says(0, &["warning", "--css", "codedown.css~"]);
        assert_contains(&sandbox.read("site/codedown.css~"), &["color: red"]);
    }
}

#[test]
fn a_fresh_clone_regenerates_without_a_warning() {
    for (command, input, old, new) in [
        (HIDE, "a.c", "int x;", "int y;"),
        (TANGLE, "book.md", "b = 2", "b = 4"),
        ("book.md --fenced -o a.py", "book.md", "b = 2", "b = 4"),
        ("a.c -t html --out-dir site", "a.c", "One.", "Two."),
    ] {
        let clone = after(command).cloned();
        replace(&clone, input, old, new);
        clone.run(command).clean();
        assert_eq!(clone.copies(), [""; 0], "{command}");
    }
}

#[test]
#[ignore = "needs git"]
fn a_checkout_of_another_commit_is_no_edit() {
    let sandbox = after(TANGLE);
    sandbox.shell(&format!("git init -q; {COMMIT}")).succeeded();
    replace(&sandbox, "book.md", "b = 2", "b = 4");
    sandbox.shell(&format!("codedown {TANGLE}; {COMMIT}; git checkout -q HEAD~")).clean();
    replace(&sandbox, "book.md", "b = 2", "b = 5");
    sandbox.run(TANGLE).clean();
}

#[test]
fn the_record_lies_outside_the_project() {
    assert_eq!(after(TANGLE).names(""), ["README.md", "a.c", "a.py", "book.md"]);
}

#[test]
fn a_lossless_comment_in_a_raw_html_fence_is_refused_with_its_line() {
    let sandbox = after(HIDE);
    let markdown =
        sandbox.read("a.c.md").replace("<!--", "```{=html}\n<!--").replace("-->", "-->\n```");
    sandbox.write("a.c.md", markdown);
    for options in ["-o a.c", "-t code"] {
        sandbox.run(&format!("a.c.md {options}")).says(1, &["a.c.md:2: error", "{=html}"]);
    }
    assert_eq!(sandbox.read("a.c"), SOURCE);
}

#[test]
fn hidden_tabs_are_escaped() {
    let source = "# # Builds.\nall:\n\tcc -o a\ta.c\n\techo a line that makes this comment a long one\n# # End.\n\tx\n";
    let sandbox = Sandbox::with(&[("Makefile", source)]);
    let markdown = sandbox.run("Makefile --lossless").clean();
    assert_lacks(&markdown, &["\t"]);
    assert_eq!(sandbox.pipe("-f markdown -t source", markdown).clean(), source);
}

#[test]
fn an_edit_of_literate_markdown_survives_the_way_back_from_its_program() {
    let sandbox = Sandbox::with(&[("b.md", "# B\n\n>     int x;\n")]);
    sandbox.run("b.md -o b.c").clean();
    sandbox.append("b.md", "\nMine.\n");
    sandbox.run("b.c -o b.md").says(0, &["warning", "b.md~"]);
}

#[test]
fn markdown_that_is_only_a_step_between_two_programs_is_regenerated_freely() {
    let sandbox = after("a.c -o step.md");
    sandbox.run("step.md -o a.py").clean();
    replace(&sandbox, "a.c", "One.", "Two.");
    sandbox.run("a.c -o step.md").clean();
}

#[test]
fn an_edit_survives_when_the_markdown_that_held_it_is_reverted() {
    let sandbox = after(HIDE);
    let first = sandbox.read("a.c.md");
    replace(&sandbox, "a.c", "int x;", "int mine;");
    sandbox.run(HIDE).clean();
    sandbox.write("a.c.md", first);
    sandbox.run(RESTORE).says(0, &["a.c~"]);
}

#[test]
fn an_earlier_output_that_comes_back_is_no_edit() {
    let sandbox = after(TANGLE);
    let stashed = sandbox.read("a.py");
    for (old, new) in [("b = 2", "b = 4"), ("b = 4", "b = 5")] {
        sandbox.write("a.py", &stashed);
        replace(&sandbox, "book.md", old, new);
        sandbox.run(TANGLE).clean();
    }
}

#[test]
#[ignore = "needs git"]
fn an_uncommitted_edit_survives_in_a_clone() {
    for (made, output, command) in
        [(HIDE, "a.c.md", HIDE), (HIDE, "a.c.md", "a.c -o a.c.md"), (TANGLE, "a.py", TANGLE)]
    {
        let clone = after(made).cloned();
        clone.shell(&format!("git init -q; {COMMIT}")).succeeded();
        clone.append(output, "mine\n");
        clone.run(&format!("{command} --fail-if-warnings")).says(0, &[&format!("{output}~")]);
    }
}
