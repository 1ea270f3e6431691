//! What holds in the api style for any input: reads do not matter, and time is linear.

use codedown::{Converter, Language, Visibility};
use fastrand::Rng;

use crate::api::{all_cases, converter};
use crate::support::{files_under, language, project};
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
        ("c", "", "int a;\n/* B. */\n"),
        ("c", "/** A. */ int a", ", b"),
        ("c", "struct a { union {", "\n/* B. */ int b;"),
        ("c", "", "/*\nint a(b);\n\nC. */\n\n"),
        ("cpp", "", "namespace a { /** B. */ int b(); }\n"),
        ("typescript", "type a = {", "\n/** B. */ b: 1;"),
        ("rust", "", "/// A.\nimpl A for B {}\n"),
        ("python", "class A:\n def __init__(self):\n  ", "self.a = "),
        ("ocaml", "type a =", "\n  | B (** C. *)"),
        ("perl", "", "sub a {}\n\n=item a\n\nB.\n\n=cut\n"),
        ("perl", "sub a {}\n\n", "=item a\n\n"),
        ("lisp", "(defun a ", "(\"b\""),
    ] {
        let source = start.to_owned() + &unit.repeat(1_000_000 / unit.len());
        let outcome = laws::convert(&thorough(language(name)), source.as_bytes());
        assert_eq!(outcome.messages, Ok(Vec::new()), "{unit:?} in {name}");
    }
}
