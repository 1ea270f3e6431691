//! A program written against release 133178b, using all of its API. It must never need a change.

use std::error::Error as _;
use std::fmt::Debug;
use std::io::{self, Read};
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use codedown::{
    CodeBlocks, Converter, Error, ErrorKind, Language, Line, LineEnding, LineKind, Lines, Margin,
    RawHtml, Report, SourceFormat, Style, TargetFormat, Warning,
};

fn c() -> &'static Language {
    Language::named("C").unwrap()
}

fn text(converter: Converter, input: &str) -> String {
    let mut output = Vec::new();
    assert_eq!(converter.convert(input.as_bytes(), &mut output).unwrap(), Report::default());
    String::from_utf8(output).unwrap()
}

/// That this compiles is the test: the types keep the traits that callers may rely on.
const _: () = {
    const fn shared<T: Debug + Send + Sync + Unpin>() {}
    const fn value<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
    const fn choice<T: Copy + Debug + Eq + Send + Sync>() {}
    const fn comparable<T: Eq + std::fmt::Display>() {}
    const fn iterator<'a, T: FusedIterator<Item = Line<'a>> + Debug + Send + Sync>() {}
    shared::<Language>();
    shared::<Error>();
    value::<(Converter, Report, Warning, SourceFormat, TargetFormat)>();
    choice::<(Style, Margin, CodeBlocks, LineEnding, RawHtml, ErrorKind, LineKind, Line<'_>)>();
    comparable::<Warning>();
    iterator::<Lines<'_>>();
};

#[test]
fn languages_are_found() {
    let name: &'static str = c().name();
    assert_eq!(name, "c");
    assert_eq!(Language::for_path("a/b.py").map(Language::name), Some("python"));
    assert!(Language::all().count() >= 41 && Language::named("klingon").is_none());
}

#[test]
fn the_defaults_are_the_same() {
    assert_eq!(
        (Style::default(), Margin::default(), CodeBlocks::default(), LineEnding::default()),
        (Style::Codedown, Margin::Flush, CodeBlocks::Quoted, LineEnding::Lf)
    );
}

#[test]
fn every_format_and_setting_works() {
    let from_c = || Converter::new(SourceFormat::Source(c()), TargetFormat::Markdown);
    let from_markdown = |to| Converter::new(SourceFormat::Markdown, to);
    let html = |mode| from_markdown(TargetFormat::Html).raw_html(mode);
    let plain = Converter::new(SourceFormat::Code, TargetFormat::Markdown);
    for (converter, input, output) in [
        (from_c(), "// // a\n", "a\n"),
        (from_c().style(Style::Docco), "// a\n", "a\n"),
        (from_c().style(Style::Elephantmark), "// // //\nx\n// // //\n", "    x\n"),
        (from_c().margin(Margin::Indented), "  // // a\n", "a\n"),
        (from_c().line_ending(LineEnding::Crlf), "// // a\n", "a\r\n"),
        (plain.code_blocks(CodeBlocks::Fenced).fence_language(c()), "x\n", "```c\nx\n```\n"),
        (from_markdown(TargetFormat::Code), ">     x\n", "x\n"),
        (from_markdown(TargetFormat::Source(c())), ">     x\n", "///BEGIN///\nx\n///END///\n"),
        (html(RawHtml::Keep), "a<b>\n", "<p>a<b></p>\n"),
        (html(RawHtml::Escape), "a<b>\n", "<p>a&lt;b&gt;</p>\n"),
    ] {
        assert_eq!(text(converter, input), output);
    }
}

#[test]
fn warnings_have_lines_and_words() {
    let converter = Converter::new(SourceFormat::Source(c()), TargetFormat::Markdown);
    let report = converter.convert(&b"\n///END///\n"[..], io::sink()).unwrap();
    let warnings: Vec<Warning> = report.warnings;
    assert_eq!(warnings.iter().map(Warning::line).collect::<Vec<_>>(), [Some(2_u64)]);
    assert!(warnings[0].to_string().contains("end marker"));
}

#[test]
fn errors_have_kinds_lines_and_sources() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    let converter = Converter::new(SourceFormat::Source(c()), TargetFormat::Markdown);
    let errors: [Error; 4] = [
        converter.convert(Broken, io::sink()).unwrap_err(),
        converter.convert(&b"// // a\n"[..], &mut [0; 0][..]).unwrap_err(),
        converter.convert(&b"\n/***\n"[..], io::sink()).unwrap_err(),
        converter.convert(io::repeat(b'x'), io::sink()).unwrap_err(),
    ];
    let facts = errors.map(|error| (error.kind(), error.line(), error.source().is_some()));
    let expected = [
        (ErrorKind::Read, None, true),
        (ErrorKind::Write, None, true),
        (ErrorKind::Input, Some(2), false),
        (ErrorKind::Limit, Some(1), false),
    ];
    assert_eq!(facts, expected);
}

#[test]
fn lines_are_classified() {
    let source = b"x\n// // a\n/***\nb\n***/\n///BEGIN///\ny\n";
    let lines: Vec<(u64, LineKind, &[u8])> =
        codedown::lines(source, c()).map(|line| (line.number, line.kind, line.text)).collect();
    let expected: [(u64, LineKind, &[u8]); 7] = [
        (1, LineKind::Code, b"x"),
        (2, LineKind::DocLine, b"a"),
        (3, LineKind::BlockDelimiter, b""),
        (4, LineKind::BlockText, b"b"),
        (5, LineKind::BlockDelimiter, b""),
        (6, LineKind::LiteralDelimiter, b""),
        (7, LineKind::LiteralCode, b"y"),
    ];
    assert_eq!(lines, expected);
}
