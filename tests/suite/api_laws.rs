//! What holds in the api style for any input: reads do not matter, time is linear, memory is bounded.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Stdio};

use codedown::{Converter, Language, Visibility};
use fastrand::Rng;

use crate::api::{all_cases, converter};
use crate::support::{Sandbox, files_under, language, project};
use crate::{laws, random};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    " ", " ", "  ", "\t", "a", "Name", "MACRO", "__x", "é", "1", "{", "}", "(", ")", "[", "]", "<",
    ">", ";", ",", ":", "::", ".", "=", "=>", "->", "*", "-", "!", "?", "@", "#", "\\", "\"", "'",
    "\"\"\"", "`", "\"s\"", "// c", "/// d", "//! e", "/* c */", "/** d */", "/*", "*/", "# c",
    "-- c", "; c", "% c", "(* c *)", "#if A", "#else", "#endif", "#define ", "#[a]", "#[doc = ",
    "class ", "struct ", "enum ", "typedef ", "fn ", "def ", "func ", "function ", "const ", "type ",
    "impl ", "pub ", "private ", "public", "operator", "template", "namespace ", "where ", "(defn ",
    "@interface ", "@end", "@doc ", "-spec ", "module.exports", "<?php ", "<script>",
];

/// It shows all that it can, lines included.
fn thorough(language: &'static Language) -> Converter {
    converter(language).visibility(Visibility::All).source_url("{line}")
}

#[test]
fn reads_do_not_matter_to_the_cases() {
    for case in all_cases() {
        for size in [1, 7, 64] {
            laws::assert_reads_do_not_matter(
                &thorough(case.language),
                case.source.as_bytes(),
                size,
            );
        }
    }
}

#[test]
fn reads_do_not_matter_to_the_corpus() {
    for language in Language::all() {
        for source in files_under(&project("corpus").join(language.name())).values() {
            laws::assert_reads_do_not_matter(&thorough(language), source, 1);
        }
    }
}

#[test]
fn reads_do_not_matter_to_random_text() {
    let mut rng = Rng::with_seed(12);
    for language in Language::all() {
        for _ in 0..500 {
            let source = random::lines_of(&mut rng, PIECES, 6, 12);
            laws::assert_reads_do_not_matter(&thorough(language), source.as_bytes(), 1);
        }
    }
}

#[test]
fn reads_do_not_matter_to_damaged_cases() {
    let mut rng = Rng::with_seed(12);
    for case in all_cases() {
        for _ in 0..200 {
            let mut source = case.source.clone().into_bytes();
            for _ in 0..3 {
                let start = rng.usize(..source.len());
                let end = source.len().min(start + rng.usize(..4));
                source.splice(start..end, random::pick(&mut rng, PIECES).bytes());
            }
            laws::assert_reads_do_not_matter(&thorough(case.language), &source, 1);
        }
    }
}

#[test]
fn hostile_shapes_are_read_to_their_end() {
    for (name, start, unit) in [
        ("c", "", "{"),
        ("c", "", "}"),
        ("c", "/** A. */ enum a {", ","),
        ("c", "/** A. */ int", "\n// b"),
        ("c", "/** A. */ int", "\n\nb"),
        ("c", "int", "\n#if A"),
        ("cpp", "", "struct a {"),
        ("cpp", "/** A. */ a", "<b"),
        ("java", "", "@a\n/** B. */\n"),
        ("rust", "", "#[a]\n#[doc = \"b\"]\n"),
        ("typescript", "type a =", " {}"),
        ("typescript", "/** A. */ a", "\n.b"),
        ("go", "// A.\nconst (", "\nB"),
        ("python", "", "@a\n"),
        ("python", "a = ", "("),
        ("haskell", "a", "\n  -- b"),
        ("elixir", "@spec a", "\n  b"),
        ("ruby", "class A\n", "  # B.\n  def b\n  private :c\n"),
        ("lisp", "(defun a ", "(\"b\""),
    ] {
        let source = start.to_owned() + &unit.repeat(1_000_000 / unit.len());
        let outcome = laws::convert(&thorough(language(name)), source.as_bytes());
        assert_eq!(outcome.messages, Ok(Vec::new()), "{unit:?} in {name}");
    }
}

fn start(name: &str, output: Stdio, sandbox: &Sandbox) -> Child {
    let mut command = sandbox.command(&format!("--style=api -f {name}"));
    command.stdin(Stdio::piped()).stdout(output).spawn().unwrap()
}

#[test]
fn items_come_out_before_the_input_ends() {
    let sandbox = Sandbox::new();
    let mut child = start("c", Stdio::piped(), &sandbox);
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    // The input only ends when the pipe breaks, or at a size that no buffer would have.
    let writer = std::thread::spawn(move || {
        (0..2_000_000).any(|_| input.write_all(b"/** Adds. */\nint add(void);\n").is_err())
    });
    let first = BufReader::new(output).lines().next().unwrap().unwrap();
    child.wait().unwrap();
    assert_eq!((&first[..], writer.join().unwrap()), ("## `add`", true));
}

/// The most memory, in kilobytes, that the command has used after 200 MB of `unit`.
#[cfg(target_os = "linux")]
fn peak_memory(name: &str, first: &str, unit: &str) -> usize {
    let sandbox = Sandbox::new();
    let mut child = start(name, Stdio::null(), &sandbox);
    let (mut input, megabyte) = (child.stdin.take().unwrap(), unit.repeat(1_000_000 / unit.len()));
    input.write_all(first.as_bytes()).unwrap();
    (0..200).for_each(|_| input.write_all(megabyte.as_bytes()).unwrap());
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    drop(input);
    assert!(child.wait().unwrap().success());
    status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "converts 200 MB"]
fn a_huge_class_takes_little_memory() {
    let member =
        "    /** Adds two numbers. */\n    public int add(int a, int b) { return a + b; }\n";
    assert!(peak_memory("java", "public class Huge {\n", member) < 40_000);
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "converts 200 MB"]
fn many_small_functions_take_little_memory() {
    let function = "// Add adds two numbers.\nfunc Add(a, b int) int { return a + b }\n\n";
    assert!(peak_memory("go", "package a\n\ntype Open struct{}\n\n", function) < 40_000);
}
