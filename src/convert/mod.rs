//! Whole conversions of one input. Nothing else pairs a reader with a writer.

mod converter;
#[cfg(feature = "cli")]
mod listing;
#[cfg(feature = "cli")]
mod model;
mod pairing;
mod program;
#[cfg(feature = "cli")]
mod repository;
mod round_trip;
mod targets;

pub use converter::{Converter, Report};
#[cfg(feature = "cli")]
pub use listing::model_as_json;
#[cfg(feature = "cli")]
pub(crate) use model::{model, model_of_text};
pub(crate) use pairing::Source;
pub(crate) use program::Program;
#[cfg(feature = "cli")]
pub use repository::library_of;
pub(crate) use targets::{Buffers, add_to_document, named_fences, to_markdown};
