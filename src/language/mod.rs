//! Languages as data: the table of languages, and the types that describe one.

mod comment_markup;
pub(crate) mod definitions;
mod first_line;
pub(crate) mod hazard;
mod lookup;
mod markup;
mod note;
#[cfg(feature = "cli")]
mod pattern;
mod quote;
mod rarer;
mod row;
mod syntax;
mod table;
#[cfg(feature = "cli")]
mod user;
mod vocabulary;

pub(crate) use comment_markup::{CommentMarkup, LoneDocstring};
#[cfg(feature = "cli")]
pub(crate) use first_line::MOST_FIRST_LINES;
pub(crate) use first_line::{FirstLine, FirstLines, Rank};
pub(crate) use lookup::Languages;
pub(crate) use markup::{Casts, Embedded, Host, Markup, Ownership};
pub(crate) use note::moved_lines;
pub(crate) use quote::{
    Escapes, HereDocument, Hole, HoleEnd, Lines, Prefix, Quote, Spacing, Tag, Terminator, Text,
};
use rarer::RarerNames;
pub use row::Language;
pub(crate) use row::{Form, LineDirective, Markers, Pair};
pub(crate) use syntax::{
    BlockComment, CommentStart, CommentToken, InsideComments, Nesting, Syntax,
};
pub(crate) use vocabulary::{Capitals, Case, Shape, TokenKind, Vocabulary};
