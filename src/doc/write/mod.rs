//! The one writer of Markdown, for the blocks of every markup.

mod blocks;
mod escape;
mod printer;
mod spans;

pub(crate) use printer::Printer;
