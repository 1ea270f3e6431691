//! What the reader of one markup finds at one place in a paragraph.

use crate::doc::tree::{Inline, Style};

/// A place in the text of a paragraph.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    /// The character before it, or a space at the start.
    pub before: char,
    /// The text from here on.
    pub rest: &'a str,
}

pub(super) enum Span<'a> {
    Ready(Inline),
    /// Text that is still to be read, without the markup that stood around it.
    Bare(&'a str),
    Styled(Style, &'a str),
    /// Text that is still to be read, after a sign such as the `^` of a superscript.
    Signed(&'static str, &'a str),
    /// Text that is still to be read, between a word that opens a sentence and a full stop.
    Sentence(&'static str, &'a str),
    /// `target` is a URL or the name of a definition.
    Link {
        label: &'a str,
        target: String,
    },
    /// A label whose target cannot be linked, and so is shown beside it.
    Aside {
        label: &'a str,
        target: String,
    },
    Image {
        label: &'a str,
        url: String,
    },
    /// Code that names a definition.
    Reference {
        shown: String,
        name: String,
    },
}

/// A span, and how many bytes it takes.
pub(super) type Found<'a> = Option<(Span<'a>, usize)>;

impl Span<'_> {
    pub fn text(text: &str) -> Self {
        Self::Ready(Inline::text(text))
    }

    pub fn code(text: &str) -> Self {
        Self::Ready(Inline::Code(text.replace('\r', "").replace('\n', " ")))
    }

    pub fn reference(name: &str) -> Self {
        Self::Reference { shown: name.to_owned(), name: name.to_owned() }
    }
}

impl<'a> Place<'a> {
    pub fn starts_word(&self) -> bool {
        !self.before.is_alphanumeric() && self.before != '_'
    }

    /// `span`, covering the text from here up to its suffix `after`.
    pub fn until(&self, after: &str, span: Span<'a>) -> Found<'a> {
        Some((span, self.rest.len() - after.len()))
    }
}

pub(super) fn starts_with_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
}
