//! Works out what a repository's libraries let their users import, and under which names.
//!
//! Nothing is compiled or run, and only the models of files and the text of manifests are read.
//!
//! 1. The `rules` of each language find its roots, and put definitions and imports into one `graph`.
//! 2. `imports` follows those until nothing changes, and `join` gives types their scattered members.
//! 3. `publish` walks the graph from the roots, and gives each definition its shortest public path.
//!    The result is an [`Api`].
//!
//! `lookup` says what a name means at some place, for `mentions` in declarations and for comments.
//! `absence` proves that it means nothing, for `--lint`.

pub(crate) mod absence;
mod api;
mod aside;
mod bounds;
mod declaration;
mod define;
pub(crate) mod deprecation;
mod ecosystem;
mod file;
mod graph;
pub(crate) mod import_lines;
mod imports;
mod join;
mod labels;
mod lookup;
mod manifest;
mod mentions;
mod names;
mod other_paths;
pub(crate) mod parts;
mod publish;
mod quoted;
pub(crate) mod references;
mod repository;
mod route;
mod rules;
mod run;
mod sealed;
mod spelling;
pub(crate) mod texts;
mod tidy;
mod variables;

pub(crate) use api::{Api, EntryId, Exposure};
pub(crate) use aside::{Aside, can_hold_guide};
pub(crate) use declaration::{Token, one_line, shown_declaration, tokens};
pub(crate) use ecosystem::Ecosystem;
pub(crate) use file::{File, Request, folder_of, followed};
pub(crate) use graph::{Example, Part, Text};
pub(crate) use manifest::is_manifest;
pub(crate) use mentions::Mention;
pub(crate) use parts::Implementation;
pub(crate) use references::Naming;
pub(crate) use repository::{Disk, FileId, Gravity, Model, Repository};
pub(crate) use rules::{can_lend, keep_only_lent, only_lending_comments};
pub(crate) use run::resolve;

/// Whether `word` is in a list that is separated by spaces.
fn has_word(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|own| own == word)
}
