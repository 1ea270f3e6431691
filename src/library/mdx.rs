//! Changes the links of a text in Markdown, and makes it valid MDX too.
//!
//! MDX has no indented code and no `<address>`, takes `{` and `<` for the start of code, and
//! accepts only HTML that is also XML.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Parser, Tag, TagEnd};

use crate::document::links::Reference;
use crate::document::page::text_of_html;
use crate::html::encode_link_target;
use crate::markdown::{DIALECT, fence_marks};

pub(super) trait Links {
    /// The URL for a code span, if it is to be a link. `index` counts all the spans of the text.
    fn for_code(&mut self, _index: usize, _code: &str) -> Option<String> {
        None
    }

    /// The URL to write in place of `url`. `None` leaves only the label.
    fn follow(&mut self, kind: Reference, url: &str) -> Option<String>;
}

type Edit = (Range<usize>, String);

pub(super) fn rewritten(markdown: &str, links: &mut dyn Links) -> String {
    let mut parser = Parser::new_ext(markdown, DIALECT).into_offset_iter();
    // Each link is given its own target, so these are no longer needed.
    let definitions = parser.reference_definitions().iter();
    let edits = definitions.map(|(_, own)| (own.span.clone(), String::new())).collect();
    let mut rewriter = Rewriter { markdown, links, edits, open: Vec::new(), spans: 0, last_end: 0 };
    while let Some((event, place)) = parser.next() {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let inside = parser.by_ref().map_while(|(own, _)| {
                    if let Event::Text(text) = own { Some(text) } else { None }
                });
                let code: String = inside.map(|text| text.to_string()).collect();
                if kind == CodeBlockKind::Indented {
                    rewriter.fence(place, &code);
                }
            }
            Event::Start(Tag::HtmlBlock) => {
                parser.find(|(own, _)| *own == Event::End(TagEnd::HtmlBlock));
                let typed = &markdown[place.clone()];
                let has_words = !["<!--", "<script", "<style"]
                    .iter()
                    .any(|start| typed.trim_start().starts_with(start));
                let words = if has_words { escaped(&text_of_html(typed)) } else { String::new() };
                rewriter.edits.push((place, words + "\n"));
            }
            Event::Start(Tag::Link {
                link_type: kind @ (LinkType::Autolink | LinkType::Email),
                dest_url,
                ..
            }) => {
                parser.find(|(own, _)| *own == Event::End(TagEnd::Link));
                let scheme = if kind == LinkType::Email { "mailto:" } else { "" };
                rewriter.last_end = place.end;
                rewriter.edits.push((
                    place,
                    format!("[{}]({scheme}{})", escaped(&dest_url), encode_link_target(&dest_url)),
                ));
            }
            _ => rewriter.read(event, place),
        }
    }
    let mut edits = rewriter.edits;
    edits.sort_by_key(|(place, _)| (place.start, place.end));
    let (mut out, mut copied) = (String::with_capacity(2 * markdown.len()), 0);
    for (place, new) in edits {
        out.extend([markdown.get(copied..place.start).unwrap_or_default(), &new]);
        copied = copied.max(place.end);
    }
    out + &markdown[copied..]
}

/// Whether [`rewritten`] could change a comment, which has neither HTML nor indented code.
pub(super) fn may_change(markdown: &str) -> bool {
    markdown.contains(['`', '[', '<', '{', '}']) || markdown.lines().any(starts_script)
}

struct Rewriter<'a> {
    markdown: &'a str,
    links: &'a mut dyn Links,
    edits: Vec<Edit>,
    /// The links, images and headings that are open. A link or an image has its URL.
    open: Vec<Option<(Reference, String)>>,
    spans: usize,
    /// Where the previous event ended. When a link closes, that is the end of its label.
    last_end: usize,
}

impl Rewriter<'_> {
    fn read(&mut self, event: Event<'_>, place: Range<usize>) {
        let mut end = place.end;
        match event {
            Event::Start(Tag::Link { dest_url, .. }) => {
                self.open.push(Some((Reference::Link, dest_url.to_string())));
                end = place.start + "[".len();
            }
            Event::Start(Tag::Image { dest_url, .. }) => {
                self.open.push(Some((Reference::Image, dest_url.to_string())));
                end = place.start + "![".len();
            }
            Event::Start(Tag::Heading { .. }) => self.open.push(None),
            Event::End(TagEnd::Link | TagEnd::Image | TagEnd::Heading(_)) => {
                if let Some((kind, url)) = self.open.pop().flatten() {
                    self.end_link(kind, &url, place);
                }
            }
            Event::Code(code) => {
                self.spans += 1;
                if self.open.is_empty()
                    && let Some(url) = self.links.for_code(self.spans - 1, &code)
                {
                    let (before, typed) =
                        (&self.markdown[..place.start], &self.markdown[place.clone()]);
                    // After a `!`, the link would be an image.
                    if before.ends_with('!') {
                        self.edits.push((place.start - 1..place.start, "&#33;".to_owned()));
                    }
                    self.edits.push((place, format!("[{typed}]({})", encode_link_target(&url))));
                }
            }
            Event::InlineHtml(_) => self.edits.push((place, String::new())),
            Event::Text(_) => self.escape(place),
            _ => {}
        }
        self.last_end = end;
    }

    fn end_link(&mut self, kind: Reference, url: &str, place: Range<usize>) {
        // The place of `[label][]` leaves out its last brackets.
        let is_collapsed = self.markdown[..place.end].ends_with(']')
            && self.markdown[place.end..].starts_with("[]");
        let tail = self.last_end.min(place.end)..place.end + if is_collapsed { 2 } else { 0 };
        match self.links.follow(kind, url) {
            Some(new) => self.edits.push((tail, format!("]({})", encode_link_target(&new)))),
            None => {
                let opener = if kind == Reference::Image { "![" } else { "[" };
                self.edits.extend(
                    [place.start..place.start + opener.len(), tail].map(|own| (own, String::new())),
                );
            }
        }
    }

    fn escape(&mut self, place: Range<usize>) {
        let (markdown, start) = (self.markdown, place.start);
        if (start == 0 || markdown[..start].ends_with("\n\n"))
            && starts_script(&markdown[place.clone()])
        {
            self.edits.push((start..start + 1, format!("&#{};", markdown.as_bytes()[start])));
        }
        for (at, _) in markdown[place].match_indices(['{', '}', '<']) {
            let backslashes =
                markdown[..start + at].bytes().rev().take_while(|&byte| byte == b'\\').count();
            if backslashes % 2 == 0 {
                self.edits.push((start + at..start + at, "\\".to_owned()));
            }
        }
    }

    /// The block starts after its indentation, so its other lines get what stands before that.
    fn fence(&mut self, place: Range<usize>, code: &str) {
        let line_start = crate::scan::line_start(self.markdown.as_bytes(), place.start);
        let before = &self.markdown[line_start..place.start];
        let lead = before.strip_suffix("    ").or(before.strip_suffix('\t')).unwrap_or(before);
        let margin: String =
            lead.chars().map(|sign| if matches!(sign, '>' | '\t') { sign } else { ' ' }).collect();
        let ticks = fence_marks(code);
        let lines: String = code.lines().map(|line| format!("{margin}{line}\n")).collect();
        self.edits.push((
            line_start + lead.len()..place.end,
            format!("{ticks}\n{lines}{margin}{ticks}\n"),
        ));
    }
}

/// Text that is to be shown as it is.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (at, sign) in text.char_indices() {
        let is_in_word = || {
            text[..at].ends_with(char::is_alphanumeric)
                && text[at + 1..].starts_with(char::is_alphanumeric)
        };
        if "\\`*[]<>{}|~$&#".contains(sign) || (sign == '_' && !is_in_word()) {
            out.push('\\');
        }
        out.push(sign);
    }
    out
}

/// MDX takes such a paragraph for JavaScript.
fn starts_script(line: &str) -> bool {
    line.starts_with("import ") || line.starts_with("export ")
}
