//! OCaml's signatures, values and aliases of modules.

use crate::extract::draft::{Draft, Id};
use crate::extract::header::{Header, Role};
use crate::extract::imports::Found;
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::extract::scopes::Scopes;
use crate::model::{Access, Imported, Kind};

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>, scopes: &Scopes) {
    let is_in_class = scopes.holder().is_some_and(|open| open.holder.kind == Kind::Class);
    match (&mut header.role, parts.text(0)) {
        (Role::Holder(holder), b"module") if parts.text(1) == b"type" => {
            holder.kind = Kind::Interface
        }
        (Role::Function, keyword) if !is_in_class => {
            let has_arrow = (0..parts.count()).any(|at| parts.rest(at).starts_with(b"->"));
            let is_value = keyword == b"val" && !has_arrow;
            header.kind = Some(if is_value { Kind::Constant } else { Kind::Function });
        }
        _ => {}
    }
}

/// `module A = B.C` has all the names of `B.C`.
pub(in crate::extract) fn read_alias(read: &Read<'_>, id: Id, draft: &mut Draft) {
    let (parts, item) = (&read.parts, &draft[id].item);
    let target = parts.rest(3).trim_ascii_end();
    let is_path = target.first().is_some_and(u8::is_ascii_uppercase)
        && (3..parts.count()).all(|at| parts.is_word(at) || parts.is_sign(at, b"."));
    if item.kind == Kind::Module
        && parts.is_sign(2, b"=")
        && is_path
        && target != item.name.as_bytes()
    {
        let mut found = Found::new(draft, Some(id), parts.statement.line);
        found.access = Access::Public;
        found.add(target, Imported::All, None);
    }
}
