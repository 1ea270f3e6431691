//! The vocabulary of each built-in language.

mod algol;
mod commands;
mod curly;
mod declarative;
mod functional;
mod scripting;

pub(super) use algol::*;
pub(super) use commands::*;
pub(super) use curly::*;
pub(super) use declarative::*;
pub(super) use functional::*;
pub(super) use scripting::*;
