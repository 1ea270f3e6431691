//! The built-in languages, one row each.

pub(super) mod definitions;
mod families;
mod fences;
mod hashes;
mod others;
mod overridable;
mod ranks;
mod slashes;
mod strings;
mod words;

pub(super) use ranks::{Rows, fence_formats, languages, newer, original};
