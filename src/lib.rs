//! Converts between source code and documents, with Markdown in the middle.
//!
//! Write Markdown in marked comments and get a document, or write Markdown and get a program.
//!
//! ```
//! use codedown::{Converter, Language, SourceFormat, TargetFormat};
//!
//! let source = "// // # Title\n#include <stdio.h>\n///BEGIN///\nint x;\n///END///\n";
//! let c = Language::named("c").unwrap();
//!
//! let mut markdown = Vec::new();
//! Converter::new(SourceFormat::Source(c), TargetFormat::Markdown)
//!     .convert(source.as_bytes(), &mut markdown)?;
//! assert_eq!(markdown, b"# Title\n\n>     int x;\n");
//! # Ok::<(), codedown::Error>(())
//! ```
//!
//! [`Converter`] streams a reader to a writer, and [`lines`] classifies the lines of a buffer.
//! The default feature `cli` builds the command; a library user can turn it off.

// Parts of the core serve only the command. The default build checks them for dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod cli;
mod comment;
mod convert;
mod diagnostic;
mod doc;
mod document;
mod extract;
#[cfg(feature = "cli")]
mod guide;
mod html;
#[cfg(feature = "cli")]
mod include;
mod input;
#[cfg(feature = "cli")]
mod interrupt;
mod language;
#[cfg(feature = "cli")]
mod library;
#[cfg(feature = "cli")]
mod lint;
mod lossless;
mod markdown;
mod marker;
mod model;
mod naming;
mod options;
mod paths;
mod piece;
mod read;
mod reference;
#[cfg(feature = "cli")]
mod resolve;
mod scan;
#[cfg(feature = "cli")]
mod site;
mod syntax;
mod tangle;
mod write;

// The binary's entry, and no part of the API. Through it the command needs no public internals.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as __main;
pub use convert::{Converter, Report};
// For tests and measurements, and no part of the API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use convert::{library_of as __library_of, model_as_json as __model_as_json};
pub use diagnostic::{Error, ErrorKind, Warning};
pub use language::Language;
pub use marker::{Line, LineKind, Lines, lines};
pub use options::{
    CodeBlocks, Docstrings, Fidelity, LineEnding, Margin, RawHtml, SourceFormat, Style,
    TargetFormat, Visibility,
};
