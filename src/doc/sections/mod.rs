//! Cuts a comment at its tags, fields and section titles.

pub(super) mod callouts;
pub(super) mod kernel_doc;
pub(super) mod rdoc;
pub(super) mod sphinx;

pub(super) mod tags;
mod unread;
mod wrapped;

pub(super) use unread::{Sections, UnreadBlock, UnreadEntry};
