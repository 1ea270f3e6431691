//! The imports and exports of JavaScript's modules, and of CommonJS.

use bstr::ByteSlice;

use super::found::{Found, with_alias};
use crate::extract::draft::{Draft, Id};
use crate::extract::header::name_of;
use crate::extract::lists::{self, one_line};
use crate::extract::statement::Statement;
use crate::extract::words::is_in_name;
use crate::model::{Access, Export, Imported};

/// Takes in `import ... from "m"`, `export {...}`, `export * from "m"` or `const a = require("m")`.
pub(super) fn read_import(statement: &Statement, parent: Option<Id>, draft: &mut Draft) {
    let source = statement.strings.first();
    let is_require = statement.masked.contains_str("require(");
    let code = statement.code();
    let code = one_line(&code[..source.map_or(code.len(), |string| string.start)]);
    let (keyword, clause) = code.split_at(code.bytes().take_while(u8::is_ascii_alphabetic).count());
    let clause = clause
        .split('=')
        .next()
        .unwrap_or(clause)
        .trim_end_matches("from")
        .trim_end_matches(';')
        .trim();
    let bindings = bindings(clause.strip_prefix("type ").unwrap_or(clause).as_bytes());
    let Some(source) = source.map(|string| name_of(&statement.text[string.clone()])) else {
        let export = |(name, alias): &(&[u8], Option<&[u8]>)| Export::Name {
            local: one_line(name),
            exported: one_line(alias.unwrap_or(name)),
        };
        if keyword == "export" {
            draft.module.exports.get_or_insert_default().extend(bindings.iter().map(export));
        }
        return;
    };
    if keyword == "export" && parent.is_none() {
        draft.module.exports.get_or_insert_default();
    }
    let mut found = Found::new(draft, parent, statement.line);
    if keyword == "export" {
        found.access = Access::Public;
    }
    for &(name, alias) in &bindings {
        let name = match (name, alias) {
            (b"*", None) => Imported::All,
            (b"*", _) => Imported::Module,
            (b"default", _) if is_require => Imported::Module,
            _ => Imported::Name(one_line(name)),
        };
        found.add(source.as_bytes(), name, alias);
    }
    if bindings.is_empty() {
        found.add(source.as_bytes(), Imported::Module, None);
    }
}

/// The names and their aliases in `a, * as b, {c, d as e, f: g}`. A bare name stands for `default`.
fn bindings(clause: &[u8]) -> Vec<(&[u8], Option<&[u8]>)> {
    fn in_braces(entry: &[u8]) -> (&[u8], Option<&[u8]>) {
        let pair = entry.split_once_str(":").map(|(name, alias)| (name, Some(alias)));
        pair.unwrap_or_else(|| with_alias(entry.strip_prefix(b"type ").unwrap_or(entry)))
    }
    let mut bindings = Vec::new();
    for part in lists::split(clause, b',') {
        match part {
            [b'{', ..] => bindings.extend(lists::split(lists::inside(part), b',').map(in_braces)),
            [b'*', ..] => bindings.push(with_alias(part)),
            name => bindings.push((b"default", Some(name))),
        }
    }
    bindings
}

/// What a statement outside all bodies exports. `name` is that of what it defines, if anything.
pub(super) fn export(statement: &Statement, name: Option<&str>) -> Option<Export> {
    let code = statement.code().trim_end_with(|sign| sign == ';');
    let code = code.lines().find(|line| !line.starts_with(b"@")).unwrap_or(code);
    let default = [&b"export default"[..], b"module.exports =", b"export ="]
        .iter()
        .find_map(|start| code.strip_prefix(*start));
    if let Some(value) = default {
        let local = name.map_or_else(|| one_line(value), str::to_owned);
        let is_name =
            !local.is_empty() && local.bytes().all(|byte| is_in_name(byte) || byte == b'$');
        return Some(if is_name {
            Export::Name { local, exported: "default".to_owned() }
        } else {
            Export::Computed(statement.line)
        });
    }
    let is_exported =
        ["export ", "exports.", "module.exports."].iter().any(|start| code.starts_with_str(start));
    if is_exported { name.map(Export::of_name) } else { None }
}
