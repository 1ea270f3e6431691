//! The api style: a reference of a file's documented definitions.
//!
//! The scanner's spans are cut into statements, and each statement's header is read by the few words
//! that the language's row gives. Function bodies are passed over unread.

mod body;
mod comments;
mod continuation;
mod declaration;
mod declarator;
mod define;
mod finder;
mod forms;
mod header;
mod item;
mod keyword;
mod lead;
mod listing;
mod named;
mod parts;
mod reader;
mod scope;
mod splitter;
mod statement;
mod words;

pub(crate) use reader::ApiReader;
