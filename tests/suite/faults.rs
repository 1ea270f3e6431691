//! Faults and limits: the old output stays whole, and refusals are clear.

use std::io::{self, Read, Write};
use std::process::Stdio;

use codedown::{Converter, ErrorKind, SourceFormat, Style, TargetFormat};

use crate::laws::convert;
use crate::support::{Sandbox, language};

fn with_old_output() -> Sandbox {
    Sandbox::with(&[
        ("a.c", &"// // new\n".repeat(50_000)),
        ("open.c", "/***\n"),
        ("out.md", "old"),
    ])
}

#[test]
fn a_failed_run_leaves_the_old_output_and_no_litter() {
    let sandbox = with_old_output();
    sandbox.write("late.c", sandbox.read("a.c") + "///BEGIN///\n");
    sandbox.write("stray.c", "// // x\n///END///\n");
    let before = sandbox.files("");
    for inputs in ["late.c", "a.c open.c", "a.c gone.c", "stray.c --fail-if-warnings"] {
        sandbox.run(&format!("{inputs} -o out.md")).says(1, &["error:"]);
        assert!(sandbox.files("") == before, "{inputs}");
    }
    sandbox.run("a.c -o no/such/out.md").says(1, &["no/such/out.md: error: cannot write"]);
}

#[test]
fn a_kill_in_mid_write_leaves_the_old_output() {
    let sandbox = with_old_output();
    let mut child = sandbox.command("-f c -o out.md").stdin(Stdio::piped()).spawn().unwrap();
    // More than a pipe holds, so the command has read and written some by the time this returns.
    child.stdin.as_mut().unwrap().write_all(sandbox.read("a.c").as_bytes()).unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(sandbox.read("out.md"), "old");
}

#[test]
fn an_output_is_never_an_input() {
    let sandbox = with_old_output();
    std::fs::hard_link(sandbox.path("out.md"), sandbox.path("twin.md")).unwrap();
    for arguments in ["out.md -o out.md", "a.c out.md -o ./out.md"] {
        sandbox.run(arguments).says(2, &["also the output"]);
    }
    #[cfg(unix)]
    for script in [
        "codedown twin.md -o out.md",
        "codedown out.md -t md >> out.md",
        "codedown -f md -o out.md < out.md",
    ] {
        sandbox.shell(script).says(2, &["also the output"]);
    }
    assert_eq!(sandbox.read("out.md"), "old");
}

#[cfg(unix)]
#[test]
fn an_output_keeps_its_permissions_and_is_written_through_links_and_pipes() {
    let sandbox = Sandbox::with(&[("a.c", "// // new\n"), ("real.md", "old")]);
    let script = "umask 022; chmod 750 real.md; ln -s real.md link.md; ln -s made.md dangling.md; mkfifo fifo
        codedown a.c -o link.md; codedown a.c -o dangling.md
        codedown a.c -o fifo & cat fifo; wait
        echo first > log; codedown a.c -o /dev/stdout >> log
        test -L link.md; test -L dangling.md; test -p fifo
        cat real.md made.md log; ls -l made.md real.md | cut -c1-10";
    assert_eq!(
        sandbox.shell(script).clean(),
        "new\nnew\nnew\nfirst\nnew\n-rw-r--r--\n-rwxr-x---\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let sandbox = with_old_output();
    sandbox.run("a.c -o /dev/full").says(1, &["No space left"]);
    sandbox.shell("codedown a.c > /dev/full").says(1, &["No space left"]);
    sandbox
        .shell("trap '' XFSZ; ulimit -f 8; codedown a.c -o out.md")
        .says(1, &["out.md: error: cannot write"]);
    assert_eq!(sandbox.read("out.md"), "old");
}

#[test]
fn endless_input_is_refused_at_the_limits() {
    let weaver = Converter::new(SourceFormat::Source(language("c")), TargetFormat::Markdown);
    let error = weaver.convert(b"a\nb\n".chain(io::repeat(b'x')), io::sink()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(3)));
    assert!(error.to_string().contains("64 MiB"));
    weaver.convert(io::repeat(b'x').take(64 << 20), io::sink()).unwrap();

    let renderer = Converter::new(SourceFormat::Markdown, TargetFormat::Html);
    let error = renderer.convert(io::repeat(b'\n'), io::sink()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("256 MiB"));
}

/// At these sizes, anything quadratic would not finish.
#[test]
fn hostile_shapes_convert() {
    let deep_lists = "- ".repeat(50_000) + "x" + &"\n".repeat(50_000);
    let shapes = [
        "\n",
        "/*\n",
        "`",
        "> ",
        "(*",
        "\\",
        "*/",
        "\"",
        "<!--",
        "(/[",
        "\n>",
        "// ~~~\n// <pre>\n",
    ]
    .map(|piece| piece.repeat(100_000));
    for shape in shapes.iter().chain([&deep_lists]) {
        let text = format!("a {shape}\n{shape}\nend\n");
        for name in ["c", "ocaml"] {
            assert!(crate::laws::assert_directions_are_inverses(text.as_bytes(), language(name)));
        }
        for name in ["rust", "javascript"] {
            let docco =
                Converter::new(SourceFormat::Source(language(name)), TargetFormat::Markdown)
                    .style(Style::Docco);
            assert!(convert(&docco, text.as_bytes()).output.contains("\nend\n"));
        }
        let sandbox = Sandbox::with(&[("a.md", &text), ("a.rs", &text)]);
        for arguments in ["a.md", "a.md -s --raw-html=escape", "a.rs --style=docco -t html -s"] {
            let html = sandbox.run(arguments).clean();
            assert!(
                html.starts_with('<') && html.contains("\nend") | html.contains(">end"),
                "{arguments}"
            );
        }
    }
}
