//! Dart's extensions and setters.

use crate::extract::header::{Header, Role, Stated};
use crate::extract::parts::Parts;
use crate::model::Kind;

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>) {
    let name = parts.index_at(header.name_start);
    match (parts.text(name.wrapping_sub(1)), header.name()) {
        // With no name, only its own library can use it.
        (b"extension", Some("on")) => header.access = Stated::Private,
        (b"extension", Some("type")) if parts.text(name + 1) != b"on" => {
            let name = name + 1 + usize::from(parts.text(name + 1) == b"const");
            *header = Header { access: header.access, ..Header::named(header.role, parts, name) };
        }
        (b"set", _) if header.role == Role::Function => header.kind = Some(Kind::Property),
        _ => {}
    }
}
