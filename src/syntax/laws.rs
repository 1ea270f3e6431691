//! What must hold for any text in any language.

use std::mem::{Discriminant, discriminant};

use super::opening;
use super::scanner::Scanner;
use super::span::{Place, SpanKind};
use super::words::words;
use crate::language::Language;

const PIECES: &str = "\n|\n|\n| | |a|E|1|.|é|\\|\"|'|`|\"\"\"|(|)|{|}|[|]|${|#{|$(|\\(|f\"|$\"|:|=|<a|</a>|/>|>|<?|?>|\
    <script>|</script>|<style>|<!--|-->|<<E|<<<E|*/|*)|-}|=cut|__END__|#!|DELIMITER ";

/// Seeded texts that are dense with the language's own tokens.
fn texts(language: &'static Language) -> impl Iterator<Item = Vec<u8>> {
    let mut pieces = opening::prefixes(&language.syntax);
    pieces.extend(PIECES.split('|').map(|piece| piece.as_bytes().to_vec()));
    let mut rng = fastrand::Rng::with_seed(1);
    (0..1000).map(move |_| {
        let some = (0..rng.usize(..80)).flat_map(|_| &pieces[rng.usize(..pieces.len())]);
        some.chain(b"\n").copied().collect()
    })
}

/// What each byte is, when the scanner is given these parts in turn.
fn kinds<'a>(
    language: &'static Language,
    parts: impl Iterator<Item = &'a [u8]>,
) -> Vec<(Discriminant<SpanKind>, Place, &'static str)> {
    let (mut scanner, mut spans, mut kinds) =
        (Scanner::for_any_start(language), Vec::new(), Vec::new());
    for part in parts {
        scanner.scan(part, &mut spans);
        for span in &spans {
            let kind = (discriminant(&span.kind), span.place, span.language.name);
            kinds.extend((span.start..span.end).map(|_| kind));
        }
    }
    kinds
}

#[test]
fn spans_cover_the_text_in_order() {
    for language in Language::all() {
        for text in texts(language) {
            let mut spans = Vec::new();
            Scanner::new(language).scan(&text, &mut spans);
            let covered: Vec<_> = spans.iter().flat_map(|span| span.start..span.end).collect();
            assert!(covered.into_iter().eq(0..text.len()), "{language:?} {}", text.escape_ascii());
        }
    }
}

#[test]
fn the_grouping_of_lines_changes_nothing() {
    for language in Language::all() {
        for text in texts(language) {
            let by_line = kinds(language, text.split_inclusive(|&byte| byte == b'\n'));
            let at_once = kinds(language, [&text[..]].into_iter());
            assert!(by_line == at_once, "{language:?} {}", text.escape_ascii());
        }
    }
}

#[test]
fn tokens_hold_every_byte_that_is_not_blank() {
    for language in Language::all() {
        for text in texts(language).take(100) {
            let joined: Vec<u8> = words(&text, language)
                .flat_map(|token| text[token.start..token.end].to_vec())
                .collect();
            let expected: Vec<u8> = text.iter().copied().filter(|&byte| byte > b' ').collect();
            assert_eq!(joined, expected, "{language:?}");
        }
    }
}
