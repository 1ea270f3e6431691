//! Cuts a comment at its tags, fields and section titles.

pub(super) mod callouts;
pub(super) mod kernel_doc;
pub(super) mod rdoc;
pub(super) mod sphinx;
mod tag_names;
pub(super) mod tags;
mod unread;

pub(super) use unread::{Sections, UnreadBlock, UnreadEntry};
