//! `--lossless`.

use codedown::{CodeBlocks, Converter, Language, Margin, SourceFormat, Style, TargetFormat};
use fastrand::Rng;

use crate::laws::convert;
use crate::lossless_laws::Trip;
use crate::random::{pick, prose_line};
use crate::support::{Sandbox, assert_contains, assert_lacks, files_under, pipe, project};

/// The markers of a language, as `--help` shows them: a doc line's, a doc block's, a literal block's.
fn markers(language: &Language) -> (Option<String>, Option<[String; 2]>, [String; 2]) {
    let help = pipe(&format!("--help={}", language.name()), "");
    let rows = |caption: &str| -> Option<Vec<String>> {
        let lines = help
            .lines()
            .skip_while(|line| !line.contains(caption))
            .skip(2)
            .take_while(|line| line.starts_with('|'));
        Some(lines.map(|line| line[1..line.len() - 1].trim().to_owned()).collect::<Vec<_>>())
            .filter(|rows| !rows.is_empty())
    };
    let pair = |rows: Vec<String>| [rows[0].clone(), rows[2].clone()];
    let line = rows("document lines").map(|rows| rows[0].split(" ...").next().unwrap().to_owned());
    (line, rows("document blocks").map(pair), pair(rows("Literal").unwrap()))
}

/// Lines of Markdown that leave something open, or that look like code or like our comments.
#[rustfmt::skip]
const STRUCTURE: &[&str] = &[
    "", "", "", " ", "text", "text  ", "# Title", "- item", "  more", "1. one", "-", "> quote", ">", "```", "~~~c",
    "    indented", ">     code", "<div>", "<pre>", "</pre>", "<!--", "-->", "| a |", "|---|", "[^a]: note",
    "<!-- codedown:source", " <!-- codedown:source -->", "===",
];

/// The lines of a corpus file among markers, structure and words like `w7w`, of which none repeats.
fn strewn(
    rng: &mut Rng,
    code: &[&str],
    (line, block, literal): &(Option<String>, Option<[String; 2]>, [String; 2]),
) -> Vec<u8> {
    let (mut lines, mut words) = (Vec::new(), (0..).map(|number| format!("w{number}w")));
    let mut text = |rng: &mut Rng| match rng.u8(..10) {
        0..3 => words.next().unwrap(),
        3 => prose_line(rng),
        4 => pick(rng, code).to_owned(),
        _ => pick(rng, STRUCTURE).to_owned(),
    };
    lines.extend(rng.bool().then(|| code[0].to_owned()));
    for _ in 0..rng.usize(..9) {
        let (indent, count) = (pick(rng, &["", "", "", "", "", "  "]), rng.usize(..4));
        let mut part: Vec<String> = (0..count).map(|_| text(rng)).collect();
        match (rng.u8(..4), line, block) {
            (0, Some(marker), _) => part.iter_mut().for_each(|text| {
                *text = format!(
                    "{marker}{}{text}",
                    if text.is_empty() && rng.bool() { "" } else { " " }
                )
            }),
            (1, _, Some([open, close])) => {
                part.insert(0, open.clone() + pick(rng, &["", "", " "]));
                part.push(pick(rng, &["", "", "last "]).to_owned() + close);
            }
            (2, ..) => {
                let toggle = line
                    .as_ref()
                    .filter(|_| rng.u8(..6) == 0)
                    .map(|marker| format!("{marker} {}", marker.split(' ').next().unwrap()));
                let note = pick(rng, &["", "", " note", " # begins with line 1 of this file"]);
                part.insert(0, toggle.clone().unwrap_or(literal[0].clone() + note));
                part.push(toggle.unwrap_or(literal[1].clone() + pick(rng, &["", " -->"])));
            }
            _ => {}
        }
        lines.extend(part.iter().map(|line| format!("{indent}{line}")));
    }
    let ends = [&["\n"][..], &["\n"], &["\r\n"], &["\n", "\n", "\r\n", "\r"]][rng.usize(..4)];
    let mut source = pick(rng, &["", "", "\u{feff}"]).as_bytes().to_vec();
    for line in lines {
        source.extend(
            line.bytes().chain((rng.u8(..40) == 0).then_some(0xe9)).chain(pick(rng, ends).bytes()),
        );
    }
    source.truncate(source.len() - usize::from(source.ends_with(b"\n") && rng.u8(..5) == 0));
    source
}

/// Runs `check` on seeded sources in every language, with every mix of options.
fn for_each_trip(seed: u64, check: impl Fn(&Trip<'_>, &mut Rng)) {
    let (mut rng, mut count) = (Rng::with_seed(seed), 0);
    for language in Language::all() {
        let files = files_under(&project("corpus").join(language.name()));
        let code = String::from_utf8_lossy(files.values().next().unwrap());
        let (code, markers): (Vec<_>, _) = (code.lines().collect(), markers(language));
        for round in 0..120 {
            let source = strewn(&mut rng, &code, &markers);
            let set_up = |converter: Converter| {
                (converter.code_blocks([CodeBlocks::Quoted, CodeBlocks::Fenced][round % 2]))
                    .margin([Margin::Flush, Margin::Flush, Margin::Indented][round % 3])
                    .style(if round % 5 == 0 { Style::Elephantmark } else { Style::Codedown })
            };
            count += Trip::new(&source, language, set_up)
                .inspect(|trip| check(trip, &mut rng))
                .iter()
                .count();
        }
    }
    assert!(count > 5000, "{count}");
}

#[test]
fn any_source_returns_byte_for_byte() {
    for_each_trip(1, |trip, _| trip.assert_returns());
}

#[test]
fn the_markdown_reads_as_without_the_flag() {
    for_each_trip(2, |trip, _| trip.assert_reads_as_without_the_flag());
}

#[test]
fn a_changed_word_changes_only_itself() {
    for_each_trip(3, |trip, rng| trip.assert_an_edit_stays_small(&format!("w{}w", rng.u8(..3))));
}

#[test]
fn an_editor_that_strips_blanks_and_changes_line_ends_loses_nothing() {
    for_each_trip(4, |trip, _| trip.assert_an_editor_loses_nothing());
}

#[test]
fn the_size_of_reads_does_not_matter() {
    for_each_trip(5, |trip, rng| trip.assert_reads_do_not_matter(rng.usize(1..40)));
}

const SOURCE: &str = "#include <a.h>  \n// // # Title\n/***\nOne.\nTwo. */\nint hidden;\n///BEGIN/// note\nint shown;\n///END///\n";

/// The source that comes back after `old` is replaced in the Markdown.
fn edited(old: &str, new: &str) -> String {
    let markdown = pipe("-f c --lossless", SOURCE);
    let at = markdown.rfind(old).unwrap();
    pipe("-f markdown -t c", [&markdown[..at], new, &markdown[at + old.len()..]].concat())
}

#[test]
fn new_prose_takes_the_form_of_its_comment() {
    assert_eq!(edited("One.\n", "One.\n\nNew.\n"), SOURCE.replace("One.\n", "One.\n\nNew.\n"));
    assert_eq!(
        edited("# Title\n", "New.\n# Title\n"),
        SOURCE.replace("// // #", "// // New.\n// // #")
    );
}

#[test]
fn prose_that_would_end_its_block_gets_a_doc_line() {
    assert_eq!(
        edited("One.\n", "One.\na */ b\n"),
        SOURCE.replace("One.\n", "One.\n***/\n// // a */ b\n/***\n")
    );
}

#[test]
fn a_risky_line_that_its_author_put_in_a_block_stays_there() {
    let markdown = pipe("-f java --lossless", "/***\n@param a old\n***/\n")
        .replace("\n@param a old", "\n@param a new");
    assert_eq!(pipe("-f markdown -t java", markdown), "/***\n@param a new\n***/\n");
}

#[test]
fn prose_typed_beside_code_stays_outside_its_block() {
    assert_eq!(
        edited(">     int", "New.\n\n>     int"),
        SOURCE.replace("///BEGIN", "// // New.\n///BEGIN")
    );
    assert_eq!(edited("shown;\n", "shown;\n\nNew.\n"), SOURCE.to_owned() + "// // New.\n");
}

#[test]
fn a_new_literal_block_is_code() {
    let expected = SOURCE.replace("Title\n", "Title\n///BEGIN///\nint new;\n///END///\n");
    assert_eq!(edited("Title\n", "Title\n\n>     int new;\n"), expected);
}

#[test]
fn a_block_stays_closed_when_its_last_line_is_deleted() {
    assert_eq!(edited("Two.\n", ""), SOURCE.replace("Two. */", "***/"));
}

#[test]
fn text_above_the_header_goes_on_top_unless_a_line_must_come_first() {
    let markdown = |language: &str, source| {
        format!("New.\n\n{}", pipe(&format!("-f {language} --lossless"), source))
    };
    assert_eq!(pipe("-f markdown -t sh", markdown("sh", "ls\n")), "# # New.\n# #\nls\n");
    Sandbox::new()
        .pipe("-f markdown -t sh", markdown("sh", "#!/bin/sh\n"))
        .says(1, &["<stdin>:3: error", "must start"]);
    let below_header = pipe("-f php --lossless", "<?php\n").replacen('\n', "\nNew.\n", 1);
    Sandbox::new()
        .pipe("-f markdown -t php", below_header)
        .says(1, &["<stdin>:2: error", "must start"]);
}

#[test]
fn an_edit_of_a_moved_line_changes_the_top_of_the_file() {
    let source = pipe("-f markdown -t sh", "Text.\n\n>     #!/bin/sh\n>     ls\n");
    let markdown =
        pipe("-f sh --lossless", &source).replace(">     #!/bin/sh", ">     #!/bin/bash");
    assert_eq!(pipe("-f markdown -t sh", markdown), source.replace("/sh", "/bash"));
}

#[test]
fn to_code_gives_the_whole_program() {
    let expected = "#include <a.h>  \nint hidden;\nint shown;\n";
    assert_eq!(pipe("-f markdown -t code", pipe("-f c --lossless", SOURCE)), expected);
    assert_eq!(pipe("-f c -t code --lossless", SOURCE), expected);
}

#[test]
fn no_document_holds_what_is_hidden() {
    let source = format!("// // ---\n// // title: Kit\n// // ---\n{SOURCE}");
    let (plain, markdown) = (pipe("-f c", &source), pipe("-f c --lossless", &source));
    for options in ["", "-s", "--raw-html=escape"] {
        let html = |markdown| pipe(format!("-f markdown -t html {options}").trim(), markdown);
        assert_eq!(html(&markdown), html(&plain));
    }
}

#[test]
#[ignore = "needs Pandoc"]
fn pandoc_is_not_given_what_is_hidden() {
    let document = pipe("-f markdown -t json", pipe("-f c --lossless", SOURCE));
    assert_contains(&document, &["shown"]);
    assert_lacks(&document, &["hidden", "codedown:"]);
}

#[test]
fn a_damaged_comment_is_an_error_with_its_line() {
    let markdown = pipe("-f c --lossless", format!("{}// // Text\n", "int hidden;\n".repeat(5)));
    for (old, new, line) in [
        ("\n-->", "", 2),
        ("|int", "int", 2),
        ("\n-->\n\nText\n", "", 2),
        ("lossless 1", "lossless 2", 1),
        ("<!-- codedown:lossless 1 c -->\n", "", 1),
        ("<!-- codedown:source\n", "", 7),
        ("<!-- codedown:source\n", "```\n<!-- codedown:source\n", 3),
        ("<!-- codedown:source\n", "<!-- codedown:sourc\n", 2),
    ] {
        let run = Sandbox::new().pipe("-f markdown -t c", markdown.replacen(old, new, 1));
        run.says(1, &[&format!("<stdin>:{line}: error"), "damaged"]);
    }
}

#[test]
fn a_mangled_comment_of_one_line_does_not_pass_for_prose() {
    let markdown = pipe("-f c --lossless", "int a;\n");
    for start in [
        "<!--codedown:source",
        "<!-- codedwn:source",
        "<!-- codedown:sorce",
        "<!- codedown:source",
        "&lt;!-- codedown:source",
        "<!--\ncodedown:source",
    ] {
        Sandbox::new()
            .pipe("-f markdown -t c", markdown.replace("<!-- codedown:source", start))
            .says(1, &["damaged"]);
    }
}

#[test]
fn code_that_has_lost_its_indentation_is_an_error() {
    let markdown = pipe("-f c --lossless", SOURCE).replace(">     ", ">    ");
    Sandbox::new().pipe("-f markdown -t c", markdown).says(1, &["five spaces"]);
}

#[test]
fn blanks_at_the_end_of_shown_code_outlive_an_editor() {
    let source = "###BEGIN###\ns = \'\'\'a  \n\t\nb\'\'\'\n###END###\n";
    for options in ["-f python --lossless", "-f python --lossless --fenced"] {
        let stripped: String =
            pipe(options, source).lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        assert_eq!(pipe("-f markdown -t python", stripped), source);
    }
}

#[test]
fn another_target_language_is_an_error() {
    Sandbox::new()
        .pipe("-f markdown -t python", pipe("-f c --lossless", SOURCE))
        .says(1, &["<stdin>:1: error", "--to=c"]);
}

#[test]
fn utf_16_returns_as_it_was() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let source: Vec<_> =
            format!("\u{feff}é\r\n{SOURCE}").encode_utf16().flat_map(to_bytes).collect();
        Trip::new(&source, Language::named("c").unwrap(), |converter| converter)
            .unwrap()
            .assert_returns();
    }
}

#[test]
fn more_hidden_code_than_is_held_returns() {
    let code = "int hidden;\nint blank; \n".repeat(60_000);
    for above in ["", "// // Text\n// //\n", "// // - item\n", "///BEGIN///\nx\n///END///\n"] {
        let source =
            format!("{above}{code}// //\n// // - item\n///BEGIN///\n{code}///END///\n{code}");
        for code_blocks in [CodeBlocks::Quoted, CodeBlocks::Fenced] {
            let trip = Trip::new(source.as_bytes(), Language::named("c").unwrap(), |own| {
                own.code_blocks(code_blocks)
            })
            .unwrap();
            trip.assert_returns();
            trip.assert_reads_do_not_matter(50_001);
        }
    }
}

#[test]
fn what_has_no_place_for_a_comment_is_refused_with_its_line() {
    let source = format!("// // ```\n{}// // ```\n", "int hidden;\n".repeat(120_000));
    Sandbox::new().pipe("-f c --lossless", source).says(1, &["<stdin>:2: error", "1 MiB"]);
}

#[test]
fn a_tree_returns_whole_and_over_itself_without_a_copy() {
    let sandbox = Sandbox::with(&[
        ("src/a.c", SOURCE),
        ("src/empty.c", ""),
        ("src/plain.py", "x = 1"),
        ("src/run", "#!/bin/sh\n"),
    ]);
    sandbox.run("src --lossless --out-dir md").clean();
    sandbox.shell("cd md; codedown src -t source --out-dir ../back").clean();
    assert_eq!(sandbox.files("back/src"), sandbox.files("src"));
    sandbox.write("md/src/a.c.md", sandbox.read("md/src/a.c.md").replace("One.", "New."));
    sandbox.run("md/src/a.c.md -o src/a.c").clean();
    assert_eq!(sandbox.names("src"), ["a.c", "empty.c", "plain.py", "run"]);
}

#[test]
fn unmarked_code_that_is_newer_than_the_markdown_is_kept() {
    let sandbox = Sandbox::with(&[
        ("a.md", &pipe("-f c --lossless", SOURCE)),
        ("a.c", &format!("{SOURCE}int newer;\n")),
    ]);
    sandbox.run("a.md -o a.c").says(0, &["a.c~"]);
}

#[test]
fn what_cannot_return_is_wrong_usage() {
    let sandbox = Sandbox::with(&[("a.c", SOURCE)]);
    for options in ["--style=docco", "--style=api", "a.c", "-f code", "--encoding=latin1"] {
        sandbox.run(&format!("a.c --lossless {options}")).says(2, &["--lossless"]);
    }
}

#[test]
fn stored_markdown_gives_its_source() {
    let files = files_under(&project("tests/stored/lossless-1"));
    let sources: Vec<_> = files.iter().filter(|(name, _)| !name.ends_with(".md")).collect();
    assert_eq!(sources.len(), 4);
    for (name, source) in sources {
        let back = Converter::new(
            SourceFormat::Markdown,
            TargetFormat::Source(Language::for_path(name).unwrap()),
        );
        assert!(convert(&back, &files[&format!("{name}.md")]).bytes == *source, "{name}");
    }
}

#[test]
fn a_comment_that_is_joined_to_prose_is_damaged() {
    let markdown = pipe("-f c --lossless", "// // End.\nint a;\n").replace("End.\n\n", "End. ");
    Sandbox::new().pipe("-f markdown -t c", markdown).says(1, &["damaged"]);
}

#[test]
fn prose_that_quotes_one_of_our_comments_returns() {
    let source = "// // See <!-- codedown:source -->\n/***\nAnd <!-- codedown:source -->\n***/\n";
    assert_eq!(pipe("-f markdown -t c", pipe("-f c --lossless", source)), source);
}

#[test]
fn an_inner_comment_that_loses_its_opener_does_not_end_the_block() {
    let markdown = pipe("-f haskell --lossless", "{---\nfrom {- here\nto -} there\n---}\nx = 1\n");
    let source = pipe("-f markdown -t haskell", markdown.replace("\nfrom {- here", "\nfrom here"));
    assert_eq!(pipe("-f haskell", source), "from here\nto -} there\n");
}

#[test]
fn code_after_a_block_outlives_the_prose_on_its_line() {
    let markdown =
        pipe("-f c --lossless", "/***\nOne.\nTwo. */ int x;\n").replace("\nTwo.\n", "\n");
    assert_eq!(pipe("-f markdown -t c", markdown), "/***\nOne.\n*/ int x;\n");
}

#[test]
fn hidden_code_stays_with_its_item_in_a_renumbered_list() {
    let markdown = pipe("-f c --lossless", "// // 1. Open\nopen();\n// // 2. Read\nread();\n");
    let edited = markdown.replace("2. Read", "3. Read").replace("1. Open", "1. Plan\n2. Open");
    let expected = "// // 1. Plan\n// // 2. Open\nopen();\n// // 3. Read\nread();\n";
    assert_eq!(pipe("-f markdown -t c", edited), expected);
}

#[test]
fn another_name_for_markdown_still_gives_the_source() {
    assert_eq!(pipe("-f gfm -t c", pipe("-f c --lossless", SOURCE)), SOURCE);
}
