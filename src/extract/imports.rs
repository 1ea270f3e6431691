//! Reads the statements that bring in names from other modules, or hand them on.

use bstr::ByteSlice;

use super::family::{javascript, python};
use super::header::{Header, Role, Stated, lead, name_of};
use super::lists::{self, one_line};
use super::parts::Parts;
use super::record::Read;
use crate::language::definitions::{Family, Meaning};
use crate::model::{Export, Import, Imported, Module};

/// A tree of paths such as `a::{b::{c}}` is followed so deep.
const DEEPEST: usize = 16;

pub(super) fn read(parts: &Parts<'_>, header: &Header, module: &mut Module) {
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
pub(super) fn read_exports(read: &Read<'_>, module: &mut Module) {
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

/// `name as alias`, or Scala's `name => alias`.
pub(super) fn with_alias(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    match text.split_once_str(" as ").or_else(|| text.split_once_str("=>")) {
        Some((name, alias)) => (name.trim_ascii(), Some(alias.trim_ascii())),
        None => (text.trim_ascii(), None),
    }
}

impl Export {
    /// What handing `import` on exports.
    pub(super) fn of_import(import: &Import) -> Self {
        let name = match &import.name {
            Imported::All => return Self::All(import.module.clone()),
            Imported::Name(name) => name,
            Imported::Module => import.module.rsplit([':', '.']).next().unwrap_or_default(),
        };
        Self::of_name(import.alias.as_deref().unwrap_or(name))
    }

    pub(super) fn of_name(name: &str) -> Self {
        Self::Name { local: name.to_owned(), exported: name.to_owned() }
    }
}

/// The imports of one statement.
pub(super) struct Found<'a> {
    pub imports: &'a mut Vec<Import>,
    pub line: u64,
}

impl Found<'_> {
    pub fn add(&mut self, module: &[u8], name: Imported, alias: Option<&[u8]>) {
        self.imports.push(Import {
            module: one_line(module),
            name,
            alias: alias.map(one_line),
            line: self.line,
        });
    }

    /// Go's `import name "path"` and its groups, and Dart's `import "path" as name`.
    fn quoted(&mut self, parts: &Parts<'_>, keyword: usize) {
        let (statement, mut from) = (parts.statement, parts.all[keyword].end);
        for string in statement.strings.iter().filter(|string| string.start > parts.offset(keyword))
        {
            let before =
                statement.masked[from..string.start].trim_with(|sign| "( \t\n;".contains(sign));
            let after = statement.masked[string.end..].strip_prefix(b" as ");
            let alias = after.and_then(|after| after.split(|byte| b" ;".contains(byte)).next());
            let path = name_of(&statement.text[string.clone()]);
            match before {
                b"." => self.add(path.as_bytes(), Imported::All, None),
                [_, ..] if parts.words.row.is(Family::Go) => {
                    self.add(path.as_bytes(), Imported::Module, Some(before))
                }
                _ => self.add(path.as_bytes(), Imported::Module, alias),
            }
            from = string.end;
        }
    }

    fn python(&mut self, keyword: &[u8], rest: &[u8]) {
        let rest = one_line(&rest.replace("\\", " "));
        let (module, names) = match rest.split_once(" import") {
            Some((module, names)) if keyword == b"from" => {
                (Some(module.as_bytes()), lists::inside(names.as_bytes()))
            }
            _ => (None, rest.as_bytes()),
        };
        for (name, alias) in lists::split(names, b',').map(with_alias) {
            match module {
                None => self.add(name, Imported::Module, alias),
                Some(module) if name == b"*" => self.add(module, Imported::All, None),
                Some(module) => self.add(module, Imported::Name(one_line(name)), alias),
            }
        }
    }

    /// `qualified A.B as C`, `A.B (c, d)` or `A.B`.
    fn haskell(&mut self, rest: &[u8]) {
        let words: Vec<_> = lists::split(rest, b' ').collect();
        let Some(module) = words.iter().find(|word| word[0].is_ascii_uppercase()) else { return };
        let alias = words.iter().skip_while(|word| **word != b"as").nth(1).copied();
        match words[..] {
            _ if words.contains(&&b"qualified"[..]) => self.add(module, Imported::Module, alias),
            [.., before, list @ [b'(', ..]] if before != b"hiding" => {
                lists::split(lists::inside(list), b',')
                    .for_each(|name| self.add(module, Imported::Name(haskell_name(name)), None))
            }
            _ => self.add(module, Imported::All, None),
        }
    }

    /// `a::b::{c as d, e::*}`, or the same with dots or backslashes. `prefix` ends in its separator.
    fn tree(&mut self, prefix: &[u8], list: &[u8], depth: usize) {
        for branch in lists::split(list, b',') {
            if let Some(brace) = branch.find_byte(b'{') {
                if depth > 0 {
                    self.tree(
                        &[prefix, &branch[..brace]].concat(),
                        lists::inside(&branch[brace..]),
                        depth - 1,
                    );
                }
                continue;
            }
            let (path, alias) = with_alias(branch);
            let path = [prefix, path].concat();
            let (module, name) =
                path.split_at(path.rfind_byteset(":.\\").map_or(0, |last| last + 1));
            match (module.trim_end_with(|sign| ":.\\".contains(sign)), name) {
                ([], name) => self.add(name, Imported::Module, alias),
                (module, b"self") => self.add(module, Imported::Module, alias),
                (module, b"*" | b"_") => self.add(module, Imported::All, None),
                (module, name) => self.add(module, Imported::Name(one_line(name)), alias),
            }
        }
    }
}

/// `Tree(..)` is `Tree`, and `(<+>)` stays as it is.
fn haskell_name(entry: &[u8]) -> String {
    one_line(&entry[..entry[1..].find_byte(b'(').map_or(entry.len(), |at| at + 1)])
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
