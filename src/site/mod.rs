//! A site: the pages of a tree, with their indexes, navigation, search and links.

mod active;
mod anchors;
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
mod links;
mod map;
mod navigation;
mod neighbours;
mod pages;
mod places;
mod run;
mod search;
mod text;
mod visible;
mod words;

pub(crate) use run::write;
