//! What a header means where it stands: the definition's kind, its access and its body.

use super::header::{Ending, Header, Role, Setting, Stated, lead};
use super::parts::Parts;
use super::scopes::{OpenType, Scopes};
use super::statement::Statement;
use super::words::{Words, is_in_capitals};
use crate::language::definitions::{Bodies, Family, Holder, Meaning, Members, Privacy};
use crate::model::{Access, Body, Kind, Position};

/// The type that a statement stands directly in.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub open: OpenType,
    pub name: &'a str,
}

pub(super) fn header(parts: &Parts<'_>, around: Option<Around<'_>>, ending: Ending) -> Header {
    let is_variant = || parts.words.row.is_typed() || !parts.is_word(lead::first_part(parts) + 1);
    match around.map(|around| (around.open.holder.members, around.open.has_commas)) {
        _ if matches!(parts.statement.code(), b";" | b",") => Header::of_role(Role::Nothing),
        Some((Members::NamedFields, _)) => lead::read_field(parts),
        // Before its semicolon, an enumeration holds only its members, whatever they look like.
        Some((Members::CommaNames, true)) if is_variant() => {
            Header { access: Stated::Public, ..lead::read_field(parts) }
        }
        _ => {
            let is_in_object = around.is_some_and(|around| around.open.is_object);
            lead::read(parts, Setting { holder: around.map(|own| own.name), is_in_object, ending })
        }
    }
}

/// In a class of a script, a name in capitals is a constant and no field.
pub(super) fn position(header: &Header, around: Option<Around<'_>>, words: &Words) -> Position {
    let is_constant = header.role == Role::Assignment
        && words.row.bodies == Bodies::Indentation
        && header.name().is_some_and(|name| is_in_capitals(name.as_bytes()));
    let is_field = matches!(header.role, Role::Variable | Role::Assignment)
        && around.is_some_and(|around| !is_constant || around.open.holder.shows_every_field());
    if is_field { Position::InHolder } else { Position::Apart }
}

pub(super) fn kind(header: &Header, around: Option<Around<'_>>, words: &Words) -> Kind {
    let name = header.name().unwrap_or_default();
    let holder = around.map(|around| around.open.holder.kind);
    match (header.role, header.kind) {
        (Role::Holder(holder), _) => holder.kind,
        (Role::Namespace, _) => Kind::Module,
        (Role::Extension(_), _) => Kind::Extension,
        (Role::Variable, Some(Kind::Property))
            if holder.is_none() && header.path.len() < 2 && !words.row.is(Family::Ruby) =>
        {
            Kind::Variable
        }
        (_, Some(kind)) => kind,
        (Role::Alias, _) => Kind::Type,
        (Role::Function, _) if holder == Some(Kind::Type) => Kind::Variant,
        (Role::Function, _) => kind_of_function(header, around, words),
        (Role::Constant, _) => Kind::Constant,
        (Role::Assignment, _)
            if words.row.is(Family::Ruby) && name.starts_with(char::is_uppercase) =>
        {
            Kind::Constant
        }
        (Role::Assignment, _) if is_in_capitals(name.as_bytes()) => Kind::Constant,
        _ => match around {
            Some(_) if holder == Some(Kind::Interface) && words.row.is(Family::Go) => Kind::Method,
            Some(Around { open, .. }) if open.holder.kind == Kind::Enum && lists_variants(open) => {
                Kind::Variant
            }
            Some(_) if holder != Some(Kind::Module) => Kind::Field,
            _ => Kind::Variable,
        },
    }
}

fn lists_variants(open: OpenType) -> bool {
    open.has_commas || open.holder.members != Members::CommaNames
}

fn kind_of_function(header: &Header, around: Option<Around<'_>>, words: &Words) -> Kind {
    let (row, name) = (words.row, header.name().unwrap_or_default());
    let owner = match (&header.path[..], around) {
        ([.., owner, _], _) => owner,
        (_, Some(around)) if around.open.holder.kind != Kind::Module => around.name,
        // Ruby has nothing but methods.
        _ if row.is(Family::Ruby) => "",
        _ => return Kind::Function,
    };
    let is_constructor = name == row.constructor || (row.is_typed() && name == owner);
    if is_constructor && !name.is_empty() { Kind::Constructor } else { Kind::Method }
}

/// What the definition's words say of its access, or else what holds in its scope.
pub(super) fn stated(header: &Header, scopes: &Scopes, words: &Words) -> Stated {
    match (header.role, header.access) {
        // These need no word to be public. A module among the other definitions does.
        (Role::Namespace, _) if words.row.is_typed() => Stated::Public,
        (Role::Extension(_), Stated::Nothing) if words.row.is(Family::Rust) => Stated::Public,
        (_, Stated::Nothing) => scopes.access(),
        (_, stated) => stated,
    }
}

pub(super) fn access(header: &Header, stated: Stated, words: &Words) -> Access {
    let privacy = words.row.privacy;
    let has_private_name =
        || header.path.iter().any(|name| is_private_name(name, header.role, privacy));
    match stated {
        Stated::Private => Access::Private,
        _ if words.row.is(Family::Rust) && header.name() == Some("_") => Access::Private,
        Stated::Nothing if privacy == Privacy::Everything => Access::Private,
        _ if has_private_name() => Access::Private,
        Stated::Protected => Access::Protected,
        _ => Access::Public,
    }
}

fn is_private_name(name: &str, role: Role, privacy: Privacy) -> bool {
    let is_special_method =
        role == Role::Function && name.starts_with("__") && name.ends_with("__");
    match privacy {
        Privacy::Nothing | Privacy::Everything => false,
        Privacy::Underscore => name.starts_with('_') && !is_special_method,
        Privacy::Hash => name.starts_with('#'),
        Privacy::LowerCase => !name.starts_with(char::is_uppercase),
    }
}

/// What holds for the members of such a type that say nothing of their own access.
pub(super) fn access_of_members(holder: Holder, words: &Words) -> Stated {
    match (holder.kind, holder.members) {
        (Kind::Interface | Kind::Trait, Members::Fields) => Stated::Public,
        (Kind::Struct, Members::Fields) if words.row.is(Family::Rust) => Stated::Public,
        (Kind::Class, Members::Statements) if words.row.is(Family::C) => Stated::Private,
        _ => Stated::Nothing,
    }
}

/// The empty body of the type that `statement` starts.
pub(super) fn body(statement: &Statement, open: OpenType, words: &Words) -> Body {
    let (opener, closer) = match words.row.bodies {
        _ if open.holder.members == Members::UntilEnd => ("", ""),
        Bodies::Braces => (" {", "}"),
        _ if words.starts(Meaning::BlockStart, b"{") => (" {", "}"),
        _ if words.starts(Meaning::BodyStart, b":") => (":", ""),
        _ => ("", ""),
    };
    let is_typedef = words.row.is(Family::C) && words.starts(Meaning::Alias, &statement.masked);
    let ellipsis = if open.is_object || is_typedef { " { … }" } else { "" };
    Body { opener, closer, ellipsis, ..Body::default() }
}
