//! Random sequences of commands and of edits, none of which may lose a line that a user wrote.

use bstr::ByteSlice;
use fastrand::Rng;

use crate::random::pick;
use crate::support::Sandbox;

#[test]
fn no_sequence_of_ordinary_commands_loses_an_unmarked_line() {
    const FILES: [(&str, &str); 4] = [
        ("a.c", "// // A\nunmarked_a\n///BEGIN///\nx\n///END///\n"),
        ("b.py", "#!/usr/bin/unmarked_b\n###BEGIN###\ny\n###END###\n"),
        ("src/c.c", "unmarked_c\n"),
        ("src/d.sh", "# # D\nunmarked_d\n# # End\n"),
    ];
    const INPUTS: &[&str] =
        &["a.c", "b.py", "src/c.c", "src", ".", "a.md", "a.c.md", "src/d.sh.md"];
    const OUTPUTS: &[&str] = &[
        "-o a.c",
        "-o b.py",
        "-o src/c.c",
        "-o src/d.sh",
        "-o a.md",
        "-o a.md",
        "--out-dir .",
        "-t c --out-dir .",
        "-t sh --out-dir .",
        "-t html --out-dir .",
        "-t md -o a.c",
    ];
    const OPTIONS: &[&str] = &["", "", "", "--fenced", "--style=docco", "--indented", "--check"];
    let (mut rng, mut copies_made) = (Rng::with_seed(10), 0);
    for _ in 0..25 {
        let (sandbox, mut history) = (Sandbox::with(&FILES), Vec::new());
        for _ in 0..12 {
            history
                .push([INPUTS, OUTPUTS, OPTIONS].map(|choices| pick(&mut rng, choices)).join(" "));
            sandbox.run(history.last().unwrap());
            let on_disk = sandbox.files("");
            for (_, text) in FILES {
                assert!(on_disk.values().any(|file| file == text.as_bytes()), "{text}{history:#?}");
            }
        }
        copies_made += sandbox.copies().len();
    }
    assert!(copies_made > 20, "{copies_made}");
}

const PROJECT: [(&str, &str); 7] = [
    ("a.c", "// // A\nby_hand_a\n///BEGIN///\nx\n///END///\n"),
    ("book.md", "by_hand_b\n\n```py file=tool.py\nx = 1\n```\n```c file=src/part.c\nint x;\n```\n"),
    ("README.md", "by_hand_c\n\n<!-- codedown:begin -->\n<!-- codedown:end -->\n"),
    ("src/part.c", "by_hand_d\n"),
    ("src/kept.c", "// // Kept\n"),
    ("src/one.c", "// // One\n"),
    ("src/two.c", "// // Two\n"),
];

const COMMANDS: &[&str] = &[
    "a.c --lossless -o a.c.md",
    "a.c --lossless -o a.c.md --fenced",
    "a.c.md -o a.c",
    "a.c.md -t source --out-dir . --prune",
    "a.c.md -o other.c",
    "other.c --lossless -o a.c.md",
    "a.c -o a.c.md",
    "book.md --fenced -o tool.c",
    "book.md -t files --out-dir .",
    "book.md -t files --out-dir . --prune --line-directives",
    "book.md -t code --fenced -o tool.py",
    "src/kept.c -o README.md --region",
    "src/kept.c -o README.md",
    "src -t html --out-dir site",
    "src -t html --out-dir site --prune",
    "src --out-dir notes --prune",
    "src --lossless --out-dir held --prune",
];

/// Sources, and the outputs whose edits codedown promises to keep.
const EDITED: &[&str] = &[
    "a.c",
    "a.c.md",
    "other.c",
    "book.md",
    "tool.py",
    "src/part.c",
    "README.md",
    "site/codedown.css",
    "held/src/kept.c.md",
];

/// Whether `text` is an ordinary document that a run wrote, which the next run may replace.
fn is_plain_output(name: &str, text: &str) -> bool {
    (name == "a.c.md" && !text.contains("codedown:lossless"))
        || (name == "README.md" && !text.contains("codedown:begin"))
}

/// Returns the file that now ends in `line`, if the one that was drawn can be edited.
fn edit(sandbox: &Sandbox, rng: &mut Rng, line: &str) -> Option<String> {
    let name = if rng.u8(..5) > 0 {
        pick(rng, EDITED).to_string()
    } else {
        // The source goes for good, and the user then takes one of its outputs over.
        let source = pick(rng, &["src/one.c", "src/two.c"]);
        let _ = std::fs::remove_file(sandbox.path(source));
        pick(rng, &["site/@.html", "notes/@.md", "held/@.md"]).replace('@', source)
    };
    let old = std::fs::read_to_string(sandbox.path(&name)).ok()?;
    (!is_plain_output(&name, &old)).then(|| sandbox.append(&name, &format!("\n{line}\n")))?;
    Some(name)
}

#[test]
fn no_sequence_of_commands_and_edits_loses_a_hand_written_line() {
    let (mut rng, mut edits, mut copies) = (Rng::with_seed(18), 0, 0);
    for _ in 0..30 {
        let (sandbox, mut history) = (Sandbox::with(&PROJECT), Vec::new());
        let mut lines = ["a", "b", "c", "d"].map(|letter| format!("by_hand_{letter}")).to_vec();
        for step in 0..40 {
            let line = format!("by_hand_{step}_");
            if rng.u8(..3) > 0 {
                history.push(pick(&mut rng, COMMANDS).to_string());
                sandbox.run(history.last().unwrap());
            } else if let Some(name) = edit(&sandbox, &mut rng, &line) {
                history.push(format!("echo {line} >> {name}"));
                lines.push(line);
                edits += 1;
            }
            let on_disk = sandbox.files("");
            for line in &lines {
                assert!(on_disk.values().any(|file| file.contains_str(line)), "{line}{history:#?}");
            }
        }
        copies += sandbox.copies().len();
    }
    assert!(edits > 150 && copies > 60, "{edits} edits, {copies} copies");
}
