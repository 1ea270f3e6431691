//! The api style: a reference of a file's documented definitions.
//!
//! There is no parser. Text goes through four steps, each guided by the language's row:
//!
//! 1. `split` cuts the scanner's spans into comments and statements, and passes over bodies unread.
//! 2. `header` says what one statement defines, from its `parts`.
//! 3. `find` follows the scopes, and joins each definition to its documentation as an `item`.
//! 4. `listing` holds items until their members are known, and writes them.

mod find;
mod header;
mod item;
mod listing;
mod outline;
mod parts;
mod reader;
mod split;
mod statement;
mod words;

pub(super) use outline::Outliner;
pub(crate) use reader::ApiReader;
