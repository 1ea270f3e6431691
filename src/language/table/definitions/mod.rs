//! How each language writes its definitions.

mod braces;
mod indented;

pub(crate) use braces::*;
pub(crate) use indented::*;
