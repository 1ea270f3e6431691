//! Rewrites the block elements of HTML and XML documentation as the lists, fences and tags that
//! the other readers know. Elements in running text are left to the reader of inlines.

mod elements;
mod table;

pub(super) use elements::lowered;
