//! Runs a conversion over many inputs: finding them, ordering the work, and placing the results.

mod convert;
mod failure;
pub(crate) mod files;
mod globs;
mod hint;
mod identity;
mod inputs;
mod job;
mod joined;
mod merge;
mod message;
mod mirror;
mod open;
pub(crate) mod ordered;
mod orphans;
pub(crate) mod output;
mod pipe;
mod region;
mod reporter;
mod segments;
mod snapshot;
mod test_names;
mod tree;
mod walk;

pub(crate) use failure::{Failure, Log};
pub(crate) use globs::Globs;
pub(crate) use identity::FileId;
pub(crate) use inputs::{Input, Origin, Reading, has_extension};
pub(crate) use job::{Job, Target};
pub(crate) use joined::{Destination, run as run_joined};
pub(crate) use message::{Diagnostic, Severity, nearest, shown};
pub(crate) use mirror::{INDEX, Mirror, Task};
pub(crate) use reporter::{Exit, Listener, Outcome, Reporter, WarningPolicy};
pub(crate) use test_names::names_tests;
pub(crate) use tree::{Output, Tree};
pub(crate) use walk::{Entries, WalkOptions, gather, walked_reading};
