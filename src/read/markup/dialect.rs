//! Which markups count in one comment.

use super::translation::CommentKind;
use crate::language::{CommentMarkup, Language};
use crate::options::{Dollars, Options, RawHtml};

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// One bit for each [`CommentMarkup`].
    markups: u32,
    pub kind: CommentKind,
    /// The label of a fence that holds an example in the comment's own language.
    pub label: &'static str,
    pub raw_html: RawHtml,
    pub dollars: Dollars,
}

impl Dialect {
    pub fn new(language: &'static Language, options: &Options) -> Self {
        let markups = language.comment_markups.iter();
        Self {
            markups: markups.fold(0, |bits, &markup| bits | 1 << markup as u32),
            kind: CommentKind::Doc,
            label: language.label(),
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

    /// Whether `<b>` and `&lt;` are markup.
    pub fn has_inline_html(&self) -> bool {
        use CommentMarkup::{Html, Markdown, RDoc};
        self.has(Html) || self.has(Markdown) || self.has(RDoc)
    }
}
