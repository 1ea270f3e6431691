//! Seeded property tests of both directions.

use codedown::{
    CodeBlocks, Converter, Language, LineKind, Margin, SourceFormat, Style, TargetFormat,
};
use fastrand::Rng;

use crate::laws::{self, convert};
use crate::random;
use crate::support::language;

/// Joins pieces as the manual says. `None` stands for anything that parts two pieces.
fn join(pieces: impl Iterator<Item = Option<String>>) -> String {
    let (mut lines, mut is_parted) = (Vec::<String>::new(), false);
    for piece in pieces {
        let Some(line) = piece else {
            is_parted = true;
            continue;
        };
        if std::mem::take(&mut is_parted)
            && !line.is_empty()
            && lines.last().is_some_and(|last| !last.is_empty())
        {
            lines.push(String::new());
        }
        lines.push(line);
    }
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    lines.iter().map(|line| format!("{line}\n")).collect()
}

/// The rules for C, written out with no regard for speed and sharing nothing with the crate.
fn plain_c(source: &str) -> String {
    let (mut in_block, mut in_literal, mut pieces) = (false, false, Vec::new());
    for line in source.lines() {
        if in_literal {
            in_literal = !line.starts_with("///END///");
            pieces.push(in_literal.then(|| format!(">     {line}")));
        } else if in_block {
            in_block = !line.contains("*/");
            let before = line.split("*/").next().unwrap().trim_end_matches('*').trim_end();
            pieces.extend(
                if in_block { Some(line) } else { Some(before).filter(|text| !text.is_empty()) }
                    .map(|text| Some(text.to_owned())),
            );
        } else if line.trim_end() == "/***" {
            in_block = true;
        } else {
            in_literal = line.starts_with("///BEGIN///");
            pieces.push(
                if line == "// //" { Some("") } else { line.strip_prefix("// // ") }
                    .map(str::to_owned),
            );
        }
    }
    join(pieces.into_iter())
}

/// Every line through the classifier, with none of the searching that skips lines.
fn line_by_line(source: &str, language: &'static Language) -> String {
    join(codedown::lines(source.as_bytes(), language).filter_map(|line| {
        let text = String::from_utf8(line.text.to_vec()).unwrap();
        match line.kind {
            LineKind::BlockDelimiter if text.is_empty() => None,
            LineKind::DocLine | LineKind::BlockText | LineKind::BlockDelimiter => Some(Some(text)),
            LineKind::LiteralCode => Some(Some(format!(">     {text}"))),
            _ => Some(None),
        }
    }))
}

fn weaver(language: &'static Language) -> Converter {
    Converter::new(SourceFormat::Source(language), TargetFormat::Markdown)
}

#[test]
fn the_fast_path_equals_a_plain_reference() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let source = random::source(&mut rng);
        assert_eq!(
            convert(&weaver(language("c")), source.as_bytes()).output,
            plain_c(&source),
            "{source:?}"
        );
    }
}

#[test]
fn the_fast_path_equals_classifying_every_line() {
    let mut rng = Rng::with_seed(2);
    for language in Language::all() {
        for _ in 0..40 {
            let source = random::source(&mut rng);
            assert_eq!(
                convert(&weaver(language), source.as_bytes()).output,
                line_by_line(&source, language),
                "{language:?} {source:?}"
            );
        }
    }
}

#[test]
fn the_result_does_not_depend_on_the_size_of_reads() {
    let mut rng = Rng::with_seed(3);
    for language in Language::all() {
        for _ in 0..10 {
            let style = [Style::Codedown, Style::Codedown, Style::Elephantmark, Style::Docco]
                [rng.usize(..4)];
            let blocks = if rng.bool() { CodeBlocks::Quoted } else { CodeBlocks::Fenced };
            let margin = if rng.bool() { Margin::Flush } else { Margin::Indented };
            let (line_end, size) =
                (random::pick(&mut rng, &["\n", "\r\n", "\r"]), [1, 2, 7, 100][rng.usize(..4)]);
            let source = random::source(&mut rng).replace('\n', line_end);
            laws::assert_reads_do_not_matter(
                &weaver(language).style(style).code_blocks(blocks).margin(margin),
                source.as_bytes(),
                size,
            );
            let tangler = Converter::new(SourceFormat::Markdown, TargetFormat::Source(language))
                .code_blocks(blocks);
            laws::assert_reads_do_not_matter(
                &tangler,
                random::markdown(&mut rng).replace('\n', line_end).as_bytes(),
                size,
            );
        }
    }
}

#[test]
fn the_two_directions_are_inverses() {
    let mut rng = Rng::with_seed(4);
    for language in Language::all() {
        let written = (0..200)
            .filter(|_| {
                laws::assert_directions_are_inverses(
                    random::markdown(&mut rng).as_bytes(),
                    language,
                )
            })
            .count();
        assert!(written > 150, "{language:?} refused {} documents of 200", 200 - written);
    }
}

#[test]
fn fences_are_read_as_a_commonmark_parser_reads_them() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "```", "```", "~~~", "````", "```c", "> ", "> ", "- ", "- ", "* ", "1. ", "2) ", "-", " ",
        "  ", "   ", "    ", "text", "x", "# ", "---", "===", "<div>", "<!--", "-->", "<pre>",
        "</pre>", "<x a=b>", "`",
    ];
    let converter =
        Converter::new(SourceFormat::Markdown, TargetFormat::Code).code_blocks(CodeBlocks::Fenced);
    let (mut rng, mut with_code) = (Rng::with_seed(5), 0);
    for _ in 0..20_000 {
        let markdown = random::lines_of(&mut rng, PIECES, 4, 10);
        if markdown.lines().any(|line| line.starts_with(">     ")) {
            continue;
        }
        let expected: String = laws::fences(&markdown).into_iter().map(|(_, code)| code).collect();
        assert_eq!(convert(&converter, markdown.as_bytes()).output, expected, "{markdown:?}");
        with_code += usize::from(!expected.is_empty());
    }
    assert!(with_code > 3000);
}

#[test]
fn no_code_ends_the_fence_that_holds_it() {
    let converter =
        Converter::new(SourceFormat::Code, TargetFormat::Markdown).code_blocks(CodeBlocks::Fenced);
    let mut rng = Rng::with_seed(6);
    for _ in 0..1000 {
        let code =
            random::lines_of(&mut rng, &["`", "```", "``````````", "~~~", " ", "\t", "x"], 4, 8)
                + "end\n";
        assert_eq!(
            laws::fences(&convert(&converter, code.as_bytes()).output),
            [(String::new(), code)]
        );
    }
}

#[test]
fn docco_shows_each_line_of_code_once_and_in_order() {
    #[rustfmt::skip]
    const COMMENT: &[&str] = &[
        "```", "~~~", "~~~~~~", "<!--", "-->", "<pre>", "</pre>", "<script>", "<?", "<![CDATA[",
        "<!X", "<div>", "- ", "> ", "1. ", "  ", "    ", "text", "===", "---", "[a]: b", "`",
    ];
    let cases: [(&str, &str, &[&str]); 4] = [
        (
            "c",
            "//",
            &[
                "int x;",
                "```",
                "  s = \"/* //\"; // note",
                "f(); /* starts\n// after code\n*/",
                "/* a */ g();",
            ],
        ),
        (
            "python",
            "#",
            &["x = 1", "s = '''\n# text\n~~~\n'''", "t = \"#\"  # note", "# pylint: disable=all"],
        ),
        (
            "javascript",
            "//",
            &["f();", "t = `\n// text ${g(`\n/* inner */\n`)}\n`;", "r = /[`'/]/;"],
        ),
        (
            "bash",
            "#",
            &[
                "ls",
                "cat <<-'E' | wc\n# text\n\tE",
                "echo \"$(f \"it's\")\n# text\" $#",
                "echo $((1 << n))",
            ],
        ),
    ];
    let mut rng = Rng::with_seed(7);
    for (name, token, statements) in cases {
        for _ in 0..700 {
            let (mut source, mut program) = (String::new(), Vec::new());
            for _ in 0..rng.usize(1..8) {
                let comment = random::lines_of(&mut rng, COMMENT, 3, 5);
                source.extend(comment.lines().map(|line| format!("{token} {line}\n")));
                let statement =
                    if rng.u8(..4) == 0 { "" } else { random::pick(&mut rng, statements) };
                source.extend([statement, "\n"]);
                program.extend(statement.lines());
            }
            laws::assert_docco_shows_all_code(&source, language(name), &program);
        }
    }
}
