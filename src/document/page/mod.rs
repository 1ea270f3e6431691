//! Standalone HTML pages.

mod catalogue;
mod chunks;
mod code;
mod code_writer;
mod content;
mod digest;
mod foresight;
mod github;
mod heading_role;
mod headings;
mod ids;
mod indexer;
mod landmarks;
mod lead;
mod line_anchors;
mod listing;
mod nesting;
mod options;
mod outline;
mod prose;
mod raw;
mod references;
mod render;
mod rows;
mod summary;
mod template;
mod wrappers;

pub(crate) use digest::{Digest, Section, SectionKind};
pub(crate) use ids::Ids;
pub(crate) use options::{Contents, Layout, PageOptions};
pub(crate) use outline::slug;
pub(crate) use prose::prose_as_html;
pub(crate) use raw::text_of as text_of_html;
pub(crate) use render::Page;
pub(crate) use summary::first_sentence;
pub(crate) use template::{GENERATOR, STYLESHEET, Surroundings};
