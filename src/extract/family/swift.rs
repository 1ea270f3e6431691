//! Swift's default access.

use crate::extract::draft::Draft;
use crate::extract::header::{Role, Stated};
use crate::model::{Access, Kind};

/// What has no modifier is internal to its module. A file that never says `public` belongs to an
/// application, whose readers are inside that module, so there it is still shown.
pub(in crate::extract) fn hide_internal(draft: &mut Draft) {
    let is_extension = |role| matches!(role, Role::Extension(_));
    if !draft.definitions.iter().any(|own| {
        own.stated == Stated::Public
            && own
                .item
                .declaration
                .split(u8::is_ascii_whitespace)
                .any(|word| word == b"public" || word == b"open")
    }) {
        return;
    }
    for own in &mut draft.definitions {
        if own.stated == Stated::Nothing
            && own.item.kind != Kind::Variant
            && !is_extension(own.role)
        {
            own.item.access = Access::Private;
        }
    }
}
