//! What a site needs to know of a page, for its indexes, its search and its links.

use foldhash::HashSet;

#[derive(Default)]
pub(crate) struct Digest {
    pub title: String,
    /// The sentence that stands for the page in its folder's index.
    pub summary: String,
    pub sections: Vec<Section>,
    pub ids: HashSet<String>,
    /// The lines from 1 to this have anchors.
    pub last_line: u64,
}

/// What a search result stands for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Section {
    pub kind: SectionKind,
    pub anchor: String,
    pub name: String,
    pub text: String,
}

/// The numbers are stored in a site's files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum SectionKind {
    Page = 0,
    Heading = 1,
    Definition = 2,
    /// Text that has no name of its own.
    #[default]
    Text = 3,
    /// A module of a library, or a name in one. The section's name is its paths, with tabs between them.
    Entry = 4,
    /// The same for a member of a type, which a search ranks lower.
    Member = 5,
}
