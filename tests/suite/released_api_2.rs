//! A program that uses all that release acecd32 added to the API. It must never need a change.

use std::fmt::Debug;

use codedown::{
    Converter, Docstrings, Fidelity, Language, SourceFormat, Style, TargetFormat, Visibility,
};

const PYTHON: &str = "def on():\n    \"\"\"Lights.\"\"\"\n\ndef _dim():\n    \"\"\"Dims.\"\"\"\n";

fn python() -> &'static Language {
    Language::named("python").unwrap()
}

fn from_python(style: Style) -> Converter {
    Converter::new(SourceFormat::Source(python()), TargetFormat::Markdown).style(style)
}

fn text(converter: Converter, input: &str) -> String {
    let mut output = Vec::new();
    converter.convert(input.as_bytes(), &mut output).unwrap();
    String::from_utf8(output).unwrap()
}

/// That this compiles is the test: the types keep the traits that callers may rely on.
const _: () = {
    const fn choice<T: Copy + Debug + Default + Eq + Send + Sync>() {}
    choice::<(Docstrings, Fidelity, Visibility)>();
};

#[test]
fn the_defaults_are_the_same() {
    assert_eq!(
        (Docstrings::default(), Fidelity::default(), Visibility::default()),
        (Docstrings::Code, Fidelity::Marked, Visibility::Public)
    );
}

#[test]
fn visibility_chooses_the_definitions() {
    let shows = |visibility| {
        let reference = text(from_python(Style::Api).visibility(visibility), PYTHON);
        ["Lights.", "Dims."].map(|words| reference.contains(words))
    };
    assert_eq!([Visibility::Public, Visibility::All].map(shows), [[true, false], [true, true]]);
}

#[test]
fn items_link_to_their_source() {
    let converter = from_python(Style::Api)
        .path("lamp.py")
        .source_url(String::from("https://example.com/{path}#L{line}"));
    assert!(text(converter, PYTHON).contains("https://example.com/lamp.py#L1"));
}

#[test]
fn docstrings_are_code_or_prose() {
    let has_quotes = |docstrings| {
        text(from_python(Style::Docco).docstrings(docstrings), PYTHON).contains("\"\"\"")
    };
    assert_eq!([Docstrings::Code, Docstrings::Prose].map(has_quotes), [true, false]);
}

#[test]
fn lossless_markdown_returns_whole() {
    let markdown = text(from_python(Style::Codedown).fidelity(Fidelity::Lossless), PYTHON);
    let back = Converter::new(SourceFormat::Markdown, TargetFormat::Source(python()));
    assert_eq!(text(back, &markdown), PYTHON);
}
