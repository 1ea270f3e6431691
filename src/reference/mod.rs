//! Prints the model of a file: as a reference of its documented definitions, or as an outline.

mod declaration;
mod entries;
mod markdown;
mod outline;

pub(crate) use markdown::Reference;
pub(crate) use outline::outline;
