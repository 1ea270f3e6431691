//! Reads the statements that bring in names from other modules, or hand them on.

mod commonjs;
mod dart;
mod elixir;
mod found;
mod haskell;
mod javascript;
mod python;
mod statements;

pub(super) use found::Found;
pub(super) use statements::read;
