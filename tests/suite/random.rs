//! Seeded text that is dense with the things that break comments and fences.

use fastrand::Rng;

/// Anything that some language can be made to hold in a comment.
#[rustfmt::skip]
const PROSE: &[&str] = &[
    "word", "plain text", " ", " ", "  ", "é", "λ", "*", "**a**/**b**", "*/", "/*", "src/*.rs",
    "/***", "***/", "/", "//", "(*", "*)", "(*)", "f(*args)", "(", ")", "5\" disk", "\"", "\"\"",
    "\"\\\"\"", "'\"'", "'", "{|", "{a|b}", "|}", "{%x|", "{", "}", "-}", "{-", "{-#", "#!",
    "#pragma", "# 1 \"x\"", "#line 3", "#if x", "# include y", "#", "|#", "#|", "|", "--", "-",
    "-->", "--!>", "<!--", "|---|---|", "\\", "\\\\", "\\ ", "\\ //", "\\ #", "*\\", "*\\/", "??/",
    "?", "C:\\users", "\\u", "\\\\u", "\\u000a", "\\u002a\\u002f", "?>", "?\\>", "<?php",
    "Encoding: the basics", "coding=latin-1", "coding\\:", "-*- frozen_string_literal: true -*-",
    "@deprecated", "@type", "=begin", "=pod", "__END__", "!#", "]]", "$(error x)", "`x`", "%", ";",
    "&", "<", "\t", "///BEGIN///", "///END///", "###END###", "// // ", "# # ", "\u{c}",
];

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// One line of prose, which may be empty.
pub fn prose_line(rng: &mut Rng) -> String {
    (0..rng.usize(..5)).map(|_| pick(rng, PROSE)).collect()
}

/// Lines that are each made of up to `width` of `pieces`.
pub fn lines_of(rng: &mut Rng, pieces: &[&str], width: usize, count: usize) -> String {
    let line = |rng: &mut Rng| {
        (0..rng.usize(..=width)).map(|_| pick(rng, pieces)).collect::<String>() + "\n"
    };
    (0..rng.usize(..=count)).map(|_| line(rng)).collect()
}

/// Risky prose, with literal blocks, quotations, fences and lines that must come first.
pub fn markdown(rng: &mut Rng) -> String {
    #[rustfmt::skip]
    const OTHERS: &[&str] = &[
        "", "", ">     x = 1", ">     x = 1", ">     \ty", ">     ", ">", "> ", "> quoted", "```",
        "- item", "    indented", ">     #!/bin/sh", ">     <?php", ">     <?xml version=\"1.0\"?>",
        ">     # coding: utf-8", ">     ?>", ">     <p>", ">     @charset \"utf-8\";",
        ">     # syntax=x",
    ];
    (0..rng.usize(..14))
        .map(|_| if rng.bool() { prose_line(rng) } else { pick(rng, OTHERS).to_owned() } + "\n")
        .collect()
}

/// Source that is mostly markers, near misses and long stretches of code, in any language.
pub fn source(rng: &mut Rng) -> String {
    #[rustfmt::skip]
    const STARTS: &[&str] = &[
        "// // ", "// //", "// //x", "/***", "/*** ", "/****", "***/", " */", "/* ", "///BEGIN///",
        "///END///", "///END", "// ///BEGIN///", "// ///END///", "# # ", "# #", "###BEGIN###",
        "###END###", "-- -- ", "{---", "---}", "---BEGIN---", "---END---", "(***", "***)",
        "(***BEGIN***)", "(***END***)", "<!-- --", "-- -->", "<!--BEGIN-->", "<!--END-->", "; ; ",
        "#|||", "|||#", "", "", " ",
    ];
    let line = |rng: &mut Rng| {
        let start = pick(rng, STARTS).to_owned();
        start
            + &if rng.bool() { String::new() } else { "some code; ".repeat(rng.usize(..12)) }
            + "\n"
    };
    (0..rng.usize(..80)).map(|_| line(rng)).collect()
}
