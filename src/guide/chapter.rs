//! The table of contents of a book.

use std::path::{Path, PathBuf};

/// Deeper entries are left out.
pub(super) const DEEPEST: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct Chapter {
    /// Without one, a page goes by its own title.
    pub title: Option<String>,
    pub target: Target,
    /// Where the list names it.
    pub line: u64,
    pub inner: Vec<Chapter>,
}

#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) enum Target {
    /// It only holds other chapters, or is not written yet.
    #[default]
    None,
    /// A page, or a folder of them.
    Local(PathBuf),
    Url(String),
}

/// What is wrong with a file of settings.
pub(crate) struct Mistake {
    pub file: PathBuf,
    pub line: u64,
    pub message: String,
}

impl Chapter {
    pub fn path(&self) -> Option<&Path> {
        if let Target::Local(path) = &self.target { Some(path) } else { None }
    }

    /// Each of `chapters`, followed by those that it holds.
    pub fn in_order(chapters: &[Self]) -> Vec<&Self> {
        chapters
            .iter()
            .flat_map(|own| [own].into_iter().chain(Self::in_order(&own.inner)))
            .collect()
    }
}
