//! Definitions that only the full model recognises, such as default exports.

use super::targets::Targets;
use super::{Header, Role, lead};
use crate::extract::parts::Parts;
use crate::language::definitions::{Family, Holder, Kind, Members};

/// The statement stands outside all types.
pub(in crate::extract) fn widen(header: &mut Header, parts: &Parts<'_>) {
    match parts.words.row.family {
        Family::JavaScript => name_default(header, parts),
        // The constructors of `data Name where` are the statements below it.
        Family::Haskell
            if matches!(parts.text(0), b"data" | b"newtype")
                && parts.statement.last_word() == b"where" =>
        {
            header.role = Role::Holder(Holder { kind: Kind::Type, members: Members::Statements })
        }
        _ => {}
    }
}

/// Names the value of `export default` or `module.exports =` so, unless it has a name of its own.
fn name_default(header: &mut Header, parts: &Parts<'_>) {
    let start = lead::first_part(parts);
    let is_default = match parts.text(start) {
        b"export" if parts.text(start + 1) == b"default" => true,
        b"export" | b"exports" | b"module" => Targets::of(parts).has_default(),
        _ => false,
    };
    if !is_default || header.role == Role::Import {
        return;
    }
    if header.role == Role::Nothing {
        let name_start = parts.offset(start);
        *header = Header { has_value: true, name_start, ..Header::of_role(Role::Assignment) };
    }
    if matches!(header.name(), None | Some("export" | "exports")) {
        header.path = vec!["default".to_owned()];
    }
}
