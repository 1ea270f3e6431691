//! What must hold for the Markdown of any comment. The property tests and a fuzz target share it.

use codedown::{Converter, Language, SourceFormat, Style, TargetFormat};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

/// A language and a comment token for each set of markups.
#[rustfmt::skip]
pub const FORMS: &[(&str, &str)] = &[
    ("sql", "--"), ("c", "//"), ("c", "///"), ("java", "///"), ("typescript", "///"), ("php", "///"),
    ("scala", "///"), ("kotlin", "///"), ("csharp", "///"), ("rust", "///"), ("go", "//"),
    ("python", "#"), ("ruby", "#"), ("haskell", "--"), ("r", "#'"), ("lua", "---"), ("swift", "///"),
    ("julia", "#"), ("perl", "#"), ("perl", "=pod"), ("ocaml", "(**"),
];

/// `text` as the source of one comment.
pub fn commented(token: &str, text: &[u8]) -> Vec<u8> {
    let (opener, lead, closer) = match token {
        "=pod" => ("=pod\n\n", String::new(), "\n=cut\n"),
        "(**" => ("(**\n", " ".to_owned(), "*)\n"),
        _ => ("", format!("{token} "), ""),
    };
    let mut source = opener.as_bytes().to_vec();
    for line in text.split(|byte| b"\n\r".contains(byte)) {
        // These would end OCaml's comment, or keep it from ending.
        let is_allowed = |byte: &&u8| **byte != 0 && !(token == "(**" && b"*\"|".contains(byte));
        source.extend(lead.bytes().chain(line.iter().filter(is_allowed).copied()).chain(*b" \n"));
    }
    source.extend(closer.bytes());
    source
}

/// The Markdown of `text` as one comment in the docco style.
pub fn translated(language: &str, token: &str, text: &[u8]) -> String {
    converted(language, Style::Docco, &commented(token, text))
}

pub fn converted(language: &str, style: Style, source: &[u8]) -> String {
    let from = SourceFormat::Source(Language::named(language).unwrap());
    let mut markdown = Vec::new();
    let converter = Converter::new(from, TargetFormat::Markdown).style(style);
    converter.convert(source, &mut markdown).unwrap();
    String::from_utf8_lossy(&markdown).into_owned()
}

fn events(markdown: &str) -> Parser<'_> {
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH;
    Parser::new_ext(markdown, options)
}

/// All that a reader of the rendered Markdown can see or follow.
pub fn shown(markdown: &str) -> String {
    let text = |event| match event {
        Event::Text(text) | Event::Code(text) => text.into_string(),
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => format!(" {label} "),
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            format!(" {dest_url} ")
        }
        _ => " ".to_owned(),
    };
    events(markdown).map(text).collect()
}

/// Checks that the Markdown has no HTML and no link that runs a script, and leaves nothing open.
pub fn assert_is_harmless(markdown: &str, comment: &[u8]) {
    let followed = format!("{markdown}\nThe end\n");
    let events: Vec<_> = events(&followed).collect();
    let context = || format!("{:?}\n{markdown}", String::from_utf8_lossy(comment));
    for event in &events {
        assert!(!matches!(event, Event::Html(_) | Event::InlineHtml(_)), "{}", context());
        if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event {
            assert!(!dest_url.to_lowercase().starts_with("javascript:"), "{}", context());
        }
    }
    let is_last_paragraph = matches!(
        &events[..],
        [.., Event::Start(Tag::Paragraph), Event::Text(text), Event::End(_)] if &**text == "The end"
    );
    assert!(is_last_paragraph, "{}", context());
}
