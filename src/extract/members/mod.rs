//! The members that one statement defines besides its own name, for the whole model.

mod braces;
mod haskell;
mod member;
mod parameters;
mod record;

pub(super) use record::add;
