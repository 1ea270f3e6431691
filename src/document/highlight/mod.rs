//! Colours code with a few flat classes, from the scanner's spans and tokens.

mod canvas;
mod changes;
mod code;
mod commands;
mod highlighter;
mod keys;
mod program;
mod prose;
mod rules;
mod session;
mod stylesheet;

pub(crate) use highlighter::Highlighter;
