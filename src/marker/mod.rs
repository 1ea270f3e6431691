//! The markers in source: which line is which.

mod lexer;
mod lines;

pub(crate) use lexer::{Lexer, Region, Shortcut, Toggle, Token};
pub use lines::{Line, LineKind, Lines, lines};
