//! From inputs to pieces. Only the readers know the style.

mod api;
mod docco;
mod fences;
mod headed;
mod markdown;
mod marked;
mod prose;
mod whole;

pub(crate) use api::ApiReader;
pub(crate) use docco::DoccoReader;
pub(crate) use fences::Fences;
pub(crate) use headed::Headed;
pub(crate) use markdown::{Literals, MarkdownReader, Prose};
pub(crate) use marked::MarkedReader;
pub(crate) use prose::{ListingFinder, ProseFences};
pub(crate) use whole::{AllCode, AllProse};
