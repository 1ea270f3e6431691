//! The options for writing a document with Pandoc.

use super::options::{PandocOptions, Run};
use crate::document::page::PageOptions;
use crate::options::LineEnding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    Fragment,
    Standalone,
}

pub(crate) struct WriteOptions<'a> {
    pub framing: Framing,
    pub page: &'a PageOptions,
    pub user: &'a PandocOptions,
    pub run: Run,
    pub line_ending: LineEnding,
}
