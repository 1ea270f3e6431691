//! The HTML of one comment, for a page that is not made from a document.

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Parser, Tag, TagEnd};

use super::code::CodeBlock;
use super::github;
use super::ids::Ids;
use super::outline::{anchor, slug, text_of};
use crate::document::highlight::Highlighter;
use crate::language::Languages;
use crate::markdown::{DIALECT, label};

#[derive(Default)]
pub(crate) struct Prose {
    pub html: String,
    /// Its text on one line, for a search.
    pub words: String,
    /// The id and the text of each heading of level 2.
    pub top_headings: Vec<(String, String)>,
}

pub(crate) fn prose_as_html(markdown: &str, languages: &Languages, ids: &mut Ids) -> Prose {
    let (mut prose, mut events, mut open_links) = (Prose::default(), Vec::new(), 0_usize);
    let mut parser = pulldown_cmark::TextMergeStream::new(Parser::new_ext(markdown, DIALECT));
    while let Some(event) = parser.next() {
        match &event {
            Event::Text(text) | Event::Code(text) => prose.words.push_str(text),
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => open_links += 1,
            Event::End(TagEnd::Link | TagEnd::Image) => open_links -= 1,
            Event::Start(Tag::Emphasis | Tag::Strong)
            | Event::End(TagEnd::Emphasis | TagEnd::Strong) => {}
            _ if !prose.words.is_empty() && !prose.words.ends_with(' ') => prose.words.push(' '),
            _ => {}
        }
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let label = if let CodeBlockKind::Fenced(info) = &kind {
                    label::language(info)
                } else {
                    None
                };
                let (mut block, mut html) = CodeBlock::open(
                    label,
                    label.and_then(|own| Highlighter::new(own, languages)),
                    None,
                );
                while let Some(Event::Text(text)) = parser.next() {
                    let mut rest = &text[..];
                    while !rest.is_empty() {
                        let (length, some) = block.take(rest);
                        html.extend(some);
                        rest = &rest[length..];
                    }
                }
                events.push(Event::Html((html + &block.close() + "\n").into()));
            }
            Event::Start(Tag::Heading { level, .. }) => {
                let inside: Vec<_> = parser
                    .by_ref()
                    .take_while(|own| !matches!(own, Event::End(TagEnd::Heading(_))))
                    .collect();
                let text = text_of(&inside);
                let id = ids.unique(&slug(&text));
                prose.words.extend([&text, " "]);
                events.push(Event::Html(format!("<{level} id=\"{id}\">").into()));
                events.extend(inside);
                events.push(Event::Html(format!("{}</{level}>\n", anchor(&id)).into()));
                if level == HeadingLevel::H2 {
                    prose.top_headings.push((id, text));
                }
            }
            Event::Text(text) if open_links == 0 => {
                github::with_links(text, &mut |own| events.push(own))
            }
            _ => events.push(event),
        }
    }
    pulldown_cmark::html::push_html(&mut prose.html, events.into_iter());
    prose
}
