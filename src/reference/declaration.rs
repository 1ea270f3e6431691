//! A declaration as a reference shows it: a type with the fields that its reader may use.

use crate::model::{Access, Item};
use crate::options::Visibility;

pub(super) fn is_visible(access: Access, visibility: Visibility) -> bool {
    access != Access::Private || visibility == Visibility::All
}

/// Appends it, without a newline at its end.
pub(super) fn push(item: &Item, visibility: Visibility, out: &mut Vec<u8>) {
    out.extend_from_slice(&item.declaration);
    let Some(body) = &item.body else { return };
    let mut lines = body.lines.iter().filter(|line| is_visible(line.access, visibility));
    if let Some(first) = lines.next() {
        out.extend(body.opener.bytes());
        let start = out.len();
        // A blank line is kept only between two fields.
        out.extend_from_slice(&first.text[usize::from(first.text.starts_with(b"\n\n"))..]);
        lines.for_each(|line| out.extend_from_slice(&line.text));
        if !body.closer.is_empty() {
            out.push(if out[start..].contains(&b'\n') { b'\n' } else { b' ' });
            out.extend(body.closer.bytes());
        }
    } else {
        out.extend(body.ellipsis.bytes());
    }
    if out.ends_with(b"}") {
        out.extend_from_slice(&body.tail);
    }
}
