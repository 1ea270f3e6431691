//! The one scanner of code. It is driven by the language table, and runs in linear time.
//!
//! [`Scanner`] cuts text into comments, strings and the code between them, and [`words`] cuts that
//! code into tokens. Neither is a parser. Their guesses lean one way: text that might be inside a
//! string is never taken for a comment.

mod comments;
mod cursor;
mod finder;
mod frame;
#[cfg(test)]
mod laws;
mod lexicon;
mod line_quotes;
mod markup;
mod nearby;
mod opening;
mod quotes;
mod scanner;
mod span;
mod strings;
mod tables;
mod words;

pub(crate) use scanner::Scanner;
pub(crate) use span::{Extent, Place, Span, SpanKind};
pub(crate) use {
    crate::language::TokenKind,
    finder::StartFinder,
    words::{Token, words},
};
