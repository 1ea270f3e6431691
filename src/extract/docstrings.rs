//! Strings that are documentation: below a header, above it, or after a word such as `@doc`.

use std::cmp::Ordering;

use bstr::ByteSlice;

use super::comment::{Comment, Sort};
use super::detail::Detail;
use super::draft::Id;
use super::findings::Findings;
use super::header::{Header, Role};
use super::statement::{Statement, width};
use super::words::Words;
use crate::language::definitions::{Docstring, Meaning};
use crate::model::Access;

/// What a statement that defines nothing says about documentation.
pub(super) enum Said {
    /// This documents the definition above it or, at the top, the file.
    OfPrevious(Comment),
    OfNext(Comment),
    OfHolder(Comment),
    /// `@doc false`.
    NextHasNone,
    /// `@moduledoc false`.
    HolderIsHidden,
    /// It is some other string, or is like `@doc since: "1.2"`.
    Nothing,
}

/// `None` if `statement` is ordinary code.
pub(super) fn read(statement: &Statement, words: &Words) -> Option<Said> {
    if let Some(literal) = statement.lone_string() {
        return Some(match words.row.docstrings {
            Docstring::Below => Said::OfPrevious(Comment::of_string(literal, statement.line)),
            Docstring::Above => Said::OfNext(Comment::of_string(literal, statement.line)),
            Docstring::Nowhere => Said::Nothing,
        });
    }
    let (with_text, with_false): (fn(Comment) -> Said, _) =
        if words.starts(Meaning::DocAbove, &statement.masked) {
            (Said::OfNext, Said::NextHasNone)
        } else if words.starts(Meaning::DocInside, &statement.masked) {
            (Said::OfHolder, Said::HolderIsHidden)
        } else {
            return None;
        };
    Some(match statement.strings.first() {
        None if statement.code().contains_str("false") => with_false,
        Some(string) if !statement.masked.contains(&b':') => {
            with_text(Comment::of_string(&statement.text[string.clone()], statement.line))
        }
        _ => Said::Nothing,
    })
}

/// The definition that the last statement made, while a docstring may follow it.
#[derive(Clone, Copy)]
pub(super) struct Awaited {
    id: Id,
    indent: usize,
    /// How the docstring's indentation compares: it is inside a body, but level with a variable.
    wanted: Ordering,
}

impl Awaited {
    pub fn new(id: Id, statement: &Statement, role: Role) -> Self {
        let has_body = matches!(role, Role::Function | Role::Holder(_));
        let wanted = if has_body { Ordering::Greater } else { Ordering::Equal };
        Self { id, indent: width(&statement.indent), wanted }
    }

    /// The definition, if `string` stands where its docstring would.
    fn documented_by(self, string: &Statement) -> Option<Id> {
        (width(&string.indent).cmp(&self.indent) == self.wanted).then_some(self.id)
    }
}

/// As in `def stop(): "Stops."`.
pub(super) fn on_same_line(statement: &Statement, header: &Header) -> Option<Comment> {
    let string = statement.strings.last().filter(|last| last.end == statement.code_length())?;
    let is_alone = statement.masked.get(header.end?..string.start)?.trim_ascii() == b":";
    is_alone.then(|| Comment::of_string(&statement.text[string.clone()], statement.line))
}

/// As in Terraform's `description = "Where to run."`.
pub(super) fn description(statement: &Statement) -> Option<Comment> {
    let string = statement.strings.first()?;
    if statement.masked[..string.start].strip_prefix(b"description")?.trim_ascii() != b"=" {
        return None;
    }
    let literal = &statement.text[string.start..statement.code_length()];
    if !literal.starts_with(b"<<") {
        return Some(Comment::of_string(&literal.replace("\\\"", "\""), statement.line));
    }
    // A here-document has its marks on lines of their own.
    let lines = literal.trim_ascii_end().split_once_str("\n")?.1.rsplit_once_str("\n")?.0;
    Some(Comment::of_string(&[b"\"\"\"\n", lines, b"\"\"\""].concat(), statement.line))
}

/// `awaited` is the definition of the statement above.
pub(super) fn apply(
    said: Said,
    statement: &Statement,
    awaited: Option<Awaited>,
    findings: &mut Findings,
) {
    let Findings { scopes, comments, draft, pending, .. } = findings;
    let place = scopes.place();
    match said {
        Said::OfPrevious(comment) => match awaited
            .and_then(|header| header.documented_by(statement))
        {
            Some(id) => comments.all.push(comment.following(id)),
            None if comments.is_at_top => comments.all.push(Comment { is_at_top: true, ..comment }),
            None => {}
        },
        Said::OfNext(comment) => {
            comments.open = Some(Comment { place, ..comment });
            pending.documents_next = true;
        }
        Said::OfHolder(comment) => {
            comments.all.push(Comment { sort: Sort::Inner, place, ..comment })
        }
        Said::NextHasNone => {
            comments.open = None;
            pending.hides_next = draft.detail == Detail::Everything;
        }
        Said::HolderIsHidden => {
            if let Some(id) = place.parent {
                draft[id].item.access = Access::Private;
            }
        }
        Said::Nothing => {}
    }
    comments.is_at_top &= draft.words.row.docstrings == Docstring::Above;
    comments.previous = None;
}
