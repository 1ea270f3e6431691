//! Which markups count in one comment.

use super::context::{CommentKind, Context, Purpose};
use super::program;
use crate::language::{CommentMarkup, Language};
use crate::options::{Dollars, Options, RawHtml};

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    /// One bit for each [`CommentMarkup`].
    markups: u32,
    pub kind: CommentKind,
    pub purpose: Purpose,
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
            purpose: Purpose::Narrative,
            label: language.label(),

            raw_html: options.raw_html.unwrap_or(RawHtml::Escape),
            dollars: options.dollars,
        }
    }

    /// Documentation tools skip ordinary comments, so their authors do not write for those tools.
    pub fn in_context(self, Context { kind, purpose, .. }: Context<'_>) -> Self {
        use CommentMarkup::{Documenter, Html, ItemLinks, Markdown, Odoc, Pod, Rustdoc, Xml};
        let unused = match (kind, purpose) {
            (CommentKind::Doc, _) => &[][..],
            // Where an ordinary comment documents OCaml, it still has its code in brackets.
            (CommentKind::Ordinary, Purpose::Reference) => {
                &[Markdown, Html, Xml, Rustdoc, ItemLinks, Pod, Documenter]
            }
            (CommentKind::Ordinary, Purpose::Narrative) => {
                &[Markdown, Html, Xml, Rustdoc, ItemLinks, Pod, Documenter, Odoc]
            }
        };
        unused
            .iter()
            .fold(Self { kind, purpose, ..self }, |dialect, &markup| dialect.without(markup))
    }

    #[inline]
    pub fn has(&self, markup: CommentMarkup) -> bool {
        self.markups & 1 << markup as u32 != 0
    }

    pub fn without(self, markup: CommentMarkup) -> Self {
        Self { markups: self.markups & !(1 << markup as u32), ..self }
    }

    /// The label for `code`, which has none of its own and is not announced as an example.
    ///
    /// Only a reference guesses. Beside a program, whose fences have the same label, a reader should
    /// seldom have to tell the two apart.
    pub fn guessed_label<'a>(&self, code: impl Iterator<Item = &'a str>) -> &'static str {
        let is_example = self.purpose == Purpose::Reference && program::is_likely(code);
        if is_example { self.label } else { "" }
    }

    /// Whether what the language's own tool hides, such as `<!-- a note -->`, is left out.
    pub fn hides_remarks(&self) -> bool {
        self.purpose == Purpose::Reference && self.kind == CommentKind::Doc
    }

    /// Whether all blocks are marked as such, so that indentation and alignment mean nothing.
    pub fn has_odoc_blocks(&self) -> bool {
        self.has(CommentMarkup::Odoc) && self.kind == CommentKind::Doc
    }

    /// Whether `<b>` and `&lt;` are markup.
    pub fn has_inline_html(&self) -> bool {
        use CommentMarkup::{Html, Markdown, RDoc};
        self.has(Html) || self.has(Markdown) || self.has(RDoc)
    }
}
