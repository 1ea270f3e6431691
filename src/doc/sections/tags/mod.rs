//! The tags of Javadoc, JSDoc, PHPDoc, YARD, LDoc, roxygen, shdoc, odoc and Doxygen.

mod cut;
mod entry;
mod example;
mod names;
mod read;

pub(crate) use cut::cut;
pub(crate) use read::read;
