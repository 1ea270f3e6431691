//! What must be known of an author's markup before the first line of a page is written.

use pulldown_cmark::{Event, TagEnd};

use super::headings::explicit_id;
use crate::document::gathered::{Document, ProseKind};
use crate::document::html::Located;
use crate::html::for_each_attribute;

/// The tags that GFM filters. Each makes a browser read all that follows as text, up to its closer.
const SWALLOWING: [&str; 9] =
    ["title", "textarea", "style", "xmp", "iframe", "noembed", "noframes", "script", "plaintext"];

/// The offset of an event in the Markdown, and that of a tag in the event's HTML.
type Place = (usize, usize);

#[derive(Default)]
pub(super) struct Foresight {
    /// The ids that the author chose, which no heading may take.
    pub ids: Vec<String>,
    /// The swallowing tags that nothing closes, in order.
    unclosed: Vec<Place>,
}

/// The openers of one swallowing tag that still wait for a closer.
#[derive(Clone, Default)]
struct Waiting {
    /// A block can hold its own opener as text, as a script does that writes `<script>`.
    in_blocks: Vec<Place>,
    /// An opener inside a sentence. If another opener follows, this one was only a mention.
    in_sentence: Option<Place>,
}

impl Foresight {
    /// Few documents have such markup, so only those are parsed for it.
    pub fn of<'a, I>(document: &Document, events: impl FnOnce() -> I) -> Self
    where
        I: Iterator<Item = Located<'a>>,
    {
        let text = &document.markdown;
        let is_needed =
            document.inputs.iter().any(|input| input.origin.prose == ProseKind::Markdown)
                && (text.contains("id=") || text.contains("{#") || tags(text).next().is_some());
        if is_needed { Self::read(events()) } else { Self::default() }
    }

    fn read<'a>(events: impl Iterator<Item = Located<'a>>) -> Self {
        let (mut found, mut waiting) = (Self::default(), SWALLOWING.map(|_| Waiting::default()));
        let mut events = events.peekable();
        while let Some((event, range)) = events.next() {
            let html = match &event {
                Event::Html(html) | Event::InlineHtml(html) => html,
                Event::Text(text) => {
                    let ends_heading =
                        matches!(events.peek(), Some((Event::End(TagEnd::Heading(_)), _)));
                    if ends_heading && let Some((_, id)) = explicit_id(text) {
                        found.ids.push(id.to_owned());
                    }
                    continue;
                }
                _ => continue,
            };
            for_each_attribute(html, |attribute| {
                if attribute.name() == "id" {
                    found.ids.push(attribute.value());
                }
            });
            for (offset, kind, side) in tags(html) {
                let (waiting, place) = (&mut waiting[kind], (range.start, offset));
                match (side, &event) {
                    // No closer ends this one.
                    (Side::Opener, _) if SWALLOWING[kind] == "plaintext" => {
                        found.unclosed.push(place)
                    }
                    (Side::Opener, Event::Html(_)) => {
                        found.unclosed.extend(waiting.in_sentence.take());
                        waiting.in_blocks.push(place);
                    }
                    (Side::Opener, _) => found.unclosed.extend(waiting.in_sentence.replace(place)),
                    (Side::Closer, _) => *waiting = Waiting::default(),
                }
            }
        }
        for Waiting { in_blocks, in_sentence } in waiting {
            found.unclosed.extend(in_blocks.into_iter().chain(in_sentence));
        }
        found.unclosed.sort_unstable();
        found
    }

    /// Shows the unclosed tags of the event at `start` as text.
    pub fn tame(&self, event: &mut Event<'_>, start: usize) {
        match event {
            // As text, it is also found by a search.
            Event::InlineHtml(tag) if self.unclosed.binary_search(&(start, 0)).is_ok() => {
                *event = Event::Text(tag.clone())
            }
            Event::Html(html) => {
                let later =
                    &self.unclosed[self.unclosed.partition_point(|place| place.0 < start)..];
                let (mut out, mut copied) = (String::new(), 0);
                for &(_, offset) in later.iter().take_while(|place| place.0 == start) {
                    out.extend([&html[copied..offset], "&lt;"]);
                    copied = offset + 1;
                }
                if copied > 0 {
                    *html = (out + &html[copied..]).into();
                }
            }
            _ => {}
        }
    }
}

#[derive(Clone, Copy)]
enum Side {
    Opener,
    Closer,
}

/// Where the swallowing tags of `html` start, each with its index in [`SWALLOWING`].
fn tags(html: &str) -> impl Iterator<Item = (usize, usize, Side)> {
    memchr::memchr_iter(b'<', html.as_bytes()).filter_map(|at| {
        let (side, rest) = match &html.as_bytes()[at + 1..] {
            [b'/', rest @ ..] => (Side::Closer, rest),
            rest => (Side::Opener, rest),
        };
        let (name, after) =
            rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphabetic()).count());
        let kind = SWALLOWING.iter().position(|own| own.as_bytes().eq_ignore_ascii_case(name))?;
        matches!(after, [] | [b'>' | b'/' | b' ' | b'\t' | b'\n', ..]).then_some((at, kind, side))
    })
}
