//! Writes code as a fence.

use crate::doc::line;
use crate::markdown::fence_marks;

/// The lines of a fence that nothing in `code` can close, without the last newline.
pub(super) fn fenced(label: &str, code: &str) -> String {
    let code = line::code_text(&line::split(code));
    let marks = fence_marks(&code);
    let is_name = label.starts_with(|c: char| c.is_ascii_alphabetic())
        && label.chars().all(|c| c.is_ascii_alphanumeric() || "+#-_.".contains(c));
    [&marks[..], if is_name { label } else { "" }, "\n", &code, &marks].concat()
}
