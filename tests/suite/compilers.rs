//! Both laws, with real compilers: random prose around a small program changes nothing.

use fastrand::Rng;

use crate::support::{Sandbox, language, pipe};
use crate::{laws, random};

/// `blocks` are the parts of a program that prints 42. Prose goes around each.
fn prove(name: &str, file: &str, script: &str, blocks: &[&str]) {
    let mut rng = Rng::with_seed(name.bytes().map(u64::from).sum());
    for round in 0..4 {
        // Short at first, so that risky lines also land at the very top of the file.
        let prose = |rng: &mut Rng| -> String {
            let lines = (0..[2, 20, 300, 300][round]).map(|_| random::prose_line(rng));
            // An open HTML block is Markdown's own trap, and XML has no way to hold a form feed.
            let is_fair = |line: &String| {
                !line.trim_start().starts_with(['<', '`'])
                    && (name != "xml_code" || !line.contains('\u{c}'))
            };
            lines.filter(is_fair).map(|line| line + "\n").collect()
        };
        let mut markdown = ["Encoding: the basics\n", ""][round % 2].to_owned() + &prose(&mut rng);
        for block in blocks {
            markdown.push('\n');
            markdown.extend(block.lines().map(|line| format!(">     {line}\n")));
            markdown.extend(["\n", &prose(&mut rng)]);
        }
        assert!(laws::assert_directions_are_inverses(markdown.as_bytes(), language(name)));
        let source = pipe(&format!("-f markdown -t {name}"), &markdown);
        let run = Sandbox::with(&[(file, &source)]).shell(script);
        assert_eq!((run.status, run.text().trim()), (Some(0), "42"), "{}\n{source}", run.stderr);
    }
}

macro_rules! languages {
    ($($(#[$attribute:meta])* $name:ident: $file:literal, $script:literal, $blocks:expr;)*) => {$(
        #[test]
        $(#[$attribute])*
        fn $name() {
            prove(stringify!($name), $file, $script, &$blocks);
        }
    )*};
}

languages! {
    c: "p.c", "cc -std=c11 -Wall -Werror p.c -o p; ./p",
        ["#include <stdio.h>\nint main(void) {\nint x = 40;", "x += 2;", "printf(\"%d\", x);\n}"];
    rust: "p.rs", "rustc -D warnings p.rs; ./p", ["fn main() {\nlet mut x = 40;", "x += 2;", "print!(\"{x}\");\n}"];
    #[ignore = "needs g++"]
    cpp: "p.cpp", "g++ -Wall -Werror p.cpp -o p; ./p",
        ["#include <cstdio>\nint main() {\nint x = 40;", "x += 2;", "std::printf(\"%d\", x);\n}"];
    #[ignore = "needs a JDK"]
    java: "P.java", "javac -encoding UTF-8 -Xlint:all -Werror P.java; java P",
        ["class P {", "static int x = 42;", "public static void main(String[] a) { System.out.print(x); }\n}"];
    #[ignore = "needs node"]
    javascript: "p.js", "node p.js", ["#!/usr/bin/env node\nlet x = 40;", "x += 2;", "console.log(x);"];
    #[ignore = "needs php"]
    php: "p.php", "php p.php", ["<?php\ndeclare(strict_types=1);\n$x = strlen('?>');", "?>\n<?= 2 * $x ?>", "<?php echo $x; ?>"];
    #[ignore = "needs python3"]
    python: "p.py", "python3 p.py", ["if True:\n    x = 39 + len('é')", "    x += 2", "print(x)"];
    #[ignore = "needs ruby"]
    ruby: "p.rb", "ruby p.rb", ["x = 39 + 'é'.size", "x += ('a' << 'b').size", "puts x"];
    #[ignore = "needs perl"]
    perl: "p.pl", "chmod +x p.pl; ./p.pl", ["#!/usr/bin/env perl\nmy $x = 40;", "$x += 2;", "print $x;"];
    #[ignore = "needs bash"]
    bash: "p.sh", "chmod +x p.sh; ./p.sh", ["#!/usr/bin/env bash\nx=40", "((x += 2))", "echo $x"];
    #[ignore = "needs guile"]
    scheme: "p.scm", "LC_ALL=C.UTF-8 guile --no-auto-compile p.scm",
        ["(define x (+ 39 (string-length \"é\")))", "(set! x (+ x 2))", "(display x)"];
    #[ignore = "needs sbcl"]
    lisp: "p.lisp", "LC_ALL=C.UTF-8 sbcl --script p.lisp", ["(defvar *x* 40)", "(incf *x* 2)", "(princ *x*)"];
    #[ignore = "needs polyml"]
    sml: "p.sml", "poly --script p.sml", ["val x = 40;", "val x = x + 2;", "print (Int.toString x);"];
    #[ignore = "needs ocaml"]
    ocaml: "p.ml", "ocaml p.ml", ["let x = 40", "let x = x + 2", "let () = print_int x"];
    #[ignore = "needs ghc"]
    haskell: "p.hs", "runghc p.hs", ["{-# LANGUAGE CPP #-}\nx = 40", "y = x + 2", "main = print y"];
    #[ignore = "needs sqlite3"]
    sql: "p.sql", "sqlite3 -bail < p.sql", ["SELECT 40", "+ 2", ";"];
    #[ignore = "needs xmllint"]
    xml_code: "p.xml", "xmllint --xpath 'sum(//n)' p.xml", ["<?xml version=\"1.0\"?>\n<all>", "<n>40</n>", "<n>2</n></all>"];
    #[ignore = "needs go"]
    go: "p.go", "go run p.go", ["package main\nimport \"fmt\"\nfunc main() {\nx := 40", "x += 2", "fmt.Print(x)\n}"];
    #[ignore = "needs lua"]
    lua: "p.lua", "lua5.4 p.lua", ["x = 40", "x = x + 2", "print(x)"];
    #[ignore = "needs make"]
    make: "Makefile", "make -s", ["X = 4", "X := $(X)2", "all:\n\techo $(X)"];
}
