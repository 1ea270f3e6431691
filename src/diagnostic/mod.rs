//! Errors and warnings.

mod error;
mod warning;

pub use error::{Error, ErrorKind};
pub(crate) use error::{Fault, describe};
pub use warning::Warning;
pub(crate) use warning::{WarningKind, Warnings};
