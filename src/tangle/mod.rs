//! `--to=files`: puts the named fences of any number of inputs together into files.

mod book;
mod collect;
mod expand;
mod mistake;
mod names;
mod verify;

pub(crate) use book::{Book, File};
pub(crate) use collect::{Collector, Fence};
pub(crate) use mistake::{Mistake, Place};
