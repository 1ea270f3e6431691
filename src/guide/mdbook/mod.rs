//! mdBook: `book.toml`, `SUMMARY.md`, `{{#include}}` and the hidden lines of examples.

mod includes;
mod page;
mod settings;
mod summary;

pub(super) use includes::with_includes;
pub(super) use page::translated;
pub(super) use settings::Settings;
pub(super) use summary::chapters;
