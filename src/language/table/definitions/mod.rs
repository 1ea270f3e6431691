//! How each language writes its definitions.

mod braces;
mod indented;
mod typed;

pub(crate) use braces::*;
pub(crate) use indented::*;
pub(crate) use typed::*;
