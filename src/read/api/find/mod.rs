//! Follows the scopes of a file, and joins each definition to its documentation.
//!
//! `finder` holds the state and takes in statements. The other modules each add one job to it.

mod braces;
mod comments;
mod declaration;
mod define;
mod directives;
mod docstrings;
mod documentation;
mod fields;
mod finder;
mod groups;
mod privacy;
mod scope;
mod types;

pub(super) use braces::Brace;
pub(super) use finder::Finder;
