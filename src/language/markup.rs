//! How a row describes tags, and languages that sit inside each other.

/// How a language uses tags.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Markup {
    /// The file is text with tags in it.
    Document { embedded: &'static [Embedded] },
    /// The file is a program in which an element can stand for a value.
    Elements(Casts),
}

/// Whether `<Name>value` can be a cast, which looks like an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Casts {
    Absent,
    Possible,
}

/// An element whose content is not markup.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Embedded {
    pub element: &'static str,
    /// The name of the content's language, unless an attribute gives another.
    pub language: Option<&'static str>,
    pub comments: Ownership,
}

/// Whether comments in an embedded language count as the file's own. Only those can be prose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ownership {
    File,
    Guest,
}

/// How a program enters and leaves the text around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Host {
    /// The name of that text's language.
    pub language: &'static str,
    /// What is written to enter the program.
    pub enter: &'static str,
    /// What every way of entering starts with.
    pub enter_prefix: &'static str,
    pub leave: &'static str,
    /// The literal end marker for a block that ends outside the program.
    pub end_marker: &'static str,
}
