//! Kotlin's properties, and what it hides from source.

use bstr::ByteSlice;

use crate::extract::header::{Header, Role, Stated};
use crate::extract::parts::Parts;
use crate::extract::scopes::Scopes;
use crate::model::Kind;

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>, scopes: &Scopes) {
    // An accessor belongs to the property above it, and has no keyword.
    if header.kind.is_none()
        && matches!(header.name(), Some("get" | "set"))
        && !(0..parts.index_at(header.name_start)).any(|at| parts.text(at) == b"fun")
        && !scopes.has_commas()
    {
        return *header = Header::of_role(Role::Nothing);
    }
    // The object in `val a = object : B {` is only a value.
    if matches!(header.role, Role::Holder(_)) && header.kind == Some(Kind::Property) {
        header.role = Role::Variable;
    }
    let attributes = &parts.statement.masked[..header.name_start];
    if attributes.contains_str("@Deprecated") && attributes.contains_str("HIDDEN") {
        header.access = Stated::Private;
    }
}
