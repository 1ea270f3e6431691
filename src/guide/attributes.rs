//! The attributes in braces that both tools allow after a heading: `{ #id .class key=value }`.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::markdown::DIALECT;

pub(super) struct Attributes<'a> {
    pub id: Option<&'a str>,
    /// That of the braces and all between them.
    pub length: usize,
}

impl<'a> Attributes<'a> {
    /// Those that `text` starts with. Braces around other words are text.
    pub fn at_start(text: &'a str) -> Option<Self> {
        const LONGEST: usize = 512;
        let rest = text.strip_prefix('{')?;
        let end = rest.bytes().take(LONGEST).position(|byte| b"{}\n".contains(&byte))?;
        let inside = rest[..end].strip_prefix(':').unwrap_or(&rest[..end]).trim();
        let first = inside.split(' ').next()?;
        let is_name = |name: &str| name.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let is_attribute = first.strip_prefix(['#', '.']).is_some_and(is_name)
            || first.split_once('=').is_some_and(|(key, _)| is_name(key));
        let id = inside.split(' ').find_map(|word| word.strip_prefix('#'));
        (is_attribute && rest[end..].starts_with('}')).then_some(Self { id, length: end + 2 })
    }
}

pub(super) struct Heading<'a> {
    /// Its words, without its attributes.
    pub text: String,
    pub id: Option<&'a str>,
    /// Where its attributes stand. If it has none, this is the empty place after its words.
    pub tail: Range<usize>,
}

pub(super) fn headings(markdown: &str) -> Vec<Heading<'_>> {
    let dialect = DIALECT | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut events = Parser::new_ext(markdown, dialect).into_offset_iter();
    let mut all = Vec::new();
    while events.any(|(event, _)| matches!(event, Event::Start(Tag::Heading { .. }))) {
        let is_inside =
            |(event, _): &(Event<'_>, _)| !matches!(event, Event::End(TagEnd::Heading(_)));
        let inside: Vec<_> = events.by_ref().take_while(is_inside).collect();
        let Some(((_, first), (_, last))) = inside.first().zip(inside.last()) else { continue };
        let start = markdown[first.start..last.end].rfind(" {").map(|at| first.start + at);
        let attributes = start.and_then(|start| {
            Attributes::at_start(&markdown[start + 1..])
                .filter(|own| start + 1 + own.length == last.end)
        });
        let tail = attributes.as_ref().and(start).unwrap_or(last.end)..last.end;
        let mut text = String::new();
        for (event, _) in &inside {
            if let Event::Text(words) | Event::Code(words) = event {
                text.push_str(words);
            }
        }
        if attributes.is_some() {
            text.truncate(text.rfind(" {").unwrap_or(text.len()));
        }
        all.push(Heading { text, id: attributes.and_then(|own| own.id), tail });
    }
    all
}

/// What follows the words of a heading to give it `id`, in the one spelling that pages read.
pub(super) fn typed_id(id: &str) -> String {
    let id = id.replace('\\', "");
    let is_safe = !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || "-_:.".contains(c));
    if is_safe { format!(" {{#{}}}", id.replace('_', "\\_")) } else { String::new() }
}
