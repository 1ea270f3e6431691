//! Reads folders of Markdown that were written for MkDocs or for mdBook.
//!
//! A [`Book`] is what the settings of such a folder say. Each of its pages takes two steps to become
//! ordinary Markdown: [`Book::with_includes`] takes in other files, and [`Book::translated`]
//! rewrites the tool's own syntax.

mod attributes;
mod book;
mod chapter;
mod mdbook;
mod mkdocs;
mod reference;
mod translation;

pub(crate) use book::{Book, SETTINGS_FILES, other_spellings};
pub(crate) use chapter::{Chapter, Mistake, Target};
pub(crate) use reference::{Reference, Wanted};
pub(crate) use translation::Translation;
