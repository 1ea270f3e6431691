//! Documents: Markdown gathered whole, for the built-in HTML and for Pandoc.

#[cfg(feature = "cli")]
mod apart;
pub(crate) mod front_matter;
mod gathered;
#[cfg(feature = "cli")]
mod highlight;
pub(crate) mod html;
#[cfg(feature = "cli")]
pub(crate) mod items;
#[cfg(feature = "cli")]
pub(crate) mod links;
mod markup;
#[cfg(feature = "cli")]
pub(crate) mod page;
#[cfg(feature = "cli")]
pub(crate) mod pandoc;
mod panel;
#[cfg(feature = "cli")]
pub(crate) mod signature;
#[cfg(feature = "cli")]
pub(crate) mod url;

#[cfg(feature = "cli")]
pub(crate) use front_matter::Metadata;
pub(crate) use gathered::{Document, Origin, ProseKind};
#[cfg(feature = "cli")]
pub(crate) use highlight::Highlighter;
pub(crate) use panel::{Fold, Panel, Tone};
