//! Swift's default access.

use crate::extract::detail::Detail;
use crate::extract::draft::Draft;
use crate::extract::header::{Role, Stated};
use crate::model::{Access, Kind};

/// What has no modifier is internal to its module. A file that never says `public` belongs to an
/// application, whose readers are inside that module, so a reference still shows it.
pub(in crate::extract) fn hide_internal(draft: &mut Draft) {
    let is_extension = |role| matches!(role, Role::Extension(_));
    if draft.detail != Detail::Everything
        && !draft.definitions.iter().any(|own| {
            own.stated == Stated::Public
                && own
                    .item
                    .declaration
                    .split(u8::is_ascii_whitespace)
                    .any(|word| word == b"public" || word == b"open")
        })
    {
        return;
    }
    for id in 0..draft.definitions.len() {
        // What a protocol requires is as public as the protocol, also in the types that conform to it.
        let is_in_hidden =
            draft[id].parent.is_some_and(|id| draft[id].item.access == Access::Private);
        let own = &mut draft[id];
        if is_in_hidden
            || (own.stated == Stated::Nothing
                && own.item.kind != Kind::Variant
                && !is_extension(own.role))
        {
            own.item.access = Access::Private;
        }
    }
}
