//! From bytes to whole lines of text.

mod chunk;
mod decode;
mod form;
mod label;
mod lines;
pub(crate) mod whole;

pub(crate) use chunk::Chunk;
pub(crate) use form::{ByteOrderMark, LineEnd};
pub(crate) use label::encoding_named;
pub(crate) use lines::LineReader;
