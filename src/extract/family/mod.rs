//! What only one family of languages needs.

pub(super) mod c;
pub(super) mod csharp;
pub(super) mod javascript;
pub(super) mod rust;
