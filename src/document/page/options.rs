//! What the user can choose about a page.

use crate::document::front_matter::Metadata;
use crate::document::gathered::Document;
use crate::document::html::Numbering;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    #[default]
    Linear,
    SideBySide,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Contents {
    #[default]
    None,
    Listed,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct PageOptions {
    pub contents: Contents,
    pub contents_depth: Option<u8>,
    pub numbering: Numbering,
    pub layout: Layout,
    /// URLs to link, in place of the built-in stylesheet.
    pub stylesheets: Vec<String>,
    /// It outranks the document's own.
    pub metadata: Metadata,
}

impl PageOptions {
    /// A page with no code has nothing to set beside its prose.
    pub(super) fn layout_of(&self, document: &Document) -> Layout {
        if self.layout == Layout::SideBySide && document.has_listings() {
            self.layout
        } else {
            Layout::Linear
        }
    }
}
