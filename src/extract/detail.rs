//! How much of a model is wanted. Most statements of most files can be passed over unread.

use crate::options::Visibility;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The names and the lines of functions and types.
    Outline,
    /// At least the definitions that have documentation and that this visibility shows.
    Documented(Visibility),
    /// All definitions, imports and exports.
    Everything,
}

impl Detail {
    pub(super) fn wants_private(self) -> bool {
        self != Self::Documented(Visibility::Public)
    }
}
