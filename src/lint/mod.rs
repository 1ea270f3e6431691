//! `--lint`: finds documentation that no longer fits the code.
//!
//! A false alarm costs more than a miss, so each check says nothing unless it is sure.

mod comment_links;
mod coverage;
mod guide_links;
mod lines;
mod other_tools;
mod parameters;
mod run;
mod signature;
mod tree_files;

pub(crate) use coverage::Percent;
pub(crate) use run::run;
