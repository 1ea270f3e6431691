//! Scala's packages, which may be chained, have bodies, or be objects.

use crate::extract::draft::Draft;
use crate::extract::header::{Header, Role};
use crate::extract::imports::Found;
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::model::Imported;

pub(in crate::extract) fn refine(header: &mut Header, parts: &Parts<'_>) {
    let name = parts.index_at(header.name_start);
    let has_body = matches!(parts.statement.last_byte(), Some(b'{' | b':'));
    let end = has_body.then(|| parts.statement.code().len() - 1);
    match (header.role, header.name()) {
        (Role::Package, Some("object")) => {
            let name = name + 1 + usize::from(parts.is_sign(name + 1, b"`"));
            *header = Header { end, ..Header::named(Role::Namespace, parts, name) }
        }
        (Role::Package, Some(path)) if has_body => {
            let path = path.trim_end_matches(':').split('.').map(str::to_owned).collect();
            *header = Header { role: Role::Namespace, path, end, ..header.clone() }
        }
        // The word after the keyword of `given Ordering[A] with` is its type. It has no name.
        (Role::Variable, _) if parts.text(name.wrapping_sub(1)) == b"given" => {
            let sign = (name..parts.count()).find(|&at| parts.is_sign(at, b":="));
            if !sign.is_some_and(|at| parts.is_sign(at, b":") && at + 1 < parts.count()) {
                *header = Header::of_role(Role::Nothing);
            }
        }
        _ => {}
    }
    // The value stands on the next line.
    if header.role == Role::Variable && parts.statement.code().ends_with(b" =") {
        header.end = Some(parts.statement.code().len() - 1);
    }
}

/// `package a` and then `package b` is `a.b`, where the names of `a` need no import.
pub(in crate::extract) fn chain_package(name: &str, read: &Read<'_>, draft: &mut Draft) {
    // Each import has a copy of the name so far.
    const LONGEST: usize = 1024;
    let Some(outer) = draft.module.package.take_if(|outer| outer.len() < LONGEST) else { return };
    Found::new(draft, None, read.parts.statement.line).add(outer.as_bytes(), Imported::All, None);
    draft.module.package = Some(format!("{outer}.{name}"));
}
