//! Errors and warnings.

mod error;
#[cfg(feature = "cli")]
mod nearest;
mod warning;

pub use error::{Error, ErrorKind};
pub(crate) use error::{Fault, describe};
#[cfg(feature = "cli")]
pub(crate) use nearest::{nearest, with_nearest};
pub use warning::Warning;
pub(crate) use warning::{WarningKind, Warnings};
