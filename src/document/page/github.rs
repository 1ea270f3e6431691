//! What GitHub adds to Markdown: bare URLs, alerts, emoji codes and mathematics.

use std::collections::VecDeque;
use std::iter::Peekable;
use std::ops::Range;

use linkify::{LinkFinder, LinkKind};
use pulldown_cmark::{BlockQuoteKind, CowStr, Event, LinkType, Options, Tag, TagEnd};

use crate::document::gathered::{Document, ProseKind};
use crate::document::html::Located;
use crate::markdown::DIALECT;

const ALERTS: [(BlockQuoteKind, &str); 5] = [
    (BlockQuoteKind::Note, "Note"),
    (BlockQuoteKind::Tip, "Tip"),
    (BlockQuoteKind::Important, "Important"),
    (BlockQuoteKind::Warning, "Warning"),
    (BlockQuoteKind::Caution, "Caution"),
];

/// In comments, `$` is mostly a shell's or a script's, so only authored Markdown has mathematics.
pub(super) fn dialect(document: &Document) -> Options {
    DIALECT
        | Options::ENABLE_GFM
        | if document.is_authored() { Options::ENABLE_MATH } else { Options::empty() }
}

/// The parser's events with those additions. Text and HTML blocks come whole, not in parts.
pub(super) struct GitHub<'a, I: Iterator<Item = Located<'a>>> {
    document: &'a Document,
    events: Peekable<I>,
    ready: VecDeque<Located<'a>>,
    is_in_code: bool,
    /// How many links, images and `<code>` elements are open, in which text is left alone.
    verbatim_depth: usize,
}

impl<'a, I: Iterator<Item = Located<'a>>> Iterator for GitHub<'a, I> {
    type Item = Located<'a>;

    fn next(&mut self) -> Option<Located<'a>> {
        if let Some(event) = self.ready.pop_front() {
            return Some(event);
        }
        let (event, range) = self.events.next()?;
        self.follow_nesting(&event);
        let event = match event {
            Event::Text(text) if !self.is_in_code && self.verbatim_depth == 0 => {
                let text = self.joined(text, text_of);
                let text = self.with_rest_of_url(text);
                let is_authored =
                    self.document.input_at(range.start).1.origin.prose == ProseKind::Markdown;
                let ready = &mut self.ready;
                with_links(text, &mut |event| {
                    let event = match event {
                        Event::Text(text) if is_authored => Event::Text(with_emoji(text)),
                        other => other,
                    };
                    ready.push_back((event, range.clone()))
                });
                return self.ready.pop_front();
            }
            // A tag can span lines.
            Event::Html(html) => Event::Html(self.joined(html, |event| {
                if let Event::Html(more) = event { Some(more) } else { None }
            })),
            Event::InlineMath(math) => self.math("math", format!("${math}$"), &range),
            Event::DisplayMath(math) => self.math("math display", format!("$${math}$$"), &range),
            Event::Start(Tag::BlockQuote(kind)) => {
                let kind = kind.or_else(|| self.take_marker_with_backslash(range.start));
                if let Some((_, title)) = ALERTS.iter().find(|(own, _)| Some(*own) == kind) {
                    let title = format!("<p class=\"markdown-alert-title\">{title}</p>\n");
                    self.ready.push_front((Event::Html(title.into()), range.clone()));
                }
                Event::Start(Tag::BlockQuote(kind))
            }
            other => other,
        };
        Some((event, range))
    }
}

impl<'a, I: Iterator<Item = Located<'a>>> GitHub<'a, I> {
    pub fn new(document: &'a Document, events: I) -> Self {
        Self {
            document,
            events: events.peekable(),
            ready: VecDeque::new(),
            is_in_code: false,
            verbatim_depth: 0,
        }
    }

    /// A formula stays text, so that it counts for a heading's anchor.
    fn math(&mut self, class: &str, typed: String, range: &Range<usize>) -> Event<'a> {
        let rest = [Event::Text(typed.into()), Event::InlineHtml("</span>".into())];
        self.ready.extend(rest.map(|event| (event, range.clone())));
        Event::InlineHtml(format!("<span class=\"{class}\">").into())
    }

    /// GitHub also takes `> [!NOTE]\`, which the parser leaves as the start of a paragraph.
    fn take_marker_with_backslash(&mut self, start: usize) -> Option<BlockQuoteKind> {
        let marker = self.document.markdown.get(start..)?.strip_prefix("> [!")?;
        let (kind, _) = ALERTS.iter().find(|(_, title)| {
            marker.split_at_checked(title.len()).is_some_and(|(name, rest)| {
                name.eq_ignore_ascii_case(title)
                    && rest.strip_prefix("]\\\n>").is_some_and(|next| next.starts_with(' '))
            })
        })?;
        let paragraph = self.events.next_if(|(event, _)| *event == Event::Start(Tag::Paragraph))?;
        self.ready.push_back(paragraph);
        while self.events.next_if(|(event, _)| matches!(event, Event::Text(_))).is_some() {}
        self.events.next_if(|(event, _)| *event == Event::HardBreak);
        Some(*kind)
    }

    fn follow_nesting(&mut self, event: &Event<'_>) {
        let is_tag = |html: &str, start: &str| {
            ["a ", "a>", "code>", "kbd>"]
                .iter()
                .any(|name| html.strip_prefix(start).is_some_and(|rest| rest.starts_with(name)))
        };
        match event {
            Event::Start(Tag::CodeBlock(_)) => self.is_in_code = true,
            Event::End(TagEnd::CodeBlock) => self.is_in_code = false,
            Event::Start(Tag::Link { .. } | Tag::Image { .. }) => self.verbatim_depth += 1,
            Event::End(TagEnd::Link | TagEnd::Image) => {
                self.verbatim_depth = self.verbatim_depth.saturating_sub(1)
            }
            Event::InlineHtml(html) if is_tag(html, "<") => self.verbatim_depth += 1,
            Event::InlineHtml(html) if is_tag(html, "</") => {
                self.verbatim_depth = self.verbatim_depth.saturating_sub(1)
            }
            // A tag that its author never closed ends with its block.
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item) => {
                self.verbatim_depth = 0
            }
            _ => {}
        }
    }

    /// In `https://a.example/__init__.py` the parser finds emphasis, where GitHub has one URL.
    fn with_rest_of_url(&mut self, mut text: CowStr<'a>) -> CowStr<'a> {
        const REACH: usize = 512;
        while let Some((Event::Start(Tag::Emphasis | Tag::Strong | Tag::Strikethrough), range)) =
            self.events.peek()
        {
            let (start, end, typed) =
                (range.start, range.end, &self.document.markdown[range.clone()]);
            let word = text
                .rsplit(char::is_whitespace)
                .next()
                .filter(|word| word.len() < REACH && text.len() < 64 * REACH);
            if !word.is_some_and(|word| word.contains("://")) || typed.contains(char::is_whitespace)
            {
                break;
            }
            // The end of a paragraph has the same offset, but it starts further up.
            while self
                .events
                .next_if(|(_, inside)| start <= inside.start && inside.end <= end)
                .is_some()
            {}
            text = self.joined([&text, typed].concat().into(), text_of);
        }
        text
    }

    /// `first`, and the text of the events of the same kind that follow it.
    fn joined(
        &mut self,
        first: CowStr<'a>,
        text_of: for<'e> fn(&'e Event<'a>) -> Option<&'e CowStr<'a>>,
    ) -> CowStr<'a> {
        let mut whole = None::<String>;
        while let Some(more) = self.events.peek().and_then(|(event, _)| text_of(event)) {
            whole.get_or_insert_with(|| first.to_string()).push_str(more);
            self.events.next();
        }
        whole.map_or(first, CowStr::from)
    }
}

fn text_of<'e, 'a>(event: &'e Event<'a>) -> Option<&'e CowStr<'a>> {
    if let Event::Text(text) = event { Some(text) } else { None }
}

pub(super) fn with_links<'a>(text: CowStr<'a>, emit: &mut dyn FnMut(Event<'a>)) {
    let may_have_link = memchr::memchr3_iter(b':', b'.', b'@', text.as_bytes()).any(|at| {
        let (before, rest) = text.as_bytes().split_at(at);
        matches!(
            (before, rest),
            (_, [b':', b'/', b'/', ..] | [b'@', ..]) | ([.., b'w', b'w', b'w'], [b'.', ..])
        )
    });
    if !may_have_link {
        return emit(Event::Text(text));
    }
    let mut copied = 0;
    for link in LinkFinder::new().url_must_have_scheme(false).links(&text) {
        let (link_type, dest_url) = match link.as_str() {
            address if *link.kind() == LinkKind::Email => (LinkType::Email, address.to_owned()),
            url if url.starts_with("www.") => (LinkType::Autolink, format!("http://{url}")),
            url if url.starts_with("http://") || url.starts_with("https://") => {
                (LinkType::Autolink, url.to_owned())
            }
            _ => continue,
        };
        emit(Event::Text(text[copied..link.start()].to_owned().into()));
        emit(Event::Start(Tag::Link {
            link_type,
            dest_url: dest_url.into(),
            title: "".into(),
            id: "".into(),
        }));
        emit(Event::Text(link.as_str().to_owned().into()));
        emit(Event::End(TagEnd::Link));
        copied = link.end();
    }
    emit(Event::Text(text[copied..].to_owned().into()));
}

fn with_emoji(text: CowStr<'_>) -> CowStr<'_> {
    let (mut out, mut copied) = (String::new(), 0);
    let colons = || text.match_indices(':').map(|(at, _)| at);
    for (start, end) in colons().zip(colons().skip(1)) {
        let is_free = start >= copied && !text[..start].ends_with(char::is_alphanumeric);
        if is_free && let Some(emoji) = emojis::get_by_shortcode(&text[start + 1..end]) {
            out.extend([&text[copied..start], emoji.as_str()]);
            copied = end + 1;
        }
    }
    if copied == 0 { text } else { (out + &text[copied..]).into() }
}

/// `text` with the codes that were `typed` for its emoji, if any were. GitHub makes anchors of those.
pub(super) fn with_typed_codes(text: &str, typed: &str) -> Option<String> {
    if text.is_ascii() {
        return None;
    }
    let (mut out, mut rest) = (String::new(), text);
    for code in typed.split(':').skip(1) {
        if let Some(emoji) = emojis::get_by_shortcode(code)
            && let Some((before, after)) = rest.split_once(emoji.as_str())
        {
            out.extend([before, code]);
            rest = after;
        }
    }
    (!out.is_empty()).then(|| out + rest)
}
