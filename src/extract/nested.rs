//! The documented fields inside the brackets of one statement, as in TypeScript's `type A = {b: B}`.
//!
//! A reference needs only their names. For the whole model, `members` finds them.

use super::comment::Comment;
use super::declaration;
use super::draft::{Definition, Draft, Id};
use super::header::{name_of, name_of_next_field};
use super::record::Read;
use crate::model::{Item, Kind, Position};

/// Adds the fields that have doc comments in the header of the type `holder`. Returns those comments.
pub(super) fn documented_fields(holder: Id, read: &Read<'_>, draft: &mut Draft) -> Vec<Comment> {
    let statement = read.parts.statement;
    let mut comments = Vec::new();
    // Lines are counted from one comment to the next, since there may be very many.
    let (mut offset, mut line) = (0, statement.line);
    for inner in declaration::inner_comments(statement, &read.header) {
        let (start, name) =
            (inner.range.end, name_of_next_field(&statement.masked[inner.range.end..]));
        line += statement.newlines_between(offset, start + name.start);
        offset = offset.max(start + name.start);
        // Only the signature of a call has no name.
        let name = name_of(if name.is_empty() { b"()" } else { &statement.text[start..][name] });
        let item =
            Item { name, kind: Kind::Field, position: Position::InHolder, line, ..Item::default() };
        let field = draft.add(Definition::of_item(item, Some(holder)));
        comments.push(
            Comment::of_block(&statement.text[inner.range.clone()], inner.tokens, line)
                .following(field),
        );
    }
    comments
}
