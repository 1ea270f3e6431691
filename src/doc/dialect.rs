//! Which markups count in one comment.

use super::context::CommentKind;
use super::program;
use crate::language::{CommentMarkup, Language};
use crate::options::{Dollars, Options, RawHtml};

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// One bit for each [`CommentMarkup`].
    markups: u32,
    pub kind: CommentKind,
    /// The label of a fence that holds an example in the comment's own language.
    pub label: &'static str,
    pub examples: Examples,
    pub raw_html: RawHtml,
    pub dollars: Dollars,
}

/// Which blocks of code without a label get that of the comment's language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Examples {
    /// Those that say they are examples. The program's own fences have that label too, and a reader
    /// of the Markdown should seldom have to tell the two apart.
    Announced,
    /// Also those that look like a program. A reference holds no program to mistake them for.
    Guessed,
}

impl Dialect {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let markups = language.comment_markups.iter();
        Self {
            markups: markups.fold(0, |bits, &markup| bits | 1 << markup as u32),
            kind: CommentKind::Doc,
            label: language.label(),
            examples: Examples::Announced,
            raw_html: options.raw_html.unwrap_or(RawHtml::Escape),
            dollars: options.dollars,
        }
    }

    /// Documentation tools skip ordinary comments, so their authors do not write for those tools.
    pub fn for_kind(self, kind: CommentKind) -> Self {
        use CommentMarkup::{Html, ItemLinks, Markdown, Rustdoc, Xml};
        let unused = match kind {
            CommentKind::Doc => &[][..],
            CommentKind::Ordinary => &[Markdown, Html, Xml, Rustdoc, ItemLinks],
        };
        unused.iter().fold(Self { kind, ..self }, |dialect, &markup| dialect.without(markup))
    }

    #[inline]
    pub fn has(&self, markup: CommentMarkup) -> bool {
        self.markups & 1 << markup as u32 != 0
    }

    pub fn without(self, markup: CommentMarkup) -> Self {
        Self { markups: self.markups & !(1 << markup as u32), ..self }
    }

    /// The label for `code`, which has none of its own and is not announced as an example.
    pub fn guessed_label<'a>(&self, code: impl Iterator<Item = &'a str>) -> &'static str {
        let is_example = self.examples == Examples::Guessed && program::is_likely(code);
        if is_example { self.label } else { "" }
    }

    /// Whether `<b>` and `&lt;` are markup.
    pub fn has_inline_html(&self) -> bool {
        use CommentMarkup::{Html, Markdown, RDoc};
        self.has(Html) || self.has(Markdown) || self.has(RDoc)
    }
}
