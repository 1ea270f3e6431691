//! The docco style: comments that stand alone are prose, and everything else is code.

mod contain;
mod directive;
mod reader;
mod strip;

pub(crate) use reader::DoccoReader;
