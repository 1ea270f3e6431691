//! Cuts a comment at its tags, fields and section titles.

pub(super) mod callouts;
pub(super) mod kernel_doc;
mod part;
pub(super) mod rdoc;
pub(super) mod sphinx;
mod tag_names;
pub(super) mod tags;

pub(super) use part::{Entry, Part, RETURNS, Sections};
