//! Writes the inlines of one paragraph, heading or cell.

use super::escape::{Brackets, Dangers};
use crate::doc::element::entity_length;
use crate::doc::tree::{Inline, Style};
use crate::markdown::longest_backticks;
use crate::piece::Reference;

/// The code spans that have been written.
#[derive(Default)]
pub(super) struct CodeSpans {
    pub count: usize,
    pub references: Vec<Reference>,
}

/// Appends the Markdown of `runs`, one after the other, with a carriage return for each line break.
pub(super) fn write(runs: &[&[Inline]], code_spans: &mut CodeSpans, out: &mut String) {
    let mut dangers = Dangers::default();
    runs.iter().for_each(|inlines| survey(inlines, &mut dangers));
    let mut spans = Spans { dangers, code_spans, out, brackets: Brackets::Free, style: None };
    runs.iter().for_each(|inlines| spans.write(inlines));
}

fn survey(inlines: &[Inline], dangers: &mut Dangers) {
    for inline in inlines {
        match inline {
            Inline::Text(text) => dangers.survey(text),
            Inline::Styled(style, inside) => {
                dangers.reserve(marks(*style).as_bytes()[0]);
                survey(inside, dangers);
            }
            Inline::Link { label, .. } | Inline::Image { label, .. } => survey(label, dangers),
            Inline::Raw(_) => dangers.reserve(b'$'),
            Inline::Address(_) | Inline::Code(_) | Inline::Reference { .. } | Inline::Break => {}
        }
    }
}

fn marks(style: Style) -> &'static str {
    match style {
        Style::Emphasis => "*",
        Style::Strong => "**",
        Style::Struck => "~~",
    }
}

struct Spans<'w> {
    dangers: Dangers,
    code_spans: &'w mut CodeSpans,
    out: &'w mut String,
    brackets: Brackets,
    /// The style of the span that is open.
    style: Option<Style>,
}

impl Spans<'_> {
    fn write(&mut self, inlines: &[Inline]) {
        for (index, inline) in inlines.iter().enumerate() {
            let is_in_link = self.brackets == Brackets::Escaped;
            match inline {
                Inline::Text(text) => self.text(text),
                Inline::Code(code) => self.code(code),
                Inline::Reference { shown, target, .. } => {
                    if !shown.is_empty() {
                        let reference =
                            Reference { span: self.code_spans.count, target: target.clone() };
                        self.code_spans.references.push(reference);
                    }
                    self.code(shown);
                }
                Inline::Styled(style, inside) => {
                    self.styled(*style, inside, inlines.get(index + 1))
                }
                Inline::Link { label, .. } if is_in_link => self.write(label),
                Inline::Link { label, url } => self.link("[", label, url),
                Inline::Image { label, url } => self.link("![", label, url),
                Inline::Address(address) if is_in_link => {
                    self.dangers.survey(address);
                    self.text(address);
                }
                // Readers differ on what a backslash or an entity means between angle brackets.
                Inline::Address(url) if url.contains(['\\', ';']) => {
                    self.dangers.survey(url);
                    self.link("[", &[Inline::text(url)], url);
                }
                Inline::Address(address) => self.out.extend(["<", address, ">"]),
                Inline::Break => self.out.push('\r'),
                Inline::Raw(raw) => self.out.push_str(raw),
            }
        }
    }

    fn text(&mut self, text: &str) {
        self.dangers.push_escaped(text, self.brackets, self.out);
    }

    fn code(&mut self, code: &str) {
        if code.is_empty() {
            return;
        }
        self.code_spans.count += 1;
        // Two runs of backticks that touch would be read as one.
        if self.out.ends_with('`') {
            self.out.push(' ');
        }
        if !code.contains('`') && !code.starts_with(' ') {
            return self.out.extend(["`", code, "`"]);
        }
        let longest = longest_backticks(code);
        let ticks = || std::iter::repeat_n("`", longest + 1);
        let is_spaced = code.starts_with(' ') && code.ends_with(' ') && !code.trim().is_empty();
        let pad = if code.starts_with('`') || code.ends_with('`') || is_spaced { " " } else { "" };
        self.out.extend(ticks().chain([pad, code, pad]).chain(ticks()));
    }

    /// Markdown cannot put marks everywhere. Where it cannot, the text stands without its style.
    fn styled(&mut self, style: Style, inside: &[Inline], next: Option<&Inline>) {
        let (start, outer) = (self.out.len(), self.style.replace(style));
        self.write(inside);
        self.style = outer;
        let (before, written) = self.out.split_at(start);
        let after = match next {
            Some(Inline::Text(text)) => text.chars().next(),
            Some(Inline::Styled(..)) => Some('*'),
            _ => None,
        };
        let fits = |inner: Option<char>, beside: Option<char>| {
            let is_apart =
                |c: char| c.is_whitespace() || (c.is_ascii_punctuation() && c != '*' && c != '~');
            inner.is_some_and(|inner| match inner {
                '*' | '~' => false,
                _ if inner.is_alphanumeric() && outer.is_none() => {
                    !matches!(beside, Some('*' | '~'))
                }
                _ => !inner.is_whitespace() && beside.is_none_or(is_apart),
            })
        };
        let is_at_edge_of_outer = outer.is_some() && next.is_none();
        if outer != Some(style)
            && !is_at_edge_of_outer
            && fits(written.chars().next(), before.chars().next_back())
            && fits(written.chars().next_back(), after)
        {
            self.out.insert_str(start, marks(style));
            self.out.push_str(marks(style));
        }
    }

    fn link(&mut self, opener: &str, label: &[Inline], url: &str) {
        if self.out.ends_with('!') {
            self.out.insert(self.out.len() - 1, '\\');
        }
        self.out.push_str(opener);
        if matches!(label.first(), Some(Inline::Text(text)) if text.starts_with('^')) {
            self.out.push('\\');
        }
        let outer = std::mem::replace(&mut self.brackets, Brackets::Escaped);
        self.write(label);
        self.brackets = outer;
        self.out.push_str("](");
        push_url(url, self.out);
        self.out.push(')');
    }
}

pub(super) fn push_url(url: &str, out: &mut String) {
    for (at, character) in url.char_indices() {
        match character {
            '(' | ')' | '\\' => out.extend(['\\', character]),
            '`' => out.push_str("%60"),
            '&' if entity_length(&url[at..]).is_some() => out.push_str("&amp;"),
            _ => out.push(character),
        }
    }
}
