//! Standalone HTML pages.

mod chunks;
mod code;
mod content;
mod digest;
mod foresight;
mod github;
mod headings;
mod landmarks;
mod listing;
mod options;
mod outline;
mod raw;
mod render;
mod rows;
mod summary;
mod template;

pub(crate) use chunks::CHUNK;
pub(crate) use digest::{Digest, Section, SectionKind};
pub(crate) use options::{Contents, Layout, PageOptions};
pub(crate) use render::Page;
pub(crate) use template::{GENERATOR, STYLESHEET, Surroundings};
