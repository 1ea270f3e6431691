//! Takes a part of one file into another: for our own markers, for MkDocs and for mdBook.
//!
//! Each of the three reads its own syntax, and says what it wants as a [`Selection`]. The
//! [`Includer`] reads the files for them all, and stops cycles and text that keeps growing.

pub(crate) mod definition;
mod includer;
mod line;
pub(crate) mod section;
mod selection;

pub(crate) use includer::{Cause, Fault, Files, Includer, Place};
pub(crate) use line::{Line, dedented, numbered};
pub(crate) use selection::{LineRange, Selection};
