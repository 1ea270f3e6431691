//! The vocabulary of each built-in language.

mod curly;
mod scripting;

pub(super) use curly::*;
pub(super) use scripting::*;
