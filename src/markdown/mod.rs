//! What both directions need to know about Markdown itself.

mod blocks;
mod cursor;
mod html_block;
mod join;
pub(crate) mod label;
pub(crate) mod own_comment;
mod text;

pub(crate) use blocks::{Blocks, Role, Rules};
pub(crate) use join::Joiner;
pub(crate) use text::{
    DIALECT, code_span, fence_marks, is_blank, longest_backticks, past_markers, run_length,
};
