//! Reads a comment that was not written for codedown into a tree, and prints that as Markdown.
//!
//! [`sections`] cuts a comment at its tags and fields, [`layout`] finds the paragraphs, lists and
//! code in each part, and [`inline`] reads their text. Each markup adds a small reader to one or
//! more of these steps, and [`lower`] first rewrites the blocks of some. [`pod`] takes the place of
//! the first two. All yield the blocks of [`tree`], which [`write`] turns into Markdown.

mod assemble;
#[cfg(feature = "cli")]
mod claims;
mod context;
mod dialect;
pub(crate) mod directive;
mod element;
mod facts;
mod inheritance;
mod inline;
mod layout;
mod licence;
mod line;
mod links;
mod lower;
mod parser;
mod plain;
mod pod;
mod program;
mod sections;
pub(crate) mod strip;
mod tree;
mod undecoded;
mod write;

#[cfg(feature = "cli")]
pub(crate) use claims::{Listed, Mention};
pub(crate) use context::{CommentKind, Context, Purpose, Subject, Topic};
pub(crate) use inline::with_value;
#[cfg(feature = "cli")]
pub(crate) use links::is_dotted_name;
pub(crate) use parser::Parser;
pub(crate) use tree::{Doc, Start};
pub(crate) use write::Printer;
