//! Walks over a paragraph, and asks the markups of its dialect at each sign.

use super::found::{Found, Place, Span};
use super::{commands, doxygen, haddock, html, markdown, odoc, pod, sigils, sphinx};
use crate::doc::dialect::Dialect;
use crate::doc::element;
use crate::doc::links::{self, Links};
use crate::doc::tree::Inline;
use crate::language::CommentMarkup::*;
use crate::options::{Dollars, RawHtml};
use crate::scan::Signs;
use crate::scan::is_word_byte;

/// Spans nested deeper than this are read as text.
const DEEPEST: usize = 4;

/// The bytes at which a span may start. A URL is found by its `:` or `.`, which are rarer than `h`.
const SIGNS: Signs = Signs::of(b"`*_~[!<&{\\@%:.+'$(/\r");

/// In `text`, a carriage return is a line break that the reader is to see.
pub(crate) fn read(text: &str, dialect: &Dialect, links: &mut Links) -> Vec<Inline> {
    // Most paragraphs are one run of text, and a large API keeps hundreds of thousands of them.
    let mut inlines = Vec::with_capacity(1);
    Reader { dialect, links, depth: 0 }.read(text, &mut inlines);
    inlines
}

struct Reader<'r> {
    dialect: &'r Dialect,
    links: &'r mut Links,
    depth: usize,
}

impl Reader<'_> {
    fn read(&mut self, text: &str, out: &mut Vec<Inline>) {
        let (bytes, mut copied, mut at) = (text.as_bytes(), 0, 0);
        self.depth += 1;
        let mut search = SIGNS.search(bytes);
        while let Some(sign) = search.next_from(at) {
            at = sign;
            if self.depth > DEEPEST || is_punctuation(bytes, at) {
                at += 1;
                continue;
            }
            let start = at - self.lead(&text[copied..at], &text[at..]);
            let before = text[..start].chars().next_back().unwrap_or(' ');
            let Some((span, length)) = self.span(Place { before, rest: &text[start..] }) else {
                at += 1;
                continue;
            };
            push_text(&text[copied..start], out);
            self.push(span, out);
            (copied, at) = (start + length, start + length);
        }
        push_text(&text[copied..], out);
        self.depth -= 1;
    }

    fn span<'a>(&mut self, place: Place<'a>) -> Found<'a> {
        let dialect = self.dialect;
        let by =
            |markup, find: fn(Place<'a>) -> Found<'a>| dialect.has(markup).then(|| find(place))?;
        let in_rst = |find| by(Sphinx, find).or_else(|| by(KernelDoc, find));
        match place.rest.as_bytes()[0] {
            b'\r' => Some((Span::Ready(Inline::Break), 1)),
            _ if dialect.has(Pod) => pod::span(place).or_else(|| markdown::bare_url(place)),
            b'[' if dialect.has(Odoc) => odoc::code(place),
            b'{' if dialect.has(Odoc) => odoc::braced(place),
            b'\\' if dialect.has(Odoc) => odoc::escape(place),
            b'`' if dialect.has(Sphinx) || dialect.has(KernelDoc) => {
                sphinx::link(place, self.links).or_else(|| markdown::code(place))
            }
            b'`' => markdown::code(place),
            b'_' => by(KernelDoc, sigils::call).or_else(|| markdown::styled(place, dialect)),
            b'/' => by(Haddock, haddock::emphasis),
            b'*' | b'~' => markdown::styled(place, dialect),
            b'[' | b'!' => by(Tags, commands::labelled_link)
                .or_else(|| by(Scaladoc, sigils::wiki_link))
                .or_else(|| by(Sphinx, sphinx::note_mark))
                .or_else(|| by(Doxygen, doxygen::labelled_reference))
                .or_else(|| by(Documenter, doxygen::labelled_reference))
                .or_else(|| markdown::link(place, dialect, self.links)),
            b'<' => markdown::autolink(place)
                .or_else(|| html::remark(place, dialect))
                .or_else(|| dialect.has_inline_html().then(|| html::element(place, dialect))?)
                .or_else(|| (dialect.raw_html == RawHtml::Keep).then(|| html::kept(place))?),
            b'&' => self.entity(place).or_else(|| by(KernelDoc, sigils::kernel_doc)),
            b'{' => by(Tags, commands::inline_tag).or_else(|| by(RDoc, sigils::braced_link)),
            b'\\' => by(Doxygen, doxygen::command)
                .or_else(|| by(Rd, commands::rd))
                .or_else(|| by(Sphinx, sphinx::joint))
                .or_else(|| by(RDoc, sigils::unlinked_name))
                .or_else(|| by(Haddock, haddock::mathematics))
                .or_else(|| by(Markdown, markdown::escape)),
            b'@' => by(KernelDoc, sigils::kernel_doc)
                .or_else(|| by(Doxygen, doxygen::command))
                .or_else(|| by(LDoc, sigils::ldoc_reference))
                .or_else(|| by(Haddock, haddock::code)),
            b'%' => by(KernelDoc, sigils::kernel_doc),
            b':' => in_rst(sphinx::role),
            b'+' => by(RDoc, sigils::plus_code),
            b'\'' => by(Haddock, haddock::name),
            b'$' if dialect.dollars == Dollars::Mathematics => markdown::mathematics(place),
            _ => markdown::bare_url(place).or_else(|| by(KernelDoc, sigils::call)),
        }
    }

    /// How many bytes of `before` belong to a URL or a call that goes on with `rest`.
    fn lead(&self, before: &str, rest: &str) -> usize {
        let one_of = |leads: &[&str]| {
            leads.iter().find(|lead| before.ends_with(**lead)).map_or(0, |lead| lead.len())
        };
        match rest.as_bytes() {
            [b':', b'/', b'/', ..] => one_of(&["https", "http", "ftp"]),
            [b'<', ..] if self.dialect.has(Pod) => usize::from(
                before.bytes().next_back().is_some_and(|last| pod::LETTERS.contains(&last)),
            ),
            [b'.', ..] => one_of(&["www"]),
            [b'(', b')', ..] if self.dialect.has(KernelDoc) => {
                before.bytes().rev().take_while(|&byte| is_word_byte(byte)).count()
            }
            _ => 0,
        }
    }

    fn entity<'a>(&self, place: Place<'a>) -> Found<'a> {
        let counts = self.dialect.has_inline_html() || self.dialect.raw_html == RawHtml::Keep;
        let (meaning, length) = counts.then(|| element::entity(place.rest))??;
        Some((Span::text(&meaning), length))
    }

    fn push(&mut self, span: Span<'_>, out: &mut Vec<Inline>) {
        match span {
            Span::Ready(Inline::Text(text)) => push_text(&text, out),
            Span::Ready(inline) => out.push(inline),
            Span::Bare(text) => self.read(text, out),
            Span::Signed(sign, text) => {
                push_text(sign, out);
                self.read(text, out);
            }
            Span::Sentence(opening, text) => {
                push_text(opening, out);
                self.read(text, out);
                push_text(if text.ends_with(['.', '!', '?']) { "" } else { "." }, out);
            }
            Span::Styled(style, text) => {
                let inside = text.trim_start();
                push_text(&text[..text.len() - inside.len()], out);
                out.push(Inline::Styled(style, self.inside(inside.trim_end())));
                push_text(&inside[inside.trim_end().len()..], out);
            }
            Span::Image { label, url } => {
                out.push(Inline::Image { label: self.inside(label), url })
            }
            Span::Link { label, target } => self.push_link(label, target, out),
            Span::Aside { label, target } => {
                self.read(label, out);
                self.push_beside(&target, out);
            }
            Span::Reference { shown, name } => out.push(links::reference(&shown, &name)),
        }
    }

    fn push_link(&mut self, label: &str, target: String, out: &mut Vec<Inline>) {
        let label = self.inside(label);
        let item = if self.dialect.has(Rustdoc) { links::item_of(&target) } else { None };
        let target = match item {
            Some(item) if links::dotted(item).is_none() => return out.extend(label),
            Some(item) => item.to_owned(),
            None => target,
        };
        let is_name = !links::is_url(&target) && links::dotted(target.trim_matches('`')).is_some();
        // A relative link to one of rustdoc's own pages would be dead in our site.
        let is_own_page = target.contains(".html") || target.starts_with("#method.");
        if self.dialect.has(Rustdoc)
            && is_own_page
            && !target.contains("://")
            && let [only] = &label[..]
            && let Some(shown) = only.as_code()
        {
            return self.push(Span::reference(shown), out);
        }
        if !is_name && links::is_safe(&target) {
            return out.push(Inline::Link { label, url: target });
        }
        match &label[..] {
            [only]
                if let Some(shown) =
                    only.as_words().filter(|shown| is_name && !shown.contains(' ')) =>
            {
                let shown = shown.to_owned();
                self.push(Span::Reference { shown, name: target.replace('`', "") }, out);
            }
            // With no link to carry it, the target is shown beside its label.
            _ => {
                out.extend(label);
                self.push_beside(target.trim_matches('`'), out);
            }
        }
    }

    fn push_beside(&mut self, target: &str, out: &mut Vec<Inline>) {
        push_text(" (", out);
        self.push(Span::reference(target), out);
        push_text(")", out);
    }

    fn inside(&mut self, text: &str) -> Vec<Inline> {
        let mut inlines = Vec::new();
        self.read(text, &mut inlines);
        inlines
    }
}

/// A quick test for the commonest signs that start no span.
fn is_punctuation(text: &[u8], at: usize) -> bool {
    match text[at..] {
        [b'_', ..] => at > 0 && text[at - 1].is_ascii_alphanumeric(),
        [b'.'] | [b'.' | b':', b' ' | b'\n', ..] => true,
        [b'(', next, ..] => next != b')',
        _ => false,
    }
}

fn push_text(text: &str, out: &mut Vec<Inline>) {
    match out.last_mut() {
        _ if text.is_empty() => {}
        Some(Inline::Text(last)) => last.push_str(text),
        _ => out.push(Inline::text(text)),
    }
}
