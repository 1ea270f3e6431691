//! Chooses by its language how a statement is read.

use bstr::ByteSlice;

use super::found::{DEEPEST, Found};
use super::{dart, elixir, haskell, javascript, python};
use crate::extract::draft::{Draft, Id};
use crate::extract::findings::Findings;
use crate::extract::header::{Role, Stated, lead};
use crate::extract::lists::{self, one_line};
use crate::extract::record::Read;
use crate::extract::scopes::Scopes;
use crate::language::definitions::{Family, Meaning};
use crate::model::{Access, Imported};

/// Takes note of what any statement imports or exports. `id` is what it has defined.
pub(in crate::extract) fn read(read: &Read<'_>, id: Option<Id>, findings: &mut Findings) {
    let Findings { scopes, draft, .. } = findings;
    match (draft.words.row.family, read.header.role) {
        (Family::JavaScript, _) => javascript::read(read, id, findings),
        (_, Role::Import) => read_import(read, scopes, draft),
        (Family::Haskell, Role::Package) => draft.module.exports = haskell::exports(&read.parts),
        (Family::Python, _) if scopes.is_outside_all() => {
            let inner = python::statement_after_colon(&read.parts);
            let statement = inner.as_ref().unwrap_or(read.parts.statement);
            if inner.is_some() && draft.words.starts(Meaning::Import, &statement.masked) {
                read_import(&Read::of(statement, read.ending, scopes, draft), scopes, draft);
            }
            python::read_exports(statement, &mut draft.module)
        }
        _ => {}
    }
}

fn read_import(read: &Read<'_>, scopes: &Scopes, draft: &mut Draft) {
    let Read { parts, header, .. } = read;
    let (statement, family) = (parts.statement, parts.words.row.family);
    let is_keyword = |&at: &usize| {
        parts.means(at, Meaning::Import) || matches!(parts.text(at), b"using" | b"crate")
    };
    let Some(keyword) = (lead::first_part(parts)..parts.count()).find(is_keyword) else { return };
    let rest = parts.rest(keyword + 1).trim_ascii_end().trim_end_with(|sign| sign == ';');
    let is_public = match family {
        Family::C => {
            scopes.parent().is_some() && scopes.is_outside_all() && !rest.starts_with(b"namespace ")
        }
        Family::Ml => parts.text(keyword) == b"include",
        _ => header.access == Stated::Public,
    };
    let mut found = Found::new(draft, scopes.parent(), statement.line);
    if is_public {
        found.access = Access::Public;
    }
    match family {
        Family::Dart => dart::read(parts, keyword, &mut found),
        Family::Elixir => elixir::read(parts.text(keyword), rest, &mut found),
        // The module is the first name in `include module type of A` and in `open A.Make (B)`.
        Family::Ml => {
            let mut words = lists::split_at_any(rest, b" \t\n")
                .take_while(|word| !matches!(*word, b"struct" | b"sig"));
            if let Some(module) = words.find(|word| word[0].is_ascii_uppercase()) {
                found.add(module.split_str("(").next().unwrap_or(module), Imported::All, None)
            }
        }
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
        Family::CSharp | Family::Swift => found.add(without_modifier(rest), Imported::All, None),
        _ if parts.text(keyword) == b"open" => found.add(rest, Imported::All, None),
        _ => found.tree(b"", without_modifier(rest), DEEPEST),
    }
}

/// `import static a.B` and `use function a\b` say what kind of name follows.
fn without_modifier(rest: &[u8]) -> &[u8] {
    let modifiers = [&b"static "[..], b"function ", b"const "];
    modifiers.iter().find_map(|word| rest.strip_prefix(*word)).unwrap_or(rest)
}
