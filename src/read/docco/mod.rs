//! The docco style: comments that stand alone are prose, and everything else is code.

mod docstrings;
mod output;
mod reader;

pub(crate) use reader::DoccoReader;
