//! From pieces to Markdown and to programs.

mod code;
mod directives;
mod line_ends;
mod markdown;
mod nesting;
mod program_start;
mod shift;
mod source;
mod spacing;

pub(crate) use code::{CodeWriter, ProgramWriter};
pub(crate) use directives::{Directives, Ends};
pub(crate) use line_ends::TextWriter;
pub(crate) use markdown::{MarkdownWriter, Notation, Outlet};
pub(crate) use shift::HeadingShift;
pub(crate) use source::SourceWriter;
pub(crate) use spacing::{Spacing, TrailingEmptyLines};
