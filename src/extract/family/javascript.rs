//! JavaScript's objects with methods, its functions that only wrap a module, and its imports and exports.

use bstr::ByteSlice;

use crate::extract::header::{Header, Role, name_of};
use crate::extract::imports::{Found, with_alias};
use crate::extract::lists::{self, one_line};
use crate::extract::scopes::Scopes;
use crate::extract::statement::Statement;
use crate::extract::words::{Words, is_in_name};
use crate::language::definitions::Meaning;
use crate::model::{Export, Imported, Module};

/// Whether the brace after `statement` starts an object that is given a name.
pub(in crate::extract) fn starts_object(
    statement: &Statement,
    header: &Header,
    scopes: &Scopes,
) -> bool {
    let is_in_class = scopes.holder().is_some_and(|open| !open.is_object);
    statement.last_byte() == Some(b'=')
        && matches!(header.role, Role::Constant | Role::Variable | Role::Assignment)
        && !header.path.is_empty()
        && !is_in_class
}

/// Whether the function that `statement` ends in only wraps a module, as in `(function () {`.
pub(in crate::extract) fn wraps_module(statement: &Statement, words: &Words) -> bool {
    const REACH: usize = 256;
    let code = statement.code();
    let start = &code[..code.len().min(REACH)];
    let value = start.find("= (").map_or(&[][..], |sign| &start[sign + 3..]);
    let first_word = start.trim_start_with(|sign| "!() \n".contains(sign));
    let is_function = [Meaning::Function, Meaning::Modifier]
        .iter()
        .any(|&meaning| words.starts(meaning, first_word));
    // In `(function () {})(this, function () {` the second goes on where the first ends.
    let is_tail = statement.newlines_above == 0 && matches!(code, [b'(' | b')', ..]);
    let is_amd = matches!(code.strip_prefix(b"define"), Some([next, ..]) if !is_in_name(*next));
    (first_word.len() < start.len() && (is_function || first_word.starts_with(b"=>")))
        || is_tail
        || is_amd
        || words.starts(Meaning::Function, value)
}

/// Takes in `import ... from "m"`, `export {...}`, `export * from "m"` or `const a = require("m")`.
pub(in crate::extract) fn read_import(statement: &Statement, module: &mut Module) {
    let source = statement.strings.first();
    let is_require = statement.masked.contains_str("require(");
    let code = statement.code();
    let code = one_line(&code[..source.map_or(code.len(), |string| string.start)]);
    let Some((keyword, clause)) = code
        .split_once(|sign: char| !sign.is_alphabetic())
        .map(|(word, _)| code.split_at(word.len()))
    else {
        return;
    };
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
            module.exports.get_or_insert_default().extend(bindings.iter().map(export));
        }
        return;
    };
    let start = module.imports.len();
    let mut found = Found { imports: &mut module.imports, line: statement.line };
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
    if keyword == "export" {
        module
            .exports
            .get_or_insert_default()
            .extend(module.imports[start..].iter().map(Export::of_import));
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
pub(in crate::extract) fn export(statement: &Statement, name: Option<&str>) -> Option<Export> {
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
