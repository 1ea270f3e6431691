//! A site: the pages of a tree, with their indexes, navigation, search and links.

mod active;
mod anchors;
mod books;
pub(crate) mod chapters;
mod contents;
mod copies;
mod data;
mod dead_links;
mod definitions;
mod drafts;
mod earlier;
mod files;
mod guides;
mod index;
mod inventory;
pub(crate) mod library;
mod link_lines;
mod links;
mod map;
mod navigation;
mod neighbours;
mod pages;
mod patch;
mod run;
mod search;
mod shelves;
mod shown_items;
mod stored;
mod text;
mod word_index;
mod words;

pub(crate) use anchors::Anchors;
pub(crate) use books::{Books, is_ignored};
pub(crate) use link_lines::LinkLines;
pub(crate) use run::write;
pub(crate) use shown_items::Items;
