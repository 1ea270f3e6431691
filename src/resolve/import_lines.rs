//! The line that imports a module or a type, in each language.

use super::api::{Api, EntryId, Exposure};
use super::ecosystem::Ecosystem;
use crate::model::Kind;

/// What a user writes to get at a module or a type, if the language has such a line.
pub(crate) fn of_entry(api: &Api<'_>, entry: EntryId) -> Option<String> {
    let (own, definition) = (&api[entry], api.definition(entry));
    let (path, name, language) = (&own.path, &own.name, api.language(entry)?.name);
    if own.exposure != Exposure::Public {
        return None;
    }
    let outermost = api.chain(entry).last()?;
    let address = api.definition(outermost).address.as_ref();
    if let (Ecosystem::C, Some(file)) = (definition.ecosystem, definition.file) {
        let is_namespace = own.kind == Kind::Module && definition.address.is_none();
        let header = api.graph.headers.get(&file)?;
        return if is_namespace { None } else { Some(format!("#include <{header}>")) };
    }
    if own.kind == Kind::Module {
        return Some(match (definition.ecosystem, language) {
            (Ecosystem::Python | Ecosystem::Haskell, _) => format!("import {path}"),
            (Ecosystem::Swift, _) if outermost == entry => format!("import {path}"),
            (Ecosystem::Go, _) => format!("import \"{}\"", address?),
            (Ecosystem::Rust, _) => format!("use {path};"),
            (Ecosystem::JavaScript, _) if outermost == entry => {
                format!("import {{ … }} from \"{}\";", address?)
            }
            (Ecosystem::Dart, _) => format!("import 'package:{}';", address?),
            (_, "java") => format!("import {path}.*;"),
            (_, "scala") => format!("import {path}._"),
            (Ecosystem::Jvm, _) => format!("import {path}.*"),
            (_, "csharp") => format!("using {path};"),
            (_, "fsharp" | "ocaml") => format!("open {path}"),
            (Ecosystem::Php, _) => format!("use {path};"),
            (Ecosystem::Elixir, _) if path.contains('.') => format!("alias {path}"),
            _ => return None,
        });
    }
    let module = own.parent.filter(|&parent| api[parent].kind == Kind::Module)?;
    Some(match (definition.ecosystem, language) {
        (Ecosystem::Python, _) => format!("from {} import {name}", api[module].path),
        (Ecosystem::Rust | Ecosystem::Php, _) => format!("use {path};"),
        (_, "java") => format!("import {path};"),
        (Ecosystem::Jvm, _) => format!("import {path}"),
        (Ecosystem::JavaScript, _) if module == outermost => {
            let is_named =
                api.graph.bound(api[module].definition, name).any(|id| id == own.definition);
            let names = if is_named { format!("{{ {name} }}") } else { name.clone() };
            format!("import {names} from \"{}\";", address?)
        }
        (Ecosystem::Elixir | Ecosystem::JavaScript, _) => return None,
        _ => return of_entry(api, module),
    })
}
