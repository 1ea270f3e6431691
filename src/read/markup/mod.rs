//! Turns a comment that was not written for codedown into correct Markdown.

mod contain;
pub(crate) mod directive;
pub(crate) mod strip;
mod translation;
mod translator;

#[allow(unused_imports)]
pub(crate) use translation::{CommentKind, Context, Subject, Translation};
pub(crate) use translator::Translator;
