//! Chooses by its language how a statement is read.

use bstr::ByteSlice;

use super::found::{DEEPEST, Found};
use super::{dart, haskell, javascript, python};
use crate::extract::draft::Draft;
use crate::extract::header::{Role, Stated, lead};
use crate::extract::lists::one_line;
use crate::extract::record::Read;
use crate::extract::scopes::Scopes;
use crate::language::definitions::{Family, Meaning};
use crate::model::{Access, Imported, Module};

pub(in crate::extract) fn read(read: &Read<'_>, scopes: &Scopes, draft: &mut Draft) {
    let Read { parts, header, .. } = read;
    let (statement, family) = (parts.statement, parts.words.row.family);
    if family == Family::JavaScript {
        return javascript::read_import(statement, scopes.parent(), draft);
    }
    let is_keyword = |&at: &usize| {
        parts.means(at, Meaning::Import) || matches!(parts.text(at), b"using" | b"crate")
    };
    let Some(keyword) = (lead::first_part(parts)..parts.count()).find(is_keyword) else { return };
    let rest = parts.rest(keyword + 1).trim_ascii_end().trim_end_with(|sign| sign == ';');
    let is_public = match family {
        Family::C => {
            scopes.parent().is_some() && scopes.is_outside_all() && !rest.starts_with(b"namespace ")
        }
        _ => header.access == Stated::Public,
    };
    let mut found = Found::new(draft, scopes.parent(), statement.line);
    if is_public {
        found.access = Access::Public;
    }
    match family {
        Family::Dart => dart::read(parts, keyword, &mut found),
        Family::Haskell => haskell::read_import(rest, &mut found),
        _ if statement.strings.last().is_some_and(|last| last.start > parts.offset(keyword)) => {
            found.quoted(parts, keyword)
        }
        Family::Python => found.python(parts.text(keyword), rest),
        Family::Rust => found.tree(b"", one_line(rest).replace("r#", "").as_bytes(), DEEPEST),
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
}

/// Takes note of what any statement outside all types exports.
pub(in crate::extract) fn read_exports(read: &Read<'_>, module: &mut Module) {
    let Read { parts, header, .. } = read;
    match parts.words.row.family {
        Family::Python => python::read_exports(parts.statement, module),
        Family::Haskell if header.role == Role::Package => module.exports = haskell::exports(parts),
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
