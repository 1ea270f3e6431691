//! Makes the model of one file of source.
//!
//! There is no parser. Each step is guided by the words of the language's row:
//!
//! 1. `split` cuts the scanner's spans into comments and statements, and passes over bodies unread.
//! 2. `header` says what one statement defines, from its `parts`.
//! 3. `collector` hands each on. `define` follows the `scopes` and records definitions in a `draft`,
//!    and `comments` keeps each comment with the definitions that it touches.
//! 4. Once the file has ended, `owners` gives each comment to its definition, and `documentation`
//!    parses it.
//!
//! What only one family of languages needs is in `family`, and what only `Detail::Everything` needs
//! starts in `whole`.

mod beside;
mod bodies;
mod braces;
mod c_comments;
mod collector;
mod comment;
mod comments;
mod declaration;
mod define;
mod describe;
mod detail;
mod docstrings;
mod documentation;
mod draft;
mod extent;
mod extractor;
mod family;
mod findings;
mod header;
mod imports;
mod lists;
mod members;
mod nested;
mod owners;
mod parts;
mod preprocessor;
mod record;
mod remarks;
mod scopes;
mod split;
mod statement;
mod unusable;
mod whole;
mod words;

pub(crate) use detail::Detail;
pub(crate) use documentation::text_as_documentation;
pub(crate) use extent::Extents;
pub(crate) use extractor::Extractor;
