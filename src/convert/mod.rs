//! Whole conversions of one input. Nothing else pairs a reader with a writer.

mod converter;
mod pairing;
mod program;
mod round_trip;
mod targets;

pub use converter::{Converter, Report};
pub(crate) use pairing::Source;
pub(crate) use program::Program;
pub(crate) use targets::{Buffers, add_to_document, named_fences, to_markdown};
