//! The bridge to Pandoc, for every format that is not built in.

pub(crate) mod formats;
pub(crate) mod options;
mod pdf;
mod process;
mod read;
mod settings;
mod write;
mod zip;

pub(crate) use formats::PandocFormat;
pub(crate) use process::{Pandoc, PandocError, Product, Remark};
pub(crate) use read::{Flavour, ReadOptions};
pub(crate) use settings::{Framing, WriteOptions};
