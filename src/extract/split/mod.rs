//! Cuts the scanner's spans into comments, statements and bodies, and hands them to the collector.

mod body;
mod comments;
mod continuation;
mod directives;
mod first_word;
mod signs;
mod splitter;

pub(super) use splitter::Splitter;
