//! Kotlin's properties, and what it hides from source.

use bstr::ByteSlice;

use crate::extract::header::{Header, Role, Stated};
use crate::extract::parts::Parts;
use crate::extract::scopes::Scopes;
use crate::model::Kind;

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>, scopes: &Scopes) {
    // With no keyword, it is more of the member above: an accessor, or the `else` of its value.
    let is_more = header.role == Role::Variable
        || (header.has_value && matches!(header.role, Role::Holder(_) | Role::Function));
    if is_more && header.kind.is_none() && !scopes.has_commas() {
        return *header = Header::of_role(Role::Nothing);
    }
    if header.role == Role::Constant {
        header.kind = Some(Kind::Constant);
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
