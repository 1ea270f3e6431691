//! Colours code with a few flat classes, from the scanner's spans and tokens.

mod canvas;
mod code;
mod highlighter;

pub(crate) use highlighter::Highlighter;
