//! Makes the model of one file of source.
//!
//! There is no parser. Each step is guided by the words of the language's row:
//!
//! 1. `split` cuts the scanner's spans into comments and statements, and passes over bodies unread.
//! 2. `header` says what one statement defines, from its `parts`.
//! 3. `collector` follows the `scopes`, and records the definitions in a `draft` and the comments,
//!    each with the definitions that it touches, in `comments`.
//! 4. Once the file has ended, `owners` gives each comment to its definition, and `documentation`
//!    has it read.
//!
//! What only one family of languages needs is in `family`.

mod bodies;
mod braces;
mod collector;
mod comments;
mod declaration;
mod describe;
mod detail;
mod docstrings;
mod documentation;
mod draft;
mod extractor;
mod family;
mod header;
mod imports;
mod lists;
mod owners;
mod parts;
mod record;
mod remarks;
mod scopes;
mod split;
mod statement;
mod words;

pub(crate) use detail::Detail;
pub(crate) use extractor::Extractor;
