//! The command line, its help and its diagnostics.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{Sandbox, assert_contains, assert_lacks, has_word, pipe};

fn two_files() -> Sandbox {
    Sandbox::with(&[("a.c", "// // a\n"), ("b.c", "// // b\n"), ("x,y.c", "// // comma\n")])
}

#[test]
fn inputs_can_be_given_in_every_2011_form() {
    let sandbox = two_files();
    for arguments in [
        "a.c b.c",
        "-i a.c b.c",
        "--input=a.c,b.c",
        "--input a.c --input b.c",
        "a.c -i b.c",
        "-i a.c -r C -w Markdown b.c",
    ] {
        assert_eq!(sandbox.run(arguments).clean(), "a\n\nb\n", "{arguments}");
    }
    assert_eq!(sandbox.run("--input=x,y.c").clean(), "comma\n");
    assert_eq!(sandbox.pipe("--read=c a.c - b.c", "// // in").clean(), "a\n\nin\n\nb\n");
}

#[test]
fn short_flags_combine_and_the_last_value_wins() {
    assert_contains(
        &two_files().run("-t c -sN5 a.c --write html -ss").clean(),
        &["<!DOCTYPE html>"],
    );
}

#[test]
fn the_target_follows_the_output_or_the_source() {
    let sandbox = Sandbox::with(&[("a.md", "*a*\n\n>     x\n"), ("a.c", "// // a\n")]);
    assert!(sandbox.run("a.md").clean().starts_with("<p><em>a</em></p>"));
    sandbox.run("a.md -o a.LUA").clean();
    assert!(sandbox.read("a.LUA").starts_with("-- -- *a*"));
    sandbox.run("a.c -o out.html").clean();
    assert_eq!(sandbox.read("out.html"), "<p>a</p>\n");
    assert_eq!(sandbox.run("a.c -o -").clean(), "a\n");
}

#[test]
fn wrong_usage_exits_with_2_and_suggests_a_remedy() {
    let sandbox = two_files();
    sandbox.run("-f pyhton a.c").says(2, &["did you mean `python`"]);
    sandbox.run("-t htlm a.c").says(2, &["did you mean `html`"]);
    sandbox.run("--templat=x a.c").says(2, &["--template"]);
    sandbox.run("--standalon a.c").says(2, &["--standalone"]);
    sandbox.run("-f pdf a.c").says(2, &["cannot be read"]);
    sandbox.run("--check a.c").says(2, &["--out-dir"]);
    sandbox.run("--help=cods").says(2, &["did you mean `codes`"]);
    sandbox.run("--include=[ .").says(2, &["--include"]);
    sandbox.run("a.c -t pdf --layout=side-by-side").says(2, &["built-in"]);
    sandbox.pipe("", "int x;\n").says(2, &["--from"]);
}

#[test]
fn a_bad_input_is_named_and_the_others_still_convert() {
    let sandbox = two_files();
    sandbox.write("notes.txt", "text");
    let run = sandbox.run("a.c gone.c notes.txt b.c");
    assert_eq!(
        run.says(1, &["gone.c: error: cannot open", "notes.txt: error:", "--from"]).text(),
        "a\n\nb\n"
    );
}

#[test]
fn a_run_without_documentation_says_what_to_do() {
    let sandbox = Sandbox::with(&[("a.c", "// // a\n"), ("plain.py", "x = 1\n")]);
    assert_eq!(sandbox.run("plain.py").says(0, &["--help=python", "--style=docco"]).text(), "");
    sandbox.run("plain.py -t c").says(0, &["--style=docco"]);
    sandbox.run("plain.py a.c").clean();
}

#[test]
fn an_option_without_effect_is_pointed_out() {
    two_files().run("a.c --toc").says(0, &["--toc has no effect"]);
    two_files().run("a.c --wrap=none").says(0, &["--wrap=none has no effect"]);
}

#[test]
fn a_languages_help_is_its_boxes() {
    let expected = "\
Markdown document lines in C:
+-----------------------------------------+
| // // ... one line of Markdown text ... |
+-----------------------------------------+
Markdown document blocks in C:
+--------------------------------+
| /***                           |
| ... lines of Markdown text ... |
| ***/                           |
+--------------------------------+
Literal C code blocks:
+-------------------------+
| ///BEGIN///             |
| ... lines of C code ... |
| ///END///               |
+-------------------------+
";
    assert_eq!(pipe("--help=c", ""), expected);
    assert_eq!(pipe("-h C", ""), expected);
    assert_lacks(&pipe("--help=py", ""), &["document blocks"]);
    assert_lacks(&pipe("--help=sml", ""), &["document lines"]);
}

#[test]
fn a_languages_help_has_its_name_in_capitals() {
    assert_contains(&pipe("--help=scheme", ""), &["lines in SCHEME:", "Literal SCHEME code"]);
    assert_contains(&pipe("--help=js", ""), &["... lines of JAVASCRIPT code ..."]);
}

#[test]
fn switches_take_true_and_false_as_in_pandoc() {
    assert_contains(&pipe("-f md --standalone=true --eol=native", "# a"), &["<!DOCTYPE html>"]);
    assert_eq!(pipe("-f md --toc -N --toc=false --number-sections=false", "# a"), "<h1>a</h1>\n");
    assert_eq!(pipe("-f md --ascii --ascii=false --engine=builtin", "é"), "<p>é</p>\n");
    assert_contains(&pipe("-f md -sN --toc=false", "# a"), &["<!DOCTYPE html>", "\"number\""]);
    two_files().run("a.c --toc=maybe").says(2, &["maybe"]);
}

#[test]
fn the_help_topics_are_complete() {
    let general = pipe("-h", "");
    let top: Vec<_> = general.lines().take(5).collect();
    assert!(top[0].starts_with("codedown generates") && top[2] == "Examples:", "{general}");
    assert!(top[3].contains("codedown --site") && top[4].contains("codedown --lint"), "{general}");
    assert!(general.lines().count() <= 45, "{general}");
    assert!(general.lines().all(|line| line.len() <= 80), "{general}");
    for language in codedown::Language::all() {
        assert_contains(&pipe("--help=symbols", ""), &[&format!("\n{} ", language.name())]);
    }
    assert_contains(&pipe("--help=codes", ""), &["javascript", ".mjs", "Makefile"]);
    assert_contains(&pipe("--help=docs", ""), &["epub", "Pandoc was"]);
    assert_eq!(pipe("--help=version", ""), format!("codedown {}\n", env!("CARGO_PKG_VERSION")));
    assert_eq!(pipe("--version", ""), pipe("--help=version", ""));
}

#[test]
fn the_manual_and_the_completions_have_every_option_of_the_help() {
    let help = pipe("--help", "");
    let options: Vec<_> = help
        .split_once("Usage:")
        .unwrap()
        .1
        .split_whitespace()
        .filter_map(|word| word.strip_prefix("--")?.split('[').next())
        .collect();
    assert!(options.len() > 25);
    for (what, prefix) in [("man", "--"), ("bash", "--"), ("zsh", "--"), ("fish", " -l ")] {
        let text = pipe(&format!("--generate {what}"), "").replace("\\-", "-").replace("\\fB", " ");
        for option in &options {
            assert!(has_word(&text, &format!("{prefix}{option}")), "{what} lacks {option}");
        }
    }
}

#[test]
#[ignore = "needs man, bash, zsh and fish"]
fn the_manual_and_the_completions_load() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("for s in bash zsh fish; do codedown --generate $s > c.$s; $s -n c.$s; done")
        .clean();
    let manual =
        sandbox.shell("codedown --generate man > codedown.1; man --warnings -l codedown.1");
    assert_contains(&manual.clean(), &["EXIT STATUS"]);
    let offered = sandbox.shell("fish -c 'source c.fish; complete -C \"codedown --style=d\"'");
    assert_eq!(offered.succeeded().split_whitespace().next(), Some("--style=docco"));
}

#[test]
fn output_comes_while_the_input_is_still_open() {
    for (arguments, sent, expected) in [
        ("-f c", "// // early\n", "early"),
        ("-f md -t code", ">     x\n", "x"),
        ("-f md -t go", "a\r", "// // a"),
    ] {
        let sandbox = Sandbox::new();
        let mut child = sandbox
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        child.stdin.as_mut().unwrap().write_all(sent.as_bytes()).unwrap();
        let (stdout, (send, receive)) = (child.stdout.take().unwrap(), mpsc::channel());
        thread::spawn(move || send.send(BufReader::new(stdout).lines().next()));
        // The limit only ends a test that would hang.
        assert_eq!(
            receive.recv_timeout(Duration::from_secs(60)).unwrap().unwrap().unwrap(),
            expected
        );
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::with(&[("big.c", &"// // line\n".repeat(200_000))]);
    for arguments in ["big.c", "big.c big.c big.c", "big.c -t html", "big.c -t go"] {
        let mut child = sandbox
            .command(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{arguments}");
    }
}

#[test]
#[ignore = "needs script, from util-linux"]
fn a_terminal_gets_help_a_summary_and_no_binary() {
    let sandbox = two_files();
    let on_terminal =
        |command: &str| sandbox.shell(&format!("TERM=xterm script -qec '{command}' /dev/null"));
    assert_contains(&on_terminal("codedown").succeeded(), &["Examples:"]);
    assert_contains(
        &on_terminal("codedown . --out-dir out").succeeded(),
        &["3 converted, 0 unchanged, 0 without documentation, 0 failed"],
    );
    ["a.png", "b.png", "c.rst"].iter().for_each(|name| sandbox.write(name, "x"));
    assert_contains(
        &on_terminal("codedown . --out-dir out").succeeded(),
        &["3 skipped (2 .png, 1 .rst)"],
    );
    assert_eq!(on_terminal("codedown . --out-dir out --quiet").succeeded(), "");
    assert_contains(
        &on_terminal("codedown a.c -t epub").text(),
        &["\x1b[", "not written to a terminal"],
    );
    assert_lacks(&on_terminal("NO_COLOR=1 codedown a.c -t pdf").text(), &["\x1b[", "%PDF"]);
}

#[test]
fn the_manual_explains_each_option() {
    let manual = Sandbox::new().run("--generate man").clean().replace("\\-", "-");
    assert_contains(&manual, &["--shift-heading-level-by"]);
    for entry in manual.split(".TP\n").skip(1) {
        let text = entry.lines().nth(1).unwrap_or_default();
        assert!(text.contains(' ') && !text.starts_with('.'), "{entry}");
    }
}

#[test]
#[ignore = "needs man"]
fn the_rendered_manual_has_the_text_of_each_option() {
    let rendered =
        Sandbox::new().shell("codedown --generate man | MANWIDTH=400 LC_ALL=C man -l -").clean();
    let rendered = rendered.split_whitespace().collect::<Vec<_>>().join(" ");
    let definitions = std::fs::read_to_string(crate::support::project("src/cli/args.rs")).unwrap();
    let lines: Vec<_> = definitions.lines().map(str::trim).collect();
    let options =
        lines.windows(2).filter(|pair| pair[1].starts_with("#[arg(") && pair[1] != "#[arg(skip)]");
    let texts: Vec<_> = options.filter_map(|pair| pair[0].strip_prefix("/// ")).collect();
    assert!(texts.len() > 40);
    assert_contains(&rendered, &texts);
    assert_contains(&rendered, &["--shift-heading-level-by <N> Make every heading"]);
}

#[test]
fn each_style_has_a_topic() {
    for style in ["codedown", "api", "docco", "elephantmark"] {
        let topic = Sandbox::new().run(&format!("--help={style}")).clean();
        assert!(topic.starts_with(&format!("The {style} style")), "{topic}");
    }
}

#[test]
fn an_extension_names_its_language() {
    for extension in ["tsx", "hpp"] {
        assert_eq!(Sandbox::new().pipe(&format!("-f {extension}"), "// // a\n").clean(), "a\n");
    }
}

#[test]
fn a_folder_of_tests_is_said_to_be_skipped_for_that() {
    let sandbox = Sandbox::with(&[("ABTest.java", "/** A. */\npublic class ABTest {}\n")]);
    let run = sandbox.run(". --style=api");
    assert!(run.stderr.contains("test") && !run.stderr.contains("--hidden"), "{}", run.stderr);
}
