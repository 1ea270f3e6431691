//! The one writer of Markdown, for the blocks of every markup.

mod blocks;
mod escape;
mod spans;

pub(super) use blocks::write;
