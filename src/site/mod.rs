//! A site: the pages of a tree, with their indexes, links and images.

mod index;
mod links;
mod map;
mod pages;
mod run;

pub(crate) use run::write;
