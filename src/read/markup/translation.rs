//! What goes into the translation of a comment, and what comes out.

use crate::piece::Reference;

/// Where a comment stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a> {
    /// The level of the heading that the comment's own headings go below. It is 0 in the docco
    /// style. Above 0, what that heading already says is left out, and so are licences.
    pub below_level: u8,
    pub kind: CommentKind,
    pub topic: Topic<'a>,
}

/// What the reader of the source knows a comment to be about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic<'a> {
    Unknown,
    /// A definition whose heading shows this name.
    Definition(&'a str),
    /// A field, whose text becomes an item of a list.
    Field,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum CommentKind {
    #[default]
    Ordinary,
    /// It has a special token such as `/**` or `///`, or is a docstring.
    Doc,
}

#[derive(Debug, Default)]
pub(crate) struct Translation {
    /// Whole lines that leave nothing open, with no empty line at either end. It may be empty.
    pub markdown: Vec<u8>,
    pub references: Vec<Reference>,
    /// The whole comment is about copyright or a licence.
    pub is_licence: bool,
    /// A tag such as `@private` or `:nodoc:` hides what it documents.
    pub is_private: bool,
    pub subject: Subject,
}

/// What a comment says that it is about.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Subject {
    #[default]
    Unstated,
    /// The file or module that it stands in.
    File,
    /// The definition with this name.
    Named(String),
    /// No definition. It is a section of its own.
    Section,
}
