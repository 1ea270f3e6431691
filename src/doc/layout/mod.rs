//! Finds the paragraphs, lists, headings and code in the running text of a comment.

mod admonition;
mod drawing;
mod fence;
mod go;
mod heading;
mod indentation;
mod list;
mod paragraph;
mod reader;
mod sphinx;
mod table;

pub(super) use fence::Fences;
pub(super) use heading::ruler;
pub(super) use reader::Layout;
