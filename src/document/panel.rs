//! Quotations that a page shows as notes or as tabs. To any other reader they are just quotations.

/// Unless it is said otherwise, its first paragraph is its title.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Panel {
    /// With a fold, the reader can open and close it.
    Note(Tone, Option<Fold>),
    /// A note that has no title.
    Untitled(Tone),
    /// It holds nothing but tabs.
    Tabs,
    Tab(Fold),
}

/// The kinds of GitHub's alerts, each of which has its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Note,
    Tip,
    Important,
    Warning,
    Caution,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fold {
    Open,
    Closed,
}
