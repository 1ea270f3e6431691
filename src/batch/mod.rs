//! Runs a conversion over many inputs: finding them, ordering the work, and placing the results.

mod failure;
mod globs;
mod identity;
mod inputs;
mod job;
mod joined;
mod merge;
mod open;
mod ordered;
mod output;
mod report;
mod segments;
mod snapshot;
mod tree;
mod walk;

pub(crate) use globs::Globs;
pub(crate) use identity::FileId;
pub(crate) use inputs::Reading;
pub(crate) use job::{Job, Target};
pub(crate) use joined::{Destination, run as run_joined};
pub(crate) use output::Mode;
pub(crate) use report::{Diagnostic, Exit, Reporter, Verbosity, WarningPolicy};
pub(crate) use tree::run as run_tree;
pub(crate) use walk::{Entries, WalkOptions, gather};
