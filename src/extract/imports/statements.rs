//! Chooses by its language how a statement is read.

use bstr::ByteSlice;

use super::found::{DEEPEST, Found, haskell_name};
use super::{javascript, python};
use crate::extract::header::{Header, Role, Stated, lead};
use crate::extract::lists::{self, one_line};
use crate::extract::parts::Parts;
use crate::extract::record::Read;
use crate::language::definitions::{Family, Meaning};
use crate::model::{Export, Imported, Module};

pub(in crate::extract) fn read(parts: &Parts<'_>, header: &Header, module: &mut Module) {
    let (statement, family) = (parts.statement, parts.words.row.family);
    if family == Family::JavaScript {
        return javascript::read_import(statement, module);
    }
    let is_keyword = |&at: &usize| parts.means(at, Meaning::Import) || parts.text(at) == b"using";
    let Some(keyword) = (lead::first_part(parts)..parts.count()).find(is_keyword) else { return };
    let rest = parts.rest(keyword + 1).trim_ascii_end().trim_end_with(|sign| sign == ';');
    let start = module.imports.len();
    let mut found = Found { imports: &mut module.imports, line: statement.line };
    match family {
        _ if statement.strings.last().is_some_and(|last| last.start > parts.offset(keyword)) => {
            found.quoted(parts, keyword)
        }
        Family::Python => found.python(parts.text(keyword), rest),
        Family::Haskell => found.haskell(rest),
        Family::CSharp if let Some((alias, path)) = rest.split_once_str("=") => {
            found.add(path, Imported::Module, Some(alias))
        }
        Family::C if let Some(name) = rest.strip_prefix(b"namespace ") => {
            found.add(name, Imported::All, None)
        }
        Family::CSharp | Family::Ml | Family::Swift => {
            found.add(without_modifier(rest), Imported::All, None)
        }
        _ if parts.text(keyword) == b"open" => found.add(rest, Imported::All, None),
        _ => found.tree(b"", without_modifier(rest), DEEPEST),
    }
    if header.access == Stated::Public {
        let exports = module.imports[start..].iter().map(Export::of_import);
        module.exports.get_or_insert_default().extend(exports);
    }
}

/// Takes note of what any statement outside all types exports.
pub(in crate::extract) fn read_exports(read: &Read<'_>, module: &mut Module) {
    let Read { parts, header, .. } = read;
    match parts.words.row.family {
        Family::Python => python::read_exports(parts.statement, module),
        Family::Haskell if header.role == Role::Package => module.exports = haskell_exports(parts),
        Family::JavaScript if header.role != Role::Import => {
            if let Some(export) = javascript::export(parts.statement, header.name()) {
                module.exports.get_or_insert_default().push(export);
            }
        }
        _ => {}
    }
}

/// `import static a.B` and `use function a\b` say what kind of name follows.
fn without_modifier(rest: &[u8]) -> &[u8] {
    let modifiers = [&b"static "[..], b"function ", b"const "];
    modifiers.iter().find_map(|word| rest.strip_prefix(*word)).unwrap_or(rest)
}

/// The list in Haskell's `module Name (a, module B) where`, if it has one.
fn haskell_exports(parts: &Parts<'_>) -> Option<Vec<Export>> {
    let list = parts.all.iter().enumerate().find(|&(at, _)| parts.is_group(at, b"("))?.1;
    let export = |entry: &[u8]| match entry.strip_prefix(b"module ") {
        Some(module) => Export::All(one_line(module)),
        None => Export::of_name(&haskell_name(entry)),
    };
    Some(
        lists::split(lists::inside(&parts.statement.masked[list.start..list.end]), b',')
            .map(export)
            .collect(),
    )
}
