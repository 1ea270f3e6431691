//! Standalone HTML pages.

mod code;
mod content;
mod options;
mod outline;
mod render;
mod rows;
mod template;

pub(crate) use options::{Contents, Layout, PageOptions};
pub(crate) use render::Page;
pub(crate) use template::{GENERATOR, STYLESHEET, Surroundings};
