//! The one writer of Markdown, for the blocks of every markup.

mod blocks;
mod escape;
mod printer;
mod shape;
mod spans;

pub(crate) use printer::Printer;
pub(super) use shape::term;
