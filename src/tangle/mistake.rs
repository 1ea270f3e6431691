//! What can be wrong with a book, and the words for it.

use std::fmt;

/// A line of one of the inputs, which are numbered in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub input: usize,
    pub line: u64,
}

#[derive(Debug)]
pub(crate) enum Mistake {
    MissingChunk {
        name: String,
    },
    /// The names along the way, the first of them again at the end.
    Cycle(Vec<String>),
    BadPath {
        path: String,
        flaw: &'static str,
    },
    BadMode(String),
    /// An empty fence names a file that has text. Other tools use that to import the file.
    Import {
        path: String,
    },
    TooLarge {
        path: String,
    },
    /// Only a warning: the files are still written.
    UnusedChunk {
        name: String,
    },
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingChunk { name } => write!(f, "no fence is named `{name}`"),
            Self::Cycle(names) => write!(f, "this chunk includes itself: {}", names.join(" -> ")),
            Self::BadPath { path, flaw } => {
                write!(f, "the file `{path}` {flaw}; name a file inside the output folder")
            }
            Self::BadMode(mode) => {
                write!(
                    f,
                    "`mode={mode}` is not a valid permission mode; give three octal digits, as in mode=755"
                )
            }
            Self::Import { path } => write!(
                f,
                "this empty fence would empty `{path}`; if it only shows that file, mark it `ignore`, \
                 and otherwise empty the file yourself"
            ),
            Self::TooLarge { path } => {
                write!(f, "with `{path}`, the chunks expand past the limit of 256 MiB")
            }
            Self::UnusedChunk { name } => write!(
                f,
                "the chunk `{name}` is never used; refer to it as `<<{name}>>`, or mark it `ignore`"
            ),
        }
    }
}
