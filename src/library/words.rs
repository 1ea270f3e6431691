//! What kinds of definitions are called, and the order in which a page lists them.

use crate::model::Kind;
use crate::resolve::{Api, Ecosystem, EntryId};

/// Each kind with its name in an outline, and the title of its list.
#[rustfmt::skip]
pub(super) const KINDS: [(Kind, &str, &str); 16] = [
    (Kind::Module, "module", "Modules"), (Kind::Class, "class", "Classes"),
    (Kind::Struct, "struct", "Structs"), (Kind::Interface, "interface", "Interfaces"),
    (Kind::Trait, "trait", "Traits"), (Kind::Enum, "enum", "Enums"), (Kind::Type, "type", "Types"),
    (Kind::Variant, "variant", "Variants"), (Kind::Field, "field", "Fields"),
    (Kind::Constructor, "constructor", "Constructors"), (Kind::Function, "function", "Functions"),
    (Kind::Property, "property", "Properties"), (Kind::Method, "method", "Methods"),
    (Kind::Macro, "macro", "Macros"), (Kind::Constant, "constant", "Constants"),
    (Kind::Variable, "variable", "Variables"),
];

pub(super) fn name_of(kind: Kind) -> &'static str {
    KINDS.iter().find(|(own, ..)| *own == kind).map_or("type", |(_, name, _)| name)
}

/// What stands before its name in a title. Languages have words of their own for a module.
pub(super) fn label(api: &Api<'_>, entry: EntryId) -> &'static str {
    let (own, definition) = (&api[entry], api.definition(entry));
    match definition.ecosystem {
        _ if own.kind != Kind::Module => name_of(own.kind),
        Ecosystem::Go | Ecosystem::Jvm => "package",
        Ecosystem::C if definition.address.is_some() => "file",
        Ecosystem::C | Ecosystem::Php => "namespace",
        Ecosystem::DotNet if api.language(entry).is_some_and(|own| own.name == "csharp") => {
            "namespace"
        }
        Ecosystem::JavaScript if own.parent.is_some() => "namespace",
        Ecosystem::Rust if own.parent.is_none() => "crate",
        Ecosystem::Dart => "library",
        _ => "module",
    }
}

/// What it is called below its parent, or at the top if it has none.
pub(super) fn name_in_tree<'a>(api: &'a Api<'_>, entry: EntryId) -> &'a str {
    if api[entry].parent.is_none() { listed_name(api, entry) } else { &api[entry].name }
}

/// What a list of modules calls one. Packages of Go may share a name, but never an import path.
pub(super) fn listed_name<'a>(api: &'a Api<'_>, entry: EntryId) -> &'a str {
    let definition = api.definition(entry);
    let address = definition.address.as_deref().filter(|_| definition.ecosystem == Ecosystem::Go);
    address.map_or(&api[entry].path, |address| match address.split_once('/') {
        // The host and the owner are the same for all of them.
        Some((host, rest)) if host.starts_with("git") => {
            rest.split_once('/').map_or(rest, |(_, own)| own)
        }
        Some((host, rest)) if host.contains('.') => rest,
        _ => address,
    })
}
