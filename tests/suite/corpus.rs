//! Each program in `corpus/LANGUAGE/` against the Markdown beside it.

use codedown::{Converter, Language, SourceFormat, TargetFormat};

use crate::laws;
use crate::support::{Sandbox, files_under, project};

/// The name, the source and the expected Markdown of each of a language's programs.
fn programs(language: &Language) -> Vec<(String, Vec<u8>, String)> {
    let files = files_under(&project("corpus").join(language.name()));
    let expected = |name: &str| String::from_utf8(files[&format!("{name}.md")].clone()).unwrap();
    let sources = files.iter().filter(|(name, _)| !name.ends_with(".md"));
    let programs: Vec<_> =
        sources.map(|(name, source)| (name.clone(), source.clone(), expected(name))).collect();
    assert!(!programs.is_empty(), "{language:?} has no program in the corpus");
    programs
}

#[test]
fn the_command_finds_the_language_and_gives_the_expected_markdown() {
    for (name, source, expected) in Language::all().flat_map(programs) {
        let sandbox = Sandbox::new();
        sandbox.write(&name, source);
        assert_eq!(sandbox.run(".").clean(), expected, "{name}");
    }
}

#[test]
fn reads_of_any_size_give_the_expected_markdown() {
    for language in Language::all() {
        let converter = Converter::new(SourceFormat::Source(language), TargetFormat::Markdown);
        for (name, source, expected) in programs(language) {
            for size in (1..=20).chain([63, 64, 65, 127, 128, 129, 4096]) {
                let outcome = laws::convert_in_reads(&converter, &source, size);
                assert_eq!(
                    (outcome.output, outcome.messages),
                    (expected.clone(), Ok(vec![])),
                    "{name}, reads of {size}"
                );
            }
        }
    }
}

#[test]
fn every_document_survives_a_trip_through_every_language() {
    for (name, _, markdown) in Language::all().flat_map(programs) {
        for language in Language::all() {
            assert!(
                laws::assert_directions_are_inverses(markdown.as_bytes(), language),
                "{name} as {language:?}"
            );
        }
    }
}
