//! Whole conversions of one input. Nothing else pairs a reader with a writer.

mod converter;
mod pairing;
mod targets;

pub use converter::{Converter, Report};
pub(crate) use pairing::Source;
pub(crate) use targets::{Buffers, Program, add_to_document, to_markdown};
