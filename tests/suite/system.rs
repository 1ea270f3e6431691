//! Signals, permissions, odd names and other things that a Unix system does to a run.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

use crate::support::{Run, Sandbox, assert_contains, assert_lacks, project, wait_until};

/// Root is bound by permissions only once it has given up the right to override them.
const AS_USER: &str = "run() { if [ $(id -u) = 0 ]; then setpriv --bounding-set=-dac_override,-dac_read_search \"$@\"; else \"$@\"; fi; }";

/// Starts the command by way of `env`, which sets what signals do, whatever the tests inherited.
fn start(sandbox: &Sandbox, environment: &str, arguments: &str) -> Child {
    let mut command = sandbox.program("env");
    command.args(environment.split(' ')).arg(crate::support::CODEDOWN).args(arguments.split(' '));
    command.stdin(Stdio::piped()).spawn().unwrap()
}

fn signal(sandbox: &Sandbox, name: &str, child: &Child) {
    sandbox.shell(&format!("kill -{name} {}", child.id())).clean();
}

#[test]
fn a_signal_leaves_no_temporary_file_and_keeps_its_status() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        let sandbox = Sandbox::with(&[("out.md", "old")]);
        let mut child = start(&sandbox, "--default-signal", "-f c -o out.md");
        let _open_input = child.stdin.take();
        wait_until(|| sandbox.names("").len() == 2);
        signal(&sandbox, name, &child);
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!((sandbox.names("").len(), sandbox.read("out.md")), (1, "old".to_owned()));
    }
}

#[test]
fn a_signal_that_was_to_be_ignored_still_is() {
    let sandbox = Sandbox::new();
    let mut child = start(&sandbox, "--ignore-signal=HUP", "-f c -o out.md");
    wait_until(|| sandbox.names("").len() == 1);
    signal(&sandbox, "HUP", &child);
    child.stdin.take().unwrap().write_all(b"// // a\n").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_signal_stops_pandoc_and_its_engine_and_removes_their_folder() {
    let script = "#!/bin/sh\nsleep 600 &\necho $! > starting; mv starting engine\nwait\n";
    let sandbox = Sandbox::with(&[("a.c", "// // a\n"), ("slow", script)]);
    sandbox.shell("chmod +x slow; mkdir tmp").clean();
    let environment = "--default-signal TMPDIR=tmp CODEDOWN_PANDOC=./slow";
    let mut child = start(&sandbox, environment, "a.c -o a.rst");
    wait_until(|| sandbox.path("engine").exists());
    signal(&sandbox, "TERM", &child);
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(fs::read_dir(sandbox.path("tmp")).unwrap().count(), 0);
    let state = format!("/proc/{}/stat", sandbox.read("engine").trim());
    wait_until(|| fs::read_to_string(&state).map_or(true, |state| state.contains(") Z ")));
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written_in_place_once_all_is_ready() {
    let files =
        [("a.c", "// // a\n"), ("open.c", "// // b\n/***\n"), ("locked/out.md", "old text")];
    let sandbox = Sandbox::with(&files);
    let run = |arguments| {
        sandbox.shell(&format!("{AS_USER}; chmod 555 locked; run codedown {arguments}"))
    };
    run("open.c -o locked/out.md").says(1, &["never closed"]);
    assert_eq!(sandbox.read("locked/out.md"), "old text");
    run("a.c -o locked/out.md").clean();
    assert_eq!(sandbox.read("locked/out.md"), "a\n");
    run("a.c -o locked/new.md").says(1, &["Permission denied"]);
    run("a.c -t py -q -o locked/out.md").says(1, &["no copy of it can be kept"]);
    sandbox.shell("chmod 755 locked").clean();
}

#[test]
#[ignore = "needs the right to make a mount namespace"]
fn a_file_that_is_a_mount_point_is_written_in_place() {
    let sandbox = Sandbox::with(&[("a.c", "// // a\n"), ("real.md", "old text"), ("out.md", "")]);
    sandbox
        .shell("unshare -rm sh -ec 'mount --bind real.md out.md; codedown a.c -o out.md'")
        .clean();
    assert_eq!((sandbox.read("real.md"), sandbox.names("").len()), ("a\n".to_owned(), 3));
}

#[test]
fn an_unreadable_file_is_an_error_and_the_others_convert() {
    let sandbox = Sandbox::with(&[("in/a.c", "// // a\n"), ("in/b.c", "// // b\n")]);
    let run = sandbox.shell(&format!("{AS_USER}; chmod 0 in/a.c; run codedown in --out-dir out"));
    run.says(1, &["in/a.c: error:"]);
    assert_eq!(sandbox.names("out"), ["in/b.c.md"]);
}

#[test]
fn check_says_only_that_a_folder_cannot_be_read() {
    for output in ["--out-dir out", "-t html --out-dir out", "-o all.md"] {
        let sandbox = Sandbox::with(&[("in/a.c", "// // a\n"), ("in/shut/b.c", "// // b\n")]);
        sandbox.run(&format!("in {output}")).clean();
        let run =
            sandbox.shell(&format!("{AS_USER}; chmod 0 in/shut; run codedown in {output} --check"));
        assert_eq!(
            run.says(1, &["in/shut: error: cannot read"]).stderr.lines().count(),
            1,
            "{}",
            run.stderr
        );
        sandbox.shell("chmod 755 in/shut").clean();
    }
}

#[test]
fn an_input_that_is_saved_by_rename_meanwhile_gives_one_version() {
    let version =
        |word: &str| format!("// // {word}\n///BEGIN///\n{}///END///\n", "int x;\n".repeat(20));
    // The stray marker makes the ordinary conversion take over from the segments.
    let text = |word| version(word).repeat(50_000) + "///END///\n" + &version(word);
    let sandbox = Sandbox::with(&[("a.c", &text("old")), ("saved", &text("new"))]);
    let mut child = sandbox.command("a.c -j2 -q").stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdout, mut output) = (child.stdout.take().unwrap(), String::new());
    // The pipe is now full, so the run waits with most of the file unread.
    stdout.read_exact(&mut [0]).unwrap();
    fs::rename(sandbox.path("saved"), sandbox.path("a.c")).unwrap();
    stdout.read_to_string(&mut output).unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!((output.matches("old").count(), output.matches("new").count()), (50_000, 0));
}

#[test]
fn an_odd_name_stays_on_one_line_and_its_refresh_command_works() {
    let sandbox = Sandbox::new();
    let name = r#""$(printf 'a\nb\351 %%s.c')""#;
    let run =
        sandbox.shell(&format!("echo '// // a' > {name}; codedown {name} --out-dir out --check"));
    assert_eq!(run.says(1, &[r"out/a\nb\xe9 %s.c.md: error:"]).stderr.lines().count(), 2);
    sandbox.shell(run.stderr.split_once("run: ").unwrap().1).clean();
    sandbox.shell(&format!("codedown {name} --out-dir out --check")).clean();
}

#[test]
#[ignore = "needs strace"]
fn system_calls_grow_in_step_with_the_depth_of_folders() {
    let calls = |depth: usize| {
        let sandbox = Sandbox::new();
        (1..=depth)
            .for_each(|level| sandbox.write(format!("in/{}a.c", "d/".repeat(level)), "// // a\n"));
        sandbox.shell("strace -f -e trace=%file -o calls codedown in -j1 --out-dir out").clean();
        sandbox.read("calls").lines().count()
    };
    assert!(calls(200) < 2 * calls(100));
}

#[test]
fn the_repository_has_one_package_with_programs() {
    let metadata = |manifest: &str| {
        let mut cargo = std::process::Command::new(env!("CARGO"));
        cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1", "--manifest-path"]);
        Run::of(cargo.arg(project(manifest)), "").succeeded()
    };
    // With a second, `cargo install --git` would ask for the package's name.
    assert_contains(&metadata("Cargo.toml"), &[r#""kind":["bin"]"#]);
    assert_lacks(&metadata("tests/fuzz/Cargo.toml"), &[r#""kind":["bin"]"#]);
}
