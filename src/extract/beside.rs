//! The ordinary comment beside a field or a constant, as in `int x; /* across */`.

use super::comment::Typed;
use super::detail::Detail;
use super::draft::{Beside, Draft, Id};
use super::statement::Statement;
use crate::model::{Item, Kind, Position};

/// Each name of a statement gets a copy of the comment, so their number is limited.
const MOST_NAMES: usize = 64;

/// Gives `comment` to `first`, and to the further names that its statement has just defined.
#[inline]
pub(super) fn add(comment: Typed<'_>, first: Id, draft: &mut Draft) {
    // Python once had its types in comments.
    if draft.detail != Detail::Everything
        || comment.is_directive()
        || comment.text.starts_with(b"# type:")
    {
        return;
    }
    let is_named = |&id: &Id| draft[id].parent == draft[first].parent && is_value(&draft[id].item);
    let ids: Vec<_> = (first..draft.definitions.len()).filter(is_named).take(MOST_NAMES).collect();
    for id in ids {
        let text = comment.stripped(draft.words.row);
        draft.beside.push(Beside { id, text, line: comment.line, is_doc_comment: false });
    }
}

/// The same for a comment that is a part of `statement`, with at most its last sign after it.
pub(super) fn add_last(statement: &Statement, first: Id, draft: &mut Draft) {
    let end = match statement.code() {
        [code @ .., b',' | b';'] => code.trim_ascii_end().len(),
        code => code.len(),
    };
    let comment = statement.comments.iter().find(|own| own.range.start >= end);
    if let Some(comment) =
        comment.filter(|own| own.newlines_above == 0 || own.line == statement.line)
    {
        add(Typed::of(comment, &statement.text), first, draft);
    }
}

/// Adds one more line to the comment that started on `line`. Returns whether there is such a one.
pub(super) fn extend(comment: Typed<'_>, line: u64, draft: &mut Draft) -> bool {
    let (row, mut is_found) = (draft.words.row, false);
    for own in draft.beside.iter_mut().rev().take(MOST_NAMES).take_while(|own| own.line == line) {
        own.text.extend(comment.stripped(row).trim_ascii_start());
        is_found = true;
    }
    is_found
}

fn is_value(item: &Item) -> bool {
    item.position == Position::InHolder
        || matches!(item.kind, Kind::Field | Kind::Property | Kind::Variant | Kind::Constant)
        || (item.kind == Kind::Macro && item.parameters.is_none())
}
