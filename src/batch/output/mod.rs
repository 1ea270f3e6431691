//! Output files: replaced whole or not at all, and left alone when they are right.

mod authorship;
mod backup;
mod bounds;
mod committed;
mod compare;
mod guard;
mod history;
mod mode;
mod permissions;
mod replacement;
pub(crate) mod seal;
mod temporary;
mod update;

pub(crate) use authorship::{
    SITE_FILE_MARK, SITE_FOLDER, ends_in_marker, is_generated, starts_as_generated,
};
pub(crate) use backup::{is_backup, original_of};
pub(crate) use bounds::Bounds;
pub(crate) use guard::{EarlierCopy, Guard, Purpose};
pub(crate) use history::{Provenance, is_unedited_output};
pub(crate) use mode::{Mode, NOT_COMPARED};
pub(crate) use permissions::Permissions;
pub(crate) use replacement::Replacement;
pub(crate) use update::{Update, Verdict};
