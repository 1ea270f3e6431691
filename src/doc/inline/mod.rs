//! Reads the text of a paragraph. Each markup finds its own spans, and the rest is text.

mod commands;
mod doxygen;
mod found;
mod haddock;
mod html;
mod markdown;
mod odoc;
mod pod;
mod reader;
mod sigils;
mod sphinx;

pub(crate) use commands::with_value;
pub(super) use reader::read;
