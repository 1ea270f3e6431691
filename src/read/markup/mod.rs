//! Turns a comment that was not written for codedown into correct Markdown.
//!
//! [`sections`] cuts a comment at its tags and fields, [`layout`] finds the paragraphs, lists and
//! code in each part, and [`inline`] reads their text. Each markup adds a small reader to one or
//! more of these steps. All yield the blocks of [`block`], which [`write`] turns into Markdown.

mod assemble;
mod block;
mod dialect;
pub(crate) mod directive;
mod element;
mod inline;
mod layout;
mod licence;
mod line;
mod links;
mod lower;
mod plain;
mod program;
mod sections;
pub(crate) mod strip;
mod translation;
mod translator;
mod write;

pub(crate) use inline::with_value;
pub(crate) use translation::{CommentKind, Context, Subject, Topic};
pub(crate) use translator::Translator;
