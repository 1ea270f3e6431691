//! Prints the API of a repository's libraries: as lines for scripts, and as pages for readers.
//!
//! `pages` says which entries get a page and at which address. `layout` turns one page into a list
//! of blocks, and `markdown` and `html` write those.

mod anchors;
mod comment;
mod excerpt;
mod html;
mod html_parts;
mod layout;
mod markdown;
mod mdx;
mod pages;
mod readme;
mod rows;
mod summary;
mod words;

pub(crate) use anchors::pages;
pub(crate) use excerpt::{Excerpt, Headings, excerpt};
pub(crate) use html::{Markup, html};
pub(crate) use markdown::markdown;
pub(crate) use pages::{Form, Pages, Settings};
pub(crate) use readme::readme;
pub(crate) use rows::{Listing, listing};
