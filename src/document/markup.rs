//! Turns what looks like HTML in Markdown into text.

use std::borrow::Cow;

use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};

use crate::markdown::DIALECT;

/// `markdown` with a backslash before each `<` in prose that could start a tag.
///
/// This is done to the text, not to the parser's events, for two reasons: Markdown inside a
/// would-be HTML block is then read as Markdown, and Pandoc can be given the same text.
pub(super) fn escaped(markdown: &str) -> Cow<'_, str> {
    let suspects: Vec<usize> = markdown
        .match_indices('<')
        .map(|(at, _)| at)
        .filter(|&at| may_start_tag(markdown, at))
        .collect();
    if suspects.is_empty() {
        return markdown.into();
    }
    // With a harmless sign in their place, the parser shows which of them stand in prose.
    let masked = spliced(markdown, suspects.iter().copied(), "%");
    let mut in_prose = Vec::new();
    let mut verbatim_until = None;
    for (event, range) in Parser::new_ext(&masked, DIALECT).into_offset_iter() {
        match event {
            Event::Start(Tag::CodeBlock(_)) => verbatim_until = Some(TagEnd::CodeBlock),
            // Here the text is also the name of a definition, and must go on matching it.
            Event::Start(Tag::Link {
                link_type: LinkType::Shortcut | LinkType::Collapsed, ..
            }) => verbatim_until = Some(TagEnd::Link),
            Event::End(end) if verbatim_until == Some(end) => verbatim_until = None,
            Event::Text(_) if verbatim_until.is_none() => {
                let first = suspects.partition_point(|&at| at < range.start);
                in_prose.extend(suspects[first..].iter().take_while(|&&at| at < range.end));
            }
            _ => {}
        }
    }
    in_prose.sort_unstable();
    in_prose.dedup();
    spliced(markdown, in_prose.into_iter(), "\\<").into()
}

fn may_start_tag(markdown: &str, at: usize) -> bool {
    let (before, after) = (&markdown[..at], &markdown[at + 1..]);
    let is_escaped = before.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    let is_destination = before.ends_with("](") || before.ends_with("]: ");
    // `<std::string>` has the form of an autolink too, but nobody means it as one.
    let inside = after
        .find(|c: char| c.is_whitespace() || matches!(c, '<' | '>'))
        .filter(|&end| after[end..].starts_with('>'));
    let is_autolink =
        inside.is_some_and(|end| after[..end].contains("://") || after[..end].contains('@'));
    let starts_tag =
        after.starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?'));
    starts_tag && !is_escaped && !is_destination && !is_autolink
}

/// `text` with the byte at each of the ascending offsets replaced.
fn spliced(text: &str, offsets: impl Iterator<Item = usize>, replacement: &str) -> String {
    let (mut out, mut copied) = (String::with_capacity(text.len()), 0);
    for at in offsets {
        out.extend([&text[copied..at], replacement]);
        copied = at + 1;
    }
    out + &text[copied..]
}
