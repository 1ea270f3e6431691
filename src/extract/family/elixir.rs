//! What Elixir leaves out of a module's documentation, and its structs.

use bstr::ByteSlice;

use crate::extract::draft::Id;
use crate::extract::findings::Findings;
use crate::extract::header::{Header, Role, Stated, lead};
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::language::definitions::{Holder, Members};
use crate::model::{Access, Item, Kind};

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>) {
    let first = lead::first_part(parts);
    match parts.text(first) {
        // Its functions are called through the protocol.
        b"defimpl" => {
            let holder = Holder { kind: Kind::Module, members: Members::Statements };
            *header = Header { access: Stated::Private, ..Header::of_role(Role::Holder(holder)) };
        }
        b"defstruct" | b"defexception" => {
            let named = Header::named(Role::Alias, parts, first).called(b"__struct__");
            *header = Header { kind: Some(Kind::Struct), ..named };
        }
        _ if header.role == Role::Function => _ = header.kind.get_or_insert(Kind::Function),
        _ => {}
    }
}

/// Without a `@doc`, a callback's implementation is hidden, and so is a name that starts with `_`.
pub(in crate::extract) fn hide_function(read: &Read<'_>, id: Id, findings: &mut Findings) {
    let Findings { draft, pending, .. } = findings;
    if std::mem::take(&mut pending.documents_next) || read.header.role != Role::Function {
        return;
    }
    let arity = |item: &Item| item.parameters.as_ref().map(Vec::len);
    let (own, preamble) = (&draft[id], &read.parts.statement.masked[..read.header.name_start]);
    let last_clause = id.checked_sub(1).map(|last| &draft[last]).filter(|last| {
        (last.parent, &last.item.name, arity(&last.item))
            == (own.parent, &own.item.name, arity(&own.item))
    });
    let is_hidden = match last_clause {
        Some(last) => last.item.access == Access::Private,
        None if own.item.name.starts_with('_') => true,
        None => preamble.contains_str("@impl ") && !preamble.contains_str("@impl false"),
    };
    if is_hidden {
        draft[id].item.access = Access::Private;
    }
}
