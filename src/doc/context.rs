//! What is known of a comment before it is read, and what it says of itself.

/// Where a comment stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Context<'a> {
    pub purpose: Purpose,
    pub kind: CommentKind,
    pub topic: Topic<'a>,
}

/// What a comment is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// To stand beside the code, as in the docco style. All of it is kept.
    Narrative,
    /// To stand below a heading. What that heading already says is left out, and so are licences.
    Reference,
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
