//! The docco style: comments that stand alone are prose, and everything else is code.

mod reader;

pub(crate) use reader::DoccoReader;
