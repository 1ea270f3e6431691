//! The members that one statement defines besides its own name, for the whole model.

mod braces;
pub(super) mod fsharp;
mod haskell;
mod lua;
mod member;
mod parameters;
mod record;
pub(super) mod ruby;

pub(super) use record::{add, record};
