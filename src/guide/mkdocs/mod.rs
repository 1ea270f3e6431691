//! MkDocs: `mkdocs.yml`, snippets, notes, tabs and `::: item`.

mod blocks;
mod inline;
mod opener;
mod settings;
mod snippets;
mod yaml;

pub(super) use blocks::translated;
pub(super) use settings::Settings;
pub(super) use snippets::with_snippets;
